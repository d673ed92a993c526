// SPDX-License-Identifier: GPL-2.0-only
/*
 * Samsung KS0072 16x1 character LCD modules on GPIO.
 */

#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string_choices.h>

#include "../gpiolcd/property.h"
#include "../gpiolcd/supply.h"
#include "../gpiolcd/text.h"
#include "../gpiolcd/worker.h"
#include "screen.h"

/**
 * struct ks0072_device - one display
 * @worker: owns the bus; its lock protects @screen
 * @screen: the controller
 * @slots: the glyphs in its RAM; under the worker's lock too
 * @textdev: its /dev/lcdN
 * @backlight: the backlight's line, or NULL
 * @columns: characters on the glass
 */
struct ks0072_device {
	struct gpiolcd_worker worker;
	struct ks0072_screen screen;
	struct gpiolcd_slots slots;
	struct gpiolcd_textdev *textdev;
	struct gpio_desc *backlight;
	u32 columns;
};

static struct ks0072_device *to_ks0072(struct gpiolcd_worker *worker)
{
	return container_of(worker, struct ks0072_device, worker);
}

/* The datasheet's table of the ROM is illegible, so only ASCII is taken on trust. */
static int ks0072_encode(u32 unicode)
{
	return unicode >= ' ' && unicode <= '~' ? unicode : -ENOENT;
}

static u8 ks0072_slot_code(unsigned int slot)
{
	return slot;
}

static const struct gpiolcd_charset ks0072_charset = {
	.encode = ks0072_encode,
	.slot_code = ks0072_slot_code,
	.raw_high = true,
};

static void ks0072_snapshot_text(struct ks0072_device *lcd, struct ks0072_picture *wanted)
	__must_hold(&lcd->worker.lock)
{
	struct gpiolcd_cell cells[KS0072_COLUMNS];
	struct gpiolcd_text_mode mode;
	u8 *byte = wanted->ram;
	int i, row;

	gpiolcd_textdev_snapshot(lcd->textdev, &mode, cells);
	gpiolcd_encode_cells(&ks0072_charset, &lcd->slots, KS0072_GLYPHS,
			     &mode, cells, lcd->columns);

	for (i = 0; i < KS0072_GLYPHS; i++)
		for (row = 0; row < KS0072_GLYPH_ROWS; row++)
			*byte++ = lcd->slots.rows[i][row] & KS0072_GLYPH_MASK;
	for (i = 0; i < KS0072_COLUMNS; i++)
		*byte++ = i < lcd->columns ? cells[i].character : ' ';

	wanted->cursor = mode.x;
	wanted->display = 0;
	if (mode.visible)
		wanted->display = KS0072_DISPLAY_ON | (mode.cursor ? KS0072_DISPLAY_CURSOR : 0) |
				  (mode.blink ? KS0072_DISPLAY_BLINK : 0);
	gpiod_set_value_cansleep(lcd->backlight, mode.backlight);
}

/* If @ret is an error, describe it in @fault. Returns @ret. */
static int ks0072_explained(struct ks0072_device *lcd, int ret, char *fault)
{
	if (lcd->screen.bus.port.err)
		snprintf(fault, GPIOLCD_FAULT_LEN, "a GPIO call failed with error %d", ret);
	else if (ret == -ETIMEDOUT)
		strscpy(fault, "the display stays busy: check the cable, RESET and DB7",
			GPIOLCD_FAULT_LEN);
	else if (ret < 0)
		strscpy(fault,
			"no display answers with what it was sent: check the supply and each line",
			GPIOLCD_FAULT_LEN);

	return ret;
}

static int ks0072_start(struct gpiolcd_worker *worker, char *fault)
	__must_hold(&worker->lock)
{
	struct ks0072_device *lcd = to_ks0072(worker);
	struct ks0072_picture wanted;

	ks0072_snapshot_text(lcd, &wanted);

	return ks0072_explained(lcd, ks0072_screen_start(&lcd->screen, &wanted), fault);
}

