// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIOs that other lines of config.txt give away, on any board that may read it.
 */

#include "claims.h"
#include "tree.h"

#define NAMES_OF_PINS	"gpio|pin|irq|^interrupt$|^cam._sync"

/* Guesses for overlays whose file is absent. labels.c has those that are named after a bus. */
static const struct pin_user guesses[] = {
	{ "*-digi-pro allo-*", .pins = I2S | I2C | PINS(5, 6) },
	{ "hifiberry-dac i2s-dac", .pins = I2S },
	{ "hifiberry-* iqaudio-* justboom-* *dac* *audio* *soundcard*", .pins = I2S | I2C },
	{ "i2c-rtc i2c-sensor", .pins = I2C },
	{ "pitft* piscreen*", .pins = SPI | PINS(24, 25) },
	{ "ads7846", .pins = SPI },
	{ "w1-gpio*", .pins = PIN(4) },
	{ "gpio-ir* pwm", .pins = PIN(18) },
	{ }
};

/* Parameters of the base tree, and settings of the firmware. Names in one row undo each other. */
static const struct pin_user switches[] = {
	{ "i2c i2c_arm i2c1", .pins = I2C },
	{ "i2c_vc i2c0", .pins = PINS(0, 1) },
	{ "spi", .pins = SPI },
	{ "uart0 uart0_console enable_uart", .pins = UART },
	{ "uart1", .pins = UART },
	{ "uart_2ndstage", .pins = UART },
	{ "enable_rp1_uart", .pins = UART },
	{ "i2s", .pins = I2S },
	{ "enable_jtag_gpio", .pins = PINS(22, 27) },
	{ "program_gpio_bootmode", .pins = PINS(22, 26) },
	{ }
};

