// SPDX-License-Identifier: GPL-2.0-only
/*
 * Descriptors and deadlines.
 */

#include <sys/signalfd.h>

#include "loop.h"

#define MAX_WATCHERS	48

static struct {
	struct watcher *watchers[MAX_WATCHERS];		/* with gaps */
	struct watcher signals;
	bool has_ended;
	int signal;
} loop;

static struct watcher **find_slot(const struct watcher *watcher)
{
	for (int i = 0; i < MAX_WATCHERS; i++)
		if (loop.watchers[i] == watcher)
			return &loop.watchers[i];

	return NULL;
}

void loop_add(struct watcher *watcher, void (*call)(void *context), void *context, int fd,
	      short events)
{
	struct watcher **slot = find_slot(watcher) ?: find_slot(NULL);

	g_assert(slot);
	*watcher = (struct watcher){ call, context, fd, events, FOREVER };
	*slot = watcher;
}

void loop_remove(struct watcher *watcher)
{
	struct watcher **slot = find_slot(watcher);

	if (slot)
		*slot = NULL;
}

/* Returns whether @fd can be read. */
static bool poll_once(int fd, int64_t deadline)
{
	struct pollfd fds[MAX_WATCHERS + 1] = { [MAX_WATCHERS] = { .fd = fd, .events = POLLIN } };
	int64_t left;

	for (int i = 0; i < MAX_WATCHERS; i++) {
		const struct watcher *watcher = loop.watchers[i];

		fds[i].fd = watcher ? watcher->fd : -1;
		fds[i].events = watcher ? watcher->events : 0;
		deadline = MIN(deadline, watcher ? watcher->due : FOREVER);
	}
	left = deadline - now();
	poll(fds, MAX_WATCHERS + 1, CLAMP(left / MILLISECOND + (left > 0), 0, INT_MAX));

	/* A call may remove or replace any watcher. */
	for (int i = 0; i < MAX_WATCHERS && !loop.has_ended; i++) {
		struct watcher *watcher = loop.watchers[i];
		bool is_due = watcher && now() >= watcher->due;

		if (is_due)
			watcher->due = FOREVER;
		if (is_due || (watcher && fds[i].revents && watcher->fd == fds[i].fd))
			watcher->call(watcher->context);
	}

	return fds[MAX_WATCHERS].revents;
}

void loop_step(void)
{
	poll_once(-1, FOREVER);
}

bool loop_wait(int fd, int64_t deadline)
{
	bool can_read = false;

	while (!loop.has_ended && !can_read) {
		can_read = poll_once(fd, deadline);
		if (now() >= deadline)
			return false;
	}

	return !loop.has_ended;
}

void loop_end(void)
{
	loop.has_ended = true;
}

void loop_call_end(void *context)
{
	(void)context;
	loop_end();
}

void loop_end_by(int signal)
{
	loop.signal = signal;
	loop_end();
}

bool loop_has_ended(void)
{
	return loop.has_ended;
}

static void take_signal(void *context)
{
	struct signalfd_siginfo info;

	(void)context;
	if (read(loop.signals.fd, &info, sizeof(info)) > 0)
		loop_end_by(info.ssi_signo);
}

void loop_end_on_signals(int another)
{
	if (!loop.signals.call)
		loop_add(&loop.signals, take_signal, NULL,
			 signals_catch((int[]){ SIGHUP, SIGINT, SIGTERM, another, 0 }), POLLIN);
}

int loop_signal(void)
{
	return loop.signal;
}

void loop_reset(void)
{
	memset(&loop, 0, sizeof(loop));
}
