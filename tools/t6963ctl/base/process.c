// SPDX-License-Identifier: GPL-2.0-only
/*
 * Signals, children, and other programs.
 */

#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <termios.h>

#include "base.h"

#define GRACE_MS	500

/* Blocks @signals, which end with 0, and returns a signalfd for them. */
int signals_catch(const int *signals)
{
	struct sigaction action;
	sigset_t set;

	sigemptyset(&set);
	/* Leave ignored signals alone, as under nohup: once blocked, they would arrive. */
	for (; *signals; signals++)
		if (!sigaction(*signals, NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, *signals);
	sigprocmask(SIG_BLOCK, &set, NULL);

	return signalfd(-1, &set, SFD_CLOEXEC);
}

/* Die of this signal, so that the shell sees the cause. */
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

/* Set up a child that runs apart. child_start() has given it a process group of its own. */
static void set_apart(int errors)
{
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	for (int number = 1; number < NSIG; number++)
		signal(number, SIG_DFL);
	/* The parent adds our name when it passes the child's errors on. */
	program_invocation_short_name = "";
	if (dup2(errors, STDERR_FILENO) < 0 || !freopen("/dev/null", "r", stdin))
		err(1, "cannot redirect a child");
}

/* A pseudo-terminal in place of a pipe, since programs buffer what they write to a pipe. */
static bool open_terminal(int ends[2])
{
	struct termios line;

	ends[0] = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (ends[0] >= 0 && !unlockpt(ends[0]))
		ends[1] = ioctl(ends[0], TIOCGPTPEER, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (tcgetattr(ends[1], &line)) {
		close(ends[0]);
		return false;
	}
	cfmakeraw(&line);

	return !tcsetattr(ends[1], TCSANOW, &line);
}

/* Runs @work with its output in a pipe. The status is 0 if @work returns. */
bool child_start(struct child *child, void (*work)(void *context), void *context,
		 enum child_kind kind)
{
	int output[2] = { -1, -1 }, errors[2] = { -1, -1 };
	bool apart = kind != CHILD_ATTACHED;
	bool has_output = (kind == CHILD_ON_TERMINAL && open_terminal(output)) ||
			  !pipe2(output, O_CLOEXEC);

	signal(SIGCHLD, SIG_DFL);
	child->pid = has_output && !(apart && pipe2(errors, O_CLOEXEC)) ? fork() : -1;
	if (apart && child->pid >= 0)
		setpgid(child->pid, child->pid);

	if (!child->pid) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(output[1], STDOUT_FILENO);
		if (apart)
			set_apart(errors[1]);
		/* No pager, and no colours. */
		if (kind == CHILD_ON_TERMINAL)
			setenv("TERM", "dumb", true);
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

/* A process that waits for a dead disk, or is root's, outlives even SIGKILL for a while. */
static void reap_later(pid_t pid)
{
	static GSList *waiting;

	waiting = g_slist_prepend(waiting, GINT_TO_POINTER(pid));
	for (GSList *each = waiting, *next; each; each = next) {
		next = each->next;
		if (waitpid(GPOINTER_TO_INT(each->data), NULL, WNOHANG))
			waiting = g_slist_delete_link(waiting, each);
	}
}

/* A child's background processes may go on until another child leaves some. Then they die. */
static void limit_leftovers(pid_t group)
{
	static pid_t last;

	if (kill(-group, 0))
		return;
	/* If a process has that number again, the group is no longer ours to kill. */
	if (last && getpgid(last) < 0)
		kill(-last, SIGKILL);
	last = group;
}

/* Returns the child's wait status, or 0 with @by_force. Call this even after a failed start. */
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
		reap_later(child->pid);
	} else if (child->pid > 0) {
		waitpid(child->pid, &status, 0);
		limit_leftovers(child->pid);
	}
	close(child->output);
	close(child->errors);
	close(child->end);
	*child = (struct child){ 0, -1, -1, -1 };

	return status;
}

/* SIGPIPE is reset, since systemd's services ignore it and a pipeline might then never end. */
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

/* Returns whether the program succeeded. Without @output, it prints to our standard output. */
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
	/* Look beside this program first. A user's PATH lacks the last two folders. */
	g_autofree char *list = g_strdup_printf("%s/../sbin:%s:/usr/local/sbin:/usr/sbin", folder,
						getenv("PATH") ?: "/usr/bin");
	g_auto(GStrv) folders = g_strsplit(list, ":", 0);

	for (int i = 0; folders[i]; i++) {
		const char *place = *folders[i] ? folders[i] : ".";
		g_autofree char *path = g_build_filename(place, name, NULL);

		if (!access(path, F_OK))
			return g_steal_pointer(&path);
	}
	fail("%s is not installed. It comes with the drivers:\n"
	     "install the package t6963c-dkms, or run \"sudo make install\" in the source", name);

	return NULL;
}
