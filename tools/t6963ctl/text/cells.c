// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text in the project's 6x8 font, on a grid.
 */

#include "../../font/console.h"
#include "text.h"

bool cells_have_glyphs(const char *text)
{
	uint8_t rows[FONT_HEIGHT];

	for (; *text; text = g_utf8_next_char(text))
		if (*text != '\n' && !font_draw(g_utf8_get_char(text), rows))
			return false;

	return true;
}

/*
 * Takes a row of up to @columns from @text, which becomes NULL after the last. Returns
 * the row's length, and sets @split if it ends where @setting allows no break.
 */
static int take_row(const char **text, const struct setting *setting, int columns, bool *split)
{
	const char *at = *text, *space = NULL;
	int length = 0, word_end = 0;

	for (; *at && *at != '\n' && length < columns; length++) {
		at = g_utf8_next_char(at);
		if (*at == ' ' && at[-1] != ' ') {
			space = at;
			word_end = length + 1;
		}
	}

	if (*at && *at != '\n') {
		if (space && setting->breaks != BREAK_ANYWHERE) {
			at = space;
			length = word_end;
		}
		*split |= setting->breaks == BREAK_NEVER ||
			  (setting->breaks == BREAK_WORDS && !space);
		at += strspn(at, " ");
	}
	*text = *at ? at + (*at == '\n') : NULL;

	return length;
}

/* In cells. Returns whether all breaks are allowed ones. */
static bool measure(const struct setting *setting, int columns, int *across, int *down)
{
	bool split = false;

	*across = 0;
	*down = 0;
	for (const char *text = setting->text; text; ++*down) {
		int length = take_row(&text, setting, columns, &split);

		*across = MAX(*across, length);
	}

	return !split;
}

bool cells_fit(const struct setting *setting, int scale)
{
	int columns = setting->width / (CELL_WIDTH * scale), across, down;

	return columns && measure(setting, columns, &across, &down) &&
	       down * CELL_HEIGHT * scale <= setting->height;
}

/* In a wider cell, lines and blocks go on to its edge. */
static void draw_glyph(struct image *image, int left, int top, int width, int scale,
		       gunichar unicode)
{
	uint8_t rows[FONT_HEIGHT];

	if (!console_glyph(unicode, rows))
		text_warn_of_glyph(unicode);

	for (int y = 0; y < CELL_HEIGHT * scale; y++)
		for (int x = 0; x < width * scale; x++)
			if (rows[y / scale] << MIN(x / scale, CELL_WIDTH - 1) & 0x80)
				PIXEL(image, left + x, top + y) = BLACK;
}

struct image *cells_draw(const struct setting *setting, int cell_width, int scale)
{
	int step = cell_width * scale, columns = MAX(setting->width / step, 1), across, down;
	const char *text = setting->text;
	struct image *image;
	bool split = false;

	measure(setting, columns, &across, &down);
	image = image_new(across * step, down * CELL_HEIGHT * scale, WHITE);

	for (int top = 0; text; top += CELL_HEIGHT * scale) {
		const char *at = text;
		int length = take_row(&text, setting, columns, &split);
		int first = align_offset(setting->align, across - length);

		for (int i = 0; i < length; i++, at = g_utf8_next_char(at))
			draw_glyph(image, (first + i) * step, top, cell_width, scale,
				   g_utf8_get_char(at));
	}

	return image;
}
