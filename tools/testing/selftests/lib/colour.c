// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "colour.h"

/* ITU-R BT.601, from 0 to 255. */
static double luminance(uint32_t pixel, int depth)
{
	if (depth == 32)
		return 0.299 * (pixel >> 16 & 255) + 0.587 * (pixel >> 8 & 255) +
		       0.114 * (pixel & 255);
	if (depth == 16)
		return 255 * (0.299 * (pixel >> 11 & 31) / 31 + 0.587 * (pixel >> 5 & 63) / 63 +
			      0.114 * (pixel & 31) / 31);

	return pixel & 255;
}

/* Random colours, darker than @threshold where @dark is set and lighter elsewhere. */
void colour_paint(const struct picture *dark, void *pixels, int depth, int pitch, int threshold)
{
	uint32_t palette[2][256];

	for (int filled[2] = {}; filled[0] < 256 || filled[1] < 256;) {
		uint32_t pixel = random() << 1 ^ random();
		double margin = luminance(pixel, depth) - threshold;
		bool is_dark = margin < 0;

		/* Rounding may go either way. */
		if (abs((int)margin) >= 2 && filled[is_dark] < 256)
			palette[is_dark][filled[is_dark]++] = pixel;
	}

	for (int y = 0; y < dark->height; y++) {
		uint8_t *row = (uint8_t *)pixels + y * pitch;

		for (int x = 0; x < dark->width; x++) {
			/* DRM's R1 has its leftmost pixel in bit 7, and 1 is light. */
			if (depth == 1)
				row[x / 8] = (row[x / 8] & ~(0x80 >> x % 8)) |
					     !DOT(dark, x, y) << (7 - x % 8);
			else
				memcpy(row + x * depth / 8,
				       &palette[DOT(dark, x, y)][(x * 7 + y * 13) % 256], depth / 8);
		}
	}
}
