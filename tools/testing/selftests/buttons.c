// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl screen --keys and --idle, and messages with --now. Needs buttons.dtsi, the modules
 * gpio_keys, evdev and uinput, and iomem=relaxed.
 */

#include <err.h>
#include <sys/mman.h>

#include "kselftest_harness.h"
#include "lib/keys.h"
#include "lib/writer.h"

#define PL061		0x9030000
#define PL061_LINE_0	(0x004 / 4)
#define PL061_DIRECTION	(0x400 / 4)

/* Both write each press into /tmp/presses. */
#define ENDING		"sh -c 'printf \"%s \" $T6963C_KEY | grep KEY >>presses; echo big a'"
#define STREAMING	"sh -c 'echo show; while read key; do echo \"$key \" >>presses; done'"

/* QEMU's chip keeps what was written to a line, and interrupts for it once it is an input. */
static void push_button(void)
{
	uint32_t *chip = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED,
			      open("/dev/mem", O_RDWR | O_SYNC), PL061);

	for (int level = 1; level >= 0; level--) {
		__atomic_store_n(chip + PL061_DIRECTION, 1, __ATOMIC_RELAXED);
		__atomic_store_n(chip + PL061_LINE_0, level, __ATOMIC_RELAXED);
		__atomic_store_n(chip + PL061_DIRECTION, 0, __ATOMIC_RELAXED);
		usleep(300000);
	}
}

static bool is_grabbed(const char *node)
{
	int fd = open(node, O_WRONLY);
	bool is_busy = ioctl(fd, EVIOCGRAB, 1) && errno == EBUSY;

	close(fd);

	return is_busy;
}

/* The names of all presses so far, without "KEY_". */
static bool have_arrived(const char *names)
{
	return EVENTUALLY(!shell("[ \"$(sed s/KEY_// /tmp/presses | xargs)\" = '%s' ]", names));
}

/* Apart from the sign at the right edge that tells the page. */
static bool shows_page(const char *words)
{
	const struct picture *glass = panel_glass(LCD, false), *wanted = words_picture(words);

	for (int y = 0; y < wanted->height; y++)
		if (memcmp(glass->dots + 96 * y, wanted->dots + 96 * y, 90))
			return false;

	return true;
}

static struct writer start_screen(const char *node, const char *rest)
{
	int before = tickets_held();
	struct writer screen = writer_start(text("screen --keys %s %s", node, rest), false);

	if (!EVENTUALLY(tickets_held() > before && is_grabbed(node)))
		errx(1, "the screen has not taken the keys: %s", read_file("/tmp/said"));

	return screen;
}

FIXTURE(keys) {
	int fd;
	char node[32];
};

FIXTURE_VARIANT(keys) {
	bool is_character;
};

FIXTURE_VARIANT_ADD(keys, t6963c) { false };
FIXTURE_VARIANT_ADD(keys, ks0072) { true };

FIXTURE_SETUP(keys)
{
	words_panel_create(variant->is_character);
	ASSERT_EQ(0, shell(": >/tmp/presses"));
	self->fd = keys_create();
	strcpy(self->node, keys_node(self->fd));
}

FIXTURE_TEARDOWN(keys)
{
	panel_remove(LCD);
}

TEST_F(keys, turn_pages_and_a_chosen_page_stays)
{
	struct writer screen = writer_start(text("screen --keys %s", self->node), false);

	for (int i = 1; i <= 3; i++) {
		words_line("", text("p%d", i));
		dprintf(screen.input, "page %d\n%s p%d%s\n", i == 1 ? 999 : 1,
			variant->is_character ? "text" : "picture", i,
			variant->is_character ? "\t\u00a0" : "");
	}
	dprintf(screen.input, "show\n");
	ASSERT_TRUE(EVENTUALLY(shows_page("p1")));
	keys_press(self->fd, KEY_DOWN);
	EXPECT_TRUE(EVENTUALLY(shows_page("p2")) && !WITHIN(2000, !shows_page("p2")));
	keys_send(self->fd, EV_REL, REL_X, -2);
	EXPECT_TRUE(EVENTUALLY(shows_page("p3")));
	keys_send(self->fd, EV_ABS, ABS_X, 23);
	EXPECT_TRUE(EVENTUALLY(shows_page("p2")));
	EXPECT_EQ(SIGTERM, writer_end(screen, SIGTERM));
}

TEST_F(keys, belong_to_the_screen_that_has_the_glass_and_arrive_in_order)
{
	int second = keys_create();
	struct writer older, newer;

	older = start_screen(self->node, text("--keys %s -n 999 %s", keys_node(second), ENDING));
	ASSERT_TRUE(EVENTUALLY(is_grabbed(keys_node(second))));

	/* They pile up on two devices, as they do while a frame is sent. */
	kill(older.pid, SIGSTOP);
	keys_press(self->fd, KEY_UP);
	keys_press(self->fd, KEY_ENTER);
	keys_press(second, KEY_ENTER);
	keys_press(self->fd, KEY_A);
	kill(older.pid, SIGCONT);
	ASSERT_TRUE(have_arrived("UP ENTER ENTER A"));

	newer = start_screen(self->node, STREAMING);
	sleep(1);
	keys_send(self->fd, EV_REL, REL_X, 2);
	keys_press(self->fd, KEY_LEFT);
	ASSERT_TRUE(have_arrived("UP ENTER ENTER A RIGHT RIGHT LEFT"));

	EXPECT_EQ(SIGKILL, writer_end(newer, SIGKILL));
	ASSERT_TRUE(EVENTUALLY(keepers_are(1) && tickets_held() == 1 && is_grabbed(self->node)));
	keys_press(self->fd, KEY_DOWN);
	EXPECT_TRUE(have_arrived("UP ENTER ENTER A RIGHT RIGHT LEFT DOWN"));
	EXPECT_EQ(SIGTERM, writer_end(older, SIGTERM));
	EXPECT_FALSE(is_grabbed(self->node));
}

