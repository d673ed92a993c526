// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires that an overlay calls for.
 */

#include "wiring.h"

/* @line is the overlay's parameter for a GPIO. Without one, the pin is tied to @otherwise. */
static const struct {
	const char *name, *line, *otherwise;
} signals[] = {
	[LCD_FRAME]	= { "FG", NULL, "VSS" },
	[LCD_VSS]	= { "VSS" },
	[LCD_VDD]	= { "VDD" },
	[LCD_CONTRAST]	= { "V0" },
	[LCD_NEGATIVE]	= { "VEE" },
	[LCD_WR]	= { "WR", "wr" },
	[LCD_RD]	= { "RD", "rd", "VDD" },
	[LCD_CE]	= { "CE", "ce", "VSS" },
	[LCD_CD]	= { "C/D", "cd" },
	[LCD_RS]	= { "RS", "rs" },
	[LCD_RW]	= { "R/W", "rw", "VSS" },
	[LCD_E]		= { "E", "en" },
	[LCD_RESET]	= { "RESET", "reset" },
	[LCD_D0]	= { "D0", "d0" },
	[LCD_D1]	= { "D1", "d1" },
	[LCD_D2]	= { "D2", "d2" },
	[LCD_D3]	= { "D3", "d3" },
	[LCD_D4]	= { "D4", "d4" },
	[LCD_D5]	= { "D5", "d5" },
	[LCD_D6]	= { "D6", "d6" },
	[LCD_D7]	= { "D7", "d7" },
	[LCD_FS]	= { "FS", "fs", "VSS" },
	[LCD_MD2]	= { "MD2", NULL, "VDD" },
	[LCD_ANODE]	= { "BLA" },
	[LCD_CATHODE]	= { "BLK" },
	[LCD_UNUSED]	= { "NC" },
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

/* The string lasts until the program ends, and equal ones are the same pointer. */
const char *interned(const char *format, ...)
{
	g_autofree char *words = FORMATTED(format);

	return g_intern_string(words);
}

const char *net_of_supply(int header_pin)
{
	return interned("header pin %d (%s V)", header_pin,
			header_pin == HEADER_PIN_3V3 ? "3.3" : "5");
}

const char *net_of_gpio(int gpio)
{
	if (!header_pin_of(gpio))
		return interned("GPIO %d (not on the header)", gpio);

	return interned("header pin %d (GPIO %d)", header_pin_of(gpio), gpio);
}

bool wiring_has(const struct wiring *wiring, const char *line)
{
	return overlay_gpio(wiring->overlay, line) != NO_GPIO;
}

bool strobe_idles_high(const struct overlay *overlay, const char *strobe)
{
	return !!strcmp(strobe, "en") != overlay_inverts(overlay, strobe);
}

/* Until the driver loads, only the Pi's pull keeps a strobe idle. */
bool wiring_pin_suits(const struct overlay *overlay, const char *name, int gpio)
{
	return !g_strv_contains(STROBES, name) ||
	       strobe_idles_high(overlay, name) == (gpio <= LAST_PULLED_UP);
}

static const char *tied_to(const struct overlay *overlay, enum lcd_signal signal)
{
	bool narrow = overlay_number(overlay, "font") == 6;

	if (signal == LCD_FS && narrow)
		return NET_VDD;
	/* 240 dots are 40 columns of 6, and MD2 high would give only 32. */
	if (signal == LCD_MD2 && narrow)
		return NET_VSS;
	if (signal == LCD_RESET && overlay_is_character(overlay))
		return NET_VDD;
	if (signal == LCD_CATHODE && overlay_gpio(overlay, "backlight") == NO_GPIO)
		return NET_VSS;

	return g_intern_string(signals[signal].otherwise);
}

static const char *danger_of(const struct overlay *overlay, enum lcd_signal signal)
{
	if (signal == LCD_NEGATIVE || (signal == LCD_CONTRAST && !overlay_is_character(overlay)))
		return "NEVER THE PI";

	return signal == LCD_RD || signal == LCD_RW ? "NEVER A GPIO" : NULL;
}

static struct wire wire_for(const struct wiring *wiring, enum lcd_signal signal)
{
	static const int grounds[] = HEADER_PINS_GROUND;
	const char *line = signals[signal].line;
	struct wire wire = {
		.signal = signal,
		.name = g_intern_string(signals[signal].name),
		.gpio = NO_GPIO,
	};

	/* A halted Pi cannot keep a pin high, so a GPIO pulls RESET only by a transistor. */
	if (signal == LCD_RESET && !overlay_inverts(wiring->overlay, line))
		line = NULL;

	if (signal == LCD_VSS) {
		wire.header_pin = grounds[0];
		wire.to = interned("header pins %d, %d and %d (ground)",
				   grounds[0], grounds[1], grounds[2]);
	} else if (signal == LCD_VDD) {
		wire.header_pin = HEADER_PIN_5V;
		wire.to = net_of_supply(HEADER_PIN_5V);
	} else if (line && wiring_has(wiring, line)) {
		wire.gpio = overlay_gpio(wiring->overlay, line);
		wire.header_pin = header_pin_of(wire.gpio);
		wire.to = net_of_gpio(wire.gpio);
		wire.inverted = overlay_inverts(wiring->overlay,
						wire_is_data(&wire) ? "data" : line);
	} else {
		wire.to = tied_to(wiring->overlay, signal);
		wire.danger = danger_of(wiring->overlay, signal);
	}

	return wire;
}

struct wiring wiring_of(const struct overlay *overlay, const struct module *module)
{
	struct wiring wiring = { .overlay = overlay, .module = module };
	const enum lcd_signal *pins;

	wiring.is_character = overlay_is_character(overlay);
	wiring.reads = wiring_has(&wiring, "rd") || wiring_has(&wiring, "rw");
	wiring.switched = wiring_has(&wiring, "vdd");
	/* The Pi pulls the strobes up at power-on. Unbuffered, they would feed a dead module. */
	wiring.buffered = wiring.switched || wiring.is_character ||
			  overlay->buffers == BUFFERS_WANTED || (module && module->needs_buffers);

	pins = module ? module->pins : wiring.is_character ? any_ks0072 : any_t6963c;
	for (unsigned int i = 0; pins[i]; i++) {
		wiring.wires[i] = wire_for(&wiring, pins[i]);
		wiring.wires[i].pin = module ? i + 1 : 0;
	}
	parts_add_all(&wiring);

	return wiring;
}

struct wiring wiring_for(const struct overlay *overlay)
{
	return wiring_of(overlay, module_of(overlay));
}

const struct wire *wiring_find(const struct wiring *wiring, enum lcd_signal signal)
{
	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		if (wire->signal == signal)
			return wire;

	return NULL;
}

const char *part_leg_on(const struct part *part, const char *net)
{
	for (const struct leg *leg = part->legs; leg->net; leg++)
		if (leg->net == net)
			return leg->name;

	return NULL;
}

const struct part *wiring_part_on(const struct wiring *wiring, const char *net)
{
	for (const struct part *part = wiring->parts; part->type; part++)
		if (part_leg_on(part, net))
			return part;

	return NULL;
}

const struct part *wiring_part_in(const struct wiring *wiring, const struct wire *wire)
{
	for (const struct part *part = wiring->parts; part->type; part++)
		if (part_leg_on(part, wire->to) && part_leg_on(part, wire->name))
			return part;

	return NULL;
}
