/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DEVICE_H
#define T6963C_DEVICE_H

#include "../gpiolcd/worker.h"
#include "flush/flush.h"
#include "front/fbdev.h"
#include "front/kms.h"
#include "front/text.h"

struct backlight_device;
struct gpiolcd_supply;

/**
 * struct t6963c_device - one panel
 * @config: what firmware says of it
 * @supply: its VDD, or NULL
 * @backlight: its backlight, or NULL
 * @backlight_is_gpio: @backlight is a line on the same GPIO chip as the bus
 * @threshold: a setting in sysfs, read without a lock
 * @invert: a setting in sysfs, read without a lock
 * @kms: the DRM front end, whose references keep this structure alive
 * @fbdev: the framebuffer front end
 * @text: the text front end
 * @worker: owns the bus; its lock protects all that follows
 * @dots: the last snapshot of the picture
 * @flush: the picture, encoded, and the controller
 * @backlight_state: what @backlight was last set to, or -1
 */
struct t6963c_device {
	struct t6963c_config config;
	struct gpiolcd_supply *supply;
	struct backlight_device *backlight;
	bool backlight_is_gpio;
	struct t6963c_threshold threshold;
	bool invert;

	struct t6963c_kms kms;
	struct t6963c_fbdev fbdev;
	struct t6963c_text text;

	struct gpiolcd_worker worker;
	u8 *dots;
	struct t6963c_flush flush;
	int backlight_state;
};

static inline struct t6963c_device *worker_to_t6963c(struct gpiolcd_worker *worker)
{
	return container_of(worker, struct t6963c_device, worker);
}

static inline struct t6963c_device *dev_to_t6963c(struct device *dev)
{
	return worker_to_t6963c(dev_get_drvdata(dev));
}

/* debugfs.c */
void t6963c_debugfs_init(struct t6963c_device *lcd);

/* panic.c */
void t6963c_panic_init(struct t6963c_device *lcd);
void t6963c_panic(struct gpiolcd_worker *worker, const char *reason);

/* properties.c */
int t6963c_config_read(struct t6963c_config *config, struct gpiolcd_settings *settings,
		       struct device *dev);

/* sysfs.c */
extern const struct attribute_group t6963c_sysfs_group;

/* update.c */
extern const struct gpiolcd_worker_ops t6963c_worker_ops;

#endif
