/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Putting screens on an output: pages in turn, pictures, and the light.
 */
#ifndef T6963CTL_PRESENTER_H
#define T6963CTL_PRESENTER_H

#include "../screen/screen.h"
#include "source.h"

/* Too large for the stack */
struct presenter {
	struct layout layout;		/* first, so that a pointer to it is one to this */
	struct output *output;
	struct watcher turn;		/* for the next page, or the next step of a row */
	unsigned long screens;		/* so far */
	char *error;			/* shown in place of the pages, or NULL */
	int64_t held_until;		/* while a page waits for its pictures; or else 0 */
};

void presenter_init(struct presenter *presenter, struct output *output);
void presenter_set(struct presenter *presenter, const struct screen *screen);
void presenter_set_error(struct presenter *presenter, const char *words);
void presenter_turn_page(struct presenter *presenter, int direction);
void presenter_show(struct presenter *presenter);
/* These three wait for pictures, so no watcher may call them. */
void presenter_show_whole(struct presenter *presenter);
bool presenter_check(struct presenter *presenter);
void presenter_finish(struct presenter *presenter);

#endif
