// SPDX-License-Identifier: GPL-2.0-only
/*
 * Samsung KS0072 16x1 character LCD modules on GPIO.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "../gpiolcd/property.h"
#include "../gpiolcd/text.h"
#include "../gpiolcd/worker.h"
#include "screen.h"

/**
 * struct ks0072_device - one display
 * @worker: owns the bus; its lock protects @screen
 * @screen: the controller
 * @textdev: its /dev/lcdN
 * @backlight: the backlight's line, or NULL
 * @columns: characters on the glass
 */
struct ks0072_device {
	struct gpiolcd_worker worker;
	struct ks0072_screen screen;
	struct gpiolcd_textdev *textdev;
	struct gpio_desc *backlight;
	u32 columns;
};

static struct ks0072_device *to_ks0072(struct gpiolcd_worker *worker)
{
	return container_of(worker, struct ks0072_device, worker);
}

/* The datasheet's table of the ROM is illegible, so only ASCII is taken on trust. */
static int encode(u32 unicode)
{
	return unicode < KS0072_GLYPHS || (unicode >= ' ' && unicode <= '~') ? unicode : -ENOENT;
}

static const struct gpiolcd_charset charset = {
	.encode = encode,
	.raw_high = true,
};

static void render(struct ks0072_device *lcd)
	__must_hold(&lcd->worker.lock)
{
	struct ks0072_picture *wanted = &lcd->screen.wanted;
	struct gpiolcd_cell cells[KS0072_COLUMNS];
	struct gpiolcd_text_mode mode;
	u8 *byte = wanted->ram;
	int i, row;

	gpiolcd_textdev_snapshot(lcd->textdev, &mode, cells);

	for (i = 0; i < KS0072_GLYPHS; i++)
		for (row = 0; row < KS0072_GLYPH_ROWS; row++)
			*byte++ = mode.glyphs[i][row] & KS0072_GLYPH_MASK;
	for (i = 0; i < KS0072_COLUMNS; i++)
		*byte++ = i < lcd->columns ? cells[i].code : ' ';

	wanted->cursor = mode.x;
	wanted->display = 0;
	if (mode.visible)
		wanted->display = KS0072_DISPLAY_ON | (mode.cursor ? KS0072_DISPLAY_CURSOR : 0) |
				  (mode.blink ? KS0072_DISPLAY_BLINK : 0);
	gpiod_set_value_cansleep(lcd->backlight, mode.backlight);
}

/* Do one of the screen's jobs with the newest text. */
static int update(struct gpiolcd_worker *worker, int (*job)(struct ks0072_screen *screen))
	__must_hold(&worker->lock)
{
	struct ks0072_device *lcd = to_ks0072(worker);
	int ret;

	render(lcd);
	ret = job(&lcd->screen);

	if (lcd->screen.bus.port.err)
		snprintf(worker->fault, sizeof(worker->fault),
			 "a GPIO call failed with error %d", ret);
	else if (ret == -ETIMEDOUT)
		strscpy(worker->fault, "the display stays busy: check the cable, RESET and DB7");
	else if (ret < 0)
		strscpy(worker->fault,
			"no display answers with what it was sent: check the supply and each line");

	return ret;
}

static int ks0072_start(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	return update(worker, ks0072_screen_start);
}

static int ks0072_flush(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	return update(worker, ks0072_screen_flush);
}

static int ks0072_repair(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	return update(worker, ks0072_screen_repair);
}

static const struct gpiolcd_worker_ops worker_ops = {
	.start = ks0072_start,
	.flush = ks0072_flush,
	.repair = ks0072_repair,
};

static int read_properties(struct ks0072_device *lcd, struct device *dev)
{
	u32 rows = 1, addressing_mode = 2;
	int ret;

	lcd->columns = KS0072_COLUMNS;
	ret = gpiolcd_read_range(dev, "display-width-chars", &lcd->columns, 1, KS0072_COLUMNS) ?:
	      gpiolcd_read_range(dev, "display-height-chars", &rows, 1, 1) ?:
	      gpiolcd_read_range(dev, "samsung,addressing-mode", &addressing_mode, 1, 2) ?:
	      gpiolcd_read_either(dev, "samsung,pin-configuration", &lcd->screen.pin_mode_b,
				  "a", "b") ?:
	      gpiolcd_read_range(dev, "samsung,repair-interval-ms", &lcd->worker.repair_ms,
				 0, GPIOLCD_MAX_REPAIR_MS);
	lcd->screen.split_map = addressing_mode == 2;

	return ret;
}

static int get_lines(struct ks0072_device *lcd, struct device *dev)
{
	struct ks0072_bus *bus = &lcd->screen.bus;
	const struct gpiolcd_line lines[] = {
		{ &bus->enable, "enable", .required = true },
		{ &bus->rw, "rw" },
		{ &bus->rs, "rs", .required = true },
		{ &bus->reset, "reset" },
		{ &lcd->backlight, "backlight" },
	};
	int count = gpiod_count(dev, "data");

	if (count > 0 && count != 4 && count != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %d lines, not 4 or 8\n", count);
	bus->port.width = count == 4 ? 4 : 8;

	return gpiolcd_get_lines(&bus->port, dev, lines, ARRAY_SIZE(lines)) ?:
	       gpiolcd_port_get(&bus->port, dev, bus->rw);
}

static void switch_off(void *worker)
{
	struct ks0072_device *lcd = to_ks0072(worker);

	if (!gpiolcd_worker_stop(worker))
		return;

	gpiod_set_value_cansleep(lcd->backlight, 0);
	ks0072_screen_stop(&lcd->screen);
}

static int ks0072_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct ks0072_device *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	ret = devm_gpiolcd_worker_init(&lcd->worker, dev, &worker_ops) ?:
	      read_properties(lcd, dev) ?:
	      get_lines(lcd, dev);
	if (ret)
		return ret;

	lcd->textdev = devm_gpiolcd_textdev_create(&lcd->worker, &charset, lcd->columns, 1);
	if (!lcd->textdev)
		return -ENOMEM;

	gpiolcd_worker_start(&lcd->worker);

	return devm_add_action_or_reset(dev, switch_off, &lcd->worker) ?:
	       devm_gpiolcd_textdev_register(lcd->textdev);
}

static void ks0072_shutdown(struct platform_device *pdev)
{
	switch_off(platform_get_drvdata(pdev));
}

static int ks0072_suspend(struct device *dev)
{
	switch_off(dev_get_drvdata(dev));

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

static const struct attribute_group *ks0072_groups[] = {
	&gpiolcd_health_group,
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
	.shutdown = ks0072_shutdown,
};
module_platform_driver(ks0072_driver);

MODULE_ALIAS("platform:ks0072");
MODULE_DESCRIPTION("Samsung KS0072 character LCD modules on GPIO");
MODULE_LICENSE("GPL");
