// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing a black and white picture to a file.
 */

#include <png.h>

#include "save.h"

static bool write_pbm(const struct image *image, FILE *file)
{
	fprintf(file, "P4\n%u %u\n", image->width, image->height);
	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x += 8) {
			unsigned int byte = 0;

			for (unsigned int i = 0; i < 8 && x + i < image->width; i++)
				byte |= (PIXEL(image, x + i, y) == BLACK) << (7 - i);
			putc_unlocked(byte, file);
		}
	}

	return !ferror(file);
}

static bool write_png(const struct image *image, FILE *file)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = PNG_FORMAT_GRAY,
	};

	return png_image_write_to_stdio(&png, file, 0, image->pixels, 0, NULL);
}

bool image_save(const struct image *image, const char *path, enum format format)
{
	g_autofree char *bytes = NULL;
	size_t size;
	FILE *memory = open_memstream(&bytes, &size);
	bool encoded = memory && (format == FORMAT_PNG ? write_png : write_pbm)(image, memory);

	if (!memory || fclose(memory) || !encoded)
		return fail_with_errno(path);

	return file_save(path, bytes, size);
}
