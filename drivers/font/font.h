/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Looking characters up in the project's font. It serves /dev/lcdN, the panic
 * screen, the console and the test card, and stands in for the simulator's ROMs.
 * So it needs neither the kernel nor the C library.
 */
#ifndef FONT_FONT_H
#define FONT_FONT_H

#include "glyphs.h"

#define FONT_WIDTH	5
#define FONT_HEIGHT	8
#define FONT_MISSING	0xfffd

#define FONT_END(table)	((table) + sizeof(table) / sizeof(*(table)))

/* Finds @unicode in @from, and returns the character at the same index of @to, or 0. */
static inline unsigned int font_translate(unsigned int unicode, const __WCHAR_TYPE__ *from,
					  const __WCHAR_TYPE__ *to)
{
	for (; *from; from++, to++)
		if ((unsigned int)*from == unicode)
			return *to;

	return 0;
}

/* Returns the character whose glyph @unicode shares, or else @unicode itself. */
static inline unsigned int font_twin(unsigned int unicode)
{
	const __WCHAR_TYPE__ *const (*pair)[2];
	unsigned int twin = 0;

	for (pair = font_twins; unicode > '~' && !twin && pair < FONT_END(font_twins); pair++)
		twin = font_translate(unicode, (*pair)[0], (*pair)[1]);

	return twin ? twin : unicode;
}

/* The one character for @base followed by the combining @mark, or 0. */
static inline unsigned int font_compose(unsigned int base, unsigned int mark)
{
	const struct font_accent *accent;
	unsigned int composed = 0;

	for (accent = font_accents; !composed && accent < FONT_END(font_accents); accent++)
		if (accent->mark == mark)
			composed = font_translate(base, accent->bases, accent->composed);

	return composed;
}

/* Splits @unicode: returns its base letter and sets @accent, or returns 0. */
static inline unsigned int font_decompose(unsigned int unicode, const struct font_accent **accent)
{
	for (*accent = font_accents; *accent < FONT_END(font_accents); ++*accent) {
		unsigned int base = font_translate(unicode, (*accent)->composed, (*accent)->bases);

		if (base)
			return font_twin(base);
	}

	return 0;
}

static inline const struct font_glyph *font_find(unsigned int unicode)
{
	const struct font_glyph *glyph;

	for (glyph = font_glyphs; glyph < FONT_END(font_glyphs); glyph++)
		if (glyph->unicode == unicode)
			return glyph;

	return (void *)0;
}

/* A plainer character for @unicode: its base letter, a look-alike, or its capital. Or 0. */
static inline unsigned int font_simplify(unsigned int unicode)
{
	const struct font_glyph *glyph = font_find(font_twin(unicode));
	const struct font_accent *accent;

	if (unicode >= 'a' && unicode <= 'z')
		return unicode - 'a' + 'A';

	return glyph ? (unsigned int)glyph->look_alike : font_decompose(unicode, &accent);
}

static inline unsigned char font_parse_row(const char *art, int row)
{
	unsigned char bits = 0;
	int x;

	for (x = 0; x < FONT_WIDTH; x++)
		bits = 2 * bits + (art[(FONT_WIDTH + 1) * row + x] == '#');

	return bits;
}

/* Returns whether the character has a drawing of its own. */
static inline _Bool font_draw_plain(unsigned int unicode, unsigned char rows[FONT_HEIGHT])
{
	_Bool ascii = unicode >= ' ' && unicode <= '~';
	const struct font_glyph *glyph = ascii ? (void *)0 : font_find(unicode);
	int y;

	if (!ascii && !glyph)
		return 0;

	for (y = 0; y < FONT_HEIGHT; y++)
		rows[y] = font_parse_row(ascii ? font_ascii[unicode - ' '] : glyph->art, y);

	return 1;
}

/* Make room for an accent: drop a repeated row of a tall letter, and start it in row @top. */
static inline void font_shorten(unsigned char rows[FONT_HEIGHT], int top)
{
	int spare = 5, y;

	while (spare > 1 && rows[spare] != rows[spare - 1])
		spare--;
	for (y = top + 5; y >= top; y--)
		rows[y] = rows[y - top < spare ? y - top : y - top + 1];
}

static inline void font_put_above(unsigned char rows[FONT_HEIGHT], const char *art)
{
	unsigned char upper = font_parse_row(art, 0), lower = font_parse_row(art, 1);
	const unsigned char dots = 0x0a, wide_dots = 0x11;

	/* A capital keeps its baseline if two dots fit beside its top. */
	if (rows[1] && upper == dots && !lower && !(rows[0] & dots && rows[0] & wide_dots)) {
		font_shorten(rows, 1);
		rows[0] = rows[1] & dots ? wide_dots : dots;
		return;
	}

	/* The dot of an i or a j is simply replaced. */
	if (rows[1])
		font_shorten(rows, 2);
	rows[0] = upper;
	rows[1] = lower;
}

/**
 * font_draw - look a character up
 * @unicode: the character
 * @rows: receives its glyph, with the rightmost dot in bit 0
 *
 * Return: false if the font lacks it. The glyph is then a chequered box.
 */
static inline _Bool font_draw(unsigned int unicode, unsigned char rows[FONT_HEIGHT])
{
	const struct font_accent *accent;
	unsigned int base;

	if (font_draw_plain(font_twin(unicode), rows))
		return 1;

	base = font_decompose(unicode, &accent);
	if (!base || !font_draw_plain(base, rows)) {
		font_draw_plain(FONT_MISSING, rows);
		return 0;
	}

	if (accent->art[FONT_WIDTH])
		font_put_above(rows, accent->art);
	else
		rows[FONT_HEIGHT - 1] = font_parse_row(accent->art, 0);

	return 1;
}

static inline unsigned int font_row(unsigned int unicode, unsigned int row)
{
	unsigned char rows[FONT_HEIGHT];

	if (unicode >= ' ' && unicode <= '~')
		return font_parse_row(font_ascii[unicode - ' '], row);

	font_draw(unicode, rows);

	return rows[row];
}

#endif
