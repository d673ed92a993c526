// SPDX-License-Identifier: GPL-2.0-only
/*
 * A driver for LCDproc's server. LCDd finds these functions by name, so none of its headers
 * is needed, and its own structure, which differs between releases, is never touched.
 *
 * t6963ctl does the drawing, since it shares the glass and outlives faults. It gets a stream of
 * pictures for a T6963C, or lines for a KS0072. It is started while LCDd is still root.
 */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../font/console.h"
#include "lcdd.h"

#define MAX_WIDTH	640
#define MAX_HEIGHT	640
#define MAX_COLUMNS	16	/* of a KS0072 */
#define COLON		10
#define NO_BREAK_SPACE	0xa0

#define CTL	"t6963ctl ${T6963C_PANEL:+--device \"$T6963C_PANEL\"} "
/* systemd and Ctrl-C signal every process. LCDd's children stay for its farewell screen. */
#define STAY	"trap '' HUP INT TERM; "

const char *api_version = "0.5";
const char *symbol_prefix = "t6963c_";
int stay_in_foreground, supports_multiple;

static struct {
	bool is_character, is_negative, has_light;
	int width, height;		/* of the glass */
	int columns, rows, cell_width, cell_height;
	FILE *glass, *light;
	int lit;
} lcd = { .lit = -1 };

static struct frame {
	uint8_t dots[MAX_HEIGHT][MAX_WIDTH / 8];
	unsigned int characters[MAX_COLUMNS];
} frame, sent;

/* By LCDd's number. Those from 200h on are two cells wide. */
static const struct {
	int number;
	const wchar_t *characters;
} icons[] = {
	{ 0x100, L"█" }, { 0x108, L"·" }, { 0x109, L"♥" }, { 0x110, L"↑" },
	{ 0x111, L"↓" }, { 0x112, L"←" }, { 0x113, L"→" }, { 0x120, L"☐" },
	{ 0x121, L"☑" }, { 0x122, L"▒" }, { 0x128, L"▶" }, { 0x129, L"◀" },
	{ 0x130, L"…" }, { 0x200, L"⏹ " }, { 0x201, L"⏸ " }, { 0x202, L"▶ " },
	{ 0x203, L"◀ " }, { 0x204, L"▶▶" }, { 0x205, L"◀◀" }, { 0x206, L"▶▏" },
	{ 0x207, L"▐◀" }, { 0x208, L"• " },
};

/* "on" leaves a lit panel at its level, and returns to that after "off" and at the end. */
static const char light_script[] =
	STAY "while read -r wanted; do\n"
	"	level=$(" CTL "light)\n"
	"	case $wanted:$level in\n"
	"	on:0) " CTL "light ${before:-on}; before= ;;\n"
	"	off:[1-9]*) " CTL "light off; before=$level ;;\n"
	"	esac\n"
	"done\n"
	"[ -z $before ] || " CTL "light $before";

static void read_status(void)
{
	FILE *status = popen(CTL "status", "re");
	char line[1024];
	int panels = 0;

	while (status && fgets(line, sizeof(line), status)) {
		panels += *line != ' ';
		lcd.is_character |= *line != ' ' && strstr(line, ": /dev/lcd");
		lcd.is_negative |= !strncmp(line, "  glass:", 8) && strstr(line, "negative");
		lcd.has_light |= !strncmp(line, "  light:", 8);
		if (sscanf(line, " size: %dx%d", &lcd.width, &lcd.height) == 2 && panels > 1)
			lcd.width = 0;
	}
	if (status)
		pclose(status);
}

