// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's settings and description in sysfs.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>

#include "device.h"
#include "encode/scroll.h"

/* The arguments after @name are a format and values, which may use "lcd". */
#define SHOW(name, ...)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr,	\
			   char *buf)						\
{										\
	struct t6963c_device *lcd = dev_to_t6963c(dev);				\
										\
	return sysfs_emit(buf, __VA_ARGS__);					\
}

static ssize_t t6963c_store_switch(struct t6963c_device *lcd, bool *setting, const char *buf,
				   size_t count)
{
	bool value;

	if (kstrtobool(buf, &value))
		return -EINVAL;

	WRITE_ONCE(*setting, value);
	gpiolcd_worker_wake(&lcd->worker);

	return count;
}

SHOW(invert, "%d\n", lcd->invert)

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);

	return t6963c_store_switch(lcd, &lcd->invert, buf, count);
}
static DEVICE_ATTR_RW(invert);

SHOW(dither, "%d\n", lcd->threshold.dither)

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);

	return t6963c_store_switch(lcd, &lcd->threshold.dither, buf, count);
}
static DEVICE_ATTR_RW(dither);

SHOW(threshold, "%u\n", lcd->threshold.level)

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);
	u8 threshold;

	if (kstrtou8(buf, 10, &threshold) || !threshold)
		return -EINVAL;

	WRITE_ONCE(lcd->threshold.level, threshold);
	gpiolcd_worker_wake(&lcd->worker);

	return count;
}
static DEVICE_ATTR_RW(threshold);

SHOW(glass, "%s\n", lcd->config.negative ? "negative" : "positive")
static DEVICE_ATTR_RO(glass);

SHOW(font_width, "%u\n", lcd->config.font_width)
static DEVICE_ATTR_RO(font_width);

SHOW(dual_scan, "%d\n", lcd->config.banks > 1)
static DEVICE_ATTR_RO(dual_scan);

SHOW(rotation, "%u\n", lcd->config.rotation)
static DEVICE_ATTR_RO(rotation);

/* Lock for a setting that needs a new start. On success, call t6963c_unlock_and_start(). */
static int t6963c_lock_for_start(struct t6963c_device *lcd)
{
	if (mutex_lock_killable(&lcd->worker.lock))
		return -EINTR;
	if (lcd->worker.state != GPIOLCD_STOPPED)
		return 0;

	mutex_unlock(&lcd->worker.lock);

	return -ENODEV;
}

/* A failed panel takes the setting too, since that may cure it. "state" tells the result. */
static void t6963c_unlock_and_start(struct t6963c_device *lcd)
{
	gpiolcd_worker_reinit(&lcd->worker);
	mutex_unlock(&lcd->worker.lock);
	gpiolcd_worker_sync(&lcd->worker);
}

SHOW(clock_frequency, "%u\n", READ_ONCE(lcd->flush.proto.clock_hz))

static ssize_t clock_frequency_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);
	u32 hz;
	int ret;

	if (kstrtou32(buf, 10, &hz) || hz < T6963C_MIN_CLOCK_HZ || hz > T6963C_MAX_CLOCK_HZ)
		return -EINVAL;

	ret = t6963c_lock_for_start(lcd);
	if (ret)
		return ret;
	lcd->config.clock_hz = hz;
	t6963c_proto_set_clock(&lcd->flush.proto, hz);
	t6963c_unlock_and_start(lcd);

	return count;
}
static DEVICE_ATTR_RW(clock_frequency);

SHOW(cable_delay_ns, "%u\n", READ_ONCE(lcd->flush.proto.bus.cable_ns))

static ssize_t cable_delay_ns_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);
	u32 ns;
	int ret;

	if (kstrtou32(buf, 10, &ns) || ns > T6963C_MAX_CABLE_NS)
		return -EINVAL;

	ret = t6963c_lock_for_start(lcd);
	if (ret)
		return ret;
	WRITE_ONCE(lcd->flush.proto.bus.cable_ns, ns);
	t6963c_unlock_and_start(lcd);

	return count;
}
static DEVICE_ATTR_RW(cable_delay_ns);

