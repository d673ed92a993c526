// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking a picture from a loader. Colour would triple the memory for a large picture, so a large
 * one is shrunk as it comes. That still leaves several pixels for each dot of any glass.
 */

#include <sys/param.h>

#include "../../../drivers/t6963c/pixels/tone.h"
#include "image.h"

/* The most pixels that a picture of more than WHOLE_PIXELS becomes. */
#define SHRUNK		1500000

/* Over a square of up to 64 pixels, each weighted by its opacity. */
struct sums {
	uint16_t rgb[3], transparency;
};

struct shrinker {
	unsigned int width, height;	/* of the original */
	unsigned int shift;
	struct sums sums[];
};

struct image *image_new_source(unsigned int width, unsigned int height, bool has_alpha,
			       bool may_shrink)
{
	size_t size = (size_t)width * height;
	unsigned int shift = 0;
	struct image *image;

	while (may_shrink && size > WHOLE_PIXELS && size >> 2 * shift > SHRUNK && shift < 3)
		shift++;

	image = image_new_coloured(howmany(width, 1 << shift),
				   howmany(height, 1 << shift), has_alpha);
	if (shift) {
		image->shrinker = allocate(sizeof(struct shrinker) +
					   sizeof(struct sums) * image->width * image->height);
		*image->shrinker = (struct shrinker){ width, height, shift };
	} else if (size > WHOLE_PIXELS) {
		image->blue = NULL;
		image->red = NULL;
	}

	return image;
}

static void store(struct image *image, size_t at, const uint8_t *rgb, uint8_t alpha)
{
	int grey = t6963c_luminance(rgb[0], rgb[1], rgb[2]);
	int blue = (rgb[2] - grey) * 144 / 256, red = (rgb[0] - grey) * 182 / 256;

	image->pixels[at] = grey;
	if (image->blue && (blue || red)) {
		image->blue[at] = blue;
		image->red[at] = red;
	}
	if (alpha != 255)
		image->transparency[at] = 255 - alpha;
}

void image_put_rgba(struct image *image, unsigned int x, unsigned int y, const uint8_t *rgb,
		    uint8_t alpha)
{
	struct shrinker *shrinker = image->shrinker;
	struct sums *sums;

	if (!shrinker) {
		store(image, (size_t)y * image->width + x, rgb, alpha);
		return;
	}

	sums = &shrinker->sums[(y >> shrinker->shift) * image->width + (x >> shrinker->shift)];
	if (alpha == 255) {
		sums->rgb[0] += rgb[0];
		sums->rgb[1] += rgb[1];
		sums->rgb[2] += rgb[2];
		return;
	}

	for (int i = 0; i < 3; i++)
		sums->rgb[i] += rgb[i] * alpha / 255;
	sums->transparency += 255 - alpha;
}

void image_finish(struct image *image)
{
	const struct shrinker *shrinker = image->shrinker;
	size_t at = 0;

	for (unsigned int y = 0; shrinker && y < image->height; y++) {
		unsigned int side = 1 << shrinker->shift;
		int down = MIN(side, shrinker->height - y * side);

		for (unsigned int x = 0; x < image->width; x++, at++) {
			const struct sums *sums = &shrinker->sums[at];
			int count = down * MIN(side, shrinker->width - x * side);
			int opacity = MAX(255 * count - sums->transparency, 1);
			float scale = 255.0f / opacity;
			uint8_t rgb[3];

			for (int i = 0; i < 3; i++)
				rgb[i] = sums->rgb[i] * scale + 0.5f;
			store(image, at, rgb, sums->transparency ? opacity / count : 255);
		}
	}
	free(image->shrinker);
	image->shrinker = NULL;
}
