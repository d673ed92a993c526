// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing how far a picture has moved up or down. Pure. A wrong guess costs
 * nothing but time, since the planner compares the bytes themselves.
 */

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "motion.h"

#define FILTER_BITS	12

struct row {
	u32 hash;
	u32 ink;	/* bytes that differ from the one before */
};

/**
 * struct motion - two frames, in brief
 * @config: the panel
 * @old: the rows of one
 * @new: those of the next
 * @filter: a bit for the top of each hash in @old
 * @candidate: by shift plus %T6963C_MAX_ROWS: it would explain a changed row
 * @rows: room for @old and @new
 */
struct motion {
	const struct t6963c_config *config;
	struct row *old, *new;
	u8 filter[(1 << FILTER_BITS) / 8];
	bool candidate[2 * T6963C_MAX_ROWS];
	struct row rows[];
};

size_t t6963c_motion_scratch_size(const struct t6963c_config *config)
{
	return sizeof(struct motion) + 2 * config->height * sizeof(struct row);
}

static void summarise(struct row *rows, const struct t6963c_config *config, const u8 *bytes)
{
	u32 columns = t6963c_columns(config);
	u32 x, y;

	for (y = 0; y < config->height; y++) {
		u32 hash = 0, ink = 1;
		u8 last = *bytes;

		for (x = 0; x < columns; x++, last = *bytes++) {
			hash = (hash + *bytes) * 0x9e3779b1;
			ink += *bytes != last;
		}
		rows[y] = (struct row){ hash, ink };
	}
}

/* The filter spares a picture that has not moved the search through all pairs. */
static void find_candidates(struct motion *motion)
{
	int height = motion->config->height, rows = t6963c_rows(motion->config);
	int from, y;

	for (y = 0; y < height; y++) {
		u32 top = motion->old[y].hash >> (32 - FILTER_BITS);

		motion->filter[top / 8] |= 1 << top % 8;
	}

	for (y = 0; y < height; y++) {
		u32 hash = motion->new[y].hash, top = hash >> (32 - FILTER_BITS);
		int first = y < rows ? 0 : rows;

		if (hash == motion->old[y].hash || !(motion->filter[top / 8] >> top % 8 & 1))
			continue;
		for (from = first; from < first + rows; from++)
			if (motion->old[from].hash == hash)
				motion->candidate[T6963C_MAX_ROWS + from - y] = true;
	}
}

/* Roughly the bytes left to send after a move, or at least @limit. */
static u32 estimate(const struct motion *motion, int shift, u32 limit)
{
	const struct t6963c_config *config = motion->config;
	u32 bytes = abs(shift) * t6963c_columns(config) * config->banks;
	int rows = t6963c_rows(config);
	int top, y;

	for (top = 0; top < config->height; top += rows) {
		for (y = max(0, -shift); y < min(rows, rows - shift) && bytes < limit; y++) {
			const struct row *old = &motion->old[top + y + shift];
			const struct row *new = &motion->new[top + y];

			if (new->hash != old->hash)
				bytes += max(new->ink, old->ink);
		}
	}

	return bytes;
}

/**
 * t6963c_find_motion - find the most promising move of the graphic home
 * @config: the panel
 * @shown: the last frame, as it is in RAM
 * @wanted: the next one
 * @scratch: t6963c_motion_scratch_size() bytes
 *
 * Return: rows by which the picture seems to have moved up; negative for down.
 */
int t6963c_find_motion(const struct t6963c_config *config, const u8 *shown, const u8 *wanted,
		       void *scratch)
{
	struct motion *motion = memset(scratch, 0, sizeof(*motion));
	u32 least = U32_MAX;
	int shift, best = 0;

	motion->config = config;
	motion->old = motion->rows;
	motion->new = motion->rows + config->height;
	summarise(motion->old, config, shown);
	summarise(motion->new, config, wanted);
	find_candidates(motion);

	/* 1, -1, 2, -2 and so on: a near match cuts the far ones short. */
	for (shift = 1; shift < (int)t6963c_rows(config); shift = (shift < 0) - shift) {
		u32 bytes = motion->candidate[T6963C_MAX_ROWS + shift] ?
			    estimate(motion, shift, least) : U32_MAX;

		if (bytes < least) {
			least = bytes;
			best = shift;
		}
	}

	return best;
}
