/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_CONFIG_H
#define T6963C_CONFIG_H

#ifdef __KERNEL__
#include <linux/math.h>
#include <linux/types.h>
#endif

#define T6963C_MAX_COLUMNS	80
#define T6963C_MAX_ROWS		128	/* in one bank */
#define T6963C_MAX_BANKS	2
#define T6963C_MAX_WIDTH	(8 * T6963C_MAX_COLUMNS)
#define T6963C_CELL_HEIGHT	8
#define T6963C_MIN_CLOCK_HZ	100000
#define T6963C_MAX_CLOCK_HZ	10000000
#define T6963C_MAX_CABLE_NS	20000

/* The offset register places CG RAM in steps of this size. */
#define T6963C_CG_PAGE		2048

/* What was sent last, which decides how long the controller is busy. */
enum t6963c_wait {
	T6963C_WAIT_DATA,
	T6963C_WAIT_COMMAND,
	T6963C_WAIT_REGISTER,	/* a command with bit 7 clear */
	T6963C_WAITS
};

/**
 * struct t6963c_config - a panel as firmware describes it
 * @width: of the glass, in dots
 * @height: of the glass, in dots
 * @width_mm: of the active area, or 0 if unknown
 * @height_mm: of the active area, or 0 if unknown
 * @negative: a driven dot is light
 * @banks: 2 for dual scan, where each half of the glass has half of the RAM
 * @font_width: dots in a byte of RAM, 6 or 8
 * @ram_size: bytes that are known or assumed to be there
 * @ram_limit: bytes that may be used if the self-test finds them
 * @clock_hz: the controller's oscillator, unless the self-test finds it slower
 * @wait_clocks: busy times, by &enum t6963c_wait
 * @cable_ns: the shortest strobe, and what is added to the data hold and the access time
 * @reset_ms: for how long after a reset or power-up the controller may be deaf
 * @check_always: with RD, check the status within bursts too
 * @needs_rd: the status policy that was asked for is impossible without RD
 * @posted_writes: the GPIO chip is known to hold writes back
 * @no_scroll: never move the graphic home
 * @no_tiles: never send the picture as tiles, as @no_scroll implies too
 * @text_layer: keep RAM for hardware text
 * @rom_0201: the character ROM is the one with katakana in place of lower case
 * @rotation: clockwise, in degrees
 * @depth: the framebuffer's first bits per pixel
 * @threshold: the initial value of the sysfs attribute of that name
 * @dither: the initial value of the sysfs attribute of that name
 * @invert: the initial value of the sysfs attribute of that name
 *
 * All is constant after probe, but sysfs may change @clock_hz and @no_tiles for the next
 * start, under the worker's lock.
 */
struct t6963c_config {
	u32 width, height;
	u32 width_mm, height_mm;
	bool negative;
	u32 banks;
	u32 font_width;
	u32 ram_size, ram_limit;
	u32 clock_hz;
	u32 wait_clocks[T6963C_WAITS];
	u32 cable_ns;
	u32 reset_ms;
	bool check_always;
	bool needs_rd;
	bool posted_writes;
	bool no_scroll;
	bool no_tiles;
	bool text_layer;
	bool rom_0201;
	u32 rotation;
	u32 depth;
	u32 threshold;
	bool dither;
	bool invert;
};

/* Bytes in a row of RAM. */
static inline u32 t6963c_columns(const struct t6963c_config *config)
{
	return DIV_ROUND_UP(config->width, config->font_width);
}

/* Rows of dots in a bank. */
static inline u32 t6963c_rows(const struct t6963c_config *config)
{
	return config->height / config->banks;
}

/* Rows of characters in a bank, the last of which may be cut short. */
static inline u32 t6963c_text_rows(const struct t6963c_config *config)
{
	return DIV_ROUND_UP(t6963c_rows(config), T6963C_CELL_HEIGHT);
}

/* Characters in a bank. */
static inline u32 t6963c_cells(const struct t6963c_config *config)
{
	return t6963c_columns(config) * t6963c_text_rows(config);
}

static inline bool t6963c_sideways(const struct t6963c_config *config)
{
	return config->rotation % 180;
}

/* The size that programs see. */
static inline u32 t6963c_picture_width(const struct t6963c_config *config)
{
	return t6963c_sideways(config) ? config->height : config->width;
}

static inline u32 t6963c_picture_height(const struct t6963c_config *config)
{
	return t6963c_sideways(config) ? config->width : config->height;
}

#endif
