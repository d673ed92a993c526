/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_TILING_H
#define T6963C_TILING_H

#include "map.h"
#include "tiles.h"

/**
 * struct t6963c_tiling - all that is kept for tiles
 * @tiles: the tiles
 * @cut: the picture, made of them
 * @map: the RAM for their codes
 * @map_address: where that starts
 * @tile_address: where the first tile is
 * @regret: by how much the way that is not in use would lately have been cheaper, in clocks
 * @credit: how much tiles may still lose against graphics, in clocks
 */
struct t6963c_tiling {
	struct t6963c_tiles tiles;
	struct t6963c_cut cut;
	struct t6963c_map map;
	u32 map_address, tile_address;
	int regret, credit;
};

size_t t6963c_tiling_size(const struct t6963c_config *config);
struct t6963c_tiling *t6963c_tiling_init(void *buffer, const struct t6963c_config *config);
bool t6963c_tiling_place(struct t6963c_tiling *tiling, u32 graphics_home, u32 ram_size,
			 bool primed);

#endif
