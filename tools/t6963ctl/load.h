/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the readers of the file formats share.
 */
#ifndef T6963CTL_LOAD_H
#define T6963CTL_LOAD_H

#include <stdnoreturn.h>

#include "image.h"

struct input {
	const char *name;
	const char *format;
	uint8_t *bytes;
	size_t size, at;
	uint8_t background;		/* shows where the picture is transparent */
};

noreturn void input_broken(const struct input *input, const char *cause);
noreturn void input_truncated(const struct input *input);
void input_check_size(const struct input *input, unsigned int width, unsigned int height);

unsigned int exif_orientation(const uint8_t *tiff, size_t size);

struct image *load_jpeg(struct input *input);
struct image *load_png(struct input *input);
struct image *load_pnm(struct input *input);

#endif
