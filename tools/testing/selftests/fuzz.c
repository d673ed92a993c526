// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded random input at every door: each is accepted correctly, or refused
 * with the right errno.
 */

#include <limits.h>

#include "kselftest_harness.h"
#include "lib/card.h"
#include "lib/panel.h"

#define SIZE	(32 * 16 / 8)

#define PICK(array)	((array)[random() % ARRAY_SIZE(array)])

static struct picture picture;

/* Small numbers and the edges of ranges, more often than chance would give them. */
static uint32_t edgy(void)
{
	static const uint32_t edges[] = {
		0, 1, 6, 8, 16, 32, 90, 100, 101, 255, 256, 640, 2048, 65536, INT_MAX, UINT_MAX,
	};

	return random() % 2 ? PICK(edges) : random() % 2 ? random() % 70 : random();
}

FIXTURE(fuzz) {
	int fb;
};

FIXTURE_SETUP(fuzz)
{
	panel_create(LCD, "banked width=32 height=16",
		     NO_REPAIR "toshiba,width=32 toshiba,height=16 toshiba,text-layer "
		     "toshiba,frame-rate=100");
	self->fb = panel_open(LCD, "graphics");
	picture_noise(&picture, 32, 16);
	ASSERT_EQ(0, fb_send(self->fb, &picture));
}

