/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display's GPIOs, borrowed from its driver. A set of lines has a bit for each GPIO.
 */
#ifndef T6963CTL_LINES_H
#define T6963CTL_LINES_H

#include "../base/base.h"

#define FLIP_SECONDS	2

struct lines {
	const char *driver, *device;
	char chip[32];			/* such as "/dev/gpiochip0" */
	uint32_t all, resting_high;
};

/* Returns false unless the running display has this GPIO, on the same chip as the other lines. */
bool lines_add(struct lines *lines, int gpio, bool rests_high);
/* Unbinds the driver, and holds the lines at rest. A keeper binds the driver again at the end. */
bool lines_take(const struct lines *lines);
/* Flips these lines from their resting level until the next call, or FLIP_SECONDS at most. */
bool lines_flip(uint32_t flipped);
void lines_give_back(void);

#endif
