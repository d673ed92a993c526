// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading and checking a panel's properties.
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/sizes.h>

#include "../gpiolcd/property.h"
#include "device.h"

#define MAX_WAIT_CLOCKS		1024
#define MAX_RESET_MS		5000

struct t6963c_module {
	const char *compatible;
	u16 width, height;
	u16 width_mm, height_mm;
	bool negative;
};

/* Matched here, not by the driver core, which would ignore a software node. */
static const struct t6963c_module t6963c_modules[] = {
	{ "lxd,m4157",		240, 128, 106, 56, true },
	{ "powertip,pg24064",	240,  64, 127, 34 },
	{ "truly,lh240128d",	240, 128, 108, 58 },
	{ "winstar,wg240128b",	240, 128, 108, 58 },
	{ NULL,			240, 128 },
};

static void t6963c_set_defaults(struct t6963c_config *config, struct device *dev)
{
	const struct t6963c_module *module = t6963c_modules;

	while (module->compatible && !device_is_compatible(dev, module->compatible))
		module++;

	*config = (struct t6963c_config){
		.width = module->width,
		.height = module->height,
		.width_mm = module->width_mm,
		.height_mm = module->height_mm,
		.negative = module->negative,
		.font_width = 8,
		.ram_size = T6963C_USUAL_RAM,
		.wait_clocks = { 16, 32, 64 },
		.cable_ns = 1000,
		.reset_ms = 200,
		.depth = 1,
		.threshold = 128,
	};
}

static int t6963c_read_numbers(struct t6963c_config *config, struct gpiolcd_settings *settings,
			       struct device *dev)
{
	const struct gpiolcd_number numbers[] = {
		{ "toshiba,width", &config->width, 8, T6963C_MAX_WIDTH },
		{ "toshiba,height", &config->height, 8, T6963C_MAX_BANKS * T6963C_MAX_ROWS },
		{ "width-mm", &config->width_mm, 0, 1000 },
		{ "height-mm", &config->height_mm, 0, 1000 },
		{ "rotation", &config->rotation, 0, 270 },
		{ "bits-per-pixel", &config->depth, 1, 32 },
		{ "toshiba,font-width", &config->font_width, 0, U32_MAX },
		{ "toshiba,ram-size", &config->ram_size, T6963C_CG_PAGE, SZ_64K },
		{ "clock-frequency", &config->clock_hz, T6963C_MIN_CLOCK_HZ, T6963C_MAX_CLOCK_HZ },
		{ "toshiba,cable-delay-ns", &config->cable_ns, 0, T6963C_MAX_CABLE_NS },
		{ "toshiba,reset-delay-ms", &config->reset_ms, 0, MAX_RESET_MS },
		{ "toshiba,threshold", &config->threshold, 1, 255 },
		{ "toshiba,frame-rate", &settings->frame_rate, 1, GPIOLCD_MAX_FRAME_RATE },
		{ "toshiba,repair-interval-ms", &settings->repair_ms, 0, GPIOLCD_MAX_REPAIR_MS },
	};

	return gpiolcd_read_numbers(dev, numbers, ARRAY_SIZE(numbers));
}

static int t6963c_read_switches(struct t6963c_config *config, struct device *dev)
{
	int ret;

	config->banks = device_property_present(dev, "toshiba,dual-scan") ? 2 : 1;
	config->posted_writes = device_property_present(dev, "toshiba,posted-writes");
	config->no_scroll = device_property_present(dev, "toshiba,no-scroll");
	config->no_tiles = device_property_present(dev, "toshiba,no-tiles");
	config->text_layer = device_property_present(dev, "toshiba,text-layer");
	config->dither = device_property_present(dev, "toshiba,dither");
	config->invert = device_property_present(dev, "toshiba,invert");

	ret = gpiolcd_read_either(dev, "toshiba,status-check", &config->check_always,
				  "commands", "always");
	if (ret)
		return ret;
	config->needs_rd = device_property_present(dev, "toshiba,status-check") &&
			   !config->check_always;

	ret = gpiolcd_read_either(dev, "toshiba,character-rom", &config->rom_0201,
				  "0101", "0201");
	if (ret)
		return ret;

	return gpiolcd_read_either(dev, "toshiba,glass", &config->negative, "positive", "negative");
}

