// SPDX-License-Identifier: GPL-2.0-only
/*
 * In the guest: run the real module through each workload, and print the tables
 * of Documentation/performance.rst.
 */

#include <err.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>

#include "../testing/selftests/lib/keys.h"
#include "../testing/selftests/lib/panel.h"
#include "../testing/selftests/lib/waits.h"
#include "../testing/selftests/lib/writer.h"
#include "meter.h"
#include "peers.h"
#include "scenes.h"

#define CLOCKS_PER_MS	(SIMULATED_HZ / 1e3)
#define I2C_TRANSFER_MS	(EXPANDER_US / 1e3)

#define COUNT(array)	(sizeof(array) / sizeof((array)[0]))

static uint8_t frame[640 * 256 * 4];
static int fb = -1;

static void start_panel(const char *board, const char *properties)
{
	close(fb);
	panel_create(LCD, text("queued %s", board), text(NO_REPAIR "%s", properties));
	fb = panel_open(LCD, "graphics");
	memset(frame, 0, sizeof(frame));
	srandom(1);
}

static struct reading send(int size)
{
	meter_start(fb);
	if (pwrite(fb, frame, size, 0) != size)
		err(1, "write");

	return meter_stop(fb);
}

/* Change every @stride-th of the first @size bytes, at random. */
static void change(int size, int stride)
{
	for (int i = 0; i < size; i += stride)
		frame[i] ^= 1 + random() % 255;
}

/* The mean of a scene's frames, and in @peers the sum of each baseline's. */
static struct reading play(const struct scene *scene, struct traffic peers[STRATEGIES])
{
	int fd = scene->canvas == FRAMEBUFFER ? dup(fb) : console_open();
	struct reading mean = {};
	uint8_t old[3840];

	if (scene->canvas >= SMALL_CONSOLE && shell("/usr/bin/setfont -C /dev/tty1 /6x8.psf"))
		errx(1, "cannot load the font");
	scene->draw(fd, 0);
	for (int i = 1; i <= scene->frames; i++) {
		struct reading one;

		if (pread(fb, old, 3840, 0) != 3840)
			err(1, "read");
		meter_start(fb);
		scene->draw(fd, i);
		one = meter_stop(fb);
		if (pread(fb, frame, 3840, 0) != 3840)
			err(1, "read");

		mean.writes += one.writes / scene->frames;
		mean.gpio_calls += one.gpio_calls / scene->frames;
		mean.busy += one.busy / scene->frames;
		mean.bus += one.bus / scene->frames;
		mean.cpu += one.cpu / scene->frames;
		for (int peer = 0; peers && peer < STRATEGIES; peer++)
			strategy_add(&peers[peer], peer, old, frame);
	}
	close(fd);

	return mean;
}

static void figure(const char *work, double measured, int decimals, const char *unit)
{
	printf("  %-46s %8.*f  %s\n", work, decimals, measured, unit);
}

static void print_preparation(const char *work, struct reading reading)
{
	figure(work, 100 * reading.preparation / (3840 * 16 / CLOCKS_PER_MS), 1, "% of its limit");
}

