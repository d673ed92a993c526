// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing how a picture is sent: as graphics that scroll in all of the RAM, or as
 * tiles over graphics that stay where they are. Pure.
 *
 * Each frame is priced both ways. The way changes once the other would have saved
 * more than the change costs, which is the regret. Frames may still turn against
 * tiles after each change, so what they lose comes out of a credit. Only savings and
 * a small share of the traffic refill it, which bounds the loss in any run of frames.
 */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "choose.h"
#include "scroll.h"

/* In repaints: the most credit, and the least with which tiles are taken up. */
#define MAX_CREDIT	3
#define ENTRY_CREDIT	2

/* The credit grows by this fraction of what frames cost as graphics. */
#define CREDIT_SHARE	64

static u32 t6963c_diff_cost(struct t6963c_shadow *shadow, const void *shown, const void *wanted,
			    u32 len)
{
	t6963c_plan(&shadow->plan, &shadow->costs, shown, wanted, len, 0);

	return shadow->plan.cost;
}

/* What it costs to make the graphics @wanted, at their present home. */
static int t6963c_graphics_cost(struct t6963c_shadow *shadow, const u8 *wanted)
{
	const struct t6963c_area *area = &shadow->areas[T6963C_GRAPHICS];

	return t6963c_diff_cost(shadow, area->shown, wanted, area->len);
}

/* Cut the picture. Returns the cost of its tiles and map, without the graphics. */
static int t6963c_cut(struct t6963c_shadow *shadow)
{
	struct t6963c_tiling *tiling = shadow->tiling;
	struct t6963c_tiles *tiles = &tiling->tiles;

	t6963c_tiles_cut(tiles, &tiling->cut, shadow->config);

	return t6963c_map_slide(&tiling->map, &tiling->cut, &shadow->plan, &shadow->costs) +
	       t6963c_diff_cost(shadow, tiles->shown, tiles->wanted,
				tiles->count * T6963C_CELL_HEIGHT);
}

/* While tiles are idle they are only thought of, to know what they would cost. */
static bool t6963c_should_enter(struct t6963c_shadow *shadow, const struct t6963c_move *move)
{
	struct t6963c_tiling *tiling = shadow->tiling;
	const struct t6963c_cut *cut = &tiling->cut;
	int cost = t6963c_cut(shadow), spilled = 0, toll;

	/* A spilled cell is written twice: it has to be cleared again. */
	if (cut->spills)
		spilled = mult_frac((u32)move->still, min(2 * cut->spills, cut->changes), cut->changes);
	cost += spilled;

	/* Tiles have to win by an eighth, as this is only an estimate. */
	tiling->regret = max(tiling->regret + move->mean - cost - cost / 8, 0);
	if (!tiling->regret || tiling->credit < ENTRY_CREDIT * t6963c_repaint_cost(shadow))
		return false;

	toll = max(t6963c_graphics_cost(shadow, cut->graphics) - spilled, 0);
	if (shadow->tile_state != T6963C_TILES_PRIMED)
		toll += tiling->map.len * shadow->costs.data;

	return tiling->regret > toll;
}

/* Returns the cost of the frame as tiles, or a negative number if it is not to be. */
static int t6963c_enter(struct t6963c_shadow *shadow, const struct t6963c_move *move)
{
	struct t6963c_tiling *tiling = shadow->tiling;
	struct t6963c_cut *cut = &tiling->cut;

	if (!t6963c_should_enter(shadow, move) || !t6963c_shadow_place_tiles(shadow))
		return -1;

	memcpy(cut->graphics, cut->last, shadow->areas[T6963C_GRAPHICS].len);
	shadow->tile_state = T6963C_TILES_ACTIVE;
	tiling->regret = 0;

	/* A fee, so that frames which only break even cannot go on changing the way. */
	tiling->credit -= t6963c_repaint_cost(shadow) / 2;

	return t6963c_cut(shadow) + t6963c_graphics_cost(shadow, cut->graphics);
}

/* Returns the cost of the frame, which is the last with tiles if they have stopped paying. */
static int t6963c_stay_or_leave(struct t6963c_shadow *shadow, const struct t6963c_move *move)
{
	struct t6963c_tiling *tiling = shadow->tiling;
	int cost = t6963c_cut(shadow), flat;

	cost += t6963c_graphics_cost(shadow, tiling->cut.graphics);
	tiling->regret = max(tiling->regret + cost - move->mean, 0);
	if (!tiling->regret)
		return cost;

	flat = t6963c_graphics_cost(shadow, shadow->picture);
	if (tiling->regret <= flat - move->mean && tiling->credit > 0)
		return cost;

	shadow->tile_state = T6963C_TILES_IDLE;
	tiling->regret = 0;

	return flat;
}

static void t6963c_choose_way(struct t6963c_shadow *shadow)
{
	struct t6963c_area *graphics = &shadow->areas[T6963C_GRAPHICS];
	struct t6963c_tiling *tiling = shadow->tiling;
	bool active = shadow->tile_state == T6963C_TILES_ACTIVE;
	struct t6963c_move move;
	int cost;

	move = t6963c_find_move(shadow, active ? tiling->cut.last : graphics->shown);
	cost = active ? t6963c_stay_or_leave(shadow, &move) : t6963c_enter(shadow, &move);

	/* Not in the frame that leaves tiles, which are on the glass until it has been sent. */
	if (cost < 0) {
		cost = move.mean;
		if (t6963c_scroll(shadow, &move))
			shadow->tile_state = T6963C_TILES_IDLE;
	}

	tiling->credit = min(tiling->credit + move.mean + move.mean / CREDIT_SHARE - cost,
			     MAX_CREDIT * t6963c_repaint_cost(shadow));
}

/* Turn the picture into what the areas and modes are to be. */
void t6963c_choose(struct t6963c_shadow *shadow)
{
	struct t6963c_area *graphics = &shadow->areas[T6963C_GRAPHICS];
	bool first = shadow->tile_state == T6963C_TILES_UNPLACED;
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
