// SPDX-License-Identifier: GPL-2.0-only
/*
 * The drivers' rules for combinations of parameters: their defaults, and what they refuse.
 */

#include <sys/param.h>

#include "words.h"

#define RAM_STEP	2048	/* for each half of the glass */
#define MAX_COLUMNS	80
#define MAX_ROWS	128

unsigned int overlay_halves(const struct overlay *overlay)
{
	return overlay_flag(overlay, "dual-scan") ? 2 : 1;
}

static unsigned int columns(const struct overlay *overlay)
{
	return howmany(overlay_number(overlay, "width"), overlay_number(overlay, "font"));
}

unsigned int overlay_ram_needed(const struct overlay *overlay)
{
	unsigned int rows = overlay_number(overlay, "height") / overlay_halves(overlay);
	unsigned int bytes = columns(overlay) * rows;

	/* Characters, their attributes, and eight glyphs */
	if (overlay_flag(overlay, "text"))
		bytes += 2 * columns(overlay) * howmany(rows, 8) + 8 * 8;

	return roundup(bytes, RAM_STEP) * overlay_halves(overlay);
}

unsigned int overlay_ram(const struct overlay *overlay)
{
	unsigned int pitch = howmany(overlay_number(overlay, "width"), 8);
	unsigned int bytes = pitch * overlay_number(overlay, "height");

	bool may_have_4k = 2 * bytes <= 4096 && overlay_ram_needed(overlay) <= 4096;

	return overlay_number(overlay, "ram") ?: may_have_4k ? 4096 : 8192;
}

unsigned int overlay_clock(const struct overlay *overlay)
{
	unsigned int width = overlay_number(overlay, "width");
	unsigned int strap = width <= 256 ? 32 : width <= 320 ? 40 : width <= 512 ? 64 : 80;
	unsigned int nominal = 60 * 128 * strap * howmany(overlay_number(overlay, "height"), 8);

	return overlay_number(overlay, "clock") ?: MIN(nominal, 5000000) * 4 / 5;
}

bool overlay_is_negative(const struct overlay *overlay)
{
	const char *glass = overlay_value(overlay, "glass");

	return *glass ? !strcmp(glass, "negative") : overlay_flag(overlay, "m4157");
}

static char *size_objection(const struct overlay *overlay)
{
	unsigned int height = overlay_number(overlay, "height");

	if (height > MAX_ROWS * overlay_halves(overlay))
		return g_strdup_printf("height=%u needs dual-scan", height);
	if (overlay_halves(overlay) > 1 && height % 16)
		return g_strdup("dual-scan needs a height that is a multiple of 16");
	if (columns(overlay) > MAX_COLUMNS)
		return g_strdup_printf("at font=6, the width can be %u at most", 6 * MAX_COLUMNS);
	if (overlay_ram(overlay) % (RAM_STEP * overlay_halves(overlay)))
		return g_strdup_printf("ram must be a multiple of %u",
				       RAM_STEP * overlay_halves(overlay));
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
