/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_CONVERT_H
#define T6963C_CONVERT_H

#include "config.h"

#define T6963C_DEFAULT_THRESHOLD	128

enum t6963c_format {
	T6963C_XRGB8888,
	T6963C_RGB565,
	T6963C_R8,
	T6963C_R1,		/* leftmost pixel in bit 7 */
};

/**
 * struct t6963c_tone - how brightness becomes dots
 * @threshold: the least luminance that is light, 1 to 255
 * @dither: vary @threshold in a fixed pattern, to render shades
 * @invert: swap driven and clear dots, whatever their source
 */
struct t6963c_tone {
	u8 threshold;
	bool dither;
	bool invert;
};

/* ITU-R BT.601, from eight bits a channel. */
static inline u8 t6963c_luminance(u32 red, u32 green, u32 blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

/*
 * "Dots" are the picture as programs see it, in the layout of the 1 bpp
 * framebuffer: leftmost in bit 0, and a set bit for a driven dot.
 */
static inline u32 t6963c_dots_pitch(const struct t6963c_config *config)
{
	return DIV_ROUND_UP(t6963c_picture_width(config), 8);
}

static inline u32 t6963c_dots_size(const struct t6963c_config *config)
{
	return t6963c_dots_pitch(config) * t6963c_picture_height(config);
}

void t6963c_row_to_grey(u8 *grey, const void *row, enum t6963c_format format, u32 x, u32 count);
void t6963c_grey_to_dots(u8 *dots, const u8 *grey, u32 y, const struct t6963c_config *config,
			 const struct t6963c_tone *tone);
void t6963c_dots_to_ram(u8 *ram, const u8 *dots, const struct t6963c_config *config, bool invert);

#endif
