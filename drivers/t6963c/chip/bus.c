// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read and write cycles: pins and nanoseconds. Each wait runs from the edge
 * that it protects, so time spent on anything else counts towards it.
 */

#include <linux/minmax.h>

#include "bus.h"

/* The datasheet's switching characteristics, in nanoseconds. */
#define T_CDS		100	/* C/D set-up */
#define T_WR		80	/* WR pulse; also covers tDS, the data set-up */
#define T_DH		40	/* data hold; also covers tCDH, the C/D hold */
#define T_ACC		150	/* access time; also covers tRD, the RD pulse */
#define T_OH		50	/* output hold; also covers tCDH */

/* Five clocks are enough for the chip, but modules put a capacitor on the pin. */
#define T_RESET		NSEC_PER_MSEC
#define T_RESET_RISE	(5 * NSEC_PER_MSEC)

/* WR falls some time after the GPIO call begins, so begin the call up to this much early. */
#define CALL_LEAD_NS	400

/* Have the next cycle, which must be a write, set even the lines that seem right. */
void t6963c_bus_forget(struct t6963c_bus *bus)
{
	gpiolcd_port_forget(&bus->port);
	bus->cd_level = -1;
	bus->call_lead_ns = CALL_LEAD_NS;
}

/* Forget any error, and make the strobes idle. */
void t6963c_bus_idle(struct t6963c_bus *bus)
{
	gpiolcd_port_reset(&bus->port);
	gpiolcd_port_set(&bus->port, bus->wr, false);
	gpiolcd_port_set(&bus->port, bus->rd, false);
}

/*
 * Take the bus over, even in the middle of a cycle. The controller may still be busy for
 * @busy_ns. Returns false if the lines must be left alone.
 */
bool t6963c_bus_panic(struct t6963c_bus *bus, u64 busy_ns)
{
	struct gpiolcd_port *port = &bus->port;

	if (!gpiolcd_port_panic(port))
		return false;

	gpiolcd_port_sleep(port, T_RESET);
	gpiolcd_port_set(port, bus->reset, false);
	gpiolcd_port_sleep(port, T_RESET_RISE + busy_ns);
	t6963c_bus_idle(bus);
	bus->idle_at_ns = gpiolcd_port_now(port) + T_OH + bus->cable_ns;

	return true;
}

/* Pulse RESET, if it is wired. */
void t6963c_bus_reset(struct t6963c_bus *bus)
{
	struct gpiolcd_port *port = &bus->port;

	t6963c_bus_idle(bus);
	if (!bus->reset)
		return;

	gpiolcd_wait_until(port, gpiolcd_port_set(port, bus->reset, true) + T_RESET);
	gpiolcd_wait_until(port, gpiolcd_port_set(port, bus->reset, false) + T_RESET_RISE);
}

/* Lower the lines once the supply is off: a high line would feed the module through its input. */
void t6963c_bus_park(struct t6963c_bus *bus)
{
	struct gpiolcd_port *port = &bus->port;

	/*
	 * The module's capacitors keep the chip running for a moment. The chip takes RD and CE
	 * low for a read cycle, and would drive against our data lines.
	 */
	if (bus->rd)
		gpiolcd_port_release(port);
	else
		gpiolcd_port_drive(port, 0);

	gpiolcd_port_set(port, bus->reset, true);
	gpiolcd_port_set(port, bus->cd, false);
	gpiolcd_port_set(port, bus->fs, false);
	gpiolcd_port_set(port, bus->wr, true);
	gpiolcd_port_set(port, bus->rd, true);
	gpiolcd_port_set(port, bus->ce, true);
}

/* Call this just before the supply comes on, so that the chip wakes with idle strobes. */
void t6963c_bus_unpark(struct t6963c_bus *bus, bool six_dots)
{
	struct gpiolcd_port *port = &bus->port;

	gpiolcd_port_set(port, bus->ce, false);
	gpiolcd_port_set(port, bus->rd, false);
	gpiolcd_port_set(port, bus->wr, false);
	gpiolcd_port_set(port, bus->fs, six_dots);
}

