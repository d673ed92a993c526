// SPDX-License-Identifier: GPL-2.0-only
/*
 * Several writers on one glass: verbs that go on, messages, and what they have to survive.
 */

#include <linux/kd.h>
#include <linux/vt.h>
#include <pty.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "lib/card.h"
#include "lib/writer.h"

#define DEPTH	"/sys/class/graphics/fb0/bits_per_pixel"
#define WATCHES	"/proc/sys/fs/inotify/max_user_watches"

static struct writer start_watch(const char *interval, const char *words)
{
	words_line("", words);

	return writer_start(text("watch -d " LCD " -a left -n %s cat %s", interval, words), false);
}

FIXTURE(either) {
};

FIXTURE_VARIANT(either) {
	bool is_character;
};

FIXTURE_VARIANT_ADD(either, t6963c) { false };
FIXTURE_VARIANT_ADD(either, ks0072) { true };

FIXTURE_SETUP(either)
{
	words_panel_create(variant->is_character);
}

FIXTURE_TEARDOWN(either)
{
	panel_remove(LCD);
}

/* The interval is so long that only the loop itself can bring the picture back. */
TEST_F(either, a_steady_picture_comes_back)
{
	struct writer first = start_watch("3600", "steady"), second;

	ASSERT_TRUE(words_appear("steady"));
	EXPECT_EQ(0, ctl("clear"));
	EXPECT_TRUE(said(text("cat steady\" (pid %d) will take the glass back", first.pid)));
	EXPECT_TRUE(said("--for"));
	EXPECT_TRUE(words_appear("steady"));

	second = start_watch("0.2", "newer");
	EXPECT_TRUE(words_stay("newer", 2500));
	EXPECT_EQ(0, ctl("status"));
	EXPECT_TRUE(said(text("cat newer (pid %d)\n", second.pid)));
	EXPECT_EQ(SIGKILL, writer_end(second, SIGKILL));
	EXPECT_TRUE(words_appear("steady"));

	words_panel_rebind();
	EXPECT_TRUE(words_appear("steady"));
	EXPECT_EQ(SIGTERM, writer_end(first, SIGTERM));
	EXPECT_TRUE(words_stay("", 300));
}

TEST_F(either, at_the_limit_of_watches_it_warns_and_still_comes_back)
{
	struct writer watch;

	must_write(WATCHES, "0");
	watch = start_watch("3600", "deaf");
	EXPECT_TRUE(words_appear("deaf"));
	EXPECT_EQ(0, ctl("clear"));
	EXPECT_TRUE(words_appear("deaf"));
	EXPECT_EQ(1, writers_said("warning: cannot watch"));
	EXPECT_EQ(SIGTERM, writer_end(watch, SIGTERM));
	must_write(WATCHES, "8192");
}

TEST_F(either, a_failure_is_marked_and_even_a_kill_leaves_no_frozen_picture)
{
	struct writer watch = start_watch("0.2", "good");

	ASSERT_TRUE(words_appear("good"));
	ASSERT_EQ(0, rename("/tmp/good", "/tmp/away"));
	ASSERT_TRUE(EVENTUALLY(writers_said("failed with status 1")));
	EXPECT_FALSE(words_stay("good", 300));
	EXPECT_FALSE(words_stay("", 300));
	ASSERT_EQ(0, rename("/tmp/away", "/tmp/good"));
	EXPECT_TRUE(words_appear("good"));
	EXPECT_EQ(SIGKILL, writer_end(watch, SIGKILL));
	EXPECT_TRUE(words_appear(""));
}

TEST_F(either, a_stopped_message_keeps_its_time)
{
	struct writer message = writer_start(words_line("--for 3", "stop"), false);

	ASSERT_TRUE(words_appear("stop"));
	kill(message.pid, SIGSTOP);
	EXPECT_TRUE(words_appear(""));
	EXPECT_EQ(0, writer_end(message, 0));
}

