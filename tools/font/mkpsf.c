// SPDX-License-Identifier: GPL-2.0-only
/*
 * Write the font to standard output as a 6x8 console font, in PSF 2 format.
 */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "console.h"

#define CHARACTERS	0x10000

/* At 1 bpp the console erases with this glyph, so the driver never draws it. */
#define ERASED		(0x100 + ' ')

static uint8_t glyphs[CONSOLE_GLYPHS][FONT_HEIGHT];
static bool taken[CONSOLE_GLYPHS] = { [0] = true, [ERASED] = true };
static int glyph_of[CHARACTERS];

/* ASCII is at its own code, for text that was on the screen before the font. */
static int place(unsigned int unicode, const uint8_t *rows)
{
	int glyph;

	if (unicode <= '~')
		return unicode;
	for (glyph = 1; glyph < CONSOLE_GLYPHS; glyph++)
		if (taken[glyph] && !memcmp(glyphs[glyph], rows, FONT_HEIGHT))
			return glyph;
	for (glyph = 1; glyph < CONSOLE_GLYPHS; glyph++)
		if (!taken[glyph])
			return glyph;

	errx(1, "there is no room for U+%04X", unicode);
}

static void put_le32(uint32_t value)
{
	for (int shift = 0; shift < 32; shift += 8)
		putchar(value >> shift & 0xff);
}

int main(void)
{
	/* Magic, version, header size, "has a Unicode table", and the dimensions. */
	static const uint32_t header[] = {
		0x864ab572, 0, 32, 1, CONSOLE_GLYPHS, FONT_HEIGHT, FONT_HEIGHT, CONSOLE_WIDTH,
	};
	uint8_t rows[FONT_HEIGHT];

	for (unsigned int unicode = ' '; unicode < CHARACTERS; unicode++) {
		if (!console_glyph(unicode, rows))
			continue;
		glyph_of[unicode] = place(unicode, rows);
		taken[glyph_of[unicode]] = true;
		memcpy(glyphs[glyph_of[unicode]], rows, FONT_HEIGHT);
	}

	for (unsigned int i = 0; i < sizeof(header) / sizeof(header[0]); i++)
		put_le32(header[i]);
	fwrite(glyphs, sizeof(glyphs), 1, stdout);
	for (int glyph = 0; glyph < CONSOLE_GLYPHS; glyph++) {
		for (unsigned int unicode = ' '; glyph && unicode < CHARACTERS; unicode++)
			if (glyph_of[unicode] == glyph)
				console_put_utf8(unicode, stdout);
		putchar(0xff);
	}

	return fclose(stdout) != 0;
}
