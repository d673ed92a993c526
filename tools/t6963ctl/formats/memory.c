// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping within the memory that a Raspberry Pi Zero can spare.
 *
 * A header does not tell how much memory a library will take, so use is measured until the first
 * frame is ready. What an animation takes after that is calculated beforehand.
 */

#include <time.h>

#include "load.h"

/* The manual page states this. */
#define MAX_MIB		128
/* A margin for growth between two measurements, and for what memory_check() leaves out. */
#define SPARE_MIB	4
#define PERIOD_NS	1000000

/* The program and its libraries; and the most that a frame takes once it is shrunk. */
#define PROGRAM_MIB	5
#define SHRUNK_MIB	18

static char refusal[1024];
static long max_pages;
static timer_t timer;
static int statm = -1;

static void measure(int signal)
{
	char text[64] = "", *resident;
	int saved_errno = errno;

	(void)signal;
	resident = pread(statm, text, sizeof(text) - 1, 0) > 0 ? strchr(text, ' ') : NULL;
	if (resident && atol(resident) > max_pages) {
		(void)!write(STDERR_FILENO, refusal, strlen(refusal));
		_exit(1);
	}
	errno = saved_errno;
}

void memory_watch(const struct input *input)
{
	struct sigaction action = { .sa_handler = measure, .sa_flags = SA_RESTART };
	struct sigevent event = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGMEASURE };
	struct itimerspec often = { { 0, PERIOD_NS }, { 0, PERIOD_NS } };

	memory_stop_watching();
	snprintf(refusal, sizeof(refusal),
		 "%s: %.800s: this %s file needs more than %d MiB of memory; save a smaller copy\n",
		 program_invocation_short_name, input->name, input->format, MAX_MIB);

	if (!max_pages) {
		max_pages = ((MAX_MIB - SPARE_MIB) << 20) / getpagesize();
		statm = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
		if (sigaction(SIGMEASURE, &action, NULL) ||
		    timer_create(CLOCK_MONOTONIC, &event, &timer))
			err(1, "cannot measure the memory in use");
	}
	timer_settime(timer, 0, &often, NULL);
}

void memory_stop_watching(void)
{
	if (max_pages)
		timer_settime(timer, 0, &(struct itimerspec){ .it_value.tv_sec = 0 }, NULL);
}

/* Exits if a canvas of @pixels, its frames and @bytes more would exceed the limit. */
void memory_check(const struct reader *reader, uint64_t pixels, uint64_t bytes)
{
	bytes += 4 * pixels + (PROGRAM_MIB << 20);
	if (pixels <= WHOLE_PIXELS)
		bytes += 8 * pixels;	/* the frame, and a copy while it is rendered */
	else
		bytes += reader->full_size ? 2 * pixels : SHRUNK_MIB << 20;

	if (bytes > (MAX_MIB - SPARE_MIB) << 20)
		errx(1, "%s: this %s file needs more than %d MiB of memory; save a smaller copy",
		     reader->input->name, reader->input->format, MAX_MIB);
}
