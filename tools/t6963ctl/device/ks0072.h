/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A KS0072 character module, and the line that it shows.
 */
#ifndef T6963CTL_KS0072_H
#define T6963CTL_KS0072_H

#include "../text/text.h"
#include "panel.h"

#define KS0072_DRIVER	"/sys/bus/platform/drivers/ks0072"

struct ks0072 {
	char name[NAME_MAX + 1];	/* of the platform device */
	char lcd[16];			/* such as "lcd0" */
	int columns;

	/* From ks0072_show() on */
	uint32_t *line;
	long length;
	long offset;			/* of a marquee */
	enum align align;
	int64_t next_step;		/* in monotonic microseconds; 0 if the line fits */
};

/* Returns how many are called @device, or are there at all for NULL. @lcd gets the first. */
size_t ks0072_find(const char *device, struct ks0072 *lcd);
/* A number from the device tree. */
unsigned int ks0072_cell(const char *name, const char *property, unsigned int usual);

/* These return when the glass has it, and otherwise end with the reason. */
void ks0072_show(struct ks0072 *lcd, const char *text, enum align align);
void ks0072_step(struct ks0072 *lcd);

#endif
