/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finding a misplaced wire with the user's meter.
 */
#ifndef T6963CTL_FINDER_H
#define T6963CTL_FINDER_H

#include "../wiring/wiring.h"

enum pin_state {
	PIN_RIGHT,		/* or not measured */
	PIN_UNTRACED,		/* it rests as it should, and has followed no line so far */
	PIN_OPEN,		/* it follows no line */
	PIN_MOVED,		/* it follows the line of @other */
	PIN_JOINED,		/* to @other, if that is known */
	PIN_UNSAFE,		/* CE on ground, where a pattern might start a read */
};

struct finding {
	const struct wire *wire, *other;
	enum pin_state state;
	uint32_t tried;		/* the lines that have been tried on this pin */
};

/* A line is a wire's GPIO. A set of lines has a bit for each GPIO. */
struct finder {
	const struct wiring *wiring;
	/* The volts on the module's pin, while the @flipped lines have left their rest. */
	double (*measure)(const struct wiring *wiring, const struct wire *wire, uint32_t flipped);
	struct finding pins[MAX_CONNECTOR_PINS + 1];	/* as the wires, and then an empty one */
	uint32_t traced;	/* the lines whose pin is known */
	uint32_t harmless;	/* the traced lines that can safely be flipped together */
	int missed_axis;	/* axis_of() the last wrong guess, which is not favoured again */
};

/* finder.c: the reasoning. The level at rest is that on the module's pin. */
bool finder_rests_high(const struct wiring *wiring, const struct wire *wire);
void finder_run(struct finder *finder);
/* If wires have only changed places, adapts @overlay to them and returns true. */
bool finder_correct(const struct finder *finder, struct overlay *overlay);

/*
 * meter.c: the dialogue. Returns whether @overlay has been corrected. Otherwise the user has been
 * told which wire to move, or has the list of all.
 */
bool find_wire(const char *device, struct overlay *overlay);

#endif
