/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one way to the glass, or to a file in its place: a sink, a lease on it, and the last
 * picture, which the loop draws again whenever the glass may have lost it.
 */
#ifndef T6963CTL_OUTPUT_H
#define T6963CTL_OUTPUT_H

#include "lease.h"
#include "mark.h"

struct output {
	struct sink sink;
	struct lease lease;
	struct image *dots;		/* the picture ... */
	struct marquee line;		/* ... or a KS0072's */
	struct mark mark;
	int light;			/* in percent, or NO_LIGHT to leave it alone */
	bool is_light_set;
	int light_before_idle;		/* or 0 if the light has not been put out */
	void (*after_drawing)(void);	/* optional */
	struct watcher redraw;

	char *trouble;			/* why the picture is not on the glass, or NULL */
	int64_t trouble_began;
};

/* output.c. There is one output at a time. An error that cannot pass ends the loop. */
struct output *output_new(struct sink sink, const struct lease_kind *kind);
void output_claim(struct output *output);
void output_go_on(struct output *output);
void output_show(struct output *output, struct image *dots);
/* These two take effect with the next drawing. */
void output_set_mark(struct output *output, const char *why, int64_t since);
void output_set_light(struct output *output, int light);

void output_set_idle(struct output *output, bool idle);
void output_draw(struct output *output);
void output_wait_for_turn(struct output *output);
void output_play_out(struct output *output);
bool output_close(struct output *output);

/* words.c */
void output_show_ink(struct output *output, struct image *ink, bool invert);
void output_show_line(struct output *output, const char *text, enum align align);
void output_show_text(struct output *output, const char *text, const struct lettering *lettering,
		      struct size_hint *hint);
void output_show_nothing(struct output *output);

#endif
