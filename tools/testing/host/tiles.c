// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded runs of frames, as tiles and as graphics, with the model's glass watched
 * after every byte.
 */

#include "../../../drivers/t6963c/screenshot.h"
#include "frames.h"

static bool screenshot_is_right(void)
{
	u32 font = config.font_width;

	for (u32 y = 0; y < config.height; y++)
		for (u32 x = 0; x < config.width; x++)
			if (t6963c_screenshot_dot(ram, x, y) !=
			    (frame[y * columns + x / font] >> (font - 1 - x % font) & 1))
				return false;

	return true;
}

FIXTURE(panel) {};

FIXTURE_VARIANT(panel) {
	const char *board;
	int runs;
};

FIXTURE_VARIANT_ADD(panel, standard) { "forgetful", 12 };
FIXTURE_VARIANT_ADD(panel, few_tiles) { "width=128 height=64 ram=2048", 60 };
FIXTURE_VARIANT_ADD(panel, six_dots) { "width=96 height=64 ram=2048 font=6 lines=rd", 60 };
FIXTURE_VARIANT_ADD(panel, much_ram) { "width=64 height=48 ram=8192", 120 };

FIXTURE_SETUP(panel)
{
	build(variant->board, false);
}

FIXTURE_TEARDOWN(panel) {}

TEST_F(panel, a_cell_that_does_not_change_is_never_disturbed)
{
	int frames[2] = {};

	rig.watch = watch_still_cells;
	for (int run = 0; run < variant->runs; run++) {
		int kind = run < ARRAY_SIZE(kinds) ? run : random() % ARRAY_SIZE(kinds);

		for (int left = 1 + random() % 12; left; left--) {
			bool repair = random() % 16 == 0;

			kinds[kind]();
			ASSERT_GE(send(repair ? repair_and_flush : t6963c_flush_changes), 0)
				TH_LOG("run %d", run);
			ASSERT_EQ(0, disturbed)
				TH_LOG("run %d", run);
			ASSERT_TRUE(screenshot_is_right());
			frames[is_active()]++;
		}
	}
	EXPECT_GT(frames[0], variant->runs / 2);
	EXPECT_GT(frames[1], variant->runs / 2);
}

/* Wherever the graphics have been left, and whichever way the text then moves. */
TEST_F(panel, tiles_find_room_beside_graphics_that_have_scrolled)
{
	int entries = 0;

	for (int round = 0; round < 24; round++) {
		ASSERT_GT(play(noise, 2), 0);
		ASSERT_GT(play(crawling_noise, 1 + round), 0);
		ASSERT_FALSE(is_active());
		ASSERT_GT(play(page, 6), 0);
		entries += is_active();
		ASSERT_GT(play(round % 2 ? log_line : page_back, 20), 0);
	}
	EXPECT_GE(entries, 12);
}

TEST_F(panel, a_round_repairs_tiles_and_map)
{
	ASSERT_GT(play(page, 2), 0);
	ASSERT_GT(play(log_line, 5), 0);
	ASSERT_TRUE(is_active());

	for (int at = 0; at < config.ram_size; at += 61)
		rig.board.t6963c.ram[at] ^= 0x11;
	rig.board.t6963c.reg.mode = 0x80;
	rig.board.t6963c.reg.text_home ^= 1;
	ASSERT_GT(send(repair_and_flush), 0);

	/* The two registers come back first, while damaged codes still name unwritten tiles. */
	ASSERT_LE(take_breaches(SIM_NOISE_SHOWN), 2);
	ASSERT_TRUE(is_active());
	ASSERT_GT(play(log_line, 40), 0);
}

static u8 pages[2][sizeof(frame)];

static void other_page(void)
{
	memcpy(frame, pages[!memcmp(frame, pages[0], size)], size);
}

/* Two pages, of which each leaves the tiles of the other hidden. */
TEST_F(panel, nor_does_damage_come_back_during_the_next_round)
{
	for (int i = 0; i < 2; i++) {
		for (int cell = 0; cell < rows * columns; cell++)
			put_character(cell % columns, cell / columns, "aA"[i] + random() % 12);
		memcpy(pages[i], frame, size);
	}
	ASSERT_GT(play(other_page, 8), 0);
	ASSERT_TRUE(is_active());

	for (int rounds = 1; rounds <= 3; rounds++) {
		rig_randomise(rig.board.t6963c.ram, config.ram_size);
		for (int i = 0; i < rounds; i++)
			ASSERT_GE(rig_repair(flush), 0);
		ASSERT_TRUE(rig_shows_graphics(flush));

		rig.slice_ns = 1;
		ASSERT_GE(rig_repair_slice(flush, true), 0);
		ASSERT_GT(play(other_page, 1), 0);
		ASSERT_TRUE(t6963c_repair_is_pending(flush));
		rig.slice_ns = 0;
	}
}

/* The frames after a round move the map, onto RAM that the round has left out. */
TEST_F(panel, no_damage_comes_back_after_a_repair)
{
	for (int round = 0; round < 10; round++) {
		ASSERT_GT(play(page, 2), 0);
		ASSERT_GT(play(log_line, 5), 0);
		for (int at = round; at < config.ram_size; at += 61)
			rig.board.t6963c.ram[at] ^= 0x01;
		log_line();
		ASSERT_GT(send(repair_and_flush), 0);
		for (int line = 0; line < 4; line++)
			ASSERT_GT(play(log_line, 1), 0);
	}
}

