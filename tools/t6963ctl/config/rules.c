// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the drivers make of an overlay's parameters: their defaults, and what they refuse.
 */

#include <sys/param.h>

#include "words.h"

/* All that the driver's headers need of the kernel */
typedef uint32_t u32;
#define DIV_ROUND_UP howmany

#include "../../../drivers/t6963c/sizes.h"

unsigned int overlay_halves(const struct overlay *overlay)
{
	return overlay_flag(overlay, "dual-scan") ? 2 : 1;
}

static struct t6963c_config config_of(const struct overlay *overlay)
{
	return (struct t6963c_config){
		.width = overlay_number(overlay, "width"),
		.height = overlay_number(overlay, "height"),
		.banks = overlay_halves(overlay),
		.font_width = overlay_number(overlay, "font"),
		.text_layer = overlay_flag(overlay, "text"),
	};
}

unsigned int overlay_ram_step(const struct overlay *overlay)
{
	return T6963C_CG_PAGE * overlay_halves(overlay);
}

unsigned int overlay_ram_needed(const struct overlay *overlay)
{
	struct t6963c_config config = config_of(overlay);

	return roundup(t6963c_ram_needed(&config), overlay_ram_step(overlay));
}

unsigned int overlay_ram(const struct overlay *overlay)
{
	struct t6963c_config config = config_of(overlay);

	return overlay_number(overlay, "ram") ?: t6963c_default_ram(&config);
}

unsigned int overlay_clock(const struct overlay *overlay)
{
	struct t6963c_config config = config_of(overlay);

	return overlay_number(overlay, "clock") ?: t6963c_default_clock(&config);
}

bool overlay_is_negative(const struct overlay *overlay)
{
	const char *glass = overlay_value(overlay, "glass");

	return *glass ? !strcmp(glass, "negative") : overlay_flag(overlay, "m4157");
}

static char *size_objection(const struct overlay *overlay)
{
	struct t6963c_config config = config_of(overlay);

	if (config.height > T6963C_MAX_ROWS * config.banks)
		return g_strdup_printf("height=%u needs dual-scan", config.height);
	if (config.banks > 1 && config.height % 16)
		return g_strdup("dual-scan needs a height that is a multiple of 16");
	if (t6963c_columns(&config) > T6963C_MAX_COLUMNS)
		return g_strdup_printf("at font=6, the width can be %u at most",
				       6 * T6963C_MAX_COLUMNS);
	if (overlay_ram(overlay) % overlay_ram_step(overlay))
		return g_strdup_printf("ram must be a multiple of %u", overlay_ram_step(overlay));
	if (overlay_ram(overlay) < overlay_ram_needed(overlay))
		return g_strdup_printf("this size needs ram=%u or more",
				       overlay_ram_needed(overlay));

	return NULL;
}

char *overlay_pin_used_twice(const struct overlay *overlay)
{
	const char *users[HEADER_GPIOS] = {};

	for (const struct parameter *line = overlay->parameters; line->name; line++) {
		int gpio = overlay_gpio(overlay, line->name);

		if (!header_pin_of(gpio))
			continue;
		if (users[gpio])
			return g_strdup_printf("GPIO %d is used twice: for %s and for %s", gpio,
					       users[gpio], line->name);
		users[gpio] = line->name;
	}

	return NULL;
}

char *overlay_objection(const struct overlay *overlay)
{
	const char *read = overlay_is_character(overlay) ? "rw" : "rd";
	char *twice = overlay_pin_used_twice(overlay);

	if (twice)
		return twice;
	if (overlay_gpio(overlay, read) == NO_GPIO && overlay_gpio(overlay, "dir") != NO_GPIO)
		return g_strdup_printf("dir needs %s", read);
	if (overlay_gpio(overlay, read) == NO_GPIO &&
	    !strcmp(overlay_value(overlay, "check"), "commands"))
		return g_strdup("check=commands needs rd");

	return overlay_is_character(overlay) ? NULL : size_objection(overlay);
}
