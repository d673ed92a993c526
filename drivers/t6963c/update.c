// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker's jobs: take a snapshot of the front ends, encode it, and send it.
 */

#include <linux/backlight.h>
#include <linux/delay.h>

#include "device.h"

/* For a switched supply to settle before RESET is released. */
#define POWER_UP_MS		50

/* Returns whether the backlight is to be lit. */
static bool t6963c_snapshot(struct t6963c_device *lcd)
	__must_hold(&lcd->worker.lock)
{
	enum t6963c_kms_view view;
	bool on;

	/* A race is harmless: whoever changes the threshold asks for another frame. */
	view = t6963c_kms_snapshot(&lcd->kms, lcd->dots, data_race(lcd->threshold));
	if (view == T6963C_KMS_NOTHING)
		on = t6963c_fbdev_snapshot(&lcd->fbdev, lcd->dots);
	else
		on = view == T6963C_KMS_FRAME;

	if (!on) {
		lcd->flush.ram.modes.display = 0;
		return false;
	}

	t6963c_ram_want_dots(&lcd->flush.ram, lcd->dots, READ_ONCE(lcd->invert));

	return t6963c_text_snapshot(&lcd->text, &lcd->flush.ram);
}

/* Switch only on a change, so as not to undo what a user sets in /sys/class/backlight. */
static void t6963c_set_backlight(struct t6963c_device *lcd, bool lit)
	__must_hold(&lcd->worker.lock)
{
	int ret;

	if (lit == lcd->backlight_state)
		return;

	ret = lit ? backlight_enable(lcd->backlight) : backlight_disable(lcd->backlight);
	if (!ret)
		lcd->backlight_state = lit;
}

/* If @ret is an error, describe it in @fault. Returns @ret. */
static int t6963c_record_fault(struct t6963c_device *lcd, int ret, char *fault)
	__must_hold(&lcd->worker.lock)
{
	if (ret < 0)
		t6963c_explain(&lcd->flush.proto, ret, fault, GPIOLCD_FAULT_LEN);

	return ret;
}

static int t6963c_update(struct gpiolcd_worker *worker, char *fault)
	__must_hold(&worker->lock)
{
	struct t6963c_device *lcd = worker_to_t6963c(worker);
	bool lit = t6963c_snapshot(lcd);
	int ret = t6963c_record_fault(lcd, t6963c_flush_changes(&lcd->flush), fault);

	t6963c_set_backlight(lcd, lit);

	return ret;
}

static int t6963c_test_panel(struct t6963c_device *lcd, char *fault)
	__must_hold(&lcd->worker.lock)
{
	int found = t6963c_self_test(&lcd->flush.proto, fault, GPIOLCD_FAULT_LEN);
	u32 needed = t6963c_ram_needed(&lcd->config);

	if (found < 0)
		return found;

	if (found < needed) {
		snprintf(fault, GPIOLCD_FAULT_LEN,
			 "the RAM is smaller than configured: %d bytes, not %u, and %u are needed",
			 found, lcd->config.ram_size, needed);
		return -EIO;
	}

	if (found < min(lcd->flush.ram.size, lcd->config.ram_size))
		dev_warn(lcd->worker.dev,
			 "the RAM is smaller than configured: %d bytes, not %u; set toshiba,ram-size\n",
			 found, lcd->config.ram_size);
	t6963c_ram_place(&lcd->flush.ram, found);

	return 0;
}

static unsigned int t6963c_reset(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	struct t6963c_device *lcd = worker_to_t6963c(worker);

	if (lcd->supply)
		msleep(POWER_UP_MS);
	t6963c_flush_reset(&lcd->flush);

	return lcd->config.reset_ms;
}

static int t6963c_start(struct gpiolcd_worker *worker, char *fault)
	__must_hold(&worker->lock)
{
	struct t6963c_device *lcd = worker_to_t6963c(worker);
	int ret;

	ret = t6963c_record_fault(lcd, t6963c_flush_start(&lcd->flush), fault);
	if (ret)
		return ret;

	if (t6963c_can_read(&lcd->flush.proto)) {
		ret = t6963c_test_panel(lcd, fault);
		if (ret)
			return ret;
	}

	return t6963c_update(worker, fault);
}

static int t6963c_do_repair(struct gpiolcd_worker *worker, bool new_round, char *fault)
	__must_hold(&worker->lock)
{
	struct t6963c_device *lcd = worker_to_t6963c(worker);

	return t6963c_record_fault(lcd, t6963c_repair(&lcd->flush, worker, new_round), fault);
}

static bool t6963c_needs_repair(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	return t6963c_repair_is_pending(&worker_to_t6963c(worker)->flush);
}

const struct gpiolcd_worker_ops t6963c_worker_ops = {
	.reset = t6963c_reset,
	.start = t6963c_start,
	.flush = t6963c_update,
	.repair = t6963c_do_repair,
	.repair_pending = t6963c_needs_repair,
	.panic = t6963c_panic,
};
