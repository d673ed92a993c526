/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The screens that come with the command. Each prints the notation, as a user's would.
 */
#ifndef T6963CTL_READY_H
#define T6963CTL_READY_H

#include <pthread.h>

#include "../base/base.h"

/* When the lines will next differ */
struct next_change {
	double interval;	/* in seconds */
	int fd;			/* or sooner, if this can be read; or -1 */
};

struct next_change ready_clock(GString *lines);
struct next_change ready_music(GString *lines);
struct next_change ready_system(GString *lines);

/* clock.c: the time as the locale has it, for g_free() */
char *ready_time(bool with_half_of_day);

/* errand.c */
struct errand {
	pthread_t thread;
	int64_t began;
	bool is_out;
};

bool errand_run(struct errand *errand, void *(*work)(void *context), void *context);

#endif