static void t6963c_begin_cycle(struct t6963c_bus *bus, enum t6963c_cd cd)
{
	gpiolcd_wait_until(&bus->port, bus->idle_at_ns);

	if (bus->cd_level != cd) {
		bus->cd_valid = gpiolcd_port_set(&bus->port, bus->cd, cd) + T_CDS;
		bus->cd_level = cd;
	}
}

static u32 t6963c_strobe_ns(const struct t6963c_bus *bus, u32 datasheet_ns)
{
	return max(datasheet_ns + GPIOLCD_CABLE_NS, bus->cable_ns);
}

/**
 * t6963c_bus_write - one write cycle
 * @bus: the bus
 * @cd: whether @byte is data or a command
 * @byte: the byte
 * @ready: the earliest time for WR to rise, which is when the controller latches @byte
 */
void t6963c_bus_write(struct t6963c_bus *bus, enum t6963c_cd cd, u8 byte, u64 ready)
{
	struct gpiolcd_port *port = &bus->port;
	u64 lead = T6963C_WR_LEAD_NS + bus->call_lead_ns;
	u64 called, fallen;

	t6963c_begin_cycle(bus, cd);
	gpiolcd_port_drive(port, byte);
	if (port->err)
		return;

	gpiolcd_wait_until(port, bus->cd_valid);
	gpiolcd_wait_until(port, ready - min(ready, lead));
	called = gpiolcd_port_now(port);
	fallen = gpiolcd_port_set(port, bus->wr, true);
	bus->call_lead_ns = min(bus->call_lead_ns, (gpiolcd_port_now(port) - called) * 3 / 4);

	gpiolcd_wait_until(port, max(fallen + t6963c_strobe_ns(bus, T_WR), ready));
	bus->strobed = gpiolcd_port_set(port, bus->wr, false);
	bus->idle_at_ns = bus->strobed + T_DH + bus->cable_ns;
}

/* One read cycle, sampled no sooner than @due. The result is void after a GPIO error. */
u8 t6963c_bus_read(struct t6963c_bus *bus, enum t6963c_cd cd, u64 due)
{
	struct gpiolcd_port *port = &bus->port;
	u64 access = T_ACC + bus->cable_ns;
	u8 byte;

	t6963c_begin_cycle(bus, cd);
	gpiolcd_port_release(port);
	if (port->err)
		return 0;

	gpiolcd_wait_until(port, max(bus->cd_valid, due - min(due, access)));
	gpiolcd_wait_until(port, gpiolcd_port_set(port, bus->rd, true) + access);
	byte = gpiolcd_port_sample(port);
	bus->idle_at_ns = gpiolcd_port_set(port, bus->rd, false) + T_OH + bus->cable_ns;

	return byte;
}

/* Strobe RD for a byte of data without sampling it; a read must precede. Returns when RD fell. */
u64 t6963c_bus_skip(struct t6963c_bus *bus)
{
	struct gpiolcd_port *port = &bus->port;
	u64 fallen;

	t6963c_begin_cycle(bus, T6963C_DATA);
	gpiolcd_wait_until(port, bus->cd_valid);
	fallen = gpiolcd_port_set(port, bus->rd, true);
	gpiolcd_wait_until(port, fallen + t6963c_strobe_ns(bus, T_ACC));
	bus->idle_at_ns = gpiolcd_port_set(port, bus->rd, false) + T_OH + bus->cable_ns;

	return fallen;
}

/* What the host's own pins read while they drive @byte. There is no strobe. */
u8 t6963c_bus_echo(struct t6963c_bus *bus, u8 byte)
{
	t6963c_begin_cycle(bus, T6963C_DATA);
	gpiolcd_port_drive(&bus->port, byte);

	/* Let a long cable charge. */
	gpiolcd_port_sleep(&bus->port, 10 * NSEC_PER_USEC);

	return gpiolcd_port_sample(&bus->port);
}
