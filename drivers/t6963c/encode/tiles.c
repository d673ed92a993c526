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

#include <asm/byteorder.h>

#include "tiles.h"

static u64 t6963c_load_cell(const u8 *top, u32 columns)
{
	u64 dots = 0;
	int line;

	for (line = T6963C_CELL_HEIGHT - 1; line >= 0; line--)
		dots = dots << 8 | top[line * columns];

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

/*
 * Tiles are replaced in turn, so that a frame's new ones go in one burst. Returns 0
 * once the frame has used up its @tries, which are enough to go round once.
 */
static u8 t6963c_define_tile(struct t6963c_tiles *tiles, u64 dots, u32 *tries)
{
	u8 *chain = t6963c_chain(tiles, dots);
	u32 tile = tiles->hand;

	do {
		if (!*tries)
			return 0;
		--*tries;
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

/* Give a cell the tile that it needs, if there is one, and keep that from being replaced. */
static void t6963c_match_cell(struct t6963c_tiles *tiles, struct t6963c_cut *cut, u32 cell, u32 at,
			      u32 columns)
{
	u64 dots = t6963c_load_cell(cut->picture + at, columns);

	cut->changed[cell] = dots != t6963c_load_cell(cut->last + at, columns);
	if (cut->changed[cell]) {
		u64 beneath = t6963c_load_cell(cut->graphics + at, columns);
		u8 tile = 0;

		/* All of it goes, or the next frames would each remove some more. */
		if (beneath & ~dots) {
			t6963c_store_cell(cut->graphics + at, columns, 0);
			beneath = 0;
		}
		if (dots != beneath)
			tile = t6963c_find_tile(tiles, dots);

		cut->codes[cell] = tile || dots == beneath ? tiles->blank + tile :
							     t6963c_unused_code(tiles);
		cut->changes++;
	}

	if (cut->codes[cell] != t6963c_unused_code(tiles))
		tiles->pinned[cut->codes[cell] - tiles->blank] = true;
}

static void t6963c_fill_cell(struct t6963c_tiles *tiles, struct t6963c_cut *cut, u32 cell, u32 at,
			     u32 columns, u32 *tries)
{
	u64 dots = t6963c_load_cell(cut->picture + at, columns);
	u8 tile = t6963c_find_tile(tiles, dots) ?: t6963c_define_tile(tiles, dots, tries);

	if (!tile) {
		t6963c_store_cell(cut->graphics + at, columns, dots);
		cut->spills++;
	}
	cut->codes[cell] = tiles->blank + tile;
}

/**
 * t6963c_tiles_cut - bring tiles, codes and graphics from one frame to the next
 * @tiles: the tiles
 * @cut: with the codes and graphics of its last frame
 * @config: the panel
 */
void t6963c_tiles_cut(struct t6963c_tiles *tiles, struct t6963c_cut *cut,
		      const struct t6963c_config *config)
{
	u32 columns = t6963c_columns(config), tries = tiles->room - 1;
	u32 cell, x, y;

	memset(tiles->pinned, 0, sizeof(tiles->pinned));
	cut->changes = 0;
	cut->spills = 0;

	for (y = 0, cell = 0; y < config->height; y += T6963C_CELL_HEIGHT)
		for (x = 0; x < columns; x++, cell++)
			t6963c_match_cell(tiles, cut, cell, y * columns + x, columns);

	for (y = 0, cell = 0; y < config->height; y += T6963C_CELL_HEIGHT)
		for (x = 0; x < columns; x++, cell++)
			if (cut->codes[cell] == t6963c_unused_code(tiles))
				t6963c_fill_cell(tiles, cut, cell, y * columns + x, columns, &tries);
}
