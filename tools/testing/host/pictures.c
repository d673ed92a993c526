// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the t6963ctl suite: the program's picture code without a panel, and the
 * files that netpbm and cjpeg cannot make. From standard input to standard output:
 *
 *   grey BACKGROUND	decode to PGM
 *   fit WIDTH HEIGHT	decode, turn and scale
 *   delays		list the milliseconds of each frame
 *   dither		decode and dither
 *   cmyk KIND		PPM to a JPEG of four inks: adobe, ycck or plain
 *   tag NUMBER ORDER	give a JPEG or PNG an orientation, in byte order II or MM
 *   seal		put a PNG's checksums right
 *   corrupt SEED COUNT	decode damaged copies, and count the refusals
 */

#include <arpa/inet.h>
#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zlib.h>

#include <jpeglib.h>

#include "../../t6963ctl/formats/load.h"
#include "../../t6963ctl/image/render.h"

#define PNG_SIGNATURE	8
#define PNG_AFTER_IHDR	33

static uint8_t bytes[1 << 20];
static size_t size;
static char **words;

static void read_input(void)
{
	size = fread(bytes, 1, sizeof(bytes) / 2, stdin);
	if (!size || !feof(stdin))
		errx(2, "the input is empty or too long");
}

static void insert(size_t at, const void *data, size_t count)
{
	memmove(bytes + at + count, bytes + at, size - at);
	memcpy(bytes + at, data, count);
	size += count;
}

static void seal(void)
{
	for (size_t at = PNG_SIGNATURE; bytes[1] == 'P' && at + 12 <= size;) {
		uint32_t length, crc;

		memcpy(&length, bytes + at, 4);
		length = ntohl(length);
		if (length > size - at - 12)
			return;
		crc = htonl(crc32(0, bytes + at + 4, length + 4));
		memcpy(bytes + at + 8 + length, &crc, 4);
		at += length + 12;
	}
}

