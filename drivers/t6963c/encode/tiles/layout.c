// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding room for tiles and their map: in the driver's memory, and in the
 * controller's RAM beside the graphics. Pure.
 */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "tiles.h"

/* Fewer tiles than this would not hold a line of text. */
#define MIN_TILES	32

/* Room for the map, in % of its size: enough for two copies to take turns, and the limit. */
#define GOOD_MAP_ROOM	350
#define MAX_MAP_ROOM	500

struct t6963c_tiles *devm_t6963c_tiles_alloc(struct device *dev, const struct t6963c_config *config)
{
	struct t6963c_tiles *tiles = devm_kzalloc(dev, sizeof(*tiles), GFP_KERNEL);
	u32 cells = t6963c_cells(config);
	struct t6963c_tiled_frame *frame;

	if (!tiles)
		return NULL;

	frame = &tiles->frame;
	frame->picture = devm_kcalloc(dev, cells, T6963C_CELL_HEIGHT, GFP_KERNEL);
	frame->last = devm_kcalloc(dev, cells, T6963C_CELL_HEIGHT, GFP_KERNEL);
	frame->codes = devm_kzalloc(dev, cells, GFP_KERNEL);
	frame->changed = devm_kcalloc(dev, cells, sizeof(*frame->changed), GFP_KERNEL);
	tiles->map.shown = devm_kzalloc(dev, cells * MAX_MAP_ROOM / 100, GFP_KERNEL);
	if (!frame->picture || !frame->last || !frame->codes || !frame->changed ||
	    !tiles->map.shown)
		return NULL;

	tiles->map.columns = t6963c_columns(config);
	tiles->map.len = cells;

	return tiles;
}

/**
 * t6963c_tiles_place - find RAM for tiles and their map, and want a blank map
 * @tiles: tiles that are not active
 * @graphics_home: where the graphics start
 * @ram_size: how much RAM is in use
 * @map_is_blank: a blank map is still in RAM, from a call with the same addresses
 *
 * The graphics are on the glass, so moving them would show. They leave two stretches of RAM
 * free. The map gets the larger stretch. The tiles go to the start or the end of the RAM,
 * whichever has room for more of them.
 *
 * Return: false if there is too little room, in which case nothing has changed.
 */
bool t6963c_tiles_place(struct t6963c_tiles *tiles, u32 graphics_home, u32 ram_size,
			bool map_is_blank)
{
	struct t6963c_map *map = &tiles->map;
	int below = graphics_home, above = ram_size - below - map->len * T6963C_CELL_HEIGHT;
	int larger = max(below, above), smaller = min(below, above);
	bool same_stretch, tiles_above;
	int bytes, room;

	bytes = max(larger - map->len * GOOD_MAP_ROOM / 100, smaller);
	bytes = min(bytes / T6963C_CELL_HEIGHT, T6963C_MAX_TILES) * T6963C_CELL_HEIGHT;
	same_stretch = bytes > smaller;
	room = same_stretch ? larger - bytes : larger;
	if (bytes < MIN_TILES * T6963C_CELL_HEIGHT || room < map->len)
		return false;

	tiles_above = same_stretch ? above > below : above <= below;
	t6963c_tile_cache_clear(&tiles->cache, tiles_above ? ram_size - bytes : 0,
				bytes / T6963C_CELL_HEIGHT);

	map->room = min(room, map->len * MAX_MAP_ROOM / 100);
	map->home = 0;
	map->spare = 0;
	map->address = above > below ? ram_size - above : below - map->room;
	memset(tiles->frame.codes, tiles->cache.blank, map->len);
	memset(map->shown, t6963c_unused_code(&tiles->cache), map->room);
	if (map_is_blank)
		memset(map->shown, tiles->cache.blank, map->len);

	return true;
}
