/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Expected pictures, a byte for each dot. Nothing here is shared with the driver.
 */
#ifndef SELFTESTS_PICTURE_H
#define SELFTESTS_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#define PICTURE_MAX_DOTS	(640 * 256)

struct picture {
	int width, height;
	uint8_t dots[PICTURE_MAX_DOTS];		/* 1 is driven */
};

#define DOT(picture, x, y)	((picture)->dots[(y) * (picture)->width + (x)])

void picture_clear(struct picture *picture, int width, int height);
void picture_noise(struct picture *picture, int width, int height);
void picture_invert(struct picture *picture);
void picture_rotate(struct picture *picture, int degrees);
void picture_glyph(struct picture *picture, int left, int top, int width, const uint8_t rows[8]);
void picture_text(struct picture *picture, int column, int row, int cell_width, const char *text);
void picture_nudge(struct picture *picture);
int picture_pack(const struct picture *picture, uint8_t *bytes);
void picture_unpack(struct picture *picture, int width, int height, const uint8_t *bytes);
void picture_read_pbm(struct picture *picture, const char *path);
bool picture_equal(const struct picture *a, const struct picture *b);

#endif
