/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Children whose output is waited for, while the glass is looked after.
 */
#ifndef T6963CTL_JOB_H
#define T6963CTL_JOB_H

#include "../image/render.h"
#include "output.h"

/* job.c: one with a time limit */
struct job {
	void (*work)(void *context);	/* as for child_start() */
	void *context;
	const char *name;
	double timeout;		/* in seconds */
	/* Optional: takes what it prints. Returns true to let it go on without a limit. */
	bool (*take)(struct job *job, const char *bytes, size_t size);

	/* From job_run() on */
	int printed;		/* a file in memory, to be closed */
	size_t size;
	char errors[1024];	/* the start of its standard error */
	char failure[256];	/* empty if it has succeeded */
	char digest[65];	/* of all those */
};

struct job job_for_program(char **words, double timeout, const struct panel *panel);
void job_run(struct job *job, struct output *output);
void job_wait_for_turn(struct output *output, double interval, int fd);

/* decoder.c: one that turns a file into dots, so that a bad file ends only that */
struct decoding {
	const char *path;	/* "-" is standard input; or the name of @fd */
	int fd;			/* or 0 to open @path */
	struct style style;
	unsigned int width, height;
	uint8_t bare;
	bool loop, first_only;
};

struct decoding decoding_for(const struct panel *panel, const char *path, struct style style);
void decoder_work(void *decoding);
struct image *decoder_read(int fd, const struct decoding *decoding);
struct image *decoder_first_frame(struct decoding *decoding, struct output *output);

#endif
