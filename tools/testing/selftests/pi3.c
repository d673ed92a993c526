// SPDX-License-Identifier: GPL-2.0-only
/*
 * On the emulated Raspberry Pi 3, where the glass is not to be seen: draw, and
 * tell tools/sim/replay through the UART what it should find.
 */

#include <err.h>
#include <stdio.h>

#include "lib/panel.h"

static struct picture picture;

static void expect(int fd, const char *tag, const char *name)
{
	uint32_t hash = 2166136261;

	if (fsync(fd))
		err(1, "%s", name);
	for (int i = 0; i < picture.width * picture.height; i++)
		hash = (hash ^ picture.dots[i]) * 16777619;
	write_file("/dev/kmsg", text("<1>expect %s %s %x\n", tag, name, hash));
	usleep(100000);
}

int main(void)
{
	int fb = panel_open("t6963c", "graphics"), lcd = panel_open("ks0072", "misc");
	uint8_t *map = mmap(NULL, 3840, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	int tty = console_open();

	/* A repair could be half way through when the picture is looked at. */
	panel_set("ks0072", "repair_interval_ms", "0");

	dprintf(tty, "NW\033[1;29HNE\033[16;1HSW\033[16;29HSE");
	picture_clear(&picture, 240, 128);
	console_expect(&picture, tty, 0, 0, "NW");
	console_expect(&picture, tty, 28, 0, "NE");
	console_expect(&picture, tty, 0, 15, "SW");
	console_expect(&picture, tty, 28, 15, "SE");
	expect(fb, "t6963c", "console");
	console_bind(false);

	picture_noise(&picture, 240, 128);
	fb_send(fb, &picture);
	expect(fb, "t6963c", "write");

	memmove(picture.dots, &DOT(&picture, 0, 8), 240 * 120);
	picture_pack(&picture, map);
	expect(fb, "t6963c", "mmap-and-scroll");

	dprintf(lcd, "\033[Lc\033[LbRaspberry Pi 3 B");
	picture_clear(&picture, 96, 8);
	picture_text(&picture, 0, 0, 6, "Raspberry Pi 3 B");
	picture_nudge(&picture);
	expect(lcd, "ks0072", "text");

	return 0;
}
