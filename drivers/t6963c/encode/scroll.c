// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hardware scrolling: deciding where in RAM the next frame goes. Pure.
 *
 * A picture that has moved by whole rows is mostly in RAM already, at another
 * graphic home. When that home would leave the RAM, the frame is painted whole
 * at the other end. This is the only choice that can cost more than a plain
 * diff, and it is made only while the excess stays within one repaint.
 */

#include <linux/limits.h>
#include <linux/minmax.h>

#include "scroll.h"

static void t6963c_summarise(struct t6963c_row_summary *rows, const struct t6963c_config *config,
			     const u8 *bytes)
{
	int x, y, columns = t6963c_columns(config);

	for (y = 0; y < config->height; y++, bytes += columns) {
		u32 hash = bytes[0], edges = 1;

		for (x = 1; x < columns; x++) {
			hash = hash * 257 + bytes[x];
			edges += bytes[x] != bytes[x - 1];
		}
		rows[y] = (struct t6963c_row_summary){ .hash = hash, .edges = edges };
	}
}

/* Estimate the bytes to send after a move by @shift rows. Counting stops at @limit. */
static u32 t6963c_bytes_left(const struct t6963c_ram *ram, int shift, u32 limit)
{
	const struct t6963c_config *config = ram->config;
	const struct t6963c_row_summary *old = ram->rows, *new = old + config->height;
	u32 bytes = abs(shift) * t6963c_columns(config) * config->banks;
	int top, y, rows = t6963c_rows(config);
	int first = max(0, -shift), end = min(rows, rows - shift);

	for (top = 0; top < config->height; top += rows)
		for (y = top + first; y < top + end && bytes < limit; y++)
			if (new[y].hash != old[y + shift].hash)
				bytes += max(new[y].edges, old[y + shift].edges);

	return bytes;
}

/* Guess by how many rows the picture has moved up. The caller prices the guess. */
static int t6963c_guess_shift(struct t6963c_ram *ram, const u8 *before)
{
	const struct t6963c_config *config = ram->config;
	struct t6963c_row_summary *old = ram->rows, *new = old + config->height;
	int y, from, shift, best = 0, rows = t6963c_rows(config);
	bool tried[2 * T6963C_MAX_ROWS] = {};
	u32 bytes, least = U32_MAX;

	t6963c_summarise(old, config, before);
	t6963c_summarise(new, config, ram->picture);

	/* Try each shift that would explain a changed row, within its bank. */
	for (y = 0; y < config->height; y++) {
		int top = y < rows ? 0 : rows;

		if (new[y].hash == old[y].hash)
			continue;

		for (from = top; from < top + rows; from++) {
			shift = from - y;
			if (old[from].hash != new[y].hash || tried[T6963C_MAX_ROWS + shift])
				continue;

			tried[T6963C_MAX_ROWS + shift] = true;
			bytes = t6963c_bytes_left(ram, shift, least);
			if (bytes < least) {
				least = bytes;
				best = shift;
			}
		}
	}

	return best;
}

static int t6963c_cost_at(const struct t6963c_ram *ram, const u8 *before, int moved)
{
	u32 at, len = ram->areas[T6963C_GRAPHICS].len;
	int cost = moved ? ram->costs.home : 0;

	for (at = 0; at < ram->config->banks * len; at += len)
		cost += t6963c_diff_cost(&ram->costs, before + at, ram->picture + at, len, moved);

	return cost;
}

int t6963c_repaint_cost(const struct t6963c_ram *ram)
{
	const struct t6963c_costs *costs = &ram->costs;
	u32 len = ram->areas[T6963C_GRAPHICS].len;

	return ram->config->banks * (costs->address + costs->burst + len * costs->data);
}

static int t6963c_highest_home(const struct t6963c_ram *ram)
{
	return ram->graphics_end - ram->areas[T6963C_GRAPHICS].len;
}

/* Price the new picture with and without a scroll, given that the graphics hold @before. */
struct t6963c_move t6963c_find_move(struct t6963c_ram *ram, const u8 *before)
{
	int unscrolled = t6963c_cost_at(ram, before, 0), columns = t6963c_columns(ram->config);
	struct t6963c_move move = { .unscrolled_cost = unscrolled, .cost = unscrolled };
	int bytes, moves, scrolled;

	/* The least that a scroll sends is one row and the new home. */
	if (unscrolled <= ram->costs.home + columns * ram->costs.data)
		return move;

	bytes = columns * t6963c_guess_shift(ram, before);
	scrolled = bytes ? t6963c_cost_at(ram, before, bytes) : unscrolled;
	if (scrolled >= unscrolled)
		return move;

	moves = t6963c_highest_home(ram) / abs(bytes);
	move.bytes = bytes;
	move.saving = unscrolled - scrolled;
	move.cost = min(scrolled + (t6963c_repaint_cost(ram) - scrolled) / (moves + 1), unscrolled);

	return move;
}

static int t6963c_choose_home(struct t6963c_ram *ram, const struct t6963c_move *move)
{
	int last_home = t6963c_highest_home(ram), repaint = t6963c_repaint_cost(ram);
	int present = ram->areas[T6963C_GRAPHICS].home, home = present + move->bytes;
	int excess = repaint + ram->costs.home - move->unscrolled_cost;

	if (home >= 0 && home <= last_home) {
		ram->scroll_excess = max(ram->scroll_excess - move->saving, 0);
		return home;
	}

	/*
	 * The window would leave the RAM. Repaint at the other end if the scrolls that then
	 * fit save more than the repaint costs.
	 */
	if ((s64)move->saving * (last_home / abs(move->bytes)) <= excess ||
	    ram->scroll_excess + excess > repaint)
		return present;

	ram->scroll_excess += excess;

	return move->bytes > 0 ? 0 : last_home;
}

/* Move the graphic home, if that makes the picture cheaper to send. Returns whether it did. */
bool t6963c_scroll(struct t6963c_ram *ram, const struct t6963c_move *move)
{
	struct t6963c_area *area = &ram->areas[T6963C_GRAPHICS];

	if (area->moved)
		return false;

	area->moved = t6963c_choose_home(ram, move) - area->home;
	area->home += area->moved;

	return area->moved;
}

/* Rows of RAM that are free for scrolling, @before and @after the picture. */
void t6963c_scroll_room(const struct t6963c_ram *ram, u32 *before, u32 *after)
{
	u32 home = ram->areas[T6963C_GRAPHICS].home, columns = t6963c_columns(ram->config);

	*before = home / columns;
	*after = ram->config->no_scroll ? 0 : (t6963c_highest_home(ram) - home) / columns;
}
