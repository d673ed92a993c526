// SPDX-License-Identifier: GPL-2.0-only
/*
 * The T6963C model against the datasheets' examples, and against a host that
 * breaks each of their rules.
 */

#include "../../../drivers/font/font.h"
#include "kselftest_harness.h"
#include "pins.h"

#define WR	SIM_PIN(SIM_WR)
#define RD	SIM_PIN(SIM_RD)
#define CD	SIM_PIN(SIM_CD)

static void build(const char *options)
{
	now = 1000000;
	watch_new_board(&board, options, now);
	after(1000000, WR | RD | CD, WR | RD);
}

static void put(u32 cd, u8 byte)
{
	after(500000, CD | SIM_DATA, cd | byte);
	after(100, WR, 0);
	after(80, WR, WR);
}

static u8 get(u32 cd, u64 pause)
{
	u8 byte;

	after(pause, CD, cd);
	sim_board_release(&board, SIM_DATA, now);
	after(100, RD, 0);
	now += 150;
	byte = sim_board_sample(&board, SIM_DATA, now);
	after(0, RD, RD);

	return byte;
}

static void set(u8 command, u16 value)
{
	put(0, value);
	put(0, value >> 8);
	put(CD, command);
}

static void poke(u16 address, u8 byte)
{
	set(0x24, address);
	put(0, byte);
	put(CD, 0xc4);
}

static u8 peek(u16 address, u8 command)
{
	set(0x24, address);
	put(CD, command);

	return get(0, 500000);
}

/* Cleared RAM, with text at 0 and graphics at 400h. */
static void start(const char *options, u8 area)
{
	build(options);
	put(CD, 0xb2);
	set(0x40, 0);
	set(0x41, area);
	set(0x42, 0x400);
	set(0x43, area);
	put(CD, 0x80);
	set(0x24, 0);
	put(CD, 0xb0);
	for (int i = 0; i < 8192; i++)
		put(0, 0);
	put(CD, 0xb2);
	put(CD, 0x90);
}

static u8 glass(u32 byte, u32 y, bool blinked)
{
	u8 row[SIM_MAX_PITCH];

	sim_board_scan(&board, y, blinked, row);

	return row[byte];
}

/* The address tables for areas of 20h, 14h and 1Eh columns. */
TEST(address_tables)
{
	static const struct { u8 area; u16 address; u8 column, line; } entries[] = {
		{ 0x20, 0x001e, 30, 0 }, { 0x20, 0x0021, 1, 1 }, { 0x20, 0x007f, 31, 3 },
		{ 0x14, 0x0014, 0, 1 }, { 0x14, 0x0029, 1, 2 }, { 0x14, 0x004f, 19, 3 },
		{ 0x1e, 0x001e, 0, 1 }, { 0x1e, 0x003c, 0, 2 },
	};

	for (int i = 0; i < ARRAY_SIZE(entries); i++) {
		start("width=256 height=32", entries[i].area);
		poke(entries[i].address, 'T' - 0x20);
		poke(0x400 + entries[i].address, 0xa5);
		put(CD, 0x94);
		EXPECT_EQ(0x1f, glass(entries[i].column, 8 * entries[i].line, false));
		put(CD, 0x98);
		EXPECT_EQ(0xa5, glass(entries[i].column, entries[i].line, false));
	}
}

/* Offset 02h and code 80h put the glyph at 1400h. */
TEST(cg_ram_example)
{
	static const u8 glyph[] = { 0x00, 0x1f, 0x04, 0x04, 0x04, 0x04, 0x04, 0x00 };

	start("", 30);
	set(0x22, 0x02);
	for (int i = 0; i < 8; i++)
		poke(0x1400 + i, glyph[i]);
	poke(1, 0x80);
	put(CD, 0x94);
	for (int i = 0; i < 8; i++)
		EXPECT_EQ(glyph[i], glass(1, i, false));

	/* In external mode, code 00h is at 1000h. */
	poke(0x1000, 0x81);
	EXPECT_EQ(0x00, glass(0, 0, false));
	put(CD, 0x88);
	EXPECT_EQ(0x81, glass(0, 0, false));
}

