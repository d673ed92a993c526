/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What follows from a panel's size: the RAM that it needs, and its default RAM and clock.
 * t6963ctl includes this too, to judge the lines of config.txt before a reboot.
 */
#ifndef T6963C_SIZES_H
#define T6963C_SIZES_H

#include "config.h"

#define T6963C_SMALL_RAM	4096
#define T6963C_USUAL_RAM	8192

/* The chip's clock is hardly ever above this, even where Toshiba's formula gives more. */
#define T6963C_MAX_DEFAULT_CLOCK_HZ	5000000

/* A module's oscillator may run as slowly as this share of the nominal frequency. */
#define T6963C_SLOWEST_CLOCK_PERCENT	80

/*
 * The text layer's glyphs have the last codes, and so the last bytes of RAM. The top eight are
 * the user's. Below them are as many of ours as there is room for.
 */
#define T6963C_CODES		256
#define T6963C_MIN_GLYPHS	8
#define T6963C_MAX_GLYPHS	128

/* In the order of sending: a code comes after its glyph and the graphics beneath it. */
enum t6963c_area_id {
	T6963C_GLYPHS,
	T6963C_GRAPHICS,
	T6963C_TEXT,
	T6963C_ATTRIBUTES,
	T6963C_AREAS
};

static inline u32 t6963c_area_len(const struct t6963c_config *config, enum t6963c_area_id id,
				  u32 glyphs)
{
	if (id == T6963C_GRAPHICS)
		return t6963c_columns(config) * t6963c_rows(config);
	if (!config->text_layer)
		return 0;
	if (id == T6963C_GLYPHS)
		return glyphs * T6963C_CELL_HEIGHT;

	return t6963c_cells(config);
}

static inline u32 t6963c_total_len(const struct t6963c_config *config, u32 glyphs)
{
	u32 id, bytes = 0;

	for (id = 0; id < T6963C_AREAS; id++)
		bytes += t6963c_area_len(config, id, glyphs);

	return bytes * config->banks;
}

static inline u32 t6963c_ram_needed(const struct t6963c_config *config)
{
	return t6963c_total_len(config, T6963C_MIN_GLYPHS);
}

/* Assume 4 KiB, as small modules often have, if that leaves the picture room to scroll. */
static inline u32 t6963c_default_ram(const struct t6963c_config *config)
{
	u32 picture = DIV_ROUND_UP(config->width, 8) * config->height;

	if (2 * picture <= T6963C_SMALL_RAM && t6963c_ram_needed(config) <= T6963C_SMALL_RAM)
		return T6963C_SMALL_RAM;

	return T6963C_USUAL_RAM;
}

/*
 * Toshiba's formula, for the narrowest strap that covers the glass, less a margin.
 * The font strap does not change the oscillator, so count 8 dots to a column.
 */
static inline u32 t6963c_default_clock(const struct t6963c_config *config)
{
	static const u32 straps[] = { 32, 40, 64, T6963C_MAX_COLUMNS };
	const u32 *strap = straps;
	u32 nominal;

	while (*strap * 8 < config->width)
		strap++;
	nominal = 60 * 128 * *strap * t6963c_text_rows(config) * config->banks;
	if (nominal > T6963C_MAX_DEFAULT_CLOCK_HZ)
		nominal = T6963C_MAX_DEFAULT_CLOCK_HZ;

	return nominal * T6963C_SLOWEST_CLOCK_PERCENT / 100;
}

#endif
