// SPDX-License-Identifier: GPL-2.0-only
/*
 * Toshiba T6963C graphic LCD modules on GPIO: probe, removal and power.
 */

#include <linux/backlight.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>

#include "../gpiolcd/supply.h"
#include "device.h"

static int t6963c_get_power(struct t6963c_device *lcd, struct device *dev)
{
	lcd->supply = devm_gpiolcd_supply_get(dev);
	if (IS_ERR(lcd->supply))
		return dev_err_probe(dev, PTR_ERR(lcd->supply), "cannot get vdd-supply\n");

	lcd->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight), "cannot get backlight\n");
	if (!lcd->backlight)
		return 0;

	t6963c_claim_backlight(lcd->backlight);

	return gpiolcd_depend_on(dev, lcd->backlight->dev.parent);
}

static int t6963c_init_encoding(struct t6963c_device *lcd, struct device *dev)
{
	const struct t6963c_config *config = &lcd->config;

	lcd->dots = devm_kzalloc(dev, t6963c_dots_size(config), GFP_KERNEL);
	if (!lcd->dots)
		return -ENOMEM;

	lcd->threshold.level = config->threshold;
	lcd->threshold.dither = config->dither;
	lcd->invert = config->invert;
	lcd->worker.slow_bus = lcd->flush.proto.bus.port.may_sleep;

	return devm_t6963c_flush_init(&lcd->flush, dev, config);
}

static int t6963c_init_front_ends(struct t6963c_device *lcd)
{
	int ret;

	ret = t6963c_kms_init(&lcd->kms, &lcd->config, &lcd->worker);
	if (ret)
		return ret;

	ret = t6963c_fbdev_init(&lcd->fbdev, &lcd->kms.drm, &lcd->config, &lcd->worker,
				&lcd->threshold);
	if (ret)
		return ret;

	return t6963c_text_init(&lcd->text, &lcd->config, &lcd->worker);
}

static int t6963c_register_front_ends(struct t6963c_device *lcd, struct device *dev)
{
	const struct t6963c_config *config = &lcd->config;
	int ret;

	t6963c_debugfs_init(lcd);
	ret = t6963c_kms_register(&lcd->kms);
	if (ret)
		return ret;

	ret = t6963c_fbdev_register(&lcd->fbdev);
	if (ret < 0)
		return ret;

	dev_info(dev, "fb%d: %ux%u, %u dots a byte, %s\n", ret, t6963c_picture_width(config),
		 t6963c_picture_height(config), config->font_width,
		 t6963c_can_read(&lcd->flush.proto) ? "with RD" : "write-only");

	return t6963c_text_register(&lcd->text);
}

/* A panel that does not answer is no error: the worker waits for it. */
static int t6963c_power_on(struct t6963c_device *lcd)
{
	struct t6963c_bus *bus = &lcd->flush.proto.bus;

	if (lcd->supply) {
		int ret;

		t6963c_bus_unpark(bus, lcd->config.font_width == 6);
		ret = gpiolcd_supply_on(lcd->supply);
		if (ret) {
			t6963c_bus_park(bus);
			dev_err(lcd->worker.dev, "cannot enable vdd-supply: error %d\n", ret);
			return ret;
		}
	}

	lcd->backlight_state = -1;
	gpiolcd_worker_start(&lcd->worker);

	return 0;
}

static void t6963c_power_off(void *data)
{
	struct t6963c_device *lcd = data;

	if (!gpiolcd_worker_stop(&lcd->worker))
		return;

	backlight_disable(lcd->backlight);
	t6963c_flush_stop(&lcd->flush);
	if (lcd->supply && gpiolcd_supply_off(lcd->supply))
		t6963c_bus_park(&lcd->flush.proto.bus);
}

static int t6963c_probe(struct platform_device *pdev)
{
	struct gpiolcd_settings settings = GPIOLCD_DEFAULT_SETTINGS;
	struct device *dev = &pdev->dev;
	struct t6963c_device *lcd;
	int ret;

	lcd = devm_drm_dev_alloc(dev, &t6963c_drm_driver, struct t6963c_device, kms.drm);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	ret = t6963c_config_read(&lcd->config, &settings, dev);
	if (ret)
		return ret;

	ret = devm_gpiolcd_worker_init(&lcd->worker, dev, &t6963c_worker_ops, &settings);
	if (ret)
		return ret;

	ret = t6963c_get_power(lcd, dev);
	if (ret)
		return ret;

	ret = t6963c_bus_get(&lcd->flush.proto.bus, dev, &lcd->config);
	if (ret)
		return ret;

	ret = t6963c_init_encoding(lcd, dev);
	if (ret)
		return ret;

	ret = t6963c_init_front_ends(lcd);
	if (ret)
		return ret;

	t6963c_panic_init(lcd);

	ret = t6963c_power_on(lcd);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, t6963c_power_off, lcd);
	if (ret)
		return ret;

	/* The front ends are registered last, so that on removal they are the first to go. */
	return t6963c_register_front_ends(lcd, dev);
}

/* A kept picture is frozen here, since removing the front ends may change it. */
static void t6963c_remove(struct platform_device *pdev)
{
	struct t6963c_device *lcd = dev_to_t6963c(&pdev->dev);

	if (!gpiolcd_supply_is_going(lcd->supply))
		gpiolcd_worker_stop_keeping_picture(&lcd->worker);
}

static void t6963c_shutdown(struct platform_device *pdev)
{
	struct t6963c_device *lcd = dev_to_t6963c(&pdev->dev);

	if (!gpiolcd_worker_stop_keeping_picture(&lcd->worker))
		t6963c_power_off(lcd);
}

/* The front ends only ever write to memory, so they need no suspending. */
static int t6963c_suspend(struct device *dev)
{
	t6963c_power_off(dev_to_t6963c(dev));

	return 0;
}

static int t6963c_resume(struct device *dev)
{
	return t6963c_power_on(dev_to_t6963c(dev));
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
	.remove = t6963c_remove,
	.shutdown = t6963c_shutdown,
};
module_platform_driver(t6963c_driver);

MODULE_ALIAS("platform:t6963c");
MODULE_DESCRIPTION("Toshiba T6963C graphic LCD modules on GPIO");
MODULE_LICENSE("GPL");
