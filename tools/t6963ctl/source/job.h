/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Children whose output the loop collects.
 */
#ifndef T6963CTL_JOB_H
#define T6963CTL_JOB_H

#include "../device/panel.h"
#include "../formats/load.h"
#include "../image/render.h"
#include "../output/loop.h"

/* job.c: a child with a time limit */
struct job {
	void (*work)(void *context);	/* as for child_start() */
	void *context;
	const char *name;
	int64_t timeout;	/* or FOREVER */
	int input;		/* a pipe of keys, or 0 */
	bool has_terminal;	/* for its output */
	/* Optional: takes what it prints. Returns true to let it go on without a limit. */
	bool (*take)(struct job *job, const char *bytes, size_t size);
	/* Optional: called when it has stopped. */
	void (*done)(struct job *job);

	/* From job_start() on */
	int printed;		/* a file in memory, or 0 with take() */
	size_t size;
	char errors[1024];	/* the start of its standard error */
	char failure[256];	/* empty if it has succeeded */
	bool is_running, goes_on;
	struct child child;
	struct watcher output, complaints, exit, limit;
};

struct job job_for_program(char **words, int64_t timeout, const struct panel *panel);
void job_start(struct job *job);
void job_stop(struct job *job);
void job_abort(struct job *job, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool job_run(struct job *job);

/* decoder.c: decodes in a child, so that a bad file cannot end the verb */
struct decoding {
	struct reader reader;	/* first, so that a pointer to it is one to this */
	struct renderer renderer;
	const char *path;	/* "-" is standard input; or the name of @fd */
	int fd;			/* or 0 to open @path */
	bool first_only;
};

/* For dots of @size, on glass that looks @bare where none is driven. */
struct decoding decoding_for(const char *path, struct style style, struct size size, uint8_t bare);
void decoder_work(void *decoding);
struct image *decoder_read(int fd, const struct decoding *decoding);
struct job decoder_job(struct decoding *decoding);
struct image *decoder_result(struct job *job);
struct image *decoder_first_frame(struct decoding *decoding);

#endif
