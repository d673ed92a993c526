/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From the lines of a source to the presenter.
 */
#ifndef T6963CTL_FEED_H
#define T6963CTL_FEED_H

#include "presenter.h"

/* Until the loop ends. */
void feed_from_job(struct presenter *presenter, struct source *source);
/* Until the input ends, and then while pages take turns. Fails if the input is refused. */
bool feed_from_input(struct presenter *presenter, struct source *source);

#endif
