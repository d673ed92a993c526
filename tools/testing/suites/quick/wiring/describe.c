// SPDX-License-Identifier: GPL-2.0-only
/*
 * describe wiring|contrast|sheet|page|nets
 *
 * Print what setup would for each display on standard input, and then a form feed. A display is
 * a line: OVERLAY [unknown] [buffers|direct] [PARAMETER[=VALUE]...]. "unknown" is for a module
 * that is not in the table. "nets" is the wiring's data, with tabs between the fields.
 */

#include "wiring/wiring.h"

static char *list_nets(const struct wiring *wiring)
{
	GString *text = g_string_new("");

	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		g_string_append_printf(text, "wire\t%s\t%s\n", wire->name,
				       wiring_part_in(wiring, wire) ? "" : wire->to ?: "");
	for (const struct part *part = wiring->parts; part->type; part++) {
		g_string_append_printf(text, "part\t%s", part->type);
		for (const struct leg *leg = part->legs; leg->net; leg++)
			g_string_append_printf(text, "\t%s=%s", leg->name, leg->net);
		g_string_append_c(text, '\n');
	}

	return g_string_free(text, false);
}

static char *describe(const char *what, char **words)
{
	struct overlay overlay;
	struct wiring wiring;
	bool unknown = false;

	if (!*words || !overlay_init(&overlay, *words))
		errx(2, "name one of the overlays");

	while (*++words) {
		char *value = *words, *name = strsep(&value, "=");

		if (g_str_equal(name, "unknown"))
			unknown = true;
		else if (g_str_equal(name, "buffers") || g_str_equal(name, "direct"))
			overlay.buffers = *name == 'b' ? BUFFERS_WANTED : BUFFERS_NEEDLESS;
		else if (overlay_parameter(&overlay, name))
			overlay_put(&overlay, name, value ?: "on");
		else if (*name)
			errx(2, "no parameter is called %s", name);
	}

	wiring = wiring_of(&overlay, unknown ? NULL : module_of(&overlay));
	if (g_str_equal(what, "contrast"))
		return advice_blank_glass(&wiring);
	if (g_str_equal(what, "sheet") || g_str_equal(what, "page"))
		return sheet_draw(&wiring, g_str_equal(what, "page"));

	return g_str_equal(what, "nets") ? list_nets(&wiring) : advice_all(&wiring);
}

int main(int argc, char **argv)
{
	char line[512];

	while (argc == 2 && fgets(line, sizeof(line), stdin)) {
		g_auto(GStrv) words = g_strsplit(g_strstrip(line), " ", 0);
		g_autofree char *text = describe(argv[1], words);

		printf("%s\f", text);
	}

	return argc != 2;
}
