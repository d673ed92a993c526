// SPDX-License-Identifier: GPL-2.0-only
/*
 * The datasheets' timing on a host whose pins cost nothing, and proof that
 * each of the drivers' waits is needed for it.
 */

#include "../../../drivers/t6963c/chip/diagnose.h"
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
	SMALL "lines=rd,ce hold=1000 access=1150 forgetful dummy-read warm",
};

static const char * const ks0072_boards[] = {
	"ks0072", "ks0072 4-bit", "ks0072 lines=rw,reset", "ks0072 4-bit lines=rw,dir",
};

static struct t6963c_config config;
static struct ks0072_picture wanted;

static struct t6963c_screen *build(const char *board, bool check_always)
{
	rig_build(board, 1);
	config = rig_config();
	config.check_always = check_always;

	return rig_t6963c(&config);
}

/* Every kind of bus cycle. Returns whether the glass was right throughout. */
static bool carries_frames(struct t6963c_screen *screen)
{
	struct t6963c_shadow *shadow = screen->shadow;
	char fault[128];
	bool good;

	rig_randomise(shadow->picture, shadow->areas[T6963C_GRAPHICS].len);
	t6963c_screen_reset(screen);
	good = !t6963c_screen_start(screen);
	if (t6963c_can_read(&screen->proto))
		good &= t6963c_self_test(&screen->proto, fault, sizeof(fault)) == config.ram_size;
	good &= !t6963c_screen_flush(screen) && rig_shows_graphics(screen);

	shadow->picture[5] ^= 1;
	rig_randomise(shadow->picture + 30, 9);
	good &= !t6963c_screen_flush(screen) && rig_shows_graphics(screen);
	good &= !t6963c_screen_repair(screen) && rig_shows_graphics(screen);
	t6963c_screen_stop(screen);

	return good;
}

static bool exercise_t6963c(struct t6963c_screen *screen)
{
	return carries_frames(screen) && !sim_breach_total(&rig.board.chip);
}

static bool exercise_ks0072(const char *board)
{
	const struct sim_ks0072_state *state = &rig.board.ks0072.state;
	struct ks0072_screen *screen;
	u8 *text;
	bool good;

	rig_build(board, 1);
	screen = rig_ks0072();
	text = wanted.ram + KS0072_FIRST_CHARACTER;
	screen->split_map = true;
	wanted.display = KS0072_DISPLAY_ON | KS0072_DISPLAY_CURSOR;

	rig_randomise(text, KS0072_COLUMNS);
	good = !ks0072_screen_start(screen, &wanted) &&
		!memcmp(text, state->dd_ram, KS0072_COLUMNS);
	rig_randomise(text + 6, 4);
	rig.now += NSEC_PER_MSEC;
	good &= !ks0072_screen_flush(screen, &wanted) &&
		!memcmp(text, state->dd_ram, KS0072_COLUMNS);
	rig.now += NSEC_PER_MSEC;
	good &= !ks0072_screen_repair(screen, &wanted) &&
		!memcmp(text, state->dd_ram, KS0072_COLUMNS);
	ks0072_screen_stop(screen);

	return good && !sim_breach_total(&rig.board.chip);
}

