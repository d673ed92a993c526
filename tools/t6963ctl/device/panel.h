/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel that the driver has taken.
 */
#ifndef T6963CTL_PANEL_H
#define T6963CTL_PANEL_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

#include "../image/image.h"

#define PANEL_DRIVER	"/sys/bus/platform/drivers/t6963c"

struct panel {
	char name[NAME_MAX + 1];	/* of the platform device */
	char fb[16];			/* such as "fb1" */
	unsigned int width, height;	/* of the picture, which rotation may have swapped */
	uint8_t driven, clear;		/* how such a dot looks: BLACK or WHITE */
};

/* Who has the glass. */
struct owner {
	char kind[16];			/* console, framebuffer, text or drm */
	int pid;			/* of the DRM program ... */
	char program[32];		/* ... and its name */
	bool blanked;
};

/* A pin of the panel's that another enabled device has too. */
struct shared_pin {
	unsigned int gpio;
	char line[64];			/* the panel's property, such as "data-gpios" */
	char device[256];		/* the other's path in the device tree */
};

/* A line of a display, as the live device tree has it. */
struct panel_pin {
	char line[16];			/* as the overlay's parameter is called */
	unsigned int gpio;
	const char *chip;		/* its path in the tree, or NULL for the Pi's own */
};

/* sysfs.c. A returned string is valid until the next call of any of these. */
const char *sysfs_read(const char *folder, const char *name, const char *attribute);
bool sysfs_is_node(const char *class, const char *node, const char *device);
const char *panel_text(const struct panel *panel, const char *attribute);
unsigned int panel_number(const struct panel *panel, const char *attribute);
bool panel_failed(const struct panel *panel);
struct owner panel_owner(const struct panel *panel);
FILE *panel_open_text(const struct panel *panel);

size_t panel_find(const char *device, struct panel **panels);

/* absence.c */
void panel_explain_absence(FILE *out);
bool kernel_lacks_pwm_gpio(void);

/* pins.c. These return their count; free() @pins. */
size_t pins_of_display(const char *device, struct panel_pin **pins);
size_t pins_find_shared(const struct panel *panel, struct shared_pin **pins);
/* The path of a device other than our overlays' that has this GPIO of the Pi's, or NULL. */
const char *pins_user(unsigned int gpio);
bool pins_reach_beyond_header(void);

/* framebuffer.c */
int framebuffer_open(const struct panel *panel, int flags);
void framebuffer_wake(const struct panel *panel);
void framebuffer_require_visible(const struct panel *panel);
void framebuffer_warn_of_console(const struct panel *panel);

/* Pictures of the panel's size, in black and white. */
void framebuffer_write(const struct panel *panel, const struct image *image);
struct image *framebuffer_read(const struct panel *panel);

#endif
