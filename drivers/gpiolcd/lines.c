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

/**
 * gpiolcd_get_line - claim a control line, and name it in any complaint
 * @dev: the display
 * @name: the property, less its "-gpios"
 * @flags: the line's first state
 * @required: whether it is an error to leave the property out
 *
 * Return: the line, NULL if an optional one is absent, or an error pointer.
 */
struct gpio_desc *gpiolcd_get_line(struct device *dev, const char *name,
				   enum gpiod_flags flags, bool required)
{
	struct gpio_desc *line = devm_gpiod_get_optional(dev, name, flags);

	if (IS_ERR(line))
		return dev_err_cast_probe(dev, line, "cannot claim %s-gpios\n", name);
	if (!line && required)
		return dev_err_ptr_probe(dev, -ENOENT, "%s-gpios is missing\n", name);

	return line;
}
EXPORT_SYMBOL_GPL(gpiolcd_get_line);

/* PCIe holds writes back while its link wakes, then delivers them in a rush. */
static bool is_behind_pcie(struct gpio_desc *line)
{
	struct device *dev = gpio_device_to_device(gpiod_to_gpio_device(line));

	/* The Raspberry Pi kernel does not parent RP1's blocks to a PCI device. */
	for (; dev; dev = dev->parent)
		if (dev_is_pci(dev) || device_is_compatible(dev, "raspberrypi,rp1-gpio"))
			return true;

	return false;
}

/**
 * gpiolcd_port_get - claim data-gpios and dir-gpios
 * @port: the port, with @port->width set
 * @dev: the display
 * @readable: whether the controller can be made to drive the lines
 *
 * Claim the strobes first, so that the controller is known to be silent.
 *
 * Return: 0, or an error that has been logged.
 */
int gpiolcd_port_get(struct gpiolcd_port *port, struct device *dev,
		     bool readable)
{
	int count = gpiod_count(dev, "data");
	unsigned int i;

	if (count < 0)
		return dev_err_probe(dev, count, "data-gpios is missing\n");
	if (count != port->width)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %d lines, not %u\n",
				     count, port->width);

	port->dir = gpiolcd_get_line(dev, "dir", GPIOD_OUT_LOW, false);
	if (IS_ERR(port->dir))
		return PTR_ERR(port->dir);
	if (port->dir && !readable)
		return dev_err_probe(dev, -EINVAL,
				     "dir-gpios is of no use in write-only wiring\n");

	for (i = 0; i < port->width; i++) {
		port->data[i] = devm_gpiod_get_index(dev, "data", i, GPIOD_OUT_LOW);
		if (IS_ERR(port->data[i]))
			return dev_err_probe(dev, PTR_ERR(port->data[i]),
					     "cannot claim line %u of data-gpios\n", i);
	}

	port->posted |= is_behind_pcie(port->data[0]);

	return 0;
}
EXPORT_SYMBOL_GPL(gpiolcd_port_get);

MODULE_DESCRIPTION("Helpers for LCD controllers on a parallel GPIO bus");
MODULE_LICENSE("GPL");
