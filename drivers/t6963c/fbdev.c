// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer front end: modes, the console's drawing, and registration.
 *
 * DRM's fbdev emulation cannot serve here. At 1 bpp it offers only C1, whose
 * bit order is the opposite of the console's, and it cannot change depth.
 */

#include <linux/cleanup.h>
#include <linux/module.h>

#include <drm/drm_drv.h>

#include "fbdev.h"

#define MAX_DEPTH	32

static void describe_mode(struct t6963c_fbdev *fbdev, struct fb_var_screeninfo *var, u32 depth)
{
	const struct drm_display_mode *mode = &fbdev->lcd->mode;
	u32 red_blue = depth == 32 ? 8 : depth == 16 ? 5 : 1;
	u32 green = depth == 16 ? 6 : red_blue;

	*var = (struct fb_var_screeninfo){
		.xres = mode->hdisplay,
		.yres = mode->vdisplay,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = mode->vdisplay,
		.bits_per_pixel = depth,
		.red = { depth > 1 ? red_blue + green : 0, red_blue },
		.green = { depth > 1 ? red_blue : 0, green },
		.blue = { 0, red_blue },
		.activate = var->activate,
		.width = mode->width_mm,
		.height = mode->height_mm,
	};
}

static int t6963c_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info->par;
	u32 depth = var->bits_per_pixel;

	if (var->xres != fbdev->canvas.width || var->yres != fbdev->canvas.height ||
	    var->xres_virtual > var->xres || var->yres_virtual > var->yres ||
	    var->xoffset || var->yoffset || var->nonstd || var->rotate || var->grayscale > 1 ||
	    (depth != 1 && depth != 16 && depth != 32))
		return -EINVAL;

	describe_mode(fbdev, var, depth);

	return 0;
}

static int t6963c_fb_set_par(struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info->par;

	if (info->var.bits_per_pixel == fbdev->canvas.depth)
		return 0;

	return t6963c_fb_set_depth(fbdev, info->var.bits_per_pixel);
}

/* The core lets only 0, 0 through. Programs pan there to "show" their frame. */
static int t6963c_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return var->xoffset || var->yoffset ? -EINVAL : 0;
}

static int t6963c_fb_blank(int blank, struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info->par;

	WRITE_ONCE(fbdev->blanked, blank != FB_BLANK_UNBLANK);
	t6963c_fb_changed(fbdev);

	return 0;
}

static int t6963c_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct t6963c_fbdev *fbdev = info->par;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	gpiolcd_worker_wake(&fbdev->lcd->worker);

	return gpiolcd_worker_pace(&fbdev->lcd->worker);
}

static int t6963c_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			       unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info->par;

	if (index < T6963C_PALETTE_SIZE)
		assign_bit(index, &fbdev->light_colours,
			   t6963c_luminance(red >> 8, green >> 8, blue >> 8) >= 128);

	return 0;
}

/* Whether a background of this console colour is drawn with its bits set. */
static bool is_light(struct t6963c_fbdev *fbdev, u32 colour)
{
	if (fbdev->canvas.depth == 1)
		return colour & 1;

	return test_bit(colour % T6963C_PALETTE_SIZE, &fbdev->light_colours);
}

static void console_drew(struct t6963c_fbdev *fbdev)
{
	atomic_set(&fbdev->lcd->console_drew, 1);
	t6963c_fb_changed(fbdev);
}

static void t6963c_fb_fillrect(struct fb_info *info, const struct fb_fillrect *fill)
{
	struct t6963c_rect rect = { fill->dx, fill->dy, fill->width, fill->height };
	struct t6963c_fbdev *fbdev = info->par;
	bool light = is_light(fbdev, fill->color);

	if (fill->rop != ROP_XOR)
		t6963c_draw_fill(&fbdev->canvas, rect, light ? T6963C_INK_SET : T6963C_INK_CLEAR);
	else if (light)
		t6963c_draw_fill(&fbdev->canvas, rect, T6963C_INK_FLIP);
	console_drew(fbdev);
}

