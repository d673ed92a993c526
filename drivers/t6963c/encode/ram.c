// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's two copies of the controller's RAM, and where things are in it. Pure.
 */

#include <linux/array_size.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../pixels/convert.h"
#include "ram.h"

/* A value of &t6963c_area.moved so large that the whole area is sent again */
#define FORGOTTEN	0x10000

static struct t6963c_costs t6963c_costs(const struct t6963c_config *config)
{
	u32 data = config->wait_clocks[T6963C_WAIT_DATA];
	u32 command = config->wait_clocks[T6963C_WAIT_COMMAND];

	return (struct t6963c_costs){
		.address = 2 * data + config->wait_clocks[T6963C_WAIT_REGISTER],
		.single = data + command,
		.burst = 2 * command,
		.data = data,
		.home = 2 * data + config->wait_clocks[T6963C_WAIT_REGISTER] + command,
	};
}

static bool t6963c_allows_tiles(const struct t6963c_config *config)
{
	return !config->no_tiles && !config->no_scroll && !config->text_layer &&
	       config->banks == 1 && config->height % T6963C_CELL_HEIGHT == 0;
}

/* Set up a zeroed @ram, as blank and switched off. */
int devm_t6963c_ram_init(struct t6963c_ram *ram, struct device *dev,
			 const struct t6963c_config *config)
{
	u8 *bytes = devm_kzalloc(dev, 2 * t6963c_total_len(config, T6963C_MAX_GLYPHS), GFP_KERNEL);
	u32 id;

	ram->config = config;
	ram->costs = t6963c_costs(config);
	ram->rows = devm_kcalloc(dev, 2 * config->height, sizeof(*ram->rows), GFP_KERNEL);
	if (!bytes || !ram->rows)
		return -ENOMEM;

	if (t6963c_allows_tiles(config)) {
		ram->tiles = devm_t6963c_tiles_alloc(dev, config);
		if (!ram->tiles)
			return -ENOMEM;
	}

	for (id = 0; id < T6963C_AREAS; id++) {
		struct t6963c_area *area = &ram->areas[id];

		area->len = t6963c_area_len(config, id, T6963C_MAX_GLYPHS);
		area->wanted = bytes;
		area->shown = area->wanted + area->len * config->banks;
		bytes = area->shown + area->len * config->banks;
	}

	t6963c_ram_place(ram, config->ram_size);

	return 0;
}

/* Use only graphics until the next start. Call this before the first frame after a start. */
void t6963c_ram_disable_tiles(struct t6963c_ram *ram)
{
	ram->picture = ram->areas[T6963C_GRAPHICS].wanted;
	ram->tile_state = T6963C_TILES_OFF;
}

/* Start afresh. Text goes to the top of @size, leaving the rest for graphics to scroll in. */
void t6963c_ram_place(struct t6963c_ram *ram, u32 size)
{
	static const u8 downwards[] = { T6963C_GLYPHS, T6963C_ATTRIBUTES, T6963C_TEXT };
	const struct t6963c_config *config = ram->config;
	u32 spare = (size - t6963c_total_len(config, 0)) / config->banks;
	u32 glyphs = min(spare / T6963C_CELL_HEIGHT, (u32)T6963C_MAX_GLYPHS);
	u32 i, top = size / config->banks;

	for (i = 0; i < ARRAY_SIZE(downwards); i++) {
		struct t6963c_area *area = &ram->areas[downwards[i]];

		area->len = t6963c_area_len(config, downwards[i], glyphs);
		top -= area->len;
		area->home = area->len ? top : 0;
	}
	ram->areas[T6963C_GRAPHICS].home = 0;
	ram->graphics_end = top;
	ram->size = size;
	for (i = 0; i < T6963C_AREAS; i++)
		ram->areas[i].moved = FORGOTTEN;

	t6963c_ram_disable_tiles(ram);
	if (ram->tiles && !config->no_tiles && t6963c_tiles_place(ram->tiles, 0, size, false)) {
		ram->picture = ram->tiles->frame.picture;
		ram->tile_state = T6963C_TILES_STARTING;
	}
}

/* Want these graphics, and no text. */
void t6963c_ram_want_dots(struct t6963c_ram *ram, const u8 *dots, bool invert)
{
	t6963c_dots_to_ram(ram->picture, dots, ram->config, invert);
	ram->modes = (struct t6963c_modes){ .display = T6963C_DISPLAY_GRAPHICS };
}

/* The RAM now holds the wanted bytes of this area. */
void t6963c_ram_sent(struct t6963c_ram *ram, enum t6963c_area_id id)
{
	struct t6963c_area *area = &ram->areas[id];

	memcpy(area->shown, area->wanted, ram->config->banks * area->len);
	area->moved = 0;
}
