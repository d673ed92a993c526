// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a picture file within limits, and telling its format by its content.
 */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "load.h"

/* The manual page states these. */
#define MAX_FILE_MIB	128
#define MAX_MEGAPIXELS	64
#define MAX_SIDE	32768

#define MAX_FILE_SIZE	(MAX_FILE_MIB << 20)
#define MAGIC_SIZE	4

typedef struct image *(*loader)(struct input *input);

noreturn void input_broken(const struct input *input, const char *cause)
{
	errx(1, "%s: cannot read this %s file: %s", input->name, input->format, cause);
}

noreturn void input_truncated(const struct input *input)
{
	errx(1, "%s: truncated %s file: it ends early, after %zu bytes",
	     input->name, input->format, input->size);
}

void input_check_size(const struct input *input, unsigned int width, unsigned int height)
{
	if (!width || !height)
		input_broken(input, "its width or height is 0");
	if (MAX(width, height) > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1000000)
		errx(1, "%s: %ux%u is too large: the limits are %d megapixels and %d a side",
		     input->name, width, height, MAX_MEGAPIXELS, MAX_SIDE);
}

/* Returns whether the file had that much. */
static bool read_up_to(struct input *input, FILE *file, size_t size)
{
	input->bytes = realloc(input->bytes, size);
	if (!input->bytes)
		errx(1, "out of memory");

	input->size += fread(input->bytes + input->size, 1, size - input->size, file);
	if (ferror(file))
		err(1, "%s", input->name);

	return input->size == size;
}

static void read_rest(struct input *input, FILE *file)
{
	struct stat info;
	bool too_large = !fstat(fileno(file), &info) && info.st_size > MAX_FILE_SIZE;

	while (!too_large && read_up_to(input, file, MIN(2 * input->size, MAX_FILE_SIZE + 1)))
		too_large = input->size > MAX_FILE_SIZE;
	if (too_large)
		errx(1, "%s: the file is too large: the limit is %d MiB",
		     input->name, MAX_FILE_MIB);
}

static loader identify(struct input *input)
{
	const uint8_t *magic = input->bytes;

	if (!input->size)
		errx(1, "%s: the file is empty", input->name);

	if (input->size == MAGIC_SIZE) {
		if (!memcmp(magic, "\x89PNG", 4)) {
			input->format = "PNG";
			return load_png;
		}
		if (!memcmp(magic, "\xff\xd8", 2)) {
			input->format = "JPEG";
			return load_jpeg;
		}
		if (magic[0] == 'P' && magic[1] >= '1' && magic[1] <= '6') {
			input->format = "PNM";
			return load_pnm;
		}
		if (!memcmp(magic, "\xef\xbb\xbfP", 4) || !memcmp(magic, "\xff\xfeP", 4))
			errx(1, "%s: it starts with a byte-order mark; save a PNM file as ASCII",
			     input->name);
	}

	errx(1, "%s: not a PNG, JPEG or PNM (P1 to P6) file", input->name);
}

struct image *image_load(const char *path, uint8_t background)
{
	bool piped = !strcmp(path, "-");
	struct input input = { .name = piped ? "standard input" : path, .background = background };
	FILE *file = piped ? stdin : fopen(path, "rb");
	struct image *image;
	loader load;

	if (!file)
		err(1, "%s", path);
	if (isatty(fileno(file)))
		errx(1, "%s is a terminal: name a picture file, or pipe one in", input.name);

	read_up_to(&input, file, MAGIC_SIZE);
	load = identify(&input);
	read_rest(&input, file);
	fclose(file);

	image = load(&input);
	free(input.bytes);

	return image;
}
