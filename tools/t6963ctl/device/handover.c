// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking a panel from the console, and giving it back however this process ends.
 *
 * Hand-overs may overlap. The first notes how things were, later ones copy its notes,
 * and the last to end puts things back. The terminal has a note of its own, since not
 * everyone who may use the panel may use that.
 */

#include <err.h>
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
#include <sys/syscall.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "handover.h"
#include "note.h"

/* How long a program has to end by itself, once this one has been killed */
#define GRACE_MS		5000

struct saved_panel {
	unsigned int depth;
	bool blanked;
};

struct saved_terminal {
	int vt;
	bool on_panel;			/* the panel showed it */
	int display_mode, keyboard_mode;
	struct vt_mode switching;
	struct termios line;
};

struct handover {
	int fb;
	struct fb_var_screeninfo mode;
	struct saved_panel panel;
	int tty;			/* or -1, if the terminal is left alone */
	struct saved_terminal terminal;
	pid_t keeper;
	int lifeline;			/* a pipe to the keeper */
};

static int active_vt(void)
{
	const char *name = sysfs_read("/sys/class/tty", "tty0", "active");

	return name ? atoi(name + strlen("tty")) : 0;
}

static bool is_mapped_to(const struct panel *panel, int fb, int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	return !ioctl(fb, FBIOGET_CON2FBMAP, &map) &&
	       (int)map.framebuffer == atoi(panel->fb + strlen("fb"));
}

/* Whether hide_console() has set this. */
static bool is_ours(const struct vt_mode *switching)
{
	return switching->mode == VT_PROCESS && switching->relsig == SIGRELEASE &&
	       !switching->acqsig;
}

static bool read_terminal(int tty, struct saved_terminal *saved)
{
	return !ioctl(tty, KDGETMODE, &saved->display_mode) &&
	       !ioctl(tty, KDGKBMODE, &saved->keyboard_mode) &&
	       !ioctl(tty, VT_GETMODE, &saved->switching) && !tcgetattr(tty, &saved->line);
}

/* Returns whether the terminal is this hand-over's to put back. */
static bool save_terminal(const struct panel *panel, struct handover *handover, bool for_program)
{
	struct saved_terminal *saved = &handover->terminal;
	bool noted = note_read(handover->fb, NOTE_TERMINAL, saved, sizeof(*saved));
	char path[32];
	bool mapped;

	if (!noted)
		saved->vt = active_vt();
	snprintf(path, sizeof(path), "/dev/tty%d", saved->vt);
	handover->tty = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (handover->tty < 0)
		return false;
	if (noted)
		return saved->on_panel || for_program;
	if (!read_terminal(handover->tty, saved))
		return false;

	mapped = is_mapped_to(panel, handover->fb, saved->vt);
	if (!is_ours(&saved->switching)) {
		saved->on_panel = mapped && !strcmp(panel_owner(panel).kind, "console");
		/* Even on another display: fbi, say, takes the terminal and may crash. */
		return saved->on_panel || for_program;
	}

	/* Another panel's hand-over has it, or one of this panel's died with its keeper. */
	if (!mapped)
		return false;
	handover->panel.depth = saved->switching.waitv;
	saved->on_panel = true;
	saved->display_mode = KD_TEXT;
	saved->switching = (struct vt_mode){ .mode = VT_AUTO };

	return true;
}

static void save(const struct panel *panel, struct handover *handover, bool for_program)
{
	if (ioctl(handover->fb, FBIOGET_VSCREENINFO, &handover->mode))
		err(1, "/dev/%s", panel->fb);
	handover->panel.depth = handover->mode.bits_per_pixel;
	handover->panel.blanked = panel_owner(panel).blanked;

	if (save_terminal(panel, handover, for_program)) {
		note_hold(handover->fb, NOTE_TERMINAL, &handover->terminal,
			  sizeof(handover->terminal));
	} else if (handover->tty >= 0) {
		close(handover->tty);
		handover->tty = -1;
	}
	note_read(handover->fb, NOTE_PANEL, &handover->panel, sizeof(handover->panel));
	note_hold(handover->fb, NOTE_PANEL, &handover->panel, sizeof(handover->panel));
}

/* For every virtual terminal, since each would bring its own depth back. */
static int set_depth(const struct handover *handover, unsigned int depth)
{
	struct fb_var_screeninfo mode = handover->mode;

	mode.bits_per_pixel = depth;
	mode.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL | FB_ACTIVATE_FORCE;

	return ioctl(handover->fb, FBIOPUT_VSCREENINFO, &mode);
}

static bool hide_console(const struct handover *handover)
{
	/* Linux only stores waitv, so the depth outlasts even the keeper there. */
	struct vt_mode ours = {
		.mode = VT_PROCESS, .relsig = SIGRELEASE, .waitv = handover->panel.depth,
	};

	if (!handover->terminal.on_panel || ioctl(handover->tty, KDSETMODE, KD_GRAPHICS))
		return false;

	/* Nothing can switch from a graphics terminal that has no manager, and Xorg would hang. */
	if (handover->terminal.switching.mode == VT_AUTO)
		ioctl(handover->tty, VT_SETMODE, &ours);

	return true;
}

