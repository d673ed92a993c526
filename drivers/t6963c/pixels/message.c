// SPDX-License-Identifier: GPL-2.0-only
/*
 * A page of text, drawn as dots. Pure, and safe in any context.
 */

#include <linux/string.h>

#include "../../gpiolcd/text.h"
#include "convert.h"

#define CELL_WIDTH	6

static void t6963c_draw_line(const struct t6963c_canvas *canvas, u32 y, const char *text, u32 len)
{
	struct t6963c_rect cell = { 0, y, CELL_WIDTH, GPIOLCD_GLYPH_ROWS };
	u8 rows[GPIOLCD_GLYPH_ROWS];
	u32 i;

	for (; len--; cell.x += CELL_WIDTH) {
		gpiolcd_draw_character((u8)*text++, rows);
		for (i = 0; i < GPIOLCD_GLYPH_ROWS; i++)
			rows[i] <<= 3;
		t6963c_draw_bitmap(canvas, cell, rows, true, false);
	}
}

/* How much of @text goes on a line: whole words, if there is room for one. */
static u32 t6963c_line_length(const char *text, u32 columns)
{
	u32 len = strcspn(text, "\n");

	if (len <= columns)
		return len;

	for (len = columns; len; len--)
		if (text[len] == ' ')
			return len;

	return columns;
}

/* Draws @title and @text. The title is left out if fewer than three lines fit. */
void t6963c_draw_message(u8 *dots, const struct t6963c_config *config, const char *title,
			 const char *text)
{
	const struct t6963c_canvas canvas = {
		.pixels = dots,
		.width = t6963c_picture_width(config),
		.height = t6963c_picture_height(config),
		.pitch = t6963c_dots_pitch(config),
		.depth = 1,
	};
	u32 len, y = 0;

	memset(dots, 0, t6963c_dots_size(config));
	if (canvas.height >= 3 * GPIOLCD_GLYPH_ROWS) {
		t6963c_draw_line(&canvas, 0, title, strlen(title));
		y = GPIOLCD_GLYPH_ROWS;
	}

	for (; y + GPIOLCD_GLYPH_ROWS <= canvas.height; y += GPIOLCD_GLYPH_ROWS) {
		len = t6963c_line_length(text, canvas.width / CELL_WIDTH);
		t6963c_draw_line(&canvas, y, text, len);
		text += len;
		if (*text == ' ' || *text == '\n')
			text++;
	}
}
