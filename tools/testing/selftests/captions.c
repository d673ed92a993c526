// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl text, watch and clear, judged by the glass.
 */

#include <linux/kd.h>
#include <signal.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/ctl.h"
#include "lib/panel.h"

#define BOARD		"width=96 height=32 "
#define PANEL		NO_REPAIR QUICK "toshiba,width=96 toshiba,height=32 "
#define LINES		12

static struct picture picture;

FIXTURE(caption) {
	pid_t pid;
	int input;
};

FIXTURE_SETUP(caption)
{
	console_bind(false);
}

FIXTURE_TEARDOWN(caption)
{
	if (self->pid && !kill(self->pid, SIGTERM))
		waitpid(self->pid, NULL, 0);
	panel_remove(LCD);
}

static void start(FIXTURE_DATA(caption) * self, const char *arguments)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		abort();
	self->pid = fork();
	if (!self->pid) {
		dup2(ends[0], STDIN_FILENO);
		execl("/bin/sh", "sh", "-c", text("cd /tmp && exec " CTL " %s", arguments), NULL);
		abort();
	}
	close(ends[0]);
	self->input = ends[1];
}

static bool ends_by(FIXTURE_DATA(caption) * self, int signal)
{
	int status = 0;

	kill(self->pid, signal);
	waitpid(self->pid, &status, 0);
	self->pid = 0;

	return WIFSIGNALED(status) && WTERMSIG(status) == signal;
}

/* Ink is driven dots on negative glass too. */
TEST_F_TIMEOUT(caption, text_follows_the_rotation_and_the_glass, 120)
{
	panel_create(LCD, BOARD, PANEL "rotation=180 toshiba,glass=negative toshiba,text-layer");
	ASSERT_EQ(0, ctl("text --size 96x32 --output words.pbm 21°C"));
	picture_read_pbm(&picture, "/tmp/words.pbm");
	picture_rotate(&picture, 180);
	ASSERT_EQ(0, ctl("text 21°C"));
	EXPECT_FALSE(panel_is_blank(LCD));
	EXPECT_TRUE(panel_shows(LCD, &picture));

	ASSERT_EQ(1, ctl("text </dev/zero"));
	EXPECT_TRUE(panel_shows(LCD, &picture));

	must_write(panel_node(LCD, "misc"), "layer");
	ASSERT_EQ(0, ctl("clear"));
	EXPECT_TRUE(panel_is_blank(LCD));
}

static const char *log_line(int number)
{
	return text("%d %.12s", number, &"the quick brown fox jumps over a lazy dog"[number]);
}

/* The last four lines. A glyph stands at the left of its cell, as on the console. */
static void expect_log(int last)
{
	picture_clear(&picture, 96, 32);
	for (int row = 0; row < 4; row++)
		picture_text(&picture, 0, row, 6, log_line(last - 3 + row));
	picture_nudge(&picture);
}

TEST_F_TIMEOUT(caption, a_followed_line_costs_what_it_does_on_the_console, 120)
{
	int64_t on_console, followed;
	int tty, fb, mode;

	panel_create(LCD, BOARD "font=6", PANEL "toshiba,font-width=6");
	fb = panel_open(LCD, "graphics");
	tty = console_open();
	ASSERT_EQ(0, shell("setfont -C /dev/tty1 /src/build/tests/6x8.psf"));
	for (int i = 0; i < 2 * LINES; i++) {
		if (i == LINES)
			panel_clear_counters(LCD);
		dprintf(tty, "\n%s", log_line(i));
		ASSERT_EQ(0, fsync(fb));
	}
	on_console = panel_counter(LCD, "writes");

	start(self, "text --follow");
	for (int i = 0; i < 2 * LINES; i++) {
		if (i == LINES)
			panel_clear_counters(LCD);
		dprintf(self->input, "%s\n", log_line(i));
		if (i < 3)
			continue;
		expect_log(i);
		ASSERT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
		ASSERT_EQ(0, fsync(fb));
	}
	followed = panel_counter(LCD, "writes");
	TH_LOG("writes for %d lines: %ld, and %ld on the console", LINES, followed, on_console);
	EXPECT_LE(followed, on_console * 5 / 4);

	ASSERT_EQ(0, ioctl(tty, KDGETMODE, &mode));
	EXPECT_EQ(KD_GRAPHICS, mode);
	EXPECT_TRUE(ends_by(self, SIGHUP));
	ASSERT_EQ(0, ioctl(tty, KDGETMODE, &mode));
	EXPECT_EQ(KD_TEXT, mode);
	close(tty);
	close(fb);
}

