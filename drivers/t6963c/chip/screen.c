// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the controller's RAM and registers what they are wanted to be. RAM
 * always goes first, so that no register ever uncovers bytes not yet written.
 */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "../encode/choose.h"
#include "screen.h"

void t6963c_screen_init(struct t6963c_screen *screen, struct t6963c_shadow *shadow)
{
	screen->shadow = shadow;
	t6963c_proto_init(&screen->proto, shadow->config);
}

static void t6963c_send_bank(struct t6963c_screen *screen, enum t6963c_area_id id, u32 bank)
{
	const struct t6963c_area *area = &screen->shadow->areas[id];
	const struct t6963c_plan *plan = t6963c_shadow_plan(screen->shadow, id, bank, area->moved);
	u32 address = bank * T6963C_LOWER_BANK + area->home;
	const u8 *bytes = area->wanted + bank * area->len;
	const struct t6963c_op *op;

	for (op = plan->ops; op < plan->ops + plan->count; op++) {
		if (op->burst)
			t6963c_write_burst(&screen->proto, address + op->offset,
					   bytes + op->offset, op->len);
		else
			t6963c_write_singly(&screen->proto, address + op->offset,
					    bytes + op->offset, op->len);
	}
}

static void t6963c_send_ram(struct t6963c_screen *screen)
{
	struct t6963c_shadow *shadow = screen->shadow;
	u32 id, bank;

	t6963c_choose(shadow);
	for (id = 0; id < T6963C_AREAS; id++) {
		if (!shadow->areas[id].len)
			continue;
		for (bank = 0; bank < shadow->config->banks; bank++)
			t6963c_send_bank(screen, id, bank);
		t6963c_shadow_sent(shadow, id);
	}
}

static void t6963c_send_cursor(struct t6963c_screen *screen, bool all)
{
	const struct t6963c_modes *wanted = &screen->shadow->modes, *shown = &screen->modes;

	/* The registers of a hidden cursor are left to go stale. */
	if (!(wanted->display & T6963C_DISPLAY_CURSOR))
		return;
	all |= !(shown->display & T6963C_DISPLAY_CURSOR);

	if (all || wanted->cursor != shown->cursor)
		t6963c_set_register(&screen->proto, T6963C_SET_CURSOR, wanted->cursor);
	if (all || wanted->cursor_pattern != shown->cursor_pattern)
		t6963c_command(&screen->proto, T6963C_CURSOR_PATTERN | wanted->cursor_pattern);
}

static void t6963c_send_layout(struct t6963c_screen *screen, bool all)
{
	const struct t6963c_shadow *shadow = screen->shadow;
	u32 offset = shadow->areas[T6963C_GLYPHS].home / T6963C_CG_PAGE;
	u32 home = shadow->areas[T6963C_TEXT].home;
	struct t6963c_proto *proto = &screen->proto;

	/* Without text most of these do nothing, but they are not left as noise. */
	if (all) {
		t6963c_set_register(proto, T6963C_SET_GRAPHIC_AREA, t6963c_columns(shadow->config));
		t6963c_set_register(proto, T6963C_SET_TEXT_AREA, t6963c_columns(shadow->config));
	} else if (!(shadow->modes.display & T6963C_DISPLAY_TEXT)) {
		return;
	}

	if (all || home != screen->text_home)
		t6963c_set_register(proto, T6963C_SET_TEXT_HOME, home);
	if (all || offset != screen->offset)
		t6963c_set_register(proto, T6963C_SET_OFFSET, offset);
	screen->text_home = home;
	screen->offset = offset;
}

static void t6963c_send_registers(struct t6963c_screen *screen, bool all)
{
	const struct t6963c_shadow *shadow = screen->shadow;
	const struct t6963c_modes *wanted = &shadow->modes, *shown = &screen->modes;
	bool attributes = wanted->mode == T6963C_MODE_ATTRIBUTES;
	u32 home = shadow->areas[attributes ? T6963C_ATTRIBUTES : T6963C_GRAPHICS].home;
	bool new_mode = all || wanted->mode != shown->mode;
	struct t6963c_proto *proto = &screen->proto;

	t6963c_send_layout(screen, all);

	/* Scanned as graphics, the attributes would run off the end of the RAM. */
	if (attributes && new_mode)
		t6963c_command(proto, T6963C_MODE | wanted->mode);
	if (all || home != screen->graphic_home)
		t6963c_set_register(proto, T6963C_SET_GRAPHIC_HOME, home);
	if (!attributes && new_mode)
		t6963c_command(proto, T6963C_MODE | wanted->mode);

	t6963c_send_cursor(screen, all);
	if (all || wanted->display != shown->display)
		t6963c_command(proto, T6963C_DISPLAY | wanted->display);

	screen->modes = *wanted;
	screen->graphic_home = home;
}

