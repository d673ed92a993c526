/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel that the driver has taken.
 */
#ifndef T6963CTL_PANEL_H
#define T6963CTL_PANEL_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

#include "image.h"

#define PANEL_DRIVER	"/sys/bus/platform/drivers/t6963c"

struct panel {
	char name[NAME_MAX + 1];	/* of the platform device */
	char fb[16];			/* such as "fb1" */
	unsigned int width, height;	/* of the picture, which rotation may have swapped */
	uint8_t driven, clear;		/* how such a dot looks: BLACK or WHITE */
};

/* A returned string is valid until the next call of any of these. */
const char *sysfs_read(const char *folder, const char *name, const char *attribute);
const char *panel_text(const struct panel *panel, const char *attribute);
unsigned int panel_number(const struct panel *panel, const char *attribute);
bool panel_failed(const struct panel *panel);
FILE *panel_open_text(const struct panel *panel);

size_t panel_find(const char *device, struct panel **panels);

/* Pictures of the panel's size, in black and white. */
void framebuffer_write(const struct panel *panel, const struct image *image);
struct image *framebuffer_read(const struct panel *panel);

void pattern_show(const struct panel *panel);

void status_print(const struct panel *panel);
void status_explain_absence(FILE *out);

#endif
