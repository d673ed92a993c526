// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DRM front end. A commit copies its damage to a grey picture, and the
 * worker takes it from there.
 */

#include <linux/cleanup.h>
#include <linux/dma-direction.h>
#include <linux/module.h>
#include <linux/pid.h>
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
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "../../gpiolcd/worker.h"
#include "kms.h"
#include "workarounds.h"

/* A framebuffer may be larger than the part of it that is shown. */
#define MAX_FB_SIZE	4096

/* A mode's timing has no effect. This limit is above any panel's clock at any frame rate. */
#define MAX_CLOCK_KHZ	20000

/* To convert the whole frame is cheaper than to merge more damage clips than this. */
#define MAX_DAMAGE_CLIPS	256

static const u32 t6963c_plane_formats[] = {
	[T6963C_XRGB8888] = DRM_FORMAT_XRGB8888,
	[T6963C_RGB565] = DRM_FORMAT_RGB565,
	[T6963C_R8] = DRM_FORMAT_R8,
	[T6963C_R1] = DRM_FORMAT_R1,
};

static const u64 t6963c_plane_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID
};

static enum t6963c_kms_view t6963c_kms_view(struct t6963c_kms *kms)
	__must_hold(&kms->lock)
{
	if (!kms->master_has_shown)
		return T6963C_KMS_NOTHING;
	if (!kms->crtc_on)
		return T6963C_KMS_OFF;

	return kms->plane_on ? T6963C_KMS_FRAME : T6963C_KMS_NOTHING;
}

/* Say what DRM has for the glass, and from which process. */
enum t6963c_kms_view t6963c_kms_client(struct t6963c_kms *kms, pid_t *pid,
				       char name[TASK_COMM_LEN])
{
	guard(mutex)(&kms->lock);

	*pid = pid_vnr(kms->client_pid);
	strscpy(name, kms->client_name, TASK_COMM_LEN);

	return t6963c_kms_view(kms);
}

/* Say what DRM has for the glass. If that is a frame, convert it to @dots. */
enum t6963c_kms_view t6963c_kms_snapshot(struct t6963c_kms *kms, u8 *dots,
					 struct t6963c_threshold threshold)
{
	const struct t6963c_config *config = kms->config;
	enum t6963c_kms_view view;
	u32 y;

	guard(mutex)(&kms->lock);

	view = t6963c_kms_view(kms);
	if (view != T6963C_KMS_FRAME)
		return view;

	for (y = 0; y < t6963c_picture_height(config); y++)
		t6963c_grey_to_dots(dots + y * t6963c_dots_pitch(config),
				    kms->grey + y * t6963c_picture_width(config),
				    y, config, threshold);

	return view;
}

static int t6963c_plane_atomic_check(struct drm_plane *plane, drm_atomic_commit_t *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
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

	state->ignore_damage_clips = drm_plane_get_damage_clips_count(state) > MAX_DAMAGE_CLIPS;

	return 0;
}

static int t6963c_plane_prepare_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct t6963c_kms *kms = to_t6963c_kms(plane->dev);

	if (!state->fb)
		return 0;

	/* The plane's own lock keeps two commits from getting here at once. */
	if (!kms->grey)
		kms->grey = kvzalloc(kms->config->width * kms->config->height, GFP_KERNEL);
	if (!kms->grey)
		return -ENOMEM;

	/* Note who commits, not who opened the device: for a compositor, that is logind. */
	scoped_guard(mutex, &kms->lock) {
		put_pid(kms->client_pid);
		kms->client_pid = get_task_pid(current, PIDTYPE_TGID);
		get_task_comm(kms->client_name, current->group_leader);
	}

	return drm_gem_plane_helper_prepare_fb(plane, state);
}

static void t6963c_copy_damage(struct t6963c_kms *kms, struct drm_plane_state *state,
			       const struct drm_rect *damage)
	__must_hold(&kms->lock)
{
	const u8 *pixels = to_drm_shadow_plane_state(state)->data[0].vaddr;
	int left = state->src.x1 >> 16, top = state->src.y1 >> 16;
	int width = kms->mode.hdisplay;
	enum t6963c_format format = 0;
	struct drm_rect clip;
	int y;

	while (t6963c_plane_formats[format] != state->fb->format->format)
		format++;

	/* A source that starts between two pixels makes the damage one too large. */
	drm_rect_init(&clip, left, top, width, kms->mode.vdisplay);
	if (!drm_rect_intersect(&clip, damage))
		return;

	for (y = clip.y1; y < clip.y2; y++)
		t6963c_row_to_grey(kms->grey + (y - top) * width + clip.x1 - left,
				   pixels + (size_t)y * state->fb->pitches[0], format,
				   clip.x1, drm_rect_width(&clip));
}