/* Learn what RAM really holds. Returns how many bytes were a surprise. */
static u32 t6963c_read_back(struct t6963c_screen *screen)
{
	const struct t6963c_shadow *shadow = screen->shadow;
	const struct t6963c_area *area;
	u32 bank, wrong = 0;

	for (area = shadow->areas; area < shadow->areas + T6963C_AREAS; area++) {
		/* If it has moved, all of it is about to be sent. */
		if (!area->len || area->moved)
			continue;
		for (bank = 0; bank < shadow->config->banks; bank++)
			wrong += t6963c_read_burst(&screen->proto,
						   bank * T6963C_LOWER_BANK + area->home,
						   area->shown + bank * area->len, area->len);
	}

	return wrong;
}

/* Get in step with a controller in any state, and switch its display off. */
static int t6963c_resync_dark(struct t6963c_screen *screen)
{
	struct t6963c_proto *proto = &screen->proto;

	screen->modes.display = 0;
	screen->repair_due = true;

	t6963c_proto_begin(proto);
	t6963c_resync(proto);
	t6963c_command(proto, T6963C_DISPLAY);

	return t6963c_proto_end(proto);
}

/*
 * The controller may be deaf for a while afterwards. It is never left in reset,
 * which stops the scan and puts DC across the glass.
 */
void t6963c_screen_reset(struct t6963c_screen *screen)
{
	t6963c_bus_reset(&screen->proto.bus);
	screen->listening = false;
}

/* Start afresh, with the display off. The next flush sends everything. */
int t6963c_screen_start(struct t6963c_screen *screen)
{
	screen->listening = true;
	t6963c_proto_clear(&screen->proto);
	t6963c_shadow_place(screen->shadow, screen->shadow->ram_size);

	return t6963c_resync_dark(screen);
}

/* Start afresh in a panic. Returns false if the lines must be left alone. */
bool t6963c_screen_panic(struct t6963c_screen *screen)
{
	u64 deaf_ms = screen->listening ? 0 : screen->shadow->config->reset_ms;

	if (!t6963c_bus_panic(&screen->proto.bus, deaf_ms * NSEC_PER_MSEC) ||
	    t6963c_screen_start(screen))
		return false;

	t6963c_shadow_forgo_tiles(screen->shadow);

	return true;
}

/* Switch the display off. A controller that has only been reset is off already. */
void t6963c_screen_stop(struct t6963c_screen *screen)
{
	if (screen->listening)
		t6963c_screen_start(screen);
	screen->listening = false;
}

/* Returns as t6963c_screen_repair() does, but for errors of the protocol. */
static int t6963c_mend(struct t6963c_screen *screen)
{
	int wrong = 0;

	screen->repair_due = false;
	t6963c_shadow_forget_hidden(screen->shadow);
	if (t6963c_can_read(&screen->proto))
		wrong = t6963c_read_back(screen);
	else
		t6963c_shadow_forget(screen->shadow);

	t6963c_send_ram(screen);
	if (wrong && t6963c_read_back(screen))
		wrong = -EILSEQ;
	t6963c_send_registers(screen, true);

	return wrong;
}

/* Send what has changed. While the display is off, that waits until it comes on. */
int t6963c_screen_flush(struct t6963c_screen *screen)
{
	struct t6963c_proto *proto = &screen->proto;
	int ret, wrong = 0;

	t6963c_proto_begin(proto);
	if (!screen->shadow->modes.display) {
		if (screen->modes.display)
			t6963c_command(proto, T6963C_DISPLAY);
		screen->modes.display = 0;
	} else if (screen->repair_due) {
		wrong = t6963c_mend(screen);
	} else {
		t6963c_send_ram(screen);
		t6963c_send_registers(screen, false);
	}
	ret = t6963c_proto_end(proto);

	return ret ? ret : min(wrong, 0);
}

/**
 * t6963c_screen_repair - flush, and undo any damage, with the display left on
 * @screen: the screen
 *
 * Return: the number of bytes found wrong, which is 0 without RD; -EILSEQ if
 * they were still wrong afterwards; or an error of the protocol.
 */
int t6963c_screen_repair(struct t6963c_screen *screen)
{
	struct t6963c_proto *proto = &screen->proto;
	int ret, wrong;

	if (!screen->shadow->modes.display)
		return t6963c_resync_dark(screen);

	t6963c_proto_begin(proto);
	t6963c_resync(proto);
	wrong = t6963c_mend(screen);
	ret = t6963c_proto_end(proto);

	return ret ? ret : wrong;
}

/* Replace the shown bytes with what RAM holds. Needs RD. */
int t6963c_screen_read(struct t6963c_screen *screen)
{
	t6963c_proto_begin(&screen->proto);
	if (t6963c_read_back(screen))
		t6963c_shadow_forget_hidden(screen->shadow);

	return t6963c_proto_end(&screen->proto);
}
