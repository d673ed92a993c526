// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where things are: in the controller's RAM, and in the driver's copies of it.
 */

#include <linux/minmax.h>

#include "motion.h"
#include "screen.h"

static u32 area_len(const struct t6963c_config *config, enum t6963c_area_id id)
{
	if (id == T6963C_GRAPHICS)
		return t6963c_columns(config) * t6963c_rows(config);
	if (!config->text_layer)
		return 0;
	if (id == T6963C_GLYPHS)
		return T6963C_GLYPH_BYTES;

	return t6963c_columns(config) * t6963c_text_rows(config);
}

u32 t6963c_ram_needed(const struct t6963c_config *config)
{
	u32 id, bytes = 0;

	for (id = 0; id < T6963C_AREAS; id++)
		bytes += area_len(config, id);

	return bytes * config->banks;
}

static size_t scratch_size(const struct t6963c_config *config)
{
	u32 longest = max(area_len(config, T6963C_GRAPHICS), area_len(config, T6963C_GLYPHS));

	return max(T6963C_MAX_OPS(longest) * sizeof(struct t6963c_op),
		   t6963c_motion_scratch_size(config));
}

size_t t6963c_screen_buffer_size(const struct t6963c_config *config)
{
	return scratch_size(config) + 2 * t6963c_ram_needed(config);
}

/**
 * t6963c_screen_init - set up a screen that is blank and switched off
 * @screen: zeroed memory, apart from the pins
 * @config: the panel
 * @buffer: t6963c_screen_buffer_size() zeroed bytes
 */
void t6963c_screen_init(struct t6963c_screen *screen, const struct t6963c_config *config,
			void *buffer)
{
	u32 data = config->wait_clocks[T6963C_WAIT_DATA];
	u32 command = config->wait_clocks[T6963C_WAIT_COMMAND];
	u8 *bytes = (u8 *)buffer + scratch_size(config);
	u32 id;

	screen->config = config;
	screen->plan.ops = buffer;
	screen->costs = (struct t6963c_costs){
		.address = 2 * data + config->wait_clocks[T6963C_WAIT_REGISTER],
		.single = data + command,
		.burst = 2 * command,
		.data = data,
	};

	for (id = 0; id < T6963C_AREAS; id++) {
		struct t6963c_area *area = &screen->areas[id];

		area->len = area_len(config, id);
		area->wanted = bytes;
		area->shown = area->wanted + area->len * config->banks;
		bytes = area->shown + area->len * config->banks;
	}

	t6963c_proto_init(&screen->proto, config);
	t6963c_screen_place(screen, config->ram_size);
}

/* Text goes to the top of @ram_size, leaving the rest for graphics to scroll in. */
void t6963c_screen_place(struct t6963c_screen *screen, u32 ram_size)
{
	u32 id, top = ram_size / screen->config->banks;

	for (id = T6963C_AREAS - 1; id > T6963C_GRAPHICS; id--) {
		top -= screen->areas[id].len;
		screen->areas[id].home = top;
	}
	screen->areas[T6963C_GRAPHICS].home = 0;
	screen->ram_size = ram_size;
}
