// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recovery and background repair, one fault at a time. See also faults.c.
 */

#include "kselftest_harness.h"
#include "lib/card.h"
#include "lib/panel.h"

#define BOARD		"width=64 height=16 banked "
#define PROPERTIES	"toshiba,width=64 toshiba,height=16 "

static struct picture picture;

static int start(const char *board, const char *properties)
{
	int fd;

	panel_create(LCD, text(BOARD "%s", board), text(PROPERTIES "%s", properties));
	fd = panel_open(LCD, "graphics");
	picture_noise(&picture, 64, 16);
	if (fb_send(fd, &picture))
		exit(1);
	panel_clear_counters(LCD);
	log_mark();

	return fd;
}

TEST(an_unplugged_panel_fails_once_and_comes_back)
{
	int fd = start(WITH_RD, NO_REPAIR);
	uint8_t *map = mmap(NULL, 128, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	struct card card;
	uint32_t buffer;

	panel_fault(LCD, "unplugged");
	picture_noise(&picture, 64, 16);
	EXPECT_EQ(-EIO, fb_send(fd, &picture));
	EXPECT_STREQ("failed", panel_get(LCD, "state"));
	picture_noise(&picture, 64, 16);
	picture_pack(&picture, map);
	EXPECT_EQ(-EIO, RESULT(fsync(fd)));
	EXPECT_EQ(-EIO, RESULT(ioctl(fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 })));

	card_open(&card, LCD);
	buffer = card_buffer(&card, 64, 16, 32, 0).id;
	EXPECT_EQ(0, card_show(&card, buffer, 0, 0) ?: card_flip(&card, buffer));
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_DROP_MASTER, 0));

	/* Pauses of 20, 40, 80 ms and so on: the seventh ends after 2.5 s. */
	usleep(1500000);
	EXPECT_GE(atoi(panel_get(LCD, "timeouts")), 4);
	EXPECT_LE(atoi(panel_get(LCD, "timeouts")), 10);

	panel_fault(LCD, "none");
	EXPECT_TRUE(EVENTUALLY(!strcmp(panel_get(LCD, "state"), "running")));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_EQ(0, fsync(fd));
	EXPECT_STREQ("1", panel_get(LCD, "recoveries"));
	EXPECT_EQ(1, log_count("no panel answers"));
	EXPECT_EQ(1, log_count("works again"));
	EXPECT_EQ(2, log_count("t6963c lcd:"));
	panel_remove(LCD);
}

TEST(a_panel_that_is_plugged_in_late)
{
	panel_create(LCD, BOARD WITH_RD "unplugged pull-up", PROPERTIES);
	picture_noise(&picture, 64, 16);
	EXPECT_EQ(-EIO, fb_send(panel_open(LCD, "graphics"), &picture));
	panel_fault(LCD, "none");
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
	panel_remove(LCD);
}

TEST(repair_with_rd_rewrites_only_what_differs)
{
	int fd = start(WITH_RD, NO_REPAIR);

	/* The ninth write of a whole frame is its fifth byte. */
	panel_fault(LCD, "corrupt=8");
	picture_invert(&picture);
	ASSERT_EQ(0, fb_send(fd, &picture));
	ASSERT_FALSE(panel_has(LCD, &picture));

	panel_clear_counters(LCD);
	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "300"));
	EXPECT_TRUE(EVENTUALLY(!strcmp(panel_get(LCD, "repaired_bytes"), "1")));
	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "0"));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_LT(panel_counter(LCD, "writes"), 128);
	EXPECT_EQ(0, panel_counter(LCD, "display_offs"));
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

TEST(repair_without_rd_repaints_without_flicker)
{
	int64_t writes;

	start(WRITE_ONLY, "toshiba,repair-interval-ms=20");
	while (panel_counter(LCD, "writes") < 10 * 128)
		ASSERT_TRUE(panel_shows(LCD, &picture));
	EXPECT_EQ(0, panel_counter(LCD, "display_offs"));
	EXPECT_EQ(0, panel_breaches(LCD));

	panel_fault(LCD, "brown-out");
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));

	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "0"));

	/* It may have struck early in a round, which has 128 bytes and fewer than 64 others. */
	panel_claim(LCD, OUT_OF_STEP, 0, 128 + 64);
	writes = panel_counter(LCD, "writes");
	usleep(200000);
	EXPECT_EQ(writes, panel_counter(LCD, "writes"));
	panel_remove(LCD);
}

