// SPDX-License-Identifier: GPL-2.0-only
/*
 * What one line of config.txt says.
 */

#include "config.h"

#define LONG_FORM	"device_tree_"

const char *config_value(const struct config_line *line, const char *key)
{
	const char *text = line->text;

	if (g_str_has_prefix(text, LONG_FORM) && g_str_has_prefix(key, "dt")) {
		text += strlen(LONG_FORM);
		key += strlen("dt");
	}
	if (!g_str_has_prefix(text, key))
		return NULL;
	text += strlen(key);
	text += strspn(text, " \t");

	return *text == '=' ? text + 1 : NULL;
}

bool config_is_disabled(const struct config_line *line)
{
	return line->section && g_str_has_prefix(line->section, "[none]");
}

uint64_t listed_pins(const char *value)
{
	uint64_t pins = 0;
	char *rest;

	while (g_ascii_isdigit(*value)) {
		unsigned long gpio = strtoul(value, &rest, 10);
		unsigned long last = *rest == '-' ? strtoul(rest + 1, &rest, 10) : gpio;

		for (; gpio <= last && gpio < MAX_GPIOS; gpio++)
			pins |= PIN(gpio);
		value = rest + (*rest == ',');
	}

	return pins;
}
