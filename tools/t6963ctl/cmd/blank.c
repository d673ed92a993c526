// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl blank: the display and its backlight together.
 */

#include "../cli/options.h"

static int set_blank(char **arguments)
{
	bool on = !strcasecmp(*arguments, "on");
	struct panel panel;

	if (!on && strcasecmp(*arguments, "off"))
		cli_misuse("blank is given %s, but takes on or off", *arguments);

	panel = chosen_panel(true);
	or_exit(panel_open(&panel) && (on ? panel_set_blank(&panel, true) : panel_wake(&panel)));
	if (!panel.is_character)
		or_exit(framebuffer_wait(&panel) &&
			(!panel_shows(&panel, "drm") || panel_check_visible(&panel)));

	return 0;
}

DEFINE_VERB(blank) = {
	.name = "blank",
	.usage = "on | off",
	.summary = "switch the display and its backlight off, or on again",
	.help = "Switch the display and its backlight off, or on again. What goes on is not\n"
		"stopped, and does not wake the panel.\n"
		"\n"
		"  on   make the panel dark\n"
		"  off  bring the picture and the light back\n",
	.options = { panel_options },
	.min_arguments = 1,
	.max_arguments = 1,
	.needs = "on or off",
	.run = set_blank,
};
