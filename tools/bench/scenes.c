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

/* Prose, filled to @width. Each line has room for 80 characters. */
static void read_prose(char lines[16][81], int width, bool from_start)
{
	static FILE *file;
	static char word[41];

	if (from_start) {
		file = file ? freopen("LICENSE", "r", file) : fopen("LICENSE", "r");
		word[0] = '\0';
	}
	if (!file)
		err(1, "LICENSE");

	for (int row = 0; row < 16; row++) {
		int len = 0;

		while (len + strlen(word) <= width) {
			len += sprintf(lines[row] + len, "%s%s", word, *word ? " " : "");
			if (fscanf(file, "%29s", word) != 1)
				errx(1, "the prose has run out");
		}
		lines[row][len - 1] = '\0';
	}
}

/* All of a screen in one write, as a pager or curses does it. */
static void paint(int tty, char lines[16][81], int width)
{
	char screen[2048];
	int len = 0;

	for (int row = 0; row < 16; row++)
		len += sprintf(screen + len, "\033[%dH%-*s", row + 1, width, lines[row]);
	if (write(tty, screen, len) != len)
		err(1, "write");
}

static void pager(int tty, int frame)
{
	char lines[16][81];
	struct winsize size;

	ioctl(tty, TIOCGWINSZ, &size);
	read_prose(lines, size.ws_col, !frame);
	paint(tty, lines, size.ws_col);
}

/* The processes change places, and so nearly all lines change. */
static void processes(int tty, int frame)
{
	static const char * const names[] = {
		"python3", "sshd", "systemd", "top", "kworker/0:1", "mosquitto", "dbus-daemon",
		"nginx", "rngd", "cron", "bash", "journald",
	};
	char lines[16][81] = { [3] = "  PID  %CPU  %MEM COMMAND" };
	int first = random() % 12, step = random() % 2 ? 5 : 7;

	sprintf(lines[0], "top - 10:%02d:%02d up 3 days", frame / 20, frame * 3 % 60);
	sprintf(lines[1], "Tasks: %ld total, %ld running", 140 + random() % 5, 1 + random() % 3);
	sprintf(lines[2], "Cpu: %4.1f us, %4.1f sy", random() % 400 / 10.0, random() % 99 / 10.0);
	for (int row = 0; row < 12; row++) {
		int i = (first + row * step) % 12;

		sprintf(lines[4 + row], "%5d %5.1f %5.1f %s", 311 + 97 * i * i,
			(11 - row) * 2 + random() % 20 / 10.0, 0.3 + i * 0.7, names[i]);
	}
	paint(tty, lines, 30);
}

static void pan(int fd, int frame)
{
	static char lines[16][81];

	if (!frame)
		read_prose(lines, 79, true);
	picture_clear(&picture, 240, 128);
	for (int row = 0; row < 16; row++)
		picture_text(&picture, 0, row, 8, text("%.30s", lines[row] + frame));
	send(fd);
}

static void noise(int fd, int frame)
{
	picture_noise(&picture, 240, 128);
	send(fd);
}

static void scrolled_noise(int fd, int frame)
{
	static struct picture fresh;
	int rows = frame ? 8 : 128;

	picture_noise(&fresh, 240, 128);
	memcpy(&DOT(&fresh, 0, 0), &DOT(&picture, 0, rows), 240 * (128 - rows));
	picture = fresh;
	send(fd);
}

const struct scene scenes[] = {
	{ "pager, 8x8", 20, CONSOLE, pager },
	{ "pager, 6x8", 20, SMALL_CONSOLE, pager },
	{ "pager, font=6", 20, SIX_DOT_CONSOLE, pager },
	{ "top", 20, CONSOLE, processes },
	{ "scrolling log", 400, CONSOLE, log_line },
	{ "full text", 38, CONSOLE, full_text },
	{ "typing", 40, CONSOLE, typing },
	{ "clock face", 30, FRAMEBUFFER, clock_face },
	{ "strip chart", 20, FRAMEBUFFER, strip_chart },
	{ "sideways pan", 30, FRAMEBUFFER, pan },
	{ "animation", 10, FRAMEBUFFER, animation },
	{ "noise", 5, FRAMEBUFFER, noise },
	{ "scrolled noise", 38, FRAMEBUFFER, scrolled_noise },
	{}
};
