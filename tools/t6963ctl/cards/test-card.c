// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test card. The manual page says how to read it.
 */

#include <sys/param.h>

#include "../../../drivers/font/font.h"
#include "../text/text.h"
#include "test-pattern.h"

/* The border has a tick every 8 dots and a long one every 32, to count how many dots fit. */
static void draw_border(const struct pattern *pattern, int ruled_height)
{
	pattern_fill(pattern, 0, 0, pattern->width, 1);
	pattern_fill(pattern, 0, pattern->height - 1, pattern->width, 1);
	pattern_fill(pattern, 0, 0, 1, pattern->height);
	pattern_fill(pattern, pattern->width - 1, 0, 1, pattern->height);

	for (int x = 8; x < pattern->width; x += 8)
		pattern_fill(pattern, x, 0, 1, x % 32 ? 3 : 6);
	for (int y = 8; y < ruled_height; y += 8)
		pattern_fill(pattern, 0, y, y % 32 ? 3 : 6, 1);
}

/* Straight lines show the dots that a wrong font strap drops or adds in each byte. */
static void draw_cross(const struct pattern *pattern, int height)
{
	int steps = MAX(pattern->width, height) - 1;

	for (int i = 0; i <= steps; i++) {
		int x = (i * (pattern->width - 1) + steps / 2) / steps;
		int y = (i * (height - 1) + steps / 2) / steps;

		pattern_plot(pattern, x, y);
		pattern_plot(pattern, pattern->width - 1 - x, y);
	}
}

/* One staircase for each byte. Each step sets a single data line, so a swap shows. */
static void draw_stairs(const struct pattern *pattern, int top, int step)
{
	for (int x = 0; x < pattern->width; x++)
		pattern_fill(pattern, x, top + x % pattern->font_width * step, 1, step);
}

/* Centred, on a clear ground with a margin. */
static void draw_label(const struct pattern *pattern, int top, const char *text)
{
	int width = CELL_WIDTH * strlen(text), left = ((int)pattern->image->width - width) / 2;

	/* On a tiny panel the border matters more. */
	if (left < 2 || top < 2 || top + CELL_HEIGHT + 2 > (int)pattern->image->height)
		return;

	for (int y = -1; y <= CELL_HEIGHT; y++) {
		for (int x = -1; x <= width; x++) {
			bool inside = x >= 0 && x < width && y >= 0 && y < CELL_HEIGHT;
			unsigned int row = inside ? font_row(text[x / CELL_WIDTH], y) : 0;
			int bit = CELL_WIDTH - 1 - x % CELL_WIDTH;

			pattern_plot_upright(pattern, left + x, top + y, row >> bit & 1);
		}
	}
}

static void draw_labels(const struct pattern *pattern)
{
	int middle = pattern->image->height / 2;
	char text[32];

	snprintf(text, sizeof(text), "%dx%d", pattern->width, pattern->height);
	draw_label(pattern, middle - CELL_HEIGHT - 1, text);
	snprintf(text, sizeof(text), "font %d", pattern->font_width);
	draw_label(pattern, middle + 1, text);
}

static void show_card(struct pattern *pattern, bool labelled)
{
	int step = MAX(1, pattern->height / 32);
	int stairs_top = MAX(0, pattern->height - 3 - pattern->font_width * step);

	pattern_begin(pattern);
	draw_border(pattern, stairs_top);
	draw_cross(pattern, MAX(1, stairs_top - 2));
	draw_stairs(pattern, stairs_top, step);
	if (labelled)
		draw_labels(pattern);
	pattern_send(pattern);
}

/* Go to the start of the RAM and then to its end, where missing RAM shows. */
static void scroll_through_ram(struct pattern *pattern)
{
	int before, after, row = 0, tries = 0;

	do {
		row -= pattern->height;
		pattern_show_noise(pattern, row);
	} while (pattern_tiles_are(pattern, "active") && ++tries < PATTERN_MAX_TRIES);

	if (sscanf(panel_text(pattern->panel, "scroll_room"), "%d %d", &before, &after) != 2)
		return;

	pattern_scroll_noise(pattern, row, row - before);
	pattern_scroll_noise(pattern, row - before, row + after);
}

static void write_text(int layer, const char *text)
{
	if (write(layer, text, strlen(text)) < 0 || fsync(layer))
		err(1, "the text layer");
}

void test_card_show(struct output *output)
{
	struct pattern pattern = pattern_for(&output->sink.panel, output);
	int layer = panel_open_text(&output->sink.panel);
	int tries = 0;

	/* Text first: if a small RAM wraps around, the graphics then visibly overwrite it. */
	if (layer >= 0)
		write_text(layer, "\f\033[Lx1y1;ROM✓");

	scroll_through_ram(&pattern);

	/* Blink the labels until the driver sends them as tiles, so that tiles are tested. */
	do {
		show_card(&pattern, false);
		show_card(&pattern, true);
	} while (pattern_tiles_are(&pattern, "idle") && ++tries < PATTERN_MAX_TRIES);

	if (layer >= 0) {
		sleep(2);
		write_text(layer, "\f");
		close(layer);
	}
}
