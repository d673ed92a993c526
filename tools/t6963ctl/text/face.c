// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measuring and drawing one row in any font, and the project's 6x8 in its three pitches.
 */

#include "../../font/console.h"
#include "text.h"

/* The line of an outline font at MIN_OUTLINE */
#define MIN_OUTLINE_HEIGHT	12

/* With the top dot of each column in bit 0 */
struct glyph {
	uint8_t columns[CELL_HEIGHT];
	int count;
	bool is_missing;
};

bool cells_have_glyphs(const char *text)
{
	uint8_t rows[FONT_HEIGHT];

	for (; *text; text = g_utf8_next_char(text))
		if (*text & 0x80 && !font_draw(g_utf8_get_char(text), rows))
			return false;

	return true;
}

static void drop_column(struct glyph *glyph, int index)
{
	glyph->count--;
	memmove(glyph->columns + index, glyph->columns + index + 1, glyph->count - index);
}

/* Digits are all as wide as each other, so that a number does not move as it changes. */
static void narrow(struct glyph *glyph, gunichar unicode, enum pitch pitch)
{
	bool is_digit = unicode >= '0' && unicode <= '9';

	if (font_twin(unicode) == ' ')
		glyph->count = pitch == PITCH_NARROW ? 2 : 3;
	if (pitch == PITCH_NARROW && (is_digit || unicode == '/'))
		drop_column(glyph, strchr("1/", unicode) ? 4 : unicode == '7' ? 0 : 2);
	if (pitch == PITCH_NARROW && unicode == '/')
		drop_column(glyph, 0);
	if (font_twin(unicode) == ' ' || is_digit || glyph->columns[glyph->count - 1])
		return;

	while (glyph->count > 2 && !glyph->columns[0])
		drop_column(glyph, 0);
	while (glyph->count > 2 && !glyph->columns[glyph->count - 2])
		drop_column(glyph, glyph->count - 2);

	/* A wide letter gives up a column that it has twice. */
	for (int x = 1; x < 3 && pitch == PITCH_NARROW && glyph->count == CELL_WIDTH; x++)
		if (glyph->columns[x] == glyph->columns[x + 1] && g_unichar_isalpha(unicode))
			drop_column(glyph, x);
	if (pitch == PITCH_NARROW && unicode < 0x80 && strchr("cilrt", unicode))
		drop_column(glyph, glyph->count - 2);
}

static struct glyph make_glyph(const struct face *face, gunichar unicode)
{
	struct glyph glyph = { .count = face->cell_width ?: CELL_WIDTH };
	bool is_parted = face->parts_bars && unicode >= 0x2581 && unicode <= 0x2593;
	uint8_t rows[FONT_HEIGHT];

	/* In a wider cell, lines and blocks go on to its edge. */
	glyph.is_missing = !console_glyph(unicode, rows);
	for (int x = 0; x < glyph.count; x++)
		for (int y = is_parted; y < CELL_HEIGHT; y++)
			glyph.columns[x] |= !!(rows[y] << MIN(x, CELL_WIDTH - 1) & 0x80) << y;
	if (face->pitch != PITCH_FIXED)
		narrow(&glyph, unicode, face->pitch);

	return glyph;
}

/* The font's tables are slow to search. */
static const struct glyph *get_glyph(const struct face *face, gunichar unicode)
{
	static struct { uint32_t key; struct glyph glyph; } cache[1021];
	uint32_t key = unicode << 7 | face->cell_width << 3 | face->pitch << 1 | face->parts_bars;
	typeof(*cache) *entry = &cache[key % G_N_ELEMENTS(cache)];

	if (entry->key != key)
		*entry = (typeof(*entry)){ key, make_glyph(face, unicode) };

	return &entry->glyph;
}

static void draw_glyph(struct image *image, const struct glyph *glyph, int left, int top, int width,
		       int height)
{
	for (int y = MAX(-top, 0); y < MIN(height, (int)image->height - top); y++)
		for (int x = MAX(-left, 0); x < MIN(width, (int)image->width - left); x++)
			if (glyph->columns[x * glyph->count / width] >> CELL_HEIGHT * y / height &
			    1)
				PIXEL(image, left + x, top + y) = BLACK;
}

/* One character of the 6x8, at any size. */
void cells_stretch(struct image *image, gunichar unicode, int left, int top, int width, int height,
		   bool parts_bars)
{
	draw_glyph(image, get_glyph(&(struct face){ .parts_bars = parts_bars }, unicode), left, top,
		   width, height);
}

