// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pages of text go as tiles, whoever draws them and whatever happens meanwhile.
 */

#include "kselftest_harness.h"
#include "lib/panel.h"

static struct picture page, glass;

FIXTURE(tiles) {
	int fb;
};

FIXTURE_VARIANT(tiles) {
	const char *board;
	const char *properties;
	int font, rotation;
};

FIXTURE_VARIANT_ADD(tiles, standard) { WRITE_ONLY, "", 8 };
FIXTURE_VARIANT_ADD(tiles, with_rd) { WITH_RD "forgetful dummy-read", "", 8 };
FIXTURE_VARIANT_ADD(tiles, six_dots) { WITH_RD "font=6", "toshiba,font-width=6", 6 };
FIXTURE_VARIANT_ADD(tiles, sideways) { WRITE_ONLY, "rotation=90", 8, 90 };
FIXTURE_VARIANT_ADD(tiles, upside_down) { WITH_RD, "rotation=180", 8, 180 };

/* Returns the bus writes for a new page, or -1 if it has not arrived. */
static int64_t turn_page(int fb, int font, int rotation)
{
	picture_clear(&page, rotation % 180 ? 128 : 240, rotation % 180 ? 240 : 128);
	for (int row = 0; row < page.height / 8; row++)
		for (int column = 0; column < page.width / font; column++)
			picture_text(&page, column, row, font,
				     text("%c", (int)('a' + random() % 26)));
	glass = page;
	picture_rotate(&glass, rotation);

	panel_clear_counters(LCD);
	if (fb_send(fb, &page) || !panel_has(LCD, &glass) || panel_breaches(LCD))
		return -1;

	return panel_counter(LCD, "writes");
}

#define TURN_PAGE()	turn_page(self->fb, variant->font, variant->rotation)

FIXTURE_SETUP(tiles)
{
	console_bind(false);
	panel_create(LCD, text("banked %s", variant->board),
		     text(NO_REPAIR QUICK "%s", variant->properties));
	self->fb = panel_open(LCD, "graphics");
	for (int i = 0; i < 3; i++)
		ASSERT_GT(TURN_PAGE(), 0);
	ASSERT_STREQ("active", panel_get(LCD, "tiles"));
}

FIXTURE_TEARDOWN(tiles)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	close(self->fb);
	panel_remove(LCD);
	console_bind(true);
}

TEST_F(tiles, a_page_costs_a_byte_a_cell)
{
	int64_t writes = TURN_PAGE();

	EXPECT_GT(writes, 0);
	EXPECT_LE(writes, 240 / variant->font * 16 + 20);
}

TEST_F(tiles, they_outlast_blanking_and_suspend)
{
	ASSERT_EQ(0, ioctl(self->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	ASSERT_TRUE(EVENTUALLY(panel_is_blank(LCD)));
	ASSERT_EQ(0, ioctl(self->fb, FBIOBLANK, FB_BLANK_UNBLANK) ?: fsync(self->fb));
	ASSERT_TRUE(panel_shows(LCD, &glass));

	system_suspend();
	ASSERT_EQ(0, fsync(self->fb));
	ASSERT_TRUE(panel_shows(LCD, &glass));
	for (int i = 0; i < 4; i++)
		ASSERT_GT(TURN_PAGE(), 0);
	EXPECT_GT(TURN_PAGE(), 0);
	EXPECT_STREQ("active", panel_get(LCD, "tiles"));
}

TEST_F(tiles, a_round_repairs_them)
{
	panel_fault(LCD, "brown-out");
	ASSERT_FALSE(panel_has(LCD, &glass));
	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "200"));
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &glass)));
	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "0"));
	ASSERT_EQ(0, fsync(self->fb));
	panel_claim(LCD, WRONG_GLASS, 0, GLASS_REGISTERS);
	EXPECT_GT(TURN_PAGE(), 0);
}

TEST(a_screenshot_has_them)
{
	int fb;

	panel_create(LCD, "banked " WITH_RD, NO_REPAIR QUICK);
	fb = panel_open(LCD, "graphics");
	for (int i = 0; i < 3; i++)
		ASSERT_GT(turn_page(fb, 8, 0), 0);
	ASSERT_STREQ("active", panel_get(LCD, "tiles"));
	picture_read_pbm(&page, text("/sys/kernel/debug/dri/%s/screenshot.pbm",
				     panel_node(LCD, "drm") + strlen("/dev/dri/card")));
	EXPECT_TRUE(picture_equal(&page, &glass));
	close(fb);
	panel_remove(LCD);
}

TEST(they_can_be_switched_off)
{
	static const char * const properties[] = {
		"toshiba,no-tiles", "toshiba,no-scroll", "toshiba,text-layer",
	};

	for (int i = 0; i < ARRAY_SIZE(properties); i++) {
		int fb;

		panel_create(LCD, "banked", text(NO_REPAIR QUICK "%s", properties[i]));
		fb = panel_open(LCD, "graphics");
		for (int pages = 0; pages < 3; pages++)
			EXPECT_GT(turn_page(fb, 8, 0), 3000);
		EXPECT_STREQ("off", panel_get(LCD, "tiles"));
		close(fb);
		panel_remove(LCD);
	}
}

TEST_HARNESS_MAIN
