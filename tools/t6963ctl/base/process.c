// SPDX-License-Identifier: GPL-2.0-only
/*
 * Signals, children, and other programs.
 */

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "base.h"

#define GRACE_MS	500

/* Blocks @signals, which end with 0, and returns a signalfd for them. */
int signals_catch(const int *signals)
{
	struct sigaction action;
	sigset_t set;

	sigemptyset(&set);
	/* One that nohup ignores would arrive all the same if it were blocked. */
	for (; *signals; signals++)
		if (!sigaction(*signals, NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, *signals);
	sigprocmask(SIG_BLOCK, &set, NULL);

	return signalfd(-1, &set, SFD_CLOEXEC);
}

/* So that a shell sees the cause of the end. */
void signals_die_of(int number)
{
	sigset_t fatal;

	setrlimit(RLIMIT_CORE, &(struct rlimit){});
	signal(number, SIG_DFL);
	sigemptyset(&fatal);
	sigaddset(&fatal, number);
	sigprocmask(SIG_UNBLOCK, &fatal, NULL);
	raise(number);
}

/* In a group of its own, so that a whole pipeline can be ended. */
static void set_apart(int errors)
{
	for (int number = 1; number < NSIG; number++)
		signal(number, SIG_DFL);
	/* Its errors get our name when they are passed on. */
	program_invocation_short_name = "";
	if (dup2(errors, STDERR_FILENO) < 0 || !freopen("/dev/null", "r", stdin))
		err(1, "cannot redirect a child");
}

/*
 * Runs @work with its output in a pipe. A child that is @apart has no input, default
 * signals, and a pipe for its errors too. The status is 0 if @work returns.
 */
bool child_start(struct child *child, void (*work)(void *context), void *context, bool apart)
{
	int output[2] = { -1, -1 }, errors[2] = { -1, -1 };

	signal(SIGCHLD, SIG_DFL);
	child->pid = pipe2(output, O_CLOEXEC) || (apart && pipe2(errors, O_CLOEXEC)) ? -1 : fork();
	if (apart && child->pid >= 0)
		setpgid(child->pid, child->pid);

	if (!child->pid) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(output[1], STDOUT_FILENO);
		if (apart)
			set_apart(errors[1]);
		work(context);
		_exit(0);
	}

	child->output = output[0];
	child->errors = errors[0];
	child->end = child->pid < 0 ? -1 : syscall(SYS_pidfd_open, child->pid, 0);
	if (child->end < 0)
		fail_with_errno("cannot start a process");
	close(output[1]);
	close(errors[1]);

	return child->end >= 0;
}

/* Returns its wait status, or 0 after force. Call this even if it has failed to start. */
int child_end(struct child *child, bool by_force)
{
	struct pollfd end = { .fd = child->end, .events = POLLIN };
	pid_t target = getpgid(child->pid) == child->pid ? -child->pid : child->pid;
	int status = 0;

	if (child->pid > 0 && by_force) {
		kill(target, SIGTERM);
		poll(&end, 1, GRACE_MS);
		kill(target, SIGKILL);
		poll(&end, 1, GRACE_MS);
		/* A process that waits for a dead disk, or is root's, outlives even SIGKILL. */
		while (waitpid(-1, NULL, WNOHANG) > 0)
			;
	} else if (child->pid > 0) {
		waitpid(child->pid, &status, 0);
	}
	close(child->output);
	close(child->errors);
	close(child->end);
	*child = (struct child){ 0, -1, -1, -1 };

	return status;
}

/* systemd has its services ignore SIGPIPE, with which a pipeline may never end. */
noreturn void program_execute(void *words)
{
	char **argv = words;
	sigset_t none;

	signal(SIGPIPE, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execvp(argv[0], argv);
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s", argv[0]);
}

/* Returns whether it has succeeded. Without @output, what it prints is passed on. */
bool program_run(const char * const *words, char **output)
{
	g_autoptr(GError) error = NULL;
	int status;

	fflush(stdout);
	if (g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, output, NULL,
			 &status, &error))
		return !status || fail("%s has failed", words[0]);
	if (output)
		*output = g_strdup("");

	return fail("%s", error->message);
}

/*
 * The path of a script that is installed with the drivers, or NULL. Those stay apart from
 * this program, since the drivers' package works without it.
 */
char *program_find_script(const char *name)
{
	g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
	g_autofree char *folder = g_path_get_dirname(self ?: "/");
	/* The one beside this program comes first. A user's PATH lacks the last two. */
	g_autofree char *list = g_strdup_printf("%s/../sbin:%s:/usr/local/sbin:/usr/sbin", folder,
						getenv("PATH") ?: "/usr/bin");
	g_auto(GStrv) folders = g_strsplit(list, ":", 0);

	for (int i = 0; folders[i]; i++) {
		g_autofree char *path = g_build_filename(*folders[i] ? folders[i] : ".", name,
							 NULL);

		if (!access(path, F_OK))
			return g_steal_pointer(&path);
	}
	fail("%s is not installed. It comes with the drivers:\n"
	     "install the package t6963c-dkms, or run \"sudo make install\" in the source", name);

	return NULL;
}
