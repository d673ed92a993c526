/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The pictures of a screen. Only children touch their files, so that a slow picture or a dead
 * disk holds nothing up.
 */
#ifndef T6963CTL_PICTURES_H
#define T6963CTL_PICTURES_H

#include "job.h"

/* @redraw becomes due whenever a child has finished. */
void pictures_init(const struct panel *panel, struct watcher *redraw);
/* The last that is known of the file, or NULL. A new @round has the file checked again. */
const struct image *pictures_get(const char *path, struct size size, unsigned long round);
bool pictures_are_loading(void);
/* Why the first picture that has failed since the last call did so, for g_free(); or NULL. */
char *pictures_take_failure(void);

#endif