static void claim(const char *users[HEADER_GPIOS], uint32_t pins, const char *user)
{
	for (int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		if (pins & PIN(gpio) && !users[gpio])
			users[gpio] = user;
}

/* The GPIOs that @list names in words such as "gpiopin=4" or "pin_a=5". */
static uint32_t pins_named_in(const char *list)
{
	g_auto(GStrv) words = g_strsplit_set(list, ",: \t#", 0);
	uint32_t pins = 0;

	for (int i = 0; words[i]; i++) {
		char *value = words[i];
		const char *name = strsep(&value, "=");

		if (value && !strstr(name, "pull") && !strstr(name, "delay") &&
		    g_regex_match_simple(NAMES_OF_PINS, name, G_REGEX_RAW, 0))
			pins |= listed_pins(value);
	}

	return pins;
}

/* The last value of @key under any board's filter, or else @value. */
static const char *setting(const struct config *config, const char *key, const char *value)
{
	for (unsigned int i = 0; i < config->lines->len; i++)
		if (!config_is_disabled(config->lines->pdata[i]))
			value = config_value(config->lines->pdata[i], key) ?: value;

	return value;
}

/* As in tools/install/overlays, os_prefix counts only where it leads to a README. */
static char *locate(const struct config *config, const char *name, const char *suffix)
{
	const struct config_file *first = config->files->pdata[0];
	g_autofree char *boot = g_path_get_dirname(first->path);
	const char *folder = setting(config, "overlay_prefix", "overlays/");
	const char *os = setting(config, "os_prefix", "");
	g_autofree char *readme = g_strconcat(boot, "/", os, folder, "README", NULL);

	return g_strconcat(boot, "/", access(readme, F_OK) ? "" : os, folder, name, suffix, NULL);
}

/* @words is such as "w1-gpio,gpiopin=5". Returns false if the pins are only a guess. */
static bool overlay_pins(const struct config *config, const char *only_soc, const char *words,
			 uint32_t *pins)
{
	static const char * const socs[] = { "bcm2835", "bcm2711", "bcm2712", NULL };
	g_autofree char *name = g_strndup(words, strcspn(words, ",: \t#"));
	g_autofree char *map_path = locate(config, "overlay_map", ".dtb");
	g_autofree char *entry_path = g_strconcat("/", name, NULL);
	g_autoptr(GPtrArray) map = tree_read(map_path);
	const struct node *entry = map ? tree_find(map, entry_path) : NULL;
	const struct pin_user *guess = find_user(guesses, name);
	bool known = true;

	for (const char * const *soc = socs; *soc; soc++) {
		const char *other = node_text(entry, "renamed") ?: node_text(entry, *soc);
		g_autofree char *line = g_strconcat(other && *other ? other : name, ",",
						    words + strlen(name), NULL);
		g_auto(GStrv) list = g_strsplit_set(line, ",: \t#", 0);
		g_autofree char *path = locate(config, list[0], ".dtbo");
		bool is_pi5 = !strcmp(*soc, "bcm2712");

		/* The firmware loads a mapped overlay only on the chips that the map names. */
		if ((only_soc && strcmp(only_soc, *soc)) || (entry && !other) ||
		    dtbo_pins(path, list + 1, is_pi5, pins))
			continue;
		*pins |= pins_named_in(words) | (guess ? guess->pins : 0);
		for (char **word = list; *word; word++)
			*pins |= label_pins(*word, is_pi5);
		known = false;
	}

	return known;
}

/* A "dtparam=" under another filter holds on some boards only: count pins with and without it. */
static bool stanza_pins(const struct config *config, const char *soc, unsigned int index,
			uint32_t *pins)
{
	const struct config_line *first = config->lines->pdata[index];
	g_autoptr(GString) words = g_string_new(config_value(first, "dtoverlay"));
	bool may_have_ended = false;

	g_string_erase(words, 0, strspn(words->str, " \t"));
	if (strchr(",:#", *words->str))
		return true;

	while (++index < config->lines->len) {
		const struct config_line *line = config->lines->pdata[index];
		bool is_certain = !line->section || line->section == first->section;

		if (config_is_disabled(line))
			continue;
		if (config_value(line, "dtoverlay") && is_certain)
			break;
		may_have_ended |= !!config_value(line, "dtoverlay");
		if (line->ours || !config_value(line, "dtparam"))
			continue;
		if (may_have_ended || !is_certain)
			overlay_pins(config, soc, words->str, pins);
		g_string_append_printf(words, ",%s", config_value(line, "dtparam"));
	}

	return overlay_pins(config, soc, words->str, pins);
}

/* A bus that is switched off under a filter stays on for the other boards. */
static void note_switches(const char *list, const char *text, bool filtered,
			  const char **switched_on_by)
{
	g_auto(GStrv) words = g_strsplit(list, ",", 0);

	for (int i = 0; words[i]; i++) {
		char *value = words[i];
		const struct pin_user *user = find_user(switches, g_strchomp(strsep(&value, "=")));
		bool off = value && means_off(value);

		if (user && !(off && filtered))
			switched_on_by[user - switches] = off ? NULL : text;
	}
}

void config_claims(const struct config *config, const char *soc, const char *users[HEADER_GPIOS],
		   GString *doubts)
{
	const char *switched_on_by[G_N_ELEMENTS(switches)] = {};

	for (unsigned int i = 0; i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];
		const char *value = config_value(line, "dtparam");
		uint32_t pins = listed_pins(config_value(line, "gpio") ?: "");

		if (line->foreign)
			note_switches(strchr(line->foreign, '=') + 1, line->foreign, line->section,
				      switched_on_by);
		if (line->ours || config_is_disabled(line))
			continue;

		if (!g_ascii_strncasecmp(line->text, "[gpio", strlen("[gpio")))
			pins |= listed_pins(line->text + strlen("[gpio"));
		if (config_value(line, "dtoverlay") &&
		    !stanza_pins(config, soc, i, &pins) && doubts)
			g_string_append_printf(doubts, "The pins of %s are unknown, "
					       "since its file cannot be read. "
					       "See that it uses none of these.\n", line->text);
		claim(users, pins | pins_named_in(value ?: ""), line->text);
		note_switches(value ?: line->text, line->text, line->section, switched_on_by);
	}

	for (int i = 0; switches[i].patterns; i++)
		claim(users, switches[i].pins, switched_on_by[i]);
}
