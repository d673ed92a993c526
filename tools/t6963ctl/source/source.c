// SPDX-License-Identifier: GPL-2.0-only
/*
 * A source is run, shown, waited for, and run again.
 */

#include <sys/timerfd.h>

#include "source.h"

static void set_flag(void *flag)
{
	*(bool *)flag = true;
}

/*
 * Waits by the time of day, so that a clock turns on the minute, and at once when the time is
 * set; or until @fd can be read, unless that is -1.
 */
void source_wait(double interval, int fd)
{
	int64_t period = interval * SECOND, due = (g_get_real_time() / period + 1) * period;
	struct itimerspec when = { .it_value = { due / SECOND, due % SECOND * 1000 } };
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	struct watcher clock, news;
	bool is_over = false;

	timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, NULL);
	loop_add(&clock, set_flag, &is_over, timer, POLLIN);
	loop_add(&news, set_flag, &is_over, fd, POLLIN);
	clock.due = now() + period + SECOND;
	while (!is_over && !loop_has_ended())
		loop_step();

	loop_remove(&clock);
	loop_remove(&news);
	close(timer);
}

/* Until the loop ends. A failure that repeats is said once. */
void source_run(struct source *source)
{
	g_autofree char *said = NULL;

	output_go_on(source->output);
	while (!loop_has_ended()) {
		g_autofree char *words = NULL;

		if (source->begin)
			source->begin(source);
		job_run(&source->job);
		if (!loop_has_ended() && !source->show(source) && !loop_has_ended()) {
			words = g_strchomp(text_clean(failure(), strlen(failure())));
			if (g_strcmp0(words, said))
				warnx("%s", words);
			source->show_failure(source, words);
		} else if (*source->job.errors) {
			warn_once("%s", g_strchomp(source->job.errors));
		}
		g_free(said);
		said = g_steal_pointer(&words);
		source_wait(source->interval, -1);
	}
}