static void t6963c_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct t6963c_rect rect = { area->dx, area->dy, area->width, area->height };
	struct t6963c_fbdev *fbdev = info->par;

	t6963c_draw_copy(&fbdev->canvas, rect, area->sx, area->sy);
	console_drew(fbdev);
}

/* Text is the opposite of its background, so that every colour can be read. */
static void t6963c_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct t6963c_rect rect = { image->dx, image->dy, image->width, image->height };
	struct t6963c_fbdev *fbdev = info->par;
	bool background = is_light(fbdev, image->bg_color);

	/* Only the boot logo is deeper. */
	if (image->depth != 1)
		return;

	t6963c_draw_bitmap(&fbdev->canvas, rect, image->data,
			   background ^ (image->fg_color != image->bg_color), background);
	console_drew(fbdev);
}

static void t6963c_fb_destroy(struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info->par;
	struct drm_device *drm = &fbdev->lcd->drm;

	if (fbdev->defio_work)
		fb_deferred_io_cleanup(info);
	t6963c_fb_free_pages(fbdev);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	drm_dev_put(drm);
}

static const struct fb_ops t6963c_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = t6963c_fb_open,
	.fb_release = t6963c_fb_release,
	.fb_read = t6963c_fb_read,
	.fb_write = t6963c_fb_write,
	.fb_mmap = t6963c_fb_mmap,
	.fb_check_var = t6963c_fb_check_var,
	.fb_set_par = t6963c_fb_set_par,
	.fb_pan_display = t6963c_fb_pan_display,
	.fb_blank = t6963c_fb_blank,
	.fb_ioctl = t6963c_fb_ioctl,
	.fb_compat_ioctl = t6963c_fb_ioctl,
	.fb_setcolreg = t6963c_fb_setcolreg,
	.fb_fillrect = t6963c_fb_fillrect,
	.fb_copyarea = t6963c_fb_copyarea,
	.fb_imageblit = t6963c_fb_imageblit,
	.fb_destroy = t6963c_fb_destroy,
};

static void attach(struct t6963c_device *lcd, struct t6963c_fbdev *fbdev)
{
	guard(mutex)(&lcd->lock);
	lcd->fbdev = fbdev;
}

static void unregister(void *data)
{
	struct t6963c_fbdev *fbdev = data;

	attach(fbdev->lcd, NULL);
	unregister_framebuffer(fbdev->info);
}

int t6963c_fbdev_register(struct t6963c_device *lcd)
{
	u32 max_size = t6963c_fb_size(&lcd->config, MAX_DEPTH);
	struct t6963c_fbdev *fbdev;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(struct_size(fbdev, pages, DIV_ROUND_UP(max_size, PAGE_SIZE)),
				 lcd->drm.dev);
	if (!info)
		return -ENOMEM;

	drm_dev_get(&lcd->drm);
	fbdev = info->par;
	fbdev->lcd = lcd;
	fbdev->info = info;
	fbdev->canvas.width = t6963c_picture_width(&lcd->config);
	fbdev->canvas.height = t6963c_picture_height(&lcd->config);

	info->fbops = &t6963c_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.smem_len = max_size;
	strscpy(info->fix.id, "t6963c");
	describe_mode(fbdev, &info->var, lcd->config.depth);

	ret = t6963c_fb_init_defio(fbdev) ?:
	      t6963c_fb_set_depth(fbdev, lcd->config.depth) ?:
	      fb_alloc_cmap(&info->cmap, T6963C_PALETTE_SIZE, 0);
	if (ret)
		goto free;

	attach(lcd, fbdev);
	ret = register_framebuffer(info);
	if (ret && refcount_read(&info->count)) {
		/* It was only fbcon that failed, and the core has kept the framebuffer. */
		unregister(fbdev);
		return ret;
	}
	if (ret)
		goto detach;

	dev_info(lcd->drm.dev, "fb%d: %ux%u, %u dots a byte, %s\n", info->node,
		 info->var.xres, info->var.yres, lcd->config.font_width,
		 t6963c_can_read(&lcd->screen.proto) ? "with RD" : "write-only");

	return devm_add_action_or_reset(lcd->drm.dev, unregister, fbdev);

detach:
	attach(lcd, NULL);
free:
	t6963c_fb_destroy(info);

	return ret;
}
