// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl as it is shipped, judged by the glass.
 */

#include <err.h>

#include "kselftest_harness.h"
#include "lib/ctl.h"
#include "lib/panel.h"

/* Most tests need few dots, and an emulated bus is slow. The width fills no whole byte. */
#define SMALL_BOARD	"width=60 height=32 "
#define SMALL		NO_REPAIR "toshiba,width=60 toshiba,height=32 "

static struct picture picture, other;

/* With a set dot as black. */
static void save(const struct picture *source)
{
	FILE *file = fopen("/tmp/in.pbm", "w");

	fprintf(file, "P1 %d %d\n", source->width, source->height);
	for (int i = 0; i < source->width * source->height; i++)
		putc('0' + source->dots[i], file);
	fclose(file);
}

static void fill(struct picture *target, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		memset(&DOT(target, left, y), 1, width);
}

static int count(const struct picture *source, int left, int top, int width, int height)
{
	int driven = 0;

	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			driven += DOT(source, x, y);

	return driven;
}

FIXTURE(mode) {
	int width, height;
};

FIXTURE_VARIANT(mode) {
	int depth, rotation;
	bool negative;
};

FIXTURE_VARIANT_ADD(mode, 1_positive) { 1, 0, false };
FIXTURE_VARIANT_ADD(mode, 1_negative) { 1, 90, true };
FIXTURE_VARIANT_ADD(mode, 16_positive) { 16, 270, false };
FIXTURE_VARIANT_ADD(mode, 16_negative) { 16, 0, true };
FIXTURE_VARIANT_ADD(mode, 32_positive) { 32, 180, false };
FIXTURE_VARIANT_ADD(mode, 32_negative) { 32, 270, true };

FIXTURE_SETUP(mode)
{
	panel_create(LCD, SMALL_BOARD, text(SMALL "bits-per-pixel=%d rotation=%d toshiba,glass=%s",
					    variant->depth, variant->rotation,
					    variant->negative ? "negative" : "positive"));
	self->width = variant->rotation % 180 ? 32 : 60;
	self->height = variant->rotation % 180 ? 60 : 32;
}

FIXTURE_TEARDOWN(mode)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

/* From black dots, upright, to driven ones. */
static const struct picture *on_glass(struct picture *upright, int rotation, bool negative)
{
	picture_rotate(upright, rotation);
	if (negative)
		picture_invert(upright);

	return upright;
}

TEST_F(mode, show_and_grab)
{
	int size = self->width * self->height * variant->depth / 8;

	picture_noise(&picture, self->width, self->height);
	save(&picture);
	ASSERT_EQ(0, ctl("show in.pbm"));
	EXPECT_TRUE(panel_shows(LCD, on_glass(&picture, variant->rotation, variant->negative)));

	/* Any colours, under each of the driver's settings. */
	ASSERT_EQ(0, shell("head -c %d /dev/urandom >%s", size, panel_node(LCD, "graphics")));
	ASSERT_EQ(0, panel_set(LCD, "threshold", "100"));
	ASSERT_EQ(0, panel_set(LCD, "dither", variant->negative ? "1" : "0"));
	ASSERT_EQ(0, panel_set(LCD, "invert", variant->rotation ? "0" : "1"));
	ASSERT_EQ(0, ctl("grab out.pbm"));
	picture_read_pbm(&picture, "/tmp/out.pbm");
	on_glass(&picture, variant->rotation, variant->negative);
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
}

FIXTURE(tool) {
};

FIXTURE_SETUP(tool)
{
	panel_create(LCD, WITH_RD SMALL_BOARD, SMALL);
	picture_noise(&picture, 60, 32);
	save(&picture);
}

FIXTURE_TEARDOWN(tool)
{
	panel_remove(LCD);
	panel_remove("second");
}

static int send_frame(const struct picture *source)
{
	int fd = panel_open(LCD, "graphics"), ret = fb_send(fd, source);

	close(fd);

	return ret;
}

