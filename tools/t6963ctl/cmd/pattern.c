// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl pattern: the test card.
 */

#include "../cli/options.h"
#include "../setup/test-pattern.h"

static int pattern(char **arguments)
{
	struct panel panel = chosen_panel();

	(void)arguments;
	framebuffer_wake(&panel);
	test_card_show(&panel);
	framebuffer_warn_of_console(&panel);

	return 0;
}

DEFINE_VERB(pattern) = {
	.name = "pattern",
	.summary = "show a test card for the size, font strap, data lines and RAM",
	.help = "Show a test card for the size, font strap, data lines and RAM.\n"
		"For how to read it: man t6963ctl\n",
	.options = { panel_options },
	.run = pattern,
};
