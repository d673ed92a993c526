// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding room for tiles and their map: in the driver's memory, and in the
 * controller's RAM beside the graphics. Pure.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "tiling.h"

/* Fewer tiles than this would not hold a line of text. */
#define MIN_TILES	32

/* Room for the map: enough for two copies to take turns, and the most that is given. */
#define GOOD_HALF_MAPS	7
#define MAX_HALF_MAPS	10

/* Returns 0 if the configuration rules tiles out. */
size_t t6963c_tiling_size(const struct t6963c_config *config)
{
	u32 cells = t6963c_cells(config);

	if (config->no_tiles || config->no_scroll || config->text_layer || config->banks > 1 ||
	    config->height % T6963C_CELL_HEIGHT)
		return 0;

	return sizeof(struct t6963c_tiling) + 2 * cells * T6963C_CELL_HEIGHT + cells +
	       cells * sizeof(bool) + cells * MAX_HALF_MAPS / 2;
}

/* @buffer is t6963c_tiling_size() zeroed bytes. Returns NULL if that is none. */
struct t6963c_tiling *t6963c_tiling_init(void *buffer, const struct t6963c_config *config)
{
	u32 cells = t6963c_cells(config), frame_len = cells * T6963C_CELL_HEIGHT;
	struct t6963c_tiling *tiling = buffer;
	struct t6963c_cut *cut = &tiling->cut;

	if (!t6963c_tiling_size(config))
		return NULL;

	/* The frames come first, since they are read up to 7 bytes past their ends. */
	cut->picture = (u8 *)(tiling + 1);
	cut->last = cut->picture + frame_len;
	cut->codes = cut->last + frame_len;
	cut->changed = (bool *)(cut->codes + cells);
	tiling->map.ram = (u8 *)(cut->changed + cells);
	tiling->map.columns = t6963c_columns(config);
	tiling->map.len = cells;

	return tiling;
}

/**
 * t6963c_tiling_place - find RAM for tiles and their map, and want a blank map
 * @tiling: tiles that are not active
 * @graphics_home: where the graphics start
 * @ram_size: how much RAM is in use
 * @primed: a blank map is still in RAM, from a call with the same addresses
 *
 * The graphics are on the glass, and cannot move without being seen to. So the map
 * gets the larger of the stretches that they leave, and the tiles an end of the RAM:
 * in the same stretch or in the other, wherever more of them fit.
 *
 * Return: false if there is too little room, in which case nothing has changed.
 */
bool t6963c_tiling_place(struct t6963c_tiling *tiling, u32 graphics_home, u32 ram_size,
			 bool primed)
{
	struct t6963c_map *map = &tiling->map;
	int below = graphics_home, above = ram_size - below - map->len * T6963C_CELL_HEIGHT;
	int larger = max(below, above), smaller = min(below, above);
	bool same_stretch, tiles_above;
	int bytes, room;

	bytes = max(larger - map->len * GOOD_HALF_MAPS / 2, smaller);
	bytes = min(bytes / T6963C_CELL_HEIGHT, T6963C_MAX_TILES) * T6963C_CELL_HEIGHT;
	same_stretch = bytes > smaller;
	room = same_stretch ? larger - bytes : larger;
	if (bytes < MIN_TILES * T6963C_CELL_HEIGHT || room < map->len)
		return false;

	tiles_above = same_stretch ? above > below : above <= below;
	tiling->tile_address = tiles_above ? ram_size - bytes : 0;
	t6963c_tiles_clear(&tiling->tiles, tiling->tile_address / T6963C_CELL_HEIGHT,
			   bytes / T6963C_CELL_HEIGHT);

	map->room = min(room, map->len * MAX_HALF_MAPS / 2);
	map->home = 0;
	map->spare = 0;
	tiling->map_address = above > below ? ram_size - above : below - map->room;
	memset(tiling->cut.codes, tiling->tiles.blank, map->len);
	memset(map->ram, t6963c_unused_code(&tiling->tiles), map->room);
	if (primed)
		memset(map->ram, tiling->tiles.blank, map->len);

	return true;
}
