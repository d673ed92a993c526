// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../../../drivers/font/font.h"
#include "picture.h"

void picture_clear(struct picture *picture, int width, int height)
{
	picture->width = width;
	picture->height = height;
	memset(picture->dots, 0, width * height);
}

void picture_noise(struct picture *picture, int width, int height)
{
	long bits = 0;

	picture_clear(picture, width, height);
	for (int i = 0; i < width * height; i++) {
		bits = i % 31 ? bits >> 1 : random();
		picture->dots[i] = bits & 1;
	}
}

void picture_invert(struct picture *picture)
{
	for (int i = 0; i < picture->width * picture->height; i++)
		picture->dots[i] ^= 1;
}

/* Clockwise, a quarter turn at a time. */
void picture_rotate(struct picture *picture, int degrees)
{
	static uint8_t old[PICTURE_MAX_DOTS];

	for (; degrees > 0; degrees -= 90) {
		int width = picture->width, height = picture->height;

		memcpy(old, picture->dots, width * height);
		picture->width = height;
		picture->height = width;
		for (int y = 0; y < height; y++)
			for (int x = 0; x < width; x++)
				DOT(picture, height - 1 - y, x) = old[y * width + x];
	}
}

/* The rightmost of @width dots is in bit 0. */
void picture_glyph(struct picture *picture, int left, int top, int width, const uint8_t rows[8])
{
	for (int y = 0; y < 8; y++)
		for (int x = 0; x < width; x++)
			DOT(picture, left + x, top + y) = rows[y] >> (width - 1 - x) & 1;
}

/* UTF-8 in the project's glyphs, at the right of cells that are @cell_width dots wide. */
void picture_text(struct picture *picture, int column, int row, int cell_width, const char *text)
{
	for (; *text; column++) {
		unsigned int unicode = (uint8_t)*text++;
		uint8_t rows[8];

		if (unicode >= 0x80)
			unicode &= unicode >= 0xe0 ? 0x0f : 0x1f;
		while ((*text & 0xc0) == 0x80)
			unicode = unicode << 6 | (*text++ & 0x3f);
		font_draw(unicode, rows);
		picture_glyph(picture, column * cell_width, row * 8, cell_width, rows);
	}
}

/* One dot to the left, for text whose cells have their gap on the right. */
void picture_nudge(struct picture *picture)
{
	int last = picture->width * picture->height - 1;

	memmove(picture->dots, picture->dots + 1, last);
	picture->dots[last] = 0;
}

/* As the 1 bpp framebuffer has it. Returns the size. */
int picture_pack(const struct picture *picture, uint8_t *bytes)
{
	int pitch = (picture->width + 7) / 8;

	memset(bytes, 0, pitch * picture->height);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			bytes[y * pitch + x / 8] |= DOT(picture, x, y) << x % 8;

	return pitch * picture->height;
}

static void unpack(struct picture *picture, int width, int height, const uint8_t *bytes, int flip)
{
	picture_clear(picture, width, height);
	for (int y = 0; y < height; y++, bytes += (width + 7) / 8)
		for (int x = 0; x < width; x++)
			DOT(picture, x, y) = bytes[x / 8] >> (x % 8 ^ flip) & 1;
}

void picture_unpack(struct picture *picture, int width, int height, const uint8_t *bytes)
{
	unpack(picture, width, height, bytes, 0);
}

void picture_read_pbm(struct picture *picture, const char *path)
{
	static uint8_t bytes[PICTURE_MAX_DOTS / 8];
	FILE *file = fopen(path, "r");
	int width, height;

	if (!file || fscanf(file, "P4 %d %d%*c", &width, &height) != 2 ||
	    width * height > PICTURE_MAX_DOTS ||
	    fread(bytes, (width + 7) / 8, height, file) != height)
		err(1, "%s", path);
	fclose(file);
	unpack(picture, width, height, bytes, 7);
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
	return a->width == b->width && a->height == b->height &&
	       !memcmp(a->dots, b->dots, a->width * a->height);
}