/* Returns the first board on which something goes wrong, or NULL. */
static const char *exercise_all(void)
{
	for (int i = 0; i < 2 * ARRAY_SIZE(t6963c_boards); i++)
		if (!exercise_t6963c(build(t6963c_boards[i / 2], i % 2)))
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

static bool survives_posting(const char *board, u32 lines, bool posted, bool split)
{
	struct t6963c_screen *screen = build(board, false);

	rig.posting = lines;
	screen->proto.bus.port.posted = posted;
	screen->proto.bus.port.split = split;

	return exercise_t6963c(screen);
}

TEST(posted_writes_need_pushing_out)
{
	EXPECT_FALSE(survives_posting(t6963c_boards[0], ~0U, false, false));
	EXPECT_FALSE(survives_posting(t6963c_boards[0], SIM_DATA, true, false));
	for (int i = 0; i < ARRAY_SIZE(t6963c_boards); i++) {
		EXPECT_TRUE(survives_posting(t6963c_boards[i], ~0U, true, false));
		EXPECT_TRUE(survives_posting(t6963c_boards[i], SIM_DATA, true, true));
		EXPECT_TRUE(survives_posting(t6963c_boards[i], ~SIM_DATA, true, true));
	}
}

/* Those of a Pi Zero, a Pi 3 and a Pi 4, read by a CPU that is faster or slower than they tick. */
TEST(waits_hold_on_coarse_clocks)
{
	static const u32 clocks[] = { 1000000, 19200000, 54000000 }, steps[] = { 3, 61, 1300 };

	rig.jitter = true;
	for (int i = 0; i < ARRAY_SIZE(t6963c_boards) * 9; i++) {
		struct t6963c_screen *screen = build(t6963c_boards[i / 9], i % 2);

		rig.clock_hz = clocks[i % 3];
		rig.step = steps[i / 3 % 3];
		EXPECT_TRUE(exercise_t6963c(screen))
			TH_LOG("%s at %u Hz: %d breaches", t6963c_boards[i / 9], rig.clock_hz,
			       (int)rig_breaches());
	}
}

/* Returns the clock that the self-test settles on, or 0 if a picture is wrong. */
static u32 settles_on(u32 real_hz, u32 turn_ns)
{
	struct t6963c_screen *screen = build(SMALL "lines=rd,ce,reset", false);

	rig.step = 20;
	rig.board.t6963c.clock_hz = real_hz;
	rig.turn_ns = turn_ns;

	return carries_frames(screen) ? screen->proto.clock_hz : 0;
}

TEST(with_rd_the_pace_is_found)
{
	EXPECT_EQ(4915200, settles_on(4915200, 0));
	EXPECT_EQ(4915200, settles_on(8000000, 0));

	for (u32 hz = 4200000; hz > 150000; hz = hz * 7 / 8) {
		u32 found = settles_on(hz, 0);

		EXPECT_TRUE(found > hz / 2 && found < hz * 0.9)
			TH_LOG("%u Hz for %u Hz", found, hz);
		EXPECT_EQ(0, rig_breaches());

		/* Like a Pi 5, too slow at turning the bus to see the chip busy. */
		found = settles_on(hz, 20000);
		EXPECT_TRUE(found > hz / 2 && found < hz * 0.7)
			TH_LOG("%u Hz for %u Hz, by reading back", found, hz);
	}
}

TEST(a_whole_frame_wastes_nothing_between_bytes)
{
	struct t6963c_screen *screen = build("lines=ce,reset hold=1000", false);
	u64 start, limit;

	ASSERT_EQ(0, rig_start(screen));

	for (int i = 0; i < 3840; i++)
		screen->shadow->picture[i] = 1 + random() % 255;
	start = rig.now;
	ASSERT_EQ(0, t6963c_screen_flush(screen));
	limit = 3840 * 16 * NSEC_PER_SEC / config.clock_hz;
	EXPECT_LT(rig.now - start, limit + limit / 100);
	EXPECT_EQ(0, rig_breaches());
}

TEST(the_status_is_checked_before_every_byte_but_the_resync)
{
	ASSERT_TRUE(exercise_t6963c(build(t6963c_boards[2], true)));
	/* One each to start, to repair and to stop. */
	EXPECT_EQ(3, rig.board.chip.count.unchecked);

	ASSERT_TRUE(exercise_t6963c(build(t6963c_boards[2], false)));
	EXPECT_GT(rig.board.chip.count.unchecked, 64);
}

TEST(waits_that_are_too_short_are_caught)
{
	for (int wait = 0; wait < T6963C_WAITS; wait++) {
		rig_build(SMALL, 1);
		config = rig_config();
		config.wait_clocks[wait]--;
		rig_start(rig_t6963c(&config));
		EXPECT_GT(rig.board.chip.count.breaches[SIM_WHILE_BUSY], 0);
	}
}

TEST(starts_from_any_state_without_a_reset_line)
{
	for (int seed = 1; seed <= 200; seed++) {
		struct t6963c_screen *screen;
		struct ks0072_screen *text;

		rig_build(seed % 2 ? SMALL "lines=rd" : SMALL, 100);
		rig.board.chip.seed = seed * 2654435761U;
		sim_board_fault(&rig.board, "brown-out", rig.now);
		rig.board.chip.busy_until = rig.now + seed * NSEC_PER_USEC;
		config = rig_config();
		screen = rig_t6963c(&config);
		rig_randomise(screen->shadow->picture, 64);
		ASSERT_EQ(0, rig_start(screen));
		ASSERT_TRUE(rig_shows_graphics(screen));
		ASSERT_EQ(0, rig_breaches());

		rig_build(ks0072_boards[seed % ARRAY_SIZE(ks0072_boards)], 100);
		rig.board.chip.seed = seed * 2654435761U;
		sim_board_fault(&rig.board, "brown-out", rig.now);
		text = rig_ks0072();
		memcpy(wanted.ram + KS0072_FIRST_CHARACTER, "0123456789abcdef", 16);
		ASSERT_EQ(0, ks0072_screen_start(text, &wanted));
		ASSERT_EQ(0, memcmp(rig.board.ks0072.state.dd_ram, "0123456789abcdef", 16));
		ASSERT_EQ(0, rig.board.ks0072.state.shift);
	}
}

TEST_HARNESS_MAIN
