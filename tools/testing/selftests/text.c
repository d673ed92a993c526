// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN on both controllers. The expected screens follow the behaviour of
 * drivers/auxdisplay/charlcd.c on an HD44780, where it has one.
 */

#include "kselftest_harness.h"
#include "lib/ctl.h"
#include "lib/panel.h"

#define L		"\033[L"
#define NO_CURSOR	L "c" L "b"
#define TEN(s)		s s s s s s s s s s
#define ARROW		"040e150404040400"

static const uint8_t arrow[8] = { 0x04, 0x0e, 0x15, 0x04, 0x04, 0x04, 0x04, 0x00 };
static struct picture picture;

FIXTURE(lcd) {
	int fd;
};

/* All have 16 columns, so that one table serves them. */
FIXTURE_VARIANT(lcd) {
	const char *board, *properties;
	int cell, rows;
	bool split;		/* the parser is the same for each wiring */
};

#define KS0072(board, properties) \
	"ks0072 " board, "samsung,repair-interval-ms=0 " properties, 6, 1
#define T6963C(dots, font, board, properties) \
	"banked height=16 width=" #dots " font=" #font " " board, \
	NO_REPAIR "toshiba,text-layer toshiba,height=16 toshiba,frame-rate=100 " \
	"toshiba,width=" #dots " toshiba,font-width=" #font " " properties, font, 2

FIXTURE_VARIANT_ADD(lcd, t6963c) { T6963C(128, 8, WRITE_ONLY, ""), true };
FIXTURE_VARIANT_ADD(lcd, t6963c_rd_6x8) { T6963C(96, 6, WITH_RD, "") };
FIXTURE_VARIANT_ADD(lcd, t6963c_dual_scan) {
	T6963C(128, 8, WITH_RD "dual-scan", "toshiba,dual-scan toshiba,status-check=always")
};

FIXTURE_VARIANT_ADD(lcd, ks0072_8) { KS0072("lines=reset", ""), true };
FIXTURE_VARIANT_ADD(lcd, ks0072_4) { KS0072("4-bit brown-out", "samsung,addressing-mode=1") };
FIXTURE_VARIANT_ADD(lcd, ks0072_8_rw) { KS0072("lines=rw,dir", "samsung,addressing-mode=1") };
FIXTURE_VARIANT_ADD(lcd, ks0072_4_rw) {
	KS0072("4-bit lines=rw,reset pin-mode-b", "samsung,pin-configuration=b")
};

FIXTURE_SETUP(lcd)
{
	panel_create(LCD, variant->board, variant->properties);
	ASSERT_TRUE(panel_is_blank(LCD));
	ASSERT_EQ(0, panel_set(LCD, "frame_rate", "100"));
	self->fd = panel_open(LCD, "misc");
}

FIXTURE_TEARDOWN(lcd)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

typedef const FIXTURE_VARIANT(lcd) display;

/* The KS0072's gap between cells is on the right, and the T6963C's on the left. */
static void expect_glyph(display *lcd, int column, int row, const uint8_t rows[8])
{
	picture_glyph(&picture, column * lcd->cell, row * 8, lcd->rows > 1 ? lcd->cell : 5, rows);
}

static void expect(display *lcd, const char *first, const char *second)
{
	picture_clear(&picture, 16 * lcd->cell, 8 * lcd->rows);
	picture_text(&picture, 0, 0, lcd->cell, first);
	if (lcd->rows > 1)
		picture_text(&picture, 0, 1, lcd->cell, second);
	else
		picture_nudge(&picture);
}

static bool send(int fd, const char *bytes)
{
	return write(fd, bytes, strlen(bytes)) == strlen(bytes) && !fsync(fd);
}

