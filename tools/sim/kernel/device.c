// SPDX-License-Identifier: GPL-2.0-only
/*
 * Describing a board to its driver without a device tree: a platform device
 * with a software node and a GPIO lookup table.
 */

#include <linux/cleanup.h>
#include <linux/ctype.h>
#include <linux/gpio/machine.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "panel.h"

#define MAX_PROPERTIES	32
#define MAX_CELLS	4

#define ACTIVE_LOW_PINS	(SIM_PIN(SIM_WR) | SIM_PIN(SIM_RD) | SIM_PIN(SIM_CE) | SIM_PIN(SIM_RESET))

struct description {
	struct property_entry properties[MAX_PROPERTIES + 1];
	u32 cells[MAX_PROPERTIES][MAX_CELLS];
	u32 omitted;
};

/* "name", "name=text", "name=1" or "name=1:2:3". With a leading zero, digits are text. */
static void parse_property(struct property_entry *entry, u32 *cells, char *value)
{
	const char *name = strsep(&value, "=");
	int count = 0;

	if (value && !(value[0] == '0' && isdigit(value[1])))
		count = sscanf(value, "%u:%u:%u:%u", cells, cells + 1, cells + 2, cells + 3);

	if (count > 0)
		*entry = PROPERTY_ENTRY_U32_ARRAY_LEN(name, cells, count);
	else if (value)
		*entry = PROPERTY_ENTRY_STRING(name, value);
	else
		*entry = PROPERTY_ENTRY_BOOL(name);
}

/* Properties, and "-line" for a line that is to be left out. */
static int parse(struct description *description, char *words)
{
	unsigned int count = 0;
	char *word;
	int line;

	while ((word = strsep(&words, "\n "))) {
		if (*word == '-') {
			line = match_string(sim_line_names, SIM_LINES, word + 1);
			if (line < 0)
				return line;
			description->omitted |= SIM_PIN(line);
		} else if (*word) {
			if (count == MAX_PROPERTIES)
				return -E2BIG;
			parse_property(&description->properties[count], description->cells[count],
				       word);
			count++;
		}
	}

	return 0;
}

static void fill_lookup(struct lcdsim_panel *panel, unsigned long lines)
{
	u32 active_low = ACTIVE_LOW_PINS ^ panel->board.inverted;
	struct gpiod_lookup *table = panel->lookup->table;
	unsigned int line, i = 0, data = 0;

	panel->lookup->dev_id = panel->name;
	for_each_set_bit(line, &lines, SIM_LINES) {
		unsigned long flags = active_low & SIM_PIN(line) ? GPIO_ACTIVE_LOW : 0;

		if (panel->board.open_drain & SIM_PIN(line))
			flags |= GPIO_OPEN_DRAIN;
		table[i++] = GPIO_LOOKUP_IDX(panel->name, lcdsim_offset(panel, line),
					     line < 8 ? "data" : sim_line_names[line],
					     line < 8 ? data++ : 0, flags);
	}
}

static struct platform_device *register_device(struct lcdsim_panel *panel,
					       const struct property_entry *properties)
{
	bool ks0072 = panel->board.chip.model == &sim_ks0072_model;
	struct platform_device *device;
	int ret;

	device = platform_device_alloc(ks0072 ? "ks0072" : "t6963c", PLATFORM_DEVID_NONE);
	if (!device)
		return ERR_PTR(-ENOMEM);

	/* The platform bus matches by the first name, and sysfs shows this one. */
	device->dev.init_name = panel->name;
	ret = device_create_managed_software_node(&device->dev, properties, NULL) ?:
	      platform_device_add(device);
	if (ret) {
		platform_device_put(device);
		return ERR_PTR(ret);
	}

	return device;
}

int lcdsim_add_device(struct lcdsim_panel *panel, char *properties)
{
	struct description *description __free(kfree) = kzalloc(sizeof(*description), GFP_KERNEL);
	struct platform_device *device;
	int ret;

	if (!description)
		return -ENOMEM;

	ret = parse(description, properties);
	if (ret)
		return ret;

	panel->lookup = kzalloc(struct_size(panel->lookup, table, SIM_LINES + 1), GFP_KERNEL);
	if (!panel->lookup)
		return -ENOMEM;

	fill_lookup(panel, panel->board.wired & ~description->omitted);
	gpiod_add_lookup_table(panel->lookup);

	device = register_device(panel, description->properties);
	if (!IS_ERR(device))
		panel->device = device;

	return PTR_ERR_OR_ZERO(device);
}

/* Also undoes a failed lcdsim_add_device(). */
void lcdsim_remove_device(struct lcdsim_panel *panel)
{
	platform_device_unregister(panel->device);
	gpiod_remove_lookup_table(panel->lookup);
	kfree(panel->lookup);
}
