// SPDX-License-Identifier: GPL-2.0-only
/*
 * Write the glyphs to standard output as a 6x8 console font, in PSF 2 format.
 */

#include <stdint.h>
#include <stdio.h>

#include "../../drivers/font/glyphs.h"

#define GLYPHS		256
#define WIDTH		6
#define HEIGHT		8

#define UP		1
#define DOWN		2
#define LEFT		4
#define RIGHT		8

/* Lines for boxes, which menus and tmux draw. They take the codes from 80h. */
static const struct {
	const char *characters;
	unsigned int arms;
} lines[] = {
	{ "─═━", LEFT | RIGHT },	{ "│║┃", UP | DOWN },
	{ "┌╔╭", DOWN | RIGHT },	{ "┐╗╮", DOWN | LEFT },
	{ "└╚╰", UP | RIGHT },		{ "┘╝╯", UP | LEFT },
	{ "├╠", UP | DOWN | RIGHT },	{ "┤╣", UP | DOWN | LEFT },
	{ "┬╦", DOWN | LEFT | RIGHT },	{ "┴╩", UP | LEFT | RIGHT },
	{ "┼╬", UP | DOWN | LEFT | RIGHT },
};

#define FIRST_LINE	0x80
#define BLOCK		(FIRST_LINE + sizeof(lines) / sizeof(lines[0]))

static void put_le32(uint32_t value)
{
	for (int shift = 0; shift < 32; shift += 8)
		putchar(value >> shift & 0xff);
}

/* The leftmost dot is in bit 7. */
static unsigned int font_row(unsigned int code, unsigned int row)
{
	unsigned int arms;

	if (code == BLOCK)
		return 0xfc;
	if (code < FIRST_LINE || code > BLOCK)
		return code ? glyph_row(code, row) << 3 : 0;

	arms = lines[code - FIRST_LINE].arms;
	if (row == 3)
		return 0x20 | (arms & LEFT ? 0xc0 : 0) | (arms & RIGHT ? 0x1c : 0);

	return arms & (row < 3 ? UP : DOWN) ? 0x20 : 0;
}

static void put_characters(unsigned int code)
{
	if (code >= GLYPH_FIRST && code <= GLYPH_LAST)
		putchar(code);
	else if (code == GLYPH_LAST + 1)
		fputs("\xef\xbf\xbd", stdout);	/* U+FFFD, for all that is missing */
	else if (code >= FIRST_LINE && code < BLOCK)
		fputs(lines[code - FIRST_LINE].characters, stdout);
	else if (code == BLOCK)
		fputs("█", stdout);
	putchar(0xff);
}

int main(void)
{
	/* Magic, version, header size, "has a Unicode table", and the dimensions. */
	static const uint32_t header[] = { 0x864ab572, 0, 32, 1, GLYPHS, HEIGHT, HEIGHT, WIDTH };

	for (unsigned int i = 0; i < sizeof(header) / sizeof(header[0]); i++)
		put_le32(header[i]);
	for (unsigned int i = 0; i < GLYPHS * HEIGHT; i++)
		putchar(font_row(i / HEIGHT, i % HEIGHT));
	for (unsigned int code = 0; code < GLYPHS; code++)
		put_characters(code);

	return fclose(stdout) != 0;
}
