/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where text goes: to a T6963C panel, to a KS0072, or to a file.
 */
#ifndef T6963CTL_DISPLAY_H
#define T6963CTL_DISPLAY_H

#include <poll.h>

#include "../formats/save.h"
#include "../device/ks0072.h"

#define FOREVER		INT64_MAX
#define MAX_WAITED	3

struct display {
	enum { DISPLAY_PANEL, DISPLAY_KS0072, DISPLAY_FILE } kind;
	struct panel panel;		/* of a file, only the size and the two colours */
	struct ks0072 ks0072;
	const char *path;
	enum format format;

	/* From display_hold() on */
	struct handover *handover;
	int signals;
	int ending;			/* the signal that has asked for the end, or 0 */
};

/* For a panel or a file. Ink becomes driven dots, and a picture stays as it looks. */
void display_colour_ink(const struct display *display, struct image *image, bool invert);
void display_write(const struct display *display, const struct image *image);
unsigned int display_cell_width(const struct display *display);

/* For a verb that goes on: take the panel from the console, until display_release(). */
void display_hold(struct display *display);
/*
 * Waits for one of @fds, or until @deadline in monotonic microseconds, and keeps a marquee
 * running. Returns false for the deadline, and once display->ending is set.
 */
bool display_wait(struct display *display, struct pollfd *fds, int count, int64_t deadline);
/* Dies of display->ending, if that is set. */
void display_release(struct display *display);

#endif
