// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's two copies of the controller's RAM, and where things are in it. Pure.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "convert.h"
#include "shadow.h"

static u32 t6963c_area_len(const struct t6963c_config *config, enum t6963c_area_id id, u32 glyphs)
{
	if (id == T6963C_GRAPHICS)
		return t6963c_columns(config) * t6963c_rows(config);
	if (!config->text_layer)
		return 0;
	if (id == T6963C_GLYPHS)
		return glyphs * T6963C_CELL_HEIGHT;

	return t6963c_columns(config) * t6963c_text_rows(config);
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
	u32 longest = max(t6963c_area_len(config, T6963C_GRAPHICS, 0),
			  t6963c_area_len(config, T6963C_GLYPHS, T6963C_MAX_GLYPHS));

	return t6963c_plan_max_ops(&costs, longest) * sizeof(struct t6963c_op);
}

size_t t6963c_shadow_buffer_size(const struct t6963c_config *config)
{
	return t6963c_motion_size(config) + t6963c_ops_size(config) +
	       2 * t6963c_total_len(config, T6963C_MAX_GLYPHS);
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
	u8 *bytes = buffer + t6963c_motion_size(config) + t6963c_ops_size(config);
	u32 id;

	shadow->config = config;
	shadow->costs = t6963c_costs(config);
	shadow->motion = buffer;
	shadow->plan.ops = buffer + t6963c_motion_size(config);

	for (id = 0; id < T6963C_AREAS; id++) {
		struct t6963c_area *area = &shadow->areas[id];

		area->len = t6963c_area_len(config, id, T6963C_MAX_GLYPHS);
		area->wanted = bytes;
		area->shown = area->wanted + area->len * config->banks;
		bytes = area->shown + area->len * config->banks;
	}

	t6963c_shadow_place(shadow, config->ram_size);
}

/* Text goes to the top of @ram_size, leaving the rest for graphics to scroll in. */
void t6963c_shadow_place(struct t6963c_shadow *shadow, u32 ram_size)
{
	const struct t6963c_config *config = shadow->config;
	u32 spare = (ram_size - t6963c_total_len(config, 0)) / config->banks;
	u32 glyphs = min(spare / T6963C_CELL_HEIGHT, (u32)T6963C_MAX_GLYPHS);
	u32 id, top = ram_size / config->banks;

	for (id = T6963C_AREAS - 1; id > T6963C_GRAPHICS; id--) {
		shadow->areas[id].len = t6963c_area_len(config, id, glyphs);
		top -= shadow->areas[id].len;
		shadow->areas[id].home = top;
	}
	shadow->areas[T6963C_GRAPHICS].home = 0;
	shadow->ram_size = ram_size;
	t6963c_shadow_forget(shadow);
}

/* Want these graphics, and no text. */
void t6963c_shadow_want_dots(struct t6963c_shadow *shadow, const u8 *dots, bool invert)
{
	t6963c_dots_to_ram(shadow->areas[T6963C_GRAPHICS].wanted, dots, shadow->config, invert);
	shadow->modes = (struct t6963c_modes){ .display = T6963C_DISPLAY_GRAPHICS };
}

void t6963c_shadow_want_off(struct t6963c_shadow *shadow)
{
	shadow->modes.display = 0;
}

/* Count on nothing that the RAM is thought to hold. */
void t6963c_shadow_forget(struct t6963c_shadow *shadow)
{
	u32 id;

	for (id = 0; id < T6963C_AREAS; id++)
		shadow->areas[id].moved = shadow->areas[id].len;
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
