// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires that an overlay calls for, as a list and in words.
 */

#include "wiring.h"

#define COLUMNS	72

/* @line is the overlay's parameter for a GPIO, and @otherwise applies without one. */
static const struct {
	const char *name, *line;
	enum wire_end otherwise;
} signals[] = {
	[LCD_FRAME]	= { "FG", NULL, TO_VSS },
	[LCD_VSS]	= { "VSS", NULL, TO_GROUND },
	[LCD_VDD]	= { "VDD", NULL, TO_5V },
	[LCD_CONTRAST]	= { "V0", NULL, TO_WIPER },
	[LCD_NEGATIVE]	= { "VEE", NULL, TO_POTENTIOMETER },
	[LCD_WR]	= { "WR", "wr", TO_NOTHING },
	[LCD_RD]	= { "RD", "rd", TO_VDD },
	[LCD_CE]	= { "CE", "ce", TO_VSS },
	[LCD_CD]	= { "C/D", "cd", TO_NOTHING },
	[LCD_RS]	= { "RS", "rs", TO_NOTHING },
	[LCD_RW]	= { "R/W", "rw", TO_VSS },
	[LCD_E]		= { "E", "en", TO_NOTHING },
	[LCD_RESET]	= { "RESET", "reset", TO_NOTHING },
	[LCD_D0]	= { "D0", "d0", TO_NOTHING },
	[LCD_D1]	= { "D1", "d1", TO_NOTHING },
	[LCD_D2]	= { "D2", "d2", TO_NOTHING },
	[LCD_D3]	= { "D3", "d3", TO_NOTHING },
	[LCD_D4]	= { "D4", "d4", TO_NOTHING },
	[LCD_D5]	= { "D5", "d5", TO_NOTHING },
	[LCD_D6]	= { "D6", "d6", TO_NOTHING },
	[LCD_D7]	= { "D7", "d7", TO_NOTHING },
	[LCD_FS]	= { "FS", "fs", TO_VSS },
	[LCD_MD2]	= { "MD2", NULL, TO_VDD },
	[LCD_ANODE]	= { "BLA", NULL, TO_BACKLIGHT },
	[LCD_CATHODE]	= { "BLK", NULL, TO_BACKLIGHT },
	[LCD_UNUSED]	= { "NC", NULL, TO_NOTHING },
};

/* What every module with each controller has, in no connector's order. */
static const enum lcd_signal any_t6963c[] = {
	LCD_VSS, LCD_VDD, LCD_CONTRAST, LCD_NEGATIVE, LCD_RD, LCD_WR, LCD_CE, LCD_CD, LCD_RESET,
	LCD_FS, LCD_D0, LCD_D1, LCD_D2, LCD_D3, LCD_D4, LCD_D5, LCD_D6, LCD_D7, LCD_END
};

static const enum lcd_signal any_ks0072[] = {
	LCD_VSS, LCD_VDD, LCD_CONTRAST, LCD_RW, LCD_RS, LCD_E, LCD_RESET,
	LCD_D0, LCD_D1, LCD_D2, LCD_D3, LCD_D4, LCD_D5, LCD_D6, LCD_D7, LCD_END
};

static bool has_line(const struct overlay *overlay, const char *line)
{
	return overlay_gpio(overlay, line) != NO_GPIO;
}

static bool is_inverted(const struct overlay *overlay, const char *line)
{
	g_autofree char *flag = g_strconcat(line, "-inv", NULL);

	return overlay_flag(overlay, flag);
}

static bool reads(const struct overlay *overlay)
{
	return has_line(overlay, "rd") || has_line(overlay, "rw");
}

static bool needs_buffers(const struct overlay *overlay, const struct module *module)
{
	return module ? module->needs_buffers : overlay_is_character(overlay);
}

static enum wire_end end_without_gpio(const struct overlay *overlay, enum lcd_signal signal)
{
	bool narrow = overlay_number(overlay, "font") == 6;

	if (signal == LCD_FS && narrow)
		return TO_VDD;
	/* 240 dots are 40 columns of 6, and MD2 high would give only 32. */
	if (signal == LCD_MD2 && narrow)
		return TO_VSS;
	if (signal == LCD_RESET && overlay_is_character(overlay))
		return TO_VDD;

