/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How to wire a module so that it suits an overlay: its wires, and parts whose legs are on nets.
 *
 * A net is an interned string, which says where it is: "VDD" or "WR" for a pin of the module,
 * "header pin 29 (GPIO 5)" for one of the Pi, and "point 1" for a place between parts.
 */
#ifndef T6963CTL_WIRING_H
#define T6963CTL_WIRING_H

#include "modules.h"

#define VDD_VOLTS	5.1	/* a Pi's */
#define MAX_LEGS	24
#define MAX_PARTS	40

#define HEADER_PIN_3V3		1
#define HEADER_PIN_5V		2
#define HEADER_PIN_BACKLIGHT	4
/* Near the supply, the data lines and the end, so that no signal is far from a ground wire. */
#define HEADER_PINS_GROUND	{ 6, 20, 39 }

#define STROBES		WORDS("wr", "rd", "ce", "en")

#define NET_VSS		g_intern_static_string("VSS")
#define NET_VDD		g_intern_static_string("VDD")

/* A pin of the module, whose name is its net. */
struct wire {
	unsigned int pin;	/* on the connector, or 0 if unknown */
	enum lcd_signal signal;
	const char *name;
	const char *to;		/* the net that it is wired to, directly or through a part */
	const char *danger;	/* such as "NEVER THE PI", or NULL */
	int header_pin;		/* of @to, or 0 */
	int gpio;		/* of @to, or NO_GPIO */
	bool inverted;
};

struct leg {
	const char *name;	/* a number, a word, or "" if the legs are alike */
	const char *net;
};

struct part {
	const char *purpose;	/* "buffer A"; the same for neighbours that form one circuit */
	const char *type;	/* what to buy */
	struct leg legs[MAX_LEGS + 1];	/* and then an empty one */
};

struct wiring {
	const struct overlay *overlay;
	const struct module *module;	/* if NULL, signals have names and no pin numbers */
	bool is_character, reads, switched, buffered;
	unsigned int points, buffers;	/* how many have been named */
	/* Both arrays end with an empty entry. */
	struct wire wires[MAX_CONNECTOR_PINS + 1];
	struct part parts[MAX_PARTS + 1];
};

/* The purpose of the parts that carry the backlight's current, from plus to minus. */
#define BACKLIGHT_CIRCUIT	"backlight"

static inline bool wire_is_data(const struct wire *wire)
{
	return wire->signal >= LCD_D0 && wire->signal <= LCD_D7;
}

/* wiring.c */
struct wiring wiring_of(const struct overlay *overlay, const struct module *module);
/* For the module that @overlay names. */
struct wiring wiring_for(const struct overlay *overlay);
const struct wire *wiring_find(const struct wiring *wiring, enum lcd_signal signal);
/* The first part with a leg on @net, or NULL. */
const struct part *wiring_part_on(const struct wiring *wiring, const char *net);
/* The part between the two ends of @wire, or NULL. */
const struct part *wiring_part_in(const struct wiring *wiring, const struct wire *wire);
/* The name of the first leg on @net, or NULL. */
const char *part_leg_on(const struct part *part, const char *net);
bool wiring_has(const struct wiring *wiring, const char *line);
bool strobe_idles_high(const struct overlay *overlay, const char *strobe);
bool wiring_pin_suits(const struct overlay *overlay, const char *name, int gpio);
const char *interned(const char *format, ...) G_GNUC_PRINTF(1, 2);
const char *net_of_supply(int header_pin);
const char *net_of_gpio(int gpio);

/* parts.c: adds all that the wires call for. */
void parts_add_all(struct wiring *wiring);

/* advice.c. These return lines of at most 72 columns, for g_free(). */
char *advice_warnings(const struct wiring *wiring);
char *advice_parts(const struct wiring *wiring);
/* The warnings, the wire on each pin of the connector, and the parts. */
char *advice_all(const struct wiring *wiring);
/* What to light, to turn and to measure when the glass is blank or solid. */
char *advice_blank_glass(const struct wiring *wiring);

/* picture.c: draws the wires, the connector and the backlight, down to this line. */
#define PICTURE_WIDTH	960
#define PICTURE_HEIGHT	836
#define PICTURE_MARGIN	20
void picture_draw(const struct wiring *wiring, const char *title);

/* sheet.c: the picture and the advice, for g_free(). It is SVG, or HTML around it. */
char *sheet_draw(const struct wiring *wiring, bool as_html);

#endif
