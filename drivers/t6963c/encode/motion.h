/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_MOTION_H
#define T6963C_MOTION_H

#include "../config.h"

#define T6963C_MOTION_FILTER_BITS	12

/**
 * struct t6963c_row_summary - a row of a frame, in brief
 * @hash: of its bytes
 * @edges: how many of them differ from the one before
 */
struct t6963c_row_summary {
	u32 hash;
	u32 edges;
};

/**
 * struct t6963c_motion - working memory of the search
 * @filter: a bit for the top of each hash of the old frame
 * @candidate: by shift plus %T6963C_MAX_ROWS: it would explain a changed row
 * @rows: those of the old frame, then those of the new one
 */
struct t6963c_motion {
	u8 filter[(1 << T6963C_MOTION_FILTER_BITS) / 8];
	bool candidate[2 * T6963C_MAX_ROWS];
	struct t6963c_row_summary rows[];
};

size_t t6963c_motion_size(const struct t6963c_config *config);
int t6963c_find_motion(struct t6963c_motion *motion, const struct t6963c_config *config,
		       const u8 *shown, const u8 *wanted);

#endif
