// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding a display's GPIO lines in its firmware description.
 */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/property.h>

#include "port.h"
#include "supply.h"

/* PCIe holds writes back while its link wakes, then delivers them in a rush. */
static bool gpiolcd_is_behind_pcie(struct gpio_device *chip)
{
	struct device *dev;

	/* The Raspberry Pi kernel does not parent RP1's blocks to a PCI device. */
	for (dev = gpio_device_to_device(chip); dev; dev = dev->parent)
		if (dev_is_pci(dev) || device_is_compatible(dev, "raspberrypi,rp1-gpio"))
			return true;

	return false;
}

static int gpiolcd_note_chip(struct gpiolcd_port *port, struct device *dev, struct gpio_desc *line)
{
	struct gpio_device *chip = gpiod_to_gpio_device(line);

	if (!port->chip)
		port->chip = chip;
	port->split |= chip != port->chip;
	port->may_sleep |= gpiod_cansleep(line);
	port->posted |= gpiolcd_is_behind_pcie(chip);

	return gpiolcd_depend_on(dev, gpio_device_to_device(chip)->parent);
}

/* Claim control lines as outputs, in order. An error is logged with the property's name. */
int gpiolcd_get_lines(struct gpiolcd_port *port, struct device *dev,
		      const struct gpiolcd_line *lines, unsigned int count)
{
	const struct gpiolcd_line *line;
	int ret = 0;

	for (line = lines; !ret && line < lines + count; line++) {
		*line->desc = devm_gpiod_get_optional(dev, line->name, line->asserted ?
						      GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
		if (IS_ERR(*line->desc))
			return dev_err_probe(dev, PTR_ERR(*line->desc),
					     "cannot claim %s-gpios\n", line->name);
		if (*line->desc)
			ret = gpiolcd_note_chip(port, dev, *line->desc);
		else if (line->required)
			return dev_err_probe(dev, -ENOENT, "%s-gpios is missing\n", line->name);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(gpiolcd_get_lines);

/**
 * gpiolcd_port_get - claim data-gpios and dir-gpios
 * @port: the port
 * @dev: the display
 * @readable: whether the controller can be made to drive the lines
 *
 * Claim the strobes first, so that the controller is known to be silent.
 *
 * Return: 0, or an error that has been logged.
 */
int gpiolcd_port_get(struct gpiolcd_port *port, struct device *dev, bool readable)
{
	const struct gpiolcd_line dir = { &port->dir, "dir" };
	int count = gpiod_count(dev, "data");
	unsigned int i;
	int ret;

	if (count < 0)
		return dev_err_probe(dev, count, "data-gpios is missing\n");
	if (count != port->width)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %d lines, not %u\n",
				     count, port->width);

	ret = gpiolcd_get_lines(port, dev, &dir, 1);
	if (ret)
		return ret;
	if (port->dir && !readable)
		return dev_err_probe(dev, -EINVAL, "dir-gpios is of no use in write-only wiring\n");

	for (i = 0; i < port->width; i++) {
		port->data[i] = devm_gpiod_get_index(dev, "data", i, GPIOD_OUT_LOW);
		if (IS_ERR(port->data[i]))
			return dev_err_probe(dev, PTR_ERR(port->data[i]),
					     "cannot claim line %u of data-gpios\n", i);
		ret = gpiolcd_note_chip(port, dev, port->data[i]);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(gpiolcd_port_get);

MODULE_DESCRIPTION("Helpers for LCD controllers on a parallel GPIO bus");
MODULE_LICENSE("GPL");
