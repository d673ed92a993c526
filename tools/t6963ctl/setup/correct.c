// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asking what the mistakes in config.txt were meant to say.
 */

#include "dialogue.h"
#include "setup.h"

/* A user who has given one pin by its place on the header has most likely given all that way. */
static void ask_for_numbering(struct overlay *overlay)
{
	struct overlay by_header = *overlay;
	bool differs = false;

	for (const struct parameter *line = overlay->parameters; line->name; line++) {
		int gpio = header_gpio_at(overlay_gpio(overlay, line->name));

		if (!line->property || !g_ascii_isdigit(*overlay_value(overlay, line->name)))
			continue;
		if (gpio == NO_GPIO)
			return;
		overlay_put_number(&by_header, line->name, gpio);
		differs = true;
	}

	if (differs && !dialogue_choose("config.txt gives a pin by its place on the header. "
					"What are its numbers below 28?",
					WORDS("Places on the header too", "GPIOs")))
		*overlay = by_header;
}

static void ask_for_meaning(struct overlay *overlay, const struct config_mistake *mistake)
{
	g_autoptr(GPtrArray) choices = g_ptr_array_new_with_free_func(g_free);
	g_autofree char *question = g_strconcat(mistake->message, ".\n\nWhat was meant?", NULL);
	const struct reading *reading = &mistake->reading;
	unsigned int count, answer;

	for (count = 0; count < 2 && *reading->guesses[count]; count++)
		g_ptr_array_add(choices, g_strjoin("=", reading->parameter->name,
						   reading->guesses[count], NULL));
	g_ptr_array_add(choices, g_strdup("Leave it out, so that the default holds"));
	g_ptr_array_add(choices, NULL);

	answer = dialogue_choose(question, (const char * const *)choices->pdata);
	if (answer < count)
		overlay_put(overlay, reading->parameter->name, reading->guesses[answer]);
}

int correct_mistakes(struct plan *plan)
{
	struct config_mistake **mistakes = (struct config_mistake **)plan->source->mistakes->pdata;
	struct overlay *overlays = plan->displays.overlays;
	unsigned int count = plan->source->mistakes->len;
	g_autoptr(GString) words = g_string_new("");
	bool numbered[MAX_DISPLAYS] = {};

	for (unsigned int i = 0; i < count; i++)
		g_string_append_printf(words, "%s.\n\n", mistakes[i]->message);
	dialogue_tell(words->str);
	dialogue_confirm("The firmware does not read those lines as they were meant.",
			 "Correct them, and show the wiring that results");

	for (unsigned int i = 0; i < count; i++) {
		if (header_gpio_at(mistakes[i]->reading.off_header) == NO_GPIO ||
		    numbered[mistakes[i]->display])
			continue;
		numbered[mistakes[i]->display] = true;
		ask_for_numbering(&overlays[mistakes[i]->display]);
	}
	for (unsigned int i = 0; i < count; i++)
		if (mistakes[i]->is_unclear)
			ask_for_meaning(&overlays[mistakes[i]->display], mistakes[i]);

	return mistakes[0]->display;
}
