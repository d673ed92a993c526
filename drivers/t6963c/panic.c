// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting the reason for a kernel panic on the glass.
 */

#include <linux/backlight.h>
#include <linux/gpio/driver.h>
#include <linux/property.h>

#include "device.h"

/* A panic may light only a GPIO backlight on the bus's chip. Any other may sleep. */
void t6963c_panic_init(struct t6963c_device *lcd)
{
	struct device *chip = gpio_device_to_device(lcd->flush.proto.bus.port.chip);
	struct fwnode_handle *light_chip;

	if (!lcd->backlight || !device_is_compatible(lcd->backlight->dev.parent, "gpio-backlight"))
		return;

	light_chip = fwnode_find_reference(dev_fwnode(lcd->backlight->dev.parent), "gpios", 0);
	if (IS_ERR(light_chip))
		return;

	lcd->backlight_is_gpio = light_chip == dev_fwnode(chip);
	fwnode_handle_put(light_chip);
}

/* As backlight_enable() does, but without waiting for its lock. */
static void t6963c_panic_light(struct backlight_device *backlight)
{
	backlight->props.power = BACKLIGHT_POWER_ON;
	backlight->props.state = 0;
	backlight->props.brightness = backlight->props.max_brightness;
	backlight->ops->update_status(backlight);
}

void t6963c_panic(struct gpiolcd_worker *worker, const char *reason)
{
	struct t6963c_device *lcd = worker_to_t6963c(worker);

	if (!t6963c_flush_panic(&lcd->flush))
		return;

	t6963c_draw_message(lcd->dots, &lcd->config, "Kernel panic", reason);
	t6963c_ram_want_dots(&lcd->flush.ram, lcd->dots, lcd->invert);
	t6963c_flush_changes(&lcd->flush);

	if (lcd->backlight_is_gpio)
		t6963c_panic_light(lcd->backlight);
}
