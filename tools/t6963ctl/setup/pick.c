// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing pins: the defaults, unless something else has them.
 */

#include "setup.h"

/* GPIOs of no bus come first, then I2S, SPI, the UART and I2C. GPIOs 0 and 1 are left to HATs. */
static const int by_preference[] = {
	12, 13, 22, 23, 24, 25, 26, 27, 16, 17, 4, 5, 6, 19, 18, 20, 21,
	7, 8, 9, 10, 11, 15, 14, 2, 3,
};

static const struct {
	uint32_t pins;
	const char *words;
} costs[] = {
	{ PINS(7, 11), "a pin of SPI, which must then stay off" },
	{ PIN(15), "the serial console's RX, so that console must stay off" },
	{ PIN(14), "the serial console's TX, which carries boot messages unless that is off" },
	{ PINS(2, 3), "a pin of I2C, which must then stay off. The Pi pulls it up with 1.8 kOhm" },
};

/* Until the driver loads, and on a halted Pi, only its pull keeps a line inactive. */
static bool pull_suits(const struct overlay *overlay, const char *name, int gpio)
{
	bool inverted = overlay_inverts(overlay, name), pulled_up = gpio <= LAST_PULLED_UP;

	if (g_strv_contains(WORDS("vdd", "backlight", "dir"), name))
		return pulled_up == inverted;

	if (inverted && !strcmp(name, "reset"))
		return !pulled_up;
	return wiring_pin_suits(overlay, name, gpio);
}

static int free_pin(const struct overlay *overlay, const char *name, const char * const *taken)
{
	int fallback = NO_GPIO;

	for (size_t i = 0; i < G_N_ELEMENTS(by_preference); i++) {
		int gpio = by_preference[i];

		if (!taken[gpio] && pull_suits(overlay, name, gpio))
			return gpio;
		if (!taken[gpio] && fallback == NO_GPIO)
			fallback = gpio;
	}

	return fallback;
}

static char *explain_shortage(const struct overlay *overlay, const char * const *users, int missing)
{
	static const char * const savings[][2] = {
		{ "ce", "tie CE to ground" },
		{ "reset", "use a resistor and a capacitor" },
		{ "backlight", "leave the light on" },
		{ "fs", "tie FS" },
		{ "vdd", "leave the supply on" },
		{ "dir", "if the level shifter has no direction pin" },
		{ "rd", "tie RD to VDD" },
		{ "rw", "tie R/W to ground" },
	};
	GString *words = g_string_new("");
	bool listed[HEADER_GPIOS] = {};

	g_string_printf(words, "too few GPIOs are free: %d more %s needed. You could give up:",
			missing, missing > 1 ? "are" : "is");
	for (size_t i = 0; i < G_N_ELEMENTS(savings); i++)
		if (overlay_gpio(overlay, savings[i][0]) != NO_GPIO)
			g_string_append_printf(words, "\n  %s=off (%s), for 1", savings[i][0],
					       savings[i][1]);
	if (overlay_flag(overlay, "8bit"))
		g_string_append(words, "\n  8bit=off, for 4");

	for (int gpio = 2; gpio < HEADER_GPIOS; gpio++) {
		if (!users[gpio] || listed[gpio])
			continue;
		g_string_append_printf(words, "\n  %s, for GPIO", users[gpio]);
		for (int other = gpio; other < HEADER_GPIOS; other++) {
			if (g_strcmp0(users[other], users[gpio]))
				continue;
			g_string_append_printf(words, " %d", other);
			listed[other] = true;
		}
	}
	g_string_append(words, "\nA shift register or an I2C expander saves pins too: "
			"see Wiring in the manual");

	return g_string_free(words, false);
}

/* Lines that need a certain pull choose first. Returns how many lines got no GPIO. */
static int move_lines(struct overlay *overlay, GPtrArray *names, const char **taken)
{
	int missing = 0;

	for (int first = 1; first >= 0; first--) {
		for (unsigned int i = 0; i < names->len; i++) {
			const char *name = names->pdata[i];
			int gpio = free_pin(overlay, name, taken);
			bool needs_pull = pull_suits(overlay, name, LAST_PULLED_UP) !=
					  pull_suits(overlay, name, LAST_PULLED_UP + 1);

			if (needs_pull != first)
				continue;
			if (gpio == NO_GPIO) {
				missing++;
				continue;
			}
			overlay_put_number(overlay, name, gpio);
			taken[gpio] = name;
		}
	}

	return missing;
}

static void tell_costs(GString *words, const struct overlay *overlay, const char *name)
{
	int gpio = overlay_gpio(overlay, name);

	for (size_t i = 0; i < G_N_ELEMENTS(costs); i++)
		if (costs[i].pins & PIN(gpio))
			g_string_append_printf(words, "%s gets GPIO %d, %s.\n", name, gpio,
					       costs[i].words);
}

char *pick_pins(struct plan *plan, int index, const struct overlay *wired, bool *too_few)
{
	struct overlay *overlay = &plan->displays.overlays[index];
	const char *users[HEADER_GPIOS] = {}, *taken[HEADER_GPIOS];
	g_autoptr(GPtrArray) displaced = g_ptr_array_new();
	g_autoptr(GString) doubts = g_string_new("");
	int missing;

	audit_pin_users(plan->config, &plan->displays, index, users, doubts);
	g_string_truncate(plan->moves, 0);
	memcpy(taken, users, sizeof(taken));

	for (const struct parameter *line = overlay->parameters; line->name; line++) {
		int gpio = overlay_gpio(overlay, line->name);

		if (!header_pin_of(gpio))
			continue;
		taken[gpio] = line->name;

		/* A line that is wired already stays, even if its GPIO has another user now. */
		if (!users[gpio] || (wired && overlay_gpio(wired, line->name) == gpio))
			continue;
		if (g_ascii_isdigit(*overlay_value(overlay, line->name)))
			return g_strdup_printf("GPIO %d is used twice: for %s and by %s", gpio,
					       line->name, users[gpio]);
		g_ptr_array_add(displaced, (char *)line->name);
		g_string_append_printf(plan->moves, "%s moves, since GPIO %d is used by %s.\n",
				       line->name, gpio, users[gpio]);
	}

	missing = move_lines(overlay, displaced, taken);
	for (unsigned int i = 0; !missing && i < displaced->len; i++)
		tell_costs(plan->moves, overlay, displaced->pdata[i]);
	g_string_append(plan->moves, doubts->str);
	if (too_few)
		*too_few = missing;

	return missing ? explain_shortage(overlay, users, missing) : overlay_objection(overlay);
}
