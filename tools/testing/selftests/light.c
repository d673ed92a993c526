// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl light, on the panels of board.dtsi and on a KS0072.
 */

#include "kselftest_harness.h"
#include "lib/writer.h"

#define BRIGHTNESS	"/sys/class/backlight/light-b/brightness"
#define WATCHERS	"/proc/sys/fs/inotify/max_user_instances"

TEST(a_dimmer_has_levels_and_a_message_lights_it)
{
	struct writer message;

	ASSERT_TRUE(EVENTUALLY(panel_node("panel-b", "graphics")) && panel_await("panel-b"));
	EXPECT_EQ(0, ctl("-d panel-b light 20%"));
	EXPECT_STREQ("1", read_file(BRIGHTNESS));
	EXPECT_EQ(0, ctl("-d panel-b status"));
	EXPECT_TRUE(said("light:            50 %\n"));

	ASSERT_EQ(0, shell("echo P1 1 1 1 >/tmp/dot"));
	for (int is_set_meanwhile = 0; is_set_meanwhile < 2; is_set_meanwhile++) {
		must_write(BRIGHTNESS, "0");
		message = writer_start("-d panel-b show --for 999 dot", false);
		ASSERT_TRUE(EVENTUALLY(!strncmp(panel_get("panel-b", "owner"), "drm", 3)));
		EXPECT_EQ(1, panel_counter("sim-b", "backlight"));
		if (is_set_meanwhile)
			must_write(BRIGHTNESS, "2");
		EXPECT_EQ(SIGKILL, writer_end(message, SIGKILL));
		ASSERT_TRUE(EVENTUALLY(keepers_are(0)));
		EXPECT_EQ(is_set_meanwhile, panel_counter("sim-b", "backlight"));
	}
}

/* Calls LCDd's driver as the server would, with these states of the light. */
static int lcdd_switches(const char *states)
{
	return shell("PATH=$(dirname " CTL "):$PATH T6963C_PANEL=panel-b python3 -c '"
		     "import ctypes; lcdd = ctypes.CDLL(\"build/tests/arm64/t6963c.so\");"
		     "assert lcdd.t6963c_init(0) == 0;"
		     "[lcdd.t6963c_backlight(0, on) for on in [%s]]; lcdd.t6963c_close(0)'",
		     states);
}

TEST(lcdd_keeps_a_dimmed_light)
{
	static const char * const sequences[] = { "1", "1, 0, 1", "0" };

	for (int i = 0; i < ARRAY_SIZE(sequences); i++) {
		must_write(BRIGHTNESS, "1");
		EXPECT_EQ(0, lcdd_switches(sequences[i]));
		EXPECT_STREQ("1", read_file(BRIGHTNESS));
	}
	must_write(BRIGHTNESS, "0");
	EXPECT_EQ(0, lcdd_switches("1"));
	EXPECT_STREQ("2", read_file(BRIGHTNESS));
}

TEST(a_message_without_a_watch_warns_and_puts_the_light_out_again)
{
	must_write(BRIGHTNESS, "0");
	must_write(WATCHERS, "0");
	EXPECT_EQ(0, ctl("-d panel-b text --for 1 lit"));
	must_write(WATCHERS, "128");
	EXPECT_TRUE(said("warning: cannot watch"));
	EXPECT_STREQ("0", read_file(BRIGHTNESS));
	must_write(BRIGHTNESS, "2");
}

TEST(a_switch_is_on_or_off)
{
	ASSERT_TRUE(EVENTUALLY(panel_node("panel-a", "graphics")) && panel_await("panel-a"));
	EXPECT_EQ(0, ctl("-d panel-a light off"));
	EXPECT_EQ(0, panel_counter("sim-a", "backlight"));
	EXPECT_EQ(0, ctl("-d panel-a light 1"));
	EXPECT_TRUE(said("only be switched"));
	EXPECT_EQ(1, panel_counter("sim-a", "backlight"));
	EXPECT_EQ(1, ctl("-d panel-c light"));
	EXPECT_TRUE(said("setup --yes backlight"));
}

TEST(a_screen_that_gets_the_glass_back_gets_its_light_back)
{
	struct writer lit, dark;

	ASSERT_TRUE(EVENTUALLY(panel_node("panel-a", "graphics")) && panel_await("panel-a"));
	ASSERT_EQ(0, ctl("-d panel-a light off"));
	lit = writer_start("-d panel-a screen", false);
	dprintf(lit.input, "light on\nbar 1\nshow\n");
	ASSERT_TRUE(EVENTUALLY(panel_counter("sim-a", "backlight")));
	dark = writer_start("-d panel-a screen", false);
	dprintf(dark.input, "light off\nbar 2\nshow\n");
	ASSERT_TRUE(EVENTUALLY(!panel_counter("sim-a", "backlight")));

	EXPECT_EQ(SIGTERM, writer_end(dark, SIGTERM));
	EXPECT_TRUE(EVENTUALLY(panel_counter("sim-a", "backlight")));
	EXPECT_EQ(SIGTERM, writer_end(lit, SIGTERM));
}

TEST(a_ks0072_has_one_too)
{
	panel_create(LCD, "ks0072 lines=backlight", "");
	EXPECT_EQ(0, ctl("-d " LCD " light off"));
	EXPECT_EQ(0, panel_counter(LCD, "backlight"));
	EXPECT_EQ(0, ctl("-d " LCD " light"));
	EXPECT_STREQ("0", read_file("/tmp/output"));
	EXPECT_EQ(0, ctl("-d " LCD " status --json"));
	EXPECT_EQ(0, shell("/usr/bin/python3 -S -c 'import json; p, = "
			   "json.load(open(\"/tmp/output\"));assert [p[k] for k in (\"light\", "
			   "\"width\")] == [0, 16], p'"));
	panel_remove(LCD);
}

TEST_HARNESS_MAIN
