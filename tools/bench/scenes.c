// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the benchmark draws.
 */

#include <err.h>
#include <math.h>
#include <stdio.h>

#include "../testing/selftests/lib/panel.h"
#include "scenes.h"

static struct picture picture;

static void send(int fd)
{
	uint8_t bytes[3840];

	if (pwrite(fd, bytes, picture_pack(&picture, bytes), 0) < 0)
		err(1, "write");
}

static void ray(double turns, int from, int to)
{
	for (int r = from; r < to; r++)
		DOT(&picture, 80 + (int)lround(r * sin(2 * M_PI * turns)),
		    64 - (int)lround(r * cos(2 * M_PI * turns))) = 1;
}

static void clock_face(int fd, int second)
{
	picture_clear(&picture, 240, 128);
	for (int minute = 0; minute < 60; minute++)
		ray(minute / 60.0, minute % 5 ? 59 : 54, 62);
	ray(10.15 / 12, 0, 32);
	ray((9 + second / 60.0) / 60, 0, 46);
	ray(second / 60.0, 0, 52);
	picture_text(&picture, 20, 7, 8, text("10:09:%02d", second));
	send(fd);
}

static void typing(int tty, int frame)
{
	dprintf(tty, "%c", "$ The quick brown fox jumps over the lazy dog"[frame]);
}

static void log_line(int tty, int frame)
{
	static const char * const events[] = {
		"eth0: link up", "pump on", "tank at 81.5 percent", "door closed", "ok",
	};

	for (int lines = frame ? 1 : 16; lines; lines--)
		dprintf(tty, "[%5ld] %s\n", random() % 100000, events[random() % 5]);
}

/* Every cell is used, before and after. */
static void full_text(int tty, int frame)
{
	for (int lines = frame ? 1 : 16; lines; lines--) {
		char line[32] = "\n";

		for (int i = 1; i <= 30; i++)
			line[i] = '!' + random() % 94;
		dprintf(tty, "%s", line);
	}
}

/* The paper moves left, which the controller cannot help with. */
static void strip_chart(int fd, int frame)
{
	picture_clear(&picture, 240, 128);
	for (int x = 0; x < 240; x++) {
		double t = x + frame;

		DOT(&picture, x, 64 + (int)(35 * sin(t / 23) + 15 * sin(t / 7))) = 1;
		DOT(&picture, x, 127) = 1;
	}
	picture_text(&picture, 0, 0, 8, text("%4d mV", 1200 + frame * 37 % 500));
	send(fd);
}

/* Rings that move outwards. */
static void animation(int fd, int frame)
{
	int outset = 3 * (99 - frame);

	picture_clear(&picture, 240, 128);
	for (int y = 0; y < 128; y++)
		for (int x = 0; x < 240; x++)
			DOT(&picture, x, y) = (int)(hypot(x - 120, y - 64) + outset) / 6 % 2;
	send(fd);
}

const struct scene scenes[] = {
	[CLOCK] = { "clock face", 30, false, clock_face },
	[TYPING] = { "typing", 40, true, typing },
	[LOG] = { "scrolling log", 38, true, log_line },
	[CHART] = { "strip chart", 20, false, strip_chart },
	[ANIMATION] = { "animation", 10, false, animation },
	[FULL_TEXT] = { "full text", 38, true, full_text },
};
