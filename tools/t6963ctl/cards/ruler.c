// SPDX-License-Identifier: GPL-2.0-only
/*
 * A page from which the user can read off what a panel is:
 *
 *   ######                  a bar, which has gaps if FS is strapped for 8 dots
 *   000000000111111...      the number of each column, downwards
 *   123456789012345...
 *   line 4
 *   line 5
 *
 * A character takes the low six bits of its byte, and so is whole with either strap.
 * Glass that is wider than the driver thinks shows the page again.
 */

#include <sys/param.h>

#include "../../../drivers/font/font.h"
#include "../text/text.h"
#include "trial.h"

#define BAR_COLUMNS	6
#define SMALLEST_RAM	2048

/* Draws in both halves of a dual scan, in case the halves share one RAM after all. */
static void draw_byte(const struct pattern *pattern, int column, int y, unsigned int bits)
{
	int right = (column + 1) * pattern->font_width - 1;

	for (int top = 0; top < pattern->height; top += pattern->half_height)
		for (int bit = 0; bit < CELL_WIDTH; bit++)
			if (bits >> bit & 1)
				pattern_plot(pattern, right - bit, top + y);
}

static void draw_character(const struct pattern *pattern, int column, int line, char character)
{
	for (int y = 0; y < CELL_HEIGHT; y++)
		draw_byte(pattern, column, (line - 1) * CELL_HEIGHT + y, font_row(character, y));
}

static void draw_page(const struct pattern *pattern)
{
	char text[16];

	for (int column = 0; column < BAR_COLUMNS; column++)
		for (int y = 2; y < CELL_HEIGHT - 2; y++)
			draw_byte(pattern, column, y, 0xff);

	for (int column = 0; column * pattern->font_width < pattern->width; column++) {
		draw_character(pattern, column, 2, '0' + (column + 1) / 10);
		draw_character(pattern, column, 3, '0' + (column + 1) % 10);
	}

	for (int line = RULER_FIRST_LINE; line * CELL_HEIGHT <= pattern->half_height; line++)
		for (int i = 0, len = snprintf(text, sizeof(text), "line %d", line); i < len; i++)
			draw_character(pattern, i, line, text[i]);
}

static void show_page(struct pattern *pattern)
{
	pattern_begin(pattern);
	draw_page(pattern);
	pattern_send(pattern);
}

/* In too small a RAM, the page's end may overwrite its top. So the top is sent last. */
void ruler_show(struct pattern *pattern)
{
	int rows = MIN(SMALLEST_RAM / howmany(pattern->width, pattern->font_width),
		       pattern->half_height);

	pattern_begin(pattern);
	draw_page(pattern);
	for (int top = 0; top < pattern->height; top += pattern->half_height)
		pattern_fill(pattern, 0, top, pattern->width, rows);
	pattern_send(pattern);
	show_page(pattern);
}

void ruler_show_at(struct pattern *pattern, int row)
{
	int before, after;

	pattern_show_noise(pattern, 0);
	if (sscanf(panel_text(pattern->panel, "scroll_room"), "%d %d", &before, &after) == 2)
		pattern_scroll_noise(pattern, 0, MIN(row - before, after));
	show_page(pattern);
}

bool ruler_show_as_tiles(struct pattern *pattern)
{
	for (int tries = 0; tries < PATTERN_MAX_TRIES; tries++) {
		bool active = pattern_tiles_are(pattern, "active");

		pattern_begin(pattern);
		pattern_send(pattern);
		show_page(pattern);
		if (active)
			break;
	}

	return pattern_tiles_are(pattern, "active");
}
