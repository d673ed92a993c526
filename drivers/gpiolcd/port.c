// SPDX-License-Identifier: GPL-2.0-only
/*
 * A parallel data bus on GPIO lines: levels, direction and time stamps.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/timekeeping.h>

#include "../compat.h"
#include "port.h"

/* A level shifter stops driving one side this long after its direction changes. */
#define SHIFTER_TURN_NS		50

#define SLEEP_SLACK_US		20
#define PANIC_LIMIT_NS		NSEC_PER_SEC

static void gpiolcd_note_error(struct gpiolcd_port *port, int ret)
{
	if (ret < 0 && !port->err)
		port->err = ret;
}

/* ktime_get_ns() lags by up to one tick. The 2 covers rounding of the time and of the tick. */
static u64 gpiolcd_latest_possible_time(const struct gpiolcd_port *port)
{
	if (port->panicking)
		return port->waited_ns;

	return ktime_get_ns() + ktime_get_resolution_ns() + 2;
}

/* Have the next gpiolcd_port_drive() set every line. The next cycle must be a write. */
void gpiolcd_port_forget(struct gpiolcd_port *port)
{
	port->driving = false;
}
EXPORT_SYMBOL_GPL(gpiolcd_port_forget);

/* Forget any error, and what the lines were set to. */
void gpiolcd_port_reset(struct gpiolcd_port *port)
{
	port->err = 0;
	gpiolcd_port_forget(port);
}
EXPORT_SYMBOL_GPL(gpiolcd_port_reset);

/**
 * gpiolcd_port_panic - take the port over, wherever its owner was stopped
 * @port: the port
 *
 * From here on, time is the sum of the delays, since the clock's lock may be held.
 * After %PANIC_LIMIT_NS of them, the port fails. The _cansleep calls are still used:
 * they do not sleep on a chip that cannot.
 *
 * Return: false if the lines must be left alone, because their chip sleeps or because turning
 * them into outputs needs a lock that may be held. The port's owner may have been stopped with
 * that lock held, and under PREEMPT_RT so may any other driver.
 */
bool gpiolcd_port_panic(struct gpiolcd_port *port)
{
	if (port->may_sleep ||
	    (port->released && (port->turning || IS_ENABLED(CONFIG_PREEMPT_RT))))
		return false;

	port->panicking = true;
	port->waited_ns = 0;

	return true;
}
EXPORT_SYMBOL_GPL(gpiolcd_port_panic);

void gpiolcd_port_sleep(struct gpiolcd_port *port, u64 ns)
{
	unsigned long us = DIV_ROUND_UP_ULL(ns, NSEC_PER_USEC);

	if (!port->panicking) {
		/* Not fsleep(), which may take twice as long while a change is waiting. */
		usleep_range(us, us + SLEEP_SLACK_US);
		return;
	}

	port->waited_ns += ns;
	if (ns > PANIC_LIMIT_NS)
		return;

	/* Add 1 us to each delay, since the timer may tick only once in a microsecond. */
	for (; us > USEC_PER_MSEC; us -= USEC_PER_MSEC)
		udelay(USEC_PER_MSEC + 1);
	udelay(us + 1);
}
EXPORT_SYMBOL_GPL(gpiolcd_port_sleep);

/**
 * gpiolcd_port_set - set a control line
 * @port: the port that it belongs to
 * @line: the line, or NULL if it is not wired
 * @value: its logical level
 *
 * Return: a time by which this change, and every earlier one, is on the pins.
 */
u64 gpiolcd_port_set(struct gpiolcd_port *port, struct gpio_desc *line, bool value)
{
	gpiolcd_note_error(port, gpiod_set_value_checked(line, value));
	if (port->posted)
		gpiolcd_note_error(port, gpiod_get_value_cansleep(line));

	return gpiolcd_latest_possible_time(port);
}
EXPORT_SYMBOL_GPL(gpiolcd_port_set);

static void gpiolcd_turn_shifter(struct gpiolcd_port *port, bool reading)
{
	if (port->dir)
		gpiolcd_wait_until(port, gpiolcd_port_set(port, port->dir, reading) +
					 SHIFTER_TURN_NS);
}

static int gpiolcd_make_output(struct gpiolcd_port *port, struct gpio_desc *line, bool value)
{
	int ret;

	if (!port->panicking)
		return gpiod_direction_output(line, value);
	if (!port->released)
		return gpiod_set_value_checked(line, value);

	/* The raw call takes no pinctrl mutex, but would drive an open-drain line high. */
	ret = gpiod_direction_output_raw(line, 0);
	if (ret)
		return ret;

	return gpiod_set_value_checked(line, value);
}

static void gpiolcd_take_bus(struct gpiolcd_port *port, u8 value)
{
	unsigned int i;

	gpiolcd_turn_shifter(port, false);

	WRITE_ONCE(port->turning, true);
	for (i = 0; i < port->width && !port->err; i++)
		gpiolcd_note_error(port, gpiolcd_make_output(port, port->data[i], value & BIT(i)));
	if (!port->err)
		WRITE_ONCE(port->released, false);
	WRITE_ONCE(port->turning, false);
}

/* gpiolib sets all changed lines in one call, if the chip can set a bank at once. */
static void gpiolcd_change_lines(struct gpiolcd_port *port, u8 value)
{
	struct gpio_desc *lines[GPIOLCD_MAX_DATA_LINES];
	unsigned long changed = value ^ port->value;
	unsigned long levels = 0;
	unsigned int i, n = 0;

	for_each_set_bit(i, &changed, GPIOLCD_MAX_DATA_LINES) {
		if (value & BIT(i))
			levels |= BIT(n);
		lines[n++] = port->data[i];
	}

	gpiolcd_note_error(port, gpiod_set_array_value_cansleep(n, lines, NULL, &levels));
}

/* @value must be no wider than the port. */
void gpiolcd_port_drive(struct gpiolcd_port *port, u8 value)
{
	/* A panic's time limit is checked here, between cycles, so that no cycle is cut short. */
	if (port->panicking && port->waited_ns > PANIC_LIMIT_NS)
		gpiolcd_note_error(port, -ETIME);

	if (!port->driving)
		gpiolcd_take_bus(port, value);
	else if (value != port->value)
		gpiolcd_change_lines(port, value);

	if (port->posted && port->split)
		gpiolcd_port_sample(port);

	port->driving = true;
	port->value = value;
}
EXPORT_SYMBOL_GPL(gpiolcd_port_drive);

/* Make the data lines inputs. If this sets @port->err, some may be outputs: do not read. */
void gpiolcd_port_release(struct gpiolcd_port *port)
{
	unsigned int i;

	if (!port->driving)
		return;

	WRITE_ONCE(port->released, true);
	WRITE_ONCE(port->turning, true);
	for (i = 0; i < port->width; i++)
		gpiolcd_note_error(port, gpiod_direction_input(port->data[i]));
	WRITE_ONCE(port->turning, false);
	if (!port->err)
		gpiolcd_turn_shifter(port, true);

	port->driving = false;
}
EXPORT_SYMBOL_GPL(gpiolcd_port_release);

/* Returns the logical levels of the data lines. */
u8 gpiolcd_port_sample(struct gpiolcd_port *port)
{
	unsigned long levels = 0;

	gpiolcd_note_error(port, gpiod_get_array_value_cansleep(port->width, port->data,
								NULL, &levels));
	return levels;
}
EXPORT_SYMBOL_GPL(gpiolcd_port_sample);
