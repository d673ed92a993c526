// SPDX-License-Identifier: GPL-2.0-only
/*
 * The values that follow from an overlay's parameters, and changing those parameters.
 */

#include "overlay.h"

const char *overlay_value(const struct overlay *overlay, const char *name)
{
	const struct parameter *parameter = overlay_parameter(overlay, name);

	return parameter ? overlay->values[parameter - overlay->parameters] : "";
}

bool overlay_flag(const struct overlay *overlay, const char *name)
{
	return !strcmp(overlay_value(overlay, name), "on");
}

bool overlay_inverts(const struct overlay *overlay, const char *line)
{
	g_autofree char *flag = g_strconcat(line, "-inv", NULL);

	return overlay_flag(overlay, flag);
}

unsigned int overlay_number(const struct overlay *overlay, const char *name)
{
	const struct parameter *parameter = overlay_parameter(overlay, name);
	const char *value = overlay_value(overlay, name);

	if (*value)
		return strtoul(value, NULL, 10);
	if (!strcmp(name, "height") && overlay_flag(overlay, "pg24064"))
		return 64;

	return parameter ? parameter->usual : 0;
}

bool overlay_is_character(const struct overlay *overlay)
{
	return !strcmp(overlay->name, "ks0072");
}

char *overlay_device(const struct overlay *overlay)
{
	unsigned int id = overlay_number(overlay, "id");

	return id ? g_strdup_printf("%s-%u", overlay->name, id) : g_strdup(overlay->name);
}

int overlay_gpio(const struct overlay *overlay, const char *name)
{
	const struct parameter *line = overlay_parameter(overlay, name);
	const char *value = overlay_value(overlay, name);

	if (!line || !line->property || !strcmp(value, "off"))
		return NO_GPIO;
	if (overlay_is_character(overlay) && !overlay_flag(overlay, "8bit") &&
	    !strcmp(line->property, "data-gpios") && line->index < 4)
		return NO_GPIO;
	if (!*value && line->unwired &&
	    !(!strcmp(name, "backlight") && overlay_flag(overlay, "backlight-pwm")))
		return NO_GPIO;

	return *value && strcmp(value, "on") ? atoi(value) : (int)line->usual;
}

const char *overlay_module(const struct overlay *overlay)
{
	for (const struct parameter *parameter = overlay->parameters; parameter->name; parameter++)
		if (parameter->kind == PARAMETER_MODULE && overlay_flag(overlay, parameter->name))
			return parameter->name;

	return NULL;
}

void overlay_put(struct overlay *overlay, const char *name, const char *value)
{
	const struct parameter *parameter = overlay_parameter(overlay, name);
	char *slot;

	if (!parameter)
		return;

	if (parameter->kind == PARAMETER_MODULE && !strcmp(value, "on") && overlay_module(overlay))
		overlay_put(overlay, overlay_module(overlay), "");
	/* backlight=off undoes an earlier backlight-pwm, and the other way round. */
	if (!strcmp(name, "backlight") && !strcmp(value, "off"))
		overlay_put(overlay, "backlight-pwm", "");
	if (!strcmp(name, "backlight-pwm") && !strcmp(value, "on") &&
	    !strcmp(overlay_value(overlay, "backlight"), "off"))
		overlay_put(overlay, "backlight", "");

	/* Padded, so that overlays can be compared whole. */
	slot = memset(overlay->values[parameter - overlay->parameters], 0, VALUE_SIZE);
	snprintf(slot, VALUE_SIZE, "%s", value);
}

void overlay_put_number(struct overlay *overlay, const char *name, unsigned int number)
{
	char value[VALUE_SIZE];

	snprintf(value, sizeof(value), "%u", number);
	overlay_put(overlay, name, value);
}

void overlay_change_module(struct overlay *overlay, const char *module)
{
	static const char * const found_out[] = {
		"ram", "dual-scan", "glass", "clock", "no-tiles",
	};
	const char *before = overlay_module(overlay);

	if (before && module && !strcmp(before, module))
		return;

	/* Naming a module that had no name keeps what was found out about it. */
	for (size_t i = 0; before && i < sizeof(found_out) / sizeof(*found_out); i++)
		overlay_put(overlay, found_out[i], "");
	if (before && overlay->buffers == BUFFERS_NEEDLESS)
		overlay->buffers = BUFFERS_UNSAID;
	overlay_put(overlay, "width", "");
	overlay_put(overlay, "height", "");
	overlay_put(overlay, before ?: "", "");
	overlay_put(overlay, module ?: "", "on");
}