	return signals[signal].otherwise;
}

static const char *danger_of(const struct overlay *overlay, enum lcd_signal signal)
{
	if (signal == LCD_NEGATIVE || (signal == LCD_CONTRAST && !overlay_is_character(overlay)))
		return "NEVER THE PI";

	return signal == LCD_RD || signal == LCD_RW ? "NEVER A GPIO" : NULL;
}

static struct wire wire_for(const struct overlay *overlay, const struct module *module,
			    enum lcd_signal signal)
{
	const char *line = signals[signal].line;
	bool data = signal >= LCD_D0 && signal <= LCD_D7;
	struct wire wire = { .signal = signal, .name = signals[signal].name, .gpio = NO_GPIO };

	if (line && has_line(overlay, line)) {
		wire.to = TO_GPIO;
		wire.gpio = overlay_gpio(overlay, line);
		wire.inverted = is_inverted(overlay, data ? "data" : line);
		wire.shifted = data && reads(overlay);
		wire.buffered = !wire.shifted && (wire.inverted || needs_buffers(overlay, module));
	} else {
		wire.to = end_without_gpio(overlay, signal);
		wire.danger = danger_of(overlay, signal);
	}

	return wire;
}

unsigned int wiring_list(const struct overlay *overlay, const struct module *module,
			 struct wire wires[MAX_CONNECTOR_PINS])
{
	const enum lcd_signal *pins = overlay_is_character(overlay) ? any_ks0072 : any_t6963c;
	unsigned int count;

	if (module)
		pins = module->pins;
	for (count = 0; pins[count]; count++) {
		wires[count] = wire_for(overlay, module, pins[count]);
		wires[count].pin = module ? count + 1 : 0;
	}

	return count;
}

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

static void end_line(GString *text)
{
	g_string_append_c(text, '\n');
}

/* These two return a string that lasts until the program ends. */
static const char *module_place(const struct module *module, enum lcd_signal signal)
{
	g_autofree char *place = NULL;

	if (!module)
		return signals[signal].name;
	place = g_strdup_printf("%s (module pin %u)", signals[signal].name,
				module_pin(module, signal));

	return g_intern_string(place);
}

static const char *gpio_place(int gpio)
{
	g_autofree char *place = NULL;

	if (header_pin_of(gpio))
		place = g_strdup_printf("header pin %d (GPIO %d)", header_pin_of(gpio), gpio);
	else
		place = g_strdup_printf("GPIO %d (not on the header)", gpio);

	return g_intern_string(place);
}

static void warn_of_reading(GString *text, const struct overlay *overlay,
			    const struct module *module)
{
	bool character = overlay_is_character(overlay);
	const char *strobe = module_place(module, character ? LCD_RW : LCD_RD);

	say(text, "The module runs on 5 V, which destroys a Pi's pins.");
	if (!reads(overlay)) {
		say(text, "Tie %s to %s, so that the module never drives the data lines.", strobe,
		    character ? "VSS" : "VDD");
	} else {
		say(text, "With %s wired it drives the data lines, so they MUST go through a level "
		    "shifter.", strobe);
		if (!has_line(overlay, "dir"))
			say(text, "Without \"dir\", it has to be one with no direction pin.");
		else if (is_inverted(overlay, "dir"))
			say(text, "Its DIR is low while the Pi reads. That suits a 74LVC8T245 with "
			    "the Pi and 3.3 V on side A, and the module and 5 V on side B.");
		else
			say(text, "Its DIR is high while the Pi reads. That suits a 74LVC4245A "
			    "with the module and 5 V on side A, and the Pi and 3.3 V on side B.");
	}
	end_line(text);
}

static void warn_of_negative_supply(GString *text, const struct module *module)
{
	const char *place = module_place(module, LCD_NEGATIVE);

	if (!module)
		say(text, "One pin, called VEE or VOUT, carries a negative supply, which some "
		    "modules make and others need.");
	else if (module->needs_negative_supply)
		say(text, "%s needs a negative supply of %g V, which you provide. Join its 0 V to "
		    "VSS.", place, module->negative_volts);
	else if (module->negative_volts)
		say(text, "%s puts out a negative supply of %g V.", place, module->negative_volts);
	else
		say(text, "%s puts out a negative supply.", place);
	say(text, "Neither it nor %s may ever touch the Pi.", module_place(module, LCD_CONTRAST));
	end_line(text);
}

