// SPDX-License-Identifier: GPL-2.0-only
/*
 * Opening a panel's nodes in /dev, and saying why the glass does not follow them.
 */

#include "panel.h"

static int open_node(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		fail_to_open(path, "video");

	return fd;
}

/* @pattern is as for panel_child(). Returns -1 on failure. */
int panel_open_child(const struct panel *panel, const char *pattern, int flags)
{
	g_autofree char *folder = panel_child(panel, pattern), *path = NULL;

	if (!folder) {
		fail("%s has gone", panel->name);
		return -1;
	}
	path = g_strconcat(strstr(folder, "/drm/") ? "/dev/dri/" : "/dev/", basename(folder), NULL);

	return open_node(path, flags);
}

/* The /dev/lcdN of a T6963C's text layer, or -1. */
int panel_open_text(const struct panel *panel)
{
	return panel->is_character ? -1 : panel_open_child(panel, "misc/lcd*", O_WRONLY);
}

/* Finds the panel anew by name, since its node changes if panels are bound in another order. */
bool panel_open(struct panel *panel)
{
	g_autoptr(GArray) found = panel_find(panel->name, panel->is_character);

	if (!found->len)
		return fail("%s has gone", panel->name);

	*panel = g_array_index(found, struct panel, 0);
	panel->fd = open_node(panel->node, panel->is_character ? O_WRONLY : O_RDWR);

	return panel->fd >= 0;
}

/* Whether the driver has been unbound since the node was opened. */
bool panel_has_gone(const struct panel *panel)
{
	struct stat info;

	return !fstat(panel->fd, &info) && !info.st_nlink;
}

/* Turns the @result of a system call that waits for the glass into success or a failure(). */
bool panel_check_result(const struct panel *panel, int result)
{
	if (result >= 0)
		return true;
	if (errno == ENODEV)
		return fail("%s has gone", panel->name);
	if (errno != EIO)
		return fail_with_errno(panel->node);

	return fail("%s: the panel is not responding: %s", panel->node, panel_text(panel, "fault"));
}

/* Whether the glass shows the framebuffer, or will once a message of ours has ended. */
bool panel_check_visible(const struct panel *panel)
{
	struct owner owner = panel_owner(panel);

	if (!strcmp(owner.kind, "drm") && strcmp(owner.program, program_invocation_short_name))
		return fail("%s is not visible: %s (pid %d) has the panel through DRM%s.\n"
			    "End that program. If it is a desktop: sudo t6963ctl desktop off",
			    panel->node, owner.program, owner.pid,
			    owner.blanked ? ", and has switched it off" : "");
	if (!strcmp(owner.kind, "text"))
		return fail("%s is not visible: the text layer's attributes replace it. Try:\n"
			    "  printf '\\033[LMor;' >/dev/t6963c/text", panel->node);

	return true;
}

/* Writes to a KS0072 in one piece, so that the driver sends only the characters that differ. */
bool panel_print(const struct panel *panel, int fd, const char *text)
{
	return panel_check_result(panel, write(fd, text, strlen(text))) &&
	       panel_check_result(panel, fsync(fd));
}
