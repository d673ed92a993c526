// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making pictures, cutting them and centring them.
 */

#include "image.h"

/* Returns zeroed memory, or exits. */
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

/* Every pixel starts black and opaque, which is 0 and so costs no memory until it is written. */
struct image *image_new_coloured(unsigned int width, unsigned int height, bool has_alpha)
{
	struct image *image = image_new(width, (3 + has_alpha) * height, BLACK);

	image->height = height;
	image->blue = (int8_t *)image_row(image, height);
	image->red = (int8_t *)image_row(image, 2 * height);
	if (has_alpha)
		image->transparency = image_row(image, 3 * height);

	return image;
}

/* What lies outside the picture is left out. */
void image_fill(struct image *image, int left, int top, int width, int height, uint8_t grey)
{
	for (int y = MAX(top, 0); y < MIN(top + height, (int)image->height); y++)
		for (int x = MAX(left, 0); x < MIN(left + width, (int)image->width); x++)
			PIXEL(image, x, y) = grey;
}

/* What lies outside @page is left out. */
void image_paste(struct image *page, const struct image *part, int left, int top)
{
	int right = MIN(left + (int)part->width, (int)page->width);
	int bottom = MIN(top + (int)part->height, (int)page->height);

	for (int y = MAX(top, 0); y < bottom; y++)
		for (int x = MAX(left, 0); x < right; x++)
			PIXEL(page, x, y) = PIXEL(part, x - left, y - top);
}

struct image *image_crop(const struct image *image, unsigned int left, unsigned int top,
			 unsigned int width, unsigned int height)
{
	struct image *part = image->blue ? image_new_coloured(width, height, false) :
					   image_new(width, height, BLACK);

	for (size_t y = 0; y < height; y++) {
		size_t from = (top + y) * image->width + left;

		memcpy(image_row(part, y), image->pixels + from, width);
		if (image->blue) {
			memcpy(part->blue + y * width, image->blue + from, width);
			memcpy(part->red + y * width, image->red + from, width);
		}
	}

	return part;
}

/* Add margins to @image, or cut its edges off, to make it @width by @height and grey. */
struct image *image_centre(const struct image *image, unsigned int width, unsigned int height,
			   uint8_t background)
{
	struct image *page = image_new(width, height, background);

	image_paste(page, image, (int)(width - image->width) / 2,
		    (int)(height - image->height) / 2);

	return page;
}
