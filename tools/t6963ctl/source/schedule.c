// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs keep to the local time of day, so that a clock turns on the minute and a date at midnight.
 */

#include <sys/timerfd.h>

#include "schedule.h"

static int64_t offset_from_utc(int64_t time)
{
	time_t seconds = time / SECOND;

	return localtime(&seconds)->tm_gmtoff * SECOND;
}

static int64_t next_turn(int64_t time, int64_t interval)
{
	int64_t offset = offset_from_utc(time);
	int64_t local = ((time + offset) / interval + 1) * interval;
	int64_t due = local - offset_from_utc(local - offset);

	/* The offset changes with summer time, which only a long interval has to follow. */
	return interval > 3600 * SECOND && due > time ? due : local - offset;
}

static void set_flag(void *flag)
{
	*(bool *)flag = true;
}

void schedule_wait(int64_t began, int64_t interval, int64_t at_most, int fd)
{
	int64_t time = g_get_real_time();
	/* A turn that has come during a short run is made up for. A slow program gets a rest. */
	int64_t due = next_turn(time - began < interval / 2 ? MIN(began, time) : time, interval);
	struct itimerspec when = { .it_value = { due / SECOND, due % SECOND * 1000 } };
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	struct watcher clock, news;
	bool is_over = false;

	timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, NULL);
	loop_add(&clock, set_flag, &is_over, timer, POLLIN);
	loop_add(&news, set_flag, &is_over, fd, POLLIN);
	clock.due = now() + MIN(due - time, at_most);
	while (!is_over && !loop_has_ended())
		loop_step();

	loop_remove(&clock);
	loop_remove(&news);
	close(timer);
}