static void t6963c_plane_atomic_update(struct drm_plane *plane, drm_atomic_commit_t *commit)
{
	struct drm_plane_state *old_state = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct t6963c_kms *kms = to_t6963c_kms(plane->dev);
	struct drm_rect damage;

	if (drm_atomic_helper_damage_merged(old_state, state, &damage) &&
	    !drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE)) {
		scoped_guard(mutex, &kms->lock)
			t6963c_copy_damage(kms, state, &damage);
		drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
	}

	guard(mutex)(&kms->lock);
	kms->plane_on = state->visible;
	if (kms->plane_on && kms->crtc_on && kms->has_master)
		kms->master_has_shown = true;
}

static const struct drm_plane_helper_funcs t6963c_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.prepare_fb = t6963c_plane_prepare_fb,
	.atomic_check = t6963c_plane_atomic_check,
	.atomic_update = t6963c_plane_atomic_update,
};

static const struct drm_plane_funcs t6963c_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status t6963c_crtc_mode_valid(struct drm_crtc *crtc,
						   const struct drm_display_mode *mode)
{
	if (mode->clock > MAX_CLOCK_KHZ)
		return MODE_CLOCK_HIGH;
	if (!drm_mode_vrefresh(mode))
		return MODE_CLOCK_LOW;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_t6963c_kms(crtc->dev)->mode);
}

static void t6963c_crtc_atomic_enable(struct drm_crtc *crtc, drm_atomic_commit_t *commit)
{
	struct t6963c_kms *kms = to_t6963c_kms(crtc->dev);

	guard(mutex)(&kms->lock);
	kms->crtc_on = true;
}

static void t6963c_crtc_atomic_disable(struct drm_crtc *crtc, drm_atomic_commit_t *commit)
{
	struct t6963c_kms *kms = to_t6963c_kms(crtc->dev);

	guard(mutex)(&kms->lock);
	kms->crtc_on = false;
}

/* The last step of every commit, whether the CRTC is on or not. */
static void t6963c_crtc_atomic_flush(struct drm_crtc *crtc, drm_atomic_commit_t *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct t6963c_kms *kms = to_t6963c_kms(crtc->dev);
	struct drm_pending_vblank_event *event = state->event;

	gpiolcd_worker_wake(kms->worker);

	/*
	 * There is no vertical blank, so the helpers send the event when this
	 * returns. If a client waits for it, hold it back until the frame is up.
	 */
	if (event && (event->base.file_priv || event->base.fence))
		gpiolcd_worker_pace(kms->worker);
}

static const struct drm_crtc_helper_funcs t6963c_crtc_helper_funcs = {
	.mode_valid = t6963c_crtc_mode_valid,
	.atomic_enable = t6963c_crtc_atomic_enable,
	.atomic_disable = t6963c_crtc_atomic_disable,
	.atomic_flush = t6963c_crtc_atomic_flush,
};

