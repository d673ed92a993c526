/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A picture that tests a panel, and so is drawn as the controller sees it.
 */
#ifndef T6963CTL_TEST_PATTERN_H
#define T6963CTL_TEST_PATTERN_H

#include "../output/output.h"

/* The driver switches between tiles and graphics within this many suitable frames. */
#define PATTERN_MAX_TRIES	16

struct pattern {
	const struct panel *panel;
	struct output *output;		/* NULL if only the sizes are wanted */
	struct image *image;		/* between pattern_begin() and pattern_send() */
	int width, height;		/* of the glass, before rotation */
	int half_height;		/* of one half with dual scan, else the height */
	int rotation, font_width;
};

struct pattern pattern_for(const struct panel *panel, struct output *output);
void pattern_begin(struct pattern *pattern);
void pattern_send(struct pattern *pattern);

void pattern_plot(const struct pattern *pattern, int x, int y);
void pattern_fill(const struct pattern *pattern, int left, int top, int width, int height);
void pattern_plot_upright(const struct pattern *pattern, unsigned int x, unsigned int y,
			  bool driven);

/* These two begin and send the picture themselves. Scrolling moves the picture in RAM. */
void pattern_show_noise(struct pattern *pattern, int first_row);
void pattern_scroll_noise(struct pattern *pattern, int from, int to);

bool pattern_tiles_are(const struct pattern *pattern, const char *state);

/* test-card.c */
void test_card_show(struct output *output);

#endif
