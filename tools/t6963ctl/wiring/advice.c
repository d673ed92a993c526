// SPDX-License-Identifier: GPL-2.0-only
/*
 * A wiring in words: what to buy, what can do harm, and each wire.
 *
 * No input may be above the module's VDD. So whatever drives one, or makes its negative
 * supply, is fed from VDD, and is dead whenever the module is.
 */

#include "wiring.h"

#define COLUMNS	72

/* A number stays on one line with the words on both sides of it, as in "pin 9" and "5 V". */
static size_t word_length(const char *word)
{
	size_t length = strcspn(word, " ");

	while (word[length] &&
	       (g_ascii_isdigit(word[length - 1]) || g_ascii_isdigit(word[length + 1])))
		length += 1 + strcspn(word + length + 1, " ");

	return length;
}

/* Goes on with the paragraph at the end of @text, or begins one after a newline. */
__attribute__((format(printf, 2, 3)))
static void say(GString *text, const char *format, ...)
{
	g_autofree char *words = NULL;
	va_list arguments;

	va_start(arguments, format);
	words = g_strdup_vprintf(format, arguments);
	va_end(arguments);

	for (const char *word = words; *word; word += strspn(word, " ")) {
		const char *newline = strrchr(text->str, '\n');
		size_t column = strlen(newline ? newline + 1 : text->str);
		size_t length = word_length(word);

		if (!column)
			g_string_append(text, "* ");
		else
			g_string_append(text, column + 1 + length > COLUMNS ? "\n  " : " ");
		g_string_append_len(text, word, length);
		word += length;
	}
}

#define say_last(text, ...)	(say(text, __VA_ARGS__), g_string_append_c(text, '\n'))

/* These two return a string that lasts until the program ends. */
static const char *place(const struct wiring *wiring, enum lcd_signal signal)
{
	const struct wire *wire = wiring_find(wiring, signal);
	g_autofree char *words = g_strdup_printf("%s (module pin %u)", wire->name, wire->pin);

	return wire->pin ? g_intern_string(words) : wire->name;
}

static const char *gpio_place(int gpio)
{
	g_autofree char *words = NULL;

	if (header_pin_of(gpio))
		words = g_strdup_printf("header pin %d (GPIO %d)", header_pin_of(gpio), gpio);
	else
		words = g_strdup_printf("GPIO %d (not on the header)", gpio);

	return g_intern_string(words);
}

static const char *level(const struct wiring *wiring, const char *line)
{
	return wiring_inverts(wiring, line) ? "low" : "high";
}

static enum lcd_signal low_end(const struct wiring *wiring)
{
	return wiring->is_character ? LCD_VSS : LCD_NEGATIVE;
}

static bool needs_negative_supply(const struct wiring *wiring)
{
	return wiring->module && wiring->module->needs_negative_supply;
}

/* A 245 has a diode from each input to its VCC, by which the Pi would feed a dead module. */
static const char *buffer_of(const struct wiring *wiring)
{
	return wiring->switched ? "74AHCT541" : "74HCT245";
}

char *advice_parts(const struct wiring *wiring)
{
	GString *text = g_string_new("You need, besides wires and a voltmeter:\n");

	say_last(text, "A potentiometer of 10 to 20 kOhm.");
	if (wiring->buffered || wiring->chip == CHIP_NOT_ASKED)
		say_last(text, "%s %s%s.", wiring->buffers > 1 ? "Two buffers," : "One buffer,",
			 buffer_of(wiring), wiring->buffered ? "" :
			 ", unless the chip is a T6963C");
	if (wiring->reads)
		say_last(text, "A level shifter for 8 lines, as below.");
	if (needs_negative_supply(wiring))
		say_last(text, "A converter from 5 V to %g V.", wiring->module->negative_volts);
	if (wiring->switched)
		say_last(text, "A high-side switch for 5 V, whose input takes 3.3 V.");
	if (wiring_has(wiring, "backlight"))
		say_last(text, "A transistor for the backlight: an N-MOSFET that is on at 3.3 V%s.",
			 wiring_inverts(wiring, "backlight") ? ", behind an inverter" : "");
	if (wiring_find(wiring, LCD_RESET)->to == TO_RESET_CIRCUIT)
		say_last(text, "A resistor of 10 kOhm and a capacitor of 4.7 uF, for RESET.");
	if (!wiring->is_character && !needs_negative_supply(wiring))
		say_last(text, "For an LED backlight that has none, a series resistor.");

	return g_string_free(text, false);
}