TEST_F(tool, a_png_screenshot_comes_back)
{
	ASSERT_EQ(0, send_frame(&picture));
	ASSERT_EQ(0, ctl("grab out.PNG"));
	ASSERT_EQ(0, shell("head -c 4 /tmp/out.PNG | grep -q PNG"));
	ASSERT_EQ(0, ctl("grab - >out.pbm"));
	picture_read_pbm(&other, "/tmp/out.pbm");
	EXPECT_TRUE(picture_equal(&picture, &other));

	picture_clear(&other, 60, 32);
	ASSERT_EQ(0, send_frame(&other));
	ASSERT_EQ(0, ctl("show <out.PNG"));
	EXPECT_TRUE(panel_shows(LCD, &picture));

	EXPECT_EQ(1, ctl("--format png grab /dev/full"));
	EXPECT_TRUE(said("No space left"));
}

TEST_F(tool, a_photograph_is_turned_and_scaled)
{
	ASSERT_EQ(0, ctl("show " BUILT "sideways.jpg"));
	picture_clear(&picture, 60, 32);
	fill(&picture, 0, 0, 30, 16);
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

/* Three frames, each a third blacker, for 0.6, 1.2 and 0.1 s. */
static int64_t time_of_frame(int frame)
{
	picture_clear(&picture, 60, 32);
	fill(&picture, 0, 0, 20 * frame, 32);

	if (!EVENTUALLY(panel_has(LCD, &picture)))
		errx(1, "frame %d has not been shown", frame);

	return now_ns() / 1000000;
}

TEST_F_TIMEOUT(tool, an_animation_is_played_at_its_pace, 90)
{
	int64_t first, second;

	ASSERT_EQ(0, shell("(" CTL " show " BUILT "thirds.gif; echo $? >/tmp/status) &"));
	first = time_of_frame(1);
	second = time_of_frame(2);
	EXPECT_LT(llabs(second - first - 600), 300);
	EXPECT_LT(llabs(time_of_frame(3) - second - 1200), 300);
	ASSERT_TRUE(EVENTUALLY(!shell("grep -qsx 0 /tmp/status")));
	EXPECT_TRUE(panel_shows(LCD, &picture));

	ASSERT_EQ(0, shell(CTL " show --loop " BUILT "thirds.gif & echo $! >/tmp/pid"));
	for (int frame = 0; frame < 5; frame++)
		time_of_frame(1 + frame % 2);
	EXPECT_EQ(0, kill(atoi(read_file("/tmp/pid")), SIGTERM));
}

TEST_F(tool, grey_is_dithered_between_bare_margins)
{
	const struct picture *glass;

	panel_create(LCD, SMALL_BOARD, SMALL "toshiba,glass=negative");
	ASSERT_EQ(0, shell("echo P2 1 1 4 1 >/tmp/grey.pgm"));
	ASSERT_EQ(0, ctl("show grey.pgm"));
	glass = panel_glass(LCD, false);
	EXPECT_EQ(0, count(glass, 0, 0, 14, 32));
	EXPECT_EQ(0, count(glass, 46, 0, 14, 32));
	EXPECT_LE(abs(count(glass, 14, 0, 32, 32) - 32 * 32 / 4), 16);

	ASSERT_EQ(0, ctl("show --background white grey.pgm"));
	glass = panel_glass(LCD, false);
	EXPECT_EQ(14 * 32, count(glass, 0, 0, 14, 32));
	EXPECT_EQ(14 * 32, count(glass, 46, 0, 14, 32));
}

TEST_F(tool, a_refusal_leaves_the_picture)
{
	int fd = panel_open(LCD, "graphics");

	ASSERT_EQ(0, fb_send(fd, &picture));
	ASSERT_EQ(0, shell("echo P1 60 32 0000000011111111 >/tmp/short.pbm"));
	EXPECT_EQ(1, ctl("show short.pbm"));
	EXPECT_TRUE(said("short.pbm: truncated"));
	EXPECT_EQ(1, ctl("show missing.png"));
	EXPECT_TRUE(said("missing.png: No such file"));
	ASSERT_EQ(0, fsync(fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(tool, a_dead_panel_is_reported)
{
	ASSERT_EQ(0, send_frame(&picture));
	EXPECT_EQ(0, ctl("status"));
	EXPECT_TRUE(said("state:            running"));
	EXPECT_TRUE(said("size:             60x32"));
	EXPECT_TRUE(said(text("frames:           %s\n", panel_get(LCD, "frames"))));

	panel_fault(LCD, "unplugged");
	EXPECT_EQ(1, ctl("pattern"));
	EXPECT_TRUE(said("not responding: "));
	EXPECT_EQ(1, ctl("status"));
	EXPECT_TRUE(said("state:            failed"));
	EXPECT_TRUE(said(text("last fault:       %s\n", panel_get(LCD, "fault"))));
}

TEST_F(tool, one_of_several_is_chosen)
{
	panel_create("second", SMALL_BOARD, SMALL);
	EXPECT_EQ(1, ctl("show in.pbm"));
	EXPECT_TRUE(said("--device") && said("(second, 60x32)"));
	EXPECT_EQ(1, ctl("-d /dev/null show in.pbm"));
	EXPECT_TRUE(said("/dev/null is no T6963C panel"));

	ASSERT_EQ(0, symlink(panel_node("second", "graphics"), "/tmp/link"));
	ASSERT_EQ(0, ctl("--device /tmp/link show in.pbm"));
	EXPECT_TRUE(panel_shows("second", &picture));
	EXPECT_TRUE(panel_is_blank(LCD));
	ASSERT_EQ(0, ctl("--device " LCD " show in.pbm"));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(tool, status_finds_the_missing_link)
{
	ASSERT_FALSE(panel_try(LCD, "", "rotation=45"));
	EXPECT_EQ(1, ctl("status"));
	EXPECT_TRUE(said("device lcd is there") && said("dmesg"));

	panel_remove(LCD);
	EXPECT_EQ(1, ctl("status"));
	EXPECT_TRUE(said("dtoverlay=t6963c") && said("module is loaded."));
}

static bool has_border(const struct picture *glass)
{
	int width = glass->width, height = glass->height;

	return count(glass, 0, 0, width, height) - count(glass, 1, 1, width - 2, height - 2) ==
	       2 * (width + height) - 4;
}

/* Whether each byte of a 32-row glass has one dot a row, going from its top bit down. */
static bool has_stairs(const struct picture *glass, int font)
{
	int top = 32 - 3 - font;

	for (int y = 0; y < font; y++)
		for (int x = 1; x < glass->width - 1; x++)
			if (DOT(glass, x, top + y) != (x % font == y))
				return false;

	return true;
}

/* The glass is 32 rows high, whatever the driver is told. */
static const struct picture *card(const char *board, const char *properties)
{
	panel_create(LCD, text("height=32 %s", board),
		     text(NO_REPAIR "toshiba,frame-rate=100 %s", properties));
	if (ctl("pattern"))
		errx(1, "the pattern has failed: %s", read_file("/tmp/output"));

	return panel_glass(LCD, false);
}

/* A glass that is not as the driver was told shows bytes that it has never written. */
static void claim_noise(void)
{
	panel_claim(LCD, "noise_shown", 1, GLASS_REGISTERS * (1 + atoi(panel_get(LCD, "frames"))));
}

/* A write either stores one byte, or moves the glass. */
static void claim_missing_ram(void)
{
	panel_claim(LCD, "past_ram", 1, panel_counter(LCD, "writes"));
}

#define WIDE	"toshiba,width=120 toshiba,height=32 "

TEST_F(tool, the_card_is_whole_when_all_is_right)
{
	const struct picture *glass = card("width=120", WIDE);

	EXPECT_TRUE(has_border(glass));
	EXPECT_LT(count(glass, 0, 0, 120, 32), 120 * 32 / 3);
	picture_clear(&picture, 36, 8);
	picture_text(&picture, 0, 0, 6, "120x32");
	for (int y = 0; y < 8; y++)
		EXPECT_EQ(0, memcmp(&DOT(glass, 42, 7 + y), &DOT(&picture, 0, y), 36));
}

/* These are too narrow for labels, which would cover some of the stairs. */
#define NARROW	"toshiba,width=32 toshiba,height=32 "

TEST_F(tool, the_card_keeps_to_the_bytes_under_rotation)
{
	for (int rotation = 90; rotation < 360; rotation += 90) {
		const char *properties = text(NARROW "toshiba,font-width=6 rotation=%d", rotation);
		const struct picture *glass = card("width=32 font=6", properties);

		EXPECT_TRUE(has_border(glass) && has_stairs(glass, 6));
	}
}

TEST_F(tool, the_card_reveals_the_font_strap)
{
	const struct picture *glass = card("width=32 font=6", NARROW);

	EXPECT_FALSE(has_border(glass) || has_stairs(glass, 8));
	claim_noise();
	glass = card("width=32", NARROW "toshiba,font-width=6");
	EXPECT_FALSE(has_border(glass) || has_stairs(glass, 6));
}

TEST_F(tool, the_card_reveals_the_size)
{
	const struct picture *glass = card("width=40", NARROW);

	EXPECT_FALSE(has_border(glass));
	claim_noise();
	/* By the status, since a larger size makes the driver count on a faster clock. */
	glass = card(WITH_RD "width=32",
		     "toshiba,width=32 toshiba,height=64 toshiba,status-check=always");
	EXPECT_FALSE(has_border(glass));
	EXPECT_EQ(32, count(glass, 0, 0, 32, 1));
}

/* With half of the RAM that the driver counts on, the console would go wrong only later. */
TEST_F_TIMEOUT(tool, the_card_reveals_missing_ram, 120)
{
	static const char * const settings[] = { "", "rotation=90", "toshiba,font-width=6" };

	for (int i = 0; i < ARRAY_SIZE(settings); i++) {
		const char *font = i == 2 ? "font=6" : "";

		picture = *card(text("width=120 ram=4096 %s", font), text(WIDE "%s", settings[i]));
		EXPECT_TRUE(has_border(&picture));
		EXPECT_EQ(0, panel_breaches(LCD));
		/* From wherever the last one has left the picture. */
		ASSERT_EQ(0, ctl("pattern"));
		EXPECT_TRUE(panel_shows(LCD, &picture));
		EXPECT_STREQ(" 0", strchr(panel_get(LCD, "scroll_room"), ' '));
		/* On its side this panel has no room for labels. */
		EXPECT_STREQ(i == 1 ? "idle" : "active", panel_get(LCD, "tiles"));

		card(text("width=120 ram=2048 %s", font), text(WIDE "%s", settings[i]));
		EXPECT_FALSE(panel_has(LCD, &picture));
		claim_missing_ram();
		claim_noise();
	}
}

/* Graphics alone get by in RAM that mirrors, but tiles then fall on them. */
TEST_F(tool, the_card_reveals_mirrored_ram)
{
	panel_create(LCD, "banked", NO_REPAIR);
	ASSERT_EQ(0, ctl("pattern"));
	picture = *panel_glass(LCD, false);
	panel_create(LCD, "banked ram=4096 mirrored-ram", NO_REPAIR);
	ASSERT_EQ(0, ctl("pattern"));
	EXPECT_FALSE(panel_has(LCD, &picture));
	claim_missing_ram();
}

TEST_F(tool, the_card_tries_the_text_layer_and_leaves_it_empty)
{
	picture = *card("width=120", WIDE);
	panel_create(LCD, "width=120 height=32", NO_REPAIR WIDE "toshiba,text-layer");
	ASSERT_EQ(0, shell("rm -f /tmp/status; (" CTL " pattern; echo $? >/tmp/status) &"));

	other = picture;
	picture_clear(&picture, 120, 32);
	picture_text(&picture, 1, 1, 8, "ROM");
	for (int i = 0; i < 120 * 32; i++)
		picture.dots[i] |= other.dots[i];
	EXPECT_TRUE(EVENTUALLY(count(panel_glass(LCD, false), 8, 8, 24, 8) ==
			       count(&picture, 8, 8, 24, 8) &&
			       has_border(panel_glass(LCD, false))));
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &other)));
	EXPECT_TRUE(EVENTUALLY(!shell("grep -qsx 0 /tmp/status")));
	EXPECT_EQ(0, panel_breaches(LCD));
}

/* The commands of a whole frame have D0 and D3 alike, so this swap spoils only the picture. */
TEST_F(tool, the_card_reveals_swapped_lines)
{
	const struct picture *glass = card("width=32", NARROW);

	EXPECT_TRUE(has_border(glass) && has_stairs(glass, 8));
	picture = *glass;
	picture_invert(&picture);
	ASSERT_EQ(0, send_frame(&picture));

	panel_fault(LCD, "swapped=d0,d3");
	ASSERT_EQ(0, ctl("pattern"));
	glass = panel_glass(LCD, false);
	EXPECT_FALSE(has_stairs(glass, 8));
	EXPECT_TRUE(DOT(glass, 8 + 7, 21 + 4) && DOT(glass, 8 + 4, 21 + 7));

	/* The commands that stop the panel would be garbled. */
	panel_fault(LCD, "none");
}

TEST_HARNESS_MAIN
