// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DRM front end. A commit copies its damage to a grey picture, and the
 * worker takes it from there.
 */

#include <linux/cleanup.h>
#include <linux/dma-direction.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "../compat.h"
#include "t6963c.h"

/* A framebuffer may be larger than the part of it that is shown. */
#define MAX_FB_SIZE	4096

/* A mode's timing has no effect, but this is more than any panel's at any frame rate. */
#define MAX_CLOCK_KHZ	20000

static const u32 plane_formats[] = {
	[T6963C_XRGB8888] = DRM_FORMAT_XRGB8888,
	[T6963C_RGB565] = DRM_FORMAT_RGB565,
	[T6963C_R8] = DRM_FORMAT_R8,
	[T6963C_R1] = DRM_FORMAT_R1,
};

static const u64 plane_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID
};

void t6963c_kms_render(struct t6963c_device *lcd, u8 *dots)
	__must_hold(&lcd->lock)
{
	const struct t6963c_config *config = &lcd->config;
	u32 y;

	for (y = 0; y < t6963c_picture_height(config); y++)
		t6963c_grey_to_dots(dots + y * t6963c_dots_pitch(config),
				    lcd->grey + y * t6963c_picture_width(config),
				    y, config, &lcd->tone);
}

static int plane_atomic_check(struct drm_plane *plane, drm_atomic_commit_t *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct t6963c_device *lcd = drm_to_t6963c(plane->dev);
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	ret = drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, false);
	if (ret || !state->fb)
		return ret;
	if (!state->visible)
		return -EINVAL;

	guard(mutex)(&lcd->lock);

	if (!lcd->grey)
		lcd->grey = kvzalloc(lcd->config.width * lcd->config.height, GFP_KERNEL);

	return lcd->grey ? 0 : -ENOMEM;
}

static void copy_damage(struct t6963c_device *lcd, struct drm_plane_state *state,
			const struct drm_rect *damage)
	__must_hold(&lcd->lock)
{
	const u8 *pixels = to_drm_shadow_plane_state(state)->data[0].vaddr;
	int left = state->src.x1 >> 16, top = state->src.y1 >> 16;
	int width = lcd->mode.hdisplay;
	enum t6963c_format format = 0;
	struct drm_rect clip;
	int y;

	while (plane_formats[format] != state->fb->format->format)
		format++;

	/* A source that starts between two pixels makes the damage one too large. */
	drm_rect_init(&clip, left, top, width, lcd->mode.vdisplay);
	if (!drm_rect_intersect(&clip, damage))
		return;

	for (y = clip.y1; y < clip.y2; y++)
		t6963c_row_to_grey(lcd->grey + (y - top) * width + clip.x1 - left,
				   pixels + (size_t)y * state->fb->pitches[0], format,
				   clip.x1, drm_rect_width(&clip));
}

static void plane_atomic_update(struct drm_plane *plane, drm_atomic_commit_t *commit)
{
	struct drm_plane_state *old_state = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct t6963c_device *lcd = drm_to_t6963c(plane->dev);
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect damage;

	if (!state->visible || drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE))
		return;

	mutex_lock(&lcd->lock);
	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &damage)
		copy_damage(lcd, state, &damage);
	mutex_unlock(&lcd->lock);

	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plane_atomic_check,
	.atomic_update = plane_atomic_update,
};

static const struct drm_plane_funcs plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	if (mode->clock > MAX_CLOCK_KHZ)
		return MODE_CLOCK_HIGH;
	if (!drm_mode_vrefresh(mode))
		return MODE_CLOCK_LOW;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &drm_to_t6963c(crtc->dev)->mode);
}

