// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN at 1 bpp, and the console on it.
 */

#include <sys/syscall.h>

#include "kselftest_harness.h"
#include "lib/panel.h"

#define SIZE	3840

/* The writes of Auto Reset, display off, the mode, and two homes and two areas */
#define DARK_ROUND	(3 + 4 * 4)

static struct picture picture;
static uint8_t bytes[SIZE];

FIXTURE(fb) {
	int fd;
};

FIXTURE_VARIANT(fb) {
	const char *board;
};

FIXTURE_VARIANT_ADD(fb, write_only) { WRITE_ONLY };
FIXTURE_VARIANT_ADD(fb, with_rd) { WITH_RD };

FIXTURE_SETUP(fb)
{
	panel_create(LCD, variant->board, NO_REPAIR);
	self->fd = panel_open(LCD, "graphics");
	ASSERT_TRUE(panel_is_blank(LCD));
}

FIXTURE_TEARDOWN(fb)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	EXPECT_EQ(0, panel_counter(LCD, "atomic_calls"));
	panel_remove(LCD);
}

TEST_F(fb, random_frames_by_write_and_mmap)
{
	uint8_t *map = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, self->fd, 0);

	ASSERT_NE(MAP_FAILED, map);
	picture_noise(&picture, 240, 128);
	ASSERT_EQ(0, fb_send(self->fd, &picture));
	ASSERT_TRUE(panel_shows(LCD, &picture));

	picture_noise(&picture, 240, 128);
	picture_pack(&picture, map);
	ASSERT_EQ(0, fsync(self->fd));
	ASSERT_TRUE(panel_shows(LCD, &picture));

	/* No fsync is needed. */
	map[SIZE - 1] ^= 0x80;
	DOT(&picture, 239, 127) ^= 1;
	EXPECT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));
}

TEST_F(fb, console_in_four_corners)
{
	int tty = console_open();

	dprintf(tty, "NW\033[1;29HNE\033[16;1HSW\033[16;29HSE");
	picture_clear(&picture, 240, 128);
	console_expect(&picture, tty, 0, 0, "NW");
	console_expect(&picture, tty, 28, 0, "NE");
	console_expect(&picture, tty, 0, 15, "SW");
	console_expect(&picture, tty, 28, 15, "SE");
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(fb, blank_and_unbind_switch_it_off)
{
	picture_clear(&picture, 240, 128);
	picture_text(&picture, 3, 3, 8, "on");
	ASSERT_EQ(0, fb_send(self->fd, &picture));

	ASSERT_EQ(0, ioctl(self->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	picture_text(&picture, 6, 3, 8, "again");
	ASSERT_EQ(0, fb_send(self->fd, &picture));
	EXPECT_TRUE(panel_is_blank(LCD));
	ASSERT_EQ(0, ioctl(self->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));

	ASSERT_EQ(0, panel_bind(LCD, "t6963c", false));
	EXPECT_TRUE(panel_is_blank(LCD));
	EXPECT_EQ(-ENODEV, fb_send(self->fd, &picture));
	EXPECT_EQ(-ENODEV, RESULT(fsync(self->fd)));
}

TEST_F(fb, a_blanked_panel_is_sent_nothing_until_it_comes_on)
{
	ASSERT_EQ(0, ioctl(self->fd, FBIOBLANK, FB_BLANK_NORMAL) ?: fsync(self->fd));
	panel_clear_counters(LCD);
	picture_noise(&picture, 240, 128);
	ASSERT_EQ(0, fb_send(self->fd, &picture));
	EXPECT_EQ(0, panel_counter(LCD, "writes"));

	/* Repair only keeps it dark, and makes up for that afterwards. */
	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "100"));
	panel_fault(LCD, "brown-out");
	ASSERT_TRUE(EVENTUALLY(panel_counter(LCD, "writes") >= 2 * DARK_ROUND));
	ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "0"));
	EXPECT_LT(panel_counter(LCD, "writes"), 100 * DARK_ROUND);
	EXPECT_TRUE(panel_is_blank(LCD));

	ASSERT_EQ(0, ioctl(self->fd, FBIOBLANK, FB_BLANK_UNBLANK) ?: fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

FIXTURE(plain) {
	int fd;
};

FIXTURE_SETUP(plain)
{
	panel_create(LCD, "", NO_REPAIR);
	self->fd = panel_open(LCD, "graphics");
	picture_noise(&picture, 240, 128);
	picture_pack(&picture, bytes);
	ASSERT_EQ(0, fb_send(self->fd, &picture));
	panel_clear_counters(LCD);
}

FIXTURE_TEARDOWN(plain)
{
	EXPECT_EQ(0, panel_breaches(LCD));
	panel_remove(LCD);
}

TEST_F(plain, describes_itself)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;

	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_FSCREENINFO, &fix));
	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_VSCREENINFO, &var));
	EXPECT_STREQ("t6963c", fix.id);
	EXPECT_EQ(FB_VISUAL_MONO10, fix.visual);
	EXPECT_EQ(30, fix.line_length);
	EXPECT_EQ(SIZE, fix.smem_len);
	EXPECT_EQ(240, var.xres);
	EXPECT_EQ(128, var.yres);
	EXPECT_EQ(1, var.bits_per_pixel);
}

