// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing how a picture is sent: as graphics that scroll in all of the RAM, or as
 * tiles over graphics that stay where they are. Pure.
 *
 * Each frame is priced both ways, in oscillator clocks. The encoding changes once the other
 * would have saved more than the change costs. Later frames may still make tiles the dearer way,
 * so what tiles lose is paid from a credit. Only savings and a small share of the traffic refill
 * the credit, which bounds the loss in any run of frames.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "scroll.h"

/* In repaints: the limit of the credit, and the credit needed to change to tiles. */
#define MAX_CREDIT	3
#define ENTRY_CREDIT	2

/* Each frame adds 1/64 of its cost as graphics to the credit. */
#define CREDIT_DIVISOR	64

/* While tiles are idle, the estimate of their cost is raised by 1/16. */
#define MARGIN_DIVISOR	16

/* What it costs to make the graphics @wanted, at their present home. */
static int t6963c_graphics_cost(const struct t6963c_ram *ram, const u8 *wanted)
{
	const struct t6963c_area *area = &ram->areas[T6963C_GRAPHICS];

	return t6963c_diff_cost(&ram->costs, area->shown, wanted, area->len, 0);
}

static int t6963c_new_tiles_cost(const struct t6963c_ram *ram)
{
	const struct t6963c_tile_cache *cache = &ram->tiles->cache;

	return t6963c_diff_cost(&ram->costs, (u8 *)cache->shown, (u8 *)cache->wanted,
				cache->count * T6963C_CELL_HEIGHT, 0);
}

/* Make the picture of tiles. Returns what that costs. */
static int t6963c_use_tiles(struct t6963c_ram *ram)
{
	u8 *graphics = ram->areas[T6963C_GRAPHICS].wanted;

	t6963c_tiles_cut(ram->tiles, graphics);

	return t6963c_new_tiles_cost(ram) + t6963c_graphics_cost(ram, graphics) +
	       t6963c_map_scroll(ram->tiles, &ram->costs);
}

/* Estimate what @cells of the frame's changed cells would cost as graphics. */
static int t6963c_graphics_cost_of_cells(const struct t6963c_tiles *tiles,
					 const struct t6963c_move *move, u32 cells)
{
	return cells ? move->unscrolled_cost / tiles->frame.changes * cells : 0;
}

/* Cut the picture as if tiles were active, to learn what they would have saved. */
static int t6963c_estimate_saving(struct t6963c_ram *ram, const struct t6963c_move *move)
{
	struct t6963c_tiles *tiles = ram->tiles;
	int cost;

	t6963c_tiles_cut(tiles, NULL);

	/* Cells that spill cost half as much again: they are scattered, and need clearing. */
	cost = t6963c_graphics_cost_of_cells(tiles, move, tiles->frame.spills) * 3 / 2;
	cost += t6963c_new_tiles_cost(ram);
	if (cost < move->cost + tiles->missed_saving)
		cost += t6963c_map_scroll(tiles, &ram->costs);

	return move->cost - cost - cost / MARGIN_DIVISOR;
}

static bool t6963c_enter_tiles(struct t6963c_ram *ram, const struct t6963c_move *move)
{
	int saving = t6963c_estimate_saving(ram, move), repaint = t6963c_repaint_cost(ram);
	struct t6963c_tiles *tiles = ram->tiles;
	int entry_cost = t6963c_graphics_cost_of_cells(tiles, move, tiles->frame.erasures);
	bool map_is_blank = ram->tile_state == T6963C_TILES_READY;

	if (!map_is_blank)
		entry_cost += tiles->map.len * ram->costs.data;

	tiles->missed_saving = clamp(tiles->missed_saving + saving, 0, MAX_CREDIT * repaint);
	if (saving <= 0 || tiles->missed_saving <= entry_cost ||
	    tiles->credit < ENTRY_CREDIT * repaint ||
	    !t6963c_tiles_place(tiles, ram->areas[T6963C_GRAPHICS].home, ram->size, map_is_blank))
		return false;

	ram->tile_state = T6963C_TILES_ACTIVE;
	tiles->missed_saving = 0;

	/* Hysteresis between the two encodings, for frames that only break even. */
	tiles->credit -= repaint / 2;

	return true;
}

