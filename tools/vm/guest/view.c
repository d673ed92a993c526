// SPDX-License-Identifier: GPL-2.0-only
/*
 * A simulated glass on a terminal of any size: dot for dot in braille if that fits,
 * and otherwise the characters that it shows, or a smaller picture.
 */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <wchar.h>

#include "../../font/console.h"
#include "view.h"

#define GLASS_COLOURS	"\033[38;5;22;48;5;149m"
#define MAX_LINES	80

/* A braille character is two dots wide and four high, and covers this much of the glass. */
static wchar_t braille(const struct picture *glass, double left, double top, double width,
		       double height)
{
	static const uint8_t bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	wchar_t code = 0x2800;

	for (int y = 0; y < 4; y++)
		for (int x = 0; x < 2; x++)
			code |= DOT(glass,
				    MIN((int)(left + width * (x + 0.5) / 2), glass->width - 1),
				    MIN((int)(top + height * (y + 0.5) / 4), glass->height - 1)) *
				bits[y][x];

	return code;
}

static uint64_t read_cell(const struct picture *glass, int column, int row)
{
	uint64_t dots = 0;

	for (int i = 0; i < 48; i++)
		dots = dots << 1 | DOT(glass, 6 * column + i % 6, 8 * row + i / 6);

	return dots;
}

/* Returns the character, negated if it is in reverse, or 0. */
static int recognise(uint64_t dots)
{
	static struct { uint64_t dots; int unicode; } known[2 * CONSOLE_GLYPHS];
	const uint64_t all = (1ULL << 48) - 1, left_column = all / 63 * 32, cursor = 63;
	static int count;

	for (int unicode = count ? INT_MAX : ' '; unicode <= L'✓'; unicode++) {
		uint8_t rows[FONT_HEIGHT];

		if (font_twin(unicode) != unicode || !console_glyph(unicode, rows))
			continue;
		for (int y = 0; y < FONT_HEIGHT; y++)
			known[count].dots = known[count].dots << 6 | rows[y] >> 2;
		known[count++].unicode = unicode;
	}

	for (int i = 0; i < count; i++) {
		uint64_t plain = known[i].dots, moved = plain >> 1 & ~left_column;

		/* Hardware text has its gap on the left, and bold fills it. */
		if (dots == plain || dots == moved || dots == (plain | moved))
			return known[i].unicode;
		if (dots == (plain ^ all) || dots == (plain ^ cursor))
			return -known[i].unicode;
	}

	return 0;
}

static bool is_mostly_text(const struct picture *glass)
{
	int columns = glass->width / 6, cells = columns * (glass->height / 8), strange = 0;

	for (int i = 0; i < cells; i++)
		strange += !recognise(read_cell(glass, i % columns, i / columns));

	return strange < cells / 4;
}

static void text_line(wchar_t *line, const struct picture *glass, int row)
{
	for (int column = 0; column < glass->width / 6; column++) {
		int unicode = recognise(read_cell(glass, column, row));

		if (unicode < 0)
			line = wcpcpy(line, L"\033[7m");
		*line++ = abs(unicode) ?: braille(glass, 6 * column, 8 * row, 6, 8);
		if (unicode < 0)
			line = wcpcpy(line, L"\033[27m");
	}
	*line = 0;
}

/* A static program has no locale to do this. */
static void put_utf8(const wchar_t *text)
{
	for (; *text; text++) {
		if (*text >= 0x800)
			printf("%c%c", 0xe0 | *text >> 12, 0x80 | (*text >> 6 & 0x3f));
		else if (*text >= 0x80)
			putchar(0xc0 | *text >> 6);
		putchar(*text >= 0x80 ? 0x80 | (*text & 0x3f) : *text);
	}
}

/* Only if it has changed, since the serial port is slow. A @full one reaches the right edge. */
static void put_line(int number, const wchar_t *line, bool full, bool afresh)
{
	static wchar_t shown[MAX_LINES][1200];

	if (!afresh && !wcscmp(line, shown[number]))
		return;

	printf("\033[%dH%s", number + 1, number ? GLASS_COLOURS : "");
	put_utf8(line);

	/* Erasing first would flicker, and erasing after a full line would take its last cell. */
	printf("\033[m%s", full ? "" : "\033[K");
	wcscpy(shown[number], line);
}

void view_draw(const struct picture *glass, int columns, int rows)
{
	static int last_columns, last_rows;
	bool afresh = columns != last_columns || rows != last_rows;
	/* Dots of the glass to one of braille */
	double step = MAX(glass->width / 2.0 / columns, glass->height / 4.0 / MAX(rows - 1, 1));
	bool as_text = step > 1 && is_mostly_text(glass);
	wchar_t line[1200];

	if (step <= 1)
		step = step <= 0.5 && glass->height <= 8 ? 0.5 : 1;

	swprintf(line, 100, L"Simulated glass. Ctrl-D ends.");
	if (step > 1)
		swprintf(line + wcslen(line), 100, L" %s; every dot takes %dx%d.",
			 as_text ? "As text" : "Reduced", glass->width / 2, glass->height / 4 + 1);
	put_line(0, line, false, afresh);

	for (int row = 0; row < MIN(rows, MAX_LINES) - 1; row++) {
		int length = 0;

		if (as_text && row < glass->height / 8) {
			text_line(line, glass, row);
		} else {
			for (; !as_text && 4 * row * step < glass->height &&
			     2 * length * step < glass->width; length++)
				line[length] = braille(glass, 2 * length * step, 4 * row * step,
						       2 * step, 4 * step);
			line[length] = 0;
		}
		put_line(row + 1, line, length >= columns, afresh);
	}
	fflush(stdout);
	last_columns = columns;
	last_rows = rows;
}