static int ks0072_flush(struct gpiolcd_worker *worker, char *fault)
	__must_hold(&worker->lock)
{
	struct ks0072_device *lcd = to_ks0072(worker);
	struct ks0072_picture wanted;

	ks0072_snapshot_text(lcd, &wanted);

	return ks0072_explained(lcd, ks0072_screen_flush(&lcd->screen, &wanted), fault);
}

static int ks0072_repair(struct gpiolcd_worker *worker, bool new_round, char *fault)
	__must_hold(&worker->lock)
{
	struct ks0072_device *lcd = to_ks0072(worker);

	return ks0072_explained(lcd, ks0072_screen_repair(&lcd->screen, worker, new_round), fault);
}

static bool ks0072_repair_pending(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	return to_ks0072(worker)->screen.repair_steps;
}

/* Shows an exclamation mark, and as much of @reason as fits. */
static void ks0072_panic(struct gpiolcd_worker *worker, const char *reason)
{
	struct ks0072_picture wanted = { .display = KS0072_DISPLAY_ON };
	u8 *text = wanted.ram + KS0072_FIRST_CHARACTER;
	struct ks0072_device *lcd = to_ks0072(worker);
	int i;

	if (!ks0072_bus_panic(&lcd->screen.bus))
		return;

	memset(text, ' ', KS0072_COLUMNS);
	text[0] = '!';
	for (i = 1; i < lcd->columns && *reason; i++, reason++)
		if (ks0072_encode(*reason) >= 0)
			text[i] = *reason;
	ks0072_screen_start(&lcd->screen, &wanted);

	if (lcd->backlight && !gpiod_cansleep(lcd->backlight))
		gpiod_set_value(lcd->backlight, 1);
}

static const struct gpiolcd_worker_ops ks0072_worker_ops = {
	.start = ks0072_start,
	.flush = ks0072_flush,
	.repair = ks0072_repair,
	.repair_pending = ks0072_repair_pending,
	.panic = ks0072_panic,
};

static int ks0072_read_properties(struct ks0072_device *lcd, struct device *dev,
				  struct gpiolcd_settings *settings)
{
	u32 rows = 1, addressing_mode = 2;
	const struct gpiolcd_number numbers[] = {
		{ "display-width-chars", &lcd->columns, 1, KS0072_COLUMNS },
		{ "display-height-chars", &rows, 1, 1 },
		{ "samsung,addressing-mode", &addressing_mode, 1, 2 },
		{ "samsung,repair-interval-ms", &settings->repair_ms, 0, GPIOLCD_MAX_REPAIR_MS },
	};
	int ret;

	lcd->columns = KS0072_COLUMNS;
	settings->keep_picture = device_property_present(dev, "samsung,keep-picture");
	ret = gpiolcd_read_numbers(dev, numbers, ARRAY_SIZE(numbers));
	if (ret)
		return ret;

	lcd->screen.split_map = addressing_mode == 2;

	return gpiolcd_read_either(dev, "samsung,pin-configuration",
				   &lcd->screen.pin_mode_b, "a", "b");
}

static int ks0072_get_lines(struct ks0072_device *lcd, struct device *dev)
{
	struct ks0072_bus *bus = &lcd->screen.bus;
	const struct gpiolcd_line lines[] = {
		{ &bus->enable, "enable", .required = true },
		{ &bus->rw, "rw" },
		{ &bus->rs, "rs", .required = true },
		{ &bus->reset, "reset" },
	};
	int count = gpiod_count(dev, "data");
	int ret;

	if (count > 0 && count != 4 && count != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %d lines, not 4 or 8\n", count);
	bus->port.width = count == 4 ? 4 : 8;

	ret = gpiolcd_get_lines(&bus->port, dev, lines, ARRAY_SIZE(lines));
	if (ret)
		return ret;

	lcd->backlight = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight),
				     "cannot claim backlight-gpios\n");
	if (lcd->backlight) {
		struct gpio_device *chip = gpiod_to_gpio_device(lcd->backlight);

		ret = gpiolcd_depend_on(dev, gpio_device_to_device(chip)->parent);
		if (ret)
			return ret;
	}

	return gpiolcd_port_get(&bus->port, dev, bus->rw);
}

