/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One of the two overlays, with the parameters that it has been given.
 */
#ifndef T6963CTL_OVERLAY_H
#define T6963CTL_OVERLAY_H

#include "../base/base.h"

#define NO_GPIO		(-1)
#define MAX_PARAMETERS	64
#define VALUE_SIZE	12

enum parameter_kind {
	PARAMETER_MODULE,	/* a flag, of which one at most may be on */
	PARAMETER_LINE,		/* a GPIO */
	PARAMETER_OPTIONAL_LINE,	/* a GPIO, on or off */
	PARAMETER_FLAG,
	PARAMETER_NUMBER,
	PARAMETER_WORD,
};

struct parameter {
	const char *name;
	enum parameter_kind kind;
	unsigned int usual;		/* the default GPIO or number */
	bool unwired;			/* a line that is off unless asked for */
	unsigned int least, most;
	const char *choices;		/* if set, the only values, such as "6|8" */
	const char *property;		/* of a line, in the device tree ... */
	unsigned int index;		/* ... and its place there */
};

/* What the user has said of the chip. An RA6963 needs buffers, and so does one that is unknown. */
enum buffers { BUFFERS_UNSAID, BUFFERS_NEEDLESS, BUFFERS_WANTED };

struct overlay {
	const char *name;			/* "t6963c" or "ks0072" */
	const struct parameter *parameters;	/* ends with an empty one */
	/* By parameter: "" if it was not given, or else "on", "off" or the value. */
	char values[MAX_PARAMETERS][VALUE_SIZE];
	enum buffers buffers;			/* kept in a comment in config.txt */
};

/* parameters.c. Returns false unless @name is one of the two overlays. */
bool overlay_init(struct overlay *overlay, const char *name);
const struct parameter *overlay_parameter(const struct overlay *overlay, const char *name);

/* overlay.c. A parameter that this overlay lacks counts as not given. */
const char *overlay_value(const struct overlay *overlay, const char *name);
bool overlay_flag(const struct overlay *overlay, const char *name);
bool overlay_inverts(const struct overlay *overlay, const char *line);
unsigned int overlay_number(const struct overlay *overlay, const char *name);
/* For a line, such as "d0". NO_GPIO if it is not wired. */
int overlay_gpio(const struct overlay *overlay, const char *name);
/* The parameter that names the module, or NULL. */
const char *overlay_module(const struct overlay *overlay);
bool overlay_is_character(const struct overlay *overlay);
/* The name of the platform device that this overlay makes, for g_free(). */
char *overlay_device(const struct overlay *overlay);

/* @value must be valid; "" takes the parameter away. Naming a module takes away the last one. */
void overlay_put(struct overlay *overlay, const char *name, const char *value);
void overlay_put_number(struct overlay *overlay, const char *name, unsigned int number);
/* Drops the size and what was found out about the previous module. @module may be NULL. */
void overlay_change_module(struct overlay *overlay, const char *module);

/* header.c. With no counterpart, header_pin_of() returns 0 and header_gpio_at() NO_GPIO. */
#define HEADER_PINS	40
#define HEADER_GPIOS	28
#define MAX_GPIOS	64	/* more than a Compute Module has */
#define LAST_PULLED_UP	8	/* GPIOs up to this are pulled up at power-on, the others down */
#define PIN(gpio)		(1ULL << (gpio))
#define PINS(first, last)	(PIN((last) + 1) - PIN(first))
int header_pin_of(int gpio);
int header_gpio_at(int pin);

#endif
