// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hardware scrolling: deciding where in RAM the next frame goes. Pure.
 *
 * A picture that has moved by whole rows is mostly in RAM already, at another
 * graphic home. When that home would leave the RAM, the frame is painted whole
 * at the other end. This is the only choice that can cost more than a plain
 * diff, and it is made only while the excess stays within one repaint.
 */

#include <linux/minmax.h>

#include "scroll.h"

static int t6963c_cost_at(struct t6963c_shadow *shadow, const u8 *before, int moved)
{
	u32 at, len = shadow->areas[T6963C_GRAPHICS].len;
	int cost = moved ? shadow->costs.address : 0;

	for (at = 0; at < shadow->config->banks * len; at += len)
		cost += t6963c_plan(&shadow->plan, &shadow->costs, before + at,
				    shadow->picture + at, len, moved);

	return cost;
}

int t6963c_repaint_cost(const struct t6963c_shadow *shadow)
{
	const struct t6963c_costs *costs = &shadow->costs;
	u32 len = shadow->areas[T6963C_GRAPHICS].len;

	return shadow->config->banks * (costs->address + costs->burst + len * costs->data);
}

static int t6963c_highest_home(const struct t6963c_shadow *shadow)
{
	return shadow->graphics_end - shadow->areas[T6963C_GRAPHICS].len;
}

/* Price the picture, for graphics that hold the one @before. */
struct t6963c_move t6963c_find_move(struct t6963c_shadow *shadow, const u8 *before)
{
	int still = t6963c_cost_at(shadow, before, 0), columns = t6963c_columns(shadow->config);
	struct t6963c_move move = { .still = still, .amortised = still };
	int bytes, moves, moved;

	/* The least that a scroll sends is one row and the new home. */
	if (still <= shadow->costs.address + columns * shadow->costs.data)
		return move;

	bytes = columns * t6963c_find_motion(shadow->motion, shadow->config, before,
					     shadow->picture);
	if (bytes)
		move.saving = max(still - t6963c_cost_at(shadow, before, bytes), 0);
	if (!move.saving)
		return move;

	moves = t6963c_highest_home(shadow) / abs(bytes);
	moved = still - move.saving;
	move.bytes = bytes;
	move.amortised = min(moved + (t6963c_repaint_cost(shadow) - moved) / (moves + 1), still);

	return move;
}

static int t6963c_choose_home(struct t6963c_shadow *shadow, const struct t6963c_move *move)
{
	int last_home = t6963c_highest_home(shadow), repaint = t6963c_repaint_cost(shadow);
	int present = shadow->areas[T6963C_GRAPHICS].home, home = present + move->bytes;
	int excess = repaint + shadow->costs.address - move->still;

	if (home >= 0 && home <= last_home) {
		shadow->scroll_excess = max(shadow->scroll_excess - move->saving, 0);
		return home;
	}

	/* Change ends, if as many more scrolls like this one as fit would repay it. */
	if ((s64)move->saving * (last_home / abs(move->bytes)) <= excess ||
	    shadow->scroll_excess + excess > repaint)
		return present;

	shadow->scroll_excess += excess;

	return move->bytes > 0 ? 0 : last_home;
}

/* Move the graphic home, if that makes the picture cheaper to send. Returns whether it did. */
bool t6963c_scroll(struct t6963c_shadow *shadow, const struct t6963c_move *move)
{
	struct t6963c_area *area = &shadow->areas[T6963C_GRAPHICS];

	if (area->moved)
		return false;

	area->moved = t6963c_choose_home(shadow, move) - area->home;
	area->home += area->moved;

	return area->moved;
}

/* Rows of RAM that are free for scrolling, @before and @after the picture. */
void t6963c_scroll_room(const struct t6963c_shadow *shadow, u32 *before, u32 *after)
{
	u32 home = shadow->areas[T6963C_GRAPHICS].home, columns = t6963c_columns(shadow->config);

	*before = home / columns;
	*after = shadow->config->no_scroll ? 0 : (t6963c_highest_home(shadow) - home) / columns;
}
