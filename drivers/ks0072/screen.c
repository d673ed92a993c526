// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's instructions, and sending only what has changed.
 */

#include <linux/errno.h>

#include "../gpiolcd/yield.h"
#include "screen.h"

#define RETURN_HOME		0x02
#define ENTRY_INCREMENT		0x06
#define DISPLAY_CONTROL		0x08
#define FUNCTION_SET		0x20
#define   FUNCTION_SPLIT_MAP	BIT(3)
#define   FUNCTION_PIN_MODE_B	BIT(0)
#define SET_CG_ADDRESS		0x40
#define SET_DD_ADDRESS		0x80

#define COUNTER_LAG_NS		(10 * NSEC_PER_USEC)

#define HALF			(KS0072_COLUMNS / 2)
#define SECOND_HALF_ADDRESS	0x40

static void ks0072_instruct(struct ks0072_screen *screen, u8 instruction)
{
	ks0072_bus_write(&screen->bus, KS0072_INSTRUCTION, instruction);
}

static u8 ks0072_dd_address(const struct ks0072_screen *screen, int index)
{
	int column = index - KS0072_FIRST_CHARACTER;

	return screen->split_map && column >= HALF ? SECOND_HALF_ADDRESS + column - HALF : column;
}

static void ks0072_seek(struct ks0072_screen *screen, int index)
{
	u8 set_address = SET_DD_ADDRESS | ks0072_dd_address(screen, index);

	if (index < KS0072_FIRST_CHARACTER)
		set_address = SET_CG_ADDRESS | index;
	if (screen->counter != index)
		ks0072_instruct(screen, set_address);
	screen->counter = index;
}

/* The datasheet does not say where the counter goes after the last address of a block. */
static void ks0072_advance(struct ks0072_screen *screen)
{
	int column = ++screen->counter - KS0072_FIRST_CHARACTER;

	if (column == 0 || column == KS0072_COLUMNS || (column == HALF && screen->split_map))
		screen->counter = -1;
}

static void ks0072_write_byte(struct ks0072_screen *screen, int index, u8 byte)
{
	ks0072_seek(screen, index);
	ks0072_bus_write(&screen->bus, KS0072_DATA, byte);
	ks0072_advance(screen);
	screen->shown.ram[index] = byte;
}

static void ks0072_send_ram(struct ks0072_screen *screen, const struct ks0072_picture *wanted,
			    bool all)
{
	int i;

	for (i = 0; i < KS0072_RAM_BYTES; i++)
		if (all || screen->shown.ram[i] != wanted->ram[i])
			ks0072_write_byte(screen, i, wanted->ram[i]);
}

static void ks0072_send_display(struct ks0072_screen *screen, const struct ks0072_picture *wanted,
				bool always)
{
	u8 display = wanted->display;

	if (display & (KS0072_DISPLAY_CURSOR | KS0072_DISPLAY_BLINK))
		ks0072_seek(screen, KS0072_FIRST_CHARACTER + wanted->cursor);
	if (always || display != screen->shown.display)
		ks0072_instruct(screen, DISPLAY_CONTROL | display);
	screen->shown.display = display;
	screen->shown.cursor = wanted->cursor;
}

/* Whether a byte is as it was sent. Needs R/W. */
static bool ks0072_reads_back(struct ks0072_screen *screen, int index)
{
	u8 byte;

	/* A read that follows a write needs an address, even the same one. */
	screen->counter = -1;
	ks0072_seek(screen, index);
	byte = ks0072_bus_read(&screen->bus);
	screen->counter = -1;
	if (index < KS0072_FIRST_CHARACTER)
		byte &= KS0072_GLYPH_MASK;

	return byte == screen->shown.ram[index];
}

static void ks0072_resync_modes(struct ks0072_screen *screen, bool cold)
{
	u8 map = screen->split_map ? FUNCTION_SPLIT_MAP : 0;
	u8 pins = screen->pin_mode_b ? FUNCTION_PIN_MODE_B : 0;

	ks0072_bus_resync(&screen->bus, FUNCTION_SET | map | pins, cold);
	if (cold)
		ks0072_instruct(screen, DISPLAY_CONTROL);
	ks0072_instruct(screen, ENTRY_INCREMENT);
	screen->counter = -1;
}

