// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the controller's RAM and registers what they are wanted to be. In a flush,
 * RAM goes first, so that no register ever uncovers bytes not yet written.
 */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "flush.h"

/* Set up a zeroed @flush. Its pins may be claimed before or afterwards. */
int devm_t6963c_flush_init(struct t6963c_flush *flush, struct device *dev,
			   const struct t6963c_config *config)
{
	flush->suspect = devm_bitmap_zalloc(dev, t6963c_addresses(config), GFP_KERNEL);
	flush->skipped = devm_bitmap_zalloc(dev, t6963c_addresses(config), GFP_KERNEL);
	if (!flush->suspect || !flush->skipped)
		return -ENOMEM;

	t6963c_proto_init(&flush->proto, config);

	return devm_t6963c_ram_init(&flush->ram, dev, config);
}

static void t6963c_send_bank(struct t6963c_flush *flush, const struct t6963c_area *area, u32 bank)
{
	const struct t6963c_diff diff = {
		.costs = &flush->ram.costs,
		.shown = area->shown + bank * area->len,
		.wanted = area->wanted + bank * area->len,
		.len = area->len,
		.moved = area->moved,
	};
	u32 address = bank * T6963C_LOWER_BANK + area->home;
	struct t6963c_write write = {};

	while (t6963c_diff_next(&diff, &write)) {
		const u8 *bytes = diff.wanted + write.offset;
		u32 at = address + write.offset;

		if (t6963c_is_burst(diff.costs, write.len))
			t6963c_write_burst(&flush->proto, at, bytes, write.len);
		else
			t6963c_write_singly(&flush->proto, at, bytes, write.len);
		t6963c_trust(flush, at, write.len);
	}
}

static void t6963c_send_ram(struct t6963c_flush *flush)
{
	struct t6963c_ram *ram = &flush->ram;
	u32 id, bank;

	t6963c_encode(ram);
	for (id = 0; id < T6963C_AREAS; id++) {
		if (!ram->areas[id].len)
			continue;
		for (bank = 0; bank < ram->config->banks; bank++)
			t6963c_send_bank(flush, &ram->areas[id], bank);
		t6963c_ram_sent(ram, id);
	}
}

static void t6963c_send_cursor(struct t6963c_flush *flush, bool all)
{
	const struct t6963c_modes *wanted = &flush->ram.modes, *shown = &flush->modes;

	/* The registers of a hidden cursor are left to go stale. */
	if (!(wanted->display & T6963C_DISPLAY_CURSOR))
		return;
	all |= !(shown->display & T6963C_DISPLAY_CURSOR);

	if (all || wanted->cursor != shown->cursor)
		t6963c_set_register(&flush->proto, T6963C_SET_CURSOR, wanted->cursor);
	if (all || wanted->cursor_pattern != shown->cursor_pattern)
		t6963c_set_cursor_pattern(&flush->proto, wanted->cursor_pattern);
}

static void t6963c_send_text_layout(struct t6963c_flush *flush, bool all)
{
	const struct t6963c_ram *ram = &flush->ram;
	u32 offset = ram->areas[T6963C_GLYPHS].home / T6963C_CG_PAGE;
	u32 home = ram->areas[T6963C_TEXT].home;
	struct t6963c_proto *proto = &flush->proto;

	if (all)
		flush->text_home = T6963C_UNKNOWN;

	/* While the display is on and text is hidden, put off the text's registers. */
	if (!(ram->modes.display & T6963C_DISPLAY_TEXT) && (!all || flush->modes.display))
		return;

	all = flush->text_home == T6963C_UNKNOWN;
	if (all)
		t6963c_set_register(proto, T6963C_SET_TEXT_AREA, t6963c_columns(ram->config));
	if (all || home != flush->text_home)
		t6963c_set_register(proto, T6963C_SET_TEXT_HOME, home);
	if (all || offset != flush->offset)
		t6963c_set_register(proto, T6963C_SET_OFFSET, offset);
	flush->text_home = home;
	flush->offset = offset;
}

/* Send the registers that have changed, or @all of them. */
void t6963c_send_registers(struct t6963c_flush *flush, bool all)
{
	const struct t6963c_ram *ram = &flush->ram;
	const struct t6963c_modes *wanted = &ram->modes, *shown = &flush->modes;
	bool attributes = wanted->mode == T6963C_MODE_ATTRIBUTES;
	u32 home = ram->areas[attributes ? T6963C_ATTRIBUTES : T6963C_GRAPHICS].home;
	bool new_mode = all || wanted->mode != shown->mode;
	struct t6963c_proto *proto = &flush->proto;

	if (all)
		t6963c_set_register(proto, T6963C_SET_GRAPHIC_AREA, t6963c_columns(ram->config));
	t6963c_send_text_layout(flush, all);

	/* Scanned as graphics, the attributes would run off the end of the RAM. */
	if (attributes && new_mode)
		t6963c_command(proto, T6963C_MODE | wanted->mode);
	if (all || home != flush->graphic_home)
		t6963c_set_register(proto, T6963C_SET_GRAPHIC_HOME, home);
	if (!attributes && new_mode)
		t6963c_command(proto, T6963C_MODE | wanted->mode);

	t6963c_send_cursor(flush, all);
	if (all || wanted->display != shown->display)
		t6963c_command(proto, T6963C_DISPLAY | wanted->display);

	flush->modes = *wanted;
	flush->graphic_home = home;

	/* Sending all registers ends a round of repair. */
	if (all) {
		bitmap_copy(flush->skipped, flush->suspect, t6963c_addresses(ram->config));
		flush->registers_suspect = false;
	}
}

