// SPDX-License-Identifier: GPL-2.0-only
/*
 * Background repair: what it costs, that it can be cut short anywhere, and that it
 * does no harm on a chip that loses bytes.
 */

#include "frames.h"

/* The writes of the mode, and of two homes and two areas */
#define LAYOUT	(1 + 4 * 4)

/* Returns the writes of a round that finds nothing wrong, or -1. */
static long idle_round(void)
{
	u64 before = rig.board.chip.count.writes;

	return rig_repair(flush) || !rig_shows_graphics(flush) ? -1 :
	       rig.board.chip.count.writes - before;
}

TEST(without_tiles_a_round_is_one_burst_and_the_registers)
{
	build("", true);
	ASSERT_GT(play(page, 2), 0);
	EXPECT_EQ(1 + LAYOUT + 3845 + 2 * 4 + 2, idle_round());
}

TEST(after_a_loss_of_power_a_round_sets_the_layout_before_it_writes)
{
	for (int blanked = 0; blanked < 2; blanked++) {
		build("", true);
		ASSERT_GT(play(page, 1), 0);
		ram->modes.display = blanked ? 0 : T6963C_DISPLAY_GRAPHICS;
		ASSERT_EQ(0, t6963c_flush_changes(flush));

		sim_board_fault(&rig.board, "unplugged", rig.now);
		sim_board_fault(&rig.board, "none", rig.now);
		rig.now += NSEC_PER_MSEC;
		ASSERT_EQ(0, rig_repair(flush));
		ram->modes.display = T6963C_DISPLAY_GRAPHICS;
		ASSERT_EQ(0, t6963c_flush_changes(flush));
		EXPECT_TRUE(rig_shows_graphics(flush));
	}
}

TEST(tiles_that_are_in_no_cell_are_left_out)
{
	build("", false);
	ASSERT_GT(play(page, 2), 0);
	ASSERT_GT(play(type, 300), 0);
	ASSERT_GT(play(wipe, 1), 0);
	ASSERT_TRUE(is_active());
	ASSERT_GT(ram->tiles->cache.count, 60);

	/* The blank tile, the graphics, the map, five registers and two modes */
	EXPECT_EQ(1 + LAYOUT + 13 + 3845 + 485 + 5 * 4 + 2, idle_round());
}

/* Nanoseconds by which a round delays the next frame. */
static long delay_after_round(void (*before)(void), void (*next)(void))
{
	long took[2];

	for (int repair = 0; repair < 2; repair++) {
		build("hold=1000 clock=3145728", false);
		srandom(1);
		if (play(page, 2) < 0 || play(before, 5) < 0 || (repair && rig_repair(flush)))
			abort();
		took[repair] = -rig.now;
		if (play(next, 1) < 0)
			abort();
		took[repair] += rig.now;
	}

	return took[1] - took[0];
}

TEST(what_a_round_leaves_out_delays_the_next_frame_little)
{
	for (int i = 0; i < ARRAY_SIZE(kinds); i++) {
		EXPECT_LE(delay_after_round(kinds[i], kinds[i]), 2 * NSEC_PER_MSEC)
			TH_LOG("kind %d", i);
	}

	/* This brings back 26 letters at once, each at worst with an address of its own. */
	EXPECT_LE(delay_after_round(wipe, page), 26 * (96 + 64 + 8 * 16) * NSEC_PER_SEC / 3145728);
}

FIXTURE(panel) {};

FIXTURE_VARIANT(panel) {
	const char *board;
};

FIXTURE_VARIANT_ADD(panel, write_only) { "width=128 height=64 ram=4096 forgetful" };
FIXTURE_VARIANT_ADD(panel, with_rd) { "width=96 height=48 ram=2048 font=6 lines=rd dummy-read" };
FIXTURE_VARIANT_ADD(panel, dual_scan) { "width=64 height=64 ram=4096 dual-scan" };

FIXTURE_SETUP(panel)
{
	build(variant->board, false);
}

FIXTURE_TEARDOWN(panel) {}

TEST_F(panel, a_round_ends_although_a_frame_follows_each_slice)
{
	for (int round = 0; round < 2 * ARRAY_SIZE(kinds); round++) {
		void (*draw)(void) = kinds[round % ARRAY_SIZE(kinds)];
		int slices = 0;

		ASSERT_GT(play(round % 2 ? noise : page, 3), 0);
		for (int at = round; at < SIM_T6963C_ADDRESSES; at += 23)
			rig.board.t6963c.ram[at] ^= 0x11;

		rig.slice_ns = 1 + random() % 2000000;
		do {
			ASSERT_GE(rig_repair_slice(flush, !slices), 0);
			ASSERT_LT(++slices, config.ram_size);
			draw();
			memcpy(ram->picture, frame, size);
			ASSERT_EQ(0, t6963c_flush_changes(flush));
		} while (t6963c_repair_is_pending(flush));

		ASSERT_TRUE(rig_shows_graphics(flush))
			TH_LOG("round %d", round);

		/* A frame may move the map onto damaged codes that the round has yet to reach. */
		ASSERT_LE(take_breaches(SIM_NOISE_SHOWN), slices);
	}
}

/* With every Nth byte lost, since one loss can make up for another. */
TEST_F(panel, a_byte_lost_after_a_register_command_does_no_harm)
{
	for (int every = 1; every <= 5; every++) {
		char board[128];

		sprintf(board, "%s lose-after-register=%d", variant->board, every);
		build(board, false);
		ASSERT_TRUE(rig_shows_graphics(flush));
		for (int i = 0; i < ARRAY_SIZE(kinds); i++) {
			ASSERT_GE(play(kinds[i], 4), 0);

			/* Every cell is watched, since none changes. */
			rig.watch = i % 4 ? NULL : watch_still_cells;
			ASSERT_GT(send(rig_repair), 0);
			ASSERT_EQ(0, disturbed);
			rig.watch = NULL;
		}
	}
}

TEST(the_ks0072_is_repaired_in_slices_that_leave_its_cursor_alone)
{
	static const char * const boards[] = { "ks0072 4-bit", "ks0072 lines=rw" };
	struct ks0072_picture wanted = { .display = KS0072_DISPLAY_ON | KS0072_DISPLAY_CURSOR };
	struct sim_ks0072_state *state = &rig.board.ks0072.state;

	memcpy(wanted.ram + KS0072_FIRST_CHARACTER, "0123456789abcdef", 16);
	wanted.cursor = 5;
	rig.slice_ns = 1;
	for (int rw = 0; rw < 2; rw++) {
		struct ks0072_screen *screen;
		int slices = 0, wrong = 0;

		rig_build(boards[rw], 997);
		screen = rig_ks0072();
		ASSERT_EQ(0, ks0072_screen_start(screen, &wanted));
		state->dd_ram[15] = '?';
		state->shift = 3;
		do {
			int ret = ks0072_screen_repair(screen, NULL, !slices++);

			ASSERT_GE(ret, 0);
			ASSERT_EQ(5, state->counter);
			wrong += ret;
		} while (screen->repair_steps);

		EXPECT_EQ(KS0072_RAM_BYTES + 2, slices);
		EXPECT_EQ(rw, wrong);
		EXPECT_EQ(0, memcmp(state->dd_ram, "0123456789abcdef", 16));
		EXPECT_EQ(0, state->shift);
	}
}

TEST_HARNESS_MAIN