/* With the 6x8 font. The example clears nothing, which the model points out. */
TEST(m4157_initialisation)
{
	build("font=6");
	put(CD, 0xb2);
	put(CD, 0x80);
	set(0x42, 0x0000);
	set(0x43, 0x28);
	set(0x40, 0x1000);
	set(0x41, 0x28);
	set(0x24, 0);
	for (int i = 0; i < 4; i++) {
		put(0, i % 2 ? 0xaa : 0x55);
		put(CD, 0xc0);
	}
	put(CD, 0x98);
	EXPECT_EQ(0x56, glass(0, 0, false));	/* 010101 10 */
	EXPECT_EQ(0xa5, glass(1, 0, false));	/* 1010 0101 */

	poke(0, 0);
	poke(1, 0);
	poke(0x1000, 0x34);
	poke(0x1001, 0x2f);
	put(CD, 0x9c);
	EXPECT_EQ(font_row('T', 0) << 2 | font_row('O', 0) >> 4, glass(0, 0, false));
	EXPECT_EQ(2, take_breaches(SIM_NOISE_SHOWN));
	/* Nor does it set the offset register, so the noise names glyphs beyond the RAM. */
	EXPECT_EQ(1, take_breaches(SIM_PAST_RAM));
}

TEST(modes_attributes_and_cursor)
{
	start("", 30);
	poke(0, 'T' - 0x20);
	poke(0x400, 0x33);
	put(CD, 0x9c);
	EXPECT_EQ(0x3f, glass(0, 0, false));
	put(CD, 0x81);
	EXPECT_EQ(0x2c, glass(0, 0, false));
	put(CD, 0x83);
	EXPECT_EQ(0x13, glass(0, 0, false));

	put(CD, 0x84);
	EXPECT_EQ(0x00, glass(0, 0, false));
	poke(0x400, 0x05);
	EXPECT_EQ(0xe0, glass(0, 0, true));
	poke(0x400, 0x08);
	EXPECT_EQ(0x1f, glass(0, 0, false));
	EXPECT_EQ(0x00, glass(0, 0, true));

	set(0x21, 0x0102);
	put(CD, 0xa1);
	put(CD, 0x9f);
	EXPECT_EQ(0x00, glass(2, 13, false));
	EXPECT_EQ(0xff, glass(2, 14, false));
	EXPECT_EQ(0x00, glass(2, 14, true));
	put(CD, 0x90);
	EXPECT_EQ(0x00, glass(0, 0, false));
}

TEST(reads_bits_peek_and_copy)
{
	start("lines=rd", 32);
	set(0x24, 0x402);
	put(0, 0x99);			/* only the last datum counts */
	put(0, 0x11);
	put(CD, 0xc2);
	put(CD, 0xff);
	put(CD, 0xf8);
	put(CD, 0xf0);
	EXPECT_EQ(0x80, peek(0x401, 0xc1));
	put(CD, 0xc3);
	EXPECT_EQ(0x11, get(0, 500000));
	set(0x24, 0x401);
	put(CD, 0xb1);
	EXPECT_EQ(0x04, get(CD, 500000) & 0x04);
	EXPECT_EQ(0x80, get(0, 500000));
	EXPECT_EQ(0x11, get(0, 500000));
	put(CD, 0xb2);

	poke(1, 'T' - 0x20);
	put(CD, 0x9c);
	EXPECT_EQ(0x9f, peek(0x401, 0xe0));
	EXPECT_EQ(0x03, get(CD, 500000) & 0x43);
	set(0x24, 0x3ff);
	put(CD, 0xe0);
	EXPECT_EQ(0x43, get(CD, 500000) & 0x43);

	set(0x24, 0x400);
	put(CD, 0xe8);
	EXPECT_NE(0x03, get(CD, 100) & 0x03);
	EXPECT_EQ(0x9f, peek(0x401, 0xc5));
}

TEST(timing_table)
{
	static const struct timing_row rows[] = {
		{ SIM_CONTROL_SETUP, { { 0, CD, 0 }, { 100, WR, 0 } } },
		{ SIM_PULSE_WIDTH, { { 0, WR, 0 }, { 80, WR, WR } } },
		{ SIM_PULSE_WIDTH, { { 0, RD, 0 }, { 80, RD, RD } } },
		{ SIM_DATA_SETUP, { { 0, WR, 0 }, { 9, 1, 1 }, { 80, WR, WR } } },
		{ SIM_DATA_HOLD, { { 0, WR, 0 }, { 80, WR, WR }, { 40, 1, 1 } } },
		{ SIM_CONTROL_HOLD, { { 0, WR, 0 }, { 80, WR, WR }, { 10, CD, 0 } } },
		{ SIM_CONTENTION, { { 0, RD, 0 }, { 80, RD, RD }, { 50, 1, 1 } } },
	};

	for (int i = 0; i < 2 * ARRAY_SIZE(rows); i++) {
		start("lines=rd", 30);
		now += 500000;
		if (rows[i / 2].steps[0].lines == RD)
			sim_board_release(&board, SIM_DATA, now);
		EXPECT_TRUE(judges(&rows[i / 2], i % 2))
			TH_LOG("row %d", i / 2);
	}

	start("lines=rd", 30);
	sim_board_release(&board, SIM_DATA, now += 500000);
	after(0, RD, 0);
	sim_board_sample(&board, SIM_DATA, now + 149);
	EXPECT_EQ(1, take_breaches(SIM_ACCESS_TIME));
}

