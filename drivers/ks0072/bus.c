// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transfers on a 4-bit or 8-bit bus, paced by the busy flag or by the clock.
 */

#include <linux/bits.h>
#include <linux/errno.h>

#include "bus.h"

/* The datasheet's bus timing, in nanoseconds. */
#define T_AS		40	/* RS and R/W set-up */
#define T_PWEH		230	/* E high; also covers tDSW, the data set-up */
#define T_PWEL		270	/* E low, stretched so that the two make tCYCE */
#define T_DDR		240	/* data delay of a read; also covers PWEH */
#define T_DHR		20	/* data hold of a read; also covers tAH and tH */
#define T_RESET		(1200 * NSEC_PER_USEC)

/* The table says 37 us at 270 kHz, but the oscillator is only an RC circuit. */
#define T_EXECUTE	(60 * NSEC_PER_USEC)

/* Return Home takes 37 us by the table, but 1.52 ms on the chip's relatives. */
#define T_HOME		(1800 * NSEC_PER_USEC)
#define LAST_SLOW_INSTRUCTION	0x03

/* From the HD44780's start-up, since the KS0072's flow charts are not at hand. */
#define T_POWER_UP	(15 * NSEC_PER_MSEC)
#define T_FIRST_SYNC	(4100 * NSEC_PER_USEC)
#define T_SECOND_SYNC	(100 * NSEC_PER_USEC)

#define BUSY_FLAG	BIT(7)
#define BUSY_SPIN_NS	(200 * NSEC_PER_USEC)
#define BUSY_NAP_NS	(2 * NSEC_PER_MSEC)
#define BUSY_TIMEOUT_NS	(20 * NSEC_PER_MSEC)

#define FUNCTION_8_BIT	BIT(4)

/* Take the bus over, even in mid-transfer. Returns false if the lines must be left alone. */
bool ks0072_bus_panic(struct ks0072_bus *bus)
{
	if (!gpiolcd_port_panic(&bus->port))
		return false;

	gpiolcd_port_sleep(&bus->port, T_HOME);
	bus->fell = gpiolcd_port_set(&bus->port, bus->enable, false);

	return true;
}

/* Forget any error, and pulse RESET if it is wired. ks0072_bus_resync() has to follow. */
void ks0072_bus_reset(struct ks0072_bus *bus)
{
	struct gpiolcd_port *port = &bus->port;

	bus->err = 0;
	gpiolcd_port_reset(port);
	gpiolcd_port_set(port, bus->enable, false);

	if (bus->reset)
		gpiolcd_wait_until(port, gpiolcd_port_set(port, bus->reset, true) + T_RESET);
	gpiolcd_port_set(port, bus->reset, false);
}

static void ks0072_select_line(struct ks0072_bus *bus, struct gpio_desc *line, int *level,
			       int wanted)
{
	if (*level != wanted)
		bus->selected = gpiolcd_port_set(&bus->port, line, wanted) + T_AS;
	*level = wanted;
}

/* One pulse of E, which reads if @value is negative. */
static u8 ks0072_strobe(struct ks0072_bus *bus, enum ks0072_register reg, int value)
{
	struct gpiolcd_port *port = &bus->port;
	bool reading = value < 0;

	if (ks0072_bus_error(bus))
		return 0;

	gpiolcd_wait_until(port, bus->fell + T_DHR);

	/* R/W may turn a level shifter, so the data lines are inputs whenever it is high. */
	if (reading)
		gpiolcd_port_release(port);
	if (port->err)
		return 0;
	ks0072_select_line(bus, bus->rs, &bus->rs_level, reg);
	ks0072_select_line(bus, bus->rw, &bus->rw_level, reading);
	gpiolcd_wait_until(port, bus->selected);
	if (!reading)
		gpiolcd_port_drive(port, value);
	if (port->err)
		return 0;

	gpiolcd_wait_until(port, bus->ready);
	gpiolcd_wait_until(port, bus->fell + T_PWEL);
	gpiolcd_wait_until(port, gpiolcd_port_set(port, bus->enable, true) + GPIOLCD_CABLE_NS +
			   (reading ? T_DDR : T_PWEH));
	if (reading)
		value = gpiolcd_port_sample(port);
	bus->fell = gpiolcd_port_set(port, bus->enable, false);

	return value;
}

