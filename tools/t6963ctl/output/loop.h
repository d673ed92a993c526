/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one place where the command waits. Whoever calls loop_wait() also looks after every
 * watcher, so that the glass is kept up while a verb waits for something else.
 */
#ifndef T6963CTL_LOOP_H
#define T6963CTL_LOOP_H

#include "../base/base.h"

struct watcher {
	void (*call)(void *context);	/* when @fd has an event, or at @due */
	void *context;
	int fd;				/* or -1 */
	short events;
	int64_t due;			/* or FOREVER; the loop resets it before the call */
};

/* A watcher starts with no deadline. It is safe to remove one that was never added. */
void loop_add(struct watcher *watcher, void (*call)(void *context), void *context, int fd,
	      short events);
void loop_remove(struct watcher *watcher);

/* Waits for the next event or deadline, and calls the watchers that it concerns. */
void loop_step(void);
/* Returns true once @fd, which may be -1, can be read; false at @deadline or the loop's end. */
bool loop_wait(int fd, int64_t deadline);

/* The loop ends with an error, with a message's time, or with a signal. */
void loop_end(void);
void loop_call_end(void *context);	/* the same, for a watcher */
void loop_end_by(int signal);
bool loop_has_ended(void);
/* For SIGHUP, SIGINT and SIGTERM, and for @another unless that is 0. */
void loop_end_on_signals(int another);
/* The signal that has ended the loop, or 0. */
int loop_signal(void);
/* As at the start, with no watchers. */
void loop_reset(void);

#endif
