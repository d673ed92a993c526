// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has the glass: what t6963ctl says of it, and how it lends it to a program.
 */

#include <linux/kd.h>
#include <linux/vt.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/card.h"
#include "lib/writer.h"

#define DEPTH	"/sys/class/graphics/fb0/bits_per_pixel"
#define PYTHON	"/usr/bin/python3 -S -c "

static struct picture picture, black;

FIXTURE(glass) {
	int fb;
};

FIXTURE_SETUP(glass)
{
	panel_create(LCD, "banked width=64 height=32",
		     NO_REPAIR QUICK "toshiba,width=64 toshiba,height=32 toshiba,text-layer");
	self->fb = panel_open(LCD, "graphics");
	ASSERT_EQ(0, shell("echo P1 2 1 1 1 >/tmp/black.pbm"));
	picture_clear(&black, 64, 32);
	picture_invert(&black);
}

FIXTURE_TEARDOWN(glass)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

static bool status_says(const char *words)
{
	return !ctl("status") && said(text("shown:            %s\n", words));
}

TEST_F(glass, the_console_and_the_framebuffer)
{
	int tty;

	EXPECT_TRUE(status_says("framebuffer"));
	tty = console_open();
	EXPECT_TRUE(status_says("console"));
	EXPECT_EQ(0, ctl("show black.pbm"));
	EXPECT_TRUE(said("t6963ctl console off"));

	ASSERT_EQ(0, ioctl(tty, KDSETMODE, KD_GRAPHICS));
	EXPECT_TRUE(status_says("framebuffer"));
	ASSERT_EQ(0, ioctl(tty, KDSETMODE, KD_TEXT));
	console_bind(false);
	EXPECT_TRUE(status_says("framebuffer"));
}

