/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_MAP_H
#define T6963C_MAP_H

#include "plan.h"
#include "tiles.h"

/**
 * struct t6963c_map - the stretch of RAM in which the map of tile codes slides
 * @ram: what it holds, with a code that is not in use where that is unknown
 * @room: its length
 * @columns: cells in a row of the map
 * @len: cells in the map
 * @home: where in @ram the map on the glass starts
 * @spare: where it would start in the copy that was on the glass before
 */
struct t6963c_map {
	u8 *ram;
	int room;
	int columns, len;
	int home, spare;
};

void t6963c_map_forget_hidden(struct t6963c_map *map, u8 unknown);
u32 t6963c_map_slide(struct t6963c_map *map, const struct t6963c_cut *cut,
		     struct t6963c_plan *plan, const struct t6963c_costs *costs);

#endif
