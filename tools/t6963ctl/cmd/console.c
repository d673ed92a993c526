// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl console: another name for t6963c-console.
 */

#include "../cli/cli.h"

DEFINE_VERB(console) = {
	.name = "console",
	.usage = "on [PANEL] | off | auto",
	.summary = "keep the Linux console on a panel, or off it",
	.help = "Keep the Linux console on a panel, or off it, at every boot. This needs sudo.\n"
		"\n"
		"  on [PANEL]  move it to the panel; PANEL is a folder in /dev, such as t6963c-1\n"
		"  off         move it to another display, and clear the panel\n"
		"  auto        leave the choice to the kernel, from the next boot\n",
	.min_arguments = 1,
	.max_arguments = 2,
	.needs = "on, off or auto",
	.run = cli_run_script,
};