TEST(the_end_of_tiles_disturbs_nothing)
{
	build("", false);
	ASSERT_GT(play(page, 2), 0);
	ASSERT_GT(play(log_line, 3), 0);
	ASSERT_TRUE(is_active());

	rig.watch = watch_still_cells;
	ram->tiles->credit = -10 * size * 16;
	ram->tiles->missed_saving = 10 * size * 16;
	log_line();
	ASSERT_GT(send(repair_and_flush), 0);
	EXPECT_FALSE(is_active());
	EXPECT_EQ(0, disturbed);
}

TEST(a_blank_map_is_not_trusted_once_a_screenshot_has_found_damage)
{
	build("lines=rd", false);
	rig_randomise(rig.board.t6963c.ram + size, rows * columns);
	ASSERT_EQ(0, t6963c_flush_read_back(flush));
	ASSERT_GT(play(type, 100), 0);
	EXPECT_TRUE(is_active());
}

TEST(a_blank_map_is_not_trusted_after_a_repair)
{
	build("lines=rd", false);
	ASSERT_GT(play(dot, 1), 0);
	rig_randomise(rig.board.t6963c.ram, config.ram_size);
	ASSERT_GT(send(repair_and_flush), 0);
	ASSERT_GT(play(type, 100), 0);
	EXPECT_TRUE(is_active());
}

/* Clocks for @rounds of frames of these kinds, the same with and without tiles. */
static long cycle(bool no_tiles, int rounds, void (* const draws[])(void), int *changes)
{
	long total = 0;

	build("", no_tiles);
	srandom(1);
	*changes = 0;
	while (rounds--) {
		for (int i = 0; draws[i]; i++) {
			bool was_active = is_active();
			long cost = play(draws[i], 1);

			if (cost < 0)
				return -1;
			total += cost;
			*changes += is_active() != was_active;
		}
	}

	return total;
}

TEST(frames_that_do_not_suit_tiles_cost_no_more)
{
	static void (* const runs[][2])(void) = {
		{ noise }, { scrolled_noise }, { crawling_noise }, { dot },
	};
	int changes;

	for (int i = 0; i < ARRAY_SIZE(runs); i++) {
		long plain = cycle(true, 40, runs[i], &changes);
		long tiled = cycle(false, 40, runs[i], &changes);

		ASSERT_GT(plain, 0);
		ASSERT_GT(tiled, 0);
		EXPECT_LE(tiled, plain + plain / 50)
			TH_LOG("run %d", i);
	}
}

TEST(scrolling_gets_its_ram_back)
{
	long plain, tiled;

	for (int no_tiles = 0; no_tiles < 2; no_tiles++) {
		build("", no_tiles);
		ASSERT_GT(play(page, 3), 0);
		ASSERT_EQ(!no_tiles, is_active());
		ASSERT_GT(play(noise, 1), 0);
		*(no_tiles ? &plain : &tiled) = play(scrolled_noise, 60);
	}
	EXPECT_GT(tiled, 0);
	EXPECT_LE(tiled, plain + plain / 50);
}

/* Each of these turns against tiles as soon as they have been taken up. */
FIXTURE(trap) {};

FIXTURE_VARIANT(trap) {
	void (*draws[8])(void);
};

FIXTURE_VARIANT_ADD(trap, by_turns) { { page, noise } };
FIXTURE_VARIANT_ADD(trap, two_pages) { { page, page, noise } };
FIXTURE_VARIANT_ADD(trap, wipes) { { noise, wipe, page } };
FIXTURE_VARIANT_ADD(trap, scrolls) { { noise, page, page, crawling_noise, crawling_noise } };
FIXTURE_VARIANT_ADD(trap, spills) { { half_noise, page, half_noise, type } };
FIXTURE_VARIANT_ADD(trap, small) { { type, dot, dot, dot } };

FIXTURE_SETUP(trap) {}

FIXTURE_TEARDOWN(trap) {}

TEST_F(trap, changing_ways_never_loses_more_than_its_credit)
{
	const long repaint = 96 + 64 + 16 * 3840;
	int changes, rounds = 60;
	long plain = cycle(true, rounds, variant->draws, &changes);
	long tiled = cycle(false, rounds, variant->draws, &changes);

	ASSERT_GT(plain, 0);
	ASSERT_GT(tiled, 0);
	EXPECT_LE(tiled, plain + plain / 64 + 4 * repaint);
	if (tiled > plain)
		EXPECT_LE(changes, rounds / 2);
}

TEST(text_takes_a_fraction_of_the_writes)
{
	static const struct { void (*draw)(void); int limit; } scenes[] = {
		{ page, 600 }, { log_line, 100 }, { page_back, 100 }, { pan, 150 }, { type, 15 },
	};

	for (int font = 6; font <= 8; font += 2) {
		for (int i = 0; i < ARRAY_SIZE(scenes); i++) {
			long writes;

			build(font == 6 ? "font=6" : "", false);
			ASSERT_GT(play(page, 1), 0);
			rig.board.chip.count.writes = 0;
			ASSERT_GT(play(scenes[i].draw, 200), 0);
			writes = rig.board.chip.count.writes / 200;

			/* A 6-dot line has a third more characters. */
			EXPECT_LE(writes, scenes[i].limit * columns / 30)
				TH_LOG("font %d, scene %d", font, i);
		}
	}
}

TEST(tiles_step_aside)
{
	static const char * const boards[] = { "dual-scan", "ram=4096", "height=100" };

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		build(boards[i], false);
		ASSERT_GT(play(page, 3), 0);
		EXPECT_EQ(T6963C_TILES_OFF, ram->tile_state);
	}
}

TEST_HARNESS_MAIN
