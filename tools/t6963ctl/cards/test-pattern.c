// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing pictures that test a panel.
 */

#include "test-pattern.h"

struct pattern pattern_for(const struct panel *panel, struct output *output)
{
	int rotation = panel_number(panel, "rotation");
	bool dual = panel_number(panel, "dual_scan");

	return (struct pattern){
		.panel = panel,
		.output = output,
		.width = rotation % 180 ? panel->height : panel->width,
		.height = rotation % 180 ? panel->width : panel->height,
		.half_height = (rotation % 180 ? panel->width : panel->height) / (dual ? 2 : 1),
		.rotation = rotation,
		.font_width = panel_number(panel, "font_width"),
	};
}

void pattern_begin(struct pattern *pattern)
{
	const struct panel *panel = pattern->panel;

	pattern->image = image_new(panel->width, panel->height, panel->clear);
}

void pattern_send(struct pattern *pattern)
{
	output_show(pattern->output, pattern->image);
	if (pattern->output->trouble)
		errx(1, "%s", pattern->output->trouble);
}

void pattern_plot_upright(const struct pattern *pattern, unsigned int x, unsigned int y,
			  bool driven)
{
	uint8_t colour = driven ? pattern->panel->driven : pattern->panel->clear;

	if (x < pattern->image->width && y < pattern->image->height)
		PIXEL(pattern->image, x, y) = colour;
}

/* In the controller's coordinates, where a byte is always part of a row. */
void pattern_plot(const struct pattern *pattern, int x, int y)
{
	int from_right = pattern->width - 1 - x, from_bottom = pattern->height - 1 - y;

	if (pattern->rotation == 90)
		pattern_plot_upright(pattern, y, from_right, true);
	else if (pattern->rotation == 180)
		pattern_plot_upright(pattern, from_right, from_bottom, true);
	else if (pattern->rotation == 270)
		pattern_plot_upright(pattern, from_bottom, x, true);
	else
		pattern_plot_upright(pattern, x, y, true);
}

void pattern_fill(const struct pattern *pattern, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			pattern_plot(pattern, x, y);
}

/* Shows part of an endless band of noise, which the driver can scroll but cannot make of tiles. */
void pattern_show_noise(struct pattern *pattern, int first_row)
{
	pattern_begin(pattern);
	for (int y = 0; y < pattern->height; y++) {
		unsigned int seed = first_row + y;

		for (int x = 0; x < pattern->width; x++)
			if (rand_r(&seed) > RAND_MAX / 2)
				pattern_plot(pattern, x, y);
	}
	pattern_send(pattern);
}

/* An odd step is never a whole number of cells, so the driver cannot scroll by tiles. */
void pattern_scroll_noise(struct pattern *pattern, int from, int to)
{
	int step = pattern->height / 4 | 1;

	for (int left = abs(to - from); left;) {
		left -= left % step ?: step;
		pattern_show_noise(pattern, to > from ? to - left : to + left);
	}
}

bool pattern_tiles_are(const struct pattern *pattern, const char *state)
{
	return !strcmp(panel_text(pattern->panel, "tiles"), state);
}
