// SPDX-License-Identifier: GPL-2.0-only
/*
 * The displays that setup starts from, and the files that it ends in.
 */

#include "setup.h"

static struct config *check_config(struct config *config)
{
	if (config && config->failure)
		errx(1, "%s", config->failure);

	for (unsigned int i = 0; config && config->alone && i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];

		if (g_str_has_prefix(line->text, "include "))
			warnx("warning: \"%s\" is not followed. "
			      "See that it has no display, and leaves the pins free", line->text);
	}

	return config;
}

/* The sheet's path: beside config.txt, where any computer can read the card. For g_free(). */
static char *usual_sheet(const struct plan *plan, const struct overlay *overlay)
{
	const struct config_file *file = plan->config->files->pdata[0];
	g_autofree char *folder = g_path_get_dirname(file->path), *device = overlay_device(overlay);

	return g_strdup_printf("%s/%s-wiring.html", folder, device);
}

/* Version 1.3.0 recorded buffers nowhere but on the sheet. The next write stores them. */
static void migrate_buffers(const struct plan *plan, struct overlay *overlay)
{
	g_autofree char *path = usual_sheet(plan, overlay), *page = text_of_file("%s", path);

	if (!overlay->buffers && strstr(page, ">buffer A: "))
		overlay->buffers = BUFFERS_WANTED;
}

struct plan plan_read(const char *path)
{
	struct plan plan = { .moves = g_string_new("") };

	plan.config = check_config(config_read(path, pins_reach_beyond_header()));
	plan.origin = check_config(config_read_origin(plan.config));
	plan.source = plan.origin && plan.origin->displays.count ? plan.origin : plan.config;
	for (int i = 0; i < plan.source->displays.count; i++)
		migrate_buffers(&plan, &plan.source->displays.overlays[i]);
	plan.displays = plan.source->displays;

	return plan;
}

int plan_display(struct plan *plan, const struct overlay *overlay)
{
	int index = displays_find(&plan->displays, overlay);
	struct overlay added = *overlay;

	if (index >= 0)
		return index;
	if (plan->config->own_overlay && !strcmp(overlay->name, "t6963c") &&
	    !overlay_number(overlay, "id"))
		errx(1, "the panel has an overlay of its own, which setup cannot change: %s\n"
		     "To check its picture: t6963ctl pattern", plan->config->own_overlay);

	/* A halted Pi cannot keep RESET high, so by default a resistor and a capacitor reset it. */
	if (!overlay_is_character(overlay) && !*overlay_value(overlay, "reset") &&
	    !overlay_flag(overlay, "reset-inv"))
		overlay_put(&added, "reset", "off");
	plan->displays.overlays[plan->displays.count] = added;

	return plan->displays.count++;
}

static char *describe(const struct overlay *overlay)
{
	struct wiring wiring = wiring_for(overlay);

	return advice_all(&wiring);
}

char *plan_wiring(const struct plan *plan, int index)
{
	g_autofree char *wires = describe(&plan->displays.overlays[index]);

	return g_strconcat(plan->moves->str, plan->moves->len ? "\n" : "", wires, NULL);
}

static void save_sheet(const struct plan *plan, int index, const char *path)
{
	struct wiring wiring = wiring_for(&plan->displays.overlays[index]);
	g_autofree char *page = sheet_draw(&wiring, !g_str_has_suffix(path, ".svg"));

	if (!file_save(path, page, strlen(page)))
		errx(1, "cannot save the sheet: %s", failure());
}

bool plan_save_sheet(const struct plan *plan, int index, bool is_wanted)
{
	g_autofree char *usual = usual_sheet(plan, &plan->displays.overlays[index]);
	bool renews = !access(usual, F_OK) || (is_wanted && !plan->sheet);

	if (renews)
		save_sheet(plan, index, usual);
	if (plan->sheet)
		save_sheet(plan, index, plan->sheet);
	if (renews || plan->sheet)
		printf("The sheet with the parts, the picture and the warnings is\n  %s\n"
		       "Open it in a browser on another computer, or print it.\n",
		       plan->sheet ?: usual);

	return renews || plan->sheet;
}

bool plan_write(const struct plan *plan)
{
	int changed = plan->origin ? config_write(plan->origin, &plan->displays) : 0;
	const struct displays *before = &plan->source->displays;

	changed += config_write(plan->config, &plan->displays);

	/* Renew or remove each saved sheet, so that none shows an old wiring. */
	for (int i = 0; changed && i < before->count; i++) {
		g_autofree char *path = usual_sheet(plan, &before->overlays[i]);
		int index = displays_find(&plan->displays, &before->overlays[i]);

		if (index < 0)
			unlink(path);
		else if (!access(path, F_OK))
			save_sheet(plan, index, path);
	}

	return changed;
}

void plan_finish(const struct plan *plan, int index, bool wants_sheet)
{
	const struct overlay *overlay = &plan->displays.overlays[index];
	const struct displays *before = &plan->source->displays;
	g_autofree char *wires = describe(overlay), *old_wires = NULL;
	int old = displays_find(before, overlay);
	bool has_changed, is_same;

	if (old >= 0 && !plan->source->mistakes->len)
		old_wires = describe(&before->overlays[old]);
	is_same = !g_strcmp0(wires, old_wires);
	has_changed = plan_write(plan);

	if (!plan_save_sheet(plan, index, wants_sheet) && !is_same)
		puts("For all this on a page to print, give --sheet FILE.");
	if (!has_changed)
		puts("config.txt has these lines already.");
	else if (is_same)
		puts("The wiring is as it was. Reboot.\n" RUN_AGAIN);
	else
		puts("Shut the Pi down and unplug it. Wire the module, and plug the Pi in.\n"
		     RUN_AGAIN);
}
