/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_H
#define T6963C_H

#include <linux/mutex.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../gpiolcd/worker.h"
#include "convert.h"
#include "screen.h"

struct backlight_device;
struct gpiolcd_cell;
struct gpiolcd_textdev;
struct regulator;
struct t6963c_fbdev;

enum t6963c_view {
	T6963C_VIEW_FBDEV,	/* no DRM master has a frame up */
	T6963C_VIEW_KMS,
	T6963C_VIEW_KMS_OFF,	/* one has, and has switched it off */
};

/**
 * struct t6963c_device - one panel
 * @drm: its DRM device, whose references keep this structure alive
 * @plane: its one plane
 * @crtc: its one CRTC
 * @encoder: its one encoder
 * @connector: its one connector
 * @mode: its one mode
 * @config: what firmware says of it
 * @supply: its VDD, or NULL
 * @backlight: its backlight, or NULL
 * @textdev: its /dev/lcdN, or NULL
 * @worker: owns the bus; its lock protects the next four fields
 * @screen: the controller
 * @dots: scratch space for the picture
 * @cells: scratch space for the text
 * @lit: what @backlight was last set to, or -1
 * @console_drew: the console has drawn since the worker last looked
 * @lock: protects all that follows, and the framebuffer's memory and depth.
 *	It nests inside the worker's lock and the console's, and is never held
 *	while the bus is in use.
 * @tone: how shades become dots
 * @fbdev: the framebuffer, while there is one
 * @has_master: the DRM device has a master
 * @view: who decides what is shown
 * @grey: the last DRM frame, a byte for each pixel; allocated on first use
 */
struct t6963c_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;

	struct t6963c_config config;
	struct regulator *supply;
	struct backlight_device *backlight;
	struct gpiolcd_textdev *textdev;

	struct gpiolcd_worker worker;
	struct t6963c_screen screen;
	u8 *dots;
	struct gpiolcd_cell *cells;
	int lit;

	atomic_t console_drew;

	struct mutex lock; /* see above */
	struct t6963c_tone tone;
	struct t6963c_fbdev *fbdev;
	bool has_master;
	enum t6963c_view view;
	u8 *grey;
};

static inline struct t6963c_device *drm_to_t6963c(struct drm_device *drm)
{
	return container_of(drm, struct t6963c_device, drm);
}

static inline struct t6963c_device *worker_to_t6963c(struct gpiolcd_worker *worker)
{
	return container_of(worker, struct t6963c_device, worker);
}

/* debugfs.c */
void t6963c_debugfs_init(struct t6963c_device *lcd);

/* fbdev.c */
int t6963c_fbdev_register(struct t6963c_device *lcd);

/* fbmem.c */
bool t6963c_fbdev_render(struct t6963c_fbdev *fbdev, u8 *dots);

/* kms.c */
extern const struct drm_driver t6963c_drm_driver;
int t6963c_kms_init(struct t6963c_device *lcd);
int t6963c_kms_register(struct t6963c_device *lcd);
void t6963c_kms_render(struct t6963c_device *lcd, u8 *dots);

/* sysfs.c */
extern const struct attribute_group t6963c_sysfs_group;

/* text.c */
int t6963c_text_init(struct t6963c_device *lcd);
bool t6963c_text_render(struct t6963c_device *lcd);

/* update.c */
extern const struct gpiolcd_worker_ops t6963c_worker_ops;

#endif