FIXTURE_TEARDOWN(fuzz)
{
	EXPECT_EQ(0, ioctl(self->fb, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

TEST_F_TIMEOUT(fuzz, offsets_and_lengths, 300)
{
	uint8_t frame[SIZE], bytes[4096];

	picture_pack(&picture, frame);
	for (int i = 0; i < 500; i++) {
		off_t offset = (off_t)edgy() << (random() % 8 ? 0 : 30);
		size_t len = edgy() % sizeof(bytes);
		long fits = offset >= SIZE ? 0 : SIZE - offset < len ? SIZE - offset : len;
		void *map;

		ASSERT_EQ(fits, RESULT(pread(self->fb, bytes, len, offset)));
		ASSERT_EQ(0, memcmp(bytes, frame + (fits ? offset : 0), fits));

		memset(bytes, i, len);
		ASSERT_EQ(fits || !len ? fits : offset == SIZE ? -ENOSPC : -EFBIG,
			  RESULT(pwrite(self->fb, bytes, len, offset)));
		memset(frame + (fits ? offset : 0), i, fits);

		offset = edgy() * 4096L;
		map = mmap(NULL, 2 * len, PROT_READ, MAP_SHARED, self->fb, offset);
		ASSERT_EQ(!offset && len && 2 * len <= 4096 ? 0 : EINVAL,
			  map == MAP_FAILED ? errno : munmap(map, 2 * len));
	}
	picture_unpack(&picture, 32, 16, frame);
}

TEST_F_TIMEOUT(fuzz, framebuffer_ioctls, 300)
{
	struct fb_var_screeninfo good, var;
	int accepted = 0;

	ASSERT_EQ(0, ioctl(self->fb, FBIOGET_VSCREENINFO, &good));
	for (int i = 0; i < 600; i++) {
		uint16_t colours[300] = { edgy() };
		struct fb_cmap cmap = { edgy(), edgy() % 300, colours, colours, colours };
		long ret;

		var = good;
		var.bits_per_pixel = random() % 3 * 16 ?: 1;
		for (int fields = random() % 4; fields; fields--)
			((uint32_t *)&var)[random() % (sizeof(var) / 4)] = edgy();
		var.activate = FB_ACTIVATE_NOW;

		ret = RESULT(ioctl(self->fb, FBIOPUT_VSCREENINFO, &var));
		ASSERT_TRUE(!ret || ret == -EINVAL);
		accepted += !ret;
		ASSERT_EQ(0, ioctl(self->fb, FBIOGET_VSCREENINFO, &var));
		ASSERT_TRUE(var.xres == 32 && var.yres_virtual == 16 && !var.yoffset);
		ASSERT_TRUE(var.bits_per_pixel == 1 || var.bits_per_pixel == 16 ||
			    var.bits_per_pixel == 32);

		var.yoffset = edgy();
		ASSERT_EQ(var.yoffset ? -EINVAL : 0, RESULT(ioctl(self->fb, FBIOPAN_DISPLAY, &var)));
		ret = RESULT(ioctl(self->fb, FBIOPUTCMAP, &cmap));
		ASSERT_TRUE(!ret || ret == -EINVAL || ret == -E2BIG);
		ASSERT_EQ(-ENOTTY, RESULT(ioctl(self->fb, 0x4621 + random() % 200, edgy())));
	}
	EXPECT_GT(accepted, 100);
	EXPECT_LT(accepted, 550);
}

TEST_F_TIMEOUT(fuzz, drm_ioctls, 300)
{
	static const int depths[] = { 1, 8, 16, 32 };
	struct card card;
	int shown = 0;

	card_open(&card, LCD);
	for (int i = 0; i < 60; i++) {
		int width = 28 + random() % 20, height = 14 + random() % 10;
		struct buffer buffer = card_buffer(&card, width, height, PICK(depths), random() % 9);
		int x = random() % 8, y = random() % 4;
		bool fits = x + 32 <= width && y + 16 <= height;

		ASSERT_EQ(fits ? 0 : -ENOSPC, card_show(&card, buffer.id, x, y));
		shown += fits;
		for (int j = 0; j < 4; j++) {
			int ret = card_dirty(&card, buffer.id, edgy(), edgy(), edgy(), edgy());

			ASSERT_TRUE(!ret || ret == -EINVAL);
		}
	}
	EXPECT_GT(shown, 10);
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_DROP_MASTER, 0));
}

TEST_F_TIMEOUT(fuzz, sysfs_values, 300)
{
	static const struct { const char *name; uint32_t min, max; } numbers[] = {
		{ "threshold", 1, 255 }, { "frame_rate", 1, 100 }, { "repair_interval_ms", 0, 86400000 },
	};
	static const char * const junk[] = { "-1", "1x", "\n", " 1", "99999999999999999999", "0x1" };

	for (int i = 0; i < 150; i++) {
		const __auto_type number = &PICK(numbers);
		uint32_t old = atoi(panel_get(LCD, number->name)), value = edgy();
		bool valid = value >= number->min && value <= number->max;

		ASSERT_EQ(-EINVAL, panel_set(LCD, number->name, PICK(junk)));
		ASSERT_EQ(valid ? 0 : -EINVAL, panel_set(LCD, number->name, text("%u\n", value)));
		ASSERT_EQ(valid ? value : old, atoi(panel_get(LCD, number->name)));
	}
}

/* Random bytes, rich in the makings of sequences. */
static void babble(int fd)
{
	static const char * const pieces[] = {
		"\033", "\033[", "\033[L", "\033[LG", "\033[Lx", "\033[L#", "\033[LM", "\033[LH",
		"y", ";", "m", "7", "99999", "ff", "attr;", "L", "R", "\xf0\x9f", "\xc3", "\n", "\r", "\b",
	};

	for (int i = 0; i < 150; i++) {
		char bytes[600];
		int len = 0;

		while (len < 500)
			if (random() % 3)
				len = stpcpy(bytes + len, PICK(pieces)) - bytes;
			else
				bytes[len++] = random();
		if (write(fd, bytes, len) != len || (i % 10 == 0 && fsync(fd)))
			exit(1);
	}
}

TEST_F_TIMEOUT(fuzz, text_on_both_controllers, 300)
{
	static struct picture before;
	int fd;

	panel_create("ks", "ks0072 banked", "");
	fd = panel_open("ks", "misc");
	dprintf(fd, "fine");
	ASSERT_EQ(0, fsync(fd));
	before = *panel_glass("ks", false);
	babble(fd);
	dprintf(fd, "\033[LIfine");
	ASSERT_EQ(0, fsync(fd));
	EXPECT_TRUE(panel_shows("ks", &before));
	EXPECT_EQ(0, panel_breaches("ks"));
	panel_remove("ks");

	fd = panel_open(LCD, "misc");
	babble(fd);
	dprintf(fd, "\033[LI\033[Lc\033[Lb");
}

/* The rules of the binding, written out a second time. */
static bool is_valid(uint32_t width, uint32_t height, uint32_t font, uint32_t ram, int banks,
		     bool text_layer, uint32_t rotation)
{
	uint32_t columns, rows = height / banks;

	if ((font != 6 && font != 8) || width < 8 || width > 80 * font || height < 8 ||
	    height > 128 * banks || (banks > 1 && height % 16) || rotation % 90 || rotation > 270 ||
	    !ram || ram > 65536 || ram % (2048 * banks))
		return false;
	columns = (width + font - 1) / font;

	return columns * rows + text_layer * (2 * columns * ((rows + 7) / 8) + 64) <= ram / banks;
}

TEST_F_TIMEOUT(fuzz, device_properties, 300)
{
	int accepted = 0;

	for (int i = 0; i < 120; i++) {
		uint32_t values[] = {
			8 + random() % 40, 8 + random() % 5 * 4, 6 + random() % 2 * 2,
			2048 << random() % 3, random() % 4 * 90,
		};
		int banks = 1 + random() % 2, text_layer = random() % 2;
		bool valid;

		if (i % 4)
			PICK(values) = edgy();
		valid = is_valid(values[0], values[1], values[2], values[3], banks, text_layer, values[4]);
		ASSERT_EQ(valid, panel_try("random", !valid ? "" :
					   text("banked width=%u height=%u font=%u ram=%u dual-scan=%d",
						values[0], values[1], values[2], values[3], banks > 1),
					   text("toshiba,width=%u toshiba,height=%u toshiba,font-width=%u "
						"toshiba,ram-size=%u rotation=%u %s %s",
						values[0], values[1], values[2], values[3], values[4],
						banks > 1 ? "toshiba,dual-scan" : "",
						text_layer ? "toshiba,text-layer" : "")))
			TH_LOG("round %d", i);
		ASSERT_EQ(!valid, log_count("failed with error -22"));
		ASSERT_EQ(0, panel_breaches("random"));
		accepted += valid;
	}
	panel_remove("random");
	EXPECT_GT(accepted, 15);
}

TEST_HARNESS_MAIN
