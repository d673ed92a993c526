// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lending the panel to a program that expects an ordinary framebuffer.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "panel.h"

#define EXIT_CANNOT_RUN		126
#define EXIT_NOT_FOUND		127

/* The kernel's request to let go of the virtual terminal */
#define SIGRELEASE		SIGRTMIN

/* How long a program has to end by itself, once this one has been killed */
#define GRACE_MS		5000

/* How things were. */
struct loan {
	int fb;
	struct fb_var_screeninfo mode;
	bool blanked;

	int tty;			/* the visible virtual terminal, or -1 */
	int vt;				/* its number */
	int display_mode, keyboard_mode;
	struct vt_mode switching;
	struct termios line;
};

static int active_vt(void)
{
	const char *name = sysfs_read("/sys/class/tty", "tty0", "active");

	return name ? atoi(name + strlen("tty")) : 0;
}

static bool console_is_on(const struct panel *panel, const struct loan *loan)
{
	struct fb_con2fbmap map = { .console = loan->vt };

	return !strcmp(panel_owner(panel).kind, "console") &&
	       !ioctl(loan->fb, FBIOGET_CON2FBMAP, &map) &&
	       (int)map.framebuffer == atoi(panel->fb + strlen("fb"));
}

/* Whatever it shows: a program such as fbi takes it over, and may crash. */
static void remember_terminal(struct loan *loan)
{
	char path[32];

	loan->vt = active_vt();
	snprintf(path, sizeof(path), "/dev/tty%d", loan->vt);
	loan->tty = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (loan->tty >= 0 && (ioctl(loan->tty, KDGETMODE, &loan->display_mode) ||
			       ioctl(loan->tty, KDGKBMODE, &loan->keyboard_mode) ||
			       ioctl(loan->tty, VT_GETMODE, &loan->switching) ||
			       tcgetattr(loan->tty, &loan->line))) {
		close(loan->tty);
		loan->tty = -1;
	}
}

/* For every virtual terminal, since each would bring its own depth back. */
static int set_depth(const struct loan *loan, unsigned int depth)
{
	struct fb_var_screeninfo mode = loan->mode;

	mode.bits_per_pixel = depth;
	mode.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL | FB_ACTIVATE_FORCE;

	return ioctl(loan->fb, FBIOPUT_VSCREENINFO, &mode);
}

static void lend(const struct panel *panel, const struct loan *loan)
{
	struct image *clear;

	framebuffer_wake(panel);
	if (set_depth(loan, 32))
		err(1, "cannot set /dev/%s to 32 bpp", panel->fb);

	if (!console_is_on(panel, loan))
		return;
	if (ioctl(loan->tty, KDSETMODE, KD_GRAPHICS)) {
		warnx("warning: the console will draw over the program. "
		      "Use sudo, or run this on it.");
		return;
	}

	/* Nothing can switch from a graphics terminal that has no manager, and Xorg would hang. */
	if (loan->switching.mode == VT_AUTO)
		ioctl(loan->tty, VT_SETMODE,
		      &(struct vt_mode){ .mode = VT_PROCESS, .relsig = SIGRELEASE });

	clear = image_new(panel->width, panel->height, panel->clear);
	framebuffer_write(panel, clear);
	free(clear);
}

static void restore_terminal(const struct loan *loan)
{
	if (loan->tty < 0)
		return;

	/* Any other mode would make this process the terminal's manager. */
	if (loan->switching.mode == VT_AUTO)
		ioctl(loan->tty, VT_SETMODE, &loan->switching);
	ioctl(loan->tty, KDSKBMODE, loan->keyboard_mode);
	ioctl(loan->tty, KDSETMODE, loan->display_mode);
	tcsetattr(loan->tty, TCSANOW, &loan->line);
}

/* A server that was killed leaves its own terminal in front, in graphics mode. */
static void leave_dead_terminal(const struct loan *loan)
{
	int mode, tty = open("/dev/tty0", O_RDWR | O_NOCTTY);

	if (active_vt() != loan->vt && !ioctl(tty, KDGETMODE, &mode) && mode == KD_GRAPHICS &&
	    !ioctl(tty, VT_ACTIVATE, loan->vt))
		ioctl(tty, VT_WAITACTIVE, loan->vt);
	close(tty);
}

