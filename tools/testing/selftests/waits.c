// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nobody waits for background repair. The guest's clock must count instructions.
 */

#include "kselftest_harness.h"
#include "lib/panel.h"
#include "lib/waits.h"

#define MS		1000000LL

/* A round on this is long enough to be felt, and yet the changes meet all its parts. */
#define GLASS		"height=16 clock=3932160 "
#define PANEL		QUICK "toshiba,height=16 clock-frequency=3145728 "

static struct picture picture;

FIXTURE(wait) {};

FIXTURE_VARIANT(wait) {
	const char *board, *properties;
	int samples, limit_ms;
};

FIXTURE_VARIANT_ADD(wait, write_only) { "queued " WRITE_ONLY GLASS, PANEL, 60, 2 };
FIXTURE_VARIANT_ADD(wait, with_rd) { WITH_RD GLASS, PANEL, 60, 2 };
FIXTURE_VARIANT_ADD(wait, expander) { EXPANDER WRITE_ONLY GLASS, PANEL, 100, 100 };
FIXTURE_VARIANT_ADD(wait, expander_with_rd) { EXPANDER WITH_RD GLASS, PANEL, 100, 100 };
FIXTURE_VARIANT_ADD(wait, ks0072) { "ks0072 4-bit", "", 200, 2 };
FIXTURE_VARIANT_ADD(wait, ks0072_with_rw) { "ks0072 4-bit lines=rw", "", 60, 2 };
FIXTURE_VARIANT_ADD(wait, ks0072_expander) { "ks0072 4-bit lines=rw " EXPANDER, "", 60, 100 };

FIXTURE_SETUP(wait)
{
	console_bind(false);
	panel_create(LCD, variant->board, variant->properties);
}

FIXTURE_TEARDOWN(wait)
{
	panel_remove(LCD);
	console_bind(true);
}

TEST_F_TIMEOUT(wait, no_change_waits_for_a_round, 600)
{
	int fd = panel_open(LCD, strstr(variant->board, "ks0072") ? "misc" : "graphics");
	int64_t wait;

	ASSERT_EQ(0, panel_set(LCD, "frame_rate", "100"));
	wait = longest_repair_wait(fd, variant->samples, variant->limit_ms * 4000);
	TH_LOG("%.2f ms", (double)wait / MS);
	EXPECT_LE(wait, variant->limit_ms * MS);
	close(fd);
}

FIXTURE(panel) {
	int fb;
};

FIXTURE_SETUP(panel)
{
	console_bind(false);
}

FIXTURE_TEARDOWN(panel)
{
	close(self->fb);
	panel_remove(LCD);
	console_bind(true);
}

TEST_F_TIMEOUT(panel, a_round_takes_a_tenth_of_an_expanders_bus, 600)
{
	struct repair_round round;

	panel_create(LCD, EXPANDER WRITE_ONLY, QUICK NO_REPAIR);
	self->fb = panel_open(LCD, "graphics");
	round = idle_repair_round(self->fb);
	EXPECT_GT(round.writes, 3840);
	EXPECT_LE(10 * round.gpio_calls * EXPANDER_US * 1000, round.ns);
}

/* Each frame takes longer than the frame rate allows, and none covers the damage. */
TEST_F_TIMEOUT(panel, damage_is_repaired_under_frames_that_never_pause, 600)
{
	static struct picture top;
	uint8_t bytes[3840];
	int64_t end;

	panel_create(LCD, "queued banked " WRITE_ONLY, QUICK NO_REPAIR "toshiba,frame-rate=100");
	self->fb = panel_open(LCD, "graphics");
	picture_noise(&picture, 240, 128);
	picture_pack(&picture, bytes);
	panel_fault(LCD, "corrupt=3800");
	ASSERT_EQ(0, fb_send(self->fb, &picture));
	ASSERT_FALSE(panel_has(LCD, &picture));

	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "1000"));
	for (end = now_ns() + 2000 * MS; now_ns() < end; usleep(2000)) {
		picture_noise(&top, 240, 64);
		ASSERT_EQ(1920, pwrite(self->fb, bytes, picture_pack(&top, bytes), 0));
	}
	memcpy(&DOT(&picture, 0, 0), &DOT(&top, 0, 0), 240 * 64);
	ASSERT_EQ(0, fsync(self->fb));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_HARNESS_MAIN