static u8 ks0072_read_register(struct ks0072_bus *bus, enum ks0072_register reg)
{
	u8 first = ks0072_strobe(bus, reg, -1);

	if (bus->port.width == 8)
		return first;

	return (first << 4) | ks0072_strobe(bus, reg, -1);
}

/* Wait for the busy flag to clear, and return the address counter. Needs R/W. */
u8 ks0072_bus_await(struct ks0072_bus *bus)
{
	u64 start = ktime_get_ns(), waited = 0;
	u8 status;

	while ((status = ks0072_read_register(bus, KS0072_INSTRUCTION)) & BUSY_FLAG) {
		/* @waited was taken before the read, so being preempted cannot time us out. */
		if (waited > BUSY_TIMEOUT_NS)
			bus->err = -ETIMEDOUT;
		else if (waited > BUSY_SPIN_NS)
			gpiolcd_port_sleep(&bus->port, BUSY_NAP_NS);
		waited = ktime_get_ns() - start;
	}

	return status;
}

/* Do not send a shift instruction with this: a shift takes longer than %T_EXECUTE. */
void ks0072_bus_write(struct ks0072_bus *bus, enum ks0072_register reg, u8 byte)
{
	bool slow = reg == KS0072_INSTRUCTION && byte <= LAST_SLOW_INSTRUCTION;

	if (ks0072_can_read(bus))
		ks0072_bus_await(bus);

	if (bus->port.width == 4)
		ks0072_strobe(bus, reg, byte >> 4);
	ks0072_strobe(bus, reg, byte & GENMASK(bus->port.width - 1, 0));

	if (!ks0072_can_read(bus))
		bus->ready = bus->fell + (slow ? T_HOME : T_EXECUTE);
}

/* The byte at the address counter. Needs R/W. */
u8 ks0072_bus_read(struct ks0072_bus *bus)
{
	ks0072_bus_await(bus);

	return ks0072_read_register(bus, KS0072_DATA);
}

/* Send the top bits of a Function Set in one strobe, without asking the busy flag. */
static void ks0072_sync_strobe(struct ks0072_bus *bus, u8 function, u32 wait_ns)
{
	ks0072_strobe(bus, KS0072_INSTRUCTION, function >> (8 - bus->port.width));
	bus->ready = bus->fell + wait_ns;
}

/**
 * ks0072_bus_resync - get in step with a controller in any state
 * @bus: the bus
 * @function: the Function Set instruction to end with, without the bit for the bus width
 * @cold: the controller may have only just been powered up or reset
 *
 * Three requests for 8 bits work even from the middle of a 4-bit transfer.
 */
void ks0072_bus_resync(struct ks0072_bus *bus, u8 function, bool cold)
{
	gpiolcd_port_forget(&bus->port);
	bus->rs_level = -1;
	bus->rw_level = -1;
	bus->ready = gpiolcd_port_now(&bus->port) + (cold ? T_POWER_UP : 2 * T_EXECUTE);

	ks0072_sync_strobe(bus, function | FUNCTION_8_BIT, cold ? T_FIRST_SYNC : T_EXECUTE);
	ks0072_sync_strobe(bus, function | FUNCTION_8_BIT, cold ? T_SECOND_SYNC : T_EXECUTE);
	ks0072_sync_strobe(bus, function | FUNCTION_8_BIT, T_EXECUTE);

	if (bus->port.width == 4)
		ks0072_sync_strobe(bus, function, T_EXECUTE);
	else
		function |= FUNCTION_8_BIT;
	ks0072_bus_write(bus, KS0072_INSTRUCTION, function);
}
