// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every geometry, at each font width and rotation; every module; and unusual wirings.
 */

#include "kselftest_harness.h"
#include "lib/panel.h"

static struct picture picture;

/* Send the picture. Returns whether the glass shows it, turned by @rotation. */
static bool arrives(int fd, int rotation)
{
	static struct picture turned;

	turned = picture;
	picture_rotate(&turned, rotation);

	return !fb_send(fd, &picture) && panel_shows(LCD, &turned);
}

/* Whether a random frame, and then the same moved up by three rows, arrive intact. */
static bool frames_arrive(int width, int height, int rotation)
{
	int fd = panel_open(LCD, "graphics");
	bool good = true;

	if (rotation % 180)
		picture_noise(&picture, height, width);
	else
		picture_noise(&picture, width, height);

	for (int frame = 0; frame < (rotation % 180 ? 1 : 2); frame++) {
		good &= arrives(fd, rotation);
		memmove(picture.dots, &DOT(&picture, 0, 3), picture.width * (picture.height - 3));
	}

	close(fd);
	good &= !panel_bind(LCD, "t6963c", false);

	return good && !panel_breaches(LCD);
}

TEST(each_module_has_its_size_and_glass)
{
	static const struct {
		const char *compatible;
		int height, width_mm, height_mm;
		const char *glass;
	} modules[] = {
		{ "compatible=truly,lh240128d", 128, 108, 58, "positive" },
		{ "compatible=winstar,wg240128b", 128, 108, 58, "positive" },
		{ "compatible=lxd,m4157", 128, 106, 56, "negative" },
		{ "compatible=powertip,pg24064", 64, 127, 34, "positive" },
		{ "", 128, 0, 0, "positive" },
	};

	for (int i = 0; i < 2 * ARRAY_SIZE(modules); i++) {
		const __auto_type module = &modules[i / 2];
		int rotation = i % 2 * 90, fd;
		struct fb_var_screeninfo var;

		panel_create(LCD, text("banked height=%d", module->height),
			     text(NO_REPAIR QUICK "%s rotation=%d", module->compatible, rotation));
		fd = panel_open(LCD, "graphics");
		ASSERT_EQ(0, ioctl(fd, FBIOGET_VSCREENINFO, &var));
		close(fd);
		EXPECT_EQ(module->width_mm, rotation ? var.height : var.width);
		EXPECT_EQ(module->height_mm, rotation ? var.width : var.height);
		EXPECT_STREQ(module->glass, panel_get(LCD, "glass"));
		EXPECT_TRUE(frames_arrive(240, module->height, rotation));
	}
	panel_remove(LCD);
}

FIXTURE(geometry) {};

FIXTURE_VARIANT(geometry) {
	int width, height;
	const char *properties, *board;
};

#define GENERIC(w, h)	w, h, "toshiba,width=" #w " toshiba,height=" #h

FIXTURE_VARIANT_ADD(geometry, 240x128) { GENERIC(240, 128) };
FIXTURE_VARIANT_ADD(geometry, 240x64) { GENERIC(240, 64) };
FIXTURE_VARIANT_ADD(geometry, 128x64) { GENERIC(128, 64) };
FIXTURE_VARIANT_ADD(geometry, 128x128) { GENERIC(128, 128) };
FIXTURE_VARIANT_ADD(geometry, 160x128) { GENERIC(160, 128) };
FIXTURE_VARIANT_ADD(geometry, 256x64) { GENERIC(256, 64) };
FIXTURE_VARIANT_ADD(geometry, 100x37) { GENERIC(100, 37) };
FIXTURE_VARIANT_ADD(geometry, dual_scan) { 240, 128, "toshiba,dual-scan", "dual-scan" };

FIXTURE_SETUP(geometry)
{
}

FIXTURE_TEARDOWN(geometry)
{
	panel_remove(LCD);
}