static void print_limits(void)
{
	struct reading whole, dot;
	long kmalloc, caches;

	printf("Single frames (write-only)\n");
	start_panel(WRITE_ONLY, "");
	change(3840, 1);
	whole = send(3840);
	figure("Whole frame changed", whole.writes, 0, "writes");
	figure("Same frame again", send(3840).writes, 0, "writes");
	change(8 * 30, 30);
	figure("One 8x8 cell", send(3840).writes, 0, "writes");
	frame[2000] ^= 4;
	dot = send(3840);
	figure("One dot", dot.writes, 0, "writes");
	figure("Time for a whole frame", whole.bus, 2, "ms");
	figure("write() to first strobe, one dot", dot.latency, 2, "ms");
	figure("write() to first strobe, whole frame", whole.latency, 2, "ms");
	print_preparation("Encoding a whole frame", whole);

	start_panel(WRITE_ONLY, "");
	change(3840, 3);
	print_preparation("The same, every third byte (worst case)", send(3840));
	start_panel(WRITE_ONLY, "rotation=90");
	change(3840, 1);
	print_preparation("The same, whole frame at 90 degrees", send(3840));
	start_panel(WRITE_ONLY, "bits-per-pixel=32");
	change(240 * 128 * 4, 1);
	print_preparation("The same, whole frame at 32 bpp", send(240 * 128 * 4));

	/* Another panel takes the console, whose memory is not the driver's. */
	close(fb);
	panel_remove(LCD);
	if (!panel_try("console", "", NO_REPAIR) || !panel_try(LCD, WRITE_ONLY, NO_REPAIR))
		errx(1, "the driver refuses a panel");
	meter_memory(&kmalloc, &caches);
	printf("\nMemory\n");
	figure("At 1 bpp, besides the framebuffer", kmalloc / 1024.0, 1, "KiB");
	figure("The kernel's sysfs and debugfs nodes", caches / 1024.0, 1, "KiB");
	panel_remove("console");
}

static void print_workload(const struct scene *scene)
{
	static const char * const wirings[][3] = {
		{ "write-only", WRITE_ONLY, "" },
		{ "write-only, no-tiles", WRITE_ONLY, "toshiba,no-tiles" },
		{ "write-only, bank", WRITE_ONLY "banked", "" },
		{ "RD, check commands", WITH_RD, "" },
		{ "RD, check always", WITH_RD, "toshiba,status-check=always" },
	};
	int font = scene->canvas == SIX_DOT_CONSOLE ? 6 : 8;
	struct traffic peers[STRATEGIES] = {};
	struct reading mean, bank = {};

	printf("\n%-28s %7s %10s %8s %7s %7s\n", text("Mean frame: %s", scene->name), "writes",
	       "GPIO calls", "limit ms", "bus ms", "CPU ms");
	for (int w = 0; w < COUNT(wirings); w++) {
		start_panel(text("%s font=%d", wirings[w][1], font),
			    text("%s toshiba,font-width=%d", wirings[w][2], font));
		mean = play(scene, w ? NULL : peers);
		printf("  %-26s %7.0f %10.0f %8.2f %7.2f %7.2f\n", wirings[w][0], mean.writes,
		       mean.gpio_calls, mean.busy, mean.bus, mean.cpu);
		if (strstr(wirings[w][1], "banked"))
			bank = mean;
	}
	printf("  %-26s %7.0f %10.0f %8.2f %7.0f\n", "I2C expander, by count", bank.writes,
	       bank.gpio_calls, bank.busy, bank.gpio_calls * I2C_TRANSFER_MS);

	for (int peer = 0; font == 8 && peer < STRATEGIES; peer++)
		printf("  baseline %-17s %7.0f %10s %8.2f\n", strategy_names[peer],
		       peers[peer].writes / scene->frames, "",
		       peers[peer].clocks / scene->frames / CLOCKS_PER_MS);
}

static void print_growth(void)
{
	static const int sizes[][2] = { { 128, 64 }, { 240, 128 }, { 640, 128 }, { 640, 256 } };
	static const char row[] = "  %-26s %7.0f %10.3f %8.2f\n";
	static const char heading[] = "\n%-28s %7s %10s %8s\n";
	struct reading one;

	printf(heading, "Changed bytes, in one run", "writes", "prepare ms", "bus ms");
	start_panel(WRITE_ONLY, "");
	for (int bytes = 15; bytes <= 3840; bytes *= 4) {
		change(bytes, 1);
		one = send(3840);
		printf(row, text("%d", bytes), one.writes, one.preparation, one.bus);
	}

	printf(heading, "Whole frame, by panel", "writes", "prepare ms", "bus ms");
	for (int i = 0; i < COUNT(sizes); i++) {
		int width = sizes[i][0], height = sizes[i][1];

		/* The same oscillator for all, so that the times can be compared. */
		start_panel(text("width=%d height=%d dual-scan=%d ram=32768 clock=3932160",
				 width, height, height > 128),
			    text("toshiba,width=%d toshiba,height=%d toshiba,ram-size=32768 "
				 "clock-frequency=3932160 %s",
				 width, height, height > 128 ? "toshiba,dual-scan" : ""));
		change(width * height / 8, 1);
		one = send(width * height / 8);
		printf(row, text("%dx%d, %d bytes", width, height, width * height / 8),
		       one.writes, one.preparation, one.bus);
	}
}

