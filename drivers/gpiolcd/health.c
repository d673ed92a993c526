// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker's state, counters and settings in sysfs.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>

#include "worker.h"

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[GPIOLCD_STOPPED] = "off",
		[GPIOLCD_STARTING] = "starting",
		[GPIOLCD_RUNNING] = "running",
		[GPIOLCD_FAILED] = "failed",
	};
	struct gpiolcd_worker *worker = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(worker->state)]);
}
static DEVICE_ATTR_RO(state);

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct gpiolcd_worker *worker = dev_get_drvdata(dev);
	ssize_t len;

	if (mutex_lock_killable(&worker->lock))
		return -EINTR;
	len = sysfs_emit(buf, "%s\n", worker->fault);
	mutex_unlock(&worker->lock);

	return len;
}
static DEVICE_ATTR_RO(fault);

#define WORKER_SHOW(name, value)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr,	\
			   char *buf)						\
{										\
	struct gpiolcd_worker *worker = dev_get_drvdata(dev);			\
										\
	return sysfs_emit(buf, "%lu\n", (unsigned long)READ_ONCE(value));	\
}

WORKER_SHOW(frames, worker->frames)
static DEVICE_ATTR_RO(frames);

WORKER_SHOW(timeouts, worker->timeouts)
static DEVICE_ATTR_RO(timeouts);

WORKER_SHOW(recoveries, worker->recoveries)
static DEVICE_ATTR_RO(recoveries);

WORKER_SHOW(repaired_bytes, worker->repaired_bytes)
static DEVICE_ATTR_RO(repaired_bytes);

WORKER_SHOW(frame_rate, worker->settings.frame_rate)

static ssize_t frame_rate_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct gpiolcd_worker *worker = dev_get_drvdata(dev);
	u32 rate;

	if (kstrtou32(buf, 10, &rate) || !rate || rate > GPIOLCD_MAX_FRAME_RATE)
		return -EINVAL;

	WRITE_ONCE(worker->settings.frame_rate, rate);

	return count;
}
static DEVICE_ATTR_RW(frame_rate);

WORKER_SHOW(repair_interval_ms, worker->settings.repair_ms)

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	u32 ms;
	int ret;

	if (kstrtou32(buf, 10, &ms) || ms > GPIOLCD_MAX_REPAIR_MS)
		return -EINVAL;

	ret = gpiolcd_worker_set_repair(dev_get_drvdata(dev), ms);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(repair_interval_ms);

WORKER_SHOW(keep_picture, worker->settings.keep_picture)

static ssize_t keep_picture_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct gpiolcd_worker *worker = dev_get_drvdata(dev);
	bool keep;

	if (kstrtobool(buf, &keep))
		return -EINVAL;

	WRITE_ONCE(worker->settings.keep_picture, keep);

	return count;
}
static DEVICE_ATTR_RW(keep_picture);

static struct attribute *health_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_fault.attr,
	&dev_attr_frames.attr,
	&dev_attr_timeouts.attr,
	&dev_attr_recoveries.attr,
	&dev_attr_repaired_bytes.attr,
	&dev_attr_frame_rate.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_keep_picture.attr,
	NULL
};

const struct attribute_group gpiolcd_health_group = {
	.attrs = health_attrs,
};
EXPORT_SYMBOL_GPL(gpiolcd_health_group);
