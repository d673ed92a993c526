// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measuring and drawing one row in any font, and the project's 6x8 in its three pitches.
 */

#include "../../font/console.h"
#include "text.h"

/* The line of an outline font at MIN_OUTLINE */
#define MIN_OUTLINE_HEIGHT	12

/* The most dots across for a sign that the 6x8 borrows from an outline font */
#define SIGN_WIDTH		9
/* Borrowed letters are hard to read. */
#define MAX_BORROWED_LETTERS	2

/* With the top dot of each column in bit 0 */
struct glyph {
	uint8_t columns[SIGN_WIDTH + 1];
	int count;
	bool is_missing;
};

/* Other scripts need more than 8 dots, or have letters that join or run from the right. */
static bool can_be_borrowed(gunichar unicode)
{
	GUnicodeScript script = g_unichar_get_script(unicode);

	return !g_unichar_isalpha(unicode) || script == G_UNICODE_SCRIPT_COMMON ||
	       script == G_UNICODE_SCRIPT_LATIN || script == G_UNICODE_SCRIPT_GREEK ||
	       script == G_UNICODE_SCRIPT_CYRILLIC;
}

/* Whether the 6x8 can show @text, if it borrows any signs and a few letters. */
bool cells_suit(const char *text)
{
	uint8_t rows[FONT_HEIGHT];
	int letters = 0;

	for (; *text; text = g_utf8_next_char(text)) {
		gunichar unicode = g_utf8_get_char(text);

		if (unicode < 0x80 || font_draw(unicode, rows))
			continue;
		letters += g_unichar_isalpha(unicode) || g_unichar_ismark(unicode);
		if (!can_be_borrowed(unicode) || letters > MAX_BORROWED_LETTERS)
			return false;
	}

	return true;
}

/* Draws a character that the 6x8 lacks in an outline font, as near the baseline as fits. */
static bool borrow_glyph(struct glyph *glyph, gunichar unicode, int cell_width)
{
	g_autofree struct image *cell = image_new(SIGN_WIDTH, CELL_HEIGHT, WHITE);
	struct face face = { "Sans", .size = SIGN_WIDTH + 2 };
	int room = cell_width ?: SIGN_WIDTH, length, top;
	PangoRectangle ink;
	char utf8[8] = "";

	length = g_unichar_to_utf8(unicode, utf8);
	if (!can_be_borrowed(unicode) || !outline_has_fonts() || !outline_has_glyphs(utf8))
		return false;

	do {
		face.size--;
		ink = outline_measure(&face, utf8, length)->ink;
	} while (face.size > 1 && (ink.width > room || ink.height > CELL_HEIGHT));
	top = CLAMP(CELL_HEIGHT - 1 + ink.y, 0, CELL_HEIGHT - ink.height);
	top -= ink.y + outline_measure(&face, "0", 1)->baseline;
	outline_draw(&face, cell, -ink.x, top, utf8, length);

	*glyph = (struct glyph){ .count = cell_width ?: MIN(ink.width, room) + 1 };
	for (int x = 0; x < SIGN_WIDTH; x++)
		for (int y = 0; y < CELL_HEIGHT; y++)
			glyph->columns[x] |= (PIXEL(cell, x, y) == BLACK) << y;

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

	glyph.is_missing = !console_glyph(unicode, rows);
	if (glyph.is_missing && borrow_glyph(&glyph, unicode, face->cell_width))
		return glyph;

	/* In a wider cell, lines and blocks go on to its edge. */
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
	for (int x = MAX(-left, 0); x < MIN(width, (int)image->width - left); x++) {
		uint8_t column = glyph->columns[x * glyph->count / width];

		for (int y = MAX(-top, 0); y < MIN(height, (int)image->height - top); y++)
			if (column >> (CELL_HEIGHT * y / height) & 1)
				PIXEL(image, left + x, top + y) = BLACK;
	}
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

/* @top counts from the top of the line that face_draw() would draw. */
void face_measure_ink(const struct face *face, const char *text, int *top, int *height)
{
	PangoRectangle ink = { .height = face->size * 7 / 8 };

	if (face->font) {
		ink = outline_measure(face, text, strlen(text))->ink;
		ink.y += outline_measure(face, "0", 1)->baseline;
	}
	*top = ink.y;
	*height = ink.height;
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

/* The distance between @rows rows. The plain 6x8 gets up to 2 dots more, if @height allows. */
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
	bool suits = cells_suit(text), is_fixed = lettering->height, only_cells;
	bool is_small = is_fixed && lettering->height < MIN_OUTLINE_HEIGHT;
	struct faces faces = {
		.outline = lettering->font ?: usual,
		.cells = suits && !is_fixed,
		.size = lettering->height ?: most,
		.is_fixed = is_fixed,
		/* Half blocks make pictures, whose rows have to join. */
		.parts_bars = strchr(text, '\n') && !strstr(text, "▀"),
	};

	if (lettering->font)
		only_cells = !strcmp(lettering->font, CELL_FONT) || !outline_has_fonts();
	else
		only_cells = !outline_has_fonts() ||
			     (suits && (is_small || !outline_has_glyphs(text)));

	if (only_cells) {
		faces.outline = NULL;
		faces.cells = true;
	} else if (is_fixed) {
		faces.size = outline_size_for_height(faces.outline, lettering->height);
	}

	return faces;
}

struct face faces_smallest(const struct faces *faces)
{
	int size = faces->is_fixed ? faces->size : faces->cells ? CELL_HEIGHT : MIN_OUTLINE;

	if (!faces->cells)
		return (struct face){ faces->outline, .size = size };

	return (struct face){ .size = size - size % CELL_HEIGHT, .pitch = PITCH_NARROW };
}

/* Sets @face to the best that fits. If none does, this sets the smallest and returns false. */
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
