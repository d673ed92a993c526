/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_CONVERT_H
#define T6963C_CONVERT_H

#include "draw.h"
#include "tone.h"

enum t6963c_format {
	/* DRM's, which are little-endian */
	T6963C_XRGB8888,
	T6963C_RGB565,
	T6963C_R8,
	T6963C_R1,		/* leftmost pixel in bit 7 */
	/* The framebuffer's, which are in the host's byte order */
	T6963C_HOST_XRGB8888,
	T6963C_HOST_RGB565,
};

/**
 * struct t6963c_threshold - how brightness becomes dots
 * @level: the least luminance that is light, 1 to 255
 * @dither: vary @level in a fixed pattern, to render shades
 */
struct t6963c_threshold {
	u8 level;
	bool dither;
};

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
			 struct t6963c_threshold threshold);
void t6963c_canvas_to_dots(u8 *dots, const struct t6963c_canvas *canvas,
			   const struct t6963c_config *config, struct t6963c_threshold threshold);
void t6963c_dots_to_canvas(const struct t6963c_canvas *canvas, const u8 *dots,
			   const struct t6963c_config *config);
void t6963c_dots_to_ram(u8 *ram, const u8 *dots, const struct t6963c_config *config, bool invert);

#endif
