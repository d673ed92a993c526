/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KS0072_BUS_H
#define KS0072_BUS_H

#include "../gpiolcd/port.h"

/* The level of the RS line. */
enum ks0072_register {
	KS0072_INSTRUCTION,	/* or the busy flag and address */
	KS0072_DATA,
};

/**
 * struct ks0072_bus - the controller's pins
 * @port: DB0 to DB7, or DB4 to DB7
 * @enable: the strobe, E
 * @rs: register select
 * @rw: high to read, or NULL
 * @reset: reset, or NULL
 * @rs_level: what @rs is set to, or -1 if that is not known
 * @rw_level: the same for @rw
 * @selected: when @rs and @rw have been steady for long enough
 * @fell: when the last strobe ended
 * @ready: when the controller has finished, going by the clock
 * @err: -ETIMEDOUT if the controller stayed busy
 *
 * After an error every function here does nothing, until ks0072_bus_reset().
 */
struct ks0072_bus {
	struct gpiolcd_port port;
	struct gpio_desc *enable, *rs, *rw, *reset;
	int rs_level, rw_level;
	u64 selected;
	u64 fell;
	u64 ready;
	int err;
};

/* A panic never reads, since a read turns the bus and may time out. */
static inline bool ks0072_can_read(const struct ks0072_bus *bus)
{
	return bus->rw && !bus->port.panicking;
}

static inline int ks0072_bus_error(const struct ks0072_bus *bus)
{
	return bus->port.err ?: bus->err;
}

bool ks0072_bus_panic(struct ks0072_bus *bus);
void ks0072_bus_reset(struct ks0072_bus *bus);
void ks0072_bus_resync(struct ks0072_bus *bus, u8 function, bool cold);
void ks0072_bus_write(struct ks0072_bus *bus, enum ks0072_register reg, u8 byte);
u8 ks0072_bus_read(struct ks0072_bus *bus);
u8 ks0072_bus_await(struct ks0072_bus *bus);

#endif
