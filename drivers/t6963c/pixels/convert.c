// SPDX-License-Identifier: GPL-2.0-only
/*
 * From pixels to grey, to dots, to the bytes of the controller's RAM. Pure.
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "convert.h"

/* Convert @count pixels of @row, from pixel @x on. @row needs no alignment. */
void t6963c_row_to_grey(u8 *grey, const void *row, enum t6963c_format format, u32 x, u32 count)
{
	const u8 *bytes = row, *end = grey + count;

	switch (format) {
	case T6963C_R1:
		for (; grey < end; x++)
			*grey++ = bytes[x / 8] & BIT(7 - x % 8) ? 255 : 0;
		break;
	case T6963C_R8:
		for (bytes += x; grey < end; bytes++)
			*grey++ = *bytes;
		break;
	case T6963C_RGB565:
		for (bytes += 2 * x; grey < end; bytes += 2)
			*grey++ = t6963c_rgb565_to_grey(get_unaligned_le16(bytes));
		break;
	case T6963C_XRGB8888:
		for (bytes += 4 * x; grey < end; bytes += 4)
			*grey++ = t6963c_xrgb8888_to_grey(get_unaligned_le32(bytes));
		break;
	case T6963C_HOST_RGB565:
		for (bytes += 2 * x; grey < end; bytes += 2)
			*grey++ = t6963c_rgb565_to_grey(get_unaligned((const u16 *)bytes));
		break;
	case T6963C_HOST_XRGB8888:
		for (bytes += 4 * x; grey < end; bytes += 4)
			*grey++ = t6963c_xrgb8888_to_grey(get_unaligned((const u32 *)bytes));
		break;
	}
}

static __always_inline u8 t6963c_dark_dots(const u8 *grey, const u8 *levels, u32 count)
{
	u32 i, dark = 0;

#pragma GCC unroll 8
	for (i = 0; i < count; i++)
		dark |= (grey[i] < levels[i]) << i;

	return dark;
}

/* Convert row @y of the picture. Black and white are unchanged by any @threshold. */
void t6963c_grey_to_dots(u8 *dots, const u8 *grey, u32 y, const struct t6963c_config *config,
			 struct t6963c_threshold threshold)
{
	u32 x, i, width = t6963c_picture_width(config);
	u8 driven = config->negative ? 0xff : 0;
	u8 levels[8];

	for (i = 0; i < 8; i++) {
		int offset = threshold.dither ? t6963c_dither_offset(i, y) : 0;

		levels[i] = clamp(threshold.level + offset, 1, 255);
	}

	for (x = 0; x + 8 <= width; x += 8, grey += 8)
		*dots++ = t6963c_dark_dots(grey, levels, 8) ^ driven;
	if (x < width)
		*dots = t6963c_dark_dots(grey, levels, width - x) ^ driven;
}

void t6963c_canvas_to_dots(u8 *dots, const struct t6963c_canvas *canvas,
			   const struct t6963c_config *config, struct t6963c_threshold threshold)
{
	enum t6963c_format format = canvas->depth == 16 ? T6963C_HOST_RGB565 : T6963C_HOST_XRGB8888;
	u8 grey[T6963C_MAX_WIDTH];
	u32 y;

	if (canvas->depth == 1) {
		memcpy(dots, canvas->pixels, t6963c_dots_size(config));
		return;
	}

	for (y = 0; y < canvas->height; y++, dots += t6963c_dots_pitch(config)) {
		t6963c_row_to_grey(grey, canvas->pixels + y * canvas->pitch, format, 0,
				   canvas->width);
		t6963c_grey_to_dots(dots, grey, y, config, threshold);
	}
}

void t6963c_dots_to_canvas(const struct t6963c_canvas *canvas, const u8 *dots,
			   const struct t6963c_config *config)
{
	bool driven_is_set = canvas->depth == 1 || config->negative;
	u32 x, y;

	for (y = 0; y < canvas->height; y++, dots += t6963c_dots_pitch(config)) {
		for (x = 0; x < canvas->width; x++) {
			bool driven = dots[x / 8] & BIT(x % 8);

			t6963c_draw_pixel(canvas, x, y, driven == driven_is_set ? U32_MAX : 0);
		}
	}
}

/* @count dots, the first in the top bit, starting at bit @at and @step bits apart. */
static u8 t6963c_gather(const u8 *dots, u32 at, int step, u32 count)
{
	u32 bits = 0;

	/* Dots that are neighbours in memory come out of two bytes at most. */
	if (step == 1 || step == -1) {
		u32 first = step > 0 ? at : at + 1 - count;
		u32 last = first + count - 1;

		bits = (dots[first / 8] | (dots[last / 8] << 8)) >> (first % 8);

		return step > 0 ? bitrev8(bits) >> (8 - count) : bits & (BIT(count) - 1);
	}

	for (; count--; at += step)
		bits = (bits << 1) | ((dots[at / 8] >> (at % 8)) & 1);

	return bits;
}

/* Rotate, and pack 6 or 8 dots to a byte. Bits that are off the glass are 0. */
void t6963c_dots_to_ram(u8 *ram, const u8 *dots, const struct t6963c_config *config, bool invert)
{
	int down = 8 * t6963c_dots_pitch(config);
	int right_edge = t6963c_picture_width(config) - 1;
	int bottom_edge = (t6963c_picture_height(config) - 1) * down;
	/* In bits of @dots: the glass's top left corner, and a step along each axis. */
	const struct { int corner, x, y; } walks[] = {
		{ 0, 1, down },
		{ bottom_edge, -down, 1 },
		{ bottom_edge + right_edge, -1, -down },
		{ right_edge, down, -1 },
	}, walk = walks[config->rotation / 90];
	u32 width = config->width, font = config->font_width;
	u32 x, y;

	/* On the usual panel, RAM differs from @dots only in the order of bits. */
	if (!config->rotation && font == 8 && width % 8 == 0) {
		u32 flip = invert ? U32_MAX : 0, size = t6963c_dots_size(config);

		for (x = 0; x + 4 <= size; x += 4)
			put_unaligned_be32(bitrev32(get_unaligned_le32(dots + x)) ^ flip, ram + x);
		for (; x < size; x++)
			ram[x] = bitrev8(dots[x]) ^ flip;
		return;
	}

	for (y = 0; y < config->height; y++) {
		for (x = 0; x < width; x += font) {
			u32 count = min(font, width - x);
			u8 bits = t6963c_gather(dots, walk.corner + x * walk.x + y * walk.y,
					 walk.x, count);

			*ram++ = (invert ? bits ^ (BIT(count) - 1) : bits) << (font - count);
		}
	}
}
