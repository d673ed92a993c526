/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_MOTION_H
#define T6963C_MOTION_H

#include "config.h"

size_t t6963c_motion_scratch_size(const struct t6963c_config *config);
int t6963c_find_motion(const struct t6963c_config *config, const u8 *shown, const u8 *wanted,
		       void *scratch);

#endif
