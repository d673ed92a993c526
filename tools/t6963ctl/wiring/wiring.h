/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How to wire a module so that it suits an overlay.
 */
#ifndef T6963CTL_WIRING_H
#define T6963CTL_WIRING_H

#include "modules.h"

#define HEADER_PIN_5V		2
#define HEADER_PIN_GROUND	6

/* Where a pin of the module goes. */
enum wire_end {
	TO_NOTHING,
	TO_GPIO,
	TO_GROUND,		/* the Pi's */
	TO_5V,			/* the Pi's, through the switch if there is one */
	TO_VSS,			/* the module's own pin */
	TO_VDD,			/* likewise */
	TO_RESET_CIRCUIT,	/* a resistor and a capacitor */
	TO_WIPER,
	TO_POTENTIOMETER,	/* one of its ends; the other is on VDD */
	TO_BACKLIGHT,		/* depends on what is fitted */
};

struct wire {
	unsigned int pin;	/* on the connector, or 0 if unknown */
	enum lcd_signal signal;
	const char *name;
	enum wire_end to;
	const char *danger;	/* such as "NEVER THE PI", or NULL */
	/* With TO_GPIO: */
	int gpio;
	bool shifted, buffered, inverted;
};

/* What the user has said of the controller. */
enum chip {
	CHIP_NOT_ASKED,
	CHIP_T6963C,
	CHIP_RA6963,		/* or one that cannot be told */
};

struct wiring {
	const struct overlay *overlay;
	const struct module *module;	/* if NULL, signals have names and no pin numbers */
	enum chip chip;
	bool is_character, reads, switched, buffered;
	unsigned int buffers;		/* chips of BUFFER_LINES each */
	struct wire wires[MAX_CONNECTOR_PINS + 1];	/* in order, and then an empty one */
};

#define BUFFER_LINES	8
#define FIRST_BUFFER	">buffer A: "	/* on a sheet that has buffers */

/* wiring.c */
struct wiring wiring_of(const struct overlay *overlay, const struct module *module, enum chip chip);
const struct wire *wiring_find(const struct wiring *wiring, enum lcd_signal signal);
bool wiring_has(const struct wiring *wiring, const char *line);
bool wiring_inverts(const struct wiring *wiring, const char *line);
bool wiring_is_strobe(const char *name);
bool wiring_pin_suits(const struct overlay *overlay, const char *name, int gpio);

/* advice.c. These return lines of at most 72 columns, for g_free(). */
char *advice_parts(const struct wiring *wiring);
char *advice_warnings(const struct wiring *wiring);
char *advice_other_wires(const struct wiring *wiring);
/* All three, and each wire of the connector. */
char *advice_all(const struct wiring *wiring);
/* What to light, to turn and to measure when the glass is blank or solid. */
char *advice_blank_glass(const struct wiring *wiring);

/* sheet.c: one page with the picture and the advice, for g_free(). It is SVG, or HTML around it. */
char *sheet_draw(const struct wiring *wiring, bool as_html);

#endif
