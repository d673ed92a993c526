// SPDX-License-Identifier: GPL-2.0-only
/*
 * From Unicode to a controller's codes. A character comes from the ROM if possible, else from
 * our font in a free slot of RAM, else a plainer character stands in. Pure.
 */

#include <linux/array_size.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../font/font.h"
#include "text.h"

#define KANA_ROW	21

/**
 * struct gpiolcd_encoder - the encoding of one screen
 * @charset: the controller's characters
 * @slots: its glyphs
 * @count: how many slots the controller has
 * @in_use: by slot, whether it holds a user's glyph or a character on the screen
 */
struct gpiolcd_encoder {
	const struct gpiolcd_charset *charset;
	struct gpiolcd_slots *slots;
	int count;
	bool in_use[GPIOLCD_MAX_SLOTS];
};

/* A character that the font lacks is drawn as a chequered box. Safe in any context. */
void gpiolcd_draw_character(u32 unicode, u8 rows[GPIOLCD_GLYPH_ROWS])
{
	font_draw(unicode, rows);
}
EXPORT_SYMBOL_GPL(gpiolcd_draw_character);

static void gpiolcd_set_code(struct gpiolcd_cell *cell, u8 code)
{
	cell->character = code;
	cell->attributes |= GPIOLCD_ENCODED;
}

/* A slot is the user's once it has been defined, or while it is on the screen. */
static void gpiolcd_reserve_user_slots(struct gpiolcd_encoder *encoder,
				       const struct gpiolcd_text_mode *mode,
				       struct gpiolcd_cell *cells, unsigned int cell_count)
{
	struct gpiolcd_cell *cell;
	int slot;

	for (slot = 0; slot < GPIOLCD_GLYPHS && slot < encoder->count; slot++) {
		u8 code = encoder->charset->slot_code(slot);

		encoder->in_use[slot] = mode->defined & BIT(slot);
		for (cell = cells; cell < cells + cell_count; cell++) {
			if (cell->character != (cell->attributes & GPIOLCD_ENCODED ? code : slot))
				continue;
			gpiolcd_set_code(cell, code);
			encoder->in_use[slot] = true;
		}

		if (encoder->in_use[slot]) {
			encoder->slots->characters[slot] = 0;
			memcpy(encoder->slots->rows[slot], mode->glyphs[slot], GPIOLCD_GLYPH_ROWS);
		}
	}
}

/* The code of a character that the controller has already, or -ENOENT. */
static int gpiolcd_find_code(struct gpiolcd_encoder *encoder, u32 unicode)
{
	int slot, code = encoder->charset->encode(unicode);

	if (code >= 0 || unicode < ' ')
		return code;

	for (slot = 0; slot < encoder->count; slot++) {
		if (encoder->slots->characters[slot] == unicode) {
			encoder->in_use[slot] = true;
			return encoder->charset->slot_code(slot);
		}
	}

	return -ENOENT;
}

/* Lines and blocks fill their cell, so that they join those beside them. */
static void gpiolcd_widen(u32 unicode, u8 rows[GPIOLCD_GLYPH_ROWS], unsigned int width)
{
	bool is_line = unicode >= 0x2500 && unicode < 0x2580;
	bool is_shade = unicode >= 0x2591 && unicode <= 0x2593;
	bool is_block = unicode >= 0x2580 && unicode <= 0x259f && !is_shade;
	unsigned int x, y;

	for (y = 0; y < GPIOLCD_GLYPH_ROWS && (is_line || is_shade || is_block); y++) {
		u8 narrow = rows[y];

		/* x counts from the right. Blocks are stretched; lines and shades are extended. */
		for (x = 0; x < width; x++) {
			unsigned int from = min_t(unsigned int, x, FONT_WIDTH - 1);

			if (is_block)
				from = (x * FONT_WIDTH + FONT_WIDTH - 1 - width / 2) / width;
			else if (is_shade)
				from = x % 2;
			rows[y] = (rows[y] & ~BIT(x)) | (narrow >> from & 1) << x;
		}
	}
}

/* Slots are taken from the last down, since the user may yet define the first ones. */
static int gpiolcd_fill_slot(struct gpiolcd_encoder *encoder, u32 unicode)
{
	int slot = encoder->count - 1;
	u8 rows[GPIOLCD_GLYPH_ROWS];

	while (slot >= 0 && encoder->in_use[slot])
		slot--;
	if (slot < 0 || unicode == FONT_MISSING || !font_draw(unicode, rows))
		return -ENOENT;

	if (encoder->slots->width > FONT_WIDTH)
		gpiolcd_widen(unicode, rows, encoder->slots->width);
	encoder->in_use[slot] = true;
	encoder->slots->characters[slot] = unicode;
	memcpy(encoder->slots->rows[slot], rows, sizeof(rows));

	return encoder->charset->slot_code(slot);
}