static void restore(const struct panel *panel, const struct loan *loan, bool had_console)
{
	if (had_console) {
		leave_dead_terminal(loan);
		/* A switch that meets a dead manager sets text mode without unblanking. */
		ioctl(loan->tty, KDSETMODE, KD_GRAPHICS);
	}
	restore_terminal(loan);

	if (set_depth(loan, loan->mode.bits_per_pixel))
		warn("cannot bring back the depth of /dev/%s", panel->fb);
	if (panel_owner(panel).blanked != loan->blanked)
		ioctl(loan->fb, FBIOBLANK, loan->blanked ? FB_BLANK_NORMAL : FB_BLANK_UNBLANK);
	fsync(loan->fb);
}

/* It must not draw on after the panel has been taken back. */
static void see_program_end(int pidfd)
{
	struct pollfd end = { .fd = pidfd, .events = POLLIN };

	if (!poll(&end, 1, GRACE_MS) && !syscall(SYS_pidfd_send_signal, pidfd, SIGKILL, NULL, 0))
		poll(&end, 1, GRACE_MS);
}

/*
 * A process that restores everything once @lifeline is closed, which happens even
 * if this one is killed. It stays in the session, for the right to the terminal.
 * All that it is sent is the program's pid.
 */
static pid_t start_keeper(const struct panel *panel, const struct loan *loan, int *lifeline)
{
	bool had_console = console_is_on(panel, loan);
	int ends[2], program = -1;
	sigset_t all;
	pid_t pid;

	if (pipe2(ends, O_CLOEXEC))
		err(1, "pipe");
	pid = fork();
	if (pid < 0)
		err(1, "fork");
	if (pid) {
		close(ends[0]);
		*lifeline = ends[1];
		return pid;
	}

	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, NULL);
	setpgid(0, 0);
	prctl(PR_SET_NAME, "panel-keeper");
	close(ends[1]);
	while (read(ends[0], &pid, sizeof(pid)) > 0)
		program = syscall(SYS_pidfd_open, pid, 0);
	if (program >= 0)
		see_program_end(program);
	restore(panel, loan, had_console);
	_exit(0);
}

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

static pid_t start_program(char **words, const sigset_t *mask, int lifeline)
{
	pid_t pid = fork();

	if (pid < 0)
		err(1, "fork");
	if (pid)
		return pid;

	/* Not SIGKILL, after which xinit would leave its server running. */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	pid = getpid();
	if (write(lifeline, &pid, sizeof(pid)) < 0)
		err(EXIT_CANNOT_RUN, "pipe");
	sigprocmask(SIG_SETMASK, mask, NULL);
	execvp(words[0], words);
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s", words[0]);
}

/* Pass @signals on until the program ends. Returns its wait status. */
static int supervise(const struct loan *loan, pid_t program, const sigset_t *signals)
{
	siginfo_t info;
	int status;

	while (waitpid(program, &status, WNOHANG) != program) {
		if (sigwaitinfo(signals, &info) < 0 || info.si_signo == SIGCHLD)
			continue;

		if (info.si_signo == SIGRELEASE)
			ioctl(loan->tty, VT_RELDISP, 1);
		/* What the terminal sends has reached the program by itself. */
		else if (info.si_code != SI_KERNEL || info.si_signo == SIGHUP)
			kill(program, info.si_signo);
	}

	return status;
}

/* So that a shell sees what it would have seen of the program. */
static int end_like(int status)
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

/* Returns the program's exit status. */
int run_program(const struct panel *panel, char **words)
{
	static const int passed[] = {
		SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGWINCH, SIGCHLD,
	};
	struct loan loan = { .fb = framebuffer_open(panel, O_RDWR) };
	struct owner owner = panel_owner(panel);
	sigset_t signals, mask;
	int lifeline, status;
	pid_t keeper;

	if (!strcmp(owner.kind, "drm") || !owner.blanked)
		framebuffer_require_visible(panel);
	if (panel_failed(panel))
		errx(1, "the panel is not responding: %s", panel_text(panel, "fault"));
	if (ioctl(loan.fb, FBIOGET_VSCREENINFO, &loan.mode))
		err(1, "/dev/%s", panel->fb);
	loan.blanked = owner.blanked;
	remember_terminal(&loan);

	sigemptyset(&signals);
	for (size_t i = 0; i < sizeof(passed) / sizeof(*passed); i++)
		sigaddset(&signals, passed[i]);
	sigaddset(&signals, SIGRELEASE);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, &mask);

	keeper = start_keeper(panel, &loan, &lifeline);
	lend(panel, &loan);
	set_environment(panel);
	status = supervise(&loan, start_program(words, &mask, lifeline), &signals);
	close(lifeline);
	waitpid(keeper, NULL, 0);

	return end_like(status);
}
