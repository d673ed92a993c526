// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl setup: the lines in config.txt, by dialogue or from the command line.
 */

#include "../cli/options.h"
#include "../setup/setup.h"

static bool yes, removing, buffers, no_buffers;
static const char *sheet;

static const struct cli_option options[] = {
	{ "yes", 'y', .flag = &yes, .help = "ask nothing: pick pins, print the wiring, and write" },
	{ "remove", .flag = &removing, .help = "take our lines out" },
	{ "buffers", .flag = &buffers, .help = "wire for an RA6963, or a chip that is unknown" },
	{ "no-buffers", .flag = &no_buffers, .help = "take that back: the chip is a T6963C" },
	{ "sheet", .value = "FILE", .text = &sheet,
	  .help = "save the wiring as a page to print: .html or .svg" },
	{ }
};

static bool knows_all(const struct overlay *overlay, char **words)
{
	for (; *words; words++) {
		struct reading reading = overlay_read(overlay, *words);

		g_free(reading.mistake);
		if (!reading.parameter)
			return false;
	}

	return true;
}

/* The first word may name the overlay. If not, take the only display if it fits, else a T6963C. */
static struct overlay read_words(const struct plan *plan, char **words)
{
	const struct overlay *only = plan->displays.count == 1 ? plan->displays.overlays : NULL;
	struct overlay given;

	if (*words && overlay_init(&given, *words))
		words++;
	else if (only && knows_all(only, words) && overlay_init(&given, only->name))
		overlay_put(&given, "id", overlay_value(only, "id"));
	else
		overlay_init(&given, "t6963c");

	for (; *words; words++) {
		struct reading reading = overlay_read(&given, *words);
		const char *module = overlay_module(&given);

		if (!**words)
			continue;
		if (reading.mistake)
			cli_misuse("%s: %s", *words, reading.mistake);
		if (module && reading.parameter->kind == PARAMETER_MODULE &&
		    strcmp(module, reading.parameter->name) && !strcmp(reading.meant, "on"))
			cli_misuse("%s and %s are two modules. Name one", module, *words);
		overlay_put(&given, reading.parameter->name, reading.meant);
	}

	return given;
}

static bool is_given(const struct overlay *given, const struct parameter *parameter)
{
	if (g_str_has_prefix(parameter->name, "backlight"))
		return *overlay_value(given, "backlight") || *overlay_value(given, "backlight-pwm");

	return *overlay_value(given, parameter->name);
}

/* A mistake is corrected if its meaning is clear, or if the command line gives that parameter. */
static void review_mistakes(struct plan *plan, int index, const struct overlay *given)
{
	struct config_mistake **mistakes = (struct config_mistake **)plan->source->mistakes->pdata;
	unsigned int count = plan->source->mistakes->len, unclear = 0;
	struct overlay *overlay = &plan->displays.overlays[index];

	for (unsigned int i = 0; i < count; i++) {
		const struct reading *reading = &mistakes[i]->reading;

		if (!mistakes[i]->is_unclear)
			continue;
		if (mistakes[i]->display != index || !reading->parameter ||
		    !is_given(given, reading->parameter)) {
			warnx("%s", mistakes[i]->message);
			unclear++;
		} else if (!strcmp(reading->guesses[0], "on")) {
			overlay_put(overlay, reading->parameter->name, "on");
		}
	}
	if (unclear)
		errx(1, "what was meant is unclear. Give it here, or run setup without --yes");

	for (unsigned int i = 0; i < count; i++)
		warnx("correcting %s", mistakes[i]->message);
}

static void merge(struct overlay *overlay, const struct overlay *given)
{
	if (overlay_module(given))
		overlay_change_module(overlay, overlay_module(given));
	if (overlay_flag(given, "reset-inv") && !strcmp(overlay_value(overlay, "reset"), "off"))
		overlay_put(overlay, "reset", "");

	for (const struct parameter *each = given->parameters; each->name; each++) {
		const char *value = overlay_value(given, each->name);
		bool is_wired = overlay_gpio(overlay, each->name) != NO_GPIO;

		/* A line that is asked for without a GPIO keeps the GPIO that it has. */
		if (*value && !(is_wired && !strcmp(value, "on")))
			overlay_put(overlay, each->name, value);
	}
}

