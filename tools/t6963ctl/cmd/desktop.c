// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl desktop: another name for t6963c-desktop.
 */

#include "../cli/cli.h"

DEFINE_VERB(desktop) = {
	.name = "desktop",
	.usage = "on | off | status",
	.summary = "let desktops use the panels, or keep them off",
	.help = "Let desktops use the panels, or keep them off, from the desktop's next start.\n"
		"\n"
		"  on      let a desktop take them as monitors; needs sudo\n"
		"  off     keep desktops off them, which is the default; needs sudo\n"
		"  status  say which is chosen\n",
	.min_arguments = 1,
	.max_arguments = 1,
	.needs = "on, off or status",
	.run = cli_run_script,
};