TEST(a_panel_that_stays_busy_is_reset_until_it_answers)
{
	int fd = start(WITH_RD, NO_REPAIR);

	panel_fault(LCD, "stuck-busy");
	picture_invert(&picture);
	EXPECT_EQ(-EIO, fb_send(fd, &picture));
	EXPECT_EQ(1, log_count("the panel stays busy"));
	panel_fault(LCD, "none");
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));

	/* A time-out leads to an attempt, whose first command cannot wait for the status. */
	panel_claim(LCD, "while_busy", 0, atoi(panel_get(LCD, "timeouts")));
	panel_remove(LCD);
}

TEST(a_failing_gpio_call_is_named)
{
	int fd = start(WITH_RD, NO_REPAIR);

	panel_fault(LCD, "gpio-error=0:1000000");
	picture_invert(&picture);
	EXPECT_EQ(-EIO, fb_send(fd, &picture));
	EXPECT_EQ(1, log_count("a GPIO call failed with error -5"));
	panel_fault(LCD, "none");
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
	panel_remove(LCD);
}

TEST(the_ks0072_heals_too)
{
	static const char * const boards[] = { "", "4-bit", "lines=rw", "4-bit lines=rw,reset" };

	picture_clear(&picture, 96, 8);
	picture_text(&picture, 0, 0, 6, "sixteen letters!");
	picture_nudge(&picture);

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		int fd;

		panel_create(LCD, text("ks0072 %s", boards[i]), "samsung,repair-interval-ms=50");
		fd = panel_open(LCD, "misc");
		dprintf(fd, "\033[Lc\033[Lbsixteen letters?");
		ASSERT_EQ(0, fsync(fd));

		ASSERT_EQ(0, panel_breaches(LCD));
		panel_clear_counters(LCD);
		panel_fault(LCD, "unplugged");
		dprintf(fd, "\b!\rsix");
		EXPECT_EQ(i < 2 ? 0 : -EIO, RESULT(fsync(fd)));
		EXPECT_EQ(i >= 2, log_count("no display answers"));
		panel_fault(LCD, "none");
		EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));

		panel_fault(LCD, "brown-out");
		EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
		close(fd);

		/* Either may strike within a round of repair, whose other cycles then go astray. */
		ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "0"));
		panel_claim(LCD, "while_busy wrong_mode bad_command past_ram", 0,
			    panel_cycles(LCD));
	}
	panel_remove(LCD);
}

/* No background repair here: the flush has to notice, wherever it leaves the counter. */
TEST(any_change_finds_an_unplugged_ks0072)
{
	static const char * const changes[] = {
		"\033[Lx3;a",
		"\033[Lx7;b",
		"\033[Lx15;c",
		"\033[LG30102030405060708;",
		"\033[LC\rd\r",
	};
	int fd;

	panel_create(LCD, "ks0072 lines=rw", "samsung,repair-interval-ms=0");
	fd = panel_open(LCD, "misc");

	for (int i = 0; i < ARRAY_SIZE(changes); i++) {
		panel_fault(LCD, "unplugged");
		dprintf(fd, "%s", changes[i]);
		EXPECT_EQ(-EIO, RESULT(fsync(fd)))
			TH_LOG("change %d", i);
		panel_fault(LCD, "none");
		ASSERT_TRUE(EVENTUALLY(!fsync(fd)));
	}
	panel_remove(LCD);
}

TEST(a_failed_panel_takes_a_clock_and_tiles_and_says_so)
{
	panel_create(LCD, WITH_RD, NO_REPAIR QUICK);
	panel_fault(LCD, "unplugged");
	EXPECT_EQ(0, panel_set(LCD, "clock_frequency", "2000000"));
	EXPECT_EQ(0, panel_set(LCD, "tiles", "off"));
	EXPECT_STREQ("failed", panel_get(LCD, "state"));

	panel_fault(LCD, "none");
	ASSERT_TRUE(EVENTUALLY(!strcmp("running", panel_get(LCD, "state"))));
	EXPECT_STREQ("2000000", panel_get(LCD, "clock_frequency"));
	EXPECT_STREQ("off", panel_get(LCD, "tiles"));
	panel_remove(LCD);
}

TEST_HARNESS_MAIN