int t6963c_init(void *driver)
{
	int zoom;

	if (config_get_string)
		setenv("T6963C_PANEL", config_get_string("t6963c", "Device", 0, ""), true);
	read_status();
	if (!lcd.width || lcd.width > MAX_WIDTH || lcd.height > MAX_HEIGHT) {
		fputs("t6963c: there is no panel, or several; name one as Device in [t6963c]\n",
		      stderr);
		return -1;
	}

	/* Clients expect 20 columns, so zoom where that many still fit. */
	zoom = lcd.width >= 240 && lcd.height >= 64 ? 2 : 1;
	if (config_get_int)
		zoom = config_get_int("t6963c", "Zoom", 0, zoom);
	zoom = MAX(MIN(zoom, MIN(lcd.width / CONSOLE_WIDTH, lcd.height / FONT_HEIGHT)), 1);

	lcd.cell_width = lcd.is_character ? FONT_WIDTH : zoom * CONSOLE_WIDTH;
	lcd.cell_height = zoom * FONT_HEIGHT;
	lcd.columns = lcd.is_character ? MIN(lcd.width, MAX_COLUMNS) : lcd.width / lcd.cell_width;
	lcd.rows = MAX(lcd.height / lcd.cell_height, 1);
	memset(&sent, 0xff, sizeof(sent));

	if (lcd.is_character)
		lcd.glass = popen(STAY "exec " CTL "text --follow", "we");
	else
		lcd.glass = popen(STAY "exec " CTL "show --scale=none --threshold=128", "we");
	if (lcd.has_light)
		lcd.light = popen(light_script, "we");

	return lcd.glass ? 0 : -1;
}

void t6963c_close(void *driver)
{
	if (lcd.light)
		pclose(lcd.light);
	if (lcd.glass)
		pclose(lcd.glass);
}

int t6963c_width(void *driver)
{
	return lcd.columns;
}

int t6963c_height(void *driver)
{
	return lcd.rows;
}

int t6963c_cellwidth(void *driver)
{
	return lcd.cell_width;
}

int t6963c_cellheight(void *driver)
{
	return lcd.cell_height;
}

void t6963c_clear(void *driver)
{
	memset(&frame, 0, sizeof(frame));
}

/* Spaces go as no-break spaces, since t6963ctl drops those at the start of a line. */
static void send_line(void)
{
	for (int i = 0; i < lcd.columns; i++) {
		unsigned int unicode = frame.characters[i];

		console_put_utf8(unicode > ' ' ? unicode : NO_BREAK_SPACE, lcd.glass);
	}
	putc('\n', lcd.glass);
}

void t6963c_flush(void *driver)
{
	if (!memcmp(&frame, &sent, sizeof(frame)))
		return;

	sent = frame;
	if (lcd.is_character)
		send_line();
	else
		fprintf(lcd.glass, "P4\n%d %d\n", lcd.width, lcd.height);
	for (int y = 0; !lcd.is_character && y < lcd.height; y++)
		for (int x = 0; x < howmany(lcd.width, 8); x++)
			putc(lcd.is_negative ? ~frame.dots[y][x] : frame.dots[y][x], lcd.glass);

	/* End the server rather than leave a stale picture on the glass. */
	if (fflush(lcd.glass)) {
		fputs("t6963c: t6963ctl has ended\n", stderr);
		exit(1);
	}
}

static void fill(int left, int top, int width, int height, bool driven)
{
	for (int y = MAX(top, 0); y < MIN(top + height, lcd.height); y++) {
		for (int x = MAX(left, 0); x < MIN(left + width, lcd.width); x++) {
			frame.dots[y][x / 8] &= ~(0x80 >> x % 8);
			frame.dots[y][x / 8] |= driven << (7 - x % 8);
		}
	}
}

/* LCDd counts from 1. */
static void put(int x, int y, unsigned int unicode)
{
	int zoom = lcd.cell_height / FONT_HEIGHT;
	uint8_t rows[FONT_HEIGHT];

	if (x < 1 || x > lcd.columns || y < 1 || y > lcd.rows)
		return;
	if (lcd.is_character) {
		frame.characters[x - 1] = unicode >= 0x7f && unicode < 0xa0 ? '?' : unicode;
		return;
	}

	console_glyph(MAX(unicode, ' '), rows);
	for (int row = 0; row < FONT_HEIGHT; row++)
		for (int dot = 0; dot < CONSOLE_WIDTH; dot++)
			fill((x - 1) * lcd.cell_width + dot * zoom,
			     (y - 1) * lcd.cell_height + row * zoom, zoom, zoom,
			     rows[row] << dot & 0x80);
}

