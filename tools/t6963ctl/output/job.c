// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running a child process with a time limit, and collecting what it prints.
 */

#include <err.h>
#include <fcntl.h>
#include <glib.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "job.h"

/* The manual page states this. */
#define MAX_OUTPUT_MIB	16

enum { OUTPUT, ERRORS, END };

/* In a group of its own, so that a whole pipeline can be ended. */
static pid_t start(const struct job *job, struct pollfd *fds)
{
	int output[2], errors[2];
	sigset_t none;
	pid_t pid;

	if (pipe2(output, O_CLOEXEC) || pipe2(errors, O_CLOEXEC))
		err(1, "pipe");
	pid = fork();
	if (pid < 0)
		err(1, "fork");
	setpgid(pid, pid);

	if (!pid) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		sigemptyset(&none);
		sigprocmask(SIG_SETMASK, &none, NULL);
		if (dup2(output[1], STDOUT_FILENO) < 0 || dup2(errors[1], STDERR_FILENO) < 0 ||
		    !freopen("/dev/null", "r", stdin))
			err(1, "cannot redirect %s", job->name);
		job->work(job->context);
		_exit(0);
	}

	close(output[1]);
	close(errors[1]);
	fds[OUTPUT] = (struct pollfd){ .fd = output[0], .events = POLLIN };
	fds[ERRORS] = (struct pollfd){ .fd = errors[0], .events = POLLIN };
	fds[END] = (struct pollfd){ .fd = syscall(SYS_pidfd_open, pid, 0), .events = POLLIN };
	if (fds[END].fd < 0)
		err(1, "pidfd_open");

	return pid;
}

static size_t take(struct pollfd *pipe, char *bytes, size_t room)
{
	ssize_t got = pipe->revents ? read(pipe->fd, bytes, room) : 0;

	if (pipe->revents && got <= 0) {
		close(pipe->fd);
		pipe->fd = -1;
	}

	return MAX(got, 0);
}

/* Returns whether the child has ended. A daemon that it leaves may keep the pipes open. */
static bool collect(struct job *job, struct display *display, struct pollfd *fds, GChecksum *sum)
{
	int64_t deadline = g_get_monotonic_time() + job->timeout * G_USEC_PER_SEC;
	bool has_ended = false;

	while (display_wait(display, fds, END + 1, deadline)) {
		char bytes[16384];
		size_t got;

		/* The pipes get one more look after the end, which may have overtaken them. */
		if (has_ended && !fds[OUTPUT].revents && !fds[ERRORS].revents)
			return true;
		has_ended = fds[END].revents;

		got = take(&fds[ERRORS], bytes, sizeof(bytes) - 1);
		bytes[got] = '\0';
		g_strlcat(job->errors, bytes, sizeof(job->errors));

		got = take(&fds[OUTPUT], bytes, sizeof(bytes));
		job->size += got;
		if (job->size > MAX_OUTPUT_MIB << 20) {
			snprintf(job->failure, sizeof(job->failure), "%s printed more than %d MiB",
				 job->name, MAX_OUTPUT_MIB);
			return false;
		}
		if (write(job->output, bytes, got) != (ssize_t)got)
			err(1, "cannot keep the output of %s", job->name);
		g_checksum_update(sum, (guchar *)bytes, got);
	}

	snprintf(job->failure, sizeof(job->failure), "%s did not end within %g s", job->name,
		 job->timeout);

	return false;
}

/* A process that waits for a dead disk, or belongs to root, outlives even SIGKILL. */
static void stop(pid_t pid, struct pollfd *end)
{
	kill(-pid, SIGTERM);
	poll(end, 1, 500);
	kill(-pid, SIGKILL);
	poll(end, 1, 500);
	while (waitpid(-1, NULL, WNOHANG) > 0)
		;
}

void job_run(struct job *job, struct display *display)
{
	g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
	struct pollfd fds[END + 1];
	int status = 0;
	pid_t pid;

	job->size = 0;
	*job->errors = '\0';
	*job->failure = '\0';
	job->output = memfd_create("output", MFD_CLOEXEC);
	if (job->output < 0)
		err(1, "memfd_create");

	pid = start(job, fds);
	if (collect(job, display, fds, sum))
		waitpid(pid, &status, 0);
	else
		stop(pid, &fds[END]);
	for (int i = 0; i <= END; i++)
		if (fds[i].fd >= 0)
			close(fds[i].fd);

	if (WIFSIGNALED(status))
		snprintf(job->failure, sizeof(job->failure), "%s died: %s", job->name,
			 strsignal(WTERMSIG(status)));
	else if (status)
		snprintf(job->failure, sizeof(job->failure), "%s failed with status %d", job->name,
			 WEXITSTATUS(status));

	g_checksum_update(sum, (guchar *)job->errors, strlen(job->errors) + 1);
	g_checksum_update(sum, (guchar *)job->failure, strlen(job->failure));
	g_strlcpy(job->digest, g_checksum_get_string(sum), sizeof(job->digest));
}
