// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker's jobs: take a snapshot of the front ends, and send it.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/console.h>
#include <linux/delay.h>

#include "diagnose.h"
#include "t6963c.h"

/* For a switched supply to settle before RESET is released. */
#define POWER_UP_MS		50

#define CONSOLE_TRIES		20
#define CONSOLE_PAUSE_US	500

/*
 * A console caught half way through a scroll does not look like a scroll. So
 * wait for it to finish, but not for long: its holder may be waiting for us.
 * Do so only when it has drawn here, since fbcon stops blinking its cursor, on
 * any display, if it once finds the lock taken.
 */
static bool hold_console(void)
{
	int tries;

	for (tries = 0; tries < CONSOLE_TRIES; tries++) {
		if (console_trylock())
			return true;
		fsleep(CONSOLE_PAUSE_US);
	}

	return false;
}

/* Returns whether the display is to be on. */
static bool render_graphics(struct t6963c_device *lcd)
	__must_hold(&lcd->worker.lock)
{
	bool held = atomic_xchg(&lcd->console_drew, 0) && hold_console();
	bool invert, on = true;

	mutex_lock(&lcd->lock);
	invert = lcd->tone.invert;
	if (lcd->view != T6963C_VIEW_FBDEV) {
		t6963c_kms_render(lcd, lcd->dots);
		on = lcd->view == T6963C_VIEW_KMS;
	} else if (lcd->fbdev) {
		on = t6963c_fbdev_render(lcd->fbdev, lcd->dots);
	}
	mutex_unlock(&lcd->lock);

	if (held)
		console_unlock();

	t6963c_dots_to_ram(lcd->screen.areas[T6963C_GRAPHICS].wanted, lcd->dots,
			   &lcd->config, invert);

	return on;
}

/* Only on a change, so as not to fight a user who switches it through its own class. */
static void set_backlight(struct t6963c_device *lcd, bool lit)
	__must_hold(&lcd->worker.lock)
{
	if (lit == lcd->lit)
		return;

	if (!(lit ? backlight_enable(lcd->backlight) : backlight_disable(lcd->backlight)))
		lcd->lit = lit;
}

/* Do one of the screen's jobs with the newest picture. */
static int update(struct t6963c_device *lcd, int (*job)(struct t6963c_screen *screen))
	__must_hold(&lcd->worker.lock)
{
	struct t6963c_screen *screen = &lcd->screen;
	bool on = render_graphics(lcd), lit = on;
	int ret;

	screen->wanted = (struct t6963c_modes){ .display = T6963C_DISPLAY_GRAPHICS };
	if (lcd->textdev)
		lit &= t6963c_text_render(lcd);
	if (!on)
		screen->wanted.display = 0;

	ret = job(screen);
	if (ret < 0)
		t6963c_explain(screen, ret, lcd->worker.fault, sizeof(lcd->worker.fault));

	set_backlight(lcd, lit);

	return ret;
}

static int self_test(struct t6963c_device *lcd)
	__must_hold(&lcd->worker.lock)
{
	struct t6963c_screen *screen = &lcd->screen;
	int found = t6963c_self_test(screen, lcd->worker.fault, sizeof(lcd->worker.fault));

	if (found < 0)
		return found;

	if (found < min(screen->ram_size, lcd->config.ram_size))
		dev_warn(lcd->drm.dev,
			 "the RAM is smaller than configured: %d bytes, not %u; set toshiba,ram-size\n",
			 found, lcd->config.ram_size);
	t6963c_screen_place(screen, found);

	return 0;
}

static unsigned int t6963c_reset(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	struct t6963c_device *lcd = worker_to_t6963c(worker);

	if (lcd->supply)
		msleep(POWER_UP_MS);
	t6963c_screen_reset(&lcd->screen);

	return lcd->config.reset_ms;
}

static int t6963c_start(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	struct t6963c_device *lcd = worker_to_t6963c(worker);
	int ret = t6963c_screen_start(&lcd->screen);

	if (ret)
		t6963c_explain(&lcd->screen, ret, worker->fault, sizeof(worker->fault));
	else if (t6963c_can_read(&lcd->screen.proto))
		ret = self_test(lcd);

	return ret ?: update(lcd, t6963c_screen_paint);
}

static int t6963c_flush(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	return update(worker_to_t6963c(worker), t6963c_screen_flush);
}

static int t6963c_repair(struct gpiolcd_worker *worker)
	__must_hold(&worker->lock)
{
	return update(worker_to_t6963c(worker), t6963c_screen_repair);
}

const struct gpiolcd_worker_ops t6963c_worker_ops = {
	.reset = t6963c_reset,
	.start = t6963c_start,
	.flush = t6963c_flush,
	.repair = t6963c_repair,
};