static const struct {
	const char *input;
	const char *first, *second;
	const char *on_one_line;	/* if it is not @first */
} sequences[] = {
	{ "hello\n", "hello" },
	{ "0123456789abcdefOVER", "0123456789abcdef" },
	{ " !\"#$%&'()*+,-./", " !\"#$%&'()*+,-./" },
	{ "@AZ[\\]^_`az{|}~", "@AZ[\\]^_`az{|}~" },
	{ "abc\b\bX", "aX" },
	{ "\b\bX", "X" },
	{ "abc\fX", "X" },
	{ "abc\rX", "Xbc" },
	{ "abc\rX\nY", "X", "Y", "Y" },
	{ "a\nb\nc", "c", "b" },
	{ "abc\r\nX", "abc", "X", "Xbc" },
	{ "a\tb", "a b" },
	{ "abc\033[2JX", "X" },
	{ "abc\033[HX", "Xbc" },
	{ "abc" L "d", "" },
	{ "abc" L "d" L "D", "abc" },
	{ "abc" L "l" L "lX", "aXc" },
	{ "a" L "r" L "rX", "a  X" },
	{ "abcdef" L "x2;" L "k", "ab" },
	{ L "x7;XY", "       XY" },
	{ L "x3y1;X", "", "   X" },
	{ L "y1x3;X" L "y0;", "", "   X" },
	{ "a" L "x;b" L "x1z;c", "abc" },
	{ "abc" L "L", "bc             a" },
	{ "abc" L "R" L "R", "  abc" },
	{ "abc" L "R\fX", "X" },
	{ "abc" L "I" NO_CURSOR "X", "X" },
	{ "a" L "f" L "F" L "n" L "N" L "+" L "-" L "*b", "ab" },
	/* As LCDproc's linux_devlcd sends it: home, then whole lines with newlines */
	{ "\033[Hold text, first.\nold text, second\n" L "+\033[HLCDproc's screen\n",
	  "LCDproc's screen", "old text, second" },
	/* What is not charlcd's */
	{ "\xef\xbb\xbfmark", "mark" },
	{ "a\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80z", "aé€?z" },
	{ "Temp: 30°C", "Temp: 30°C" },
	{ "Kühlschrank", "Kühlschrank" },
	{ "Ку\u0308 e\u0301e\u0323\u200d\u0301 \u0301", "Ку éé " },
	{ "Ku\u0308hl\r\u0301", "Kühl" },
	{ "“Москва” – 中", "“Москва” - ?" },
	/* Long lines */
	{ "Now playing: Blue in Green" TEN(L "L"), "g: Blue in Green" },
	{ "0123456789abcdefX" L "R", " 0123456789abcde" },
	{ TEN("abc") "0123456789LOST" TEN(L "L" L "L" L "L"), "0123456789abcabc" },
	{ "0123456789abcdefX\nab" L "L", "123456789abcdefX", "b              a",
	  "b23456789abcdefX" },
	{ "0123456789abcdefX\r01\n" L "L", "1              0" },
	{ "abc" TEN("  ") L "L", "bc             a" },
	{ "a\x80\x9fz", "a??z" },
	{ "a\033[31;1mb\033[?25l\033(Bc" L "Zd", "abcd" },
	{ "a" L "x111111111111111111111111111111111111;b", "ab" },
	{ "a" L "x12\rb", "b" },
	{ "a\033\033[Hb", "b" },
};

TEST_F(lcd, every_sequence_whole_and_split)
{
	for (int i = 0; i < 2 * ARRAY_SIZE(sequences); i += variant->split ? 1 : 2) {
		const __auto_type sequence = &sequences[i / 2];
		const char *input = sequence->input;

		dprintf(self->fd, L "I" NO_CURSOR);
		for (; i % 2 && input[1]; input++)
			ASSERT_EQ(1, write(self->fd, input, 1));
		ASSERT_TRUE(send(self->fd, input));

		if (variant->rows == 1 && sequence->on_one_line)
			expect(variant, sequence->on_one_line, "");
		else
			expect(variant, sequence->first, sequence->second ?: "");
		EXPECT_TRUE(panel_shows(LCD, &picture))
			TH_LOG("sequence %d%s", i / 2, i % 2 ? ", split" : "");
	}
}

