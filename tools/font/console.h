/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The project's font as the console wants it: 512 glyphs of 6x8 dots.
 */
#ifndef FONT_CONSOLE_H
#define FONT_CONSOLE_H

#include <stdint.h>
#include <stdio.h>

#include "../../drivers/font/font.h"

#define CONSOLE_GLYPHS	512
#define CONSOLE_WIDTH	6

/* The leftmost dot is in bit 7. Returns whether the font has the character. */
static inline _Bool console_glyph(unsigned int unicode, uint8_t rows[FONT_HEIGHT])
{
	unsigned int twin = font_twin(unicode);
	/* From ─ to ▟, and from ░ to ▓ */
	_Bool joins = twin >= 0x2500 && twin <= 0x259f, shade = twin >= 0x2591 && twin <= 0x2593;
	_Bool found = font_draw(unicode, rows);

	/* Letters leave the sixth column clear, and lines and blocks go on through it. */
	for (int y = 0; y < FONT_HEIGHT; y++)
		rows[y] = rows[y] << 3 | (joins && rows[y] & (shade ? 2 : 1)) << 2;

	return found;
}

/* The font has no character beyond 16 bits. */
static inline void console_put_utf8(unsigned int unicode, FILE *file)
{
	if (unicode >= 0x800) {
		putc(0xe0 | unicode >> 12, file);
		putc(0x80 | (unicode >> 6 & 0x3f), file);
	} else if (unicode >= 0x80) {
		putc(0xc0 | unicode >> 6, file);
	}
	putc(unicode < 0x80 ? unicode : 0x80 | (unicode & 0x3f), file);
}

#endif
