// SPDX-License-Identifier: GPL-2.0-only
/*
 * A keeper waits for its lifeline, a socket, to close, which happens even if its parent is
 * killed. It shares the parent's open files, and so their locks. It stays in the session, to
 * keep its right to the terminal, but leaves the process group, so that Ctrl-Z does not stop it.
 */

#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "base.h"

static noreturn void run_keeper(struct keeper *keeper, int lifeline)
{
	struct pollfd fds[] = {
		{ .fd = lifeline, .events = POLLIN },
		{ .fd = signals_catch((int[]){ SIGRELEASE, SIGACQUIRE, 0 }), .events = POLLIN },
	};
	struct signalfd_siginfo info;
	int request;

	prctl(PR_SET_NAME, "panel-keeper");
	while (poll(fds, 2, -1) > 0) {
		if (fds[1].revents && read(fds[1].fd, &info, sizeof(info)) > 0 && keeper->serve)
			keeper->serve(keeper, -info.ssi_signo);
		if (!fds[0].revents)
			continue;
		if (read(lifeline, &request, sizeof(request)) <= 0)
			break;
		keeper->serve(keeper, request);
		send(lifeline, "", 1, MSG_NOSIGNAL);
	}
	keeper->undo(keeper);
	_exit(0);
}

bool keeper_start(struct keeper *keeper)
{
	sigset_t all, before;
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return fail_with_errno("socketpair");

	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, &before);
	keeper->pid = fork();
	if (keeper->pid >= 0)
		setpgid(keeper->pid, keeper->pid);
	close(ends[!!keeper->pid]);
	if (!keeper->pid)
		run_keeper(keeper, ends[1]);
	sigprocmask(SIG_SETMASK, &before, NULL);
	keeper->lifeline = ends[0];

	return keeper->pid > 0 || fail_with_errno("fork");
}

/* Returns once the keeper has served @request. */
bool keeper_ask(const struct keeper *keeper, int request)
{
	return send(keeper->lifeline, &request, sizeof(request), MSG_NOSIGNAL) > 0 &&
	       read(keeper->lifeline, &request, 1) > 0;
}

/* Returns once the keeper has undone everything. Does nothing if it was never started. */
void keeper_end(struct keeper *keeper)
{
	if (!keeper->pid)
		return;

	/* A later child may have the lifeline open too. */
	shutdown(keeper->lifeline, SHUT_WR);
	if (keeper->pid > 0)
		waitpid(keeper->pid, NULL, 0);
	close(keeper->lifeline);
	keeper->pid = 0;
}
