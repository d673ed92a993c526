// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer front end: its modes, its snapshot and its registration.
 *
 * DRM's fbdev emulation cannot serve here. At 1 bpp it offers only C1, whose
 * bit order is the opposite of the console's, and it cannot change depth.
 */

#include <linux/cleanup.h>
#include <linux/console.h>
#include <linux/delay.h>
#include <linux/module.h>

#include <drm/drm_drv.h>

#include "fbdev.h"

#define CONSOLE_TRIES		20
#define CONSOLE_PAUSE_US	500

static void t6963c_fb_describe_mode(const struct t6963c_config *config,
				    struct fb_var_screeninfo *var, u32 depth)
{
	*var = (struct fb_var_screeninfo){
		.xres = t6963c_picture_width(config),
		.yres = t6963c_picture_height(config),
		.xres_virtual = t6963c_picture_width(config),
		.yres_virtual = t6963c_picture_height(config),
		.bits_per_pixel = depth,
		.red.length = 1,
		.green.length = 1,
		.blue.length = 1,
		.activate = var->activate,
		.width = config->width_mm,
		.height = config->height_mm,
	};

	if (t6963c_sideways(config))
		swap(var->width, var->height);

	if (depth > 1) {
		var->blue.length = depth == 16 ? 5 : 8;
		var->green.length = depth == 16 ? 6 : 8;
		var->red.length = var->blue.length;
		var->green.offset = var->blue.length;
		var->red.offset = var->green.offset + var->green.length;
	}
}

static int t6963c_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct t6963c_config *config = info_to_t6963c_fbdev(info)->memory.config;
	u32 depth = var->bits_per_pixel;

	if (var->xres != t6963c_picture_width(config) ||
	    var->yres != t6963c_picture_height(config) ||
	    var->xres_virtual > var->xres || var->yres_virtual > var->yres ||
	    var->xoffset || var->yoffset || var->nonstd || var->rotate || var->grayscale > 1 ||
	    (depth != 1 && depth != 16 && depth != 32))
		return -EINVAL;

	t6963c_fb_describe_mode(config, var, depth);

	return 0;
}

static void t6963c_fb_describe_memory(struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);
	const struct t6963c_canvas *canvas = &fbdev->memory.canvas;
	u32 size = canvas->pitch * canvas->height;

	info->screen_buffer = canvas->pixels;
	WRITE_ONCE(info->screen_size, size);
	info->fix.line_length = canvas->pitch;
	info->fix.visual = canvas->depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	/* A program that touched its mapping beyond this length would get SIGBUS. */
	info->fix.smem_len = max(size, fbdev->mapped_len);
}

static int t6963c_fb_set_par(struct fb_info *info)
{
	struct t6963c_fbdev *fbdev = info_to_t6963c_fbdev(info);
	struct t6963c_threshold threshold;
	int ret;

	if (info->var.bits_per_pixel == fbdev->memory.canvas.depth)
		return 0;

	/* If sysfs is just changing the threshold, either the old or the new value will do. */
	threshold = data_race(*fbdev->threshold);
	ret = t6963c_fb_memory_set_depth(&fbdev->memory, info->var.bits_per_pixel, threshold);
	if (ret)
		return ret;

	guard(mutex)(&info->mm_lock);
	t6963c_fb_describe_memory(info);

	return 0;
}

/* The core lets only 0, 0 through. Programs pan there to "show" their frame. */
static int t6963c_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return var->xoffset || var->yoffset ? -EINVAL : 0;
}

static int t6963c_fb_blank(int blank, struct fb_info *info)
{
	WRITE_ONCE(info_to_t6963c_fbdev(info)->blanked, blank != FB_BLANK_UNBLANK);
	t6963c_fb_changed(info);

	return 0;
}

