// SPDX-License-Identifier: GPL-2.0-only
/*
 * What lies behind a picture's transparent parts.
 */

#include "colour.h"

/* Less contrast than this hides a shape. */
#define HIDDEN		64

/* A tint sets the background off from every grey. Dither goes by brightness, and ignores it. */
#define TINT		-64

/* Whether the pixel is opaque, with a clear one two pixels to a side. */
static bool is_outline(const struct image *image, size_t at)
{
	size_t size = (size_t)image->width * image->height, steps[] = { 2, 2 * image->width };
	const uint8_t *clear = image->transparency;

	for (int i = 0; i < 2 && clear[at] < 128; i++)
		if ((at >= steps[i] && clear[at - steps[i]] > 224) ||
		    (at + steps[i] < size && clear[at + steps[i]] > 224))
			return true;

	return false;
}

/* @tint changes only the colour planes, not the brightness. */
static void blend(struct image *image, uint8_t background, int tint)
{
	size_t size = (size_t)image->width * image->height;

	for (size_t at = 0; image->transparency && at < size; at++) {
		int clear = image->transparency[at], opaque = 255 - clear;

		if (!clear)
			continue;

		image->pixels[at] = (image->pixels[at] * opaque + background * clear + 127) / 255;
		if (image->blue && (tint || image->blue[at] || image->red[at])) {
			image->blue[at] = (image->blue[at] * opaque + tint * clear) / 255;
			image->red[at] = (image->red[at] * opaque + tint * clear) / 255;
		}
	}
	image->transparency = NULL;
}

void image_flatten(struct image *image, uint8_t background)
{
	blend(image, background, 0);
}

/*
 * Put the picture on @bare glass, or on the opposite colour if only that shows all of a
 * cut-out shape. If both would hide a part, the background is tinted. Returns the background's
 * grey.
 */
uint8_t image_flatten_visibly(struct image *image, uint8_t bare)
{
	size_t size = (size_t)image->width * image->height, outline = 0, clear = 0, hidden[2] = {};
	const struct colour grounds[] = { { bare, 0, 0 }, { WHITE - bare, 0, 0 } };

	for (size_t at = 0; image->transparency && at < size; at++) {
		clear += image->transparency[at] >= 128;
		if (!is_outline(image, at))
			continue;
		outline++;
		for (int i = 0; i < 2; i++)
			hidden[i] += difference(image_colour(image, at), grounds[i]) < HIDDEN;
	}

	/* A photograph with rounded corners is no cut-out. */
	if (clear > size / 20 && hidden[0] > outline / 2 && !hidden[1]) {
		blend(image, WHITE - bare, 0);
		return WHITE - bare;
	}

	blend(image, bare, clear > size / 20 && hidden[0] > outline / 100 ? TINT : 0);

	return bare;
}
