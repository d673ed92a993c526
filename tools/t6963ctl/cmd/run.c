// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl run: lending the panel to a program that expects an ordinary framebuffer.
 */

#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include "../cli/options.h"

static pid_t start_program(char **words, const struct output *output)
{
	g_autofree char *platform = g_strconcat("linuxfb:fb=", output->sink.panel.node, NULL);
	pid_t pid = fork();

	if (pid < 0)
		err(1, "fork");
	if (pid)
		return pid;

	setenv("FRAMEBUFFER", output->sink.panel.node, true);
	setenv("FBDEV", output->sink.panel.node, true);
	setenv("SDL_FBDEV", output->sink.panel.node, true);
	setenv("QT_QPA_PLATFORM", platform, true);

	/* Not SIGKILL, after which xinit would leave its server running. */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	/* The panel is not given back until this process has ended. */
	keeper_ask(&output->lease.handover.keeper, getpid());
	program_execute(words);
}

/* Pass signals on until the program ends. Returns its wait status. */
static int supervise(pid_t program, int signals)
{
	struct signalfd_siginfo info;
	int status;

	while (waitpid(program, &status, WNOHANG) != program) {
		loop_wait(signals, FOREVER);
		if (read(signals, &info, sizeof(info)) < 0 || info.ssi_signo == SIGCHLD)
			continue;

		/* A signal from the terminal, such as Ctrl-C, has already reached the program. */
		if (info.ssi_code != SI_KERNEL || info.ssi_signo == SIGHUP)
			kill(program, info.ssi_signo);
	}

	return status;
}

static int run(char **arguments)
{
	static const int passed[] = {
		SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGWINCH, SIGCHLD, 0
	};
	struct panel panel = chosen_panel(false);
	struct output *output = output_new(sink_for_panel(&panel, false), &lease_program);
	int signals, status;

	signal(SIGCHLD, SIG_DFL);
	signals = signals_catch(passed);
	output_claim(output);
	if (loop_has_ended())
		return cli_close(output);

	status = supervise(start_program(arguments, output), signals);
	output_close(output);
	if (WIFSIGNALED(status))
		signals_die_of(WTERMSIG(status));

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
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
	.check = cli_check_program,
};
