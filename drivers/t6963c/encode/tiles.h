/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_TILES_H
#define T6963C_TILES_H

#include "../config.h"

/* One of the 256 codes is kept free. */
#define T6963C_MAX_TILES	255
#define T6963C_TILE_HASH_BITS	8

/**
 * struct t6963c_tiles - the tiles in CG RAM, of which the first is blank
 * @wanted: the dots of each, top row first
 * @shown: what CG RAM holds
 * @first: by hash, the first tile of a chain, or 0
 * @next: by tile, the next in its chain, or 0
 * @pinned: by tile, it is part of the frame that is being cut
 * @blank: the code of the first
 * @room: how many fit
 * @count: how many have been defined
 * @hand: the one that was defined last; replacement goes round like a clock
 * @tries: how many after @hand this frame has not yet considered for replacement
 */
struct t6963c_tiles {
	__le64 wanted[T6963C_MAX_TILES];
	__le64 shown[T6963C_MAX_TILES];
	u8 first[1 << T6963C_TILE_HASH_BITS];
	u8 next[T6963C_MAX_TILES];
	bool pinned[T6963C_MAX_TILES];
	u8 blank;
	u32 room, count, hand, tries;
};

/**
 * struct t6963c_cut - a frame, as tiles over graphics
 * @picture: the frame, laid out as graphics are
 * @last: the frame before; both are read up to 7 bytes past their ends
 * @codes: by cell, its tile
 * @changed: by cell, it differs from the frame before
 * @changes: how many cells do
 * @erasures: how many of those lose a dot
 * @spills: how many of those found no room for their tile, and go to the graphics
 */
struct t6963c_cut {
	u8 *picture, *last;
	u8 *codes;
	bool *changed;
	u32 changes, erasures, spills;
};

/* Stands for RAM whose content is unknown, and for a cell that is yet to get its tile. */
static inline u8 t6963c_unused_code(const struct t6963c_tiles *tiles)
{
	return tiles->blank - 1;
}

void t6963c_tiles_clear(struct t6963c_tiles *tiles, u8 blank, u32 room);
void t6963c_tiles_cut(struct t6963c_tiles *tiles, struct t6963c_cut *cut, u8 *graphics,
		      const struct t6963c_config *config);

#endif
