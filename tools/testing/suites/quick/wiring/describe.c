// SPDX-License-Identifier: GPL-2.0-only
/*
 * describe wiring|contrast|sheet OVERLAY [unknown] [buffers|direct] [PARAMETER[=VALUE]...]
 *
 * Print what setup would. "unknown" is for a module that is not in the table.
 */

#include <err.h>
#include <glib.h>
#include <stdio.h>

#include "wiring/wiring.h"

int main(int argc, char **argv)
{
	g_autofree char *text = NULL;
	enum chip chip = CHIP_NOT_ASKED;
	struct wiring wiring;
	struct overlay overlay;
	bool unknown = false;

	if (argc < 3 || !overlay_init(&overlay, argv[2]))
		errx(2, "name one of the overlays");

	for (int i = 3; i < argc; i++) {
		const char *name = strsep(&argv[i], "=");

		if (g_str_equal(name, "unknown"))
			unknown = true;
		else if (g_str_equal(name, "buffers") || g_str_equal(name, "direct"))
			chip = *name == 'b' ? CHIP_RA6963 : CHIP_T6963C;
		else if (overlay_parameter(&overlay, name))
			overlay_put(&overlay, name, argv[i] ?: "on");
		else
			errx(2, "no parameter is called %s", name);
	}

	wiring = wiring_of(&overlay, unknown ? NULL : module_of(&overlay), chip);
	if (g_str_equal(argv[1], "contrast"))
		text = advice_blank_glass(&wiring);
	else if (g_str_equal(argv[1], "sheet"))
		text = sheet_draw(&wiring, false);
	else
		text = advice_all(&wiring);
	fputs(text, stdout);

	return 0;
}
