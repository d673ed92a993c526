// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running a child with a time limit, and collecting what it prints.
 */

#include <sys/mman.h>
#include <sys/timerfd.h>
#include <sys/wait.h>

#include "job.h"

/* The manual page states this. */
#define MAX_OUTPUT_MIB	16

/* For a helper such as tee, which prints after the program has ended; a daemon never ends. */
#define HELPER_TIME	SECOND

enum { OUTPUT, ERRORS, END };

struct job job_for_program(char **words, double timeout, const struct panel *panel)
{
	g_autofree char *width = g_strdup_printf("%u", panel->width);
	g_autofree char *height = g_strdup_printf("%u", panel->height);

	setenv("T6963C_WIDTH", width, true);
	setenv("T6963C_HEIGHT", height, true);

	return (struct job){ program_execute, words, basename(words[0]), .timeout = timeout };
}

__attribute__((format(printf, 2, 3)))
static bool job_fail(struct job *job, const char *format, ...)
{
	size_t len = snprintf(job->failure, sizeof(job->failure), "%.99s ", job->name);
	va_list values;

	va_start(values, format);
	vsnprintf(job->failure + len, sizeof(job->failure) - len, format, values);
	va_end(values);

	return false;
}

static size_t take(struct pollfd *pipe, char *bytes, size_t room)
{
	ssize_t got = pipe->revents ? read(pipe->fd, bytes, room) : 0;

	if (pipe->revents && got <= 0)
		pipe->fd = -1;

	return MAX(got, 0);
}

/* Returns whether the child has ended. */
static bool collect(struct job *job, struct output *output, const struct child *child,
		    GChecksum *sum)
{
	int64_t deadline = now() + job->timeout * SECOND;
	struct pollfd fds[] = {
		[OUTPUT] = { .fd = child->output, .events = POLLIN },
		[ERRORS] = { .fd = child->errors, .events = POLLIN },
		[END] = { .fd = child->end, .events = POLLIN },
	};

	while (output_wait(output, fds, END + 1, deadline)) {
		char bytes[16384];
		size_t got = take(&fds[ERRORS], bytes, sizeof(bytes) - 1);

		bytes[got] = '\0';
		if (deadline == FOREVER) {
			fprintf(stderr, "%s%s", job->errors, bytes);
			*job->errors = '\0';
		} else {
			g_strlcat(job->errors, bytes, sizeof(job->errors));
		}

		got = take(&fds[OUTPUT], bytes, sizeof(bytes));
		job->size += got;
		if (job->take && job->take(job, bytes, got) && fds[END].fd >= 0)
			deadline = FOREVER;
		if (job->size > MAX_OUTPUT_MIB << 20 && deadline != FOREVER && fds[END].fd >= 0)
			return job_fail(job, "printed more than %d MiB", MAX_OUTPUT_MIB);
		if (!job->take && write(job->printed, bytes, got) != (ssize_t)got)
			return job_fail(job, "printed what cannot be kept: %s", strerror(errno));
		g_checksum_update(sum, (guchar *)bytes, got);

		if (fds[END].revents)
			fds[END].fd = -1;
		if (fds[END].fd < 0 && fds[OUTPUT].fd < 0 && fds[ERRORS].fd < 0)
			break;
		if (fds[END].fd < 0 && (job->size || fds[OUTPUT].fd < 0))
			deadline = MIN(deadline, now() + HELPER_TIME);
	}

	return fds[END].fd < 0 || job_fail(job, "did not end within %g s", job->timeout);
}

/* The job is ended early if the output ends meanwhile. */
void job_run(struct job *job, struct output *output)
{
	g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
	struct child child;
	bool has_ended;
	int status;

	job->size = 0;
	*job->errors = '\0';
	*job->failure = '\0';
	job->printed = memfd_create("output", MFD_CLOEXEC);

	has_ended = child_start(&child, job->work, job->context, true) ?
		    collect(job, output, &child, sum) : job_fail(job, "%s", failure());
	status = child_end(&child, !has_ended);
	if (g_str_has_prefix(job->errors, ": "))
		memmove(job->errors, job->errors + 2, strlen(job->errors) - 1);
	if (WIFSIGNALED(status))
		job_fail(job, "died: %s", strsignal(WTERMSIG(status)));
	else if (status)
		job_fail(job, "failed with status %d", WEXITSTATUS(status));

	g_checksum_update(sum, (guchar *)job->errors, strlen(job->errors) + 1);
	g_checksum_update(sum, (guchar *)job->failure, strlen(job->failure));
	g_strlcpy(job->digest, g_checksum_get_string(sum), sizeof(job->digest));
}

/*
 * By the time of day, so that a clock turns on the minute, and at once when the time is set;
 * or until @fd can be read, unless that is -1.
 */
void job_wait_for_turn(struct output *output, double interval, int fd)
{
	int64_t period = interval * SECOND, due = (g_get_real_time() / period + 1) * period;
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	struct pollfd fds[] = { { timer, .events = POLLIN }, { fd, .events = POLLIN } };
	struct itimerspec when = { .it_value = { due / SECOND, due % SECOND * 1000 } };

	timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, NULL);
	output_wait(output, fds, 2, now() + period + SECOND);
	close(timer);
}
