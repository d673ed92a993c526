// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hiding the console by putting its terminal into graphics mode.
 *
 * The depth to go back to is stored in the terminal's vt_mode.waitv, which Linux keeps but never
 * uses. Our notes are locks, and vanish if a verb and its keeper are both killed; waitv stays.
 * If "run" has raised the panel from 1 bpp to 32 and both are killed, the next verb finds 1
 * there, and sets that depth again.
 */

#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "terminal.h"

int terminal_in_front(void)
{
	const char *name = sysfs_read("/sys/class/tty", "tty0", "active");

	return name ? atoi(name + strlen("tty")) : 0;
}

bool terminal_is_virtual(int fd)
{
	return g_regex_match_simple("^/dev/tty[0-9]", ttyname(fd) ?: "", 0, 0);
}

int terminal_open(int vt)
{
	g_autofree char *path = g_strdup_printf("/dev/tty%d", vt);

	return open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
}

static bool is_mapped_to(const struct panel *panel, int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	return !ioctl(panel->fd, FBIOGET_CON2FBMAP, &map) &&
	       (int)map.framebuffer == atoi(panel->node + strlen("/dev/fb"));
}

/* Whether terminal_hide() has set this mode. */
static bool is_ours(const struct vt_mode *switching)
{
	return switching->mode == VT_PROCESS && switching->relsig == SIGRELEASE &&
	       switching->acqsig == SIGACQUIRE;
}

/* Saves the state of the terminal @saved->vt. Returns false if it has to be left alone. */
bool terminal_save(int tty, const struct panel *panel, struct terminal_state *saved)
{
	if (ioctl(tty, KDGETMODE, &saved->display_mode) ||
	    ioctl(tty, KDGKBMODE, &saved->keyboard_mode) ||
	    ioctl(tty, VT_GETMODE, &saved->switching) || tcgetattr(tty, &saved->line))
		return false;

	saved->on_panel = is_mapped_to(panel, saved->vt);
	if (!is_ours(&saved->switching)) {
		/* While a message covers the panel, sysfs does not name the console as owner. */
		saved->on_panel &= saved->display_mode == KD_TEXT &&
				   !panel_shows(panel, "framebuffer");
		return true;
	}

	/* Another panel's verb has the terminal, or ours was killed along with its keeper. */
	if (saved->on_panel && saved->switching.waitv)
		framebuffer_set_depth(panel, saved->switching.waitv);
	saved->display_mode = KD_TEXT;
	saved->switching = (struct vt_mode){ .mode = VT_AUTO };

	return saved->on_panel;
}

/* The caller then gets SIGRELEASE and SIGACQUIRE. @depth is the one to go back to, or 0. */
bool terminal_hide(int tty, const struct terminal_state *saved, unsigned int depth)
{
	struct vt_mode ours = {
		.mode = VT_PROCESS, .relsig = SIGRELEASE, .acqsig = SIGACQUIRE, .waitv = depth,
	};
	struct vt_mode set;

	if (!saved->on_panel || ioctl(tty, KDSETMODE, KD_GRAPHICS))
		return false;

	/* Without a manager nothing can switch from a graphics terminal, and Xorg would hang. */
	if (!ioctl(tty, VT_GETMODE, &set) && (set.mode == VT_AUTO || is_ours(&set)))
		ioctl(tty, VT_SETMODE, &ours);

	return true;
}

/* Switch back to @vt if a killed server has left its own terminal in front, in graphics mode. */
void terminal_leave_dead(int vt)
{
	int mode, tty = terminal_open(0);

	if (terminal_in_front() != vt && !ioctl(tty, KDGETMODE, &mode) && mode == KD_GRAPHICS &&
	    !ioctl(tty, VT_ACTIVATE, vt))
		ioctl(tty, VT_WAITACTIVE, vt);
	close(tty);
}

void terminal_restore(int tty, const struct terminal_state *saved)
{
	struct vt_mode switching;

	if (saved->on_panel) {
		terminal_leave_dead(saved->vt);
		/* A switch past a dead manager leaves text mode blanked. So set it anew. */
		ioctl(tty, KDSETMODE, KD_GRAPHICS);
	} else if (!ioctl(tty, VT_GETMODE, &switching) && is_ours(&switching)) {
		/* Another panel's verb has taken the terminal since. */
		return;
	}

	/* Any other mode would make this process the terminal's manager. */
	if (saved->switching.mode == VT_AUTO)
		ioctl(tty, VT_SETMODE, &saved->switching);
	ioctl(tty, KDSKBMODE, saved->keyboard_mode);
	ioctl(tty, KDSETMODE, saved->display_mode);
	tcsetattr(tty, TCSANOW, &saved->line);
}
