// SPDX-License-Identifier: GPL-2.0-only
/*
 * From grey to black and white.
 */

#include "image.h"

/* Greys that differ by less than this make no edge. */
#define LEAST_CONTRAST	56

/* The errors are in sixteenths, and have a spare entry beyond either end of the row. */
static void dither_row(uint8_t *row, int width, int step, int *errors, int *below)
{
	for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
		int wanted = row[x] + errors[x] / 16;
		int error;

		row[x] = wanted > WHITE / 2 ? WHITE : BLACK;
		error = wanted - row[x];
		errors[x + step] += 7 * error;
		below[x - step] += 3 * error;
		below[x] += 5 * error;
		below[x + step] += error;
	}
}

/*
 * Floyd and Steinberg's error diffusion. No error reaches half the range, so what
 * is black or white already stays so.
 */
void image_dither(struct image *image)
{
	size_t size = (image->width + 2) * sizeof(int);
	g_autofree int *errors = allocate(size), *below = allocate(size);

	for (unsigned int y = 0; y < image->height; y++) {
		/* Going to and fro keeps flat areas free of slanting streaks. */
		dither_row(image_row(image, y), image->width, y % 2 ? -1 : 1,
			   errors + 1, below + 1);
		memcpy(errors, below, size);
		memset(below, 0, size);
	}
}

/* @level is the darkest grey that becomes white. */
void image_threshold(struct image *image, unsigned int level)
{
	for (size_t i = 0; i < (size_t)image->width * image->height; i++)
		image->pixels[i] = image->pixels[i] < level ? BLACK : WHITE;
}

static unsigned int local_level(const struct image *image, int x, int y)
{
	unsigned int least = WHITE, most = BLACK;

	for (int v = MAX(y - 1, 0); v <= MIN(y + 1, (int)image->height - 1); v++) {
		for (int u = MAX(x - 1, 0); u <= MIN(x + 1, (int)image->width - 1); u++) {
			least = MIN(least, PIXEL(image, u, v));
			most = MAX(most, PIXEL(image, u, v));
		}
	}

	return most - least < LEAST_CONTRAST ? WHITE / 2 + 1 : (least + most + 1) / 2;
}

/*
 * Bernsen's threshold: at an edge, half way between its two sides, and elsewhere
 * mid-grey. That keeps strokes which scaling has made faint.
 */
void image_sharpen(struct image *image)
{
	g_autofree struct image *grey = image_centre(image, image->width, image->height, BLACK);

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			bool is_dark = PIXEL(grey, x, y) < local_level(grey, x, y);

			PIXEL(image, x, y) = is_dark ? BLACK : WHITE;
		}
	}
}
