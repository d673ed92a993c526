/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Showing what a job has printed.
 */
#ifndef T6963CTL_VIEW_H
#define T6963CTL_VIEW_H

#include "../image/render.h"
#include "job.h"

struct view {
	struct display *display;
	struct lettering lettering;
	struct style style;
	struct size_hint size_hint;
};

/* As a picture or as text; or else what has gone wrong. */
void view_show(struct view *view, const struct job *job);

#endif