static void tag(uint8_t number, bool motorola)
{
	/* A TIFF header, and a directory of one entry: tag 0x112, one 16-bit number. */
	const uint8_t tiff[2][26] = {
		{ 'I', 'I', 42, 0, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, number, 0 },
		{ 'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, number },
	};

	if (bytes[1] == 'P') {
		insert(PNG_AFTER_IHDR, "\0\0\0\032eXIf....", 12);
		insert(PNG_AFTER_IHDR + 8, tiff[motorola], 26);
		seal();
	} else {
		/* After another block with the same marker, as XMP can be. */
		insert(2, "\xff\xe1\0\012not this\xff\xe1\0\042Exif\0", 22);
		insert(24, tiff[motorola], 26);
	}
}

/* Black takes what the three colours have in common, so that all four inks matter. */
static void separate(uint8_t *cmyk, bool adobe)
{
	int rgb[3], light = 1;

	for (int i = 0; i < 3; i++) {
		rgb[i] = getchar();
		light = rgb[i] > light ? rgb[i] : light;
	}
	for (int i = 0; i < 4; i++) {
		int left = i < 3 ? rgb[i] * 255 / light : light;

		cmyk[i] = adobe ? left : 255 - left;
	}
}

static void write_cmyk(const char *kind)
{
	struct jpeg_error_mgr errors;
	struct jpeg_compress_struct jpeg = { .err = jpeg_std_error(&errors) };
	uint8_t *row = bytes;

	jpeg_create_compress(&jpeg);
	if (scanf("P6 %u %u 255%*c", &jpeg.image_width, &jpeg.image_height) != 2)
		errx(2, "the input is no PPM");
	jpeg.input_components = 4;
	jpeg.in_color_space = JCS_CMYK;
	jpeg_set_defaults(&jpeg);
	jpeg_set_colorspace(&jpeg, strcmp(kind, "ycck") ? JCS_CMYK : JCS_YCCK);
	for (int i = 0; i < 4; i++) {
		jpeg.comp_info[i].h_samp_factor = 1;
		jpeg.comp_info[i].v_samp_factor = 1;
	}
	jpeg_set_quality(&jpeg, 100, TRUE);
	jpeg.write_Adobe_marker = !!strcmp(kind, "plain");
	jpeg_stdio_dest(&jpeg, stdout);

	jpeg_start_compress(&jpeg, TRUE);
	while (jpeg.next_scanline < jpeg.image_height) {
		for (unsigned int x = 0; x < jpeg.image_width; x++)
			separate(row + 4 * x, jpeg.write_Adobe_marker);
		jpeg_write_scanlines(&jpeg, &row, 1);
	}
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
}

static void damage(void)
{
	for (int i = random() % 3; i >= 0; i--) {
		/* Headers have the most to get wrong. */
		size_t at = random() % (random() % 2 && size > 64 ? 64 : size);

		bytes[at] = random() % 2 ? bytes[at] ^ 1 << random() % 8 : random();
	}
	if (random() % 8 == 0)
		size = random() % size;
	seal();
}

static bool render_frame(struct reader *reader, struct image *frame)
{
	struct renderer renderer = { GUESSED_STYLE, { 24, 16 }, .bare = WHITE };

	free(render(&renderer, frame));

	return true;
}

/* The exit status is 0, or 1 for a refusal. A sanitiser's is another. */
static void decode_damaged(unsigned int seed)
{
	int fd = memfd_create("picture", 0);

	srandom(seed);
	damage();
	if (pwrite(fd, bytes, size, 0) != (ssize_t)size || dup2(fd, STDIN_FILENO) < 0)
		err(2, "memfd");
	alarm(20);
	load_pictures(&(struct reader){ render_frame, { 24, 16 } }, "-");
	_exit(0);
}

static void corrupt(unsigned int seed, unsigned int count)
{
	unsigned int refused = 0;
	int status;

	for (unsigned int i = seed; i < seed + count; i++) {
		if (!fork())
			decode_damaged(i);
		if (wait(&status) < 0 || !WIFEXITED(status) || WEXITSTATUS(status) > 1)
			errx(2, "seed %u ends with wait status %#x", i, status);
		refused += WEXITSTATUS(status);
	}
	printf("%u\n", refused);
}

static bool decode(struct reader *reader, struct image *frame)
{
	struct image *image;

	if (!strcmp(words[1], "delays"))
		return printf("%u\n", frame->delay_ms);

	image_flatten(frame, strcmp(words[1], "grey") ? WHITE : atoi(words[2]));
	image = image_turn_upright(frame, frame->orientation);
	if (!strcmp(words[1], "fit")) {
		unsigned int width = atoi(words[2]), height = atoi(words[3]);
		struct image *whole = image;

		image_take_shape(&width, &height, whole->width, whole->height);
		image = image_resize(whole, width, height);
		free(whole);
	} else if (!strcmp(words[1], "dither")) {
		image_dither(image);
	}
	printf("P5\n%u %u\n255\n", image->width, image->height);
	fwrite(image->pixels, image->width, image->height, stdout);
	free(image);

	return true;
}

int main(int argc, char **argv)
{
	if (argc < 2)
		errx(2, "the head of pictures.c lists the commands");

	if (!strcmp(argv[1], "cmyk")) {
		write_cmyk(argv[2]);
	} else if (!strcmp(argv[1], "corrupt")) {
		read_input();
		corrupt(atoi(argv[2]), atoi(argv[3]));
	} else if (!strcmp(argv[1], "tag")) {
		read_input();
		tag(atoi(argv[2]), !strcmp(argv[3], "MM"));
		fwrite(bytes, 1, size, stdout);
	} else if (!strcmp(argv[1], "seal")) {
		read_input();
		seal();
		fwrite(bytes, 1, size, stdout);
	} else {
		words = argv;
		load_pictures(&(struct reader){ decode, { 240, 128 } }, "-");
	}

	return 0;
}
