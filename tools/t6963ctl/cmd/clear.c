// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl clear: bare glass.
 */

#include "../cli/options.h"

static int clear(char **arguments)
{
	struct output *output = chosen_output(true);
	int layer = panel_open_text(&output->sink.panel);

	(void)arguments;
	dprintf(layer, "\f\033[Lc\033[Lb");
	close(layer);
	output_show_nothing(output);

	return cli_close(output);
}

DEFINE_VERB(clear) = {
	.name = "clear",
	.summary = "clear the glass",
	.help = "Clear the glass of its picture and its text.\n",
	.options = { panel_options },
	.run = clear,
};