static void t6963c_fb_destroy(struct fb_info *info)
{
	struct drm_device *drm = info_to_t6963c_fbdev(info)->drm;

	fb_deferred_io_cleanup(info);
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
	.fb_ioctl = t6963c_fb_ioctl_unlocked,
	.fb_compat_ioctl = t6963c_fb_ioctl,
	.fb_setcolreg = t6963c_fb_setcolreg,
	.fb_fillrect = t6963c_fb_fillrect,
	.fb_copyarea = t6963c_fb_copyarea,
	.fb_imageblit = t6963c_fb_imageblit,
	.fb_destroy = t6963c_fb_destroy,
};

/**
 * t6963c_fbdev_snapshot - convert the framebuffer to dots
 * @fbdev: the framebuffer
 * @dots: the result
 *
 * A frame taken half way through the console's scroll cannot be sent as a scroll. So this waits
 * for the console's lock, but only briefly, since the holder may be waiting for the worker. It
 * tries the lock only if the console has drawn here: fbcon stops blinking its cursor, on any
 * display, once it finds the lock taken.
 *
 * Return: false, with @dots unchanged, if the framebuffer is blanked.
 */
bool t6963c_fbdev_snapshot(struct t6963c_fbdev *fbdev, u8 *dots)
{
	struct t6963c_fb_memory *memory = &fbdev->memory;
	bool console_locked = false;
	int tries;

	if (READ_ONCE(fbdev->blanked))
		return false;

	tries = atomic_xchg(&fbdev->console_drew, 0) ? CONSOLE_TRIES : 0;

	/* In this order, neither lock is held while sleeping for the other. */
	mutex_lock(&memory->lock);
	while (tries--) {
		console_locked = console_trylock();
		if (console_locked)
			break;
		mutex_unlock(&memory->lock);
		fsleep(CONSOLE_PAUSE_US);
		mutex_lock(&memory->lock);
	}

	/* A race is harmless: whoever changes the threshold asks for another frame. */
	t6963c_canvas_to_dots(dots, &memory->canvas, memory->config, data_race(*fbdev->threshold));

	mutex_unlock(&memory->lock);
	if (console_locked)
		console_unlock();

	return true;
}

/* Set up a clear framebuffer that has no device node yet. */
int t6963c_fbdev_init(struct t6963c_fbdev *fbdev, struct drm_device *drm,
		      const struct t6963c_config *config, struct gpiolcd_worker *worker,
		      const struct t6963c_threshold *threshold)
{
	int ret;

	fbdev->drm = drm;
	fbdev->worker = worker;
	fbdev->threshold = threshold;

	ret = devm_t6963c_fb_console_init(fbdev);
	if (ret)
		return ret;

	ret = drmm_t6963c_fb_memory_init(&fbdev->memory, drm, config);
	if (ret)
		return ret;

	return t6963c_fb_memory_set_depth(&fbdev->memory, config->depth, *threshold);
}

static void t6963c_fbdev_unregister(void *info)
{
	unregister_framebuffer(info);
}

/* Returns the framebuffer's number, or a negative errno. */
int t6963c_fbdev_register(struct t6963c_fbdev *fbdev)
{
	const struct t6963c_config *config = fbdev->memory.config;
	struct device *dev = fbdev->drm->dev;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(0, dev);
	if (!info)
		return -ENOMEM;

	info->par = &fbdev->sync;
	info->fbops = &t6963c_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.smem_len = t6963c_fb_size(config, T6963C_FB_MAX_DEPTH);
	strscpy(info->fix.id, "t6963c");

	ret = t6963c_fb_init_defio(info);
	if (ret) {
		framebuffer_release(info);
		return ret;
	}

	drm_dev_get(fbdev->drm);
	t6963c_fb_sync_init(info, fbdev->worker);
	t6963c_fb_describe_mode(config, &info->var, config->depth);
	t6963c_fb_describe_memory(info);

	ret = fb_alloc_cmap(&info->cmap, T6963C_PALETTE_SIZE, 0);
	if (ret) {
		t6963c_fb_destroy(info);
		return ret;
	}

	ret = t6963c_register_or_destroy_framebuffer(info);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, t6963c_fbdev_unregister, info);
	if (ret)
		return ret;

	return info->node;
}