SHOW(ram_size, "%u\n", READ_ONCE(lcd->flush.ram.size))
static DEVICE_ATTR_RO(ram_size);

SHOW(status_check, "%s\n", !t6963c_can_read(&lcd->flush.proto) ? "never" :
			   lcd->config.check_always ? "always" : "commands")
static DEVICE_ATTR_RO(status_check);

static ssize_t scroll_room_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);
	u32 before, after;

	if (mutex_lock_killable(&lcd->worker.lock))
		return -EINTR;
	t6963c_scroll_room(&lcd->flush.ram, &before, &after);
	mutex_unlock(&lcd->worker.lock);

	return sysfs_emit(buf, "%u %u\n", before, after);
}
static DEVICE_ATTR_RO(scroll_room);

static const char * const t6963c_tile_state_names[] = {
	[T6963C_TILES_OFF] = "off",
	[T6963C_TILES_STARTING] = "idle",
	[T6963C_TILES_READY] = "idle",
	[T6963C_TILES_IDLE] = "idle",
	[T6963C_TILES_ACTIVE] = "active",
};

SHOW(tiles, "%s\n", t6963c_tile_state_names[READ_ONCE(lcd->flush.ram.tile_state)])

static ssize_t tiles_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);
	bool on;
	int ret;

	if (kstrtobool(buf, &on))
		return -EINVAL;
	if (on && !lcd->flush.ram.tiles)
		return -EOPNOTSUPP;

	ret = t6963c_lock_for_start(lcd);
	if (ret)
		return ret;
	lcd->config.no_tiles = !on;
	t6963c_unlock_and_start(lcd);

	return count;
}
static DEVICE_ATTR_RW(tiles);

static ssize_t owner_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);
	char name[TASK_COMM_LEN];
	pid_t pid;

	if (t6963c_kms_client(&lcd->kms, &pid, name) != T6963C_KMS_NOTHING)
		return sysfs_emit(buf, "drm %d %s\n", pid, name);
	if (READ_ONCE(lcd->flush.ram.modes.mode) == T6963C_MODE_ATTRIBUTES)
		return sysfs_emit(buf, "text\n");
	if (t6963c_fbdev_shows_console(&lcd->fbdev))
		return sysfs_emit(buf, "console\n");

	return sysfs_emit(buf, "framebuffer\n");
}
static DEVICE_ATTR_RO(owner);

static ssize_t blanked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct t6963c_device *lcd = dev_to_t6963c(dev);
	enum t6963c_kms_view view;
	char name[TASK_COMM_LEN];
	pid_t pid;

	view = t6963c_kms_client(&lcd->kms, &pid, name);
	if (view == T6963C_KMS_NOTHING)
		return sysfs_emit(buf, "%d\n", READ_ONCE(lcd->fbdev.blanked));

	return sysfs_emit(buf, "%d\n", view == T6963C_KMS_OFF);
}
static DEVICE_ATTR_RO(blanked);

static ssize_t lost_glyphs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", t6963c_fbdev_lost_glyphs(&dev_to_t6963c(dev)->fbdev));
}
static DEVICE_ATTR_RO(lost_glyphs);

static struct attribute *t6963c_attrs[] = {
	&dev_attr_invert.attr,
	&dev_attr_dither.attr,
	&dev_attr_threshold.attr,
	&dev_attr_glass.attr,
	&dev_attr_font_width.attr,
	&dev_attr_dual_scan.attr,
	&dev_attr_rotation.attr,
	&dev_attr_clock_frequency.attr,
	&dev_attr_cable_delay_ns.attr,
	&dev_attr_ram_size.attr,
	&dev_attr_status_check.attr,
	&dev_attr_scroll_room.attr,
	&dev_attr_tiles.attr,
	&dev_attr_owner.attr,
	&dev_attr_blanked.attr,
	&dev_attr_lost_glyphs.attr,
	NULL
};

const struct attribute_group t6963c_sysfs_group = {
	.attrs = t6963c_attrs,
};
