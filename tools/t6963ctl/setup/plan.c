// SPDX-License-Identifier: GPL-2.0-only
/*
 * The displays that setup starts from, and the files that it ends in.
 */

#include "setup.h"

static struct config *require(struct config *config)
{
	if (config && config->failure)
		errx(1, "%s", config->failure);

	for (unsigned int i = 0; config && config->alone && i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];

		if (g_str_has_prefix(line->text, "include "))
			warnx("warning: \"%s\" is not followed. See that it has no display, and "
			      "leaves the pins free", line->text);
	}

	return config;
}

struct plan plan_read(const char *path)
{
	struct plan plan = { .moves = g_string_new("") };

	plan.config = require(config_read(path, pins_reach_beyond_header()));
	plan.origin = require(config_read_origin(plan.config));
	plan.source = plan.origin && plan.origin->displays.count ? plan.origin : plan.config;
	plan.displays = plan.source->displays;

	return plan;
}

int plan_display(struct plan *plan, const struct overlay *overlay)
{
	int index = displays_find(&plan->displays, overlay);

	if (index >= 0)
		return index;
	if (plan->config->own_overlay && !strcmp(overlay->name, "t6963c") &&
	    !overlay_number(overlay, "id"))
		errx(1, "the panel has an overlay of its own, which setup cannot change: %s\n"
		     "To check its picture: t6963ctl pattern", plan->config->own_overlay);

	plan->displays.overlays[plan->displays.count] = *overlay;

	return plan->displays.count++;
}

bool plan_write(const struct plan *plan)
{
	int changed = plan->origin ? config_write(plan->origin, &plan->displays) : 0;

	return changed + config_write(plan->config, &plan->displays);
}

static char *describe(const struct overlay *overlay, enum chip chip)
{
	struct wiring wiring = wiring_of(overlay, module_of(overlay), chip);

	return advice_all(&wiring);
}

char *plan_wiring(const struct plan *plan, int index)
{
	g_autofree char *wires = describe(&plan->displays.overlays[index], plan->chip);

	return g_strconcat(plan->moves->str, plan->moves->len ? "\n" : "", wires, NULL);
}

/* Beside config.txt, any computer can read it from the card. An old one must not outlast it. */
bool plan_save_sheet(const struct plan *plan, int index, bool is_wanted, bool has_changed)
{
	const struct overlay *overlay = &plan->displays.overlays[index];
	const struct config_file *file = plan->config->files->pdata[0];
	struct wiring wiring = wiring_of(overlay, module_of(overlay), plan->chip);
	g_autofree char *folder = g_path_get_dirname(file->path), *device = overlay_device(overlay);
	g_autofree char *usual = g_strdup_printf("%s/%s-wiring.html", folder, device), *page = NULL;
	const char *path = plan->sheet ?: usual;
	FILE *sheet;

	if (has_changed && !unlink(usual))
		is_wanted = true;
	if (!is_wanted && !plan->sheet)
		return false;

	page = sheet_draw(&wiring, !g_str_has_suffix(path, ".svg"));
	sheet = fopen(path, "w");
	if (!sheet || fputs(page, sheet) < 0 || fclose(sheet))
		err(1, "cannot save the sheet as %s", path);
	printf("The sheet with the parts, the picture and the warnings is\n  %s\n"
	       "Open it in a browser on another computer, or print it.\n", path);

	return true;
}

void plan_finish(const struct plan *plan, int index, bool wants_sheet)
{
	const struct displays *before = &plan->source->displays;
	int old = displays_find(before, &plan->displays.overlays[index]);
	g_autofree char *wires = describe(&plan->displays.overlays[index], plan->chip);
	g_autofree char *old_wires = NULL;
	bool has_changed = plan_write(plan), is_same;

	if (old >= 0 && !plan->source->mistakes->len)
		old_wires = describe(&before->overlays[old], plan->chip);
	is_same = !g_strcmp0(wires, old_wires);

	if (!plan_save_sheet(plan, index, wants_sheet, !is_same) && !is_same)
		puts("For all this on a page to print, give --sheet FILE.");
	if (!has_changed)
		puts("config.txt has these lines already.");
	else if (is_same)
		puts("The wiring is as it was. Reboot.\n" RUN_AGAIN);
	else
		puts("Power the Pi off, wire the module, and start the Pi.\n" RUN_AGAIN);
}

void plan_free(struct plan *plan)
{
	config_free(plan->config);
	if (plan->origin)
		config_free(plan->origin);
	g_string_free(plan->moves, true);
}