static void ks0072_switch_off(void *worker)
{
	struct ks0072_device *lcd = to_ks0072(worker);

	if (!gpiolcd_worker_stop(worker))
		return;

	gpiod_set_value_cansleep(lcd->backlight, 0);
	ks0072_screen_stop(&lcd->screen);
}

static int ks0072_probe(struct platform_device *pdev)
{
	struct gpiolcd_settings settings = GPIOLCD_DEFAULT_SETTINGS;
	struct device *dev = &pdev->dev;
	struct ks0072_device *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	ret = ks0072_read_properties(lcd, dev, &settings);
	if (ret)
		return ret;

	ret = devm_gpiolcd_worker_init(&lcd->worker, dev, &ks0072_worker_ops, &settings);
	if (ret)
		return ret;

	ret = ks0072_get_lines(lcd, dev);
	if (ret)
		return ret;

	lcd->textdev = devm_gpiolcd_textdev_create(&lcd->worker, &ks0072_charset, lcd->columns, 1);
	if (!lcd->textdev)
		return -ENOMEM;

	lcd->worker.slow_bus = lcd->screen.bus.port.may_sleep;
	gpiolcd_worker_start(&lcd->worker);

	ret = devm_add_action_or_reset(dev, ks0072_switch_off, &lcd->worker);
	if (ret)
		return ret;

	return devm_gpiolcd_textdev_register(lcd->textdev);
}

/* This serves as the remove method too. */
static void ks0072_shutdown(struct platform_device *pdev)
{
	struct gpiolcd_worker *worker = platform_get_drvdata(pdev);

	if (!gpiolcd_worker_stop_keeping_picture(worker))
		ks0072_switch_off(worker);
}

static int ks0072_suspend(struct device *dev)
{
	ks0072_switch_off(dev_get_drvdata(dev));

	return 0;
}

static int ks0072_resume(struct device *dev)
{
	gpiolcd_worker_start(dev_get_drvdata(dev));

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(ks0072_pm_ops, ks0072_suspend, ks0072_resume);

static const struct of_device_id ks0072_of_match[] = {
	{ .compatible = "samsung,ks0072" },
	{ }
};
MODULE_DEVICE_TABLE(of, ks0072_of_match);

static ssize_t blanked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ks0072_device *lcd = to_ks0072(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%d\n", !gpiolcd_textdev_mode(lcd->textdev).visible);
}
static DEVICE_ATTR_RO(blanked);

static ssize_t light_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ks0072_device *lcd = to_ks0072(dev_get_drvdata(dev));

	if (!lcd->backlight)
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "%s\n", str_on_off(gpiolcd_textdev_mode(lcd->textdev).backlight));
}
static DEVICE_ATTR_RO(light);

static struct attribute *ks0072_attrs[] = {
	&dev_attr_blanked.attr,
	&dev_attr_light.attr,
	NULL
};

static const struct attribute_group ks0072_group = {
	.attrs = ks0072_attrs,
};

static const struct attribute_group *ks0072_groups[] = {
	&gpiolcd_health_group,
	&ks0072_group,
	NULL
};

static struct platform_driver ks0072_driver = {
	.driver = {
		.name = "ks0072",
		.of_match_table = ks0072_of_match,
		.dev_groups = ks0072_groups,
		.pm = pm_sleep_ptr(&ks0072_pm_ops),
	},
	.probe = ks0072_probe,
	.remove = ks0072_shutdown,
	.shutdown = ks0072_shutdown,
};
module_platform_driver(ks0072_driver);

MODULE_ALIAS("platform:ks0072");
MODULE_DESCRIPTION("Samsung KS0072 character LCD modules on GPIO");
MODULE_LICENSE("GPL");
