/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A child process with a time limit, and what it prints.
 */
#ifndef T6963CTL_JOB_H
#define T6963CTL_JOB_H

#include "display.h"

struct job {
	/* Runs in the child, which ends with status 0 if this returns. */
	void (*work)(void *context);
	void *context;
	const char *name;
	double timeout;		/* in seconds */

	/* From job_run() on */
	int output;		/* a file in memory, to be closed */
	size_t size;
	char errors[1024];	/* the start of its standard error */
	char failure[256];	/* empty if it has succeeded */
	char digest[65];	/* of all those */
};

/* The job is ended early if display->ending is set meanwhile. */
void job_run(struct job *job, struct display *display);

#endif
