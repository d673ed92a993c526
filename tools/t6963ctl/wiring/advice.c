// SPDX-License-Identifier: GPL-2.0-only
/*
 * A wiring in words: what can do harm, each wire, and each part.
 */

#include "wiring.h"

/* Adds a sentence to the last item of @text, or begins a new item if @text ends in a newline. */
__attribute__((format(printf, 2, 3)))
static void say(GString *text, const char *format, ...)
{
	g_autofree char *words = FORMATTED(format);
	bool is_first = !text->len || g_str_has_suffix(text->str, "\n");

	if (*words)
		g_string_append_printf(text, "%s%s", is_first ? "* " : " ", words);
}

#define say_last(text, ...)	(say(text, __VA_ARGS__), g_string_append_c(text, '\n'))

static const char *place(const struct wiring *wiring, enum lcd_signal signal)
{
	const struct wire *wire = wiring_find(wiring, signal);

	return wire->pin ? interned("%s (module pin %u)", wire->name, wire->pin) : wire->name;
}

/* What VEE reads against VSS. */
static const char *negative_reading(const struct module *module)
{
	if (module && module->negative_volts)
		return interned("about %g V", module->negative_volts);

	return interned("below %g V", module ? VDD_VOLTS - module->contrast_volts : -5);
}

static void warn_of_connector(GString *text, const struct wiring *wiring)
{
	if (!wiring->module)
		say(text, "Connectors differ from module to module. "
		    "Find each signal in the datasheet of yours, "
		    "which also tells what to do with further pins.");
	else
		say(text, "These numbers are for the %s alone. %s", wiring->module->name,
		    wiring->module->connector_note ?: "Others of its size differ.");
	say_last(text, "Go by the 1 that is printed at the connector: from the other side, "
		 "the numbers are mirrored.");
}

/*
 * Every CMOS chip has a diode from VSS to VDD. Finding it proves that the two pins are the
 * right ones, before power can do any harm. The second test needs a powered module.
 */
static void say_first_readings(GString *text, const struct wiring *wiring)
{
	const struct module *module = wiring->module;
	const char *reset = place(wiring, LCD_RESET);

	say_last(text, "MEASURE FIRST, on the bare module, in the meter's diode range. With red on "
		 "%s and black on %s it has to show 0.2 to 0.9 V, and with the probes swapped "
		 "more. If not, STOP: you count from the wrong corner, or it is another module.",
		 place(wiring, LCD_VSS), place(wiring, LCD_VDD));

	say(text, "For a SECOND TEST, wire only VSS to header pin 6 and VDD to header pin 2, and "
	    "plug in. With black on VSS,");
	if (wiring->is_character)
		say(text, "no pin may read below 0 V.");
	else if (module && module->needs_negative_supply)
		say(text, "no pin may read below 0 V. %s has to read over 4 V, and 0.1 to 3 V with "
		    "10 kOhm from it to VSS.", reset);
	else
		say(text, "%s has to read %s.",
		    place(wiring, LCD_NEGATIVE), negative_reading(module));
	if (!wiring->is_character && (!module || module->may_lack_negative_supply))
		say(text, "If it reads 0 V and %s over 4 V, "
		    "feed it from a converter on VDD.", reset);
	say_last(text, "Anything else means STOP.%s",
		 wiring->switched ? " Afterwards, take that wire off VDD." : "");
}

static void warn_of_reading(GString *text, const struct wiring *wiring)
{
	const char *strobe = place(wiring, wiring->is_character ? LCD_RW : LCD_RD);

	say(text, "The module's 5 V destroy a Pi's pins.");
	if (!wiring->reads) {
		say_last(text, "Tie %s to %s, so that it never drives the data lines.",
			 strobe, wiring->is_character ? "VSS" : "VDD");
		return;
	}

	say(text, "With %s wired it drives the data lines, so they MUST go through the shifter.",
	    strobe);
	if (overlay_inverts(wiring->overlay, "data"))
		say(text, "The shifter does not invert: take \"data-inv\" away.");
	g_string_append_c(text, '\n');
}

