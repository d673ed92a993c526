// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panels from a device tree (board.dtsi): supply, backlight and suspend.
 */

#include "kselftest_harness.h"
#include "lib/card.h"
#include "lib/panel.h"

#define TRACING	"/sys/kernel/tracing/"

static struct picture picture;

FIXTURE(tree) {
	int fb;
};

FIXTURE_VARIANT(tree) {
	const char *sim, *device, *supply;
};

FIXTURE_VARIANT_ADD(tree, gpio_backlight) { "sim-a", "panel-a", "vdd-a" };
FIXTURE_VARIANT_ADD(tree, pwm_backlight) { "sim-b", "panel-b", "vdd-b" };

FIXTURE_SETUP(tree)
{
	ASSERT_TRUE(EVENTUALLY(panel_node(variant->device, "misc")));
	console_bind(false);
	self->fb = panel_open(variant->device, "graphics");
	picture_noise(&picture, 240, 64);
	ASSERT_EQ(0, fb_send(self->fb, &picture));
	ASSERT_TRUE(panel_shows(variant->sim, &picture));
	ASSERT_EQ(1, panel_counter(variant->sim, "backlight"));
}

FIXTURE_TEARDOWN(tree)
{
	EXPECT_EQ(0, panel_breaches(variant->sim));
}

TEST_F(tree, the_backlight_follows_blank_dpms_and_text)
{
	int lcd = panel_open(variant->device, "misc");
	struct card card;

	ASSERT_EQ(0, ioctl(self->fb, FBIOBLANK, FB_BLANK_NORMAL) ?: fsync(self->fb));
	EXPECT_EQ(0, panel_counter(variant->sim, "backlight"));
	ASSERT_EQ(0, ioctl(self->fb, FBIOBLANK, FB_BLANK_UNBLANK) ?: fsync(self->fb));
	EXPECT_EQ(1, panel_counter(variant->sim, "backlight"));

	card_open(&card, variant->device);
	ASSERT_EQ(0, card_show(&card, card_buffer(&card, 240, 64, 32, 0).id, 0, 0));
	ASSERT_EQ(0, card_power(&card, DRM_MODE_DPMS_OFF));
	EXPECT_TRUE(EVENTUALLY(!panel_counter(variant->sim, "backlight")));
	ASSERT_EQ(0, card_power(&card, DRM_MODE_DPMS_ON));
	EXPECT_TRUE(EVENTUALLY(panel_counter(variant->sim, "backlight")));

	ASSERT_EQ(0, card_disable(&card));
	EXPECT_TRUE(EVENTUALLY(!panel_counter(variant->sim, "backlight")));
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_DROP_MASTER, 0));

	dprintf(lcd, "\033[Ld\033[L-");
	ASSERT_EQ(0, fsync(lcd));
	EXPECT_EQ(0, panel_counter(variant->sim, "backlight"));
	dprintf(lcd, "\033[L+");
}

/* Whichever state either screen starts from. Returns how often the backlight was wrong. */
static int blank_another_screen(const char *sim, int lit)
{
	int other, wrong = 0;

	panel_create("other", "width=64 height=8",
		     NO_REPAIR QUICK "toshiba,width=64 toshiba,height=8");
	other = panel_open("other", "graphics");
	for (int i = 0; i < 5; i++) {
		wrong += ioctl(other, FBIOBLANK, i % 2 ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN) ||
			 fsync(other) || panel_counter(sim, "backlight") != lit;
	}
	close(other);
	panel_remove("other");

	return wrong;
}

static int blank_the_trees_panels(int level)
{
	int ret = 0;

	for (char panel = 'a'; panel <= 'c'; panel++) {
		int fb;

		if (!panel_node(text("panel-%c", panel), "graphics"))
			continue;
		fb = panel_open(text("panel-%c", panel), "graphics");
		ret |= ioctl(fb, FBIOBLANK, level) | fsync(fb) | close(fb);
	}

	return ret;
}

TEST_F(tree, the_backlight_ignores_other_screens)
{
	/* This leaves the backlight core with no screen that it counts as lit. */
	ASSERT_EQ(0, blank_the_trees_panels(FB_BLANK_NORMAL));
	EXPECT_EQ(0, blank_another_screen(variant->sim, 0));

	ASSERT_EQ(0, panel_bind(variant->device, "t6963c", false));
	ASSERT_EQ(0, panel_bind(variant->device, "t6963c", true));
	ASSERT_TRUE(panel_await(variant->device));
	console_bind(false);
	ASSERT_TRUE(EVENTUALLY(panel_counter(variant->sim, "backlight")));
	EXPECT_EQ(0, blank_another_screen(variant->sim, 1));

	ASSERT_EQ(0, panel_set(variant->device, "keep_picture", "1"));
	ASSERT_EQ(0, panel_bind(variant->device, "t6963c", false));
	EXPECT_EQ(0, blank_another_screen(variant->sim, 1));

	ASSERT_EQ(0, panel_bind(variant->device, "t6963c", true));
	ASSERT_EQ(0, blank_the_trees_panels(FB_BLANK_UNBLANK));
}

TEST(the_ks0072s_backlight_ignores_other_screens)
{
	panel_create(LCD, "ks0072 lines=backlight", "");
	ASSERT_EQ(1, panel_counter(LCD, "backlight"));
	EXPECT_EQ(0, blank_another_screen(LCD, 1));
	panel_remove(LCD);
}

