/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_TILES_H
#define T6963C_TILES_H

#include "../../config.h"
#include "../diff.h"

struct device;

/* One of the 256 codes is kept free. */
#define T6963C_MAX_TILES	255
#define T6963C_TILE_HASH_BITS	8

/**
 * struct t6963c_tile_cache - the tiles in CG RAM, of which the first is blank
 * @wanted: the dots of each, top row first
 * @shown: what CG RAM holds
 * @first: by hash, the first tile of a chain, or 0
 * @next: by tile, the next in its chain, or 0
 * @pinned: by tile, it is part of the present frame
 * @blank: the code of the first tile
 * @address: of the first tile
 * @room: how many tiles fit
 * @count: how many have been defined
 * @newest: the tile that was defined last; tiles are replaced in turn
 * @untried: how many after @newest this frame has not yet considered for replacement
 */
struct t6963c_tile_cache {
	__le64 wanted[T6963C_MAX_TILES];
	__le64 shown[T6963C_MAX_TILES];
	u8 first[1 << T6963C_TILE_HASH_BITS];
	u8 next[T6963C_MAX_TILES];
	bool pinned[T6963C_MAX_TILES];
	u8 blank;
	u32 address, room, count, newest, untried;
};

/**
 * struct t6963c_tiled_frame - a frame, as tiles over graphics
 * @picture: the frame, laid out as graphics are
 * @last: the frame before
 * @codes: by cell, its tile
 * @changed: by cell, it differs from the frame before
 * @changes: how many cells differ
 * @erasures: how many of those lose a dot
 * @spills: how many of those found no room for their tile, and go to the graphics
 */
struct t6963c_tiled_frame {
	u8 *picture, *last;
	u8 *codes;
	bool *changed;
	u32 changes, erasures, spills;
};

/**
 * struct t6963c_map - the stretch of RAM in which the map of tile codes scrolls
 * @shown: what the stretch holds; an unknown byte is t6963c_unused_code()
 * @address: where it starts
 * @room: its length
 * @columns: cells in a row of the map
 * @len: cells in the map
 * @home: where in @shown the map on the glass starts
 * @spare: where in @shown the same picture would start in the other copy of the map
 */
struct t6963c_map {
	u8 *shown;
	u32 address;
	int room;
	int columns, len;
	int home, spare;
};

/**
 * struct t6963c_tiles - all that is kept for tiles
 * @cache: the tiles
 * @frame: the picture, made of them
 * @map: the RAM for their codes
 * @missed_saving: what the other encoding would lately have saved, in clocks
 * @credit: how much tiles may still lose against graphics, in clocks
 */
struct t6963c_tiles {
	struct t6963c_tile_cache cache;
	struct t6963c_tiled_frame frame;
	struct t6963c_map map;
	int missed_saving, credit;
};

/* Stands for RAM whose content is unknown, and for a cell that is yet to get its tile. */
static inline u8 t6963c_unused_code(const struct t6963c_tile_cache *cache)
{
	return cache->blank - 1;
}

/* cache.c */
void t6963c_tile_cache_clear(struct t6963c_tile_cache *cache, u32 address, u32 room);
void t6963c_tiles_cut(struct t6963c_tiles *tiles, u8 *graphics);

/* layout.c */
struct t6963c_tiles *devm_t6963c_tiles_alloc(struct device *dev,
					     const struct t6963c_config *config);
bool t6963c_tiles_place(struct t6963c_tiles *tiles, u32 graphics_home, u32 ram_size,
			bool map_is_blank);

/* scroll.c */
int t6963c_map_scroll(struct t6963c_tiles *tiles, const struct t6963c_costs *costs);

#endif
