// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cutting a frame into tiles for the text layer. Pure.
 *
 * The glass shows a cell's tile ORed with the graphics beneath. A cell that does
 * not change keeps its code, its tile and its graphics, so no write disturbs it.
 */

#include <linux/hash.h>
#include <linux/limits.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "tiles.h"

static u64 t6963c_load_cell(const u8 *top, u32 columns)
{
	u64 dots = 0;
	int line;

#pragma GCC unroll 8
	for (line = 0; line < T6963C_CELL_HEIGHT; line++, top += columns)
		dots |= (u64)*top << 8 * line;

	return dots;
}

static void t6963c_store_cell(u8 *top, u32 columns, u64 dots)
{
	int line;

	for (line = 0; line < T6963C_CELL_HEIGHT; line++, dots >>= 8)
		top[line * columns] = dots;
}

static u8 *t6963c_chain(struct t6963c_tile_cache *cache, u64 dots)
{
	return &cache->first[hash_64(dots, T6963C_TILE_HASH_BITS)];
}

/* Returns 0 if there is no such tile. */
static u8 t6963c_find_tile(struct t6963c_tile_cache *cache, u64 dots)
{
	u8 tile = *t6963c_chain(cache, dots);

	while (tile && le64_to_cpu(cache->wanted[tile]) != dots)
		tile = cache->next[tile];

	return tile;
}

static void t6963c_unchain(struct t6963c_tile_cache *cache, u8 tile)
{
	u8 *link = t6963c_chain(cache, le64_to_cpu(cache->wanted[tile]));

	while (*link != tile)
		link = &cache->next[*link];
	*link = cache->next[tile];
}

/* Tiles are replaced in turn, so that new ones lie together. Returns 0 if none is left. */
static u8 t6963c_define_tile(struct t6963c_tile_cache *cache, u64 dots)
{
	u8 *chain = t6963c_chain(cache, dots);
	u32 tile = cache->newest;

	do {
		if (!cache->untried)
			return 0;
		cache->untried--;
		tile = tile + 1 < cache->room ? tile + 1 : 1;
	} while (cache->pinned[tile]);

	if (tile < cache->count) {
		t6963c_unchain(cache, tile);
	} else {
		/* This RAM has never been written, so every byte has to count as different. */
		cache->shown[tile] = cpu_to_le64(~dots);
		cache->count++;
	}

	cache->wanted[tile] = cpu_to_le64(dots);
	cache->next[tile] = *chain;
	*chain = tile;
	cache->newest = tile;

	return tile;
}

/* Want only the blank tile, at an @address that has never been written. */
void t6963c_tile_cache_clear(struct t6963c_tile_cache *cache, u32 address, u32 room)
{
	memset(cache->first, 0, sizeof(cache->first));
	cache->wanted[0] = 0;
	cache->shown[0] = cpu_to_le64(U64_MAX);
	cache->address = address;
	cache->blank = address / T6963C_CELL_HEIGHT;
	cache->room = room;
	cache->count = 1;
	cache->newest = 0;
}

/* Clear a cell's graphics, unless all their dots are in @dots. Returns the dots that stay. */
static u64 t6963c_clear_graphics(u8 *top, u32 columns, u64 dots)
{
	u64 beneath = t6963c_load_cell(top, columns);

	if (!(beneath & ~dots))
		return beneath;

	/* Clear the whole cell, or each later frame would have to clear some more. */
	t6963c_store_cell(top, columns, 0);

	return 0;
}

/* Give a cell that has changed its tile, if that exists already. */
static void t6963c_match_cell(struct t6963c_tiles *tiles, u8 *graphics, u32 cell, u32 at)
{
	struct t6963c_tiled_frame *frame = &tiles->frame;
	struct t6963c_tile_cache *cache = &tiles->cache;
	u32 columns = tiles->map.columns;
	u64 dots = t6963c_load_cell(frame->picture + at, columns);
	u64 before = t6963c_load_cell(frame->last + at, columns), beneath = 0;
	u8 tile = 0;

	if (dots == before)
		return;

	frame->changed[cell] = true;
	frame->changes++;
	frame->erasures += !!(before & ~dots);

	if (graphics)
		beneath = t6963c_clear_graphics(graphics + at, columns, dots);
	if (dots != beneath)
		tile = t6963c_find_tile(cache, dots);
	frame->codes[cell] = tile || dots == beneath ? cache->blank + tile :
						       t6963c_unused_code(cache);
}

/* Give a cell a new tile, or else its dots in the graphics. */
static void t6963c_fill_cell(struct t6963c_tiles *tiles, u8 *graphics, u32 cell, u32 at)
{
	u64 dots = t6963c_load_cell(tiles->frame.picture + at, tiles->map.columns);
	u8 tile = t6963c_find_tile(&tiles->cache, dots) ?: t6963c_define_tile(&tiles->cache, dots);

	tiles->frame.codes[cell] = tiles->cache.blank + tile;
	tiles->frame.spills += !tile;
	if (!tile && graphics)
		t6963c_store_cell(graphics + at, tiles->map.columns, dots);
}

/* Where a cell's top row is, in a frame. */
static u32 t6963c_cell_offset(u32 cell, u32 columns)
{
	return cell / columns * T6963C_CELL_HEIGHT * columns + cell % columns;
}

/* Bring tiles, codes and @graphics to the next frame. NULL stands for blank graphics. */
void t6963c_tiles_cut(struct t6963c_tiles *tiles, u8 *graphics)
{
	u32 cell, cells = tiles->map.len, columns = tiles->map.columns;
	struct t6963c_tiled_frame *frame = &tiles->frame;
	struct t6963c_tile_cache *cache = &tiles->cache;
	u8 unused = t6963c_unused_code(cache);

	memset(frame->changed, 0, cells * sizeof(*frame->changed));
	frame->changes = 0;
	frame->erasures = 0;
	frame->spills = 0;
	memset(cache->pinned, 0, sizeof(cache->pinned));
	cache->untried = cache->room - 1;

	/* Every tile that stays in use is pinned before any is replaced. */
	for (cell = 0; cell < cells; cell++) {
		t6963c_match_cell(tiles, graphics, cell, t6963c_cell_offset(cell, columns));
		if (frame->codes[cell] != unused)
			cache->pinned[frame->codes[cell] - cache->blank] = true;
	}

	for (cell = 0; cell < cells; cell++)
		if (frame->codes[cell] == unused)
			t6963c_fill_cell(tiles, graphics, cell, t6963c_cell_offset(cell, columns));
}
