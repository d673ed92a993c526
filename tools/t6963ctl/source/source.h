/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The life of whatever makes the pictures: watch's program, a screen's, a ready screen, or a
 * stream on standard input. What is on the glass is current, or else it is marked.
 */
#ifndef T6963CTL_SOURCE_H
#define T6963CTL_SOURCE_H

#include "../output/output.h"
#include "job.h"
#include "presses.h"

/* Screens that come over a longer time are a stream, and not a file. */
#define LIVE_PAUSE	(500 * MILLISECOND)

struct source {
	struct job job;		/* first, so that a pointer to it is one to this */
	struct output *output;
	int64_t interval;	/* from run to run */
	int64_t timeout;	/* as the user has given it, or FOREVER; or else 0 */

	/* Optional: before each run. */
	void (*begin)(struct source *source);
	/* Shows what a run has printed, even a failed one. May fail for what that is. */
	bool (*show)(struct source *source);
	/* For when there is nothing else to show. */
	void (*show_error)(struct source *source, const char *words);

	int64_t shown_at;	/* of the picture on the glass, or 0 if that says nothing */
	unsigned long screens;	/* that this run has ended with "show" */
	int64_t first_screen, last_screen;
	int64_t longest_pause;	/* between two screens of any run */
	bool has_streamed;	/* in the run that has ended last */
	struct presses presses;
	struct watcher ageing;
};

void source_begin(struct source *source);
void source_run(struct source *source);
/* Call one of these before each new picture is shown; the second if it is a stream's. */
void source_note_picture(struct source *source, bool says_something);
void source_note_screen(struct source *source, bool says_something);
void source_press(struct source *source, const char *name);
void source_mark(struct source *source, const char *why);

#endif