TEST_F(lcd, glyphs_and_raw_codes)
{
	int glyphs = variant->rows > 1 ? 8 : 4;

	for (int i = 0; i < glyphs; i++) {
		dprintf(self->fd, NO_CURSOR "\f" L "G%d" ARROW ";" L "y%d;x%c",
			i, variant->rows - 1, i);
		ASSERT_TRUE(send(self->fd, L "#41;"));

		/* The T6963C's codes are ASCII less 20h. */
		expect(variant, variant->rows > 1 ? "" : "x A", "x a");
		expect_glyph(variant, 1, variant->rows - 1, arrow);
		EXPECT_TRUE(panel_shows(LCD, &picture));

		ASSERT_TRUE(send(self->fd, text(L "G%d0000000000000000;", i)));
		expect_glyph(variant, 1, variant->rows - 1, (uint8_t[8]) {});
		EXPECT_TRUE(panel_shows(LCD, &picture));
	}
}

TEST_F(lcd, starts_without_a_cursor_and_shows_a_last_raw_byte)
{
	ASSERT_TRUE(send(self->fd, "25\xdf"));
	picture = *panel_glass(LCD, false);
	EXPECT_TRUE(picture_equal(panel_glass(LCD, true), &picture));
	ASSERT_TRUE(send(self->fd, variant->rows > 1 ? "\f25?" : "\f25" L "#df;"));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_FALSE(panel_is_blank(LCD));
}