TEST_F(either, a_fault_is_told_once_and_a_blank_lasts)
{
	struct writer watch = start_watch("0.2", "one");

	ASSERT_TRUE(words_appear("one"));
	words_line("", "two");
	panel_fault(LCD, "unplugged");
	ASSERT_EQ(0, rename("/tmp/two", "/tmp/one"));
	ASSERT_TRUE(EVENTUALLY(writers_said("not responding")));
	usleep(1200000);
	panel_fault(LCD, "none");
	EXPECT_TRUE(words_appear("two"));
	EXPECT_EQ(1, writers_said("t6963ctl: "));

	EXPECT_EQ(0, ctl("blank on"));
	words_line("", "three");
	ASSERT_EQ(0, rename("/tmp/three", "/tmp/one"));
	EXPECT_TRUE(words_stay("", 2500));
	EXPECT_EQ(0, ctl("blank off"));
	EXPECT_TRUE(words_appear("three"));
	EXPECT_EQ(SIGINT, writer_end(watch, SIGINT));
}

TEST_F(either, messages_queue_and_give_back_what_should_be_there)
{
	struct writer first, second;
	int64_t began;

	ASSERT_EQ(0, ctl(words_line("", "before")));
	first = writer_start(words_line("--for 999", "first"), true);
	ASSERT_TRUE(words_appear("first"));
	second = writer_start(words_line("--for 2", "second"), true);
	ASSERT_TRUE(EVENTUALLY(tickets_held() == 2));
	EXPECT_EQ(0, ctl(words_line("", "meanwhile")));
	EXPECT_TRUE(said("comes after it"));
	EXPECT_TRUE(words_stay("first", 2000));

	began = now_ns();
	EXPECT_EQ(SIGKILL, writer_end(first, SIGKILL));
	EXPECT_TRUE(words_appear("second"));
	EXPECT_EQ(0, writer_end(second, 0));
	EXPECT_GE(now_ns() - began, 2000000000);
	EXPECT_TRUE(words_appear("meanwhile"));
	EXPECT_EQ(0, writers_said("t6963ctl"));
}

TEST_F(either, a_message_lights_a_blanked_panel_and_hides_the_text_layer)
{
	struct writer message;

	dprintf(panel_open(LCD, "misc"), "\f        layer\033[LMattr;");
	ASSERT_EQ(0, ctl("blank on"));
	message = writer_start(words_line("--for 999", "bell"), true);
	EXPECT_TRUE(words_appear("bell"));
	EXPECT_EQ(variant->is_character, panel_counter(LCD, "backlight"));
	EXPECT_EQ(SIGKILL, writer_end(message, SIGKILL));
	EXPECT_TRUE(words_appear(""));
	EXPECT_TRUE(EVENTUALLY(!panel_counter(LCD, "backlight")));
	EXPECT_STREQ("1", panel_get(LCD, "blanked"));
}

FIXTURE(graphic) {
};

FIXTURE_SETUP(graphic)
{
	words_panel_create(false);
}

FIXTURE_TEARDOWN(graphic)
{
	panel_remove(LCD);
	panel_remove("second");
}

TEST_F(graphic, a_key_ends_a_message)
{
	struct writer message;
	struct termios line;
	int keys, terminal;

	mkdir("/dev/pts", 0755);
	ASSERT_EQ(0, shell("grep -q devpts /proc/mounts || mount -t devpts none /dev/pts"));
	ASSERT_EQ(0, openpty(&keys, &terminal, NULL, NULL, NULL));
	message = writer_start(text("%s <%s", words_line("--for 999", "key"), ttyname(terminal)),
			       false);
	ASSERT_TRUE(words_appear("key"));
	dprintf(keys, "x");
	EXPECT_EQ(0, writer_end(message, 0));
	EXPECT_TRUE(panel_is_blank(LCD));
	ASSERT_EQ(0, tcgetattr(terminal, &line));
	EXPECT_EQ(ECHO | ICANON, line.c_lflag & (ECHO | ICANON));
}