/* Each font, and each rotation, meets both wirings. */
TEST_F_TIMEOUT(geometry, every_font_and_rotation, 200)
{
	for (int i = 0; i < 8; i++) {
		int font = i % 2 ? 6 : 8, rotation = i / 2 * 90;
		bool rd = i % 2 != i / 4;

		panel_create(LCD, text("%s banked warm width=%d height=%d font=%d %s",
				       rd ? WITH_RD : WRITE_ONLY, variant->width,
				       variant->height, font, variant->board ?: ""),
			     text(NO_REPAIR QUICK "%s toshiba,font-width=%d rotation=%d",
				  variant->properties, font, rotation));
		EXPECT_TRUE(frames_arrive(variant->width, variant->height, rotation))
			TH_LOG("font %d, %s, %d degrees", font, rd ? "RD" : "no RD", rotation);
	}
}

TEST(the_largest_panel)
{
	panel_create(LCD, "banked width=640 height=256 dual-scan ram=65536",
		     NO_REPAIR "toshiba,width=640 toshiba,height=256 toshiba,dual-scan "
		     "toshiba,ram-size=65536");
	EXPECT_TRUE(frames_arrive(640, 256, 0));
	panel_remove(LCD);
}

#define SCROLLS	64

/* Scroll noise up by four rows at a time, past the end of the RAM. Returns the writes, or -1. */
static int64_t scroll_far(const char *board, const char *properties, int rotation)
{
	static struct picture fresh;
	bool good = true;
	int64_t writes;
	int fd;

	panel_create(LCD, text("banked width=64 height=32 ram=2048 %s", board),
		     text(NO_REPAIR "toshiba,width=64 toshiba,height=32 toshiba,ram-size=2048 "
			  "toshiba,frame-rate=100 rotation=%d %s", rotation, properties));
	fd = panel_open(LCD, "graphics");
	picture_noise(&picture, 64, 32);

	for (int frame = 0; frame <= SCROLLS && good; frame++) {
		picture_noise(&fresh, 64, 4);
		memmove(picture.dots, &DOT(&picture, 0, 4), 64 * 28);
		memcpy(&DOT(&picture, 0, 28), fresh.dots, 64 * 4);
		good = arrives(fd, rotation) && !panel_breaches(LCD);
		if (!frame)
			panel_clear_counters(LCD);
	}
	writes = good ? panel_counter(LCD, "writes") : -1;
	close(fd);
	panel_remove(LCD);

	return writes;
}

TEST(scrolling_upside_down_and_switched_off)
{
	int64_t writes = scroll_far("", "", 180);

	/* Four rows, an address and the home each time, and two changes of ends. */
	EXPECT_TRUE(writes > 0 && writes <= SCROLLS * (4 * 8 + 8) + 2 * 256);
	writes = scroll_far("font=6", "toshiba,font-width=6", 180);
	EXPECT_TRUE(writes > 0 && writes <= SCROLLS * (4 * 11 + 8) + 2 * 352);
	EXPECT_GT(scroll_far("", "toshiba,no-scroll", 0), SCROLLS * 250);
}

FIXTURE(wiring) {};

FIXTURE_VARIANT(wiring) {
	const char *board;
	const char *properties;
};

#define ALL_LINES	"d0,d1,d2,d3,d4,d5,d6,d7,wr,rd,ce,cd,reset,fs,dir"

