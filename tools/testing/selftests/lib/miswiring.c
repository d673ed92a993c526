// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>

#include "miswiring.h"

const struct line_names line_names[SIM_LINES] = {
	{ "d0", "d0", "D0" }, { "d1", "d1", "D1" }, { "d2", "d2", "D2" }, { "d3", "d3", "D3" },
	{ "d4", "d4", "D4" }, { "d5", "d5", "D5" }, { "d6", "d6", "D6" }, { "d7", "d7", "D7" },
	{ "wr", "wr", "WR" }, { "rd", "rd", "RD" }, { "ce", "ce", "CE" }, { "cd", "cd", "C/D" },
	{ "reset", "reset", "RESET" }, { "fs", "fs", "FS" }, { "dir", "dir", "" },
	{ "vdd", "vdd", "" }, { "backlight", "backlight", "" },
	{ "enable", "en", "E" }, { "rw", "rw", "R/W" }, { "rs", "rs", "RS" },
};

/* Of GPIO 0 to 19 */
static const int header_pins[SIM_LINES] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35,
};

struct miswiring miswiring_none(void)
{
	struct miswiring miswiring;

	for (int pin = 0; pin < SIM_LINES; pin++)
		miswiring.sources[pin] = pin;

	return miswiring;
}

struct miswiring miswiring_swap(int a, int b)
{
	struct miswiring miswiring = miswiring_none();

	miswiring.sources[a] = b;
	miswiring.sources[b] = a;

	return miswiring;
}

struct miswiring miswiring_open(int pin, int how)
{
	struct miswiring miswiring = miswiring_none();

	miswiring.sources[pin] = how;

	return miswiring;
}

struct miswiring miswiring_reversed(u32 lines)
{
	struct miswiring miswiring = miswiring_none();
	int first = __builtin_ctz(lines);

	for (int pin = first; pin < 8; pin++)
		miswiring.sources[pin] = first + 7 - pin;

	return miswiring;
}

struct miswiring miswiring_slipped(u32 lines, int by, int end)
{
	struct miswiring miswiring = miswiring_none();
	int first = __builtin_ctz(lines);

	for (int pin = first; pin < 8; pin++)
		miswiring.sources[pin] = pin + by >= first && pin + by < 8 ? pin + by : end;

	return miswiring;
}

int miswirings_of(u32 lines, struct miswiring all[MAX_MISWIRINGS])
{
	int count = 0;

	all[count++] = miswiring_reversed(lines);
	for (int by = -1; by <= 1; by += 2) {
		all[count++] = miswiring_slipped(lines, by, OPEN_LOW);
		all[count++] = miswiring_slipped(lines, by, OPEN_HIGH);
		all[count++] = miswiring_slipped(lines, by, by < 0 ? 7 : __builtin_ctz(lines));
	}
	for (int a = 0; a < SIM_LINES; a++) {
		if (!(lines & SIM_PIN(a)))
			continue;
		all[count++] = miswiring_open(a, OPEN_LOW);
		all[count++] = miswiring_open(a, OPEN_HIGH);
		for (int b = 0; b < a; b++)
			if (lines & SIM_PIN(b))
				all[count++] = miswiring_swap(a, b);
	}

	return count;
}

const char *miswiring_fault(const struct miswiring *miswiring)
{
	static char fault[512];
	char *end = stpcpy(fault, "none");

	for (int pin = 0; pin < SIM_LINES; pin++) {
		const char *name = line_names[pin].simulator;
		int source = miswiring->sources[pin];

		if (source < 0)
			end += sprintf(end, " %s=%s", source == OPEN_LOW ? "open" : "stuck-high",
				       name);
		else if (source != pin)
			end += sprintf(end, " %s-from=%s", name, line_names[source].simulator);
	}

	return fault;
}

bool miswiring_is_named(const struct miswiring *miswiring, const char *words)
{
	int wrong = 0;

	for (int pin = 0; pin < SIM_LINES; pin++) {
		int source = miswiring->sources[pin];
		char sentence[128];

		/* Without a wire from the Pi, RESET is high, as it should be. */
		if (source == pin || (source < 0 && pin == SIM_RESET))
			continue;
		if (source < 0)
			sprintf(sentence, "(%s) is open, or wired to something else. It belongs on "
				"header %d.", line_names[pin].signal, header_pins[pin]);
		else if (pin == SIM_RESET)
			sprintf(sentence, "(RESET) is on header %d, and belongs on its resistor",
				header_pins[source]);
		else
			sprintf(sentence, "(%s) is on header %d, and belongs on header %d.",
				line_names[pin].signal, header_pins[source], header_pins[pin]);
		if (!strstr(words, sentence))
			return false;
		wrong++;
	}
	for (; (words = strstr(words, "Module pin")); words++)
		wrong--;

	return !wrong;
}

bool miswiring_has_open_pin(const struct miswiring *miswiring)
{
	for (int pin = 0; pin < SIM_LINES; pin++)
		if (miswiring->sources[pin] < 0)
			return true;

	return false;
}
