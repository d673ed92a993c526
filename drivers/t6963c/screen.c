// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the controller's RAM and registers what they are wanted to be. RAM
 * always goes first, so that no register ever uncovers bytes not yet written.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "screen.h"

static u32 address_of(u32 bank, u32 home)
{
	return bank * T6963C_LOWER_BANK + home;
}

/* Plan one bank of @area; @moved is as for t6963c_plan(). */
const struct t6963c_plan *t6963c_plan_bank(struct t6963c_screen *screen,
					   const struct t6963c_area *area, u32 bank, int moved)
{
	t6963c_plan(&screen->plan, &screen->costs, area->shown + bank * area->len,
		    area->wanted + bank * area->len, area->len, moved);

	return &screen->plan;
}

static void send_op(struct t6963c_proto *proto, const struct t6963c_op *op,
		    u32 address, const u8 *bytes)
{
	if (op->burst)
		t6963c_write_burst(proto, address + op->offset, bytes + op->offset, op->len);
	else
		t6963c_write_singly(proto, address + op->offset, bytes + op->offset, op->len);
}

static void send_area(struct t6963c_screen *screen, struct t6963c_area *area, int moved)
{
	u32 bank, i;

	for (bank = 0; bank < screen->config->banks; bank++) {
		const struct t6963c_plan *plan = t6963c_plan_bank(screen, area, bank, moved);

		for (i = 0; i < plan->count; i++)
			send_op(&screen->proto, &plan->ops[i], address_of(bank, area->home),
				area->wanted + bank * area->len);
	}
	memcpy(area->shown, area->wanted, screen->config->banks * area->len);
}

static void send_cursor(struct t6963c_screen *screen, bool all)
{
	const struct t6963c_modes *wanted = &screen->wanted, *shown = &screen->shown;

	/* The registers of a hidden cursor are left to go stale. */
	if (!(wanted->display & T6963C_DISPLAY_CURSOR))
		return;
	all |= !(shown->display & T6963C_DISPLAY_CURSOR);

	if (all || wanted->cursor != shown->cursor)
		t6963c_set_register(&screen->proto, T6963C_SET_CURSOR, wanted->cursor);
	if (all || wanted->cursor_pattern != shown->cursor_pattern)
		t6963c_command(&screen->proto, T6963C_CURSOR_PATTERN | wanted->cursor_pattern);
}

static void send_layout(struct t6963c_screen *screen)
{
	struct t6963c_proto *proto = &screen->proto;
	u32 columns = t6963c_columns(screen->config);

	t6963c_set_register(proto, T6963C_SET_GRAPHIC_AREA, columns);

	/* Without a text layer these do nothing, but they are not left as noise. */
	t6963c_set_register(proto, T6963C_SET_TEXT_AREA, columns);
	t6963c_set_register(proto, T6963C_SET_TEXT_HOME,
			    screen->config->text_layer ? screen->areas[T6963C_TEXT].home : 0);
	t6963c_set_register(proto, T6963C_SET_OFFSET,
			    (screen->areas[T6963C_GLYPHS].home - 1) / T6963C_CG_PAGE);
}

static void send_registers(struct t6963c_screen *screen, bool all)
{
	const struct t6963c_modes *wanted = &screen->wanted, *shown = &screen->shown;
	bool attributes = wanted->mode == T6963C_MODE_ATTRIBUTES;
	u32 home = screen->areas[attributes ? T6963C_ATTRIBUTES : T6963C_GRAPHICS].home;
	bool new_mode = all || wanted->mode != shown->mode;
	struct t6963c_proto *proto = &screen->proto;

	if (all)
		send_layout(screen);

	/* Scanned as graphics, the attributes would run off the end of the RAM. */
	if (attributes && new_mode)
		t6963c_command(proto, T6963C_MODE | wanted->mode);
	if (all || home != screen->shown_home)
		t6963c_set_register(proto, T6963C_SET_GRAPHIC_HOME, home);
	if (!attributes && new_mode)
		t6963c_command(proto, T6963C_MODE | wanted->mode);

	send_cursor(screen, all);
	if (all || wanted->display != shown->display)
		t6963c_command(proto, T6963C_DISPLAY | wanted->display);

	screen->shown = *wanted;
	screen->shown_home = home;
}

static void send_changes(struct t6963c_screen *screen)
{
	struct t6963c_area *area = &screen->areas[T6963C_GRAPHICS];
	u32 old_home = area->home;

	area->home = t6963c_choose_home(screen);
	send_area(screen, area, area->home - old_home);
	while (++area < screen->areas + T6963C_AREAS)
		send_area(screen, area, 0);
}

static void send_everything(struct t6963c_screen *screen)
{
	struct t6963c_area *area;

	for (area = screen->areas; area < screen->areas + T6963C_AREAS; area++)
		send_area(screen, area, area->len);
}

/* Learn what RAM really holds. Returns how many bytes were a surprise. */
static u32 read_back(struct t6963c_screen *screen)
{
	struct t6963c_area *area;
	u32 bank, wrong = 0;

	for (area = screen->areas; area < screen->areas + T6963C_AREAS; area++)
		for (bank = 0; area->len && bank < screen->config->banks; bank++)
			wrong += t6963c_read_burst(&screen->proto, address_of(bank, area->home),
						   area->shown + bank * area->len, area->len);

	return wrong;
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

/* From any state to a controller that is in step, with its display off. */
int t6963c_screen_start(struct t6963c_screen *screen)
{
	struct t6963c_proto *proto = &screen->proto;

	screen->listening = true;
	t6963c_proto_clear(proto);
	t6963c_proto_begin(proto);
	t6963c_resync(proto);
	t6963c_command(proto, T6963C_DISPLAY);

	return t6963c_proto_end(proto);
}

/* Switch the display off. A controller that has only been reset is off already. */
void t6963c_screen_stop(struct t6963c_screen *screen)
{
	if (screen->listening)
		t6963c_screen_start(screen);
	screen->listening = false;
}

/* Send every byte and register, whatever the controller is thought to hold. */
int t6963c_screen_paint(struct t6963c_screen *screen)
{
	t6963c_proto_begin(&screen->proto);
	send_everything(screen);
	send_registers(screen, true);

	return t6963c_proto_end(&screen->proto);
}

int t6963c_screen_flush(struct t6963c_screen *screen)
{
	t6963c_proto_begin(&screen->proto);
	send_changes(screen);
	send_registers(screen, false);

	return t6963c_proto_end(&screen->proto);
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
	int wrong = 0;

	t6963c_proto_begin(proto);
	t6963c_resync(proto);

	if (t6963c_can_read(proto)) {
		wrong = read_back(screen);
		send_changes(screen);
		if (wrong && read_back(screen))
			wrong = -EILSEQ;
	} else {
		send_everything(screen);
	}
	send_registers(screen, true);

	return t6963c_proto_end(proto) ?: wrong;
}

/* Replace the shown bytes with what RAM holds. Needs RD. */
int t6963c_screen_read(struct t6963c_screen *screen)
{
	t6963c_proto_begin(&screen->proto);
	read_back(screen);

	return t6963c_proto_end(&screen->proto);
}
