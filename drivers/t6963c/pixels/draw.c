// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing for the console, in two colours. Pure, and safe in any context.
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/math.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "draw.h"

u32 t6963c_get_pixel(const struct t6963c_canvas *canvas, u32 x, u32 y)
{
	const void *row = canvas->pixels + y * canvas->pitch;

	if (canvas->depth == 32)
		return ((const u32 *)row)[x];
	if (canvas->depth == 16)
		return ((const u16 *)row)[x];

	return !!(((const u8 *)row)[x / 8] & BIT(x % 8));
}

void t6963c_draw_pixel(const struct t6963c_canvas *canvas, u32 x, u32 y, u32 value)
{
	void *row = canvas->pixels + y * canvas->pitch;
	u8 *byte = (u8 *)row + x / 8;

	if (canvas->depth == 32)
		((u32 *)row)[x] = value;
	else if (canvas->depth == 16)
		((u16 *)row)[x] = value;
	else
		*byte = (*byte & ~BIT(x % 8)) | (value & 1 ? BIT(x % 8) : 0);
}

void t6963c_flip_pixel(const struct t6963c_canvas *canvas, u32 x, u32 y)
{
	t6963c_draw_pixel(canvas, x, y, ~t6963c_get_pixel(canvas, x, y));
}

/* Shrink @rect until it would fit with its corner at @x, @y. */
static void t6963c_clip(const struct t6963c_canvas *canvas, struct t6963c_rect *rect, u32 x, u32 y)
{
	rect->width = min(rect->width, canvas->width - min(x, canvas->width));
	rect->height = min(rect->height, canvas->height - min(y, canvas->height));
}

void t6963c_draw_fill(const struct t6963c_canvas *canvas, struct t6963c_rect rect,
		      enum t6963c_fill fill)
{
	u32 value = fill == T6963C_FILL_SET ? U32_MAX : 0;
	u32 x, y;

	t6963c_clip(canvas, &rect, rect.x, rect.y);
	for (y = rect.y; y < rect.y + rect.height; y++) {
		for (x = rect.x; x < rect.x + rect.width; x++) {
			if (fill == T6963C_FILL_FLIP)
				t6963c_flip_pixel(canvas, x, y);
			else
				t6963c_draw_pixel(canvas, x, y, value);
		}
	}
}

/* Copy into @rect. The source may overlap it. */
void t6963c_draw_copy(const struct t6963c_canvas *canvas, struct t6963c_rect rect,
		      u32 from_x, u32 from_y)
{
	u32 i, j;

	t6963c_clip(canvas, &rect, rect.x, rect.y);
	t6963c_clip(canvas, &rect, from_x, from_y);
	for (j = 0; j < rect.height; j++) {
		u32 y = rect.y > from_y ? rect.height - 1 - j : j;

		for (i = 0; i < rect.width; i++) {
			u32 x = rect.x > from_x ? rect.width - 1 - i : i;

			t6963c_draw_pixel(canvas, rect.x + x, rect.y + y,
					  t6963c_get_pixel(canvas, from_x + x, from_y + y));
		}
	}
}

/* Rows of @bitmap are padded to whole bytes, and start in bit 7. */
void t6963c_draw_bitmap(const struct t6963c_canvas *canvas, struct t6963c_rect rect,
			const u8 *bitmap, bool foreground, bool background)
{
	u32 ones = foreground ? U32_MAX : 0, zeros = background ? U32_MAX : 0;
	u32 pitch = DIV_ROUND_UP(rect.width, 8);
	bool whole_bytes = canvas->depth == 1 && rect.x % 8 == 0;
	u32 x, y;

	t6963c_clip(canvas, &rect, rect.x, rect.y);
	for (y = rect.y; y < rect.y + rect.height; y++, bitmap += pitch) {
		for (x = 0; whole_bytes && x + 8 <= rect.width; x += 8) {
			u8 bits = bitrev8(bitmap[x / 8]);

			canvas->pixels[y * canvas->pitch + (rect.x + x) / 8] =
				(bits & ones) | (~bits & zeros);
		}
		for (; x < rect.width; x++)
			t6963c_draw_pixel(canvas, rect.x + x, y,
					  bitmap[x / 8] & BIT(7 - x % 8) ? ones : zeros);
	}
}