TEST_F(glass, a_blanked_panel_is_woken)
{
	console_open();
	ASSERT_EQ(0, ioctl(self->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(status_says("blanked; otherwise console"));
	EXPECT_EQ(0, ctl("show black.pbm"));
	EXPECT_TRUE(panel_shows(LCD, &black));

	ASSERT_EQ(0, ioctl(self->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_EQ(0, ctl("pattern"));
	EXPECT_FALSE(panel_is_blank(LCD));
}

TEST_F(glass, a_drm_program_is_named)
{
	static const char * const commands[] = { "show black.pbm", "pattern", "run true" };
	struct card card;

	card_open(&card, LCD);
	EXPECT_TRUE(status_says("framebuffer"));
	ASSERT_EQ(0, write_file("/proc/self/comm", "a \"game\""));
	ASSERT_EQ(0, card_show(&card, card_buffer(&card, 64, 32, 32, 0).id, 0, 0));
	EXPECT_TRUE(status_says(text("DRM program a \"game\" (pid %d)", getpid())));
	for (int i = 0; i < ARRAY_SIZE(commands); i++) {
		EXPECT_EQ(1, ctl(commands[i]));
		EXPECT_TRUE(said(text("not visible: a \"game\" (pid %d)", getpid())));
	}

	ASSERT_EQ(0, card_disable(&card));
	EXPECT_EQ(1, ctl("show black.pbm"));
	EXPECT_TRUE(said("has switched it off"));

	ASSERT_EQ(0, ctl("status --json"));
	EXPECT_EQ(0, shell(PYTHON "'import json; p, = json.load(open(\"/tmp/output\")); "
			   "assert [p[k] for k in \"owner program pid blanked width glass "
			   "bits_per_pixel shared_pins\".split()] == "
			   "[\"drm\", \"a \\\"game\\\"\", %d, True, 64, \"positive\", 1, []], p'",
			   getpid()));
}

TEST_F(glass, the_text_layer_may_hide_the_picture)
{
	dprintf(panel_open(LCD, "misc"), "\033[LMattr;");
	EXPECT_EQ(1, ctl("show black.pbm"));
	EXPECT_TRUE(said("attributes replace it"));
	EXPECT_TRUE(status_says("text"));
}

TEST_F(glass, run_passes_on_arguments_and_the_status)
{
	EXPECT_EQ(7, ctl("run sh -c 'echo $FRAMEBUFFER $QT_QPA_PLATFORM $(cat " DEPTH ") $0 $1; "
			 "exit 7' -d --help"));
	EXPECT_TRUE(said("/dev/fb0 linuxfb:fb=/dev/fb0 32 -d --help"));
	EXPECT_STREQ("1", read_file(DEPTH));

	EXPECT_EQ(127, ctl("run -d " LCD " -- nonesuch"));
	EXPECT_TRUE(said("nonesuch: No such file"));
	EXPECT_EQ(126, ctl("run /tmp"));
	EXPECT_STREQ("1", read_file(DEPTH));

	/* The picture stays, and so does blanking. */
	ASSERT_EQ(0, ioctl(self->fb, FBIOBLANK, FB_BLANK_NORMAL));
	EXPECT_EQ(0, ctl("run sh -c 'head -c 8192 /dev/zero >$FRAMEBUFFER; " CTL " status'"));
	EXPECT_TRUE(said("shown:            framebuffer"));
	EXPECT_TRUE(panel_is_blank(LCD));
	ASSERT_EQ(0, ioctl(self->fb, FBIOBLANK, FB_BLANK_UNBLANK) ?: fsync(self->fb));
	EXPECT_TRUE(panel_shows(LCD, &black));
}

/* It paints the panel black, leaves its number in /tmp/pid, and waits. */
static pid_t launch(void)
{
	pid_t child;

	unlink("/tmp/pid");
	child = fork();
	if (!child) {
		setpgid(0, 0);
		execl(CTL, CTL, "run", "sh", "-c", "trap 'exit 9' USR1; head -c 8192 /dev/zero "
		      ">$FRAMEBUFFER; echo $$ >/tmp/new; mv /tmp/new /tmp/pid; "
		      "while :; do usleep 50000; done", NULL);
		_exit(1);
	}

	return EVENTUALLY(!access("/tmp/pid", F_OK)) ? child : 0;
}

TEST_F_TIMEOUT(glass, run_restores_the_console_however_it_ends, 120)
{
	enum { TOOL, PROGRAM, GROUP };
	static const struct { int whom, signal, status; } ends[] = {
		{ TOOL, SIGUSR1, 9 << 8 }, { TOOL, SIGTERM, SIGTERM }, { TOOL, SIGKILL, SIGKILL },
		{ PROGRAM, SIGSEGV, SIGSEGV }, { GROUP, SIGKILL, SIGKILL },
	};
	int tty = console_open(), status;

	picture_clear(&picture, 64, 32);
	for (int i = 0; i < ARRAY_SIZE(ends); i++) {
		pid_t tool, program;

		console_expect(&picture, tty, i, 0, text("%d", i));
		tool = launch();
		ASSERT_NE(0, tool);
		program = atoi(read_file("/tmp/pid"));
		dprintf(tty, "%d", i);
		ASSERT_EQ(0, fsync(self->fb));
		EXPECT_TRUE(panel_shows(LCD, &black));

		kill(ends[i].whom == 1 ? program : ends[i].whom ? -tool : tool, ends[i].signal);
		waitpid(tool, &status, 0);
		EXPECT_EQ(ends[i].status, status);
		EXPECT_TRUE(EVENTUALLY(!strcmp(read_file(DEPTH), "1") && panel_has(LCD, &picture)))
			TH_LOG("end %d", i);
	}
}

static void end_run(pid_t tool, int signal)
{
	kill(tool, signal);
	waitpid(tool, NULL, 0);
}

static bool console_is_back(int tty)
{
	struct vt_mode switching;
	struct termios line;
	int mode;

	return !strcmp(read_file(DEPTH), "1") && !ioctl(tty, KDGETMODE, &mode) && mode == KD_TEXT &&
	       !ioctl(tty, VT_GETMODE, &switching) && switching.mode == VT_AUTO &&
	       !tcgetattr(tty, &line) && line.c_lflag & ECHO && panel_has(LCD, &picture);
}

TEST_F_TIMEOUT(glass, the_last_of_overlapping_runs_restores_the_console, 240)
{
	int tty = console_open();

	picture_clear(&picture, 64, 32);
	for (int i = 0; i < 4; i++) {
		int first_to_end = i % 2, signal = i / 2 ? SIGKILL : SIGTERM;
		pid_t tools[2];

		console_expect(&picture, tty, i, 0, text("%d", i));
		tools[0] = launch();
		ASSERT_NE(0, tools[0]);
		ASSERT_EQ(0, shell("stty -echo </proc/%d/fd/%d", getpid(), tty));
		tools[1] = launch();
		ASSERT_NE(0, tools[1]);

		end_run(tools[first_to_end], signal);
		ASSERT_TRUE(EVENTUALLY(keepers_are(1)));
		dprintf(tty, "%d", i);
		ASSERT_EQ(0, fsync(self->fb));
		EXPECT_STREQ("32", read_file(DEPTH));
		EXPECT_TRUE(panel_shows(LCD, &black));

		end_run(tools[!first_to_end], signal);
		ASSERT_TRUE(EVENTUALLY(console_is_back(tty)))
			TH_LOG("order %d", i);
	}
}

TEST_F_TIMEOUT(glass, a_run_may_start_while_another_ends, 120)
{
	int tty = console_open();
	pid_t old = launch(), new;

	picture_clear(&picture, 64, 32);
	for (int i = 0; i < 3; i++, old = new) {
		ASSERT_NE(0, old);
		kill(old, SIGTERM);
		new = launch();
		waitpid(old, NULL, 0);
		EXPECT_STREQ("32", read_file(DEPTH));
	}
	ASSERT_NE(0, old);
	end_run(old, SIGTERM);
	EXPECT_TRUE(EVENTUALLY(console_is_back(tty)));
}

TEST_F_TIMEOUT(glass, a_run_repairs_what_a_killed_keeper_left, 120)
{
	int tty = console_open();
	pid_t tool = launch();

	ASSERT_NE(0, tool);
	ASSERT_EQ(0, shell("kill -KILL $(grep -lsx panel-keeper /proc/[0-9]*/comm | cut -d/ -f3)"));
	end_run(tool, SIGKILL);
	EXPECT_STREQ("32", read_file(DEPTH));

	EXPECT_EQ(0, ctl("run true"));
	picture_clear(&picture, 64, 32);
	EXPECT_TRUE(EVENTUALLY(console_is_back(tty)));
}

TEST_HARNESS_MAIN
