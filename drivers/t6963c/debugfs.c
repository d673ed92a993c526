// SPDX-License-Identifier: GPL-2.0-only
/*
 * A screenshot from the controller's own RAM. Like all of debugfs, this is no
 * stable interface.
 */

#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>

#include "device.h"
#include "screenshot.h"

static int t6963c_write_screenshot(struct t6963c_device *lcd, struct seq_file *seq)
	__must_hold(&lcd->worker.lock)
{
	const struct t6963c_config *config = &lcd->config;
	u32 x, y;
	int ret;

	if (lcd->worker.state != GPIOLCD_RUNNING)
		return -EIO;

	/* The next flush repairs any damage that this finds, or recovers from its error. */
	ret = t6963c_flush_read_back(&lcd->flush);
	gpiolcd_worker_wake(&lcd->worker);
	if (ret)
		return -EIO;

	seq_printf(seq, "P4\n%u %u\n", config->width, config->height);
	for (y = 0; y < config->height; y++) {
		u8 eight = 0;

		for (x = 0; x < round_up(config->width, 8); x++) {
			eight <<= 1;
			if (x < config->width)
				eight |= t6963c_screenshot_dot(&lcd->flush.ram, x, y);
			if (x % 8 == 7)
				seq_putc(seq, eight);
		}
	}

	return 0;
}

static int t6963c_screenshot_show(struct seq_file *seq, void *unused)
{
	struct drm_debugfs_entry *entry = seq->private;
	struct t6963c_device *lcd = container_of(entry->dev, struct t6963c_device, kms.drm);
	int ret;

	if (mutex_lock_killable(&lcd->worker.lock))
		return -EINTR;
	ret = t6963c_write_screenshot(lcd, seq);
	mutex_unlock(&lcd->worker.lock);

	return ret;
}

void t6963c_debugfs_init(struct t6963c_device *lcd)
{
	if (t6963c_can_read(&lcd->flush.proto))
		drm_debugfs_add_file(&lcd->kms.drm, "screenshot.pbm", t6963c_screenshot_show, NULL);
}
