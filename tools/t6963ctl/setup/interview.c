// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that decide the wiring. The user can go back from each to the one before.
 */

#include "dialogue.h"
#include "setup.h"

#define MAX_WIDTH_AT_6	480

enum step { MODULE, NAME, SIZE, CHIP, BACKLIGHT, USE, DONE };

static const struct module *ask_for_module(void)
{
	g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
	const struct module *module;

	for (module = modules; module->name; module++)
		g_ptr_array_add(names, module->parameter ?
				g_strdup_printf("%s, %ux%u dots", module->name, module->width,
						module->height) :
				g_strdup_printf("%s characters, with a KS0072", module->name));
	g_ptr_array_add(names, g_strdup("Another graphic module with a T6963C or an RA6963"));
	g_ptr_array_add(names, NULL);
	module = &modules[dialogue_choose("Which module is it? Read the name on its back.",
					  (const char * const *)names->pdata)];

	return module->name ? module : NULL;
}

static int confirm_name(struct answers *answers)
{
	g_autofree char *question =
		g_strdup_printf("Is it the %s, by the name that is printed on it? The same size "
				"does not mean the same connector, and a negative supply on the "
				"wrong pin destroys the Pi.", answers->module->name);
	int answer = dialogue_step(question, WORDS("No, or it has no name", "Yes, by that name"));

	if (!answer && !answers->module->parameter)
		errx(1, "setup knows the connector of no other character module. "
		     "Find each signal in its datasheet,\n"
		     "and take the GPIOs from \"t6963ctl setup --yes ks0072\"");
	if (!answer)
		answers->module = NULL;

	return answer;
}

static int ask_for_size(struct answers *answers)
{
	g_autofree char *size = NULL;

	answers->width = dialogue_number("How many dots is it across? "
					 "The name often says: a 240128 has 240 by 128.", 8, 640);
	answers->height = dialogue_number("And how many down?", 8, 256);
	size = g_strdup_printf("Go on with %ux%u dots", answers->width, answers->height);

	return dialogue_step("Setup does not know this module's connector, "
			     "and will name its signals for you to look up.", WORDS(size));
}

bool interview_on_chip(const struct module *module, enum buffers *buffers)
{
	int answer;

	if (module && module->needs_buffers)
		return true;

	answer = dialogue_step("What is printed on the largest chip on its back? An RA6963 needs "
			       "buffers between the Pi and the module, and they harm no other.",
			       WORDS("RA6963, or I cannot tell: buffers", "T6963C: direct wires"));
	if (answer != GO_BACK)
		*buffers = answer ? BUFFERS_NEEDLESS : BUFFERS_WANTED;

	return answer != GO_BACK;
}

static bool applies(const struct answers *answers, enum step step)
{
	const struct module *module = answers->module;

	switch (step) {
	case NAME:
		return module;
	case SIZE:
		return !module;
	case CHIP:
		return !module || !module->needs_buffers;
	case USE:
		return module ? !!module->parameter : answers->width <= MAX_WIDTH_AT_6;
	default:
		return true;
	}
}

/* Returns false to go back. */
static bool ask(struct answers *answers, enum step step)
{
	bool dims = answers->can_dim && (!answers->module || answers->module->parameter);
	int answer;

	switch (step) {
	case MODULE:
		*answers = (struct answers){ ask_for_module(), .can_dim = answers->can_dim };
		return true;
	case NAME:
		return confirm_name(answers) != GO_BACK;
	case SIZE:
		return ask_for_size(answers) != GO_BACK;
	case CHIP:
		return interview_on_chip(answers->module, &answers->buffers);
	case BACKLIGHT:
		answer = dialogue_step("Is the Pi to switch the backlight, as for the night?",
				       WORDS("No: it stays on, or there is none",
					     "Yes, through a transistor",
					     dims ? "Yes, and to dim it too" : NULL));
		answers->light = MAX(answer, LIGHT_FIXED);
		return answer != GO_BACK;
	default:
		answer = dialogue_step("What is it mostly to show? Both work either way, "
				       "but the strap FS makes one of them faster.",
				       WORDS("Pictures and screens", "The console"));
		answers->console = answer > 0;
		return answer != GO_BACK;
	}
}

void interview(struct answers *answers)
{
	for (int step = answers->step, way = 1; step != DONE; step += way) {
		if (!applies(answers, step))
			continue;
		way = ask(answers, step) ? 1 : -1;
		answers->step = step;
	}
}
