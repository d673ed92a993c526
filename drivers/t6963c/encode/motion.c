// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing how far a picture has moved up or down. Pure. A wrong guess costs
 * nothing but time, since the planner compares the bytes themselves.
 */

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "motion.h"

size_t t6963c_motion_size(const struct t6963c_config *config)
{
	return sizeof(struct t6963c_motion) +
	       2 * config->height * sizeof(struct t6963c_row_summary);
}

static void t6963c_summarise(struct t6963c_row_summary *rows, const struct t6963c_config *config,
			     const u8 *bytes)
{
	u32 columns = t6963c_columns(config);
	u32 x, y;

	for (y = 0; y < config->height; y++, bytes += columns) {
		u32 hash = 0, edges = 1;
		u8 last = bytes[0];

		for (x = 0; x < columns; x++) {
			hash = (hash + bytes[x]) * 0x9e3779b1;
			edges += bytes[x] != last;
			last = bytes[x];
		}
		rows[y].hash = hash;
		rows[y].edges = edges;
	}
}

static u32 t6963c_filter_bit(u32 hash)
{
	return hash >> (32 - T6963C_MOTION_FILTER_BITS);
}

/* The filter spares a picture that has not moved the search through all pairs. */
static void t6963c_find_candidates(struct t6963c_motion *motion, const struct t6963c_config *config)
{
	const struct t6963c_row_summary *old = motion->rows, *new = old + config->height;
	int height = config->height, rows = t6963c_rows(config);
	int from, y;

	for (y = 0; y < height; y++) {
		u32 bit = t6963c_filter_bit(old[y].hash);

		motion->filter[bit / 8] |= BIT(bit % 8);
	}

	for (y = 0; y < height; y++) {
		u32 hash = new[y].hash, bit = t6963c_filter_bit(hash);
		int first = y < rows ? 0 : rows;

		if (hash == old[y].hash || !(motion->filter[bit / 8] & BIT(bit % 8)))
			continue;
		for (from = first; from < first + rows; from++)
			if (old[from].hash == hash)
				motion->candidate[T6963C_MAX_ROWS + from - y] = true;
	}
}

/* Roughly the bytes left to send after a move, or at least @limit. */
static u32 t6963c_estimate(const struct t6963c_motion *motion, const struct t6963c_config *config,
			   int shift, u32 limit)
{
	u32 bytes = abs(shift) * t6963c_columns(config) * config->banks;
	int rows = t6963c_rows(config);
	int top, y;

	for (top = 0; top < config->height; top += rows) {
		const struct t6963c_row_summary *old = motion->rows + top;
		const struct t6963c_row_summary *new = old + config->height;

		for (y = max(0, -shift); y < min(rows, rows - shift) && bytes < limit; y++)
			if (new[y].hash != old[y + shift].hash)
				bytes += max(new[y].edges, old[y + shift].edges);
	}

	return bytes;
}

/**
 * t6963c_find_motion - find the most promising move of the graphic home
 * @motion: t6963c_motion_size() bytes
 * @config: the panel
 * @shown: the last frame, as it is in RAM
 * @wanted: the next one
 *
 * Return: rows by which the picture seems to have moved up; negative for down.
 */
int t6963c_find_motion(struct t6963c_motion *motion, const struct t6963c_config *config,
		       const u8 *shown, const u8 *wanted)
{
	int distance, shift, best = 0;
	u32 bytes, least = U32_MAX;

	memset(motion, 0, sizeof(*motion));
	t6963c_summarise(motion->rows, config, shown);
	t6963c_summarise(motion->rows + config->height, config, wanted);
	t6963c_find_candidates(motion, config);

	/* Up and down, nearest first: a near match cuts the far ones short. */
	for (distance = 1; distance < t6963c_rows(config); distance++) {
		for (shift = distance; shift >= -distance; shift -= 2 * distance) {
			if (!motion->candidate[T6963C_MAX_ROWS + shift])
				continue;

			bytes = t6963c_estimate(motion, config, shift, least);
			if (bytes < least) {
				least = bytes;
				best = shift;
			}
		}
	}

	return best;
}
