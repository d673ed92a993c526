// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making pictures.
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "image.h"

/* Zeroed. */
void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		errx(1, "out of memory");

	return memory;
}

struct image *image_new(unsigned int width, unsigned int height, uint8_t grey)
{
	size_t size = (size_t)width * height;
	struct image *image = allocate(sizeof(*image) + size);

	image->pixels = (uint8_t *)(image + 1);
	image->width = width;
	image->height = height;
	image->orientation = 1;
	/* Black pages stay untouched, so a header that lies about its size costs nothing. */
	if (grey != BLACK)
		memset(image->pixels, grey, size);

	return image;
}

/* Add margins to @image, which is no larger than @width by @height. */
struct image *image_centre(const struct image *image, unsigned int width, unsigned int height,
			   uint8_t background)
{
	unsigned int left = (width - image->width) / 2, top = (height - image->height) / 2;
	struct image *page = image_new(width, height, background);

	for (unsigned int y = 0; y < image->height; y++)
		memcpy(&PIXEL(page, left, top + y), image_row(image, y), image->width);

	return page;
}
