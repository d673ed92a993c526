// SPDX-License-Identifier: GPL-2.0-only
/*
 * From grey to black and white, by Floyd and Steinberg's error diffusion.
 */

#include <stdlib.h>
#include <string.h>

#include "image.h"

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

/* No error reaches half the range, so what is black or white already stays so. */
void image_dither(struct image *image)
{
	size_t size = (image->width + 2) * sizeof(int);
	int *errors = allocate(size), *below = allocate(size);

	for (unsigned int y = 0; y < image->height; y++) {
		/* Going to and fro keeps flat areas free of slanting streaks. */
		dither_row(image_row(image, y), image->width, y % 2 ? -1 : 1,
			   errors + 1, below + 1);
		memcpy(errors, below, size);
		memset(below, 0, size);
	}
	free(errors);
	free(below);
}
