/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Grey pictures, as they look on a monitor. Nothing here knows of a panel.
 *
 * Throughout this program, a function that cannot do its job says why and exits.
 */
#ifndef T6963CTL_IMAGE_H
#define T6963CTL_IMAGE_H

#include <stddef.h>
#include <stdint.h>

#define BLACK	0
#define WHITE	255

struct image {
	unsigned int width, height;
	/* How it is to be turned for viewing, as in EXIF: 1, for not at all, to 8. */
	unsigned int orientation;
	uint8_t *pixels;
};

static inline uint8_t *image_row(const struct image *image, unsigned int y)
{
	return image->pixels + (size_t)y * image->width;
}

#define PIXEL(image, x, y)	(image_row(image, y)[x])

enum format { FORMAT_PBM, FORMAT_PNG };

/* BT.601, rounded as the driver rounds it, which a screenshot depends on. */
static inline uint8_t luminance(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

void *allocate(size_t size);

/* A returned image is a new one, for free(). */
struct image *image_new(unsigned int width, unsigned int height, uint8_t grey);
struct image *image_centre(const struct image *image, unsigned int width, unsigned int height,
			   uint8_t background);
struct image *image_fit(const struct image *image, unsigned int width, unsigned int height);
void image_dither(struct image *image);

/* The path "-" is standard input or output. */
struct image *image_load(const char *path, uint8_t background);
void image_save(const struct image *image, const char *path, enum format format);

#endif
