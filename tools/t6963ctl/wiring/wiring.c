// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires that an overlay calls for.
 */

#include "wiring.h"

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
	[LCD_RESET]	= { "RESET", "reset", TO_RESET_CIRCUIT },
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

bool wiring_has(const struct wiring *wiring, const char *line)
{
	return overlay_gpio(wiring->overlay, line) != NO_GPIO;
}

bool wiring_inverts(const struct wiring *wiring, const char *line)
{
	g_autofree char *flag = g_strconcat(line, "-inv", NULL);

	return overlay_flag(wiring->overlay, flag);
}

bool wiring_is_strobe(const char *name)
{
	return !strcmp(name, "wr") || !strcmp(name, "rd") || !strcmp(name, "ce") ||
	       !strcmp(name, "en");
}

/* Until the driver loads, only the Pi's pull keeps a strobe idle. */
bool wiring_pin_suits(const struct overlay *overlay, const char *name, int gpio)
{
	g_autofree char *inverted = g_strconcat(name, "-inv", NULL);
	bool idles_high = !!strcmp(name, "en") != overlay_flag(overlay, inverted);

	return !wiring_is_strobe(name) || idles_high == (gpio <= LAST_PULLED_UP);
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

static struct wire wire_for(const struct wiring *wiring, enum lcd_signal signal)
{
	const char *line = signals[signal].line;
	bool data = signal >= LCD_D0 && signal <= LCD_D7;
	struct wire wire = { .signal = signal, .name = signals[signal].name, .gpio = NO_GPIO };

	if (line && wiring_has(wiring, line)) {
		wire.to = TO_GPIO;
		wire.gpio = overlay_gpio(wiring->overlay, line);
		wire.inverted = wiring_inverts(wiring, data ? "data" : line);
		wire.shifted = data && wiring->reads;
		wire.buffered = !wire.shifted && (wire.inverted || wiring->buffered);
	} else {
		wire.to = end_without_gpio(wiring->overlay, signal);
		wire.danger = danger_of(wiring->overlay, signal);
	}

	return wire;
}

struct wiring wiring_of(const struct overlay *overlay, const struct module *module, enum chip chip)
{
	struct wiring wiring = { overlay, module, chip, .is_character =
		overlay_is_character(overlay) };
	const enum lcd_signal *pins = wiring.is_character ? any_ks0072 : any_t6963c;
	unsigned int lines = 0;

	wiring.reads = wiring_has(&wiring, "rd") || wiring_has(&wiring, "rw");
	wiring.switched = wiring_has(&wiring, "vdd");
	/* The Pi pulls the strobes up from power-on, so only buffers keep a dead module unfed. */
	wiring.buffered = wiring.switched || wiring.is_character || chip == CHIP_RA6963 ||
			  (module && module->needs_buffers);

	if (module)
		pins = module->pins;
	for (unsigned int i = 0; pins[i]; i++) {
		wiring.wires[i] = wire_for(&wiring, pins[i]);
		wiring.wires[i].pin = module ? i + 1 : 0;
		lines += wiring.wires[i].to == TO_GPIO && !wiring.wires[i].shifted;
	}
	wiring.buffers = lines > BUFFER_LINES ? 2 : 1;

	return wiring;
}

const struct wire *wiring_find(const struct wiring *wiring, enum lcd_signal signal)
{
	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		if (wire->signal == signal)
			return wire;

	return NULL;
}
