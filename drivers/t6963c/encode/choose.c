// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing how a picture is sent: as graphics that scroll in all of the RAM, or as
 * tiles over graphics that stay where they are. Pure.
 *
 * Each frame is priced both ways, in oscillator clocks. What the other way would have
 * saved adds up as regret, and the way changes once that exceeds the cost of changing.
 * Frames may still turn against tiles after each change, so what they lose comes out of
 * a credit. Only savings and a small share of the traffic refill it, which bounds the
 * loss in any run of frames.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "choose.h"
#include "scroll.h"

/* In repaints: the most credit, and the least with which tiles are taken up. */
#define MAX_CREDIT	3
#define ENTRY_CREDIT	2

/* The credit grows by this fraction of what frames cost as graphics. */
#define CREDIT_SHARE	64

/* An estimate for idle tiles is raised by this fraction. */
#define MARGIN_SHARE	16

/* What it costs to make the graphics @wanted, at their present home. */
static int t6963c_graphics_cost(struct t6963c_shadow *shadow, const u8 *wanted)
{
	const struct t6963c_area *area = &shadow->areas[T6963C_GRAPHICS];

	return t6963c_plan(&shadow->plan, &shadow->costs, area->shown, wanted, area->len, 0);
}

static int t6963c_tiles_cost(struct t6963c_shadow *shadow)
{
	const struct t6963c_tiles *tiles = &shadow->tiling->tiles;

	return t6963c_plan(&shadow->plan, &shadow->costs, (u8 *)tiles->shown, (u8 *)tiles->wanted,
			   tiles->count * T6963C_CELL_HEIGHT, 0);
}

static int t6963c_place_map(struct t6963c_shadow *shadow)
{
	struct t6963c_tiling *tiling = shadow->tiling;

	return t6963c_map_slide(&tiling->map, &tiling->cut, &shadow->plan, &shadow->costs);
}

/* Make the picture of tiles. Returns what that costs. */
static int t6963c_use_tiles(struct t6963c_shadow *shadow)
{
	u8 *graphics = shadow->areas[T6963C_GRAPHICS].wanted;

	t6963c_tiles_cut(&shadow->tiling->tiles, &shadow->tiling->cut, graphics, shadow->config);

	return t6963c_tiles_cost(shadow) + t6963c_graphics_cost(shadow, graphics) +
	       t6963c_place_map(shadow);
}

/* Roughly what @cells of the changed ones cost as graphics. */
static int t6963c_share(const struct t6963c_cut *cut, const struct t6963c_move *move, u32 cells)
{
	return cells ? move->still / cut->changes * cells : 0;
}

/* Cut the picture as if tiles were active, to learn what they would have saved. */
static int t6963c_estimate_saving(struct t6963c_shadow *shadow, const struct t6963c_move *move)
{
	struct t6963c_tiling *tiling = shadow->tiling;
	int cost;

	t6963c_tiles_cut(&tiling->tiles, &tiling->cut, NULL, shadow->config);

	/* Spills are scattered, and have to be cleared again. */
	cost = t6963c_share(&tiling->cut, move, tiling->cut.spills) * 3 / 2;
	cost += t6963c_tiles_cost(shadow);
	if (cost < move->amortised + tiling->regret)
		cost += t6963c_place_map(shadow);

	return move->amortised - cost - cost / MARGIN_SHARE;
}

static bool t6963c_enter_tiles(struct t6963c_shadow *shadow, const struct t6963c_move *move)
{
	int saving = t6963c_estimate_saving(shadow, move), repaint = t6963c_repaint_cost(shadow);
	struct t6963c_tiling *tiling = shadow->tiling;
	int entry_cost = t6963c_share(&tiling->cut, move, tiling->cut.erasures);
	bool primed = shadow->tile_state == T6963C_TILES_PRIMED;
	u32 home = shadow->areas[T6963C_GRAPHICS].home;

	if (!primed)
		entry_cost += tiling->map.len * shadow->costs.data;

	tiling->regret = clamp(tiling->regret + saving, 0, MAX_CREDIT * repaint);
	if (saving <= 0 || tiling->regret <= entry_cost ||
	    tiling->credit < ENTRY_CREDIT * repaint ||
	    !t6963c_tiling_place(tiling, home, shadow->ram_size, primed))
		return false;

	shadow->tile_state = T6963C_TILES_ACTIVE;
	tiling->regret = 0;

	/* A fee, so that frames which only break even cannot go on changing the way. */
	tiling->credit -= repaint / 2;

	return true;
}

/* Returns the cost of the frame, which is the last with tiles if they have stopped paying. */
static int t6963c_use_or_leave_tiles(struct t6963c_shadow *shadow, const struct t6963c_move *move)
{
	struct t6963c_tiling *tiling = shadow->tiling;
	int cost = t6963c_use_tiles(shadow), exit_cost;

	tiling->regret = max(tiling->regret + cost - move->amortised, 0);
	if (!tiling->regret)
		return cost;

	exit_cost = t6963c_graphics_cost(shadow, shadow->picture);
	if (tiling->regret <= exit_cost - move->amortised && tiling->credit > 0)
		return cost;

	shadow->tile_state = T6963C_TILES_IDLE;
	tiling->regret = 0;

	return exit_cost;
}

static void t6963c_choose_way(struct t6963c_shadow *shadow)
{
	struct t6963c_area *graphics = &shadow->areas[T6963C_GRAPHICS];
	struct t6963c_tiling *tiling = shadow->tiling;
	bool active = shadow->tile_state == T6963C_TILES_ACTIVE;
	struct t6963c_move move;
	int cost;

	move = t6963c_find_move(shadow, active ? tiling->cut.last : graphics->shown);
	if (active) {
		/* Even if they end here, they are on the glass until then: no scroll. */
		cost = t6963c_use_or_leave_tiles(shadow, &move);
	} else if (t6963c_enter_tiles(shadow, &move)) {
		cost = t6963c_use_tiles(shadow);
	} else {
		cost = move.amortised;
		if (t6963c_scroll(shadow, &move))
			shadow->tile_state = T6963C_TILES_IDLE;
	}

	tiling->credit += move.amortised + move.amortised / CREDIT_SHARE - cost;
	tiling->credit = min(tiling->credit, MAX_CREDIT * t6963c_repaint_cost(shadow));
}

/* Turn the picture into what the areas and modes are to be. */
void t6963c_choose(struct t6963c_shadow *shadow)
{
	struct t6963c_area *graphics = &shadow->areas[T6963C_GRAPHICS];
	bool first = shadow->tile_state == T6963C_TILES_STARTING;
	struct t6963c_tiling *tiling = shadow->tiling;
	struct t6963c_move move;

	if (shadow->config->no_scroll)
		return;
	if (shadow->tile_state == T6963C_TILES_OFF) {
		move = t6963c_find_move(shadow, graphics->shown);
		t6963c_scroll(shadow, &move);
		return;
	}

	/* The first frame is graphics. It takes a blank map along, for a cheap start of tiles. */
	if (first) {
		shadow->tile_state = T6963C_TILES_PRIMED;
		tiling->regret = 0;
		tiling->credit = MAX_CREDIT * t6963c_repaint_cost(shadow);
	} else {
		t6963c_choose_way(shadow);
	}

	memcpy(tiling->cut.last, shadow->picture, graphics->len);
	if (shadow->tile_state != T6963C_TILES_ACTIVE)
		memcpy(graphics->wanted, shadow->picture, graphics->len);
	t6963c_shadow_want_tiles(shadow, first);
}
