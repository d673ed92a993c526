// SPDX-License-Identifier: GPL-2.0-only
/*
 * The datasheets' timing on a host whose pins cost nothing, and proof that
 * each of the drivers' waits is needed for it.
 */

#include "../../../drivers/t6963c/diagnose.h"
#include "kselftest_harness.h"
#include "rig.h"

#define SMALL	"width=32 height=16 clock=4915200 "

static const char * const t6963c_boards[] = {
	SMALL "lines=ce,reset",
	SMALL,
	SMALL "lines=rd,ce,reset",
	SMALL "lines=rd,dir",
	SMALL "lines=rd,ce,reset,dir inverted=d0,d3,wr,rd,ce,cd,reset,dir",
	SMALL "lines=reset clock=1966080",
};

static const char * const ks0072_boards[] = {
	"ks0072", "ks0072 4-bit", "ks0072 lines=rw,reset", "ks0072 4-bit lines=rw,dir",
};

/* Every kind of bus cycle. Returns whether all went well. */
static bool exercise_t6963c(const char *board, bool timed_bursts, bool posting, bool posted)
{
	struct t6963c_screen *screen;
	struct t6963c_config config;
	struct t6963c_area *area;
	char fault[128];
	bool good;

	rig_build(board, 1);
	config = rig_config();
	config.timed_bursts = timed_bursts;
	screen = rig_t6963c(&config);
	screen->proto.bus.port.posted = posted;
	rig.posting = posting;
	area = &screen->areas[T6963C_GRAPHICS];

	rig_randomise(area->wanted, area->len);
	good = !t6963c_screen_reset(screen);
	if (t6963c_can_read(&screen->proto))
		good &= t6963c_self_test(screen, fault, sizeof(fault)) == config.ram_size;
	good &= !t6963c_screen_paint(screen) && rig_shows_graphics(screen);

	area->wanted[5] ^= 1;
	rig_randomise(area->wanted + 30, 9);
	good &= !t6963c_screen_flush(screen) && rig_shows_graphics(screen);
	good &= !t6963c_screen_repair(screen) && rig_shows_graphics(screen);
	t6963c_screen_reset(screen);

	return good && !sim_breach_total(&rig.board.chip);
}

static bool exercise_ks0072(const char *board)
{
	const struct sim_ks0072_state *state = &rig.board.ks0072.state;
	struct ks0072_screen *screen;
	u8 *text;
	bool good;

	rig_build(board, 1);
	screen = rig_ks0072();
	text = screen->wanted.ram + KS0072_FIRST_CHARACTER;
	screen->split_map = true;
	screen->wanted.display = KS0072_DISPLAY_ON | KS0072_DISPLAY_CURSOR;

	rig_randomise(text, KS0072_COLUMNS);
	good = !ks0072_screen_start(screen) && !memcmp(text, state->dd_ram, KS0072_COLUMNS);
	rig_randomise(text + 6, 4);
	rig.now += NSEC_PER_MSEC;
	good &= !ks0072_screen_flush(screen) && !memcmp(text, state->dd_ram, KS0072_COLUMNS);
	rig.now += NSEC_PER_MSEC;
	good &= !ks0072_screen_repair(screen) && !memcmp(text, state->dd_ram, KS0072_COLUMNS);
	ks0072_screen_stop(screen);

	return good && !sim_breach_total(&rig.board.chip);
}

/* Returns the first board on which something goes wrong, or NULL. */
static const char *exercise_all(void)
{
	for (int i = 0; i < 2 * ARRAY_SIZE(t6963c_boards); i++)
		if (!exercise_t6963c(t6963c_boards[i / 2], i % 2, false, false))
			return t6963c_boards[i / 2];
	for (int i = 0; i < ARRAY_SIZE(ks0072_boards); i++)
		if (!exercise_ks0072(ks0072_boards[i]))
			return ks0072_boards[i];

	return NULL;
}

TEST(every_wiring_keeps_the_timing)
{
	const char *board = exercise_all();

	ASSERT_EQ(NULL, board)
		TH_LOG("%s: %d breaches", board, (int)rig_breaches());
}

