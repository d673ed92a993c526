// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving the selection in a menu can be seen on the glass, at each depth.
 */

#include "kselftest_harness.h"
#include "lib/panel.h"

#define DOWN	"\033[B"

static struct picture before;

FIXTURE(menu) {};

FIXTURE_VARIANT(menu) {
	const char *command;
	const char *key;
	bool bold_without_colours;
};

FIXTURE_VARIANT_ADD(menu, whiptail) { "whiptail --yesno Sure? 8 30", "\t" };
FIXTURE_VARIANT_ADD(menu, dialog) { "dialog --yesno Sure? 8 30", "\t", true };
FIXTURE_VARIANT_ADD(menu, htop) { "htop --delay=100 --sort-key=PID", DOWN };
FIXTURE_VARIANT_ADD(menu, mc) { "mc --nosubshell /usr /usr", "\016" };

FIXTURE_SETUP(menu)
{
	panel_create(LCD, "banked", NO_REPAIR QUICK);
}

FIXTURE_TEARDOWN(menu)
{
	panel_remove(LCD);
}

/* Cells in which at least this many of the 48 dots have changed. */
static int count_flipped_cells(int dots)
{
	const struct picture *glass = panel_glass(LCD, false);
	int cells = 0;

	for (int cell = 0; cell < 40 * 16; cell++) {
		int x = cell % 40 * 6, y = cell / 40 * 8, flipped = 0;

		for (int i = 0; i < 48; i++)
			flipped += DOT(glass, x + i % 6, y + i / 6) !=
				   DOT(&before, x + i % 6, y + i / 6);
		cells += flipped >= dots;
	}

	return cells;
}

/* Returns whether the glass has changed from what it was, and then come to rest. */
static bool settles(void)
{
	before = *panel_glass(LCD, false);
	if (!WITHIN(60000, !panel_has(LCD, &before)))
		return false;

	do {
		before = *panel_glass(LCD, false);
		usleep(1500000);
	} while (!panel_has(LCD, &before));

	return true;
}

static pid_t start(const char *term, const char *command)
{
	pid_t child = fork();

	if (child)
		return child;

	setsid();
	close(0);
	if (!open("/dev/tty1", O_RDWR) && dup2(0, 1) > 0 && dup2(0, 2) > 0)
		execl("/bin/sh", "sh", "-c",
		      text("HOME=/tmp LANG=C.UTF-8 TERM=%s exec %s", term, command), NULL);
	_exit(1);
}

/* With the terminals that logins get at each depth. */
TEST_F_TIMEOUT(menu, the_selection_moves, 400)
{
	static const struct { int depth; const char *term; } consoles[] = {
		{ 1, "linux-m" }, { 1, "vt220" }, { 16, "linux" }, { 32, "linux" },
	};
	int fb = panel_open(LCD, "graphics");

	for (int i = 0; i < ARRAY_SIZE(consoles); i++) {
		bool bold = variant->bold_without_colours && strcmp(consoles[i].term, "linux");
		int tty = console_open();
		pid_t child;

		ASSERT_EQ(0, shell("/usr/bin/setfont -C /dev/tty1 build/tests/6x8.psf"));
		ASSERT_EQ(0, fb_set_depth(fb, consoles[i].depth) ?: fsync(fb));
		child = start(consoles[i].term, variant->command);
		ASSERT_TRUE(settles());

		for (const char *key = variant->key; *key; key++) {
			int ret = ioctl(tty, TIOCSTI, key);

			ASSERT_EQ(0, ret);
		}
		EXPECT_TRUE(WITHIN(5000, count_flipped_cells(bold ? 4 : 37) >= 4))
			TH_LOG("%d bpp, TERM=%s", consoles[i].depth, consoles[i].term);
		kill(child, SIGKILL);
		waitpid(child, NULL, 0);
		close(tty);
	}
}

TEST_HARNESS_MAIN