/* The model's RAM turns to noise whenever its supply is switched off. */
TEST_F(tree, the_picture_returns_after_suspend)
{
	panel_clear_counters(variant->sim);
	system_suspend();
	ASSERT_EQ(0, fsync(self->fb));
	EXPECT_TRUE(panel_shows(variant->sim, &picture));
	EXPECT_EQ(1, panel_counter(variant->sim, "power_ups"));
	EXPECT_EQ(1, panel_counter(variant->sim, "backlight"));
}

TEST_F(tree, keep_picture_leaves_the_supply_and_the_backlight_on)
{
	uint8_t bytes[1920];

	ASSERT_EQ(0, panel_set(variant->device, "keep_picture", "1"));
	ASSERT_EQ(0, panel_set(variant->device, "frame_rate", "2"));
	picture_invert(&picture);
	ASSERT_EQ(sizeof(bytes), pwrite(self->fb, bytes, picture_pack(&picture, bytes), 0));
	ASSERT_EQ(0, panel_bind(variant->device, "t6963c", false));
	EXPECT_TRUE(panel_shows(variant->sim, &picture));
	EXPECT_EQ(1, panel_counter(variant->sim, "backlight"));

	/* The next test finds that the supply can be switched off again. */
	ASSERT_EQ(0, panel_bind(variant->device, "t6963c", true));
}

/* providers.c has every other order, for kernels with overlays. */
TEST_F(tree, a_kept_supply_goes_with_its_regulator)
{
	ASSERT_EQ(0, panel_set(variant->device, "keep_picture", "1"));
	ASSERT_EQ(0, panel_bind(variant->device, "t6963c", false));
	ASSERT_EQ(0, write_file(TRACING "events/module/module_put/enable", "1"));
	must_write(TRACING "trace", "\n");
	ASSERT_EQ(0, panel_bind(variant->supply, "reg-fixed-voltage", false));
	must_write(TRACING "events/module/module_put/enable", "0");
	EXPECT_EQ(0, panel_counter(variant->sim, "powered"));

	/* The module's reference may be its last, so its own code must not drop it. */
	EXPECT_EQ(0, shell("grep -q 'gpiolcd call_site=symbol_put_addr' " TRACING "trace"));
	EXPECT_NE(0, shell("grep 'gpiolcd call_site=gpiolcd' " TRACING "trace"));

	ASSERT_EQ(0, panel_bind(variant->supply, "reg-fixed-voltage", true));
	ASSERT_TRUE(EVENTUALLY(!write_file("/sys/bus/platform/drivers_probe", variant->device)));

	ASSERT_TRUE(EVENTUALLY(panel_node(variant->device, "misc")));
	console_bind(false);
	EXPECT_EQ(0, fb_send(panel_open(variant->device, "graphics"), &picture));
	EXPECT_TRUE(panel_shows(variant->sim, &picture));
}

/* The driver learns of this from the state of the provider's links, which is the core's own. */
TEST_F(tree, a_supply_that_goes_ends_keep_picture)
{
	ASSERT_EQ(0, panel_set(variant->device, "keep_picture", "1"));
	ASSERT_EQ(0, panel_bind(variant->supply, "reg-fixed-voltage", false));
	EXPECT_EQ(0, panel_counter(variant->sim, "powered"));
	EXPECT_EQ(0, panel_counter(variant->sim, "lines_high"));

	ASSERT_EQ(0, panel_bind(variant->supply, "reg-fixed-voltage", true));
	ASSERT_TRUE(EVENTUALLY(!write_file("/sys/bus/platform/drivers_probe", variant->device)));
}

TEST_F(tree, unbinding_switches_everything_off)
{
	ASSERT_EQ(0, panel_bind(variant->device, "t6963c", false));
	EXPECT_EQ(0, panel_counter(variant->sim, "powered"));
	EXPECT_EQ(0, panel_counter(variant->sim, "lines_high"));
	EXPECT_EQ(0, panel_counter(variant->sim, "backlight"));
}

TEST(the_ks0072_returns_after_suspend)
{
	int fd;

	panel_create(LCD, "ks0072 4-bit lines=reset", "samsung,repair-interval-ms=0");
	fd = panel_open(LCD, "misc");
	dprintf(fd, "still here");
	ASSERT_EQ(0, fsync(fd));
	picture = *panel_glass(LCD, false);
	panel_fault(LCD, "brown-out");
	system_suspend();
	ASSERT_EQ(0, fsync(fd));
	EXPECT_FALSE(panel_is_blank(LCD));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	panel_remove(LCD);
}

/* The data lines are on one chip, and the strobes on another that claims to be an RP1. */
TEST(posted_writes_are_found_on_the_strobes_chip)
{
	int fb;

	ASSERT_TRUE(EVENTUALLY(panel_node("panel-c", "graphics")));
	fb = panel_open("panel-c", "graphics");
	picture_noise(&picture, 64, 8);
	ASSERT_EQ(0, fb_send(fb, &picture));
	panel_clear_counters("sim-strobes");
	picture_invert(&picture);
	ASSERT_EQ(0, fb_send(fb, &picture));

	/* Two edges of WR to a byte, and a read after each. */
	EXPECT_GE(panel_counter("sim-strobes", "gpio_calls"), 4 * 64);
}

TEST_HARNESS_MAIN