static const struct drm_crtc_funcs t6963c_crtc_funcs = {
	DRM_CRTC_FIRST_STATE,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs t6963c_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int t6963c_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_t6963c_kms(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs t6963c_connector_helper_funcs = {
	.get_modes = t6963c_connector_get_modes,
};

static const struct drm_connector_funcs t6963c_connector_funcs = {
	DRM_CONNECTOR_FIRST_STATE,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs t6963c_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_mode_config_helper_funcs t6963c_mode_config_helper_funcs = {
	.atomic_commit_tail = t6963c_commit_tail,
};

static int t6963c_init_mode_config(struct t6963c_kms *kms)
{
	const struct t6963c_config *config = kms->config;
	struct drm_mode_config *mode_config = &kms->drm.mode_config;
	int ret = drmm_mode_config_init(&kms->drm);

	if (ret)
		return ret;

	mode_config->min_width = 1;
	mode_config->min_height = 1;
	mode_config->max_width = MAX_FB_SIZE;
	mode_config->max_height = MAX_FB_SIZE;
	mode_config->preferred_depth = 24;
	mode_config->funcs = &t6963c_mode_config_funcs;
	mode_config->helper_private = &t6963c_mode_config_helper_funcs;

	kms->mode = (struct drm_display_mode){
		DRM_MODE_INIT(kms->worker->settings.frame_rate,
			      t6963c_picture_width(config), t6963c_picture_height(config),
			      config->width_mm, config->height_mm)
	};
	kms->mode.clock = max(kms->mode.clock, 1);
	if (t6963c_sideways(config))
		swap(kms->mode.width_mm, kms->mode.height_mm);

	return 0;
}

static int t6963c_init_plane(struct t6963c_kms *kms)
{
	int ret = drm_universal_plane_init(&kms->drm, &kms->plane, 0, &t6963c_plane_funcs,
					   t6963c_plane_formats, ARRAY_SIZE(t6963c_plane_formats),
					   t6963c_plane_modifiers, DRM_PLANE_TYPE_PRIMARY, NULL);

	if (ret)
		return ret;

	drm_plane_helper_add(&kms->plane, &t6963c_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	return 0;
}

static int t6963c_init_crtc(struct t6963c_kms *kms)
{
	drm_crtc_helper_add(&kms->crtc, &t6963c_crtc_helper_funcs);

	return drm_crtc_init_with_planes(&kms->drm, &kms->crtc, &kms->plane, NULL,
					 &t6963c_crtc_funcs, NULL);
}

static int t6963c_init_encoder(struct t6963c_kms *kms)
{
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	return drm_encoder_init(&kms->drm, &kms->encoder, &t6963c_encoder_funcs,
				DRM_MODE_ENCODER_NONE, NULL);
}

static int t6963c_init_connector(struct t6963c_kms *kms)
{
	int ret;

	kms->connector = drmm_kzalloc(&kms->drm, sizeof(*kms->connector), GFP_KERNEL);
	if (!kms->connector)
		return -ENOMEM;

	ret = drmm_connector_init(&kms->drm, kms->connector, &t6963c_connector_funcs,
				  DRM_MODE_CONNECTOR_DPI, NULL);
	if (ret)
		return ret;

	drm_connector_helper_add(kms->connector, &t6963c_connector_helper_funcs);

	return drm_connector_attach_encoder(kms->connector, &kms->encoder);
}

int t6963c_kms_init(struct t6963c_kms *kms, const struct t6963c_config *config,
		    struct gpiolcd_worker *worker)
{
	int ret;

	kms->config = config;
	kms->worker = worker;

	ret = drmm_mutex_init(&kms->drm, &kms->lock);
	if (ret)
		return ret;

	ret = t6963c_init_mode_config(kms);
	if (ret)
		return ret;

	ret = t6963c_init_plane(kms);
	if (ret)
		return ret;

	ret = t6963c_init_crtc(kms);
	if (ret)
		return ret;

	ret = t6963c_init_encoder(kms);
	if (ret)
		return ret;

	ret = t6963c_init_connector(kms);
	if (ret)
		return ret;

	return t6963c_mode_config_reset(&kms->crtc, kms->connector);
}

static void t6963c_kms_unregister(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

int t6963c_kms_register(struct t6963c_kms *kms)
{
	int ret = t6963c_drm_dev_register(&kms->drm);

	if (ret)
		return ret;

	return devm_add_action_or_reset(kms->drm.dev, t6963c_kms_unregister, &kms->drm);
}

/* A new master is not shown until it commits, so opening the device is harmless. */
static void t6963c_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	struct t6963c_kms *kms = to_t6963c_kms(drm);

	guard(mutex)(&kms->lock);
	kms->has_master = true;
}

static void t6963c_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct t6963c_kms *kms = to_t6963c_kms(drm);

	guard(mutex)(&kms->lock);
	kms->has_master = false;
	kms->master_has_shown = false;
	gpiolcd_worker_wake(kms->worker);
}

static void t6963c_kms_release(struct drm_device *drm)
{
	struct t6963c_kms *kms = to_t6963c_kms(drm);

	put_pid(kms->client_pid);
	kvfree(kms->grey);
}

DEFINE_DRM_GEM_FOPS(t6963c_drm_fops);

const struct drm_driver t6963c_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "t6963c",
	.desc = "Toshiba T6963C LCD",
	.major = 1,
	.minor = 4,
	.patchlevel = 0,
	.fops = &t6963c_drm_fops,
	.master_set = t6963c_master_set,
	.master_drop = t6963c_master_drop,
	.release = t6963c_kms_release,
	DRM_GEM_SHMEM_DRIVER_OPS,
};