FIXTURE_VARIANT_ADD(wiring, ce_tied_low) { "lines=reset" };
FIXTURE_VARIANT_ADD(wiring, ce_tied_low_with_rd) { "lines=rd,reset" };
FIXTURE_VARIANT_ADD(wiring, no_reset_line) { "lines=ce" };
FIXTURE_VARIANT_ADD(wiring, no_reset_line_with_rd) { "lines=rd,ce brown-out" };
FIXTURE_VARIANT_ADD(wiring, scattered) { WITH_RD "scattered" };
FIXTURE_VARIANT_ADD(wiring, scattered_in_a_bank) { WITH_RD "scattered banked" };
FIXTURE_VARIANT_ADD(wiring, inverting_buffers) { WITH_RD "lines=fs,dir inverted=" ALL_LINES };
FIXTURE_VARIANT_ADD(wiring, some_lines_inverted) { WRITE_ONLY "banked inverted=d1,d6,wr" };
FIXTURE_VARIANT_ADD(wiring, level_shifter) { WITH_RD "lines=dir" };
FIXTURE_VARIANT_ADD(wiring, fs_driven_for_8) { "lines=fs" };
FIXTURE_VARIANT_ADD(wiring, fs_driven_for_6) { "lines=fs", "toshiba,font-width=6" };
FIXTURE_VARIANT_ADD(wiring, sleeping_chip) { WRITE_ONLY "sleeping" };
FIXTURE_VARIANT_ADD(wiring, sleeping_chip_with_rd) { WITH_RD "sleeping banked" };
FIXTURE_VARIANT_ADD(wiring, posted_writes) { WITH_RD, "toshiba,posted-writes" };
FIXTURE_VARIANT_ADD(wiring, open_drain) { WITH_RD "open-drain=d0,d1,d2,d3,d4,d5,d6,d7" };
FIXTURE_VARIANT_ADD(wiring, checked_always) { WITH_RD, "toshiba,status-check=always" };
FIXTURE_VARIANT_ADD(wiring, warm_start) { "lines=ce warm" };
FIXTURE_VARIANT_ADD(wiring, slow_oscillator) { "clock=100000", "clock-frequency=100000" };

FIXTURE_SETUP(wiring)
{
	panel_create(LCD, text("width=64 height=16 %s", variant->board),
		     text(NO_REPAIR "toshiba,width=64 toshiba,height=16 %s",
			  variant->properties ?: ""));
}

FIXTURE_TEARDOWN(wiring)
{
	panel_remove(LCD);
}

TEST_F(wiring, carries_frames)
{
	EXPECT_TRUE(frames_arrive(64, 16, 0));
}

/* Send bytes of @even and @odd in turn, as one burst of 3840. */
static int alternate(uint8_t even, uint8_t odd)
{
	int fd = panel_open(LCD, "graphics");
	uint8_t bytes[3840];

	for (int i = 0; i < 3840; i++)
		bytes[i] = i % 2 ? odd : even;
	picture_unpack(&picture, 240, 128, bytes);
	panel_clear_counters(LCD);

	return fb_send(fd, &picture) ?: close(fd);
}

TEST(a_bank_is_set_in_one_call_and_lines_only_when_they_differ)
{
	panel_create(LCD, "banked", NO_REPAIR NO_TILES);
	ASSERT_EQ(0, alternate(0x55, 0xaa));
	EXPECT_GE(panel_counter(LCD, "bank_calls"), 3840);
	EXPECT_LE(panel_counter(LCD, "gpio_calls"), 3 * 3845 + 4);

	panel_create(LCD, "", NO_REPAIR NO_TILES);
	ASSERT_EQ(0, alternate(0x81, 0x83));
	EXPECT_LE(panel_counter(LCD, "gpio_calls"), 3 * 3845 + 40);
	panel_remove(LCD);
}

TEST(the_two_status_policies)
{
	panel_create(LCD, WITH_RD "banked", NO_REPAIR NO_TILES "toshiba,status-check=always");
	ASSERT_EQ(0, alternate(0x55, 0xaa));
	EXPECT_STREQ("always", panel_get(LCD, "status_check"));
	EXPECT_EQ(0, panel_counter(LCD, "unchecked"));

	panel_create(LCD, WITH_RD "banked", NO_REPAIR NO_TILES);
	ASSERT_EQ(0, alternate(0x55, 0xaa));
	EXPECT_STREQ("commands", panel_get(LCD, "status_check"));
	EXPECT_EQ(3839, panel_counter(LCD, "unchecked"));
	panel_remove(LCD);
}

TEST_HARNESS_MAIN
