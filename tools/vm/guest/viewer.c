// SPDX-License-Identifier: GPL-2.0-only
/*
 * viewer PANEL [TEXT]: in the guest, show a simulated glass on the terminal, and
 * pass keys to a shell on its console, or else to /dev/lcd0. With TEXT, type
 * that instead and show nothing.
 */

#include <err.h>
#include <linux/kd.h>
#include <poll.h>
#include <stdio.h>
#include <sys/wait.h>
#include <termios.h>

#include "../../../drivers/font/glyphs.h"
#include "../../testing/selftests/lib/panel.h"

#define CTRL_D		4
#define GLASS_COLOURS	"\033[38;5;22;48;5;149m"

/* A braille character is two dots wide and four high. */
static void put_braille(const struct picture *glass, int left, int top, int zoom)
{
	static const uint8_t bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	unsigned int code = 0;

	for (int y = 0; y < 4; y++)
		for (int x = 0; x < 2; x++)
			code |= DOT(glass, (left + x) / zoom, (top + y) / zoom) * bits[y][x];
	printf("\xe2%c%c", 0xa0 | code >> 6, 0x80 | (code & 0x3f));
}

/* Only the lines that have changed, since the serial port is slow. */
static void draw(const struct picture *glass)
{
	static struct picture shown;
	int zoom = glass->height > 8 ? 1 : 2;

	for (int top = 0; top < glass->height * zoom; top += 4) {
		if (shown.width && !memcmp(&DOT(glass, 0, top / zoom), &DOT(&shown, 0, top / zoom),
					   4 / zoom * glass->width))
			continue;
		printf("\033[%dH" GLASS_COLOURS, 2 + top / 4);
		for (int left = 0; left < glass->width * zoom; left += 2)
			put_braille(glass, left, top, zoom);
		printf("\033[m");
	}
	fflush(stdout);
	shown = *glass;
}

/* The project's glyphs, for forty columns. Busybox cannot load a font this narrow. */
static void set_font(int tty)
{
	static uint8_t glyphs[256][32];
	struct console_font_op font = {
		.op = KD_FONT_OP_SET, .width = 6, .height = 8, .charcount = 256, .data = glyphs[0],
	};

	for (int i = 0; i < 256 * 8; i++)
		glyphs[i / 8][i % 8] = glyph_row(i / 8, i % 8) << 3;
	if (ioctl(tty, KDFONTOP, &font))
		err(1, "KDFONTOP");
}

static pid_t start_shell(void)
{
	pid_t child = fork();

	if (child)
		return child;

	setsid();
	close(0);
	if (open("/dev/tty1", O_RDWR) || dup2(0, 1) < 0 || dup2(0, 2) < 0)
		err(1, "/dev/tty1");
	set_font(0);
	execle("/bin/sh", "sh", "-i", NULL,
	       (char *[]){ "PATH=/bin", "TERM=linux", "PS1=# ", "ENV=/motd.sh", NULL });
	err(1, "sh");
}

static void press(int fd, bool console, char key)
{
	if (console)
		ioctl(fd, TIOCSTI, &key);
	else
		dprintf(fd, "%c", key == '\r' ? '\f' : key == 127 ? '\b' : key);
}

static void interact(const char *panel, int fd, pid_t shell)
{
	struct pollfd keyboard = { .fd = 0, .events = POLLIN };
	struct termios mode;
	char key = 0;

	tcgetattr(0, &mode);
	cfmakeraw(&mode);
	tcsetattr(0, TCSANOW, &mode);

	/* The other screen, with no cursor and no wrapping. */
	printf("\033[?1049h\033[?25l\033[?7l\033[2J\033[HSimulated glass. Type; Ctrl-D ends.");
	while (shell ? !waitpid(shell, NULL, WNOHANG) : key != CTRL_D) {
		draw(panel_glass(panel, now_ns() / 500000000 % 2));
		for (int ms = 50; poll(&keyboard, 1, ms) > 0 && read(0, &key, 1) > 0; ms = 0)
			press(fd, shell, key);
	}
	printf("\033[?7h\033[?25h\033[?1049l");
	fflush(stdout);
	tcdrain(1);
}

int main(int argc, char **argv)
{
	bool console = argc > 1 && panel_node(argv[1], "graphics");
	int fd = open(console ? "/dev/tty1" : "/dev/lcd0", O_WRONLY | O_NOCTTY);
	pid_t shell;

	if (argc < 2 || fd < 0)
		errx(1, "no such panel");
	shell = console ? start_shell() : 0;

	if (argc == 2) {
		interact(argv[1], fd, shell);
		return 0;
	}

	sleep(1);
	for (const char *key = argv[2]; *key; key++) {
		press(fd, console, *key);
		usleep(*key < ' ' ? 700000 : 10000);
	}

	return fsync(console ? panel_open(argv[1], "graphics") : fd);
}
