// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's supply, which may have to stay on after its driver has gone.
 *
 * The regulator core does not let a consumer leave with its supply on. So such a
 * consumer is kept here, and this module with it, until its device is probed again.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "supply.h"

/**
 * struct gpiolcd_supply - a consumer of vdd-supply
 * @node: in the list of those that were left on
 * @dev: the display, referenced
 * @regulator: the supply
 * @on: this consumer has enabled it
 */
struct gpiolcd_supply {
	struct list_head node;
	struct device *dev;
	struct regulator *regulator;
	bool on;
};

static LIST_HEAD(gpiolcd_left_on);
static DEFINE_MUTEX(gpiolcd_left_on_lock);

static void gpiolcd_supply_put(void *data)
{
	struct gpiolcd_supply *supply = data;

	if (supply->on) {
		guard(mutex)(&gpiolcd_left_on_lock);
		list_add(&supply->node, &gpiolcd_left_on);
		__module_get(THIS_MODULE);
		return;
	}

	regulator_put(supply->regulator);
	put_device(supply->dev);
	kfree(supply);
}

static struct gpiolcd_supply *gpiolcd_supply_take_back(struct device *dev)
{
	struct gpiolcd_supply *supply;

	guard(mutex)(&gpiolcd_left_on_lock);

	list_for_each_entry(supply, &gpiolcd_left_on, node) {
		if (supply->dev == dev) {
			list_del(&supply->node);
			module_put(THIS_MODULE);
			return supply;
		}
	}

	return NULL;
}

static struct gpiolcd_supply *gpiolcd_supply_new(struct device *dev)
{
	struct regulator *regulator = regulator_get_optional(dev, "vdd");
	struct gpiolcd_supply *supply;

	if (IS_ERR(regulator))
		return PTR_ERR(regulator) == -ENODEV ? NULL : ERR_CAST(regulator);

	supply = kzalloc(sizeof(*supply), GFP_KERNEL);
	if (!supply) {
		regulator_put(regulator);
		return ERR_PTR(-ENOMEM);
	}
	supply->dev = get_device(dev);
	supply->regulator = regulator;

	return supply;
}

/* Returns the supply, NULL if the display has none, or an error. */
struct gpiolcd_supply *devm_gpiolcd_supply_get(struct device *dev)
{
	struct gpiolcd_supply *supply = gpiolcd_supply_take_back(dev);
	int ret;

	if (!supply)
		supply = gpiolcd_supply_new(dev);
	if (IS_ERR_OR_NULL(supply))
		return supply;

	ret = devm_add_action_or_reset(dev, gpiolcd_supply_put, supply);

	return ret ? ERR_PTR(ret) : supply;
}
EXPORT_SYMBOL_GPL(devm_gpiolcd_supply_get);

int gpiolcd_supply_on(struct gpiolcd_supply *supply)
{
	int ret = supply->on ? 0 : regulator_enable(supply->regulator);

	supply->on = !ret;

	return ret;
}
EXPORT_SYMBOL_GPL(gpiolcd_supply_on);

/* Returns whether the power has gone, which another consumer may prevent. */
bool gpiolcd_supply_off(struct gpiolcd_supply *supply)
{
	supply->on = false;
	regulator_disable(supply->regulator);

	return !regulator_is_enabled(supply->regulator);
}
EXPORT_SYMBOL_GPL(gpiolcd_supply_off);