TEST(no_wait_can_be_taken_out)
{
	ASSERT_EQ(NULL, exercise_all());
	/* The Makefile counts them in the source. */
	ASSERT_EQ(WAITS_IN_SOURCE, rig.wait_count);

	for (int i = 0; i < rig.wait_count; i++) {
		rig.dropped_wait = &rig.waits[i];
		EXPECT_NE(NULL, exercise_all())
			TH_LOG("nothing needs %s:%d", rig.waits[i].file, rig.waits[i].line);
	}
}

TEST(posted_writes_need_pushing_out)
{
	EXPECT_FALSE(exercise_t6963c(t6963c_boards[0], false, true, false));
	for (int i = 0; i < ARRAY_SIZE(t6963c_boards); i++)
		EXPECT_TRUE(exercise_t6963c(t6963c_boards[i], true, true, true));
}

TEST(a_whole_frame_wastes_nothing_between_bytes)
{
	struct t6963c_screen *screen;
	struct t6963c_config config;
	u64 start, limit;

	rig_build("lines=ce,reset", 1);
	config = rig_config();
	screen = rig_t6963c(&config);
	ASSERT_EQ(0, t6963c_screen_reset(screen) ?: t6963c_screen_paint(screen));

	memset(screen->areas[T6963C_GRAPHICS].wanted, 0x5a, 3840);
	start = rig.now;
	ASSERT_EQ(0, t6963c_screen_flush(screen));
	limit = 3840 * 16 * NSEC_PER_SEC / config.clock_hz;
	EXPECT_LT(rig.now - start, limit + limit / 100);
	EXPECT_EQ(0, rig_breaches());
}

TEST(the_status_is_checked_before_every_byte_but_the_resync)
{
	ASSERT_TRUE(exercise_t6963c(t6963c_boards[2], false, false, false));
	/* One each to start, to repair and to stop. */
	EXPECT_EQ(3, rig.board.chip.count.unchecked);

	ASSERT_TRUE(exercise_t6963c(t6963c_boards[2], true, false, false));
	EXPECT_GT(rig.board.chip.count.unchecked, 64);
}

TEST(waits_that_are_too_short_are_caught)
{
	for (int wait = 0; wait < T6963C_WAITS; wait++) {
		struct t6963c_screen *screen;
		struct t6963c_config config;

		rig_build(SMALL, 1);
		config = rig_config();
		config.wait_clocks[wait]--;
		screen = rig_t6963c(&config);
		t6963c_screen_reset(screen);
		t6963c_screen_paint(screen);
		EXPECT_GT(rig.board.chip.count.breaches[SIM_WHILE_BUSY], 0);
	}
}

TEST(starts_from_any_state_without_a_reset_line)
{
	for (int seed = 1; seed <= 200; seed++) {
		struct t6963c_screen *screen;
		struct t6963c_config config;
		struct ks0072_screen *text;

		rig_build(seed % 2 ? SMALL "lines=rd" : SMALL, 100);
		rig.board.chip.seed = seed * 2654435761U;
		sim_board_fault(&rig.board, "brown-out", rig.now);
		rig.board.chip.busy_until = rig.now + seed * NSEC_PER_USEC;
		config = rig_config();
		screen = rig_t6963c(&config);
		rig_randomise(screen->areas[T6963C_GRAPHICS].wanted, 64);
		ASSERT_EQ(0, t6963c_screen_reset(screen) ?: t6963c_screen_paint(screen));
		ASSERT_TRUE(rig_shows_graphics(screen));
		ASSERT_EQ(0, rig_breaches());

		rig_build(ks0072_boards[seed % ARRAY_SIZE(ks0072_boards)], 100);
		rig.board.chip.seed = seed * 2654435761U;
		sim_board_fault(&rig.board, "brown-out", rig.now);
		text = rig_ks0072();
		memcpy(text->wanted.ram + KS0072_FIRST_CHARACTER, "0123456789abcdef", 16);
		ASSERT_EQ(0, ks0072_screen_start(text));
		ASSERT_EQ(0, memcmp(rig.board.ks0072.state.dd_ram, "0123456789abcdef", 16));
		ASSERT_EQ(0, rig.board.ks0072.state.shift);
	}
}

TEST_HARNESS_MAIN