static void warn_of_levels(GString *text, const struct overlay *overlay,
			   const struct module *module)
{
	const char *lines = reads(overlay) ? "control line" : "line";

	if (needs_buffers(overlay, module))
		say(text, "The Pi's 3.3 V is too little for this module.");
	else if (module)
		say(text, "Many modules carry an RA6963 in place of the T6963C. Read the marking "
		    "on the largest chip. If it is one, or you cannot tell, 3.3 V is too little:");
	else
		say(text, "The Pi's 3.3 V is too little for some modules, and for all with an "
		    "RA6963 chip. Unless you know that it is enough for yours:");
	say(text, "%s each %s from a GPIO through a buffer, a 74HCT245 (not 74HC), with the Pi on "
	    "side A. Its VCC and DIR go to 5 V, and its GND, OE and unused inputs to ground.",
	    needs_buffers(overlay, module) ? "Pass" : "pass", lines);
	end_line(text);
}

static void say_contrast_voltage(GString *text, const struct module *module)
{
	if (!module) {
		say(text, "The module's datasheet gives the voltage that it needs from VDD to V0.");
		return;
	}
	say(text, "The picture appears when V0 is about %g V below VDD.", module->contrast_volts);
	if (module->contrast_note)
		say(text, "%s", module->contrast_note);
}

static enum lcd_signal low_end_of_potentiometer(const struct overlay *overlay)
{
	return overlay_is_character(overlay) ? LCD_VSS : LCD_NEGATIVE;
}

static void warn_of_contrast(GString *text, const struct overlay *overlay,
			     const struct module *module)
{
	say(text, "Nothing shows without a potentiometer for the contrast, of 10 to 20 kOhm, "
	    "between VDD and %s.", signals[low_end_of_potentiometer(overlay)].name);
	say_contrast_voltage(text, module);
	end_line(text);
}

static void warn_of_backlight(GString *text, const struct overlay *overlay,
			      const struct module *module)
{
	say(text, "Never feed a backlight from a GPIO.");
	if (module && module->backlight_note)
		say(text, "%s", module->backlight_note);
	if (has_line(overlay, "backlight"))
		say(text, "Switch it with a transistor, which is on while its GPIO is %s.",
		    is_inverted(overlay, "backlight") ? "low" : "high");
	end_line(text);
}

static void warn_of_switch(GString *text, const struct overlay *overlay)
{
	say(text, "No GPIO can feed the module. Put a high-side switch between 5 V and VDD, which "
	    "is on while its GPIO is %s. Whatever is tied to VDD goes behind the switch.",
	    is_inverted(overlay, "vdd") ? "low" : "high");
	end_line(text);
}

static void append_warnings(GString *text, const struct overlay *overlay,
			    const struct module *module)
{
	if (!module) {
		say(text, "Connectors differ from module to module. Find each signal in the "
		    "datasheet of yours, and never go by another's numbers. It also tells what "
		    "to do with any further pins.");
		end_line(text);
	} else if (module->connector_note) {
		say(text, "%s", module->connector_note);
		end_line(text);
	}
	warn_of_reading(text, overlay, module);
	if (!overlay_is_character(overlay))
		warn_of_negative_supply(text, module);
	warn_of_levels(text, overlay, module);
	warn_of_contrast(text, overlay, module);
	warn_of_backlight(text, overlay, module);
	if (has_line(overlay, "vdd"))
		warn_of_switch(text, overlay);
}

