// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing how text looks.
 */

#include "options.h"

#define MAX_HEIGHT	2048

static struct lettering lettering;

static void take_font(const char *name)
{
	const char *last = strrchr(name, ' ');

	if (cli_is_number(last ? last + 1 : name))
		cli_misuse("--font is %s, but a size is given with --height", name);
	lettering.font = name;
}

static void take_height(const char *dots)
{
	int height = cli_is_number(dots) && strlen(dots) <= 4 ? atoi(dots) : 0;

	if (height < CELL_HEIGHT || height > MAX_HEIGHT)
		cli_misuse("--height is %s, but must be from %d to %d",
			   dots, CELL_HEIGHT, MAX_HEIGHT);
	lettering.height = height;
}

static void take_align(const char *side)
{
	if (!strcasecmp(side, "left"))
		lettering.align = ALIGN_LEFT;
	else if (!strcasecmp(side, "right"))
		lettering.align = ALIGN_RIGHT;
	else if (!strcasecmp(side, "centre") || !strcasecmp(side, "center"))
		lettering.align = ALIGN_CENTRE;
	else
		cli_misuse("--align is %s, but must be left, centre or right", side);
}

const struct cli_option text_options[] = {
	{ "font", .value = "NAME", .take = take_font,
	  .help = "such as \"Serif Bold\", or 6x8 (default Sans)" },
	{ "height", .value = "DOTS", .take = take_height,
	  .help = "of a line (default: as large as fits)" },
	{ "align", 'a', "left|centre|right", .take = take_align,
	  .help = "where the lines go" },
	{ "invert", 'i', .flag = &lettering.invert, .help = "clear letters on a driven ground" },
	{ }
};

struct lettering chosen_lettering(const struct panel *panel)
{
	if (panel->is_character && (lettering.font || lettering.height || lettering.invert))
		warnx("note: --font, --height and --invert do nothing on a KS0072");

	return lettering;
}
