/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PROPERTY_H
#define GPIOLCD_PROPERTY_H

#include <linux/types.h>

struct device;

int gpiolcd_read_range(struct device *dev, const char *name, u32 *value,
		       u32 min, u32 max);
int gpiolcd_read_either(struct device *dev, const char *name, bool *value,
			const char *no, const char *yes);

#endif
