/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The life of whatever makes the pictures: watch's program, a screen's, or a ready screen.
 */
#ifndef T6963CTL_SOURCE_H
#define T6963CTL_SOURCE_H

#include "../output/output.h"
#include "job.h"

struct source {
	struct job job;		/* first, so that a pointer to it is one to this */
	struct output *output;
	double interval;	/* in seconds, from run to run */

	/* Optional: before each run. */
	void (*begin)(struct source *source);
	/* Shows the result of a run. Returns false for one that has gone wrong. */
	bool (*show)(struct source *source);
	/* Puts the words of a failure on the glass. */
	void (*show_failure)(struct source *source, const char *words);
};

void source_run(struct source *source);
void source_wait(double interval, int fd);

#endif
