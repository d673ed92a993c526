// SPDX-License-Identifier: GPL-2.0-only
/*
 * Deciding where in RAM the next map of tile codes goes. Pure.
 *
 * A picture that has moved by whole cells is mostly in RAM already, at another text home. But
 * writing the rest may overwrite codes that are still on the glass, in cells that are not to
 * change. A log's new line, for one, falls on the empty line below it. Then two copies of the
 * map take turns: one is brought up to date while the other is shown.
 */

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "tiles.h"

/* A picture is looked for this many cells to each side, and any number of rows up or down. */
#define MAX_SIDEWAYS	4

/* Count the codes to write after a @shift of the home. Counting stops at @limit. */
static u32 t6963c_count_misses(const struct t6963c_map *map, const u8 *codes, int shift, u32 limit)
{
	int i, end = min(map->len, map->len - shift);
	const u8 *shown = map->shown + map->home;
	u32 misses = abs(shift);

	for (i = max(0, -shift); i < end && misses < limit; i++)
		misses += codes[i] != shown[i + shift];

	return misses;
}

/* The best shift among those that save half of the writes, or 0. */
static int t6963c_find_shift(const struct t6963c_map *map, const u8 *codes)
{
	u32 misses, least = t6963c_count_misses(map, codes, 0, U32_MAX) / 2;
	int distance = 1, shift, best = 0;

	if (least < map->columns / 2)
		return 0;

	while (distance < least) {
		for (shift = distance; shift >= -distance; shift -= 2 * distance) {
			misses = t6963c_count_misses(map, codes, shift, least);
			if (misses < least) {
				least = misses;
				best = shift;
			}
		}
		if (++distance > MAX_SIDEWAYS)
			distance = roundup(distance, map->columns);
	}

	return best;
}

/* Whether the next map fits at @home, and writing it there disturbs no unchanged cell. */
static bool t6963c_is_usable(const struct t6963c_tiles *tiles, int home)
{
	const struct t6963c_tiled_frame *frame = &tiles->frame;
	const struct t6963c_map *map = &tiles->map;
	int at;

	if (home < 0 || home > map->room - map->len)
		return false;

	for (at = max(home, map->home); at < min(home, map->home) + map->len; at++)
		if (map->shown[at] != frame->codes[at - home] && !frame->changed[at - map->home])
			return false;

	return true;
}

/* Choose a home for a second copy of the map, with room for many more shifts by @shift. */
static int t6963c_fresh_home(const struct t6963c_map *map, int shift)
{
	int last = map->room - map->len, least_gap = map->len + 2 * abs(shift);
	int travelled = shift > 0 ? map->home : last - map->home;
	int fresh = 0;

	/* Use the start of the room if the present copy is clear of it, else half a lap ahead. */
	if (travelled < least_gap)
		fresh = min(travelled + max(least_gap, last / 2), last);

	return shift > 0 ? fresh : last - fresh;
}

static u32 t6963c_map_cost(const struct t6963c_tiles *tiles, const struct t6963c_costs *costs,
			   int home)
{
	const struct t6963c_map *map = &tiles->map;

	if (home != map->home && !t6963c_is_usable(tiles, home))
		return U32_MAX;

	return t6963c_diff_cost(costs, map->shown + home, tiles->frame.codes, map->len, 0) +
	       (home != map->home ? costs->home : 0);
}

/* Move the map's home, if that makes the next map cheaper. Returns its cost, with the move. */
int t6963c_map_scroll(struct t6963c_tiles *tiles, const struct t6963c_costs *costs)
{
	struct t6963c_map *map = &tiles->map;
	u32 cost, scrolled_cost, unscrolled_cost = t6963c_map_cost(tiles, costs, map->home);
	int shift = t6963c_find_shift(map, tiles->frame.codes);
	int scrolled = map->home + shift, other;

	if (!shift)
		return unscrolled_cost;

	map->spare = clamp(map->spare + shift, -map->len, map->room);
	other = map->spare;
	cost = t6963c_map_cost(tiles, costs, other);
	scrolled_cost = t6963c_map_cost(tiles, costs, scrolled);
	if (scrolled_cost <= min(cost, unscrolled_cost)) {
		map->home = scrolled;
		return scrolled_cost;
	}

	/* A fresh copy costs more now, but pays if the picture goes on moving. */
	if (cost >= unscrolled_cost) {
		other = t6963c_fresh_home(map, shift);
		cost = t6963c_map_cost(tiles, costs, other);
		if (cost == U32_MAX)
			return unscrolled_cost;
	}

	map->home = other;
	map->spare = scrolled;

	return cost;
}
