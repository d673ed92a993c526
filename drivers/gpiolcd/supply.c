// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's supply, which may have to stay on after its driver has gone.
 *
 * The regulator core does not let a consumer go while its supply is on. So this module keeps
 * such a consumer, and stays loaded, until the display is probed again, the display is removed,
 * or the regulator goes.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "../compat.h"
#include "supply.h"

/**
 * struct gpiolcd_supply - a consumer of vdd-supply
 * @node: in the list of those that were left on
 * @dev: the display, referenced
 * @provider: the device whose driver has registered @regulator, referenced; or NULL if unknown
 * @regulator: the supply
 * @on: this consumer has enabled it
 */
struct gpiolcd_supply {
	struct list_head node;
	struct device *dev;
	struct device *provider;
	struct regulator *regulator;
	bool on;
};

static LIST_HEAD(gpiolcd_left_on);
static DEFINE_MUTEX(gpiolcd_left_on_lock);

/**
 * gpiolcd_depend_on - have a display unbound before a provider is
 * @dev: the display, which is being probed
 * @provider: the device that provides one of the display's resources; may be NULL
 *
 * The links that the core makes from firmware are not enough. They can be switched
 * off, and are dropped for a provider whose driver comes late.
 *
 * Return: 0, or an error that has been logged.
 */
int gpiolcd_depend_on(struct device *dev, struct device *provider)
{
	if (!provider || !provider->driver ||
	    device_link_add(dev, provider, DL_FLAG_AUTOPROBE_CONSUMER))
		return 0;

	return dev_err_probe(dev, -EINVAL, "cannot link to %s\n", dev_name(provider));
}
EXPORT_SYMBOL_GPL(gpiolcd_depend_on);

static void gpiolcd_supply_free(struct gpiolcd_supply *supply)
{
	if (supply->on)
		regulator_disable(supply->regulator);
	regulator_put(supply->regulator);
	put_device(supply->provider);
	put_device(supply->dev);
	kfree(supply);
}

static void gpiolcd_supply_forget(struct device *gone, void *unused);

/*
 * While a supply is left on, its provider holds a reference to this module as a devres action.
 * That action is symbol_put_addr(), which takes any of our functions. Our own code must not
 * drop the last reference, or an unload could free the code while it runs. It may do so in a
 * probe or in the notifier, where the driver or the notifier's lock keeps us loaded.
 */
#define THIS_CODE	gpiolcd_supply_forget

static void gpiolcd_supply_unlist(struct gpiolcd_supply *supply)
	__must_hold(&gpiolcd_left_on_lock)
{
	/* Neither resource is there if the provider is being unbound. */
	if (!devres_destroy(supply->provider, gpiolcd_supply_forget, NULL, NULL))
		devm_release_action(supply->provider, symbol_put_addr, THIS_CODE);
	list_del(&supply->node);
}

/* Switch off each supply that was left on, if @gone is its display or its provider. */
static void gpiolcd_supply_forget(struct device *gone, void *unused)
{
	struct gpiolcd_supply *supply, *next;

	guard(mutex)(&gpiolcd_left_on_lock);

	list_for_each_entry_safe(supply, next, &gpiolcd_left_on, node) {
		if (supply->dev == gone || supply->provider == gone) {
			gpiolcd_supply_unlist(supply);
			gpiolcd_supply_free(supply);
		}
	}
}

static void gpiolcd_supply_put(void *data)
{
	struct gpiolcd_supply *supply = data;
	void *resource = NULL;

	if (supply->on && supply->provider)
		resource = devres_alloc(gpiolcd_supply_forget, 0, GFP_KERNEL);
	if (!resource || devm_add_action(supply->provider, symbol_put_addr, THIS_CODE)) {
		devres_free(resource);
		gpiolcd_supply_free(supply);
		return;
	}

	guard(mutex)(&gpiolcd_left_on_lock);

	/* devres releases the newest first, so this goes before our reference and the regulator. */
	devres_add(supply->provider, resource);
	list_add(&supply->node, &gpiolcd_left_on);
	__module_get(THIS_MODULE);
}

static struct gpiolcd_supply *gpiolcd_supply_take_back(struct device *dev)
{
	struct gpiolcd_supply *supply;

	guard(mutex)(&gpiolcd_left_on_lock);

	list_for_each_entry(supply, &gpiolcd_left_on, node) {
		if (supply->dev == dev) {
			gpiolcd_supply_unlist(supply);
			return supply;
		}
	}

	return NULL;
}

/* The regulator's node is its provider's own, or lies below it. */
static struct device *gpiolcd_supply_find_provider(struct device *dev)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), "vdd-supply", 0);

	for (; !IS_ERR_OR_NULL(node); node = fwnode_get_next_parent(node)) {
		struct device *provider = get_dev_from_fwnode(node);

		if (provider && provider->driver) {
			fwnode_handle_put(node);
			return provider;
		}
		put_device(provider);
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
	supply->provider = gpiolcd_supply_find_provider(dev);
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

	ret = devm_add_action_or_reset(dev, gpiolcd_supply_put, supply) ?:
	      gpiolcd_depend_on(dev, supply->provider);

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

/* Whether the unbinding of the regulator is what unbinds the display. @supply may be NULL. */
bool gpiolcd_supply_is_going(struct gpiolcd_supply *supply)
{
	return supply && supply->provider && supply->provider->links.status == DL_DEV_UNBINDING;
}
EXPORT_SYMBOL_GPL(gpiolcd_supply_is_going);

static int gpiolcd_supply_notify(struct notifier_block *notifier, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_REMOVED_DEVICE)
		gpiolcd_supply_forget(dev, NULL);

	return NOTIFY_DONE;
}

static struct notifier_block gpiolcd_supply_notifier = {
	.notifier_call = gpiolcd_supply_notify,
};

static int __init gpiolcd_supply_init(void)
{
	return bus_register_notifier(&platform_bus_type, &gpiolcd_supply_notifier);
}
module_init(gpiolcd_supply_init);

static void __exit gpiolcd_supply_exit(void)
{
	bus_unregister_notifier(&platform_bus_type, &gpiolcd_supply_notifier);
}
module_exit(gpiolcd_supply_exit);
