// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl watch: running a program again and again, and showing what it prints.
 */

#include <err.h>
#include <errno.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "../cli/options.h"
#include "../output/view.h"

#define MIN_SECONDS	0.001
#define MAX_SECONDS	(31 * 86400)

static double interval = 2, timeout;

static double seconds_in(const char *option, const char *value)
{
	char *rest;
	double seconds = strtod(value, &rest);

	if (*rest || !(seconds >= MIN_SECONDS && seconds <= MAX_SECONDS))
		cli_misuse("--%s is %s, but must be seconds from %g to %d", option, value,
			   MIN_SECONDS, MAX_SECONDS);

	return seconds;
}

static void take_interval(const char *value)
{
	interval = seconds_in("interval", value);
}

static void take_timeout(const char *value)
{
	timeout = seconds_in("timeout", value);
}

static const struct cli_option options[] = {
	{ "interval", 'n', "SECONDS", .take = take_interval,
	  .help = "from one run to the next (default 2)" },
	{ "timeout", .value = "SECONDS", .take = take_timeout,
	  .help = "for a run (default: the interval, within 10 to 60)" },
	{ }
};

static void execute(void *context)
{
	char **words = context;

	execvp(words[0], words);
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s", words[0]);
}

/* By the time of day, so that a clock turns on the minute, and at once when the time is set. */
static void wait_for_turn(struct display *display, int timer)
{
	int64_t period = interval * G_USEC_PER_SEC;
	int64_t due = (g_get_real_time() / period + 1) * period;
	struct itimerspec when = {
		.it_value = { due / G_USEC_PER_SEC, due % G_USEC_PER_SEC * 1000 },
	};

	if (timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, NULL) &&
	    errno != ECANCELED)
		err(1, "timerfd_settime");
	display_wait(display, &(struct pollfd){ .fd = timer, .events = POLLIN }, 1, FOREVER);
}

static int watch(char **arguments)
{
	struct style style = chosen_style();
	struct display display = chosen_display();
	struct view view = { &display, chosen_lettering(), .style = style };
	struct job job = {
		.work = execute,
		.context = arguments,
		.name = basename(arguments[0]),
		.timeout = timeout ?: CLAMP(interval, 10, 60),
	};
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	char shown[sizeof(job.digest)] = "";

	if (timer < 0)
		err(1, "timerfd_create");

	display_hold(&display);
	while (!display.ending) {
		job_run(&job, &display);
		if (!display.ending && strcmp(shown, job.digest))
			view_show(&view, &job);
		memcpy(shown, job.digest, sizeof(shown));
		close(job.output);
		wait_for_turn(&display, timer);
	}
	display_release(&display);

	return 0;
}

DEFINE_VERB(watch) = {
	.name = "watch",
	.usage = "PROGRAM [ARGUMENT...]",
	.summary = "run a program again and again, and show what it prints",
	.help = "Run a program again and again, and show what it prints: a picture, or else text.\n"
		"No shell is used. Options after PROGRAM are the program's own.\n",
	.options = { panel_options, options, text_options, picture_options, output_options,
		     size_options, format_options },
	.min_arguments = 1,
	.max_arguments = INT_MAX,
	.needs = "a program",
	.takes_command = true,
	.run = watch,
};
