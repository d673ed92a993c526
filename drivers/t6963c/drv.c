// SPDX-License-Identifier: GPL-2.0-only
/*
 * Toshiba T6963C graphic LCD modules on GPIO: probe, removal and power.
 */

#include <linux/backlight.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>

#include "../gpiolcd/property.h"
#include "../gpiolcd/text.h"
#include "t6963c.h"

static int get_lines(struct t6963c_device *lcd, struct device *dev)
{
	struct t6963c_bus *bus = &lcd->screen.proto.bus;
	/* The strobes are made idle before anything else moves. */
	const struct gpiolcd_line lines[] = {
		{ &bus->ce, "ce" },
		{ &bus->rd, "rd" },
		{ &bus->wr, "wr", .required = true },
		{ &bus->reset, "reset" },
		{ &bus->cd, "cd", .required = true },
		{ &bus->fs, "fs", .asserted = lcd->config.font_width == 6 },
	};
	int ret;

	bus->port.width = 8;
	bus->port.posted = device_property_present(dev, "toshiba,posted-writes");

	ret = gpiolcd_get_lines(&bus->port, dev, lines, ARRAY_SIZE(lines));
	if (ret)
		return ret;
	if (device_property_present(dev, "toshiba,status-check") && !lcd->config.check_always &&
	    !bus->rd)
		return dev_err_probe(dev, -EINVAL, "toshiba,status-check needs rd-gpios\n");

	return gpiolcd_port_get(&bus->port, dev, bus->rd);
}

static int get_power(struct t6963c_device *lcd, struct device *dev)
{
	lcd->supply = devm_regulator_get_optional(dev, "vdd");
	if (PTR_ERR_OR_ZERO(lcd->supply) == -ENODEV)
		lcd->supply = NULL;
	if (IS_ERR(lcd->supply))
		return dev_err_probe(dev, PTR_ERR(lcd->supply), "cannot get vdd-supply\n");

	lcd->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight), "cannot get backlight\n");

	return 0;
}

/* The first values of what sysfs can change. */
static int read_settings(struct t6963c_device *lcd, struct device *dev)
{
	u32 threshold = T6963C_DEFAULT_THRESHOLD;
	int ret;

	ret = gpiolcd_read_range(dev, "toshiba,threshold", &threshold, 1, 255) ?:
	      gpiolcd_read_range(dev, "toshiba,frame-rate", &lcd->worker.frame_rate,
				 1, GPIOLCD_MAX_FRAME_RATE) ?:
	      gpiolcd_read_range(dev, "toshiba,repair-interval-ms", &lcd->worker.repair_ms,
				 0, GPIOLCD_MAX_REPAIR_MS);

	lcd->tone.threshold = threshold;
	lcd->tone.dither = device_property_present(dev, "toshiba,dither");
	lcd->tone.invert = device_property_present(dev, "toshiba,invert");

	return ret;
}

static int alloc_buffers(struct t6963c_device *lcd, struct device *dev)
{
	void *buffer = devm_kzalloc(dev, t6963c_screen_buffer_size(&lcd->config), GFP_KERNEL);

	lcd->dots = devm_kzalloc(dev, t6963c_dots_size(&lcd->config), GFP_KERNEL);
	if (!buffer || !lcd->dots)
		return -ENOMEM;

	t6963c_screen_init(&lcd->screen, &lcd->config, buffer);

	return 0;
}

/* A panel that does not answer is no error: the worker waits for it. */
static int power_on(struct t6963c_device *lcd)
{
	struct t6963c_bus *bus = &lcd->screen.proto.bus;

	if (lcd->supply) {
		int ret;

		t6963c_bus_unpark(bus, lcd->config.font_width == 6);
		ret = regulator_enable(lcd->supply);
		if (ret) {
			t6963c_bus_park(bus);
			dev_err(lcd->drm.dev, "cannot enable vdd-supply: error %d\n", ret);
			return ret;
		}
	}

	lcd->lit = -1;
	gpiolcd_worker_start(&lcd->worker);

	return 0;
}

static void power_off(void *data)
{
	struct t6963c_device *lcd = data;

	if (!gpiolcd_worker_stop(&lcd->worker))
		return;

	backlight_disable(lcd->backlight);
	t6963c_screen_stop(&lcd->screen);
	if (!lcd->supply)
		return;

	regulator_disable(lcd->supply);
	if (!regulator_is_enabled(lcd->supply))
		t6963c_bus_park(&lcd->screen.proto.bus);
}

static int t6963c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct t6963c_device *lcd;
	int ret;

	lcd = devm_drm_dev_alloc(dev, &t6963c_drm_driver, struct t6963c_device, drm);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	ret = drmm_mutex_init(&lcd->drm, &lcd->lock) ?:
	      devm_gpiolcd_worker_init(&lcd->worker, dev, &t6963c_worker_ops) ?:
	      t6963c_config_read(&lcd->config, dev) ?:
	      read_settings(lcd, dev) ?:
	      get_power(lcd, dev) ?:
	      get_lines(lcd, dev) ?:
	      alloc_buffers(lcd, dev) ?:
	      t6963c_text_init(lcd) ?:
	      t6963c_kms_init(lcd);
	if (ret)
		return ret;

	/* The front ends come last, so that on removal they are the first to go. */
	ret = power_on(lcd) ?:
	      devm_add_action_or_reset(dev, power_off, lcd) ?:
	      t6963c_kms_register(lcd) ?:
	      t6963c_fbdev_register(lcd);
	if (ret)
		return ret;

	return lcd->textdev ? devm_gpiolcd_textdev_register(lcd->textdev) : 0;
}

static void t6963c_shutdown(struct platform_device *pdev)
{
	power_off(worker_to_t6963c(platform_get_drvdata(pdev)));
}

/* The front ends only ever write to memory, so they need no suspending. */
static int t6963c_suspend(struct device *dev)
{
	power_off(worker_to_t6963c(dev_get_drvdata(dev)));

	return 0;
}

static int t6963c_resume(struct device *dev)
{
	return power_on(worker_to_t6963c(dev_get_drvdata(dev)));
}

static DEFINE_SIMPLE_DEV_PM_OPS(t6963c_pm_ops, t6963c_suspend, t6963c_resume);

static const struct of_device_id t6963c_of_match[] = {
	{ .compatible = "toshiba,t6963c" },
	{ }
};
MODULE_DEVICE_TABLE(of, t6963c_of_match);

static const struct attribute_group *t6963c_groups[] = {
	&gpiolcd_health_group,
	&t6963c_sysfs_group,
	NULL
};

static struct platform_driver t6963c_driver = {
	.driver = {
		.name = "t6963c",
		.of_match_table = t6963c_of_match,
		.dev_groups = t6963c_groups,
		.pm = pm_sleep_ptr(&t6963c_pm_ops),
	},
	.probe = t6963c_probe,
	.shutdown = t6963c_shutdown,
};
module_platform_driver(t6963c_driver);

MODULE_ALIAS("platform:t6963c");
MODULE_DESCRIPTION("Toshiba T6963C graphic LCD modules on GPIO");
MODULE_LICENSE("GPL");
