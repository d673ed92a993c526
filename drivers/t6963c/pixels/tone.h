/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How light a pixel is, and how light it must be to make a light dot. t6963ctl's
 * screenshots use this too, so it needs neither the kernel nor the C library.
 */
#ifndef T6963C_TONE_H
#define T6963C_TONE_H

/* ITU-R BT.601, from eight bits a channel. */
static inline unsigned int t6963c_luminance(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

static inline unsigned int t6963c_rgb565_to_grey(unsigned int pixel)
{
	unsigned int red = pixel >> 11, green = (pixel >> 5) & 0x3f, blue = pixel & 0x1f;

	return t6963c_luminance(red << 3 | red >> 2, green << 2 | green >> 4,
				blue << 3 | blue >> 2);
}

static inline unsigned int t6963c_xrgb8888_to_grey(unsigned int pixel)
{
	return t6963c_luminance((pixel >> 16) & 0xff, (pixel >> 8) & 0xff, pixel & 0xff);
}

/* What dithering adds to the threshold at a dot, from -126 to 126. */
static inline int t6963c_dither_offset(unsigned int x, unsigned int y)
{
	int bit, rank = 0;

	/* Bayer's 8x8 matrix, 0 to 63: the bits of x ^ y and y, interleaved and reversed. */
	for (bit = 0; bit < 3; bit++) {
		rank = 2 * rank + (((x ^ y) >> bit) & 1);
		rank = 2 * rank + ((y >> bit) & 1);
	}

	return 4 * rank - 126;
}

#endif