static void crtc_atomic_flush(struct drm_crtc *crtc, drm_atomic_commit_t *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct t6963c_device *lcd = drm_to_t6963c(crtc->dev);
	struct drm_pending_vblank_event *event = state->event;

	scoped_guard(mutex, &lcd->lock) {
		if (!state->plane_mask || !lcd->has_master)
			lcd->view = T6963C_VIEW_FBDEV;
		else
			lcd->view = state->active ? T6963C_VIEW_KMS : T6963C_VIEW_KMS_OFF;
	}
	gpiolcd_worker_wake(&lcd->worker);

	/*
	 * There is no vertical blank, so the helpers send the event when this
	 * returns. If a client waits for it, hold it back until the frame is up.
	 */
	if (event && (event->base.file_priv || event->base.fence))
		gpiolcd_worker_pace(&lcd->worker);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_flush = crtc_atomic_flush,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &drm_to_t6963c(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/*
 * The default, less its wait for a vertical blank. Even with none to wait for,
 * that reads the CRTC's state when the next commit may already have freed it.
 */
static void commit_tail(drm_atomic_commit_t *commit)
{
	drm_atomic_helper_commit_modeset_disables(commit->dev, commit);
	drm_atomic_helper_commit_planes(commit->dev, commit, 0);
	drm_atomic_helper_commit_modeset_enables(commit->dev, commit);
	drm_atomic_helper_fake_vblank(commit);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_cleanup_planes(commit->dev, commit);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

static int init_mode_config(struct t6963c_device *lcd)
{
	const struct t6963c_config *config = &lcd->config;
	struct drm_mode_config *mode_config = &lcd->drm.mode_config;
	int ret = drmm_mode_config_init(&lcd->drm);

	if (ret)
		return ret;

	mode_config->min_width = 1;
	mode_config->min_height = 1;
	mode_config->max_width = MAX_FB_SIZE;
	mode_config->max_height = MAX_FB_SIZE;
	mode_config->preferred_depth = 24;
	mode_config->funcs = &mode_config_funcs;
	mode_config->helper_private = &mode_config_helper_funcs;

	lcd->mode = (struct drm_display_mode){
		DRM_MODE_INIT(lcd->worker.frame_rate,
			      t6963c_picture_width(config), t6963c_picture_height(config),
			      config->width_mm, config->height_mm)
	};
	lcd->mode.clock = max(lcd->mode.clock, 1);
	if (t6963c_sideways(config))
		swap(lcd->mode.width_mm, lcd->mode.height_mm);

	return 0;
}

static int init_plane(struct t6963c_device *lcd)
{
	int ret = drm_universal_plane_init(&lcd->drm, &lcd->plane, 0, &plane_funcs,
					   plane_formats, ARRAY_SIZE(plane_formats),
					   plane_modifiers, DRM_PLANE_TYPE_PRIMARY, NULL);

	if (ret)
		return ret;

	drm_plane_helper_add(&lcd->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&lcd->plane);

	return 0;
}

static int init_crtc(struct t6963c_device *lcd)
{
	drm_crtc_helper_add(&lcd->crtc, &crtc_helper_funcs);

	return drm_crtc_init_with_planes(&lcd->drm, &lcd->crtc, &lcd->plane, NULL,
					 &crtc_funcs, NULL);
}

static int init_encoder(struct t6963c_device *lcd)
{
	lcd->encoder.possible_crtcs = drm_crtc_mask(&lcd->crtc);

	return drm_encoder_init(&lcd->drm, &lcd->encoder, &encoder_funcs,
				DRM_MODE_ENCODER_NONE, NULL);
}

static int init_connector(struct t6963c_device *lcd)
{
	drm_connector_helper_add(&lcd->connector, &connector_helper_funcs);

	return drm_connector_init(&lcd->drm, &lcd->connector, &connector_funcs,
				  DRM_MODE_CONNECTOR_DPI) ?:
	       drm_connector_attach_encoder(&lcd->connector, &lcd->encoder);
}

int t6963c_kms_init(struct t6963c_device *lcd)
{
	int ret = init_mode_config(lcd) ?: init_plane(lcd) ?: init_crtc(lcd) ?:
		  init_encoder(lcd) ?: init_connector(lcd);

	if (ret)
		return ret;

	/* This does not report a failure to allocate. */
	drm_mode_config_reset(&lcd->drm);

	return lcd->plane.state && lcd->crtc.state && lcd->connector.state ? 0 : -ENOMEM;
}

static void unregister(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

int t6963c_kms_register(struct t6963c_device *lcd)
{
	int ret;

	t6963c_debugfs_init(lcd);

	ret = drm_dev_register(&lcd->drm, 0);
	if (ret) {
		/* The core leaves this set, and then warns about its own clean-up. */
		lcd->drm.registered = false;
		return ret;
	}

	return devm_add_action_or_reset(lcd->drm.dev, unregister, &lcd->drm);
}

/* A new master is not shown until it commits, so opening the device is harmless. */
static void master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	struct t6963c_device *lcd = drm_to_t6963c(drm);

	guard(mutex)(&lcd->lock);
	lcd->has_master = true;
}

static void master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct t6963c_device *lcd = drm_to_t6963c(drm);

	guard(mutex)(&lcd->lock);
	lcd->has_master = false;
	lcd->view = T6963C_VIEW_FBDEV;
	gpiolcd_worker_wake(&lcd->worker);
}

static void release(struct drm_device *drm)
{
	kvfree(drm_to_t6963c(drm)->grey);
}

DEFINE_DRM_GEM_FOPS(t6963c_drm_fops);

const struct drm_driver t6963c_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "t6963c",
	.desc = "Toshiba T6963C LCD",
	.major = 1,
	.fops = &t6963c_drm_fops,
	.master_set = master_set,
	.master_drop = master_drop,
	.release = release,
	DRM_GEM_SHMEM_DRIVER_OPS,
};
