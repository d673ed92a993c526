// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console on the framebuffer. It draws in two colours, with the console locked
 * and perhaps in atomic context.
 */

#include <linux/console.h>
#include <linux/devm-helpers.h>
#include <linux/vt_kern.h>

#include "fbdev.h"
#include "mono-console.h"

/* The least luminance that counts as light: cyan and green menu bars do, red and grey do not. */
#define LIGHT_BACKGROUND	96

/*
 * The terminal whose text is on this framebuffer, or NULL. A program that sets the terminal
 * to graphics mode has the framebuffer to itself. Call this with the console locked.
 */
static struct vc_data *t6963c_terminal(struct t6963c_fbdev *fbdev)
{
	struct vc_data *vc;

	if (!IS_ENABLED(CONFIG_VT) || !READ_ONCE(fbdev->has_console))
		return NULL;

	vc = vc_cons[fg_console].d;

	return vc->vc_mode == KD_TEXT && vc->vc_font.data ? vc : NULL;
}

/* As t6963c_terminal(), but NULL unless fbcon is on its monochrome path. */
static struct vc_data *t6963c_mono_terminal(struct t6963c_fbdev *fbdev)
{
	bool is_mono = IS_ENABLED(CONFIG_VT) && fbdev->memory.canvas.depth == 1;

	return is_mono ? t6963c_terminal(fbdev) : NULL;
}

bool t6963c_fbdev_shows_console(struct t6963c_fbdev *fbdev)
{
	bool shown;

	console_lock();
	shown = t6963c_terminal(fbdev);
	console_unlock();

	return shown;
}

unsigned int t6963c_fbdev_lost_glyphs(struct t6963c_fbdev *fbdev)
{
	struct vc_data *vc;
	unsigned int lost;

	console_lock();
	vc = t6963c_mono_terminal(fbdev);
	lost = vc ? t6963c_mono_lost_glyphs(vc) : 0;
	console_unlock();

	return lost;
}

/*
 * fbcon does not redraw after a change of font size that leaves as many rows and columns.
 * Retired by an fbcon_do_set_font() that updates the screen then too.
 *
 * Nor does fbcon tell udev of a new font, so the panel's device does. Retired by an event from
 * the terminal.
 */
static void t6963c_font_work(struct work_struct *work)
{
	struct t6963c_fbdev *fbdev = container_of(work, struct t6963c_fbdev, font.work);
	char *event[2] = { "CONSOLE_FONT=1", NULL };
	struct vc_data *vc;

	console_lock();
	vc = t6963c_terminal(fbdev);
	if (IS_ENABLED(CONFIG_VT) && vc && fbdev->font.needs_redraw)
		update_screen(vc);
	fbdev->font.needs_redraw = false;
	console_unlock();

	kobject_uevent_env(&fbdev->drm->dev->kobj, KOBJ_CHANGE, event);
}

static void t6963c_notice_font(struct t6963c_console_font *font, const struct vc_data *vc)
{
	bool same_size = font->width == vc->vc_font.width && font->height == vc->vc_font.height;
	bool same_grid = font->columns == vc->vc_cols && font->rows == vc->vc_rows;

	font->columns = vc->vc_cols;
	font->rows = vc->vc_rows;
	if (same_size && font->glyphs == vc->vc_font.data)
		return;

	font->glyphs = vc->vc_font.data;
	font->width = vc->vc_font.width;
	font->height = vc->vc_font.height;
	font->needs_redraw |= same_grid && !same_size;
	schedule_work(&font->work);
}

/* Call this before registering the framebuffer, so that the work is cancelled after it goes. */
int devm_t6963c_fb_console_init(struct t6963c_fbdev *fbdev)
{
	return devm_work_autocancel(fbdev->drm->dev, &fbdev->font.work, t6963c_font_work);
}

int t6963c_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);

	/* The error ends the core's loop over a colour map, however long that is. */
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
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);
	struct vc_data *vc = t6963c_terminal(fbdev);

	if (vc)
		t6963c_notice_font(&fbdev->font, vc);
	atomic_set(&fbdev->console_drew, 1);
	t6963c_fb_changed(info);
}

void t6963c_fb_fillrect(struct fb_info *info, const struct fb_fillrect *fill)
{
	struct t6963c_rect rect = { fill->dx, fill->dy, fill->width, fill->height };
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);
	bool light = t6963c_is_light(fbdev, fill->color);
	struct vc_data *vc = t6963c_mono_terminal(fbdev);

	if (fill->rop != ROP_XOR)
		t6963c_draw_fill(&fbdev->memory.canvas, rect,
				 light ? T6963C_FILL_SET : T6963C_FILL_CLEAR);
	else if (light)
		t6963c_draw_fill(&fbdev->memory.canvas, rect, T6963C_FILL_FLIP);
	if (vc)
		t6963c_mono_correct_clear(&fbdev->memory.canvas, vc, rect);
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
	struct vc_data *vc = t6963c_mono_terminal(fbdev);

	/* Only the boot logo has more than one bit a pixel, and it is left out. */
	if (image->depth != 1)
		return;

	t6963c_draw_bitmap(&fbdev->memory.canvas, rect, image->data, foreground, background);
	if (vc)
		t6963c_mono_correct(&fbdev->memory.canvas, vc, rect);
	t6963c_console_drew(info);
}
