/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reading pictures, one frame after another.
 */
#ifndef T6963CTL_LOAD_H
#define T6963CTL_LOAD_H

#include "../image/image.h"
#include "input.h"

/* The manual page states these. */
#define MAX_MEGAPIXELS		64
#define MAX_JPEG_MEGAPIXELS	256

struct reader {
	/* Gets each frame, which it must not keep. Returns whether it wants more. */
	bool (*take)(struct reader *reader, struct image *frame);
	struct size glass;
	bool full_size;			/* no loader may scale */
	bool loop;

	/* For the loaders */
	struct input *input;
	unsigned int frames;		/* taken so far */
	unsigned int extras;		/* previews and maps that follow a phone's photograph */
	bool done;
};

/* The path "-" is standard input. */
void load_pictures(struct reader *reader, const char *path);

/* Whether @size bytes that look like text are a picture. @start is their start, as a string. */
bool load_is_picture(const char *start, size_t size);

/* For a picture within another: the name of its format, and its frames. */
const char *load_identify(struct input *input);
unsigned int load_once(struct reader *reader);

/* memory.c */
void memory_watch(const struct input *input);
void memory_stop_watching(void);
void memory_check(const struct reader *reader, uint64_t pixels, uint64_t bytes);

/* For the loaders. Each reads one picture, and delivers its frames. */
void load_check_size(const struct input *input, unsigned int width, unsigned int height,
		     unsigned int megapixels);
void load_deliver(struct reader *reader, struct image *frame);
unsigned int exif_orientation(const uint8_t *tiff, size_t size);

void load_jpeg(struct reader *reader);
void load_png(struct reader *reader);
void load_pnm(struct reader *reader);
void load_bmp(struct reader *reader);
void load_gif(struct reader *reader);
void load_svg(struct reader *reader);
void load_tiff(struct reader *reader);
void load_webp(struct reader *reader);
void load_xbm(struct reader *reader);

#endif