/*
 * Pulse RESET, after which the controller may be deaf for a while. It is never left in reset,
 * which would stop the scan and put DC across the glass.
 */
void t6963c_flush_reset(struct t6963c_flush *flush)
{
	t6963c_bus_reset(&flush->proto.bus);
	flush->listening = false;
}

/* Repeat the mode, homes and areas as last sent. Toshiba asks for them before writes to RAM. */
void t6963c_send_layout(struct t6963c_flush *flush)
{
	u32 text_home = flush->text_home == T6963C_UNKNOWN ? 0 : flush->text_home;
	struct t6963c_proto *proto = &flush->proto;

	t6963c_command(proto, T6963C_MODE | flush->modes.mode);
	t6963c_set_register(proto, T6963C_SET_GRAPHIC_HOME, flush->graphic_home);
	t6963c_set_register(proto, T6963C_SET_GRAPHIC_AREA, t6963c_columns(proto->config));
	t6963c_set_register(proto, T6963C_SET_TEXT_HOME, text_home);
	t6963c_set_register(proto, T6963C_SET_TEXT_AREA, t6963c_columns(proto->config));
}

/* Start afresh, with the display off. The next flush sends everything. */
int t6963c_flush_start(struct t6963c_flush *flush)
{
	struct t6963c_proto *proto = &flush->proto;

	flush->listening = true;
	flush->modes.display = 0;
	t6963c_ram_place(&flush->ram, flush->ram.size);
	t6963c_trust(flush, 0, t6963c_addresses(proto->config));
	flush->registers_suspect = true;

	t6963c_proto_clear(proto);
	t6963c_proto_begin(proto);
	t6963c_resync(proto);
	t6963c_command(proto, T6963C_DISPLAY);
	t6963c_send_layout(flush);

	return t6963c_proto_end(proto);
}

/* Start afresh in a panic. Returns false if the lines must be left alone. */
bool t6963c_flush_panic(struct t6963c_flush *flush)
{
	u64 deaf_ms = flush->listening ? 0 : flush->ram.config->reset_ms;

	/* A panic cannot read the status, and bursts are untried without it: halve the pace. */
	if (flush->proto.bus.rd && flush->ram.config->check_always)
		t6963c_proto_set_clock(&flush->proto, flush->proto.clock_hz / 2);

	if (!t6963c_bus_panic(&flush->proto.bus, deaf_ms * NSEC_PER_MSEC) ||
	    t6963c_flush_start(flush))
		return false;

	t6963c_ram_disable_tiles(&flush->ram);

	return true;
}

/* Switch the display off. A controller that has only been reset is off already. */
void t6963c_flush_stop(struct t6963c_flush *flush)
{
	if (flush->listening)
		t6963c_flush_start(flush);
	flush->listening = false;
}

/* Send what has changed. While the display is off, changes wait until it comes on. */
int t6963c_flush_changes(struct t6963c_flush *flush)
{
	struct t6963c_proto *proto = &flush->proto;
	bool was_off = !flush->modes.display;
	int wrong = 0;

	t6963c_proto_begin(proto);
	if (flush->ram.modes.display) {
		t6963c_send_ram(flush);
		/* Repair the hidden bytes that a round has skipped, before they come into view. */
		wrong = t6963c_repair_ram(flush, was_off ? flush->suspect : flush->skipped, NULL);
		t6963c_send_registers(flush, was_off && flush->registers_suspect);
	} else if (!was_off) {
		t6963c_command(proto, T6963C_DISPLAY);
		flush->modes.display = 0;
	}

	return t6963c_proto_end(proto) ?: min(wrong, 0);
}

/* Replace the shown bytes with what RAM holds. Needs RD. */
int t6963c_flush_read_back(struct t6963c_flush *flush)
{
	const struct t6963c_ram *ram = &flush->ram;
	const struct t6963c_area *area;
	u32 bank, wrong = 0;

	t6963c_proto_begin(&flush->proto);
	for (area = ram->areas; area < ram->areas + T6963C_AREAS; area++) {
		/* An area that has moved is about to be sent whole. */
		if (!area->len || area->moved)
			continue;
		for (bank = 0; bank < ram->config->banks; bank++)
			wrong += t6963c_read_burst(&flush->proto,
						   bank * T6963C_LOWER_BANK + area->home,
						   area->shown + bank * area->len, area->len);
	}
	if (wrong) {
		bitmap_fill(flush->suspect, t6963c_addresses(ram->config));
		bitmap_fill(flush->skipped, t6963c_addresses(ram->config));
	}

	return t6963c_proto_end(&flush->proto);
}
