// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing a panel, and a config.txt.
 */

#include "options.h"

const char *chosen_device, *chosen_config;

const struct cli_option panel_options[] = {
	{ "device", 'd', "PANEL", .text = &chosen_device,
	  .help = "which of several: /dev/fb1, fb1 or its name in status" },
	{ }
};

const struct cli_option config_options[] = {
	{ "config", 'c', "FILE", .text = &chosen_config,
	  .help = "use this file alone, in place of the Pi's config.txt" },
	{ }
};

static noreturn void list_and_exit(const GArray *panels)
{
	for (unsigned int i = 0; i < panels->len; i++) {
		const struct panel *panel = &g_array_index(panels, struct panel, i);

		fprintf(stderr, "  %s (%s, %ux%u)\n", panel->node, panel->name, panel->width,
			panel->height);
	}
	exit(1);
}

/* The panel that --device names, or else all; exits if none. KS0072s count if no T6963C does. */
GArray *chosen_panels(bool may_be_character)
{
	g_autoptr(GArray) panels = NULL;

	for (int is_character = 0; is_character <= may_be_character; is_character++) {
		panels = panel_find(chosen_device, is_character);
		if (panels->len)
			return g_steal_pointer(&panels);
		g_array_unref(panels);
	}

	panels = panel_find(NULL, false);
	if (!panels->len)
		errx(1, "no panel found%s", panel_explain_absence());
	warnx("%s is no T6963C panel. These are:", chosen_device);
	list_and_exit(panels);
}

struct panel chosen_panel(bool may_be_character)
{
	g_autoptr(GArray) panels = chosen_panels(may_be_character);

	if (panels->len == 1)
		return g_array_index(panels, struct panel, 0);

	warnx("there are several panels. Choose one with --device:");
	list_and_exit(panels);
}
