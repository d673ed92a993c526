// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl grab: a screenshot.
 */

#include "../cli/options.h"

static int grab(char **arguments)
{
	enum format format = chosen_format(arguments[0]);
	struct panel panel = chosen_panel(false);
	g_autofree struct image *image = panel_open(&panel) ? framebuffer_read(&panel) : NULL;

	or_exit(image && image_save(image, arguments[0], format));
	if (panel_failed(&panel))
		warnx("warning: the panel has failed, so this is only what it should show");

	return 0;
}

DEFINE_VERB(grab) = {
	.name = "grab",
	.usage = "OUT",
	.summary = "save a screenshot",
	.help = "Save a screenshot. OUT is a .png or .pbm file, or - for standard output.\n",
	.options = { panel_options, format_options },
	.min_arguments = 1,
	.max_arguments = 1,
	.needs = "a file name",
	.run = grab,
};
