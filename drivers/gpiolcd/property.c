// SPDX-License-Identifier: GPL-2.0-only
/*
 * Optional device properties. An absent property leaves the caller's default. A wrong value is
 * an error, whose message names the property.
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "property.h"

int gpiolcd_read_numbers(struct device *dev, const struct gpiolcd_number *numbers,
			 unsigned int count)
{
	const struct gpiolcd_number *number;

	for (number = numbers; number < numbers + count; number++) {
		if (!device_property_present(dev, number->name))
			continue;

		if (device_property_count_u32(dev, number->name) != 1 ||
		    device_property_read_u32(dev, number->name, number->value))
			return dev_err_probe(dev, -EINVAL, "%s must be one number\n", number->name);
		if (*number->value < number->min || *number->value > number->max)
			return dev_err_probe(dev, -EINVAL, "%s is %u, but must be %u to %u\n",
					     number->name, *number->value,
					     number->min, number->max);
	}

	return 0;
}
EXPORT_SYMBOL_GPL(gpiolcd_read_numbers);

int gpiolcd_read_either(struct device *dev, const char *name, bool *value,
			const char *no, const char *yes)
{
	const char *word;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_string(dev, name, &word) ||
	    (strcmp(word, no) && strcmp(word, yes)))
		return dev_err_probe(dev, -EINVAL, "%s must be \"%s\" or \"%s\"\n",
				     name, no, yes);

	*value = !strcmp(word, yes);

	return 0;
}
EXPORT_SYMBOL_GPL(gpiolcd_read_either);