static void append_end(GString *text, const struct overlay *overlay, const struct module *module,
		       const struct wire *wire)
{
	switch (wire->to) {
	case TO_NOTHING:
		g_string_append(text, "nothing");
		if (wire->signal == LCD_RESET)
			g_string_append(text, ": the module has to reset itself");
		break;
	case TO_GPIO:
		g_string_append(text, gpio_place(wire->gpio));
		if (wire->shifted || wire->buffered)
			g_string_append_printf(text, ", through %s %s",
					       wire->inverted ? "an inverting" : "a",
					       wire->shifted ? "shifter" : "buffer");
		break;
	case TO_GROUND:
		g_string_append_printf(text, "header pin %d (ground)", HEADER_PIN_GROUND);
		break;
	case TO_5V:
		g_string_append_printf(text, "header pin %d (5 V)%s", HEADER_PIN_5V,
				       has_line(overlay, "vdd") ? ", through the switch" : "");
		break;
	case TO_VSS:
	case TO_VDD:
		g_string_append(text, module_place(module, wire->to == TO_VSS ? LCD_VSS : LCD_VDD));
		break;
	case TO_WIPER:
		g_string_append(text, "the potentiometer's middle leg");
		break;
	case TO_POTENTIOMETER:
		g_string_append(text, "the potentiometer's first leg");
		if (module && module->needs_negative_supply)
			g_string_append_printf(text, " and %g V", module->negative_volts);
		break;
	case TO_BACKLIGHT:
		g_string_append(text, "the backlight's supply, if it is an LED: see above");
		break;
	}
	if (wire->danger)
		g_string_append_printf(text, ", %s", wire->danger);
	end_line(text);
}

static void append_part(GString *text, const char *part, const char *place)
{
	g_string_append_printf(text, "  %-29s%s\n", part, place);
}

static void append_other_parts(GString *text, const struct overlay *overlay,
			       const struct module *module)
{
	static const struct {
		const char *line, *part;
	} parts[] = {
		{ "dir", "shifter's DIR" },
		{ "vdd", "supply switch's input" },
		{ "backlight", "backlight transistor's input" },
	};

	g_string_append(text, "\nOther parts:\n");
	if (overlay_is_character(overlay))
		append_part(text, "potentiometer's first leg", module_place(module, LCD_VSS));
	append_part(text, "potentiometer's last leg", module_place(module, LCD_VDD));
	if (reads(overlay) && has_line(overlay, "dir"))
		append_part(text, "shifter's OE", "ground");
	for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
		if (has_line(overlay, parts[i].line))
			append_part(text, parts[i].part,
				    gpio_place(overlay_gpio(overlay, parts[i].line)));
}

char *wiring_describe(const struct overlay *overlay, const struct module *module)
{
	struct wire wires[MAX_CONNECTOR_PINS];
	unsigned int count = wiring_list(overlay, module, wires);
	GString *text = g_string_new("Before you wire, with the power off:\n");

	append_warnings(text, overlay, module);

	g_string_append_printf(text, "\nFrom each %s of the %s to:\n", module ? "pin" : "signal",
			       module ? module->name : "module");
	for (const struct wire *wire = wires; wire < wires + count; wire++) {
		if (wire->pin)
			g_string_append_printf(text, "%4u", wire->pin);
		g_string_append_printf(text, "  %-7s", wire->name);
		append_end(text, overlay, module, wire);
	}
	append_other_parts(text, overlay, module);

	return g_string_free(text, FALSE);
}

char *wiring_contrast_advice(const struct overlay *overlay, const struct module *module)
{
	enum lcd_signal low_end = low_end_of_potentiometer(overlay);
	const char *ground = module_place(module, LCD_VSS);
	GString *text = g_string_new(NULL);

	say(text, "Turn the potentiometer slowly, from the middle. Blank glass needs V0 closer to "
	    "%s, and solid glass closer to VDD.", signals[low_end].name);
	end_line(text);

	say(text, "If nothing changes, measure with the black probe on %s. %s should have 5 V.",
	    ground, module_place(module, LCD_VDD));
	if (low_end == LCD_NEGATIVE && module && module->negative_volts)
		say(text, "%s should have about %g V%s.", module_place(module, LCD_NEGATIVE),
		    module->negative_volts,
		    module->needs_negative_supply ? ", from a supply of yours" : "");
	else if (low_end == LCD_NEGATIVE)
		say(text, "%s should be well below 0 V%s.", module_place(module, LCD_NEGATIVE),
		    module ? "" : "; some modules need a supply of yours for that");
	say(text, "Do not let a probe slip between two pins.");
	end_line(text);

	say(text, "%s should follow the potentiometer.", module_place(module, LCD_CONTRAST));
	say_contrast_voltage(text, module);
	end_line(text);

	return g_string_free(text, FALSE);
}
