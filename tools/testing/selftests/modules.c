// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console on modules that are less than ideal, with nothing configured but
 * their size and font. The guest's clock must count instructions: an emulator's
 * own slowness would hide a wait that is too short.
 */

#include "kselftest_harness.h"
#include "lib/panel.h"

#define ALL		"hold=1000 access=1150 pulse=1000 deaf=100 forgetful dummy-read "
#define LINES		40

static struct picture picture;

FIXTURE(module) {};

FIXTURE_VARIANT(module) {
	const char *board;
	int height, font;
	bool needs_rd;
};

FIXTURE_VARIANT_ADD(module, slow_oscillator) { "clock=3145728", 128, 8 };
FIXTURE_VARIANT_ADD(module, 4_mhz_with_6_dots) { "clock=4000000", 128, 6 };
FIXTURE_VARIANT_ADD(module, 4_kib) { "ram=4096", 64, 8 };
FIXTURE_VARIANT_ADD(module, 1500_khz) { "clock=1500000", 128, 8, true };
FIXTURE_VARIANT_ADD(module, all_but_the_oscillator) { ALL, 128, 8 };
FIXTURE_VARIANT_ADD(module, all_at_240x128) { ALL "clock=3145728", 128, 6 };
FIXTURE_VARIANT_ADD(module, all_at_240x64) { ALL "clock=1572864 ram=4096", 64, 6 };

FIXTURE_SETUP(module)
{
}

FIXTURE_TEARDOWN(module)
{
	panel_remove(LCD);
}

static const char *log_line(int line)
{
	return text("%d: a line of %x text", line * 7919, line * line * 104729);
}

/* Far enough to go through all the RAM. */
static bool console_scrolls(int height)
{
	int fb = panel_open(LCD, "graphics"), tty = console_open();
	int rows = height / 8;
	bool good = true;

	for (int line = 0; line < LINES && good; line++) {
		dprintf(tty, "%s%s", line ? "\n" : "", log_line(line));
		picture_clear(&picture, 240, height);
		for (int row = 0; row < rows && row <= line; row++)
			console_expect(&picture, tty, 0, row,
				       log_line(line < rows ? row : line + 1 - rows + row));
		good = !fsync(fb) && panel_shows(LCD, &picture);
	}
	close(fb);
	close(tty);

	return good;
}

TEST_F_TIMEOUT(module, shows_the_console, 120)
{
	for (int rd = variant->needs_rd; rd < 2; rd++) {
		panel_create(LCD, text("%s %s height=%d font=%d", rd ? WITH_RD : WRITE_ONLY,
				       variant->board, variant->height, variant->font),
			     text("toshiba,height=%d toshiba,font-width=%d",
				  variant->height, variant->font));

		if (rd && strstr(variant->board, "ram=4096"))
			panel_claim(LCD, "past_ram", RAM_PROBES, RAM_PROBES);

		EXPECT_TRUE(console_scrolls(variant->height));
		EXPECT_STREQ("0", panel_get(LCD, "recoveries"));
		EXPECT_STREQ("0", panel_get(LCD, "repaired_bytes"));
		ASSERT_EQ(0, panel_bind(LCD, "t6963c", false));
		EXPECT_TRUE(panel_is_blank(LCD));
		EXPECT_EQ(0, panel_breaches(LCD));
	}
}

static void send_noise(const char *board, const char *properties)
{
	int fb;

	panel_create(LCD, board, text(NO_REPAIR "%s", properties));
	fb = panel_open(LCD, "graphics");
	picture_noise(&picture, 240, 128);
	panel_clear_counters(LCD);
	if (fb_send(fb, &picture) || !panel_shows(LCD, &picture) || panel_breaches(LCD))
		exit(1);
	close(fb);
}

TEST(rd_costs_a_frame_little)
{
	int64_t write_only;

	send_noise(WRITE_ONLY, "");
	write_only = panel_counter(LCD, "gpio_calls");
	send_noise(WITH_RD, "");
	EXPECT_LE(panel_counter(LCD, "gpio_calls"), write_only * 6 / 5);
	panel_remove(LCD);
}

TEST(a_given_clock_is_taken_exactly)
{
	int64_t limit = 3840 * 16 * 1000000000LL / 3932160;

	/* The GPIO calls take a tenth, and the strobe a twentieth. A margin would add a quarter. */
	send_noise(WRITE_ONLY "queued banked hold=1000", "clock-frequency=3932160");
	EXPECT_LE(panel_counter(LCD, "last_write") - panel_counter(LCD, "first_write"),
		  limit * 120 / 100);
	send_noise(WITH_RD, "clock-frequency=3932160");
	EXPECT_STREQ("3932160", panel_get(LCD, "clock_frequency"));
	panel_remove(LCD);
}

TEST(the_cable_may_be_longer_still)
{
	send_noise(WITH_RD "hold=5000 access=5150 pulse=5000", "toshiba,cable-delay-ns=5000");
	EXPECT_STREQ("5000", panel_get(LCD, "cable_delay_ns"));
	EXPECT_EQ(-EINVAL, panel_set(LCD, "cable_delay_ns", "20001"));
	EXPECT_EQ(0, panel_set(LCD, "cable_delay_ns", "6000"));
	EXPECT_STREQ("6000", panel_get(LCD, "cable_delay_ns"));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	panel_remove(LCD);
}

TEST_HARNESS_MAIN
