// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing how far a picture has moved up or down. Pure. A wrong guess costs
 * nothing but time, since the planner compares the bytes themselves.
 */

#include <linux/limits.h>
#include <linux/minmax.h>

#include "motion.h"

static void take_prints(struct t6963c_row_print *print, const struct t6963c_config *config,
			const u8 *bytes)
{
	u32 columns = t6963c_columns(config);
	u32 x, y;

	for (y = 0; y < config->height; y++, bytes += columns) {
		u32 hash = bytes[0], ink = 1;

		for (x = 1; x < columns; x++) {
			hash = hash * 16777619 + bytes[x];
			ink += bytes[x] != bytes[x - 1];
		}
		print[y] = (struct t6963c_row_print){ hash, ink };
	}
}

/* Roughly the bytes left to send after a move, or at least @limit. */
static u32 estimate(const struct t6963c_motion *motion, const struct t6963c_config *config,
		    int shift, u32 limit)
{
	int rows = t6963c_rows(config);
	u32 bytes = abs(shift) * t6963c_columns(config) * config->banks;
	int top, y;

	for (top = 0; top < config->height; top += rows) {
		for (y = max(0, -shift); y < min(rows, rows - shift) && bytes < limit; y++) {
			const struct t6963c_row_print *new = &motion->wanted[top + y];
			const struct t6963c_row_print *old = &motion->shown[top + y + shift];

			if (new->hash != old->hash)
				bytes += max(new->ink, old->ink);
		}
	}

	return bytes;
}

/* Whether @shift explains any row that has changed. */
static bool explains_a_row(const struct t6963c_motion *motion,
			   const struct t6963c_config *config, int shift)
{
	int y;

	for (y = max(0, -shift); y < (int)config->height - max(0, shift); y++)
		if (motion->wanted[y].hash == motion->shown[y + shift].hash &&
		    motion->wanted[y].hash != motion->shown[y].hash)
			return true;

	return false;
}

/**
 * t6963c_find_motion - find the most promising move of the graphic home
 * @motion: scratch space
 * @config: the panel
 * @shown: the last frame, as it is in RAM
 * @wanted: the next one
 *
 * Return: rows by which the picture seems to have moved up; negative for down.
 */
int t6963c_find_motion(struct t6963c_motion *motion, const struct t6963c_config *config,
		       const u8 *shown, const u8 *wanted)
{
	u32 least = U32_MAX;
	int shift, best = 0;

	take_prints(motion->shown, config, shown);
	take_prints(motion->wanted, config, wanted);

	/* 1, -1, 2, -2 and so on: a near match cuts the far ones short. */
	for (shift = 1; shift < (int)t6963c_rows(config); shift = (shift < 0) - shift) {
		u32 bytes = estimate(motion, config, shift, least);

		if (bytes < least && explains_a_row(motion, config, shift)) {
			least = bytes;
			best = shift;
		}
	}

	return best;
}