static u8 gpiolcd_make_code(struct gpiolcd_encoder *encoder, u32 unicode)
{
	int code = gpiolcd_find_code(encoder, unicode);

	if (code < 0)
		code = gpiolcd_fill_slot(encoder, unicode);

	while (code < 0) {
		unicode = font_simplify(unicode);
		code = gpiolcd_find_code(encoder, unicode ? unicode : '?');
	}

	return code;
}

/**
 * gpiolcd_encode_cells - turn a screen's characters into codes
 * @charset: the controller's characters
 * @slots: its glyphs; zeroed at first, and kept from one call to the next
 * @slot_count: how many slots the controller has
 * @mode: the user's glyphs
 * @cells: the screen, all of which is left %GPIOLCD_ENCODED
 * @cell_count: its size
 *
 * A character keeps its slot while it is on the screen, unless the user defines a glyph in that
 * slot. New characters get the free slots in reading order.
 */
void gpiolcd_encode_cells(const struct gpiolcd_charset *charset, struct gpiolcd_slots *slots,
			  unsigned int slot_count, const struct gpiolcd_text_mode *mode,
			  struct gpiolcd_cell *cells, unsigned int cell_count)
{
	struct gpiolcd_encoder encoder = { charset, slots, slot_count };
	struct gpiolcd_cell *cell;
	int code;

	gpiolcd_reserve_user_slots(&encoder, mode, cells, cell_count);

	for (cell = cells; cell < cells + cell_count; cell++) {
		if (cell->attributes & GPIOLCD_ENCODED)
			continue;
		cell->character = font_twin(cell->character);
		code = gpiolcd_find_code(&encoder, cell->character);
		if (code >= 0)
			gpiolcd_set_code(cell, code);
	}

	for (cell = cells; cell < cells + cell_count; cell++)
		if (!(cell->attributes & GPIOLCD_ENCODED))
			gpiolcd_set_code(cell, gpiolcd_make_code(&encoder, cell->character));
}
EXPORT_SYMBOL_GPL(gpiolcd_encode_cells);

/* The one character for @base followed by the combining @mark, or else @base. */
u16 gpiolcd_combine(u16 base, u32 mark)
{
	u16 composed = font_compose(base, mark);

	return composed ? composed : base;
}

/**
 * gpiolcd_half_width - spell full-width kana and ASCII as character ROMs do
 * @unicode: the character; hiragana become katakana
 * @mark: receives the voicing mark that takes the next cell, or 0
 *
 * Return: its half-width form, or 0 if it has none.
 */
u16 gpiolcd_half_width(u32 unicode, u16 *mark)
{
	/* From U+30A1 on */
	static const __WCHAR_TYPE__ * const letters[] = {
		L"ｧｱｨｲｩｳｪｴｫｵｶｶｷｷｸｸｹｹｺｺｻ",
		L"ｻｼｼｽｽｾｾｿｿﾀﾀﾁﾁｯﾂﾂﾃﾃﾄﾄﾅ",
		L"ﾆﾇﾈﾉﾊﾊﾊﾋﾋﾋﾌﾌﾌﾍﾍﾍﾎﾎﾎﾏﾐ",
		L"ﾑﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲｴｦﾝｳ",
	};
	static const __WCHAR_TYPE__ * const marks[] = {
		L"           ﾞ ﾞ ﾞ ﾞ ﾞ ",
		L"ﾞ ﾞ ﾞ ﾞ ﾞ ﾞ ﾞ  ﾞ ﾞ ﾞ ",
		L"     ﾞﾟ ﾞﾟ ﾞﾟ ﾞﾟ ﾞﾟ  ",
		L"                    ﾞ",
	};
	u32 kana = unicode - (unicode < 0x30a1 ? 0x3041 : 0x30a1);

	*mark = 0;
	if (unicode >= 0xff01 && unicode <= 0xff5e)
		return unicode - 0xff01 + '!';
	if (kana >= ARRAY_SIZE(letters) * KANA_ROW)
		return font_translate(unicode, L"\x3000\x3099\x309a゛゜ー", L" ﾞﾟﾞﾟｰ");

	if (marks[kana / KANA_ROW][kana % KANA_ROW] != ' ')
		*mark = marks[kana / KANA_ROW][kana % KANA_ROW];

	return letters[kana / KANA_ROW][kana % KANA_ROW];
}
