// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIOs that other lines of config.txt give away. This knows the usual ones, and
 * works on any machine. On a Pi, the live device tree tells of the rest.
 */

#include <fnmatch.h>

#include "claims.h"

#define PIN(gpio)		(1U << (gpio))
#define PINS(first, last)	(PIN((last) + 1) - PIN(first))

#define I2C	PINS(2, 3)
#define SPI	PINS(7, 11)
#define UART	PINS(14, 15)
#define I2S	PINS(18, 21)

struct user {
	const char *patterns;
	uint32_t pins;
	bool movable;		/* parameters that name as many pins replace these */
};

static const struct user overlays[] = {
	{ "*-digi-pro allo-digi*", .pins = I2S | I2C | PINS(5, 6) },
	{ "allo-boss* allo-piano*", .pins = I2S | I2C | PIN(6) },
	{ "*8x", .pins = PINS(18, 27) },
	{ "*digiamp*", .pins = I2S | I2C | PIN(22) },
	{ "hifiberry-dac i2s-dac rpi-dac max98357a googlevoicehat*", .pins = I2S },
	{ "hifiberry-* iqaudio-* justboom-* allo-* audioinjector-* rpi-codeczero rpi-proto "
	  "*dac* *i2s* *soundcard* *-audio wm89* adau* *-amp pisound* i-sabre* dionaudio-* pifi-* "
	  "superaudioboard rpi-cirrus-* audiosense-* udrc", .pins = I2S | I2C },
	{ "i2c-rtc i2c-sensor i2c1* mcp23017 pca953x pcf857x ads1?15 ssd1306", .pins = I2C },
	{ "spi0-* mcp2515-can? enc28j60 ads7846 pitft* piscreen* mipi-dbi-spi", .pins = SPI },
	{ "spi1-*", .pins = PINS(16, 21) },
	{ "uart3 uart2-pi5 i2c3", .pins = PINS(4, 5) },
	{ "uart4 uart3-pi5 i2c4", .pins = PINS(8, 9) },
	{ "uart5 uart4-pi5 i2c5", .pins = PINS(12, 13) },
	{ "i2c6", .pins = PINS(22, 23) },
	{ "spi4-*", .pins = PINS(4, 7) },
	{ "spi5-*", .pins = PINS(12, 15) },
	{ "spi6-*", .pins = PINS(18, 21) },
	{ "sdio", .pins = PINS(22, 27) },
	{ "dpi24 vc4-kms-dpi-*", .pins = PINS(0, 27) },
	{ "dpi18 vga666", .pins = PINS(2, 21) },
	{ "uart0* uart1 disable-bt miniuart-bt", .pins = UART },
	{ "w1-gpio* dht11", PIN(4), true },
	{ "gpio-shutdown gpio-key", PIN(3), true },
	{ "gpio-fan", PIN(12), true },
	{ "gpio-ir* pwm-ir-tx pps-gpio pwm", PIN(18), true },
	{ "pwm-2chan", PINS(18, 19), true },
	{ "gpio-poweroff", PIN(26), true },
	{ "i2c-gpio", PINS(23, 24), true },
	{ "rotary-encoder", PIN(4) | PIN(17), true },
	{ }
};

/* The last line that speaks of one of these decides. */
static const struct user switches[] = {
	{ "i2c i2c_arm i2c1", .pins = I2C },
	{ "spi", .pins = SPI },
	{ "uart0 enable_uart", .pins = UART },
	{ "i2s", .pins = I2S },
	{ }
};

static const struct user *find(const struct user *user, const char *name)
{
	for (; user->patterns; user++) {
		g_auto(GStrv) patterns = g_strsplit(user->patterns, " ", 0);

		for (int i = 0; patterns[i]; i++)
			if (!fnmatch(patterns[i], name, 0))
				return user;
	}

	return NULL;
}

static void claim(const char *users[HEADER_GPIOS], uint32_t pins, const char *user)
{
	for (int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		if (pins & PIN(gpio) && !users[gpio])
			users[gpio] = user;
}

/* Such as "gpiopin=4" or "pin_a=5". */
static uint32_t pin_named_in(const char *word)
{
	g_autofree char *name = g_strndup(word, strcspn(word, "="));
	const char *value = word + strlen(name) + 1;

	if (!value[-1] || !g_ascii_isdigit(*value) || strstr(name, "pull") || strstr(name, "delay"))
		return 0;
	if (!strstr(name, "gpio") && !strstr(name, "pin") && strcmp(name, "interrupt"))
		return 0;

	return header_pin_of(atoi(value)) ? PIN(atoi(value)) : 0;
}

static uint32_t pins_named_in(const char *list)
{
	g_auto(GStrv) words = g_strsplit_set(list, ",: \t#", 0);
	uint32_t pins = strstr(list, "mute_amp") ? PIN(22) : 0;

	for (int i = 0; words[i]; i++)
		pins |= pin_named_in(words[i]);

	return pins;
}

static uint32_t overlay_pins(const char *value)
{
	g_autofree char *name = g_strndup(value, strcspn(value, ",: \t#"));
	const struct user *user = find(overlays, name);
	uint32_t pins = pins_named_in(value);

	if (user && !(user->movable && __builtin_popcount(pins) >= __builtin_popcount(user->pins)))
		pins |= user->pins;

	return pins;
}

/* Such as "4,17-19=op,dh". */
static uint32_t listed_pins(const char *value)
{
	uint32_t pins = 0;
	char *rest;

	while (g_ascii_isdigit(*value)) {
		unsigned long gpio = strtoul(value, &rest, 10);
		unsigned long last = *rest == '-' ? strtoul(rest + 1, &rest, 10) : gpio;

		for (; gpio <= last && gpio < HEADER_GPIOS; gpio++)
			pins |= PIN(gpio);
		value = rest + (*rest == ',');
	}

	return pins;
}

static void note_switches(const char *list, const char *text, const char **switched_on_by)
{
	g_auto(GStrv) words = g_strsplit(list, ",", 0);

	for (int i = 0; words[i]; i++) {
		char *value = words[i];
		const struct user *user = find(switches, strsep(&value, "="));
		bool off = value && g_regex_match_simple("^(off|no?|false|0)\\b", value,
							 G_REGEX_RAW, 0);

		if (user)
			switched_on_by[user - switches] = off ? NULL : text;
	}
}

void config_claims(const struct config *config, const char *users[HEADER_GPIOS])
{
	const char *switched_on_by[G_N_ELEMENTS(switches)] = {};

	for (unsigned int i = 0; i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];
		const char *value;

		if (line->foreign)
			note_switches(strchr(line->foreign, '=') + 1, line->foreign,
				      switched_on_by);
		if (line->ours || config_is_disabled(line))
			continue;

		claim(users, listed_pins(config_value(line, "gpio") ?: ""), line->text);
		value = config_value(line, "dtoverlay");
		claim(users, value ? overlay_pins(value) : 0, line->text);
		value = config_value(line, "dtparam");
		claim(users, value ? pins_named_in(value) : 0, line->text);
		note_switches(value ?: line->text, line->text, switched_on_by);
	}

	for (int i = 0; switches[i].patterns; i++)
		claim(users, switches[i].pins, switched_on_by[i]);
}