TEST(a_byte_while_busy_is_lost)
{
	start("lines=rd", 30);
	set(0x24, 0);
	put(CD, 0xb0);
	put(0, 0x77);
	after(3900, WR, 0);		/* 16 clocks are 4069 ns */
	after(80, WR, WR);
	put(CD, 0xb2);
	EXPECT_EQ(0x00, peek(1, 0xc5));
	EXPECT_EQ(1, take_breaches(SIM_WHILE_BUSY));
}

/* So a host that looks at one of the two bits alone is caught. */
TEST(while_busy_sta0_or_sta1_may_be_set_but_never_both)
{
	u32 seen = 0;

	start("lines=rd", 30);
	for (int i = 0; i < 50; i++) {
		put(CD, 0x80);
		now += 40;
		seen |= 1 << (get(CD, 0) & 0x03);
	}
	EXPECT_EQ(1 << 0 | 1 << 1 | 1 << 2, seen);
}

TEST(a_shifter_hides_a_short_from_the_host_while_it_writes)
{
	build("lines=rd stuck-low=d0");
	after(0, SIM_DATA, 0xff);
	EXPECT_EQ(0xfe, sim_board_sample(&board, SIM_DATA, now));

	build("lines=rd,dir stuck-low=d0");
	after(0, SIM_PIN(SIM_DIR) | SIM_DATA, 0xff);
	EXPECT_EQ(0xff, sim_board_sample(&board, SIM_DATA, now));
}

TEST(breaches_of_the_protocol)
{
	start("", 30);
	set(0x24, 0);
	put(CD, 0xb0);
	put(CD, 0x98);
	EXPECT_EQ(1, take_breaches(SIM_WRONG_MODE));

	start("", 30);
	put(CD, 0xb0);
	EXPECT_EQ(1, take_breaches(SIM_NO_ADDRESS));

	for (int i = 0; i < 4; i++) {
		start(i % 2 ? "" : "columns=40", i % 2 ? 30 : 32);
		set(0x24, 0x400);
		put(CD, i / 2 ? 0xe0 : 0xe8);
		EXPECT_EQ(1, take_breaches(SIM_WRONG_AREA));
	}

	start("", 30);
	poke(8192, 0);
	EXPECT_EQ(1, take_breaches(SIM_PAST_RAM));

	start("", 30);
	set(0x42, 8192 - 3839);
	put(CD, 0x98);
	EXPECT_EQ(1, take_breaches(SIM_PAST_RAM));
	EXPECT_EQ(1, take_breaches(SIM_NOISE_SHOWN));

	start("", 30);
	set(0x23, 0);
	EXPECT_EQ(1, take_breaches(SIM_BAD_COMMAND));

	start("lines=rd", 30);
	after(500000, RD, 0);
	EXPECT_EQ(1, take_breaches(SIM_CONTENTION));
}

TEST(ram_is_written_only_after_the_mode_homes_and_areas)
{
	static const u8 commands[] = { 0x80, 0x40, 0x41, 0x42, 0x43 };

	for (int left_out = 0; left_out <= ARRAY_SIZE(commands); left_out++) {
		build("");
		for (int i = 0; i < ARRAY_SIZE(commands); i++)
			if (i != left_out)
				set(commands[i], 30);
		poke(0, 0);
		put(CD, 0xf8);
		put(CD, 0xb0);
		put(0, 0);
		EXPECT_EQ(left_out < ARRAY_SIZE(commands) ? 3 : 0, take_breaches(SIM_NO_LAYOUT));
	}
}

/* Other people's code begins with a register, not with Auto Reset. */
TEST(only_a_warm_start_is_in_auto_mode)
{
	static const char * const starts[] = { "", "warm", "brown-out" };

	for (int i = 0; i < 60; i++) {
		char options[32];

		sprintf(options, "seed=%d %s", 1 + i * 7919, starts[i % 3]);
		build(options);
		board.t6963c.reg.pointer = 0;
		set(0x24, 0);
		/* The command is refused, and in a read so are its two operands. */
		EXPECT_EQ(i % 3 ? 1 + 2 * (board.t6963c.reg.auto_mode & 1) : 0,
			  take_breaches(SIM_WRONG_MODE));
		/* In a write they go to RAM. */
		EXPECT_EQ(board.t6963c.reg.auto_mode == 0xb0 ? 2 : 0, take_breaches(SIM_NO_LAYOUT));
	}
}

