/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DRAW_H
#define T6963C_DRAW_H

#include "../config.h"

/* A framebuffer of 1, 16 or 32 bits per pixel. */
struct t6963c_canvas {
	u8 *pixels;
	u32 width, height;
	u32 pitch;
	u32 depth;
};

/* May reach beyond the canvas. */
struct t6963c_rect {
	u32 x, y;
	u32 width, height;
};

enum t6963c_fill {
	T6963C_FILL_CLEAR,	/* every bit of the pixel 0 */
	T6963C_FILL_SET,		/* every bit 1 */
	T6963C_FILL_FLIP,
};

/* draw.c. A single pixel must lie within the canvas. */
u32 t6963c_get_pixel(const struct t6963c_canvas *canvas, u32 x, u32 y);
void t6963c_draw_pixel(const struct t6963c_canvas *canvas, u32 x, u32 y, u32 value);
void t6963c_flip_pixel(const struct t6963c_canvas *canvas, u32 x, u32 y);
void t6963c_draw_fill(const struct t6963c_canvas *canvas, struct t6963c_rect rect,
		      enum t6963c_fill fill);
void t6963c_draw_copy(const struct t6963c_canvas *canvas, struct t6963c_rect rect,
		      u32 from_x, u32 from_y);
void t6963c_draw_bitmap(const struct t6963c_canvas *canvas, struct t6963c_rect rect,
			const u8 *bitmap, bool foreground, bool background);

/* message.c */
void t6963c_draw_message(u8 *dots, const struct t6963c_config *config, const char *title,
			 const char *text);

#endif
