// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything at once, and a device that comes and goes under its users. The
 * kernel's checkers are the judges, and the picture at the end.
 */

#include "kselftest_harness.h"
#include "lib/card.h"
#include "lib/panel.h"

#define WIDTH	64
#define HEIGHT	32
#define SIZE	(WIDTH * HEIGHT / 8)

static struct picture picture;

FIXTURE(stress) {};

FIXTURE_SETUP(stress)
{
	panel_create(LCD, WRITE_ONLY "banked width=64 height=32",
		     "toshiba,width=64 toshiba,height=32 toshiba,text-layer toshiba,frame-rate=100 "
		     "toshiba,repair-interval-ms=200 toshiba,reset-delay-ms=20");
}

FIXTURE_TEARDOWN(stress)
{
	int fb = panel_open(LCD, "graphics");

	console_bind(false);
	dprintf(panel_open(LCD, "misc"), "\033[Ld");
	EXPECT_EQ(0, fb_set_depth(fb, 1) ?: ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));
	picture_noise(&picture, WIDTH, HEIGHT);
	EXPECT_EQ(0, fb_send(fb, &picture));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

/* One of each kind of user. */
struct users {
	int fb, lcd;
	uint8_t *map;
	struct card card;
	struct buffer buffer;
};

static void arrive(struct users *users)
{
	users->fb = panel_open(LCD, "graphics");
	users->lcd = panel_open(LCD, "misc");
	users->map = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, users->fb, 0);
	card_open(&users->card, LCD);
	users->buffer = card_buffer(&users->card, WIDTH, HEIGHT, 32, 0);
}

static void leave(struct users *users)
{
	close(users->fb);
	close(users->lcd);
	close(users->card.fd);
	/* Mappings outlive their files. */
	users->map[0]++;
	munmap(users->map, SIZE);
	munmap(users->buffer.pixels, users->buffer.pitch * (HEIGHT + 1));
}

TEST_F_TIMEOUT(stress, unbind_and_bind_with_files_open, 600)
{
	struct users users[2];

	/* After thirty rounds, the same choices would come again. */
	console_open();
	for (int round = 0; round < 30; round++) {
		struct users *now = &users[round % 2];

		arrive(now);
		if (round % 3)
			now->map[round] = round;
		else
			ASSERT_EQ(0, card_show(&now->card, now->buffer.id, 0, 0));
		if (round % 5 == 0)
			ASSERT_EQ(0, fb_set_depth(now->fb, 32));
		ASSERT_GT(dprintf(now->lcd, "\033[L*%d", round), 0);

		ASSERT_EQ(0, panel_bind(LCD, "t6963c", false));
		now->map[1] = 1;
		now->buffer.pixels[0] = 1;
		ASSERT_EQ(-ENODEV, RESULT(write(now->fb, "x", 1)));
		ASSERT_EQ(-ENODEV, RESULT(fsync(now->fb)));
		ASSERT_EQ(-ENODEV, RESULT(write(now->lcd, "x", 1)));
		ASSERT_EQ(-ENODEV, card_flip(&now->card, now->buffer.id));
		ASSERT_EQ(0, panel_bind(LCD, "t6963c", true));

		/* Those of the round before have seen two devices go. */
		if (round)
			leave(&users[!(round % 2)]);
	}
	leave(&users[1]);
}

enum job { WRITE, MMAP, CONSOLE, DRM, DEPTH, BLANK, TEXT, JOBS };

static bool work(struct users *users, int tty, enum job job)
{
	long number = random();

	switch (job) {
	case WRITE:
		return pwrite(users->fb, &number, 8, number % (SIZE - 8)) == 8 &&
		       (number % 4 || !fsync(users->fb) || errno == ENODEV);
	case MMAP:
		memset(users->map, number, SIZE);
		return true;
	case CONSOLE:
		return dprintf(tty, "\033[3%ldm%lx\n", number % 8, number) > 0;
	case DRM:
		memset(users->buffer.pixels, number, 4 * WIDTH * HEIGHT);
		return !ioctl(users->card.fd, DRM_IOCTL_SET_MASTER, 0) &&
		       !card_show(&users->card, users->buffer.id, 0, 0) &&
		       !card_flip(&users->card, users->buffer.id) &&
		       !card_power(&users->card, number % 4) &&
		       !ioctl(users->card.fd, DRM_IOCTL_DROP_MASTER, 0);
	case DEPTH:
		return !fb_set_depth(users->fb, number % 3 * 16 ?: 1);
	case BLANK:
		return !ioctl(users->fb, FBIOBLANK, number % 5);
	default:
		return dprintf(users->lcd, "%lx\n", number) > 0;
	}
}

TEST_F_TIMEOUT(stress, everything_at_once, 600)
{
	struct { int rounds[JOBS]; bool stop; } *shared =
		mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
	int tty = console_open(), status;
	struct users users;

	arrive(&users);
	for (int job = 0; job < JOBS; job++) {
		if (fork())
			continue;
		srandom(job);
		for (; !shared->stop; shared->rounds[job]++) {
			if (!work(&users, tty, job)) {
				dprintf(1, "# job %d: %m\n", job);
				_exit(1);
			}
			usleep(random() % 20000);
		}
		_exit(0);
	}

	for (int round = 1; round <= 4; round++) {
		for (int job = 0; job < JOBS; job++)
			EXPECT_TRUE(EVENTUALLY(shared->rounds[job] >= 8 * round));
		system_suspend();
	}

	shared->stop = true;
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);
	leave(&users);
}

TEST_HARNESS_MAIN