static void warn_of_connector(GString *text, const struct wiring *wiring)
{
	if (!wiring->module)
		say(text, "Connectors differ from module to module. Find each signal in the "
		    "datasheet of yours, and never go by another's numbers. It also tells what "
		    "to do with any further pins.");
	else
		say(text, "These numbers are for the %s alone: others of its size differ. %s",
		    wiring->module->name, wiring->module->connector_note ?: "Find pin 1 first.");
	g_string_append_c(text, '\n');

	say(text, "MEASURE FIRST, with no wire on a GPIO. Connect %s and %s alone, switch on, and "
	    "measure each other pin against VSS.", place(wiring, LCD_VSS), place(wiring, LCD_VDD));
	if (!wiring->module && !wiring->is_character)
		say_last(text, "The one that is furthest below 0 V is VEE. If none is, you have to "
			 "supply it, from a converter that VDD feeds.");
	else if (wiring->is_character || needs_negative_supply(wiring))
		say_last(text, "If one is below 0 V, STOP: this is another module.");
	else
		say_last(text, "If one is below 0 V that is neither %s nor V0, STOP: this is "
			 "another module.", place(wiring, LCD_NEGATIVE));
}

static void warn_of_reading(GString *text, const struct wiring *wiring)
{
	const char *strobe = place(wiring, wiring->is_character ? LCD_RW : LCD_RD);

	say(text, "The module runs on 5 V, which destroys a Pi's pins.");
	if (!wiring->reads) {
		say_last(text, "Tie %s to %s, so that the module never drives the data lines.",
			 strobe, wiring->is_character ? "VSS" : "VDD");
		return;
	}

	say(text, "With %s wired it drives the data lines, so they MUST go through a level "
	    "shifter, whose 5 V come from VDD.", strobe);
	if (!wiring_has(wiring, "dir"))
		say_last(text, "Without \"dir\", it has to be one with no direction pin%s.",
			 wiring->switched ? ", and one that isolates when that side is off" : "");
	else if (wiring_inverts(wiring, "dir"))
		say_last(text, "Its DIR is low while the Pi reads. That suits a 74LVC8T245 with "
			 "the Pi and 3.3 V on side A, and the module and VDD on side B.");
	else if (wiring->switched)
		say_last(text, "With a switched VDD it has to be a 74LVC8T245, which isolates when "
			 "one side is off. That needs \"dir-inv\": add it BEFORE you wire.");
	else
		say_last(text, "Its DIR is high while the Pi reads. That suits a 74LVC4245A with "
			 "the module and VDD on side A, and the Pi and 3.3 V on side B.");
}

static void warn_of_negative_supply(GString *text, const struct wiring *wiring)
{
	const struct module *module = wiring->module;
	const char *pin = place(wiring, LCD_NEGATIVE);

	if (!module)
		say(text, "VEE, also called VOUT, carries a negative supply.");
	else if (module->needs_negative_supply)
		say(text, "%s needs a negative supply of %g V, with its 0 V on VSS. It has to be "
		    "off whenever VDD is, so feed its converter from VDD.", pin,
		    module->negative_volts);
	else if (module->negative_volts)
		say(text, "%s puts out a negative supply of %g V.", pin, module->negative_volts);
	else
		say(text, "%s puts out a negative supply.", pin);
	say_last(text, "Neither it nor %s may ever touch the Pi.", place(wiring, LCD_CONTRAST));
}

