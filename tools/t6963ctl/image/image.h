/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pictures, as they look on a monitor. Nothing here knows of a panel.
 */
#ifndef T6963CTL_IMAGE_H
#define T6963CTL_IMAGE_H

#include "../base/base.h"

#define BLACK	0
#define WHITE	255

/* A picture with more pixels is shrunk as it is read. */
#define WHOLE_PIXELS	4200000

/* Orientations from this one on swap width and height. */
#define FIRST_SIDEWAYS	5

struct size {
	unsigned int width, height;
};

struct image {
	unsigned int width, height;
	/* How it is to be turned for viewing, as in EXIF: 1, for not at all, to 8. */
	unsigned int orientation;
	/* For how long it is shown, if it is a frame of an animation. */
	unsigned int delay_ms;
	/* The brightness of each pixel. */
	uint8_t *pixels;
	/* Its colour, as JPEG's Cb and Cr less 128; or NULL if all are grey. */
	int8_t *blue, *red;
	/* For each pixel, 0 if it is opaque; or NULL if all are. */
	uint8_t *transparency;
	/* While a large picture is being read and shrunk; otherwise NULL. */
	struct shrinker *shrinker;
};

static inline uint8_t *image_row(const struct image *image, unsigned int y)
{
	return image->pixels + (size_t)y * image->width;
}

#define PIXEL(image, x, y)	(image_row(image, y)[x])

void *allocate(size_t size);

/* A returned image is a new one, for free(). */
struct image *image_new(unsigned int width, unsigned int height, uint8_t grey);
struct image *image_new_coloured(unsigned int width, unsigned int height, bool has_alpha);
void image_fill(struct image *image, int left, int top, int width, int height, uint8_t grey);
void image_paste(struct image *page, const struct image *part, int left, int top);
struct image *image_crop(const struct image *image, unsigned int left, unsigned int top,
			 unsigned int width, unsigned int height);
struct image *image_centre(const struct image *image, unsigned int width, unsigned int height,
			   uint8_t background);

/* source.c: for loaders. Put each pixel once, in any order, and then finish. */
struct image *image_new_source(unsigned int width, unsigned int height, bool has_alpha,
			       bool may_shrink);
void image_put_rgba(struct image *image, unsigned int x, unsigned int y, const uint8_t *rgb,
		    uint8_t alpha);
void image_finish(struct image *image);

/* fit.c */
struct image *image_resize(const struct image *image, unsigned int width, unsigned int height);
struct image *image_enlarge_smoothly(const struct image *image, unsigned int width,
				     unsigned int height);
void image_take_shape(unsigned int *width, unsigned int *height, unsigned int across,
		      unsigned int down);
unsigned int image_block_size(const struct image *image);
struct image *image_turn_upright(const struct image *image, unsigned int orientation);

/* background.c */
void image_flatten(struct image *image, uint8_t background);
uint8_t image_flatten_visibly(struct image *image, uint8_t bare);

/* codes.c */
struct image *image_redraw_code(const struct image *image, unsigned int width, unsigned int height);

/* ink.c */
bool image_ink(struct image *image, const struct image *original, bool plain);
bool image_is_photograph(const struct image *image);

/* dither.c, which goes by brightness alone */
void image_dither(struct image *image);
void image_threshold(struct image *image, unsigned int level);
void image_sharpen(struct image *image);

#endif