static int apply_words(struct plan *plan, char **words)
{
	struct overlay given = read_words(plan, words), wired, *overlay;
	g_autofree char *reason = NULL, *wires = NULL, *clashes = NULL;
	bool is_new;
	int index;

	if (!*words && plan->displays.count && displays_find(&plan->displays, &given) < 0)
		given = plan->displays.overlays[0];
	is_new = displays_find(&plan->displays, &given) < 0;
	index = plan_display(plan, &given);
	overlay = &plan->displays.overlays[index];
	wired = *overlay;

	review_mistakes(plan, index, &given);
	merge(overlay, &given);
	overlay->buffers = plan->buffers ?: overlay->buffers;
	reason = pick_pins(plan, index, is_new ? NULL : &wired, NULL);
	if (reason)
		errx(1, "%s", reason);
	if (!chosen_config && overlay_flag(overlay, "backlight-pwm") && missing_dimming_driver())
		errx(1, "backlight-pwm needs the driver %s, which this kernel lacks.\n"
		     "To switch the light instead, give backlight-pwm=off and backlight",
		     missing_dimming_driver());

	clashes = audit_clashes(plan->config, &plan->displays, index);
	if (*clashes)
		warnx("warning: these pins stay, since they may be wired:\n"
		      "%sSetup without --yes can pick others.", clashes);

	wires = plan_wiring(plan, index);
	puts(wires);
	plan_finish(plan, index, false);

	return 0;
}

/* Removes the display that @words name, or all displays if there are no words. */
static int take_out(struct plan *plan, char **words)
{
	struct overlay given = read_words(plan, words);
	int index = displays_find(&plan->displays, &given);

	for (char **word = words; *word; word++)
		if (strcmp(*word, given.name) && !g_str_has_prefix(*word, "id="))
			cli_misuse("--remove takes out a whole display, "
				   "which t6963c, ks0072 and id may choose.\n"
				   "To change %s, use --yes", *word);

	if (!*words)
		plan->displays.count = 0;
	else if (index >= 0)
		displays_remove(&plan->displays, index);
	for (unsigned int i = 0; *words && i < plan->source->mistakes->len; i++) {
		const struct config_mistake *mistake = plan->source->mistakes->pdata[i];

		if (mistake->display != index && mistake->is_unclear)
			errx(1, "%s.\nRun setup to correct that first", mistake->message);
	}

	for (unsigned int i = 0; !*words && i < plan->source->lines->len; i++) {
		const struct config_line *line = plan->source->lines->pdata[i];

		if (line->ours && !strchr("#[", *line->text) && strcmp(line->text, "dtoverlay="))
			printf("Taking out %s\n", line->text);
	}
	puts(plan_write(plan) ? "This holds from the next boot." : "There is nothing to take out.");

	return 0;
}

static int setup(char **arguments)
{
	g_autofree char *joined = g_strjoinv(",", arguments);
	g_auto(GStrv) words = g_strsplit(joined, ",", 0);
	static struct plan plan;

	if (*words && !yes && !removing)
		cli_misuse("parameters need --yes");
	if (buffers && no_buffers)
		cli_misuse("give --buffers or --no-buffers, not both");
	if (sheet && (removing || !g_regex_match_simple("\\.(html?|svg)$", sheet, G_REGEX_RAW, 0)))
		cli_misuse("--sheet takes a name that ends in .html or .svg, and no --remove");

	plan = plan_read(chosen_config);
	plan.buffers = buffers ? BUFFERS_WANTED : no_buffers ? BUFFERS_NEEDLESS : BUFFERS_UNSAID;
	plan.sheet = sheet;
	if (!chosen_config)
		cli_require_root();
	if (plan.source->dispute && !(removing && !*words))
		errx(1, "%s", plan.source->dispute);

	return removing ? take_out(&plan, words) : yes ? apply_words(&plan, words) : guide(&plan);
}

DEFINE_VERB(setup) = {
	.name = "setup",
	.usage = "[ks0072] [PARAMETER...]",
	.summary = "pick pins, show the wiring, write config.txt, check the picture",
	.help = "Ask which module this is, pick free pins, show the wiring and write config.txt.\n"
		"Run again after wiring, show a test card and correct what is wrong with it.\n"
		"\n"
		"With --yes, take the overlay's own parameters, such as pg24064 font=6, and add\n"
		"them to those that are there. Start with ks0072 for the character module.\n",
	.options = { options, config_options },
	.max_arguments = INT_MAX,
	.run = setup,
};
