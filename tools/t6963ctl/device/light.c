// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight, and blanking. A T6963C's light is a device of the kernel's backlight
 * class, to which the driver links; a KS0072's follows sequences on its node.
 */

#include <linux/fb.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>

#include "panel.h"

#define BACKLIGHT	"supplier:*/supplier/backlight/*"

/* 0 if there is no such attribute, or no light. */
static int64_t read_number(const struct panel *panel, const char *attribute)
{
	g_autofree char *folder = panel_child(panel, BACKLIGHT);

	return folder ? atoi(sysfs_read(folder, "", attribute) ?: "0") : 0;
}

int panel_light(const struct panel *panel)
{
	int64_t most = read_number(panel, "max_brightness");
	int64_t level = read_number(panel, "brightness");
	const char *state = panel_text(panel, "light");

	if (most)
		return MAX((100 * level + most / 2) / most, level > 0);

	return !strcmp(state, "on") ? 100 : !strcmp(state, "off") ? 0 : NO_LIGHT;
}

bool panel_can_dim(const struct panel *panel)
{
	return read_number(panel, "max_brightness") > 1;
}

/* The nearest step, so that what panel_light() gave comes back. Only 0 gives no light. */
bool panel_set_light(const struct panel *panel, int level)
{
	int64_t steps = MAX((level * read_number(panel, "max_brightness") + 50) / 100, level > 0);
	g_autofree char *folder = panel_child(panel, BACKLIGHT);
	g_autofree char *value = g_strdup_printf("%d", (int)steps);

	if (panel_light(panel) == NO_LIGHT)
		return fail("%s has no line for its backlight. "
			    "To add one, which needs a transistor:\n"
			    "  sudo t6963ctl setup --yes %s", panel->name,
			    panel->is_character ? "ks0072 backlight" :
						  "backlight (or backlight-pwm, to dim it)");
	if (!folder)
		return panel_print(panel, panel->fd, level ? "\033[L+" : "\033[L-");
	if (sysfs_write(folder, "", "brightness", value))
		return true;

	return errno == EACCES &&
	       fail("%s/brightness: permission denied: join the group \"video\", or use sudo",
		    basename(folder));
}

/* An inotify descriptor that becomes readable when anyone sets the level. */
int panel_watch_light(const struct panel *panel)
{
	g_autofree char *path = panel_child(panel, BACKLIGHT "/brightness");
	int fd = inotify_init1(IN_CLOEXEC);

	inotify_add_watch(fd, path ?: "", IN_MODIFY);

	return fd;
}

bool panel_set_blank(const struct panel *panel, bool blank)
{
	if (panel->is_character)
		return panel_print(panel, panel->fd, blank ? "\033[Ld\033[L-" : "\033[LD\033[L+");

	return panel_check_result(panel, ioctl(panel->fd, FBIOBLANK,
					       blank ? FB_BLANK_NORMAL : FB_BLANK_UNBLANK));
}

/* Call this before drawing, since a console draws itself anew when it wakes. */
bool panel_wake(const struct panel *panel)
{
	struct owner owner = panel_owner(panel);

	/* While a DRM program has the glass, sysfs does not say if the framebuffer is blanked. */
	if (owner.blanked || owner.pid)
		return panel_set_blank(panel, false);

	return !panel->is_character || panel_print(panel, panel->fd, "\033[LD");
}