static void warn_of_levels(GString *text, const struct wiring *wiring)
{
	if (wiring->switched) {
		say(text, "No GPIO can feed the module. Put a high-side switch between 5 V and "
		    "VDD, which is on while its GPIO is %s. While it is off, a direct wire or a "
		    "74HCT245 would feed the module. So pass", level(wiring, "vdd"));
	} else {
		say_last(text, "Feed VDD from the Pi's 5 V: with a supply of its own, the Pi would "
			 "feed the module whenever that is off.");
		if (!wiring->buffered && wiring->chip == CHIP_T6963C)
			return;
		if (wiring->buffered)
			say(text, "The Pi's 3.3 V is too little for this module. Pass");
		else
			say(text, "Many modules carry an RA6963 in place of the T6963C. Read the "
			    "marking on the largest chip. If it is one, or you cannot tell, 3.3 V "
			    "is too little. Then run setup with --buffers, and pass");
	}
	say_last(text, "each %s from a GPIO through %s %s (with the T). On %s, join %s to VDD, "
		 "and %s10, 19 and the unused inputs (of 2 to 9) to ground.",
		 wiring->reads ? "control line" : "line", wiring->buffers > 1 ? "one of two" : "a",
		 buffer_of(wiring), wiring->buffers > 1 ? "each" : "it",
		 wiring->switched ? "leg 20" : "legs 1 and 20", wiring->switched ? "1, " : "");
}

static void warn_of_idle_levels(GString *text, const struct wiring *wiring)
{
	bool inverts = false;

	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		inverts |= wire->inverted;
	if (inverts)
		say_last(text, "None of the parts above inverts. A line that is to be inverted "
			 "needs a 74AHCT540, with leg 20 on VDD and 1, 10 and 19 on ground.");

	for (const struct parameter *line = wiring->overlay->parameters; line->name; line++) {
		int gpio = overlay_gpio(wiring->overlay, line->name);

		if (header_pin_of(gpio) && !wiring_pin_suits(wiring->overlay, line->name, gpio))
			say_last(text, "The Pi pulls GPIO %d %s, so %s is active until the driver "
				 "loads. Add 4.7 kOhm from that GPIO to %s.", gpio,
				 gpio <= LAST_PULLED_UP ? "up" : "down", line->name,
				 gpio <= LAST_PULLED_UP ? "ground" : "3.3 V");
	}
}

static void say_contrast_voltage(GString *text, const struct module *module)
{
	if (module)
		say_last(text, "The picture appears when V0 is about %g V below VDD. %s",
			 module->contrast_volts, module->contrast_note ?: "Start from the middle.");
	else
		say_last(text, "The module's datasheet gives the voltage that it needs from VDD to "
			 "V0.");
}

static void say_backlight(GString *text, const struct wiring *wiring)
{
	if (wiring->module && wiring->module->backlight_note)
		say(text, "%s", wiring->module->backlight_note);
	if (wiring_has(wiring, "backlight"))
		say(text, "The transistor goes between the backlight's minus and ground, and is on "
		    "while its GPIO is %s.", level(wiring, "backlight"));
	say_last(text, "Never feed a backlight from a GPIO.");
}

char *advice_warnings(const struct wiring *wiring)
{
	GString *text = g_string_new("Before you wire, and only ever with the power off:\n");

	warn_of_connector(text, wiring);
	warn_of_reading(text, wiring);
	if (!wiring->is_character)
		warn_of_negative_supply(text, wiring);
	warn_of_levels(text, wiring);
	warn_of_idle_levels(text, wiring);
	say(text, "Nothing shows without the potentiometer, between VDD and %s.",
	    wiring_find(wiring, low_end(wiring))->name);
	say_contrast_voltage(text, wiring->module);
	say_backlight(text, wiring);

	return g_string_free(text, false);
}