TEST_F(keys, end_a_message_and_an_urgent_one_goes_first)
{
	struct writer screen = start_screen(self->node, STREAMING), slow, urgent;

	slow = writer_start(words_line("--for 999", "slow"), true);
	ASSERT_TRUE(words_appear("slow"));
	urgent = writer_start(words_line("--for 999 --now", "alarm"), false);
	ASSERT_TRUE(words_stay("alarm", 600));

	keys_press(self->fd, KEY_ENTER);
	EXPECT_EQ(0, writer_end(urgent, 0));
	ASSERT_TRUE(words_stay("slow", 600));
	keys_press(self->fd, KEY_A);
	EXPECT_EQ(0, writer_end(slow, 0));
	EXPECT_TRUE(have_arrived("ENTER A"));
	EXPECT_EQ(SIGTERM, writer_end(screen, SIGTERM));
}

FIXTURE(devices) {
};

FIXTURE_SETUP(devices)
{
	words_panel_create(true);
	ASSERT_EQ(0, shell(": >/tmp/presses"));
}

FIXTURE_TEARDOWN(devices)
{
	panel_remove(LCD);
}

TEST_F(devices, all_takes_the_buttons_on_gpio_but_leaves_the_power_key)
{
	struct writer screen = writer_start("screen --keys all -n 999 " ENDING, false);
	int others = keys_create();

	ASSERT_TRUE(EVENTUALLY(is_grabbed("/dev/input/event0") || is_grabbed("/dev/input/event1")));
	EXPECT_FALSE(is_grabbed("/dev/input/event0") && is_grabbed("/dev/input/event1"));
	keys_press(others, KEY_A);
	push_button();
	EXPECT_TRUE(have_arrived("ENTER"));
	EXPECT_EQ(SIGTERM, writer_end(screen, SIGTERM));

	screen = writer_start("screen --keys all clock", true);
	EXPECT_EQ(1 << 8, writer_end(screen, 0));
	EXPECT_EQ(1, writers_said("the group \"input\""));
	EXPECT_EQ(1, ctl("screen --keys /dev/null clock"));
	EXPECT_TRUE(said("no input device"));
}

TEST_F(devices, may_come_late_go_and_return_and_a_deaf_program_holds_nothing_up)
{
	const char *node = "/dev/input/event2";
	struct writer screen;
	int keys;

	screen = writer_start("screen --keys /dev/input/event2 " STREAMING, false);
	ASSERT_TRUE(EVENTUALLY(writers_said("no such keys yet")));
	for (int i = 0; i < 2; i++) {
		keys = keys_create();
		ASSERT_TRUE(EVENTUALLY(is_grabbed(node)));
		keys_press(keys, KEY_A);
		EXPECT_TRUE(have_arrived(i ? "A A" : "A"));
		close(keys);
	}
	EXPECT_EQ(SIGTERM, writer_end(screen, SIGTERM));

	keys = keys_create();
	screen = start_screen(node, "sh -c 'echo show; exec sleep 999'");
	for (int i = 0; i < 300; i++) {
		keys_send(keys, EV_REL, REL_X, 32);
		usleep(10000);
	}
	EXPECT_EQ(SIGTERM, writer_end(screen, SIGTERM));
}

TEST_F(devices, an_idle_light_goes_out_and_the_first_press_only_wakes_it)
{
	int keys = keys_create();
	struct writer screen;

	ASSERT_EQ(0, ctl("light on"));
	screen = start_screen(strdup(keys_node(keys)), "--idle 3 " STREAMING);
	ASSERT_TRUE(EVENTUALLY(!panel_counter(LCD, "backlight")));
	keys_press(keys, KEY_A);
	keys_press(keys, KEY_ENTER);
	EXPECT_TRUE(EVENTUALLY(panel_counter(LCD, "backlight")));
	EXPECT_TRUE(have_arrived("ENTER"));

	ASSERT_TRUE(EVENTUALLY(!panel_counter(LCD, "backlight")));
	EXPECT_EQ(0, ctl("text --for 0.5 bell"));
	EXPECT_TRUE(panel_counter(LCD, "backlight"));
	ASSERT_TRUE(EVENTUALLY(!panel_counter(LCD, "backlight")));
	EXPECT_EQ(SIGTERM, writer_end(screen, SIGTERM));
	EXPECT_TRUE(panel_counter(LCD, "backlight"));
}

TEST_HARNESS_MAIN
