/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PORT_H
#define GPIOLCD_PORT_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/processor.h>
#include <linux/types.h>

struct device;
struct gpio_device;

#define GPIOLCD_MAX_DATA_LINES	8

/* Added to each strobe, for the delay and slow edges of buffers and a ribbon cable. */
#define GPIOLCD_CABLE_NS	100

/**
 * struct gpiolcd_port - a parallel data bus on GPIO lines
 * @data: the data lines, least significant first
 * @width: how many there are, which the owner sets before it claims them
 * @dir: direction of a level shifter, asserted while reading; may be NULL
 * @posted: writes reach the pins late, unless a read pushes them out
 * @chip: the GPIO chip of the first line that was claimed
 * @split: the lines are on several chips, so reading a strobe does not push all writes out
 * @may_sleep: some line is on a chip that sleeps
 * @released: some data line may be an input
 * @turning: the data lines are changing direction
 * @panicking: the kernel has panicked: nothing sleeps, and times are @waited_ns
 * @waited_ns: the sum of all waits since the panic
 * @driving: the data lines are outputs, and carry @value
 * @value: the levels of the data lines, while @driving
 * @err: the first error from a GPIO call since gpiolcd_port_reset()
 *
 * Times are gpiolcd_port_now() values. Outside a panic all functions may sleep,
 * and the caller serialises them.
 */
struct gpiolcd_port {
	struct gpio_desc *data[GPIOLCD_MAX_DATA_LINES];
	unsigned int width;
	struct gpio_desc *dir;
	bool posted;
	struct gpio_device *chip;
	bool split;
	bool may_sleep;
	bool released;
	bool turning;
	bool panicking;
	u64 waited_ns;
	bool driving;
	u8 value;
	int err;
};

/**
 * struct gpiolcd_line - a control line to claim
 * @desc: receives the line, or NULL if it is optional and absent
 * @name: its property, less the "-gpios"
 * @asserted: its first state
 * @required: whether it is an error to leave the property out
 */
struct gpiolcd_line {
	struct gpio_desc **desc;
	const char *name;
	bool asserted;
	bool required;
};

/* lines.c */
int gpiolcd_get_lines(struct gpiolcd_port *port, struct device *dev,
		      const struct gpiolcd_line *lines, unsigned int count);
int gpiolcd_port_get(struct gpiolcd_port *port, struct device *dev, bool readable);

/* port.c */
void gpiolcd_port_forget(struct gpiolcd_port *port);
void gpiolcd_port_reset(struct gpiolcd_port *port);
bool gpiolcd_port_panic(struct gpiolcd_port *port);
void gpiolcd_port_sleep(struct gpiolcd_port *port, u64 ns);
u64 gpiolcd_port_set(struct gpiolcd_port *port, struct gpio_desc *line, bool value);
void gpiolcd_port_drive(struct gpiolcd_port *port, u8 value);
void gpiolcd_port_release(struct gpiolcd_port *port);
u8 gpiolcd_port_sample(struct gpiolcd_port *port);

static inline u64 gpiolcd_port_now(const struct gpiolcd_port *port)
{
	return port->panicking ? port->waited_ns : ktime_get_ns();
}

/* Shorter waits are over before a sleeping task would run again. */
#define GPIOLCD_SPIN_NS		50000

/*
 * Return no sooner than @time. ndelay() cannot promise that: it rounds down to
 * ticks of a timer that may be slower than the strobes are short.
 */
static inline void gpiolcd_wait_until(struct gpiolcd_port *port, u64 time)
{
	u64 now;

	while ((now = gpiolcd_port_now(port)) < time) {
		if (time - now > GPIOLCD_SPIN_NS || port->panicking)
			gpiolcd_port_sleep(port, time - now);
		else
			cpu_relax();
	}
}

#endif