/* The front end shifts in memory, so the display's own shift stays at home. */
static void ks0072_return_home(struct ks0072_screen *screen)
{
	ks0072_instruct(screen, RETURN_HOME);
	screen->counter = -1;
}

/* Switch the display off. This works after an error too. */
void ks0072_screen_stop(struct ks0072_screen *screen)
{
	ks0072_bus_reset(&screen->bus);
	ks0072_resync_modes(screen, true);
	ks0072_return_home(screen);
	screen->repair_steps = 0;
}

/* Bring the controller from any state to @wanted. The display is off until RAM is written. */
int ks0072_screen_start(struct ks0072_screen *screen, const struct ks0072_picture *wanted)
{
	int i;

	ks0072_screen_stop(screen);
	ks0072_send_ram(screen, wanted, true);
	for (i = 0; i < KS0072_RAM_BYTES; i++)
		if (ks0072_can_read(&screen->bus) && !ks0072_reads_back(screen, i))
			return ks0072_bus_error(&screen->bus) ?: -EILSEQ;
	ks0072_send_display(screen, wanted, true);

	return ks0072_bus_error(&screen->bus);
}

/* An empty bus reads as "not busy", so only the address counter shows that a chip is there. */
static bool ks0072_counter_agrees(struct ks0072_screen *screen)
{
	if (!ks0072_can_read(&screen->bus))
		return true;

	/* The check needs a known address other than 0, which is what an empty bus reads. */
	if (screen->counter <= KS0072_FIRST_CHARACTER)
		ks0072_seek(screen, KS0072_FIRST_CHARACTER + 1);

	/* On the chip's relatives, the counter moves a moment after the flag has cleared. */
	ks0072_bus_await(&screen->bus);
	gpiolcd_port_sleep(&screen->bus.port, COUNTER_LAG_NS);

	return ks0072_bus_await(&screen->bus) == ks0072_dd_address(screen, screen->counter);
}

int ks0072_screen_flush(struct ks0072_screen *screen, const struct ks0072_picture *wanted)
{
	int ret;

	ks0072_send_ram(screen, wanted, false);
	ret = ks0072_counter_agrees(screen) ? 0 : -EILSEQ;
	ks0072_send_display(screen, wanted, false);

	return ks0072_bus_error(&screen->bus) ?: ret;
}

/* Returns whether the byte was found wrong, or -EILSEQ if it still is. */
static int ks0072_repair_byte(struct ks0072_screen *screen, int index)
{
	bool can_read = ks0072_can_read(&screen->bus);

	if (can_read && ks0072_reads_back(screen, index))
		return 0;

	ks0072_write_byte(screen, index, screen->shown.ram[index]);
	if (can_read && !ks0072_reads_back(screen, index))
		return -EILSEQ;

	return can_read;
}

/* Undo damage until told to yield. Returns how many bytes were found wrong, or an error. */
int ks0072_screen_repair(struct ks0072_screen *screen, struct gpiolcd_worker *worker,
			 bool new_round)
{
	int ret = 0, wrong = 0;

	/* A round has a step for each byte, then Display Control, then Return Home. */
	if (new_round) {
		ks0072_resync_modes(screen, false);
		screen->repair_steps = KS0072_RAM_BYTES + 2;
	}

	while (screen->repair_steps) {
		int index = KS0072_RAM_BYTES + 2 - screen->repair_steps--;

		if (index < KS0072_RAM_BYTES) {
			ret = ks0072_repair_byte(screen, index);
			wrong += ret;
		} else if (screen->repair_steps) {
			ks0072_instruct(screen, DISPLAY_CONTROL | screen->shown.display);
		} else {
			ks0072_return_home(screen);
		}

		/* Return Home is slow, so it gets a turn of its own. */
		if (ret < 0 || screen->repair_steps == 1 || gpiolcd_repair_must_yield(worker))
			break;
	}

	/* The cursor is wherever the address counter is, so put that back. */
	ks0072_send_display(screen, &screen->shown, false);

	return ks0072_bus_error(&screen->bus) ?: ret < 0 ? ret : wrong;
}
