/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wrong wirings that setup has to name, for the host and for a guest. Each line of the
 * simulated board is the GPIO of the same number.
 */
#ifndef SELFTESTS_MISWIRING_H
#define SELFTESTS_MISWIRING_H

#include "../../../sim/chip.h"

#define MOST_READINGS	30
#define MAX_MISWIRINGS	128

#define KS0072_LINES	(0xf0 | SIM_PIN(SIM_E) | SIM_PIN(SIM_RS))
#define T6963C_LINES	(SIM_DATA | SIM_PIN(SIM_WR) | SIM_PIN(SIM_CD) | SIM_PIN(SIM_CE) | \
			 SIM_PIN(SIM_RESET))

/* A pin without a wire reads 0 V, unless the module has a pull-up. */
enum { OPEN_LOW = -1, OPEN_HIGH = -2 };

struct miswiring {
	int sources[SIM_LINES];		/* for each pin, the line that it is on */
};

struct line_names {
	const char *simulator, *parameter, *signal;
};

extern const struct line_names line_names[SIM_LINES];

struct miswiring miswiring_none(void);
struct miswiring miswiring_swap(int a, int b);
struct miswiring miswiring_open(int pin, int how);
/* Of the data lines among @lines. After a slip of @by, the last pin is @end. */
struct miswiring miswiring_reversed(u32 lines);
struct miswiring miswiring_slipped(u32 lines, int by, int end);
/* Every swap and open wire, reversed data lines, and those off by one. Returns how many. */
int miswirings_of(u32 lines, struct miswiring all[MAX_MISWIRINGS]);

/* As the simulator takes it. Valid until the next call. */
const char *miswiring_fault(const struct miswiring *miswiring);
/* Whether @words name each wrong wire, and no other. */
bool miswiring_is_named(const struct miswiring *miswiring, const char *words);
bool miswiring_has_open_pin(const struct miswiring *miswiring);

#endif
