// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer at 16 and 32 bpp, the tone settings, and the console's own
 * colours and rotation.
 */

#include "kselftest_harness.h"
#include "lib/colour.h"
#include "lib/panel.h"

#define DOTS	(240 * 128)

static struct picture picture;
static uint8_t pixels[4 * DOTS];

FIXTURE(deep) {
	int fd, size;
};

FIXTURE_VARIANT(deep) {
	int depth;
	bool negative;
};

FIXTURE_VARIANT_ADD(deep, 16) { 16 };
FIXTURE_VARIANT_ADD(deep, 32) { 32 };
FIXTURE_VARIANT_ADD(deep, 32_negative) { 32, true };

FIXTURE_SETUP(deep)
{
	panel_create(LCD, "banked", text(NO_REPAIR "bits-per-pixel=%d %s", variant->depth,
					 variant->negative ? "compatible=lxd,m4157" : ""));
	self->fd = panel_open(LCD, "graphics");
	self->size = DOTS * variant->depth / 8;
}

FIXTURE_TEARDOWN(deep)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

TEST_F(deep, colour_becomes_dots_by_luminance)
{
	for (int threshold = 128; threshold > 0; threshold -= 88) {
		picture_noise(&picture, 240, 128);
		colour_paint(&picture, pixels, variant->depth, 30 * variant->depth, threshold);
		if (variant->negative)
			picture_invert(&picture);
		ASSERT_EQ(self->size, pwrite(self->fd, pixels, sizeof(pixels), 0));
		ASSERT_EQ(0, fsync(self->fd));
		if (threshold != 128) {
			EXPECT_FALSE(panel_has(LCD, &picture));
			ASSERT_EQ(0, panel_set(LCD, "threshold", text("%d", threshold)));
		}
		EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
	}

	ASSERT_EQ(0, panel_set(LCD, "invert", "1"));
	picture_invert(&picture);
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
}

