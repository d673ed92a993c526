/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_BUS_H
#define T6963C_BUS_H

#include "../../gpiolcd/port.h"
#include "../config.h"

/* WR falls this long before the controller is ready, so that the strobe hides in the wait. */
#define T6963C_WR_LEAD_NS	1000

/* The level of the C/D line. */
enum t6963c_cd {
	T6963C_DATA,
	T6963C_CONTROL,		/* a command, or the status */
};

/**
 * struct t6963c_bus - the controller's pins
 * @port: D0 to D7
 * @wr: write strobe
 * @rd: read strobe, or NULL
 * @ce: chip enable, or NULL
 * @cd: command or data
 * @reset: reset, or NULL
 * @fs: font select, or NULL
 * @cable_ns: how late an edge may arrive at the other end of the cable
 * @call_lead_ns: three quarters of the shortest time that lowering WR has taken
 * @cd_level: what @cd is set to, or -1 if that is not known
 * @cd_valid: when @cd has been steady for long enough
 * @strobed: when the last strobe ended
 * @idle_at_ns: when the lines may change again
 */
struct t6963c_bus {
	struct gpiolcd_port port;
	struct gpio_desc *wr, *rd, *ce, *cd, *reset, *fs;
	u32 cable_ns;
	u64 call_lead_ns;
	int cd_level;
	u64 cd_valid;
	u64 strobed;
	u64 idle_at_ns;
};

/* pins.c */
int t6963c_bus_get(struct t6963c_bus *bus, struct device *dev, const struct t6963c_config *config);

/* bus.c */
void t6963c_bus_forget(struct t6963c_bus *bus);
void t6963c_bus_park(struct t6963c_bus *bus);
void t6963c_bus_unpark(struct t6963c_bus *bus, bool six_dots);
void t6963c_bus_idle(struct t6963c_bus *bus);
bool t6963c_bus_panic(struct t6963c_bus *bus, u64 busy_ns);
void t6963c_bus_reset(struct t6963c_bus *bus);
void t6963c_bus_write(struct t6963c_bus *bus, enum t6963c_cd cd, u8 byte, u64 ready);
u8 t6963c_bus_read(struct t6963c_bus *bus, enum t6963c_cd cd, u64 due);
u64 t6963c_bus_skip(struct t6963c_bus *bus);
u8 t6963c_bus_echo(struct t6963c_bus *bus, u8 byte);

#endif