TEST_F_TIMEOUT(caption, an_unchanged_clock_sends_nothing, 120)
{
	panel_create(LCD, BOARD, PANEL);
	ASSERT_EQ(0, shell(": >/tmp/runs"));
	ASSERT_EQ(0, shell("echo 12:34 >/tmp/time"));
	start(self, "watch -n 0.2 sh -c 'cat time; echo >>runs'");
	ASSERT_TRUE(EVENTUALLY(strlen(read_file("/tmp/runs")) >= 2));
	EXPECT_FALSE(panel_is_blank(LCD));
	picture = *panel_glass(LCD, false);

	panel_clear_counters(LCD);
	ASSERT_EQ(0, truncate("/tmp/runs", 0));
	ASSERT_TRUE(EVENTUALLY(strlen(read_file("/tmp/runs")) >= 4));
	EXPECT_EQ(0, panel_cycles(LCD));

	ASSERT_EQ(0, shell("echo 12:35 >/tmp/next && mv /tmp/next /tmp/time"));
	EXPECT_TRUE(EVENTUALLY(!panel_has(LCD, &picture)));
	EXPECT_FALSE(panel_is_blank(LCD));
	EXPECT_TRUE(ends_by(self, SIGTERM));
	EXPECT_TRUE(panel_is_blank(LCD));
}

static bool ks0072_shows(const char *line)
{
	picture_clear(&picture, 96, 8);
	picture_text(&picture, 0, 0, 6, line);
	picture_nudge(&picture);

	return EVENTUALLY(panel_has(LCD, &picture));
}

TEST_F_TIMEOUT(caption, a_ks0072_serves_if_it_is_alone, 120)
{
	panel_create(LCD, "ks0072", "samsung,repair-interval-ms=0");
	ASSERT_EQ(0, ctl("text Björk 21°C"));
	EXPECT_TRUE(ks0072_shows("   Björk 21°C"));
	ASSERT_EQ(0, ctl(text("text -d %s 日", panel_node(LCD, "misc"))));
	EXPECT_TRUE(said("U+65E5"));
	ASSERT_EQ(0, shell("seq 1000 | " CTL " text --follow"));
	EXPECT_TRUE(ks0072_shows("1000"));
	ASSERT_EQ(0, ctl("clear"));
	EXPECT_TRUE(panel_is_blank(LCD));

	start(self, "text 0123456789abcdefgh");
	EXPECT_TRUE(ks0072_shows("0123456789abcdef"));
	EXPECT_TRUE(ks0072_shows("23456789abcdefgh"));
	EXPECT_TRUE(ends_by(self, SIGTERM));

	start(self, "watch --align right echo 12:34");
	EXPECT_TRUE(ks0072_shows("           12:34"));
}

TEST_F(caption, rows_take_turns_on_a_ks0072)
{
	panel_create(LCD, "ks0072 lines=backlight", "samsung,repair-interval-ms=0");
	start(self, "screen");
	dprintf(self->input, "page 1\ntitle nas  12:30\nbar 37 CPU\nlight 0\nshow\n");
	EXPECT_TRUE(ks0072_shows("CPU         37 %"));
	EXPECT_TRUE(ks0072_shows("nas        12:30"));
	EXPECT_TRUE(EVENTUALLY(!panel_counter(LCD, "backlight")));
}

TEST_F(caption, a_screen_is_ink_on_negative_glass_and_may_stand_on_its_side)
{
	panel_create(LCD, BOARD, PANEL "rotation=90 toshiba,glass=negative");
	ASSERT_EQ(0, shell("printf 'title a\\nbar 50\\nbig 7' >/tmp/lines"));
	ASSERT_EQ(0, ctl("screen --size 32x96 --output screen.pbm <lines"));
	picture_read_pbm(&picture, "/tmp/screen.pbm");
	picture_rotate(&picture, 90);
	ASSERT_EQ(0, ctl("screen <lines"));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_HARNESS_MAIN
