// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console on the framebuffer. It draws in two colours, with the console locked
 * and perhaps in atomic context.
 */

#include <linux/console.h>
#include <linux/vt_kern.h>

#include "fbdev.h"

/* Low enough for cyan and green, which menus use for their bars, and above red and grey. */
#define LIGHT_BACKGROUND	96

/* A program that sets the terminal to graphics mode has the framebuffer to itself. */
bool t6963c_fbdev_shows_console(struct t6963c_fbdev *fbdev)
{
	bool text_mode;

	if (!IS_ENABLED(CONFIG_VT) || !READ_ONCE(fbdev->has_console))
		return false;

	console_lock();
	text_mode = vc_cons[fg_console].d->vc_mode == KD_TEXT;
	console_unlock();

	return text_mode;
}

int t6963c_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);

	/* This ends the core's loop through a colour map of any length. */
	if (index >= T6963C_PALETTE_SIZE)
		return -EINVAL;

	assign_bit(index, &fbdev->light_colours,
		   t6963c_luminance(red >> 8, green >> 8, blue >> 8) >= LIGHT_BACKGROUND);

	return 0;
}

/* Whether a background of this console colour is drawn with its bits set. */
static bool t6963c_is_light(struct t6963c_fbdev *fbdev, u32 colour)
{
	if (fbdev->memory.canvas.depth == 1)
		return colour & 1;

	return test_bit(colour % T6963C_PALETTE_SIZE, &fbdev->light_colours);
}

static void t6963c_console_drew(struct fb_info *info)
{
	atomic_set(&info_to_t6963c_fbdev(info)->console_drew, 1);
	t6963c_fb_changed(info);
}

void t6963c_fb_fillrect(struct fb_info *info, const struct fb_fillrect *fill)
{
	struct t6963c_rect rect = { fill->dx, fill->dy, fill->width, fill->height };
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);
	bool light = t6963c_is_light(fbdev, fill->color);

	if (fill->rop != ROP_XOR)
		t6963c_draw_fill(&fbdev->memory.canvas, rect,
				 light ? T6963C_FILL_SET : T6963C_FILL_CLEAR);
	else if (light)
		t6963c_draw_fill(&fbdev->memory.canvas, rect, T6963C_FILL_FLIP);
	t6963c_console_drew(info);
}

void t6963c_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct t6963c_rect rect = { area->dx, area->dy, area->width, area->height };
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);

	t6963c_draw_copy(&fbdev->memory.canvas, rect, area->sx, area->sy);
	t6963c_console_drew(info);
}

/* Text is the opposite of its background, so that every colour can be read. */
void t6963c_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct t6963c_rect rect = { image->dx, image->dy, image->width, image->height };
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);
	bool background = t6963c_is_light(fbdev, image->bg_color);
	bool foreground = image->fg_color == image->bg_color ? background : !background;

	/* Only the boot logo is deeper. */
	if (image->depth != 1)
		return;

	t6963c_draw_bitmap(&fbdev->memory.canvas, rect, image->data, foreground, background);
	t6963c_console_drew(info);
}