/* Over the page of a pager: @scene's last frame. */
static void print_repair(const char *name, const struct scene *scene, const char *board,
			 const char *properties)
{
	bool slow = strstr(board, "sleeping");
	struct repair_round round;
	double wait;

	close(fb);
	panel_create(LCD, board, text(NO_REPAIR "toshiba,frame-rate=100 %s", properties));
	fb = panel_open(LCD, scene ? "graphics" : "misc");
	if (scene)
		play(scene, NULL);
	meter_forget();
	round = idle_repair_round(fb);
	wait = longest_repair_wait(fb, 100, slow ? 400000 : 8000) / 1e6;
	printf("  %-26s %7ld %10ld %8.1f %7.2f\n", name, round.writes, round.gpio_calls,
	       round.ns / 1e6, wait);
}

static void print_repairs(void)
{
	printf("\n%-28s %7s %10s %8s %7s\n", "Idle round of repair", "writes", "GPIO calls",
	       "lasts ms", "wait ms");
	print_repair("write-only, pager 8x8", scenes, "queued " WRITE_ONLY, "");
	print_repair("write-only, pager 6x8", scenes + 1, "queued " WRITE_ONLY, "");
	print_repair("write-only, no-tiles", scenes, "queued " WRITE_ONLY, "toshiba,no-tiles");
	print_repair("RD", scenes, WITH_RD, "");
	print_repair("expander, write-only", scenes, EXPANDER WRITE_ONLY, "");
	print_repair("expander, RD", scenes, EXPANDER WITH_RD, "");
	print_repair("KS0072, 4 bits", NULL, "ks0072 4-bit", "");
	print_repair("KS0072, expander", NULL, "ks0072 4-bit " EXPANDER, "");
}

/* The slowest of ten, on glass that is low enough for the system screen to have pages. */
static void print_key_latency(void)
{
	struct writer screen;
	double slowest = 0;
	int keys;

	start_panel(WRITE_ONLY "height=32", "toshiba,height=32");
	keys = keys_create();
	screen = writer_start(text("screen --keys %s -n 3600 system", keys_node(keys)), false);
	/* The clock leaps while the guest waits for the host's files, so no time is enough. */
	while (panel_is_blank(LCD) && writer_runs(screen))
		sleep(1);
	for (int i = 0; i < 10; i++) {
		struct reading press;

		meter_start(fb);
		keys_press(keys, KEY_RIGHT);
		usleep(500000);
		press = meter_stop(fb);
		if (!press.writes)
			errx(1, "press %d has turned no page: %s", i, read_file("/tmp/said"));
		slowest = fmax(slowest, press.latency);
	}
	writer_end(screen, SIGTERM);
	close(fb);
	panel_remove(LCD);
	figure("A key to first strobe, next page of system", slowest, 1, "ms");
}

int main(void)
{
	printf("Simulated: 240x128, 8 dots a byte, 8 KiB, 3.93 MHz taken for 3.15; "
	       "1 ns an instruction\n");
	for (const struct scene *scene = scenes; scene->name; scene++)
		print_workload(scene);
	print_repairs();
	print_growth();
	printf("\n");
	print_limits();
	printf("\nKeys, at 240x32\n");
	print_key_latency();

	return 0;
}
