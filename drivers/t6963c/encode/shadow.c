// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's two copies of the controller's RAM, and where things are in it. Pure.
 */

#include <linux/align.h>
#include <linux/array_size.h>
#include <linux/minmax.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "convert.h"
#include "shadow.h"

/* A move that leaves nothing of any area in place. */
#define FORGOTTEN	SZ_64K

static u32 t6963c_area_len(const struct t6963c_config *config, enum t6963c_area_id id, u32 glyphs)
{
	if (id == T6963C_GRAPHICS)
		return t6963c_columns(config) * t6963c_rows(config);
	if (!config->text_layer)
		return 0;
	if (id == T6963C_GLYPHS)
		return glyphs * T6963C_CELL_HEIGHT;

	return t6963c_cells(config);
}

static u32 t6963c_total_len(const struct t6963c_config *config, u32 glyphs)
{
	u32 id, bytes = 0;

	for (id = 0; id < T6963C_AREAS; id++)
		bytes += t6963c_area_len(config, id, glyphs);

	return bytes * config->banks;
}

u32 t6963c_ram_needed(const struct t6963c_config *config)
{
	return t6963c_total_len(config, T6963C_MIN_GLYPHS);
}

static struct t6963c_costs t6963c_costs(const struct t6963c_config *config)
{
	u32 data = config->wait_clocks[T6963C_WAIT_DATA];
	u32 command = config->wait_clocks[T6963C_WAIT_COMMAND];

	return (struct t6963c_costs){
		.address = 2 * data + config->wait_clocks[T6963C_WAIT_REGISTER],
		.single = data + command,
		.burst = 2 * command,
		.data = data,
	};
}

static size_t t6963c_ops_size(const struct t6963c_config *config)
{
	struct t6963c_costs costs = t6963c_costs(config);
	u32 longest = max_t(u32, t6963c_area_len(config, T6963C_GRAPHICS, 0), T6963C_CG_PAGE);

	return t6963c_plan_max_ops(&costs, longest) * sizeof(struct t6963c_op);
}

size_t t6963c_shadow_buffer_size(const struct t6963c_config *config)
{
	return ALIGN(t6963c_tiling_size(config), sizeof(u64)) + t6963c_motion_size(config) +
	       t6963c_ops_size(config) + 2 * t6963c_total_len(config, T6963C_MAX_GLYPHS);
}

/**
 * t6963c_shadow_init - set up a shadow that is blank and switched off
 * @shadow: zeroed memory
 * @config: the panel
 * @buffer: t6963c_shadow_buffer_size() zeroed bytes
 */
void t6963c_shadow_init(struct t6963c_shadow *shadow, const struct t6963c_config *config,
			void *buffer)
{
	void *scratch = buffer + ALIGN(t6963c_tiling_size(config), sizeof(u64));
	u8 *bytes = scratch + t6963c_motion_size(config) + t6963c_ops_size(config);
	u32 id;

	shadow->config = config;
	shadow->costs = t6963c_costs(config);
	shadow->tiling = t6963c_tiling_init(buffer, config);
	shadow->motion = scratch;
	shadow->plan.ops = scratch + t6963c_motion_size(config);

	for (id = 0; id < T6963C_AREAS; id++) {
		struct t6963c_area *area = &shadow->areas[id];

		area->len = t6963c_area_len(config, id, T6963C_MAX_GLYPHS);
		area->wanted = bytes;
		area->shown = area->wanted + area->len * config->banks;
		bytes = area->shown + area->len * config->banks;
	}

	t6963c_shadow_place(shadow, config->ram_size);
}

/* Use only graphics until the next start. No frame may have been sent since the last. */
void t6963c_shadow_forgo_tiles(struct t6963c_shadow *shadow)
{
	shadow->picture = shadow->areas[T6963C_GRAPHICS].wanted;
	shadow->tile_state = T6963C_TILES_OFF;
}