TEST_F(deep, every_console_colour_is_readable)
{
	int tty = console_open();

	/* Black is a driven dot on positive glass, so the text is clear dots there. */
	picture_clear(&picture, 240, 128);
	for (int colour = 1; colour < 16; colour++) {
		dprintf(tty, "\033[%dmcolour %d\n", colour / 8 * 60 + 30 + colour % 8, colour);
		console_expect(&picture, tty, 0, colour - 1, text("colour %d", colour));
	}
	if (!variant->negative)
		picture_invert(&picture);
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

FIXTURE(fb) {
	int fd;
};

FIXTURE_SETUP(fb)
{
	panel_create(LCD, "banked", NO_REPAIR);
	self->fd = panel_open(LCD, "graphics");
	picture_noise(&picture, 240, 128);
	ASSERT_EQ(0, fb_send(self->fd, &picture));
}

FIXTURE_TEARDOWN(fb)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

static int driven_dots(void)
{
	const struct picture *glass = panel_glass(LCD, false);
	int count = 0;

	for (int i = 0; i < DOTS; i++)
		count += glass->dots[i];

	return count;
}

TEST_F(fb, dither_renders_shades_and_keeps_changes_local)
{
	ASSERT_EQ(0, fb_set_depth(self->fd, 32));
	memset(pixels, 64, sizeof(pixels));
	ASSERT_EQ(sizeof(pixels), pwrite(self->fd, pixels, sizeof(pixels), 0));
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_EQ(DOTS, driven_dots());

	ASSERT_EQ(0, panel_set(LCD, "dither", "1"));
	ASSERT_TRUE(EVENTUALLY(driven_dots() == DOTS * 3 / 4));

	picture = *panel_glass(LCD, false);
	ASSERT_EQ(8, pwrite(self->fd, "\xff\xff\xff\0\xff\xff\xff", 8, 4 * (50 * 240 + 50)));
	DOT(&picture, 50, 50) = 0;
	DOT(&picture, 51, 50) = 0;
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(fb, depth_changes_keep_the_picture_and_the_mappings)
{
	uint8_t *small = mmap(NULL, 3840, PROT_READ | PROT_WRITE, MAP_SHARED, self->fd, 0);
	struct fb_fix_screeninfo fix;
	uint8_t *large;

	small[0] ^= 1;
	DOT(&picture, 0, 0) ^= 1;
	ASSERT_EQ(0, fb_set_depth(self->fd, 32));
	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_FSCREENINFO, &fix));
	EXPECT_EQ(FB_VISUAL_TRUECOLOR, fix.visual);
	EXPECT_EQ(960, fix.line_length);
	EXPECT_EQ(4 * DOTS, fix.smem_len);

	memset(small, DOT(&picture, 0, 0) ? 0xff : 0, 4);
	DOT(&picture, 0, 0) ^= 1;
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));

	large = mmap(NULL, 4 * DOTS, PROT_READ | PROT_WRITE, MAP_SHARED, self->fd, 0);
	ASSERT_EQ(0, fb_set_depth(self->fd, 16));
	ASSERT_EQ(0, fb_set_depth(self->fd, 1));
	large[4 * DOTS - 1] = 0x55;
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));

	picture_noise(&picture, 240, 128);
	picture_pack(&picture, large);
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(fb, other_modes_and_values_are_refused)
{
	static const int depths[] = { 0, 2, 4, 8, 15, 24, 64 };
	struct fb_var_screeninfo good, var;
	uint32_t *fields[] = {
		&var.xres, &var.yres, &var.xres_virtual, &var.yres_virtual,
		&var.xoffset, &var.yoffset, &var.nonstd, &var.rotate,
	};

	for (int i = 0; i < ARRAY_SIZE(depths); i++)
		EXPECT_EQ(-EINVAL, fb_set_depth(self->fd, depths[i]));

	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_VSCREENINFO, &good));
	for (int i = 0; i < ARRAY_SIZE(fields); i++) {
		var = good;
		*fields[i] += 1;
		EXPECT_EQ(-EINVAL, RESULT(ioctl(self->fd, FBIOPUT_VSCREENINFO, &var)));
	}

	EXPECT_EQ(-EINVAL, panel_set(LCD, "threshold", "0"));
	EXPECT_EQ(-EINVAL, panel_set(LCD, "threshold", "256"));
	EXPECT_EQ(-EINVAL, panel_set(LCD, "invert", "maybe"));
	EXPECT_EQ(-EINVAL, panel_set(LCD, "frame_rate", "0"));
	ASSERT_EQ(0, ioctl(self->fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(fb, depth_changes_under_the_console)
{
	static const int depths[] = { 16, 1, 32, 16, 1 };
	int tty = console_open();

	for (int i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(self->fd, depths[i]));
		dprintf(tty, "depth %d\n", depths[i]);

		picture_clear(&picture, 240, 128);
		for (int row = 0; row <= i; row++)
			console_expect(&picture, tty, 0, row, text("depth %d", depths[row]));
		if (depths[i] > 1)
			picture_invert(&picture);
		ASSERT_EQ(0, fsync(self->fd));
		EXPECT_TRUE(panel_shows(LCD, &picture));
	}
}

TEST_F(fb, the_console_rotates_by_itself)
{
	int tty = console_open();

	for (int turns = 3; turns >= 0; turns--) {
		ASSERT_EQ(0, write_file("/sys/class/graphics/fbcon/rotate_all", text("%d", turns)));
		dprintf(tty, "\033[2J\033[Htop\033[99;99H\b\bend");

		picture_clear(&picture, turns % 2 ? 128 : 240, turns % 2 ? 240 : 128);
		console_expect(&picture, tty, 0, 0, "top");
		console_expect(&picture, tty, picture.width / 8 - 3, picture.height / 8 - 1, "end");
		picture_rotate(&picture, 90 * turns);
		ASSERT_EQ(0, fsync(self->fd));
		EXPECT_TRUE(panel_shows(LCD, &picture));
	}
}

TEST_HARNESS_MAIN
