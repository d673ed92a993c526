// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl light: the backlight.
 */

#include "../cli/options.h"

static int level_in(const char *word)
{
	char *rest;
	long level = strtol(word, &rest, 10);

	if (!strcasecmp(word, "on") || !strcasecmp(word, "off"))
		return strcasecmp(word, "on") ? 0 : 100;
	if (!g_ascii_isdigit(*word) || rest[*rest == '%'] || level > 100)
		cli_misuse("light is given %s, but takes on, off, or 0 to 100", word);

	return level;
}

static int set_light(char **arguments)
{
	int level = *arguments ? level_in(*arguments) : NO_LIGHT;
	struct panel panel = chosen_panel(true);

	if (!*arguments && panel_light(&panel) != NO_LIGHT) {
		printf("%d\n", panel_light(&panel));
		return 0;
	}

	or_exit((!panel.is_character || panel_open(&panel)) && panel_set_light(&panel, level));
	if (level % 100 && !panel_can_dim(&panel))
		warnx("note: this light can only be switched, so it is fully on");
	if (level && !panel.is_character && panel_owner(&panel).blanked)
		warnx("note: the panel stays dark until: t6963ctl blank off");

	return 0;
}

DEFINE_VERB(light) = {
	.name = "light",
	.usage = "[PERCENT | on | off]",
	.summary = "set the backlight, or print its level",
	.help = "Set the backlight to a level from 0 to 100. With no argument, print the level.\n"
		"\n"
		"  on   the same as 100\n"
		"  off  the same as 0; the picture stays\n",
	.options = { panel_options },
	.max_arguments = 1,
	.run = set_light,
};
