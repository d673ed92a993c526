/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What keys do to a screen, and the light that goes out without them.
 */
#ifndef T6963CTL_CONTROLS_H
#define T6963CTL_CONTROLS_H

#include "presenter.h"

/* @keys is as for keys_begin(), or NULL. @idle_time is 0 for a light that stays on. */
bool controls_begin(struct presenter *presenter, struct source *source, char **keys,
		    int64_t idle_time);

#endif