/* Start afresh. Text goes to the top of @ram_size, leaving the rest for graphics to scroll in. */
void t6963c_shadow_place(struct t6963c_shadow *shadow, u32 ram_size)
{
	static const u8 downwards[] = { T6963C_GLYPHS, T6963C_ATTRIBUTES, T6963C_TEXT };
	const struct t6963c_config *config = shadow->config;
	u32 spare = (ram_size - t6963c_total_len(config, 0)) / config->banks;
	u32 glyphs = min(spare / T6963C_CELL_HEIGHT, (u32)T6963C_MAX_GLYPHS);
	u32 i, top = ram_size / config->banks;

	for (i = 0; i < ARRAY_SIZE(downwards); i++) {
		struct t6963c_area *area = &shadow->areas[downwards[i]];

		area->len = t6963c_area_len(config, downwards[i], glyphs);
		top -= area->len;
		area->home = area->len ? top : 0;
	}
	shadow->areas[T6963C_GRAPHICS].home = 0;
	shadow->graphics_end = top;
	shadow->ram_size = ram_size;
	t6963c_shadow_forget(shadow);

	t6963c_shadow_forgo_tiles(shadow);
	if (shadow->tiling && t6963c_tiling_place(shadow->tiling, 0, ram_size, false)) {
		shadow->picture = shadow->tiling->cut.picture;
		shadow->tile_state = T6963C_TILES_STARTING;
	}
}

/* Want the tiles and their map in RAM. Idle ones are never written, unless @priming. */
void t6963c_shadow_want_tiles(struct t6963c_shadow *shadow, bool priming)
{
	struct t6963c_area *glyphs = &shadow->areas[T6963C_GLYPHS];
	struct t6963c_area *text = &shadow->areas[T6963C_TEXT];
	bool active = shadow->tile_state == T6963C_TILES_ACTIVE;
	struct t6963c_tiling *tiling = shadow->tiling;

	/* The map may just have moved, off a copy that is then not written again. */
	if (active && text->moved == FORGOTTEN)
		t6963c_shadow_forget_hidden(shadow);

	glyphs->wanted = (u8 *)tiling->tiles.wanted;
	glyphs->shown = (u8 *)tiling->tiles.shown;
	glyphs->len = tiling->tiles.count * T6963C_CELL_HEIGHT;
	text->wanted = tiling->cut.codes;
	text->shown = tiling->map.ram + tiling->map.home;
	text->len = tiling->map.len;

	if (active || priming) {
		glyphs->home = tiling->tile_address;
		text->home = tiling->map_address + tiling->map.home;
	} else {
		/* So that the next estimate goes on from here. */
		t6963c_shadow_sent(shadow, T6963C_GLYPHS);
		t6963c_shadow_sent(shadow, T6963C_TEXT);
		glyphs->len = 0;
		text->len = 0;
	}

	/* Even while idle, or the codes would show as ROM characters on the way there. */
	shadow->modes.mode = T6963C_MODE_TILES;
	shadow->modes.display = T6963C_DISPLAY_GRAPHICS | (active ? T6963C_DISPLAY_TEXT : 0);
}

/* Want these graphics, and no text. */
void t6963c_shadow_want_dots(struct t6963c_shadow *shadow, const u8 *dots, bool invert)
{
	t6963c_dots_to_ram(shadow->picture, dots, shadow->config, invert);
	shadow->modes = (struct t6963c_modes){ .display = T6963C_DISPLAY_GRAPHICS };
}

void t6963c_shadow_want_off(struct t6963c_shadow *shadow)
{
	shadow->modes.display = 0;
}

/* Count on no RAM but that of the areas, which is all that a repair covers. */
void t6963c_shadow_forget_hidden(struct t6963c_shadow *shadow)
{
	struct t6963c_tiling *tiling = shadow->tiling;

	if (shadow->tile_state == T6963C_TILES_PRIMED)
		shadow->tile_state = T6963C_TILES_IDLE;
	else if (shadow->tile_state == T6963C_TILES_ACTIVE)
		t6963c_map_forget_hidden(&tiling->map, t6963c_unused_code(&tiling->tiles));
}

/* Count on nothing that the RAM is thought to hold. */
void t6963c_shadow_forget(struct t6963c_shadow *shadow)
{
	u32 id;

	for (id = 0; id < T6963C_AREAS; id++)
		shadow->areas[id].moved = FORGOTTEN;
}

/* Plan one bank of an area, as if it had @moved. The plan lasts until the next. */
const struct t6963c_plan *t6963c_shadow_plan(struct t6963c_shadow *shadow, enum t6963c_area_id id,
					     u32 bank, int moved)
{
	const struct t6963c_area *area = &shadow->areas[id];

	t6963c_plan(&shadow->plan, &shadow->costs, area->shown + bank * area->len,
		    area->wanted + bank * area->len, area->len, moved);

	return &shadow->plan;
}

/* The RAM now holds the wanted bytes of this area. */
void t6963c_shadow_sent(struct t6963c_shadow *shadow, enum t6963c_area_id id)
{
	struct t6963c_area *area = &shadow->areas[id];

	memcpy(area->shown, area->wanted, shadow->config->banks * area->len);
	area->moved = 0;
}