/* LCDd's characters are Latin-1. */
void t6963c_chr(void *driver, int x, int y, char character)
{
	put(x, y, (uint8_t)character);
}

void t6963c_string(void *driver, int x, int y, const char *text)
{
	while (*text)
		put(x++, y, (uint8_t)*text++);
}

static int bar_dots(int cells, int cell_size, int promille)
{
	return ((long long)MIN(cells, MAX_WIDTH) * cell_size * promille + 999) / 1000;
}

void t6963c_hbar(void *driver, int x, int y, int cells, int promille, int options)
{
	int dots = bar_dots(cells, lcd.cell_width, MIN(promille, 1000)), gap = lcd.cell_height / 8;

	if (!lcd.is_character)
		fill((x - 1) * lcd.cell_width, (y - 1) * lcd.cell_height + gap, dots,
		     lcd.cell_height - 3 * gap, true);
	for (; lcd.is_character && dots > 0; dots -= FONT_WIDTH)
		put(x++, y, L"▏▍▌▊█"[MIN(dots, FONT_WIDTH) - 1]);
}

void t6963c_vbar(void *driver, int x, int y, int cells, int promille, int options)
{
	int dots = bar_dots(cells, lcd.cell_height, MIN(promille, 1000));
	int left = (x - 1) * lcd.cell_width, bottom = y * lcd.cell_height;

	if (!lcd.is_character)
		fill(left, bottom - dots, lcd.cell_width - 1, dots, true);
	else if (dots > 0)
		put(x, y, L"▁"[0] + MIN(dots, FONT_HEIGHT) - 1);
}

/* Seven segments, in three cells across and up to four down; a colon takes one across. */
void t6963c_num(void *driver, int x, int digit)
{
	static const char * const segments[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
		"abcdfg",
	};
	int height = MIN(lcd.rows, 4) * lcd.cell_height - 2, top = (lcd.height - height) / 2;
	int thick = lcd.cell_width / 2, width = 3 * lcd.cell_width - thick;
	int left = (x - 1) * lcd.cell_width + thick / 2, half = (height - thick) / 2;
	const int places[][4] = {
		{ 0, 0, width, thick }, { width - thick, 0, thick, half + thick },
		{ width - thick, half, thick, half + thick }, { 0, 2 * half, width, thick },
		{ 0, half, thick, half + thick }, { 0, 0, thick, half + thick },
		{ 0, half, width, thick },
	};

	if (digit < 0 || digit > COLON)
		return;
	if (lcd.is_character) {
		put(x, 1, "0123456789:"[digit]);
		return;
	}

	for (int i = 1; digit == COLON && i < 4; i += 2)
		fill(left, top + i * half / 2, thick, thick, true);
	for (const char *each = digit == COLON ? "" : segments[digit]; *each; each++) {
		const int *place = places[*each - 'a'];

		fill(left + place[0], top + place[1], place[2], place[3], true);
	}
}

int t6963c_icon(void *driver, int x, int y, int number)
{
	for (size_t i = 0; i < sizeof(icons) / sizeof(*icons); i++) {
		if (icons[i].number != number)
			continue;
		for (const wchar_t *at = icons[i].characters; *at; at++)
			put(x++, y, *at);
		return 0;
	}

	return -1;
}

void t6963c_backlight(void *driver, int on)
{
	if (lcd.light && on != lcd.lit) {
		fputs(on ? "on\n" : "off\n", lcd.light);
		fflush(lcd.light);
	}
	lcd.lit = on;
}
