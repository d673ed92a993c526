// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing how far a picture has moved up or down. Pure. A wrong guess costs
 * nothing but time, since the planner compares the bytes themselves.
 */

#include <linux/bits.h>
#include <linux/hash.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "motion.h"
#include "words.h"

size_t t6963c_motion_size(const struct t6963c_config *config)
{
	return sizeof(struct t6963c_motion) +
	       2 * config->height * sizeof(struct t6963c_row_summary);
}

static void t6963c_summarise(struct t6963c_row_summary *rows, const struct t6963c_config *config,
			     const u8 *bytes)
{
	int x, y, columns = t6963c_columns(config);

	for (y = 0; y < config->height; y++, bytes += columns) {
		unsigned long hash = bytes[0], edges = 1;

		for (x = 1; x + T6963C_WORD <= columns; x += T6963C_WORD) {
			unsigned long word = t6963c_word_at(bytes + x);

			hash = hash_long(hash, 32) + word;
			edges += t6963c_nonzero_bytes(word ^ t6963c_word_at(bytes + x - 1));
		}
		for (; x < columns; x++) {
			hash = hash * 257 + bytes[x];
			edges += bytes[x] != bytes[x - 1];
		}
		rows[y].hash = hash_long(hash, 32);
		rows[y].edges = t6963c_sum_bytes(edges);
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
