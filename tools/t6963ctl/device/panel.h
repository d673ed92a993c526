/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display that one of the two drivers has bound. A function that fails here calls fail().
 */
#ifndef T6963CTL_PANEL_H
#define T6963CTL_PANEL_H

#include "../image/image.h"

#define DEVICES		"/sys/bus/platform/devices"
#define PANEL_DRIVER	"/sys/bus/platform/drivers/t6963c"
#define LIVE_TREE	"/sys/firmware/devicetree/base"

#define NO_LIGHT	(-1)

struct panel {
	char name[NAME_MAX + 1];	/* of the platform device */
	char node[16];			/* such as "/dev/fb1", or a KS0072's "/dev/lcd0" */
	bool is_character;		/* a KS0072, whose size is in characters */
	unsigned int width, height;	/* of the picture, which rotation may have swapped */
	uint8_t driven, clear;		/* how such a dot looks: BLACK or WHITE */
	int fd;				/* of the node, or -1 */
};

/* Which of the driver's front ends has the glass. */
struct owner {
	char kind[16];			/* console, framebuffer, text or drm */
	int pid;			/* of the DRM program ... */
	char program[32];		/* ... and its name */
	bool blanked;
};

/* A pin of the panel's that another enabled device has too. */
struct shared_pin {
	unsigned int gpio;
	const char *line;		/* the panel's property, such as "data-gpios" */
	const char *device;		/* the other's path in the device tree */
};

/* A line of a display, as the live device tree has it. */
struct panel_pin {
	char line[16];			/* as the overlay's parameter is called */
	unsigned int gpio;
	const char *chip;		/* its path in the tree, or NULL for the Pi's own */
};

/* sysfs.c. A returned string is valid until the next call of any of these. */
const char *sysfs_read(const char *folder, const char *name, const char *attribute);
bool sysfs_write(const char *folder, const char *name, const char *attribute, const char *value);
const char *panel_text(const struct panel *panel, const char *attribute);
unsigned int panel_number(const struct panel *panel, const char *attribute);
unsigned int panel_tree_number(const struct panel *panel, const char *property, unsigned int usual);
bool panel_failed(const struct panel *panel);
struct owner panel_owner(const struct panel *panel);
bool panel_shows(const struct panel *panel, const char *kind);
char *panel_child(const struct panel *panel, const char *pattern);
GArray *panel_find(const char *device, bool is_character);

/* node.c */
int panel_open_child(const struct panel *panel, const char *pattern, int flags);
bool panel_open(struct panel *panel);
bool panel_has_gone(const struct panel *panel);
bool panel_check_result(const struct panel *panel, int result);
bool panel_check_visible(const struct panel *panel);
bool panel_print(const struct panel *panel, int fd, const char *text);
int panel_open_text(const struct panel *panel);

/* light.c. The level is in percent. */
int panel_light(const struct panel *panel);
bool panel_can_dim(const struct panel *panel);
bool panel_set_light(const struct panel *panel, int level);
int panel_watch_light(const struct panel *panel);
bool panel_set_blank(const struct panel *panel, bool blank);
bool panel_wake(const struct panel *panel);

/* absence.c */
char *panel_explain_absence(void);
char *panel_explain_absence_with(const char *advice);
/* The name of a driver that dimming needs and this kernel lacks, or NULL. */
const char *missing_dimming_driver(void);

/* pins.c. These return their count; free() @pins. */
size_t pins_of_display(const char *device, struct panel_pin **pins);
size_t pins_find_shared(const struct panel *panel, struct shared_pin **pins);
/* The path of a device other than our overlays' that has this GPIO of the Pi's, or NULL. */
const char *pins_user(unsigned int gpio);
bool pins_reach_beyond_header(void);
/* "bcm2711" or "bcm2712"; NULL on any other machine. */
const char *pins_soc(void);

/* framebuffer.c. Pictures are of the panel's size, in black and white. */
bool framebuffer_write(const struct panel *panel, const struct image *image);
struct image *framebuffer_read(const struct panel *panel);
unsigned int framebuffer_depth(const struct panel *panel);
bool framebuffer_set_depth(const struct panel *panel, unsigned int depth);
bool framebuffer_wait(const struct panel *panel);

/* drm.c: a picture in front of the framebuffer */
struct cover {
	int fd;
	uint32_t buffer, pitch;
	uint8_t *pixels;		/* NULL while there is none */
	size_t size;
};

bool cover_show(struct cover *cover, const struct panel *panel, const struct image *image);
void cover_remove(struct cover *cover);

#endif
