/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Putting screens on an output: pages in turn, pictures, and the light.
 */
#ifndef T6963CTL_PRESENTER_H
#define T6963CTL_PRESENTER_H

#include "../screen/screen.h"
#include "job.h"

/* Too large for the stack */
struct presenter {
	struct output output;		/* first, so that a pointer to it is one to this */
	struct layout layout;
	int light, wanted_light;
	bool lacks_picture;

	struct {
		char *key;		/* its path, its size on the glass, and its time */
		struct image *dots;
	} pictures[8];
	unsigned int next_picture;
};

void presenter_init(struct presenter *presenter, const struct output *output);
void presenter_set(struct presenter *presenter, const struct screen *screen);
bool presenter_check(struct presenter *presenter);
void presenter_show(struct presenter *presenter);
void presenter_finish(struct presenter *presenter);

#endif
