// SPDX-License-Identifier: GPL-2.0-only
/*
 * The datasheets' timing on a host whose pins cost nothing, and proof that
 * each of the drivers' waits is needed for it.
 */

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
	SMALL "lines=rd,ce hold=1000 access=1150 pulse=1000 forgetful dummy-read warm",
};

static const char * const ks0072_boards[] = {
	"ks0072", "ks0072 4-bit", "ks0072 lines=rw,reset", "ks0072 4-bit lines=rw,dir",
};

static struct t6963c_config config;
static struct ks0072_picture wanted;
static bool sabotaged;

static struct t6963c_flush *build(const char *board, bool check_always)
{
	rig_build(board, 1);
	config = rig_config();
	config.check_always = check_always;

	return rig_t6963c(&config);
}

/* Where the driver has been sabotaged, breaches are what the test is looking for. */
static bool has_any_breach(void)
{
	u64 total = 0;

	for (int breach = 0; breach < SIM_BREACHES; breach++)
		total += sabotaged ? take_breaches(breach) : rig.board.chip.count.breaches[breach];

	return total;
}

/* Every kind of bus cycle. Returns whether the glass was right throughout. */
static bool carries_frames(struct t6963c_flush *flush)
{
	struct t6963c_ram *ram = &flush->ram;
	char fault[128];
	bool good;

	rig_randomise(ram->picture, ram->areas[T6963C_GRAPHICS].len);
	t6963c_flush_reset(flush);
	good = !t6963c_flush_start(flush);
	if (t6963c_can_read(&flush->proto))
		good &= t6963c_self_test(&flush->proto, fault, sizeof(fault)) == config.ram_size;
	good &= !t6963c_flush_changes(flush) && rig_shows_graphics(flush);

	ram->picture[5] ^= 1;
	rig_randomise(ram->picture + 30, 9);
	good &= !t6963c_flush_changes(flush) && rig_shows_graphics(flush);
	good &= !rig_repair(flush) && rig_shows_graphics(flush);
	t6963c_flush_stop(flush);

	return good;
}

static bool exercise_t6963c(struct t6963c_flush *flush)
{
	bool good = carries_frames(flush);

	return !has_any_breach() && good;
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
	good &= !ks0072_screen_repair(screen, NULL, true) &&
		!ks0072_screen_repair(screen, NULL, false) &&
		!memcmp(text, state->dd_ram, KS0072_COLUMNS);
	ks0072_screen_stop(screen);

	return !has_any_breach() && good;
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
		TH_LOG("%s", board);
}

TEST(no_wait_can_be_taken_out)
{
	ASSERT_EQ(NULL, exercise_all());
	/* The Makefile counts them in the source. */
	ASSERT_EQ(WAITS_IN_SOURCE, rig.wait_count);

	sabotaged = true;
	for (int i = 0; i < rig.wait_count; i++) {
		rig.dropped_wait = &rig.waits[i];
		EXPECT_NE(NULL, exercise_all())
			TH_LOG("nothing needs %s:%d", rig.waits[i].file, rig.waits[i].line);
	}
}

static bool survives_posting(const char *board, u32 lines, bool posted, bool split)
{
	struct t6963c_flush *flush = build(board, false);

	rig.posting = lines;
	flush->proto.bus.port.posted = posted;
	flush->proto.bus.port.split = split;

	return exercise_t6963c(flush);
}

TEST(posted_writes_need_pushing_out)
{
	sabotaged = true;
	EXPECT_FALSE(survives_posting(t6963c_boards[0], ~0U, false, false));
	EXPECT_FALSE(survives_posting(t6963c_boards[0], SIM_DATA, true, false));
	sabotaged = false;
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
		struct t6963c_flush *flush = build(t6963c_boards[i / 9], i % 2);

		rig.clock_hz = clocks[i % 3];
		rig.step = steps[i / 3 % 3];
		EXPECT_TRUE(exercise_t6963c(flush))
			TH_LOG("%s at %u Hz", t6963c_boards[i / 9], rig.clock_hz);
	}
}

/* The board counts every shorter strobe, of WR or RD, as a breach. */
TEST(every_strobe_is_as_long_as_the_cable_asks)
{
	static const u32 cables[] = { 500, 1000, 2500, 20000 }, clocks[] = { 1000000, 54000000 };

	for (int i = 0; i < ARRAY_SIZE(cables) * 8; i++) {
		u32 cable = cables[i / 8];
		struct t6963c_flush *flush;
		char board[128];

		sprintf(board, SMALL "hold=%u pulse=%u %s", cable, cable, i & 1 ? "lines=rd" : "");
		flush = build(board, i & 2);
		rig.step = 61;
		rig.clock_hz = clocks[i / 4 % 2];
		EXPECT_TRUE(exercise_t6963c(flush))
			TH_LOG("%s at %u Hz", board, rig.clock_hz);

		rig.panicked = true;
		EXPECT_TRUE(t6963c_flush_panic(flush) && !t6963c_flush_changes(flush));
	}
}

/* Returns the clock that the self-test settles on, or 0 if a picture is wrong. */
static u32 settles_on(const char *board, u32 real_hz, u32 turn_ns)
{
	struct t6963c_flush *flush = build(board, false);

	rig.step = 20;
	rig.board.t6963c.clock_hz = real_hz;
	rig.turn_ns = turn_ns;

	return carries_frames(flush) ? flush->proto.clock_hz : 0;
}