TEST_F(plain, reads_and_seeks)
{
	uint8_t got[SIZE + 1];

	EXPECT_EQ(SIZE, read(self->fd, got, sizeof(got)));
	EXPECT_EQ(0, memcmp(got, bytes, SIZE));
	EXPECT_EQ(0, read(self->fd, got, 1));

	ASSERT_EQ(SIZE - 1, lseek(self->fd, -1, SEEK_CUR));
	EXPECT_EQ(1, write(self->fd, "\x01\xff", 2));
	EXPECT_EQ(-ENOSPC, RESULT(write(self->fd, got, 1)));
	EXPECT_EQ(-EFBIG, RESULT(pwrite(self->fd, got, 1, SIZE + 1)));

	bytes[SIZE - 1] = 0x01;
	picture_unpack(&picture, 240, 128, bytes);
	ASSERT_EQ(0, fsync(self->fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(plain, any_fsync_and_the_last_close_wait)
{
	uint8_t *map = mmap(NULL, SIZE, PROT_WRITE, MAP_SHARED, self->fd, 0);
	int other;

	ASSERT_EQ(0, panel_set(LCD, "frame_rate", "3"));
	for (int round = 0; round < 3; round++) {
		picture_invert(&picture);
		picture_pack(&picture, round ? map : bytes);
		if (!round)
			ASSERT_EQ(SIZE, pwrite(self->fd, bytes, SIZE, 0));

		if (round < 2) {
			other = panel_open(LCD, "graphics");
			ASSERT_EQ(0, fsync(other));
			EXPECT_TRUE(panel_shows(LCD, &picture));
			close(other);
		}
	}
	munmap(map, SIZE);
	close(self->fd);
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(plain, a_bad_pointer_leaves_the_picture)
{
	char *pages = mmap(NULL, 8192, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	munmap(pages + 4096, 4096);
	EXPECT_EQ(-EFAULT, RESULT(pwrite(self->fd, pages + 4000, SIZE, 0)));
	EXPECT_EQ(-EFAULT, RESULT(pread(self->fd, pages, SIZE, 0)));
	EXPECT_EQ(MAP_FAILED, mmap(NULL, 8192, PROT_READ, MAP_SHARED, self->fd, 0));
	ASSERT_EQ(0, ioctl(self->fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

/* Bus writes for the next frame. */
static int64_t cost(int fd)
{
	panel_clear_counters(LCD);

	return fb_send(fd, &picture) || !panel_shows(LCD, &picture) ? -1 :
	       panel_counter(LCD, "writes");
}

TEST_F(plain, sends_only_what_has_changed)
{
	EXPECT_EQ(0, cost(self->fd));
	DOT(&picture, 100, 100) ^= 1;
	EXPECT_EQ(5, cost(self->fd));
	for (int i = 0; i < 64; i++)
		DOT(&picture, 16 + i % 8, 16 + i / 8) ^= 1;
	EXPECT_EQ(40, cost(self->fd));
	picture_invert(&picture);
	EXPECT_EQ(3845, cost(self->fd));
}

TEST_F(plain, the_console_scrolls_in_hardware)
{
	int tty = console_open();

	for (int line = -15; line < 38; line++) {
		if (!line)
			panel_clear_counters(LCD);
		dprintf(tty, "%d: a line of %x text\n", line * 7919, line * line * 104729);
		if (line >= -1)
			ASSERT_EQ(0, fsync(self->fd));
	}
	EXPECT_LE(panel_counter(LCD, "writes"), 38 * 700);

	picture_clear(&picture, 240, 128);
	for (int line = 23; line < 38; line++)
		console_expect(&picture, tty, 0, line - 23,
			       text("%d: a line of %x text", line * 7919, line * line * 104729));
	EXPECT_TRUE(panel_shows(LCD, &picture));
}

TEST_F(plain, a_stream_is_merged_and_its_last_frame_arrives)
{
	int frames = atoi(panel_get(LCD, "frames"));
	int64_t start = now_ns();

	ASSERT_EQ(0, panel_set(LCD, "frame_rate", "5"));
	for (int i = 0; i < 200; i++) {
		bytes[0] = i;
		ASSERT_EQ(1, pwrite(self->fd, bytes, 1, 0));
		usleep(3000);
	}
	picture_unpack(&picture, 240, 128, bytes);
	ASSERT_TRUE(EVENTUALLY(panel_has(LCD, &picture)));

	frames = atoi(panel_get(LCD, "frames")) - frames;
	EXPECT_GE(frames, 2);
	EXPECT_LE(frames, 2 + (now_ns() - start) / 200000000);
}

TEST_F(plain, an_idle_panel_causes_no_work)
{
	usleep(200000);
	ASSERT_EQ(0, shell("cd /sys/kernel/tracing && echo >trace && "
			   "echo 1 | tee events/workqueue/workqueue_execute_start/enable "
			   "events/gpiolcd/enable >/dev/null && sleep 1 && cp trace /tmp/idle"));
	DOT(&picture, 0, 0) ^= 1;
	ASSERT_EQ(0, fb_send(self->fd, &picture));
	ASSERT_EQ(0, shell("cd /sys/kernel/tracing && echo 0 >events/enable && "
			   "cp trace /tmp/busy"));

	EXPECT_EQ(1, shell("grep -q 'gpiolcd\\|t6963c' /tmp/idle"));
	EXPECT_EQ(0, shell("grep -q 'function gpiolcd_flush_work .gpiolcd' /tmp/busy"));
	EXPECT_EQ(0, shell("grep -q 'gpiolcd_flush_end: lcd result=0' /tmp/busy"));
}

/* With a clock this slow, a frame takes 0.6 s. */
TEST(writers_do_not_wait_for_the_bus)
{
	int fd;

	panel_create(LCD, "width=64 height=64 clock=100000",
		     NO_REPAIR "toshiba,width=64 toshiba,height=64 clock-frequency=100000 "
		     "toshiba,wait-clocks=120:32:64");
	fd = panel_open(LCD, "graphics");
	panel_clear_counters(LCD);

	memset(bytes, 0x55, 512);
	ASSERT_EQ(512, pwrite(fd, bytes, 512, 0));
	ASSERT_TRUE(EVENTUALLY(panel_counter(LCD, "writes")));
	ASSERT_EQ(1, pwrite(fd, "x", 1, 0));
	*(char *)mmap(NULL, 512, PROT_WRITE, MAP_SHARED, fd, 0) = 0x55;
	EXPECT_LT(panel_counter(LCD, "writes"), 512);

	picture_unpack(&picture, 64, 64, bytes);
	ASSERT_EQ(0, fsync(fd));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	panel_remove(LCD);
}

/* The frame takes 0.6 s. The core's lock is one that others take with the console locked. */
TEST(the_last_close_waits_without_the_framebuffers_lock)
{
	int fd, status;
	pid_t closer;

	panel_create(LCD, "width=64 height=64 clock=100000",
		     NO_REPAIR "toshiba,width=64 toshiba,height=64 clock-frequency=100000 "
		     "toshiba,wait-clocks=120:32:64");
	picture_noise(&picture, 64, 64);
	panel_clear_counters(LCD);

	closer = fork();
	if (!closer) {
		int never_written = panel_open(LCD, "graphics");

		/* A write hooks all the files of its process, so it needs another. */
		if (!fork()) {
			close(never_written);
			_exit(write(panel_open(LCD, "graphics"), bytes,
				    picture_pack(&picture, bytes)) != 512);
		}
		wait(&status);
		_exit(status || close(never_written) || !panel_shows(LCD, &picture));
	}

	ASSERT_TRUE(EVENTUALLY(panel_counter(LCD, "writes") &&
			       !strncmp(read_file(text("/proc/%d/syscall", closer)),
					text("%d ", SYS_close), 3)));
	fd = panel_open(LCD, "graphics");
	EXPECT_LT(panel_counter(LCD, "writes"), 512);

	ASSERT_EQ(closer, waitpid(closer, &status, 0));
	EXPECT_EQ(0, status);
	close(fd);
	panel_remove(LCD);
}

TEST(three_panels_at_once)
{
	static const char * const names[] = { "one", "two", "three" };
	static struct picture pictures[3];
	int fds[3];

	for (int i = 0; i < 3; i++) {
		panel_create(names[i], "height=64", NO_REPAIR "compatible=powertip,pg24064");
		fds[i] = panel_open(names[i], "graphics");
	}
	for (int i = 0; i < 3; i++) {
		picture_noise(&pictures[i], 240, 64);
		ASSERT_EQ(1920, write(fds[i], bytes, picture_pack(&pictures[i], bytes)));
	}
	for (int i = 0; i < 3; i++) {
		ASSERT_EQ(0, fsync(fds[i]));
		EXPECT_TRUE(panel_shows(names[i], &pictures[i]));
		EXPECT_EQ(0, panel_breaches(names[i]));
		panel_remove(names[i]);
	}
}

TEST(unloading_switches_it_off_unless_the_picture_is_kept)
{
	int fd;

	panel_create(LCD, "", NO_REPAIR);
	fd = panel_open(LCD, "graphics");
	picture_noise(&picture, 240, 128);
	ASSERT_EQ(0, fb_send(fd, &picture));
	EXPECT_NE(0, shell("rmmod t6963c 2>/dev/null"));

	close(fd);
	EXPECT_EQ(0, shell("rmmod t6963c"));
	EXPECT_TRUE(panel_is_blank(LCD));
	panel_remove(LCD);
	ASSERT_EQ(0, shell("modprobe t6963c"));

	panel_create(LCD, WRITE_ONLY, NO_REPAIR "toshiba,keep-picture");
	fd = panel_open(LCD, "graphics");
	ASSERT_EQ(0, fb_send(fd, &picture) ?: close(fd));
	EXPECT_EQ(0, shell("rmmod t6963c"));
	EXPECT_TRUE(panel_shows(LCD, &picture));
	panel_remove(LCD);
	ASSERT_EQ(0, shell("modprobe t6963c"));
}

TEST_HARNESS_MAIN
