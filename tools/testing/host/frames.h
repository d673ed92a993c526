/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Seeded frames of several kinds, sent to a model whose glass can be watched.
 */
#ifndef HOST_FRAMES_H
#define HOST_FRAMES_H

#include "../../../drivers/font/font.h"
#include "kselftest_harness.h"
#include "rig.h"

#define MAX_FRAME	5120

static struct t6963c_config config;
static struct t6963c_flush *flush;
static struct t6963c_ram *ram;
static int columns, rows, size;

static u8 frame[MAX_FRAME], last[MAX_FRAME];
static long disturbed;

static void build(const char *board, bool no_tiles)
{
	rig_build(board, 997);
	config = rig_config();
	config.no_tiles = no_tiles;
	flush = rig_t6963c(&config);
	ram = &flush->ram;
	columns = t6963c_columns(&config);
	rows = config.height / 8;
	size = columns * config.height;
	memset(frame, 0, sizeof(frame));
	memset(last, 0, sizeof(last));
	if (rig_start(flush))
		abort();
}

static bool is_active(void)
{
	return ram->tile_state == T6963C_TILES_ACTIVE;
}

/* Drawing */

static void put_character(int column, int row, int character)
{
	for (int y = 0; y < 8; y++)
		frame[(8 * row + y) * columns + column] = font_row(character, y);
}

static void put_line(int row)
{
	int len = random() % columns;

	for (int x = 0; x < columns; x++)
		put_character(x, row, x >= len || random() % 6 == 0 ? ' ' : 'a' + random() % 26);
}

static void put_noise(int from, int to)
{
	while (from < to)
		frame[from++] = random() % BIT(config.font_width);
}

/* Up if @bytes is positive. */
static void shift(int bytes)
{
	memmove(frame + max(-bytes, 0), frame + max(bytes, 0), size - abs(bytes));
	memset(bytes > 0 ? frame + size - bytes : frame, 0, abs(bytes));
}

static void page(void)
{
	for (int row = 0; row < rows; row++)
		put_line(row);
}

static void log_line(void)
{
	put_line(rows - 1);
	shift(8 * columns);
}

static void page_back(void)
{
	shift(-8 * columns);
	put_line(0);
}

static void pan(void)
{
	shift(1);
	for (int row = 0; row < rows; row++)
		put_character(columns - 1, row, random() % 3 ? 'a' + random() % 26 : ' ');
}

static void type(void)
{
	put_character(random() % columns, random() % rows, ' ' + random() % 95);
}

static void dot(void)
{
	frame[random() % size] ^= 1;
}

static void noise(void)
{
	put_noise(0, size);
}

/* With text above it, this needs more tiles than fit. */
static void half_noise(void)
{
	put_noise(size / 3, size);
	put_line(0);
}

static void scrolled_noise(void)
{
	shift(8 * columns);
	put_noise(size - 8 * columns, size);
}

static void crawling_noise(void)
{
	shift(3 * columns);
	put_noise(size - 3 * columns, size);
}

static void wipe(void)
{
	memset(frame, 0, size);
}

static void (* const kinds[])(void) = {
	page, log_line, page_back, pan, type, dot, noise, half_noise, scrolled_noise,
	crawling_noise, wipe,
};

/* Watching */

static bool still[MAX_FRAME / 8];

static void find_still_cells(void)
{
	memset(still, true, sizeof(still));
	for (int at = 0; at < size; at++)
		if (frame[at] != last[at])
			still[at / (8 * columns) * columns + at % columns] = false;
}

static void watch_still_cells(void)
{
	u32 font = config.font_width;
	u8 glass[SIM_MAX_PITCH + 1] = {};

	/* Graphics that scroll are repaired at their new place, while they are seen at the old. */
	if (ram->areas[T6963C_GRAPHICS].home != flush->graphic_home)
		return;

	for (int y = 0; y < config.height; y++) {
		const bool *cells = still + y / 8 * columns;

		if (!memchr(cells, true, columns))
			continue;
		sim_board_scan(&rig.board, y, false, glass);
		for (int x = 0; x < columns; x++) {
			u32 two = glass[x * font / 8] << 8 | glass[x * font / 8 + 1];
			u8 dots = (two >> (16 - font - x * font % 8)) % BIT(font);

			disturbed += cells[x] && dots != frame[y * columns + x];
		}
	}
}

static inline int repair_and_flush(struct t6963c_flush *flush)
{
	int ret = rig_repair(flush);

	return ret < 0 ? ret : t6963c_flush_changes(flush);
}

/* Oscillator clocks that the frame takes, or -1 if the glass is wrong after it. */
static long send(int (*job)(struct t6963c_flush *flush))
{
	u64 before = rig.board.chip.count.clocks;

	find_still_cells();
	memcpy(ram->picture, frame, size);
	memcpy(last, frame, size);
	if (job(flush) < 0 || !rig_shows_graphics(flush))
		return -1;

	return rig.board.chip.count.clocks - before;
}

static long play(void (*draw)(void), int frames)
{
	long total = 0;

	while (frames--) {
		long cost;

		draw();
		cost = send(t6963c_flush_changes);
		if (cost < 0)
			return -1;
		total += cost;
	}

	return total;
}

#endif
