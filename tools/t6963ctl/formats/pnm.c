// SPDX-License-Identifier: GPL-2.0-only
/*
 * PBM, PGM and PPM, plain (P1 to P3) and raw (P4 to P6). gdk-pixbuf refuses
 * those of 16 bits, and does not tell where one frame of a stream ends.
 */

#include <ctype.h>

#include "load.h"

struct pnm {
	struct input *input;
	unsigned int width, height;
	bool plain;
	unsigned int channels;		/* 0 for a bitmap */
	unsigned int max;
};

/* A comment counts as the end of line that closes it. */
static uint8_t take_character(struct input *input)
{
	uint8_t character = input_byte(input);

	if (character == '#')
		while (character != '\n' && character != '\r')
			character = input_byte(input);

	return character;
}

static unsigned int take_digit(struct input *input)
{
	uint8_t character;

	do {
		character = take_character(input);
	} while (isspace(character));
	if (!isdigit(character))
		input_broken(input, "something else stands where a number should");

	return character - '0';
}

static unsigned int take_number(struct input *input)
{
	unsigned int number = take_digit(input);

	while (input_fill(input, 1) && isdigit(*input_next(input))) {
		if (number >= UINT_MAX / 10)
			input_broken(input, "a number is too large");
		number = 10 * number + input_byte(input) - '0';
	}

	return number;
}

static unsigned int take_sample(const struct pnm *pnm)
{
	unsigned int sample = pnm->plain ? take_number(pnm->input) : input_byte(pnm->input);

	if (!pnm->plain && pnm->max > 255)
		sample = sample << 8 | input_byte(pnm->input);
	if (sample > pnm->max)
		input_broken(pnm->input, "a sample is above the maximum value in the header");

	return pnm->max == 255 ? sample : (sample * 255 + pnm->max / 2) / pnm->max;
}

static void take_pixel(const struct pnm *pnm, struct image *image, unsigned int x, unsigned int y)
{
	uint8_t rgb[3];

	for (unsigned int i = 0; i < 3; i++)
		rgb[i] = i < pnm->channels ? take_sample(pnm) : rgb[0];
	image_put_rgba(image, x, y, rgb, 255);
}

static void read_bits(const struct pnm *pnm, uint8_t *row)
{
	unsigned int byte = 0, bit;

	for (unsigned int x = 0; x < pnm->width; x++) {
		if (!pnm->plain && x % 8 == 0)
			byte = input_byte(pnm->input);
		bit = pnm->plain ? take_digit(pnm->input) : byte >> (7 - x % 8) & 1;
		if (bit > 1)
			input_broken(pnm->input, "a dot is neither 0 nor 1");
		row[x] = bit ? BLACK : WHITE;
	}
}

static void read_header(struct pnm *pnm)
{
	static const unsigned int channels[] = { 0, 1, 3 };
	struct input *input = pnm->input;
	unsigned int kind = input_next(input)[1] - '1';

	pnm->plain = kind < 3;
	pnm->channels = channels[kind % 3];
	input_skip(input, 2);
	pnm->width = take_number(input);
	pnm->height = take_number(input);
	load_check_size(input, pnm->width, pnm->height, MAX_MEGAPIXELS);

	pnm->max = pnm->channels ? take_number(input) : 1;
	if (!pnm->max || pnm->max > 65535)
		input_broken(input, "its maximum value is not from 1 to 65535");
	if (!isspace(take_character(input)))
		input_broken(input, "no white space ends its header");
}

void load_pnm(struct reader *reader)
{
	struct pnm pnm = { .input = reader->input };
	struct image *image;

	read_header(&pnm);
	if (pnm.channels)
		image = image_new_source(pnm.width, pnm.height, false, !reader->full_size);
	else
		image = image_new(pnm.width, pnm.height, BLACK);

	for (unsigned int y = 0; y < pnm.height; y++) {
		if (!pnm.channels)
			read_bits(&pnm, image_row(image, y));
		else
			for (unsigned int x = 0; x < pnm.width; x++)
				take_pixel(&pnm, image, x, y);
	}
	load_deliver(reader, image);
}