TEST_F(graphic, a_stream_outlives_a_drm_client_and_finds_its_panel_by_name)
{
	struct writer stream = writer_start("show -d fb0", false);
	struct card card;

	words_line("", "frame");
	dprintf(stream.input, "%s\n", read_file("/tmp/frame"));
	ASSERT_TRUE(words_appear("frame") && EVENTUALLY(tickets_held() == 1));

	card_open(&card, LCD);
	ASSERT_EQ(0, card_show(&card, card_buffer(&card, 96, 16, 32, 0).id, 0, 0));
	EXPECT_EQ(1, ctl("show --for 1 frame"));
	EXPECT_TRUE(said("through DRM"));
	words_line("", "next");
	dprintf(stream.input, "%s\n", read_file("/tmp/next"));
	ASSERT_TRUE(EVENTUALLY(writers_said("through DRM")));
	ASSERT_EQ(0, ioctl(card.fd, DRM_IOCTL_DROP_MASTER, 0));
	EXPECT_TRUE(words_appear("next"));

	ASSERT_EQ(0, panel_bind(LCD, "t6963c", false));
	panel_create("second", "width=96 height=16",
		     NO_REPAIR QUICK "toshiba,width=96 toshiba,height=16");
	ASSERT_EQ(0, panel_bind(LCD, "t6963c", true));
	ASSERT_STREQ("/dev/fb0", panel_node("second", "graphics"));
	EXPECT_TRUE(words_appear("next"));
	EXPECT_TRUE(panel_is_blank("second"));

	close(stream.input);
	EXPECT_EQ(0, writer_end(stream, 0));
}

TEST_F(graphic, a_program_outlives_an_unbind_and_a_stop_ends_a_message)
{
	struct writer run = writer_start("run sleep 999", false), message;

	ASSERT_TRUE(EVENTUALLY(!strcmp(read_file(DEPTH), "32")));
	words_panel_rebind();
	message = writer_start(words_line("--for 999", "stop"), false);
	ASSERT_TRUE(words_appear("stop"));
	kill(message.pid, SIGTSTP);
	EXPECT_TRUE(words_stay("", 5000));
	writer_end(message, SIGKILL);
	EXPECT_TRUE(writer_runs(run));
	EXPECT_EQ(SIGTERM, writer_end(run, SIGTERM));
}

static bool switches_to(int tty, int vt)
{
	return !ioctl(tty, VT_ACTIVATE, vt) &&
	       EVENTUALLY(!strcmp(read_file("/sys/class/tty/tty0/active"), text("tty%d", vt)));
}

TEST_F(graphic, the_console_comes_back_as_it_was)
{
	int fb = panel_open(LCD, "graphics"), tty = console_open();
	static struct picture console;
	struct writer watch, second;

	dprintf(tty, "a\033[7mreverse\033[m");
	ASSERT_EQ(0, fsync(fb));
	console = *panel_glass(LCD, false);

	watch = start_watch("3600", "steady");
	ASSERT_TRUE(words_appear("steady"));
	EXPECT_STREQ("1", read_file(DEPTH));
	second = start_watch("3600", "newer");
	ASSERT_TRUE(words_appear("newer"));
	EXPECT_EQ(SIGTERM, writer_end(second, SIGTERM));
	ASSERT_TRUE(words_appear("steady"));

	/* Even while it is stopped. */
	kill(watch.pid, SIGSTOP);
	ASSERT_TRUE(switches_to(tty, 2));
	kill(watch.pid, SIGCONT);
	EXPECT_TRUE(words_stay("", 1500));
	ASSERT_TRUE(switches_to(tty, 1));
	EXPECT_TRUE(words_appear("steady"));
	EXPECT_EQ(SIGTERM, writer_end(watch, SIGTERM));
	EXPECT_TRUE(panel_shows(LCD, &console));

	EXPECT_EQ(0, ctl("run sh -c 'chvt 2; chvt 1; sleep 1; grep -x 32 " DEPTH "'"));
	EXPECT_TRUE(panel_shows(LCD, &console));

	/* A note would be drawn over the picture. */
	ASSERT_EQ(0, shell("cd /tmp; " CTL " %s 2>/dev/tty1", words_line("", "still")));
	EXPECT_TRUE(words_stay("still", 300));
}

TEST_HARNESS_MAIN
