/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels, 6.12 and later. Stable
 * kernels backport features, so only renames are told by version.
 */
#ifndef GPIOLCD_COMPAT_H
#define GPIOLCD_COMPAT_H

#include <linux/compiler.h>
#include <linux/gpio/consumer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define drm_atomic_commit_t struct drm_atomic_state
#else
#define drm_atomic_commit_t struct drm_atomic_commit
#endif

/* Setting a line could not fail before 6.15, and returned void. */
static inline int gpiod_set_value_checked(struct gpio_desc *line, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(line, value), int),
				     gpiod_set_value_cansleep(line, value),
				     (gpiod_set_value_cansleep(line, value), 0));
}

/* The same for a GPIO chip's methods, which return int from 6.17. */
#define GPIO_CHIP_SETTER(method, returns_void, returns_int)			\
	((method) = __builtin_choose_expr(__same_type(*(method), returns_int),	\
					  returns_int, returns_void))

#endif
