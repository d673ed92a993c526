// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing how a picture becomes dots.
 */

#include "options.h"

struct style chosen_style = GUESSED_STYLE;

static void take_background(const char *colour)
{
	if (strcmp(colour, "black") && strcmp(colour, "white"))
		cli_misuse("--background is %s, but must be black or white", colour);
	chosen_style.background = strcmp(colour, "black") ? WHITE : BLACK;
}

static void take_scale(const char *name)
{
	static const char * const names[] = {
		[SCALE_FIT] = "fit", [SCALE_FILL] = "fill", [SCALE_WHOLE] = "whole",
		[SCALE_NONE] = "none", NULL
	};

	for (chosen_style.scale = 0; names[chosen_style.scale]; chosen_style.scale++)
		if (!strcasecmp(name, names[chosen_style.scale]))
			return;
	cli_misuse("--scale is %s, but must be fit, fill, whole or none", name);
}

static void set_shading(int shading)
{
	if (chosen_style.shading != UNSET && chosen_style.shading != shading)
		cli_misuse("give either --dither or --threshold");
	chosen_style.shading = shading;
}

static void take_dither(const char *none)
{
	(void)none;
	set_shading(SHADING_DITHER);
}

static void take_threshold(const char *level)
{
	set_shading(SHADING_THRESHOLD);
	if (!level)
		return;

	chosen_style.level = cli_is_number(level) && strlen(level) <= 3 ? atoi(level) : 0;
	if (chosen_style.level < 1 || chosen_style.level > WHITE)
		cli_misuse("--threshold is %s, but must be 1 to 255", level);
}

const struct cli_option picture_options[] = {
	{ "background", 'b', "black|white", .take = take_background,
	  .help = "the colour of margins, and behind transparency" },
	{ "scale", 's', "fit|fill|whole|none", .take = take_scale,
	  .help = "show all, cover the glass, use a whole factor, or 1:1" },
	{ "dither", .take = take_dither, .help = "render shades as patterns of dots" },
	{ "threshold", 't', "LEVEL", .optional = true, .take = take_threshold,
	  .help = "make shades black, or white from LEVEL (1 to 255) up" },
	{ }
};

struct decoding chosen_decoding(const char *path, const struct output *output)
{
	const struct panel *panel = &output->sink.panel;

	return decoding_for(path, chosen_style, (struct size){ panel->width, panel->height },
			    panel->clear);
}