static int t6963c_check_geometry(const struct t6963c_config *config, struct device *dev)
{
	if (t6963c_rows(config) > T6963C_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,height is %u, but must be 8 to %u without toshiba,dual-scan\n",
				     config->height, T6963C_MAX_ROWS);
	if (config->banks > 1 && config->height % (2 * T6963C_CELL_HEIGHT))
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,height is %u, but dual scan needs a multiple of 16\n",
				     config->height);
	if (config->rotation % 90)
		return dev_err_probe(dev, -EINVAL,
				     "rotation is %u, but must be 0, 90, 180 or 270\n",
				     config->rotation);
	if (config->depth != 1 && config->depth != 16 && config->depth != 32)
		return dev_err_probe(dev, -EINVAL,
				     "bits-per-pixel is %u, but must be 1, 16 or 32\n",
				     config->depth);
	if (config->font_width != 6 && config->font_width != 8)
		return dev_err_probe(dev, -EINVAL, "toshiba,font-width is %u, but must be 6 or 8\n",
				     config->font_width);
	if (t6963c_columns(config) > T6963C_MAX_COLUMNS)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,width %u needs %u columns, but the controller has %u\n",
				     config->width, t6963c_columns(config), T6963C_MAX_COLUMNS);

	return 0;
}

static int t6963c_settle_ram(struct t6963c_config *config, struct device *dev)
{
	u32 unit = config->banks * T6963C_CG_PAGE;

	if (config->ram_size % unit)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,ram-size is %u, but must be a multiple of %u\n",
				     config->ram_size, unit);
	if (t6963c_ram_needed(config) > config->ram_size)
		return dev_err_probe(dev, -EINVAL,
				     "%ux%u%s needs %u bytes, but toshiba,ram-size is %u\n",
				     config->width, config->height,
				     config->text_layer ? " with a text layer" : "",
				     t6963c_ram_needed(config), config->ram_size);

	config->ram_limit = config->ram_size;
	if (!device_property_present(dev, "toshiba,ram-size"))
		config->ram_size = t6963c_default_ram(config);

	return 0;
}

static int t6963c_read_wait_clocks(struct t6963c_config *config, struct device *dev)
{
	static const char name[] = "toshiba,wait-clocks";
	u32 *clocks = config->wait_clocks;

	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != T6963C_WAITS ||
	     device_property_read_u32_array(dev, name, clocks, T6963C_WAITS) ||
	     min3(clocks[0], clocks[1], clocks[2]) < 1 ||
	     max3(clocks[0], clocks[1], clocks[2]) > MAX_WAIT_CLOCKS))
		return dev_err_probe(dev, -EINVAL, "%s must be three numbers from 1 to %u\n",
				     name, MAX_WAIT_CLOCKS);

	return 0;
}

/* Fill in @config and @settings. Logs a wrong property, and returns -EINVAL. */
int t6963c_config_read(struct t6963c_config *config, struct gpiolcd_settings *settings,
		       struct device *dev)
{
	int ret;

	t6963c_set_defaults(config, dev);
	settings->keep_picture = device_property_present(dev, "toshiba,keep-picture");

	ret = t6963c_read_numbers(config, settings, dev);
	if (ret)
		return ret;

	ret = t6963c_read_switches(config, dev);
	if (ret)
		return ret;

	ret = t6963c_read_wait_clocks(config, dev);
	if (ret)
		return ret;

	ret = t6963c_check_geometry(config, dev);
	if (ret)
		return ret;

	if (!config->clock_hz)
		config->clock_hz = t6963c_default_clock(config);

	return t6963c_settle_ram(config, dev);
}
