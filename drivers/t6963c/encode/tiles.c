// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cutting a frame into tiles for the text layer. Pure.
 *
 * The glass shows a cell's tile ORed with the graphics beneath. A cell that does
 * not change keeps its code, its tile and its graphics, so no write disturbs it.
 */

#include <linux/hash.h>
#include <linux/limits.h>
#include <linux/minmax.h>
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

static u8 *t6963c_chain(struct t6963c_tiles *tiles, u64 dots)
{
	return &tiles->first[hash_64(dots, T6963C_TILE_HASH_BITS)];
}

/* Returns 0 if there is no such tile. */
static u8 t6963c_find_tile(struct t6963c_tiles *tiles, u64 dots)
{
	u8 tile = *t6963c_chain(tiles, dots);

	while (tile && le64_to_cpu(tiles->wanted[tile]) != dots)
		tile = tiles->next[tile];

	return tile;
}

static void t6963c_unchain(struct t6963c_tiles *tiles, u8 tile)
{
	u8 *link = t6963c_chain(tiles, le64_to_cpu(tiles->wanted[tile]));

	while (*link != tile)
		link = &tiles->next[*link];
	*link = tiles->next[tile];
}

/* Tiles are replaced in turn, so that new ones lie together. Returns 0 if none is left. */
static u8 t6963c_define_tile(struct t6963c_tiles *tiles, u64 dots)
{
	u8 *chain = t6963c_chain(tiles, dots);
	u32 tile = tiles->hand;

	do {
		if (!tiles->tries)
			return 0;
		tiles->tries--;
		tile = tile + 1 < tiles->room ? tile + 1 : 1;
	} while (tiles->pinned[tile]);

	if (tile < tiles->count) {
		t6963c_unchain(tiles, tile);
	} else {
		/* This RAM has never been written, so every byte has to count as different. */
		tiles->shown[tile] = cpu_to_le64(~dots);
		tiles->count++;
	}

	tiles->wanted[tile] = cpu_to_le64(dots);
	tiles->next[tile] = *chain;
	*chain = tile;
	tiles->hand = tile;

	return tile;
}

/* Want only the blank tile, with the code @blank, in RAM that has never been written. */
void t6963c_tiles_clear(struct t6963c_tiles *tiles, u8 blank, u32 room)
{
	memset(tiles->first, 0, sizeof(tiles->first));
	tiles->wanted[0] = 0;
	tiles->shown[0] = cpu_to_le64(U64_MAX);
	tiles->blank = blank;
	tiles->room = room;
	tiles->count = 1;
	tiles->hand = 0;
}

/* Compare a row of cells with the last frame's, eight cells at a time. */
static void t6963c_find_changes(struct t6963c_cut *cut, u32 row, u32 columns)
{
	bool *changed = cut->changed + row * columns;
	u32 x, i;

	for (x = 0; x < columns; x += sizeof(u64)) {
		u32 at = row * T6963C_CELL_HEIGHT * columns + x;
		u64 differing = 0, erased = 0;

#pragma GCC unroll 8
		for (i = 0; i < T6963C_CELL_HEIGHT; i++, at += columns) {
			u64 now = get_unaligned_le64(cut->picture + at);
			u64 before = get_unaligned_le64(cut->last + at);

			differing |= now ^ before;
			erased |= before & ~now;
		}

		for (i = x; differing && i < min(x + 8, columns); i++) {
			changed[i] = differing & 0xff;
			cut->changes += changed[i];
			cut->erasures += !!(erased & 0xff);
			differing >>= 8;
			erased >>= 8;
		}
	}
}

/* Clear the graphics under a cell, unless they are part of @dots. Returns what is left. */
static u64 t6963c_clear_ground(u8 *top, u32 columns, u64 dots)
{
	u64 ground = t6963c_load_cell(top, columns);

	if (!(ground & ~dots))
		return ground;

	/* All of it goes, or the next frames would each remove some more. */
	t6963c_store_cell(top, columns, 0);

	return 0;
}

/* Give changed cells the tiles that exist, and keep all in use from being replaced. */
static void t6963c_match_row(struct t6963c_tiles *tiles, struct t6963c_cut *cut, u8 *graphics,
			     u32 row, u32 columns)
{
	u32 at = row * T6963C_CELL_HEIGHT * columns, end = at + columns;
	const bool *changed = cut->changed + row * columns;
	u8 *code = cut->codes + row * columns, blank = tiles->blank;

	for (; at < end; at++, code++) {
		if (*changed++) {
			u64 dots = t6963c_load_cell(cut->picture + at, columns);
			u64 ground = 0;
			u8 tile;

			if (graphics)
				ground = t6963c_clear_ground(graphics + at, columns, dots);
			tile = dots == ground ? 0 : t6963c_find_tile(tiles, dots);
			if (!tile && dots != ground) {
				*code = t6963c_unused_code(tiles);
				continue;
			}
			*code = blank + tile;
		}
		tiles->pinned[*code - blank] = true;
	}
}

/* Give the other cells new tiles, or else their dots in the graphics. */
static void t6963c_fill_row(struct t6963c_tiles *tiles, struct t6963c_cut *cut, u8 *graphics,
			    u32 row, u32 columns)
{
	u32 at = row * T6963C_CELL_HEIGHT * columns, end = at + columns;
	u8 *code = cut->codes + row * columns, unused = t6963c_unused_code(tiles);

	for (; at < end; at++, code++) {
		u64 dots;
		u8 tile;

		if (*code != unused)
			continue;

		dots = t6963c_load_cell(cut->picture + at, columns);
		tile = t6963c_find_tile(tiles, dots) ?: t6963c_define_tile(tiles, dots);
		*code = tiles->blank + tile;
		cut->spills += !tile;
		if (!tile && graphics)
			t6963c_store_cell(graphics + at, columns, dots);
	}
}

/**
 * t6963c_tiles_cut - bring tiles, codes and graphics from one frame to the next
 * @tiles: the tiles
 * @cut: with the codes of its last frame
 * @graphics: what is beneath those, or NULL to take that for blank
 * @config: the panel
 */
void t6963c_tiles_cut(struct t6963c_tiles *tiles, struct t6963c_cut *cut, u8 *graphics,
		      const struct t6963c_config *config)
{
	u32 row, columns = t6963c_columns(config), rows = t6963c_text_rows(config);

	memset(cut->changed, 0, t6963c_cells(config) * sizeof(*cut->changed));
	cut->changes = 0;
	cut->erasures = 0;
	cut->spills = 0;
	for (row = 0; row < rows; row++)
		t6963c_find_changes(cut, row, columns);

	memset(tiles->pinned, 0, sizeof(tiles->pinned));
	tiles->tries = tiles->room - 1;
	for (row = 0; row < rows; row++)
		t6963c_match_row(tiles, cut, graphics, row, columns);
	for (row = 0; row < rows; row++)
		t6963c_fill_row(tiles, cut, graphics, row, columns);
}