TEST_F(lcd, cursor_and_blink)
{
	static const uint8_t line[8] = { [7] = 0xff }, block[8] = { [0 ... 7] = 0xff };
	int row = variant->rows - 1;

	ASSERT_TRUE(send(self->fd, text("ab" L "C" L "x9y%d;", row)));
	expect(variant, "ab", "");
	expect_glyph(variant, 9, row, line);
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_TRUE(picture_equal(panel_glass(LCD, true), &picture));

	/* A block in one phase, and nothing in the other. */
	ASSERT_TRUE(send(self->fd, L "c" L "B"));
	expect_glyph(variant, 9, row, block);
	EXPECT_TRUE(picture_equal(panel_glass(LCD, variant->rows == 1), &picture));
	expect(variant, "ab", "");
	EXPECT_TRUE(picture_equal(panel_glass(LCD, variant->rows > 1), &picture));

	ASSERT_TRUE(send(self->fd, L "b" L "C" L "l"));
	expect_glyph(variant, 8, row, line);
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(lcd, sends_only_what_has_changed)
{
	/* An address and a byte, in halves on four lines. */
	int limit = variant->rows > 1 ? 5 : strstr(variant->board, "4-bit") ? 4 : 2;

	ASSERT_TRUE(send(self->fd, NO_CURSOR "0123456789abcdef"));
	panel_clear_counters(LCD);
	ASSERT_TRUE(send(self->fd, "\f0123456789abcdef"));
	EXPECT_EQ(0, panel_counter(LCD, "writes"));
	ASSERT_TRUE(send(self->fd, "\f0123456789Xbcdef"));
	EXPECT_EQ(limit, panel_counter(LCD, "writes"));
}

TEST_F(lcd, cannot_be_read_and_outlives_its_display)
{
	EXPECT_EQ(-EPERM, RESULT(open(panel_node(LCD, "misc"), O_RDONLY)));
	EXPECT_EQ(-EFAULT, RESULT(write(self->fd, (void *)4096, 1)));
	ASSERT_TRUE(send(self->fd, "x" L "*"));
	ASSERT_EQ(0, panel_bind(LCD, variant->rows > 1 ? "t6963c" : "ks0072", false));
	EXPECT_TRUE(panel_is_blank(LCD));
	EXPECT_EQ(-ENODEV, RESULT(write(self->fd, "x", 1)));
	EXPECT_EQ(-ENODEV, RESULT(fsync(self->fd)));
}

TEST_F(lcd, the_users_glyphs_win_and_the_rest_fall_back)
{
	bool four = variant->rows == 1;

	ASSERT_TRUE(send(self->fd, "ąćęłńśž€→"));
	expect(variant, four ? "ąćęłnszE>" : "ąćęłńśž€→", "");
	EXPECT_TRUE(panel_shows(LCD, &picture));

	/* The first has been given the last slot. */
	ASSERT_TRUE(send(self->fd, L "G3" ARROW ";\3"));
	expect(variant, four ? "aćęłnszE>" : "ąćęłńśž€→", "");
	expect_glyph(variant, 9, 0, arrow);
	EXPECT_TRUE(panel_shows(LCD, &picture));

	/* One that is defined stays the user's, and one that has gone is free again. */
	ASSERT_TRUE(send(self->fd, "\fŻżŹź"));
	expect(variant, four ? "ŻżŹz" : "ŻżŹź", "");
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(lcd, keep_picture_outlasts_the_driver)
{
	EXPECT_STREQ("0", panel_get(LCD, "keep_picture"));
	EXPECT_EQ(-EINVAL, panel_set(LCD, "keep_picture", "perhaps"));
	ASSERT_EQ(0, panel_set(LCD, "keep_picture", "1") ?: panel_set(LCD, "frame_rate", "2"));
	ASSERT_TRUE(send(self->fd, "Busy"));
	dprintf(self->fd, "\fSafe to unplug");
	ASSERT_EQ(0, panel_bind(LCD, variant->rows > 1 ? "t6963c" : "ks0072", false));
	expect(variant, "Safe to unplug", "");
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

/* Whether @input looks like @same, and needs no glyph in RAM. */
static bool is_in_rom(int fd, const char *input, const char *same)
{
	if (!send(fd, text("\f%s", same)))
		return false;
	picture = *panel_glass(LCD, false);
	panel_clear_counters(LCD);

	return send(fd, text("\f%s", input)) && panel_shows(LCD, &picture) &&
	       !panel_counter(LCD, "writes");
}

TEST(both_roms_are_used)
{
	int fd;

	panel_create(LCD, "banked", NO_REPAIR QUICK "toshiba,text-layer");
	fd = panel_open(LCD, "misc");
	EXPECT_TRUE(is_in_rom(fd, "ÇüÅÉ£₧ƒ", L "#60;" L "#61;" L "#6f;" L "#70;"
			      L "#7c;" L "#7e;" L "#7f;"));
	ASSERT_TRUE(send(fd, "\fÇüéâäàåçêëèïîìÄÅ\nÉæÆôöòûùÿÖÜ¢£¥ƒ"));
	picture_clear(&picture, 240, 128);
	picture_text(&picture, 0, 0, 8, "ÇüéâäàåçêëèïîìÄÅ");
	picture_text(&picture, 0, 1, 8, "ÉæÆôöòûùÿÖÜ¢£¥ƒ");
	EXPECT_TRUE(panel_shows(LCD, &picture));

	panel_create(LCD, "banked rom-0201",
		     NO_REPAIR QUICK "toshiba,text-layer toshiba,character-rom=0201");
	fd = panel_open(LCD, "misc");
	EXPECT_TRUE(is_in_rom(fd, "¥千ｦﾟ", L "#3c;" L "#40;" L "#46;" L "#7f;"));
	EXPECT_TRUE(is_in_rom(fd, "ラジオ　ＯＮ パワー ヴ",
			      "ﾗｼﾞｵ ON ﾊﾟﾜｰ ｳﾞ"));
	EXPECT_TRUE(is_in_rom(fd, "ありがとう ァン", "ｱﾘｶﾞﾄｳ ｧﾝ"));
	ASSERT_TRUE(send(fd, "\fLower \\ ü {→}"));
	picture_clear(&picture, 240, 128);
	picture_text(&picture, 0, 0, 8, "Lower \\ ü {→}");
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

/* Dots that are set in a row of the glass, from the left edge to the first that is not. */
static int unbroken_run(int y)
{
	const struct picture *glass = panel_glass(LCD, false);
	int x = 0;

	while (x < glass->width && DOT(glass, x, y))
		x++;

	return x;
}

TEST(bars_and_rules_have_no_gaps)
{
	for (int i = 0; i < 4; i++) {
		int font = i % 2 ? 6 : 8, fd;

		panel_create(LCD, text("banked font=%d rom-0201=%d", font, i / 2),
			     text(NO_REPAIR QUICK "toshiba,text-layer toshiba,font-width=%d %s",
				  font, i / 2 ? "toshiba,character-rom=0201" : ""));
		fd = panel_open(LCD, "misc");
		ASSERT_TRUE(send(fd, "███▌\n─┼─\n♪℃"));
		EXPECT_EQ(3 * font + font / 2, unbroken_run(0));
		EXPECT_EQ(3 * font, unbroken_run(8 + 3));
		picture = *panel_glass(LCD, false);
		ASSERT_TRUE(send(fd, "\r??"));
		EXPECT_FALSE(panel_has(LCD, &picture));
		close(fd);
	}
	panel_remove(LCD);
}

TEST(text_that_cannot_turn_is_reported)
{
	for (int degrees = 0; degrees <= 180; degrees += 180) {
		log_mark();
		panel_create(LCD, "banked",
			     text(NO_REPAIR QUICK "toshiba,text-layer rotation=%d", degrees));
		EXPECT_EQ(!!degrees, log_count("t6963ctl text"));
		ASSERT_EQ(0, ctl("status"));
		EXPECT_EQ(!!degrees, said("t6963ctl text"));
	}
	panel_remove(LCD);
}

/* 240x104 with its text leaves 196 bytes of 4 KiB, which is room for 24 glyphs. */
TEST(glyphs_take_the_ram_that_is_left)
{
	static const char * const lines[] = {
		"бвгджзилмнптфцчшщъыьэюяБ", "ДЖЗИ",
	};

	for (int ram = 4096; ram <= 8192; ram *= 2) {
		int fd;

		panel_create(LCD, text(WITH_RD "banked height=104 ram=%d", ram),
			     NO_REPAIR QUICK "toshiba,text-layer toshiba,height=104");
		if (ram == 4096)
			panel_claim(LCD, "past_ram", RAM_PROBES, RAM_PROBES);
		fd = panel_open(LCD, "misc");
		ASSERT_TRUE(send(fd, text("%s\n%s", lines[0], lines[1])));
		picture_clear(&picture, 240, 104);
		picture_text(&picture, 0, 0, 8, lines[0]);
		picture_text(&picture, 0, 1, 8, ram == 4096 ? "AX3N" : lines[1]);
		EXPECT_TRUE(panel_shows(LCD, &picture));
		EXPECT_EQ(0, panel_breaches(LCD));
	}
	panel_remove(LCD);
}

TEST(the_ks0072_switches_its_backlight)
{
	int fd;

	panel_create(LCD, "ks0072 lines=backlight", "");
	EXPECT_EQ(1, panel_counter(LCD, "backlight"));
	fd = panel_open(LCD, "misc");
	ASSERT_TRUE(send(fd, L "-"));
	EXPECT_EQ(0, panel_counter(LCD, "backlight"));
	ASSERT_TRUE(send(fd, L "*"));
	EXPECT_EQ(1, panel_counter(LCD, "backlight"));
	EXPECT_TRUE(EVENTUALLY(!panel_counter(LCD, "backlight")));
	ASSERT_TRUE(send(fd, L "+"));
	EXPECT_EQ(1, panel_counter(LCD, "backlight"));
	panel_remove(LCD);
}

TEST(a_file_can_cover_the_screen_until_it_is_closed)
{
	static struct picture shared, covered;
	int fd, cover;

	panel_create(LCD, "ks0072 lines=backlight", "");
	fd = panel_open(LCD, "misc");
	ASSERT_TRUE(send(fd, "\fcover"));
	covered = *panel_glass(LCD, false);
	ASSERT_TRUE(send(fd, "\fafter"));
	shared = *panel_glass(LCD, false);

	cover = panel_open(LCD, "misc");
	ASSERT_TRUE(send(fd, "\fbefore") && send(cover, L "Pco" L "Pver"));
	ASSERT_TRUE(send(fd, "\fafter" L "-"));
	EXPECT_TRUE(panel_shows(LCD, &covered));
	EXPECT_EQ(1, panel_counter(LCD, "backlight"));
	EXPECT_STREQ("off", panel_get(LCD, "light"));

	close(cover);
	ASSERT_EQ(0, fsync(fd));
	EXPECT_TRUE(panel_shows(LCD, &shared));
	EXPECT_EQ(0, panel_counter(LCD, "backlight"));

	cover = panel_open(LCD, "misc");
	ASSERT_TRUE(send(cover, L "P" L "-"));
	EXPECT_EQ(0, panel_counter(LCD, "backlight"));
	ASSERT_TRUE(send(cover, L "*"));
	EXPECT_EQ(1, panel_counter(LCD, "backlight"));
	panel_remove(LCD);
	close(cover);
}

FIXTURE(layer) {
	int fb, fd;
};

static struct picture graphics;

FIXTURE_SETUP(layer)
{
	panel_create(LCD, WITH_RD "banked", NO_REPAIR "toshiba,text-layer");
	self->fb = panel_open(LCD, "graphics");
	self->fd = panel_open(LCD, "misc");
	picture_noise(&graphics, 240, 128);
	ASSERT_EQ(0, fb_send(self->fb, &graphics));
	ASSERT_TRUE(send(self->fd, NO_CURSOR "tö°" L "x27y15;end"));
}

FIXTURE_TEARDOWN(layer)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

static void expect_blend(char operator)
{
	picture_clear(&picture, 240, 128);
	picture_text(&picture, 0, 0, 8, "tö°");
	picture_text(&picture, 27, 15, 8, "end");
	for (int i = 0; operator && i < 240 * 128; i++)
		picture.dots[i] = operator == '|' ? picture.dots[i] | graphics.dots[i] :
				  operator == '^' ? picture.dots[i] ^ graphics.dots[i] :
						    picture.dots[i] & graphics.dots[i];
}

static bool screenshot_agrees(void)
{
	static struct picture screenshot;

	picture_read_pbm(&screenshot, text("/sys/kernel/debug/dri/%s/screenshot.pbm",
					   panel_node(LCD, "drm") + strlen("/dev/dri/card")));

	return panel_shows(LCD, &screenshot);
}

TEST_F(layer, blends_with_the_graphics)
{
	expect_blend('|');
	EXPECT_TRUE(panel_shows(LCD, &picture));
	ASSERT_TRUE(send(self->fd, L "Mand;"));
	expect_blend('&');
	EXPECT_TRUE(panel_shows(LCD, &picture));
	ASSERT_TRUE(send(self->fd, L "Mxor;"));
	expect_blend('^');
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_TRUE(screenshot_agrees());

	ASSERT_TRUE(send(self->fd, L "Mand;" L "d"));
	EXPECT_TRUE(panel_shows(LCD, &graphics));
}

TEST_F(layer, attributes_take_the_place_of_graphics)
{
	ASSERT_TRUE(send(self->fd, L "Mattr;" L "x0y1;\033[7mR\033[27;5mB\033[0;8mH\033[mN"
			 L "H3;" L "C"));
	picture_noise(&graphics, 240, 128);
	ASSERT_EQ(0, fb_send(self->fb, &graphics));

	for (int blinked = 0; blinked < 2; blinked++) {
		expect_blend(0);
		picture_text(&picture, 0, 1, 8, blinked ? "R  N" : "RB N");
		for (int i = 0; i < 64; i++)
			DOT(&picture, i % 8, 8 + i / 8) ^= 1;
		picture_glyph(&picture, 32, 8, 8, (uint8_t[8]) { [5 ... 7] = 0xff });
		EXPECT_TRUE(picture_equal(panel_glass(LCD, blinked), &picture));
	}
	EXPECT_TRUE(screenshot_agrees());

	ASSERT_TRUE(send(self->fd, "\r" L "k" L "c" L "Mor;"));
	expect_blend('|');
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(layer, shares_the_ram_with_scrolling_and_is_repaired)
{
	panel_clear_counters(LCD);
	for (int line = 0; line < 16; line++) {
		memmove(graphics.dots, &DOT(&graphics, 0, 8), 240 * 120);
		for (int i = 240 * 120; i < 240 * 128; i++)
			graphics.dots[i] = random() & 1;
		ASSERT_EQ(0, fb_send(self->fb, &graphics));
	}
	expect_blend('|');
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_LT(panel_counter(LCD, "writes"), 16 * 480);
	EXPECT_EQ(0, panel_breaches(LCD));

	panel_fault(LCD, "brown-out");
	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "10"));
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "0"));
	panel_claim(LCD, WRONG_GLASS, 0, GLASS_REGISTERS);
}

TEST_HARNESS_MAIN