TEST(with_rd_the_pace_is_found_without_a_byte_too_early)
{
	EXPECT_EQ(4915200, settles_on(t6963c_boards[2], 4915200, 0));
	EXPECT_EQ(4915200, settles_on(t6963c_boards[2], 8000000, 0));

	/* A Pi 5 takes longer to turn the bus than the chip is busy. */
	for (u32 turn_ns = 0; turn_ns <= 20000; turn_ns += 20000) {
		for (u32 hz = 4200000; hz > 150000; hz = hz * 7 / 8) {
			u32 found = settles_on(t6963c_boards[2], hz, turn_ns);

			EXPECT_TRUE(found > hz / 2 && found < hz * 0.7)
				TH_LOG("%u Hz for %u Hz", found, hz);
		}
	}
}

TEST(behind_a_long_cable_no_byte_is_too_early)
{
	for (u32 hz = 4200000; hz > 500000; hz = hz * 3 / 4)
		EXPECT_NE(0, settles_on(SMALL "lines=rd hold=5000 access=5150", hz, 0));
}

/* Behind this cable a write takes 2 us, but the first look at the status 3.3 us. */
TEST(a_chip_that_is_ready_before_the_host_can_look_loses_only_trial_bytes)
{
	const u32 write_ns = 2040, look_ns = 3300, trial_bytes = 64;

	for (u32 hz = 9500000; hz > 3000000; hz = hz * 7 / 8) {
		u32 found = settles_on(SMALL "lines=rd hold=1000 clock=10000000", hz, 0);
		u32 cycle_ns = 16 * NSEC_PER_SEC / hz, failed_trials = 0;
		u64 early = take_breaches(SIM_WHILE_BUSY);

		ASSERT_NE(0, found);
		if (cycle_ns > write_ns && cycle_ns < look_ns)
			for (u32 tried = 10000000; tried > hz; tried = tried * 4 / 5)
				failed_trials++;

		/* Both edges of WR count. */
		EXPECT_LE(early, failed_trials * trial_bytes * 2)
			TH_LOG("at %u Hz", hz);
		EXPECT_EQ(failed_trials > 0, early > 0)
			TH_LOG("at %u Hz", hz);
	}
}

/* Each byte costs the controller's busy time, and one call to raise WR. */
TEST(a_whole_frame_wastes_little_between_bytes)
{
	for (u32 call_ns = 0; call_ns <= 450; call_ns += 150) {
		struct t6963c_flush *flush = build("clock=3145728 hold=1000 pulse=1000", false);
		u64 start, limit = 3840 * (16 * NSEC_PER_SEC / config.clock_hz + call_ns);

		rig.step = 10;
		rig.wr_call_ns = call_ns;
		ASSERT_EQ(0, rig_start(flush));

		for (int i = 0; i < 3840; i++)
			flush->ram.picture[i] = 1 + random() % 255;
		start = rig.now;
		ASSERT_EQ(0, t6963c_flush_changes(flush));
		EXPECT_LT(rig.now - start, limit * (call_ns ? 103 : 101) / 100)
			TH_LOG("with calls of %u ns", call_ns);
	}
}

static int unused_data;

/* No command that the driver sends has more than two operands, and only C0h has one. */
static void watch_operands(void)
{
	static int waiting;
	u32 pins = rig.board.chip.pins;
	u8 command = pins;

	if (pins & SIM_PIN(SIM_CD))
		unused_data += waiting - (command < 0x80 ? 2 : command == 0xc0);
	waiting = pins & SIM_PIN(SIM_CD) || !rig.board.t6963c.stacked ? 0 : waiting + 1;
}

TEST(no_data_byte_is_sent_that_no_command_uses)
{
	struct t6963c_flush *flush = build(t6963c_boards[2], false);

	rig.watch = watch_operands;
	ASSERT_TRUE(exercise_t6963c(flush));
	EXPECT_EQ(0, unused_data);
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
	sabotaged = true;
	for (int wait = 0; wait < T6963C_WAITS; wait++) {
		rig_build(SMALL, 1);
		config = rig_config();
		config.wait_clocks[wait]--;
		rig_start(rig_t6963c(&config));
		EXPECT_GT(rig.board.chip.count.breaches[SIM_WHILE_BUSY], 0);
		EXPECT_TRUE(has_any_breach());
	}
}

TEST(starts_from_any_state_without_a_reset_line)
{
	const struct sim_ks0072_state *left = &rig.board.ks0072.state;

	for (int seed = 1; seed <= 200; seed++) {
		struct t6963c_flush *flush;
		struct ks0072_screen *text;
		bool half_an_address;

		rig_build(seed % 2 ? SMALL "lines=rd" : SMALL, 100);
		rig.board.chip.seed = seed * 2654435761U;
		sim_board_fault(&rig.board, "brown-out", rig.now);
		rig.board.chip.busy_until = rig.now + seed * NSEC_PER_USEC;
		config = rig_config();
		flush = rig_t6963c(&config);
		rig_randomise(flush->ram.picture, 64);
		ASSERT_EQ(0, rig_start(flush));
		ASSERT_TRUE(rig_shows_graphics(flush));

		rig_build(ks0072_boards[seed % ARRAY_SIZE(ks0072_boards)], 100);
		rig.board.chip.seed = seed * 2654435761U;
		sim_board_fault(&rig.board, "brown-out", rig.now);
		half_an_address = left->phase & 1 && left->high_half & 0x80;
		text = rig_ks0072();
		memcpy(wanted.ram + KS0072_FIRST_CHARACTER, "0123456789abcdef", 16);
		ASSERT_EQ(0, ks0072_screen_start(text, &wanted));
		ASSERT_EQ(0, memcmp(rig.board.ks0072.state.dd_ram, "0123456789abcdef", 16));
		ASSERT_EQ(0, rig.board.ks0072.state.shift);

		/* The first strobe has to complete whatever instruction was begun. */
		ASSERT_LE(take_breaches(SIM_PAST_RAM), half_an_address);
	}
}

TEST_HARNESS_MAIN