static void append_end(GString *text, const struct wiring *wiring, const struct wire *wire)
{
	static const char * const words[] = {
		[TO_NOTHING] = "nothing",
		[TO_GROUND] = "header pin " G_STRINGIFY(HEADER_PIN_GROUND) " (ground)",
		[TO_5V] = "header pin " G_STRINGIFY(HEADER_PIN_5V) " (5 V)",
		[TO_RESET_CIRCUIT] = "10 kOhm to VDD, and 4.7 uF to VSS",
		[TO_WIPER] = "the potentiometer's middle leg",
		[TO_POTENTIOMETER] = "the potentiometer's first leg",
		[TO_BACKLIGHT] = "if it is an LED (see above), the ",
	};

	if (wire->to == TO_VSS || wire->to == TO_VDD)
		g_string_append(text, place(wiring, wire->to == TO_VSS ? LCD_VSS : LCD_VDD));
	else
		g_string_append(text, words[wire->to] ?: gpio_place(wire->gpio));

	if (wire->shifted || wire->buffered)
		g_string_append_printf(text, ", through %s %s", wire->inverted ? "an inverting" :
				       "a", wire->shifted ? "shifter" : "buffer");
	if (wire->to == TO_5V && wiring->switched)
		g_string_append(text, ", through the switch");
	if (wire->to == TO_POTENTIOMETER && needs_negative_supply(wiring))
		g_string_append_printf(text, " and %g V", wiring->module->negative_volts);
	if (wire->to == TO_BACKLIGHT)
		g_string_append(text, wire->signal == LCD_ANODE ? "plus of its supply" :
				wiring_has(wiring, "backlight") ? "transistor" :
				"minus of its supply");
	if (wire->danger)
		g_string_append_printf(text, ", %s", wire->danger);
}

char *advice_other_wires(const struct wiring *wiring)
{
	static const char * const parts[][2] = {
		{ "dir", "shifter's DIR" },
		{ "vdd", "supply switch's input" },
		{ "backlight", "backlight transistor's input" },
	};
	static const char row[] = "  %-28s  %s\n";
	GString *text = g_string_new("Other parts:\n");

	if (wiring->is_character)
		g_string_append_printf(text, row, "potentiometer's first leg",
				       place(wiring, LCD_VSS));
	g_string_append_printf(text, row, "potentiometer's last leg", place(wiring, LCD_VDD));
	if (wiring_has(wiring, "dir"))
		g_string_append_printf(text, row, "shifter's OE", "ground");
	for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
		if (wiring_has(wiring, parts[i][0]))
			g_string_append_printf(text, row, parts[i][1],
					       gpio_place(overlay_gpio(wiring->overlay,
								       parts[i][0])));

	return g_string_free(text, false);
}

char *advice_all(const struct wiring *wiring)
{
	g_autofree char *parts = advice_parts(wiring), *warnings = advice_warnings(wiring);
	g_autofree char *others = advice_other_wires(wiring);
	GString *text = g_string_new("");

	g_string_printf(text, "%s\n%s\nFrom each %s of the %s to:\n", parts, warnings,
			wiring->module ? "pin" : "signal",
			wiring->module ? wiring->module->name : "module");
	for (const struct wire *wire = wiring->wires; wire->name; wire++) {
		if (wire->pin)
			g_string_append_printf(text, "%4u", wire->pin);
		g_string_append_printf(text, "  %-7s", wire->name);
		append_end(text, wiring, wire);
		g_string_append_c(text, '\n');
	}
	g_string_append_printf(text, "\n%s", others);

	return g_string_free(text, false);
}

char *advice_blank_glass(const struct wiring *wiring)
{
	const struct module *module = wiring->module;
	GString *text = g_string_new("");

	say(text, "Glass that is dark or blue without power shows nothing without its backlight. "
	    "See that it is lit.");
	say_backlight(text, wiring);
	say_last(text, "Turn the potentiometer slowly, from the middle. Blank glass needs V0 "
		 "closer to %s, and solid glass closer to VDD.",
		 wiring_find(wiring, low_end(wiring))->name);

	say(text, "If nothing changes, measure with the black probe on %s. %s should have 5 V.",
	    place(wiring, LCD_VSS), place(wiring, LCD_VDD));
	if (module && module->negative_volts)
		say(text, "%s should have about %g V%s.", place(wiring, LCD_NEGATIVE),
		    module->negative_volts,
		    module->needs_negative_supply ? ", from a supply of yours" : "");
	else if (!wiring->is_character)
		say(text, "%s should be well below 0 V%s.", place(wiring, LCD_NEGATIVE),
		    module ? "" : "; some modules need a supply of yours for that");
	say_last(text, "Do not let a probe slip between two pins.");

	say(text, "%s should follow the potentiometer.", place(wiring, LCD_CONTRAST));
	say_contrast_voltage(text, module);

	return g_string_free(text, false);
}
