// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl pattern: the test card.
 */

#include "../cli/options.h"
#include "../cards/test-pattern.h"

static int pattern(char **arguments)
{
	struct output *output = chosen_output(false);

	(void)arguments;
	test_card_show(output);

	return cli_close(output);
}

DEFINE_VERB(pattern) = {
	.name = "pattern",
	.summary = "show a test card for the size, font strap, data lines and RAM",
	.help = "Show a test card for the size, font strap, data lines and RAM.\n"
		"For how to read it: man t6963ctl\n",
	.options = { panel_options },
	.run = pattern,
};