TEST(the_status_changes_while_rd_is_low)
{
	start("lines=rd", 30);
	put(CD, 0x80);
	sim_board_release(&board, SIM_DATA, now += 40);
	after(100, RD, 0);
	EXPECT_NE(0x03, sim_board_sample(&board, 0x03, now + 150));
	EXPECT_EQ(0x03, sim_board_sample(&board, 0x03, now + 9000));
}

TEST(a_long_cable)
{
	for (int hold = 999; hold <= 1000; hold++) {
		start("lines=rd hold=1000", 30);
		set(0x24, 0);
		put(CD, 0xb0);
		put(0, 0x77);
		after(hold, SIM_DATA, 0x11);
		put(CD, 0xb2);
		EXPECT_EQ(hold < 1000, take_breaches(SIM_DATA_HOLD));
		EXPECT_EQ(hold < 1000 ? 0x11 : 0x77, peek(0, 0xc5));
	}

	start("lines=rd access=151", 30);
	peek(0, 0xc5);
	EXPECT_EQ(1, take_breaches(SIM_ACCESS_TIME));
}

TEST(a_cable_that_swallows_short_strobes)
{
	for (int width = 2499; width <= 2500; width++) {
		start("lines=rd", 30);
		board.t6963c.pulse_ns = 2500;
		after(500000, CD | SIM_DATA, CD | 0x98);
		after(100, WR, 0);
		after(width, WR, WR);
		EXPECT_EQ(width < 2500, take_breaches(SIM_PULSE_WIDTH));
		EXPECT_EQ(width < 2500 ? 0x90 : 0x98, board.t6963c.reg.display);
	}
}

TEST(a_module_that_is_deaf_after_reset)
{
	for (int ms = 99; ms <= 103; ms += 4) {
		build("lines=reset deaf=100");
		after(1000000000, SIM_PIN(SIM_RESET), SIM_PIN(SIM_RESET));
		now += ms * 1000000;
		put(CD, 0x90);
		EXPECT_EQ(ms < 100 ? 2 : 0, take_breaches(SIM_WHILE_BUSY));
	}
}

TEST(a_forgetful_pointer_and_a_dummy_read)
{
	start("lines=rd forgetful", 30);
	poke(7, 0x5a);
	put(CD, 0xb2);
	put(CD, 0xc5);
	EXPECT_NE(0x5a, get(0, 500000));

	start("lines=rd dummy-read", 30);
	poke(7, 0x5a);
	EXPECT_NE(0x5a, peek(7, 0xb1));
	EXPECT_EQ(0x5a, get(0, 500000));
}

TEST(a_byte_lost_after_a_register_command_leaves_an_old_operand)
{
	start("", 30);
	ASSERT_EQ(NULL, sim_board_fault(&board, "lose-after-register=1", now));
	set(0x24, 0x1234);
	set(0x40, 0x0506);
	EXPECT_EQ(0x0506, board.t6963c.reg.text_home);
	set(0x24, 0x0708);
	EXPECT_EQ(0x0705, board.t6963c.reg.pointer);
	EXPECT_EQ(1, take_breaches(SIM_BAD_COMMAND));
}

TEST(an_open_drain_line_may_not_be_driven_high)
{
	build("open-drain=d0");
	after(0, SIM_DATA, 0xfe);
	sim_board_release(&board, 0x01, now);
	EXPECT_EQ(0xff, board.chip.pins & (SIM_DATA | SIM_FLOATING));
	EXPECT_EQ(0, sim_breach_total(&board.chip));
	after(0, SIM_DATA, 0xff);
	EXPECT_EQ(1, take_breaches(SIM_CONTENTION));
}

TEST(options_are_checked)
{
	EXPECT_EQ(NULL, sim_board_init(&board, "t6963c width=128 lines=rd,ce stuck-low=d3", 1));
	EXPECT_STREQ("width=9999", sim_board_init(&board, "font=6 width=9999", 1));
	EXPECT_STREQ("lines=rd,x", sim_board_init(&board, "lines=rd,x", 1));
	EXPECT_STREQ("dual-scan", sim_board_init(&board, "ks0072 dual-scan", 1));
}

TEST_HARNESS_MAIN