static void warn_of_negative_supply(GString *text, const struct wiring *wiring)
{
	const struct module *module = wiring->module;

	say(text, "V0 and the negative supply on %s must NEVER touch the Pi.",
	    place(wiring, LCD_NEGATIVE));
	say_last(text, "%s", module && module->negative_note ? module->negative_note : "");
}

static void warn_of_levels(GString *text, const struct wiring *wiring)
{
	if (!wiring->buffered && wiring->overlay->buffers == BUFFERS_UNSAID)
		say_last(text, "Read the marking on the largest chip. If it is an RA6963, or you "
			 "cannot tell, 3.3 V is too little for it: run setup with --buffers.");
	if (wiring_has(wiring, "reset") && wiring_find(wiring, LCD_RESET)->gpio == NO_GPIO)
		say_last(text, "Leave %s open, though config.txt has it for RESET. A halted Pi "
			 "would hold RESET low, which harms the glass.",
			 net_of_gpio(overlay_gpio(wiring->overlay, "reset")));
}

static void say_contrast(GString *text, const struct wiring *wiring)
{
	say(text, "Turn the potentiometer until %s reads", place(wiring, LCD_CONTRAST));
	if (wiring->module)
		say(text, "%g V against VSS.", VDD_VOLTS - wiring->module->contrast_volts);
	else
		say(text, "%g V less the datasheet's \"VDD - V0\", against VSS.", VDD_VOLTS);
	say_last(text, "The glass is blank above that, and solid below.");
}

static void say_backlight(GString *text, const struct wiring *wiring)
{
	const struct backlight *light = wiring->module ? &wiring->module->backlight : NULL;

	if (light && light->note)
		say_last(text, "%s", light->note);
	else if (wiring->is_character ? wiring_has(wiring, "backlight") : !light)
		say_last(text, "For a backlight of U volts and I amperes, the resistor is "
			 "(%g - U) / I Ohm or more, and takes (%g - U) x I watts. Above 0.35 A, "
			 "use a supply of its own, with its minus on VSS.", VDD_VOLTS, VDD_VOLTS);
}

char *advice_warnings(const struct wiring *wiring)
{
	g_autoptr(GString) text = g_string_new("Before you wire:\n");

	say_last(text, "UNPLUG the Pi for every change: a halted Pi's header is live. Touch "
		 "something earthed first, against static. Feed VDD only as shown.");
	warn_of_connector(text, wiring);
	say_first_readings(text, wiring);
	warn_of_reading(text, wiring);
	if (!wiring->is_character)
		warn_of_negative_supply(text, wiring);
	warn_of_levels(text, wiring);
	say_contrast(text, wiring);
	say_backlight(text, wiring);

	return wrap(text->str);
}

/* "a", "a and b" or "a, b and c". */
static const char *listed(const GPtrArray *words)
{
	g_autoptr(GString) list = g_string_new(words->pdata[0]);

	for (unsigned int i = 1; i < words->len; i++)
		g_string_append_printf(list, "%s%s", i + 1 < words->len ? ", " : " and ",
				       (char *)words->pdata[i]);

	return g_intern_string(list->str);
}

/* Whether this leg carries a GPIO's line. The list of wires and the picture show those already. */
static bool carries_line(const struct wiring *wiring, const struct part *part, const char *net)
{
	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		if (wire->gpio != NO_GPIO && wire->signal != LCD_RESET &&
		    wiring_part_in(wiring, wire) == part && (net == wire->name || net == wire->to))
			return true;

	return false;
}

static void say_legs(GString *text, const struct wiring *wiring, const struct part *part)
{
	bool is_first = true;

	for (const struct leg *leg = part->legs; leg->net; leg++) {
		g_autoptr(GPtrArray) names = g_ptr_array_new();
		const char *kind = "";

		for (const struct leg *other = part->legs; other->net; other++)
			if (other->net == leg->net)
				g_ptr_array_add(names, (char *)other->name);
		if (names->pdata[0] != leg->name ||
		    (names->len == 1 && carries_line(wiring, part, leg->net)))
			continue;

		if (g_ascii_isdigit(*leg->name))
			kind = names->len > 1 ? "legs " : "leg ";
		g_string_append_c(text, is_first ? ',' : ';');
		say(text, "%s%s%s on %s", is_first ? "with " : "", kind, listed(names), leg->net);
		is_first = false;
	}
}

