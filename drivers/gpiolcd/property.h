/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PROPERTY_H
#define GPIOLCD_PROPERTY_H

#include <linux/types.h>

struct device;

/**
 * struct gpiolcd_number - an optional property that is one number
 * @name: its name
 * @value: holds the default, and receives the number
 * @min: the least that is allowed
 * @max: the most
 */
struct gpiolcd_number {
	const char *name;
	u32 *value;
	u32 min, max;
};

int gpiolcd_read_numbers(struct device *dev, const struct gpiolcd_number *numbers,
			 unsigned int count);
int gpiolcd_read_either(struct device *dev, const char *name, bool *value,
			const char *no, const char *yes);

#endif