int face_height(const struct face *face)
{
	return face->font ? outline_measure(face, "0", 1)->height : face->size;
}

int face_width(const struct face *face, const char *text, int length)
{
	int width = 0;

	if (face->font)
		return outline_measure(face, text, length)->width;
	for (const char *at = text; at < text + length; at = g_utf8_next_char(at))
		width += get_glyph(face, g_utf8_get_char(at))->count * face->size / CELL_HEIGHT;

	return width;
}

/* @top is from the top of the line, as face_draw() places that. */
void face_measure_ink(const struct face *face, const char *text, int *top, int *height)
{
	const struct extent *extent;

	*top = face->font ? outline_measure(face, "0", 1)->baseline : 0;
	*height = face->size * 7 / 8;
	if (!face->font)
		return;

	extent = outline_measure(face, text, strlen(text));
	*top += extent->ink_top - extent->baseline;
	*height = extent->ink_height;
}

/* How many bytes fit in @width. */
int face_fit(const struct face *face, const char *text, int length, int width)
{
	const char *at = text;

	if (face->font)
		return outline_fit(face, text, length, width);

	for (; at < text + length; at = g_utf8_next_char(at)) {
		width -= get_glyph(face, g_utf8_get_char(at))->count * face->size / CELL_HEIGHT;
		if (width < 0)
			break;
	}

	return at - text;
}

/* From one of @rows to the next. Small letters get some air if there is room for it. */
int face_pitch(const struct face *face, int rows, int height)
{
	if (face->font || face->size > CELL_HEIGHT || face->is_fixed)
		return face_height(face);

	return CLAMP(height / MAX(rows, 1), CELL_HEIGHT, CELL_HEIGHT + 2);
}

void face_draw(const struct face *face, struct image *image, int left, int top, const char *text,
	       int length)
{
	if (face->font) {
		outline_draw(face, image, left, top, text, length);
		return;
	}

	for (const char *at = text; at < text + length; at = g_utf8_next_char(at)) {
		const struct glyph *glyph = get_glyph(face, g_utf8_get_char(at));
		int width = glyph->count * face->size / CELL_HEIGHT;

		if (glyph->is_missing)
			text_warn_of_glyph(g_utf8_get_char(at));
		draw_glyph(image, glyph, left, top, width, face->size);
		left += width;
	}
}

/* @usual is the outline font if the user has chosen none, and @most the largest size. */
struct faces faces_for(const struct lettering *lettering, const char *text, const char *usual,
		       int most)
{
	bool has_glyphs = cells_have_glyphs(text), is_fixed = lettering->height;
	bool is_small = is_fixed && lettering->height < MIN_OUTLINE_HEIGHT;
	struct faces faces = { lettering->font ?: usual, has_glyphs && !is_fixed, most, is_fixed,
			       /* Half blocks make pictures, whose rows have to join. */
			       strchr(text, '\n') && !strstr(text, "▀") };

	if (lettering->font ? !strcmp(lettering->font, CELL_FONT) || !outline_has_fonts() :
	    !outline_has_fonts() || (has_glyphs && (is_small || !outline_has_glyphs(text)))) {
		faces.outline = NULL;
		faces.cells = true;
	}
	if (is_fixed)
		faces.size = faces.outline ? outline_size_for_height(faces.outline,
								     lettering->height) :
					     lettering->height;

	return faces;
}

/* Sets @face to the best that fits. If none does, it is the smallest, and this returns false. */
bool faces_choose(const struct faces *faces, struct face *face,
		  bool (*fits)(const struct face *face, void *context), void *context)
{
	int most = faces->outline ? 1 : MAX(faces->size / CELL_HEIGHT, 1);
	int low = faces->is_fixed ? faces->size : MIN_OUTLINE, high = faces->size;

	*face = (struct face){ faces->outline, low, .parts_bars = faces->parts_bars,
			       .is_fixed = faces->is_fixed };
	if (faces->outline && (low <= high || !faces->cells) && fits(face, context)) {
		while (low < high) {
			face->size = MIN((low + high + 1) / 2, 2 * low);
			if (fits(face, context))
				low = face->size;
			else
				high = face->size - 1;
		}
		face->size = low;
		return true;
	}
	if (!faces->cells)
		return false;

	face->font = NULL;
	for (int scale = most; scale >= (faces->is_fixed ? most : 1); scale--) {
		face->size = scale * CELL_HEIGHT;
		if (fits(face, context))
			return true;
	}
	while (face->pitch < PITCH_NARROW) {
		face->pitch++;
		if (fits(face, context))
			return true;
	}

	return false;
}
