/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pixels as the libraries give them, on which an animation paints its frames.
 */
#ifndef T6963CTL_CANVAS_H
#define T6963CTL_CANVAS_H

#include "load.h"

#define RGB_SIZE	3
#define RGBA_SIZE	4

struct canvas {
	unsigned int width, height;
	unsigned int channels;		/* RGB_SIZE or RGBA_SIZE */
	size_t stride;
	uint8_t *pixels;
};

static inline uint8_t *canvas_at(const struct canvas *canvas, unsigned int x, unsigned int y)
{
	return canvas->pixels + y * canvas->stride + x * canvas->channels;
}

/* A new canvas is transparent. The caller frees its pixels with free(). */
struct canvas canvas_new(unsigned int width, unsigned int height, unsigned int channels);
/* The part shares its pixels with @canvas, and is clipped to the edges of @canvas. */
struct canvas canvas_part(const struct canvas *canvas, unsigned int x, unsigned int y,
			  unsigned int width, unsigned int height);
void canvas_clear(const struct canvas *canvas);
void canvas_copy(const struct canvas *to, const struct canvas *from);
void canvas_blend(const struct canvas *to, const struct canvas *from);
struct image *canvas_to_image(const struct canvas *canvas, const struct reader *reader);

#endif
