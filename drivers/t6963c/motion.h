/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_MOTION_H
#define T6963C_MOTION_H

#include "config.h"

struct t6963c_row_print {
	u32 hash;
	u32 ink;	/* bytes that differ from the one before */
};

/* Scratch space for t6963c_find_motion(). */
struct t6963c_motion {
	struct t6963c_row_print shown[T6963C_MAX_BANKS * T6963C_MAX_ROWS];
	struct t6963c_row_print wanted[T6963C_MAX_BANKS * T6963C_MAX_ROWS];
};

int t6963c_find_motion(struct t6963c_motion *motion, const struct t6963c_config *config,
		       const u8 *shown, const u8 *wanted);

#endif