static void take_panel(const struct panel *panel, const struct handover *handover)
{
	framebuffer_wake(panel);
	if (set_depth(handover, 32))
		err(1, "cannot set /dev/%s to 32 bpp", panel->fb);

	if (hide_console(handover)) {
		struct image *clear = image_new(panel->width, panel->height, panel->clear);

		framebuffer_write(panel, clear);
		free(clear);
	} else if (!strcmp(panel_owner(panel).kind, "console")) {
		warnx("warning: the console will draw over the program. "
		      "Use sudo, or run this on it.");
	}
}

/* A server that was killed leaves its own terminal in front, in graphics mode. */
static void leave_dead_terminal(int vt)
{
	int mode, tty = open("/dev/tty0", O_RDWR | O_NOCTTY);

	if (active_vt() != vt && !ioctl(tty, KDGETMODE, &mode) && mode == KD_GRAPHICS &&
	    !ioctl(tty, VT_ACTIVATE, vt))
		ioctl(tty, VT_WAITACTIVE, vt);
	close(tty);
}

static void restore_terminal(int tty, const struct saved_terminal *saved)
{
	struct vt_mode switching;

	if (saved->on_panel) {
		leave_dead_terminal(saved->vt);
		/* A switch that meets a dead manager sets text mode without unblanking. */
		ioctl(tty, KDSETMODE, KD_GRAPHICS);
	} else if (!ioctl(tty, VT_GETMODE, &switching) && is_ours(&switching)) {
		/* Another panel's hand-over has taken it since. */
		return;
	}

	/* Any other mode would make this process the terminal's manager. */
	if (saved->switching.mode == VT_AUTO)
		ioctl(tty, VT_SETMODE, &saved->switching);
	ioctl(tty, KDSKBMODE, saved->keyboard_mode);
	ioctl(tty, KDSETMODE, saved->display_mode);
	tcsetattr(tty, TCSANOW, &saved->line);
}

static void restore_panel(const struct panel *panel, const struct handover *handover)
{
	bool blanked = handover->panel.blanked;

	if (set_depth(handover, handover->panel.depth))
		warn("cannot bring back the depth of /dev/%s", panel->fb);
	if (panel_owner(panel).blanked != blanked)
		ioctl(handover->fb, FBIOBLANK, blanked ? FB_BLANK_NORMAL : FB_BLANK_UNBLANK);
	fsync(handover->fb);
}

static void restore(const struct panel *panel, const struct handover *handover)
{
	notes_lock(handover->fb);
	if (handover->tty >= 0 && note_drop(handover->fb, NOTE_TERMINAL))
		restore_terminal(handover->tty, &handover->terminal);
	if (note_drop(handover->fb, NOTE_PANEL))
		restore_panel(panel, handover);
	notes_unlock(handover->fb);
}

/* The program must not go on drawing once the console is back. */
static void wait_or_kill(int pidfd)
{
	struct pollfd end = { .fd = pidfd, .events = POLLIN };

	if (!poll(&end, 1, GRACE_MS) && !syscall(SYS_pidfd_send_signal, pidfd, SIGKILL, NULL, 0))
		poll(&end, 1, GRACE_MS);
}

/*
 * A process that restores everything once the lifeline is closed, which happens even
 * if this one is killed. It stays in the session, for the right to the terminal.
 * All that it is sent is the program's pid.
 */
static pid_t start_keeper(const struct panel *panel, struct handover *handover)
{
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
		handover->lifeline = ends[1];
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
		wait_or_kill(program);
	restore(panel, handover);
	_exit(0);
}

static struct handover *begin(const struct panel *panel, bool for_program)
{
	struct handover *handover = allocate(sizeof(*handover));
	struct owner owner;

	handover->fb = framebuffer_open(panel, O_RDWR);
	notes_lock(handover->fb);
	owner = panel_owner(panel);
	if (!strcmp(owner.kind, "drm") || !owner.blanked)
		framebuffer_require_visible(panel);
	if (panel_failed(panel))
		errx(1, "the panel is not responding: %s", panel_text(panel, "fault"));

	save(panel, handover, for_program);
	handover->keeper = start_keeper(panel, handover);
	take_panel(panel, handover);
	notes_unlock(handover->fb);

	return handover;
}

struct handover *handover_begin(const struct panel *panel)
{
	return begin(panel, false);
}

struct handover *handover_begin_for_program(const struct panel *panel)
{
	return begin(panel, true);
}

void handover_allow_switch(const struct handover *handover)
{
	ioctl(handover->tty, VT_RELDISP, 1);
}

bool handover_register_program(const struct handover *handover)
{
	pid_t pid = getpid();

	return write(handover->lifeline, &pid, sizeof(pid)) == sizeof(pid);
}

void handover_end(struct handover *handover)
{
	close(handover->lifeline);
	waitpid(handover->keeper, NULL, 0);
	close(handover->fb);
	if (handover->tty >= 0)
		close(handover->tty);
	free(handover);
}
