// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dialogue of setup, up to the wiring: the module, its pins, and what config.txt gets.
 */

#include <sys/param.h>

#include "dialogue.h"
#include "setup.h"

/* Returns the exit status, or GO_BACK if @can_go_back. */
static int offer_wiring(struct plan *plan, int index, bool can_go_back)
{
	g_autofree char *wires = plan_wiring(plan, index);
	g_autofree char *block = config_block(&plan->displays, "\n");
	g_autofree char *question = g_strconcat("config.txt gets these lines:\n\n", block, NULL);
	typeof(dialogue_choose) *choose = can_go_back ? dialogue_step : dialogue_choose;
	int answer;

	dialogue_tell(wires);
	answer = choose(question, WORDS("Write them", "Stop, and change nothing"));
	if (answer == GO_BACK)
		return GO_BACK;
	if (answer)
		errx(1, "nothing has been changed");

	if (dialogue_has_boxes())
		puts(wires);
	plan_finish(plan, index, true);

	return 0;
}

static void assign_pins(struct plan *plan, int index, const struct overlay *wired)
{
	struct overlay *overlay = &plan->displays.overlays[index], wanted = *overlay;

	for (;;) {
		bool too_few = false, has_ce = overlay_gpio(&wanted, "ce") != NO_GPIO;
		const char *spare = has_ce ? "ce" : "reset";
		g_autofree char *reason = pick_pins(plan, index, wired, &too_few);

		if (!reason)
			return;
		if (!too_few || overlay_gpio(&wanted, spare) == NO_GPIO)
			errx(1, "%s", reason);
		dialogue_tell(reason);
		dialogue_confirm("What now?", has_ce ? "Tie CE to ground" :
				 "Reset it with a resistor and a capacitor");
		overlay_put(&wanted, spare, "off");
		*overlay = wanted;
	}
}

static int add_display(struct plan *plan, const char *name)
{
	struct overlay fresh;

	overlay_init(&fresh, name);
	while (displays_find(&plan->displays, &fresh) >= 0) {
		g_autofree char *word = g_strdup_printf("id=%u", overlay_number(&fresh, "id") + 1);
		struct reading id = overlay_read(&fresh, word);

		if (id.mistake)
			errx(1, "the overlay %s has no room for another display", name);
		overlay_put(&fresh, "id", id.meant);
	}

	return plan_display(plan, &fresh);
}

static void apply_answers(struct overlay *overlay, const struct answers *answers)
{
	bool is_same_height = answers->height == overlay_number(overlay, "height");

	overlay_change_module(overlay, answers->module ? answers->module->parameter : NULL);
	overlay->buffers = answers->buffers ?: overlay->buffers;
	if (!answers->light || answers->can_dim)
		overlay_put(overlay, "backlight-pwm", answers->light == LIGHT_DIMMED ? "on" : "");
	if (!answers->light || overlay_gpio(overlay, "backlight") == NO_GPIO)
		overlay_put(overlay, "backlight", answers->light ? "on" : "");
	if (overlay_is_character(overlay))
		return;

	overlay_put(overlay, "font", answers->console ? "6" : "");
	if (answers->module)
		return;

	overlay_put_number(overlay, "width", answers->width);
	overlay_put_number(overlay, "height", answers->height > 128 ?
			   roundup(answers->height, 16) : answers->height);
	if (!is_same_height)
		overlay_put(overlay, "dual-scan", answers->height > 128 ? "on" : "");
	if (overlay_ram(overlay) < overlay_ram_needed(overlay))
		overlay_put_number(overlay, "ram", overlay_ram_needed(overlay));
}

/* Replaces the display at @index, keeping its wires if possible. With -1, adds a display. */
static int propose(struct plan *plan, int index, const struct answers *answers)
{
	const char *name = answers->module ? answers->module->overlay : "t6963c";
	bool is_new = index < 0 || strcmp(plan->displays.overlays[index].name, name);
	struct overlay wired;

	if (is_new && index >= 0)
		displays_remove(&plan->displays, index);
	if (is_new)
		index = add_display(plan, name);
	wired = plan->displays.overlays[index];

	apply_answers(&plan->displays.overlays[index], answers);
	assign_pins(plan, index, is_new ? NULL : &wired);

	return offer_wiring(plan, index, true);
}

static int choose_module(struct plan *plan, int index)
{
	struct displays before = plan->displays;
	struct answers answers = { .can_dim = !plan->config->alone && !missing_dimming_driver() };

	do {
		plan->displays = before;
		interview(&answers);
	} while (propose(plan, index, &answers) == GO_BACK);

	return 0;
}

static int pick_anew(struct plan *plan, int index)
{
	struct overlay *overlay = &plan->displays.overlays[index];

	for (const struct parameter *line = overlay->parameters; line->name; line++)
		if (overlay_gpio(overlay, line->name) != NO_GPIO)
			overlay_put(overlay, line->name, line->unwired ? "on" : "");
	assign_pins(plan, index, NULL);

	return offer_wiring(plan, index, false);
}

static int offer_changes(struct plan *plan, int index, const char *situation)
{
	g_autofree char *clashes = audit_clashes(plan->config, &plan->displays, index);
	g_autofree char *all = g_strconcat(clashes, situation, NULL), *wires = NULL;
	struct overlay *overlay = &plan->displays.overlays[index];

	if (*all)
		dialogue_tell(all);

	switch (dialogue_choose("What would you like to do?",
				WORDS("Show the wiring", "Choose another module in its place",
				      "Pick the pins anew", "Add a second display",
				      "Take it out of config.txt"))) {
	case 0:
		if (!interview_on_chip(module_of(overlay), &overlay->buffers))
			return offer_changes(plan, index, "");
		wires = plan_wiring(plan, index);
		printf("\n%s", wires);
		if (overlay->buffers && !overlay_is_character(overlay))
			plan_write(plan);
		plan_save_sheet(plan, index, true);
		return 0;
	case 1:
		return choose_module(plan, index);
	case 2:
		return pick_anew(plan, index);
	case 3:
		return choose_module(plan, -1);
	default:
		dialogue_confirm("Its pins and settings will be forgotten.", "Take it out");
		displays_remove(&plan->displays, index);
		plan_write(plan);
		puts("This holds from the next boot.");
		return 0;
	}
}

static int choose_display(const struct displays *displays)
{
	g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

	if (displays->count == 1)
		return 0;

	for (int i = 0; i < displays->count; i++)
		g_ptr_array_add(names, overlay_device(&displays->overlays[i]));
	g_ptr_array_add(names, NULL);

	return dialogue_choose("Which display?", (const char * const *)names->pdata);
}

int guide(struct plan *plan)
{
	g_autofree char *objection = NULL, *obstacle = NULL;
	struct overlay *overlay;
	int index, status;

	if (!plan->displays.count)
		return choose_module(plan, -1);

	index = plan->source->mistakes->len ? correct_mistakes(plan) :
					      choose_display(&plan->displays);
	overlay = &plan->displays.overlays[index];
	overlay->buffers = plan->buffers ?: overlay->buffers;
	objection = overlay_pin_used_twice(overlay);
	if (objection) {
		dialogue_confirm(objection, "Pick the pins anew");
		return pick_anew(plan, index);
	}
	objection = overlay_objection(overlay);
	if (objection)
		errx(1, "the driver refuses what config.txt asks for: %s.\n"
		     "Give that to \"t6963ctl setup --yes\"", objection);

	if (plan->source->mistakes->len)
		return offer_wiring(plan, index, false);
	status = check_picture(plan, index, &obstacle);

	return status == NOT_CHECKED ? offer_changes(plan, index, obstacle ?: "") : status;
}
