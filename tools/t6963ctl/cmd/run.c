// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl run: lending the panel to a program that expects an ordinary framebuffer.
 */

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../cli/options.h"
#include "../device/handover.h"

static void set_environment(const struct panel *panel)
{
	char path[32], platform[64];

	snprintf(path, sizeof(path), "/dev/%s", panel->fb);
	snprintf(platform, sizeof(platform), "linuxfb:fb=%s", path);
	setenv("FRAMEBUFFER", path, 1);
	setenv("FBDEV", path, 1);
	setenv("SDL_FBDEV", path, 1);
	setenv("QT_QPA_PLATFORM", platform, 1);
}

static pid_t start_program(char **words, const sigset_t *mask, const struct handover *handover)
{
	pid_t pid = fork();

	if (pid < 0)
		err(1, "fork");
	if (pid)
		return pid;

	/* Not SIGKILL, after which xinit would leave its server running. */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (!handover_register_program(handover))
		err(EXIT_CANNOT_RUN, "pipe");
	sigprocmask(SIG_SETMASK, mask, NULL);
	execvp(words[0], words);
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s", words[0]);
}

/* Pass @signals on until the program ends. Returns its wait status. */
static int supervise(const struct handover *handover, pid_t program, const sigset_t *signals)
{
	siginfo_t info;
	int status;

	while (waitpid(program, &status, WNOHANG) != program) {
		if (sigwaitinfo(signals, &info) < 0 || info.si_signo == SIGCHLD)
			continue;

		if (info.si_signo == SIGRELEASE)
			handover_allow_switch(handover);
		/* A signal from the terminal, such as Ctrl-C, has already reached the program. */
		else if (info.si_code != SI_KERNEL || info.si_signo == SIGHUP)
			kill(program, info.si_signo);
	}

	return status;
}

/* Die of the program's signal, if it did, so that a shell sees the same end. */
static int pass_on_status(int status)
{
	sigset_t fatal;

	if (WIFEXITED(status))
		return WEXITSTATUS(status);

	setrlimit(RLIMIT_CORE, &(struct rlimit){});
	signal(WTERMSIG(status), SIG_DFL);
	sigemptyset(&fatal);
	sigaddset(&fatal, WTERMSIG(status));
	sigprocmask(SIG_UNBLOCK, &fatal, NULL);
	raise(WTERMSIG(status));

	return 128 + WTERMSIG(status);
}

static int run(char **arguments)
{
	static const int passed[] = {
		SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGWINCH, SIGCHLD,
	};
	struct panel panel = chosen_panel();
	struct handover *handover;
	sigset_t signals, mask;
	int status;

	sigemptyset(&signals);
	for (size_t i = 0; i < sizeof(passed) / sizeof(*passed); i++)
		sigaddset(&signals, passed[i]);
	sigaddset(&signals, SIGRELEASE);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, &mask);

	handover = handover_begin_for_program(&panel);
	set_environment(&panel);
	status = supervise(handover, start_program(arguments, &mask, handover), &signals);
	handover_end(handover);

	return pass_on_status(status);
}

DEFINE_VERB(run) = {
	.name = "run",
	.usage = "PROGRAM [ARGUMENT...]",
	.summary = "give a program the panel at 32 bpp, without the console",
	.help = "Give a program the panel at 32 bpp, without the console, and put all back when\n"
		"it ends. Options after PROGRAM are the program's own.\n",
	.options = { panel_options },
	.min_arguments = 1,
	.max_arguments = INT_MAX,
	.needs = "a program",
	.takes_command = true,
	.run = run,
};