/* For a part whose legs are alike: one goes from the first net to each of the other nets. */
static void say_ends(GString *text, const struct part *part)
{
	g_autoptr(GPtrArray) nets = g_ptr_array_new();

	for (const struct leg *leg = part->legs + 1; leg->net; leg++)
		g_ptr_array_add(nets, (char *)leg->net);
	say(text, "from %s to %s%s", part->legs->net,
	    nets->len > 1 ? "each of " : "", listed(nets));
}

char *advice_parts(const struct wiring *wiring)
{
	g_autoptr(GString) text = g_string_new("The parts:\n");

	if (wiring->points)
		say_last(text, "Join all legs that are on the same \"point\".");
	if (wiring->buffers || wiring->reads)
		say_last(text, "Put each 100 nF right at its chip.");
	for (const struct part *part = wiring->parts; part->type; part++) {
		if (part == wiring->parts || strcmp(part->purpose, part[-1].purpose))
			say(text, "%c%s:", g_ascii_toupper(*part->purpose), part->purpose + 1);
		else
			g_string_append_c(text, ' ');

		say(text, "%s", part->type);
		if (*part->legs->name)
			say_legs(text, wiring, part);
		else
			say_ends(text, part);
		g_string_append(text, ".\n");
	}

	return wrap(text->str);
}

static void append_end(GString *text, const struct wiring *wiring, const struct wire *wire)
{
	const struct part *through = wiring_part_in(wiring, wire);
	const struct part *part = wiring_part_on(wiring, wire->name);

	if (wire->to == NET_VSS || wire->to == NET_VDD)
		g_string_append(text, place(wiring, wire->to == NET_VSS ? LCD_VSS : LCD_VDD));
	else if (wire->to)
		g_string_append(text, wire->to);
	else if (part)
		g_string_append_printf(text, "the parts for the %s", part->purpose);
	else
		g_string_append(text, "nothing");

	if (through)
		g_string_append_printf(text, ", by %s: %s to %s", through->purpose,
				       part_leg_on(through, wire->to),
				       part_leg_on(through, wire->name));
	if (wire->danger)
		g_string_append_printf(text, ", %s", wire->danger);
}

char *advice_all(const struct wiring *wiring)
{
	g_autofree char *parts = advice_parts(wiring), *warnings = advice_warnings(wiring);
	GString *text = g_string_new("");

	g_string_printf(text, "%s\nFrom each %s of the %s to:\n", warnings,
			wiring->module ? "pin" : "signal",
			wiring->module ? wiring->module->name : "module");
	for (const struct wire *wire = wiring->wires; wire->name; wire++) {
		if (wire->pin)
			g_string_append_printf(text, "%4u", wire->pin);
		g_string_append_printf(text, "  %-7s", wire->name);
		append_end(text, wiring, wire);
		g_string_append_c(text, '\n');
	}
	g_string_append_printf(text, "\n%s", parts);

	return g_string_free(text, false);
}

char *advice_blank_glass(const struct wiring *wiring)
{
	g_autoptr(GString) text = g_string_new("");

	say_last(text, "Glass that is dark or blue without power shows nothing without its "
		 "backlight. See that it is lit.");
	say_backlight(text, wiring);

	say(text, "Measure with the black probe on %s, and do not let the red one slip between "
	    "two pins. %s has to read 5 V.", place(wiring, LCD_VSS), place(wiring, LCD_VDD));
	if (!wiring->is_character)
		say(text, "%s has to read over 3 V, and %s %s.", place(wiring, LCD_RESET),
		    place(wiring, LCD_NEGATIVE), negative_reading(wiring->module));
	g_string_append_c(text, '\n');
	say_contrast(text, wiring);

	return wrap(text->str);
}
