// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running a child with a time limit, and collecting what it prints.
 */

#include <sys/mman.h>
#include <sys/wait.h>

#include "job.h"

/* The manual page states this. */
#define MAX_OUTPUT_MIB	16

/* For a helper such as tee, which prints after the program has ended; a daemon never ends. */
#define HELPER_TIME	SECOND

struct job job_for_program(char **words, int64_t timeout, const struct panel *panel)
{
	g_autofree char *width = g_strdup_printf("%u", panel->width);
	g_autofree char *height = g_strdup_printf("%u", panel->height);

	setenv("T6963C_WIDTH", width, true);
	setenv("T6963C_HEIGHT", height, true);

	return (struct job){ program_execute, words, basename(words[0]), .timeout = timeout };
}

static bool has_exited(const struct job *job)
{
	return job->exit.fd < 0;
}

/* Kills the child if it has not ended. This does nothing to a job that is not running. */
void job_stop(struct job *job)
{
	int status;

	if (!job->is_running)
		return;
	job->is_running = false;
	loop_remove(&job->output);
	loop_remove(&job->complaints);
	loop_remove(&job->exit);
	loop_remove(&job->limit);

	status = child_end(&job->child, !has_exited(job));
	if (g_str_has_prefix(job->errors, ": "))
		memmove(job->errors, job->errors + 2, strlen(job->errors) - 1);
	if (WIFSIGNALED(status))
		snprintf(job->failure, sizeof(job->failure), "%.99s died: %s", job->name,
			 strsignal(WTERMSIG(status)));
	else if (status)
		snprintf(job->failure, sizeof(job->failure), "%.99s failed with status %d",
			 job->name, WEXITSTATUS(status));
	if (job->done)
		job->done(job);
}

/* Stops the job, and gives the words after its name as its failure. */
void job_abort(struct job *job, const char *format, ...)
{
	g_autofree char *words = FORMATTED(format);

	snprintf(job->failure, sizeof(job->failure), "%.99s %s", job->name, words);
	job_stop(job);
}

static void check_end(struct job *job)
{
	if (has_exited(job) && job->output.fd < 0 && job->complaints.fd < 0)
		job_stop(job);
	else if (has_exited(job) && (job->size || job->output.fd < 0))
		job->limit.due = MIN(job->limit.due, now() + HELPER_TIME);
}

static size_t read_pipe(struct watcher *pipe, char *bytes, size_t room)
{
	ssize_t got = read(pipe->fd, bytes, room);

	if (got <= 0)
		pipe->fd = -1;

	return MAX(got, 0);
}

static void take_output(void *context)
{
	struct job *job = context;
	char bytes[16384];
	size_t got = read_pipe(&job->output, bytes, sizeof(bytes));

	job->size += got;
	job->goes_on = job->take && job->take(job, bytes, got) && !has_exited(job);
	if (job->goes_on) {
		job->limit.due = FOREVER;
		fputs(job->errors, stderr);
		*job->errors = '\0';
	}

	if (job->size > MAX_OUTPUT_MIB << 20 && !job->goes_on && !has_exited(job))
		job_abort(job, "printed more than %d MiB", MAX_OUTPUT_MIB);
	else if (!job->take && write(job->printed, bytes, got) != (ssize_t)got)
		job_abort(job, "printed what cannot be kept: %s", strerror(errno));
	else
		check_end(job);
}

/* Those of a child that goes on are passed on at once. */
static void take_complaints(void *context)
{
	struct job *job = context;
	char bytes[4096];

	bytes[read_pipe(&job->complaints, bytes, sizeof(bytes) - 1)] = '\0';
	if (job->goes_on)
		fputs(bytes, stderr);
	else
		g_strlcat(job->errors, bytes, sizeof(job->errors));
	check_end(job);
}

static void note_exit(void *context)
{
	struct job *job = context;

	job->exit.fd = -1;
	check_end(job);
}

static void reach_limit(void *context)
{
	struct job *job = context;

	if (has_exited(job))
		job_stop(job);
	else
		job_abort(job, "did not end within %g s", (double)job->timeout / SECOND);
}

static void work(void *context)
{
	const struct job *job = context;

	if (job->input)
		dup2(job->input, STDIN_FILENO);
	job->work(job->context);
}

void job_start(struct job *job)
{
	bool has_started;

	if (job->printed)
		close(job->printed);
	job->printed = job->take ? 0 : memfd_create("output", MFD_CLOEXEC);
	job->size = 0;
	*job->errors = '\0';
	*job->failure = '\0';

	job->is_running = true;
	job->goes_on = false;
	has_started = child_start(&job->child, work, job,
				  job->has_terminal ? CHILD_ON_TERMINAL : CHILD_APART);

	loop_add(&job->complaints, take_complaints, job, job->child.errors, POLLIN);
	loop_add(&job->output, take_output, job, job->child.output, POLLIN);
	loop_add(&job->exit, note_exit, job, job->child.end, POLLIN);
	loop_add(&job->limit, reach_limit, job, -1, 0);
	job->limit.due = deadline_in(job->timeout);
	if (!has_started)
		job_abort(job, "%s", failure());
}

/* Returns whether it has succeeded. The job is stopped early if the loop ends. */
bool job_run(struct job *job)
{
	job_start(job);
	while (job->is_running && !loop_has_ended())
		loop_step();
	job_stop(job);

	return !*job->failure;
}
