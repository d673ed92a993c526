/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels, 6.12 and later. Stable kernels backport
 * features, so only renames are tested by version. For the rest, Kbuild defines HAVE_<function>
 * if the kernel has that function.
 */
#ifndef GPIOLCD_COMPAT_H
#define GPIOLCD_COMPAT_H

#include <linux/compiler.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define drm_atomic_commit_t struct drm_atomic_state
#else
#define drm_atomic_commit_t struct drm_atomic_commit
#endif

/* From 7.3, .atomic_create_state replaces .reset in the tables of methods. */
#ifdef HAVE_drm_atomic_helper_crtc_create_state
#define DRM_CRTC_FIRST_STATE		.atomic_create_state = drm_atomic_helper_crtc_create_state
#else
#define DRM_CRTC_FIRST_STATE		.reset = drm_atomic_helper_crtc_reset
#endif

#ifdef HAVE_drm_atomic_helper_connector_create_state
#define DRM_CONNECTOR_FIRST_STATE	\
	.atomic_create_state = drm_atomic_helper_connector_create_state
#else
#define DRM_CONNECTOR_FIRST_STATE	.reset = drm_atomic_helper_connector_reset
#endif

/* Every object needs .atomic_create_state for this, and shadow planes got it last. */
#ifdef HAVE_drm_gem_create_shadow_plane_state
#define drm_create_first_states(drm)	drm_mode_config_create_initial_state(drm)
#else
#define drm_create_first_states(drm)	({ drm_mode_config_reset(drm); 0; })
#endif

/* Early 6.12 kernels keep get_dev_from_fwnode() private to the driver core. */
#ifndef HAVE_get_dev_from_fwnode
#define get_dev_from_fwnode(fwnode)	get_device((fwnode)->dev)
#endif

/* Without module unloading, symbol_put_addr() is a macro, and we need its address. */
#ifndef CONFIG_MODULE_UNLOAD
#undef symbol_put_addr
static inline void symbol_put_addr(void *addr) {}
#endif

/* Setting a line could not fail before 6.15, and returned void. */
static inline int gpiod_set_value_checked(struct gpio_desc *line, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(line, value), int),
				     gpiod_set_value_cansleep(line, value),
				     (gpiod_set_value_cansleep(line, value), 0));
}

/* A GPIO chip's set methods return int from 6.17, and returned void before. */
#define GPIO_CHIP_SETTER(method, returns_void, returns_int)			\
	((method) = __builtin_choose_expr(__same_type(*(method), returns_int),	\
					  returns_int, returns_void))

#endif
