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

char *plan_wiring(const struct plan *plan, int index)
{
	const struct overlay *overlay = &plan->displays.overlays[index];
	g_autofree char *wires = wiring_describe(overlay, module_of(overlay));

	if (!plan->moves->len)
		return g_steal_pointer(&wires);

	return g_strconcat(plan->moves->str,
			   "So follow this list, and not the manual's picture.\n\n", wires, NULL);
}

const char *plan_next_step(const struct plan *plan, int index)
{
	const struct overlay *overlay = &plan->displays.overlays[index];
	const struct displays *before = &plan->source->displays;
	int old = displays_find(before, overlay);
	g_autofree char *wires = wiring_describe(overlay, module_of(overlay)), *old_wires = NULL;

	if (old >= 0 && !plan->source->mistakes->len)
		old_wires = wiring_describe(&before->overlays[old],
					    module_of(&before->overlays[old]));
	if (!g_strcmp0(wires, old_wires))
		return "The wiring is as it was. Reboot.\n" RUN_AGAIN;

	return "Copy or photograph the list above, with its warnings.\n"
	       "Power the Pi off, wire the module, and start the Pi.\n" RUN_AGAIN;
}

void plan_free(struct plan *plan)
{
	config_free(plan->config);
	if (plan->origin)
		config_free(plan->origin);
	g_string_free(plan->moves, true);
}