/* Go on with tiles, unless they have stopped paying. Returns the cost of the frame. */
static int t6963c_use_or_leave_tiles(struct t6963c_ram *ram, const struct t6963c_move *move)
{
	struct t6963c_tiles *tiles = ram->tiles;
	int cost = t6963c_use_tiles(ram), exit_cost;

	tiles->missed_saving = max(tiles->missed_saving + cost - move->cost, 0);
	if (!tiles->missed_saving)
		return cost;

	exit_cost = t6963c_graphics_cost(ram, ram->picture);
	if (tiles->missed_saving <= exit_cost - move->cost && tiles->credit > 0)
		return cost;

	ram->tile_state = T6963C_TILES_IDLE;
	tiles->missed_saving = 0;

	return exit_cost;
}

static void t6963c_choose_encoding(struct t6963c_ram *ram)
{
	struct t6963c_area *graphics = &ram->areas[T6963C_GRAPHICS];
	bool active = ram->tile_state == T6963C_TILES_ACTIVE;
	struct t6963c_tiles *tiles = ram->tiles;
	struct t6963c_move move;
	int cost;

	move = t6963c_find_move(ram, active ? tiles->frame.last : graphics->shown);
	if (active) {
		/* The graphics must not scroll under tiles, even in the frame that ends them. */
		cost = t6963c_use_or_leave_tiles(ram, &move);
	} else if (t6963c_enter_tiles(ram, &move)) {
		cost = t6963c_use_tiles(ram);
	} else {
		cost = move.cost;
		if (t6963c_scroll(ram, &move))
			ram->tile_state = T6963C_TILES_IDLE;
	}

	tiles->credit += move.cost + move.cost / CREDIT_DIVISOR - cost;
	tiles->credit = min(tiles->credit, MAX_CREDIT * t6963c_repaint_cost(ram));
}

/* Point the glyph and text areas at the tiles and their map, and have them sent if @send. */
static void t6963c_want_tiles(struct t6963c_ram *ram, bool send)
{
	struct t6963c_area *glyphs = &ram->areas[T6963C_GLYPHS], *text = &ram->areas[T6963C_TEXT];
	bool active = ram->tile_state == T6963C_TILES_ACTIVE;
	struct t6963c_tiles *tiles = ram->tiles;

	glyphs->wanted = (u8 *)tiles->cache.wanted;
	glyphs->shown = (u8 *)tiles->cache.shown;
	glyphs->len = tiles->cache.count * T6963C_CELL_HEIGHT;
	text->wanted = tiles->frame.codes;
	text->shown = tiles->map.shown + tiles->map.home;
	text->len = tiles->map.len;

	if (send) {
		glyphs->home = tiles->cache.address;
		text->home = tiles->map.address + tiles->map.home;
	} else {
		/* Pretend that they were sent, so that the next estimate prices only changes. */
		t6963c_ram_sent(ram, T6963C_GLYPHS);
		t6963c_ram_sent(ram, T6963C_TEXT);
		glyphs->len = 0;
		text->len = 0;
	}

	/* Stay in tile mode while idle, or changing the encoding would flash ROM characters. */
	ram->modes.mode = T6963C_MODE_TILES;
	ram->modes.display = T6963C_DISPLAY_GRAPHICS | (active ? T6963C_DISPLAY_TEXT : 0);
}

/* Turn the picture into what the areas and modes are to be. */
void t6963c_encode(struct t6963c_ram *ram)
{
	struct t6963c_area *graphics = &ram->areas[T6963C_GRAPHICS];
	bool first = ram->tile_state == T6963C_TILES_STARTING;
	struct t6963c_tiles *tiles = ram->tiles;
	struct t6963c_move move;

	if (ram->config->no_scroll)
		return;
	if (ram->tile_state == T6963C_TILES_OFF) {
		move = t6963c_find_move(ram, graphics->shown);
		t6963c_scroll(ram, &move);
		return;
	}

	/* The first frame goes as graphics, with a blank map so that tiles can start cheaply. */
	if (first) {
		ram->tile_state = T6963C_TILES_READY;
		tiles->missed_saving = 0;
		tiles->credit = MAX_CREDIT * t6963c_repaint_cost(ram);
	} else {
		t6963c_choose_encoding(ram);
	}

	memcpy(tiles->frame.last, ram->picture, graphics->len);
	if (ram->tile_state != T6963C_TILES_ACTIVE)
		memcpy(graphics->wanted, ram->picture, graphics->len);
	t6963c_want_tiles(ram, first || ram->tile_state == T6963C_TILES_ACTIVE);
}
