// SPDX-License-Identifier: GPL-2.0-only
/*
 * The language of /dev/lcdN: UTF-8, with the control characters and escape
 * sequences of drivers/auxdisplay/charlcd.c. This edits memory and nothing else.
 */

#include <linux/ctype.h>
#include <linux/hex.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "terminal.h"

#define ESC			0x1b

static void gpiolcd_blank_cells(struct gpiolcd_terminal *term, unsigned int from, unsigned int to)
{
	const struct gpiolcd_cell space = { .character = ' ' };
	unsigned int done;

	if (from == to)
		return;

	/* Each byte of a write may clear the screen, so copy in ever larger pieces. */
	term->cells[from] = space;
	for (done = 1; done < to - from; done *= 2)
		memcpy(term->cells + from + done, term->cells + from,
		       min(done, to - from - done) * sizeof(space));
}

static void gpiolcd_blank_to_end_of_line(struct gpiolcd_terminal *term)
{
	unsigned int line = term->mode.y * term->length;

	gpiolcd_blank_cells(term, line + term->mode.x, line + term->length);
}

static void gpiolcd_go_home(struct gpiolcd_terminal *term)
{
	term->mode.x = 0;
	term->mode.y = 0;
}

static void gpiolcd_clear_screen(struct gpiolcd_terminal *term)
{
	gpiolcd_blank_cells(term, 0, term->length * term->rows);
	gpiolcd_go_home(term);
	term->shift = 0;
}

/* As on an HD44780, the glyphs and the backlight are left alone. */
static void gpiolcd_reset_screen(struct gpiolcd_terminal *term)
{
	gpiolcd_clear_screen(term);
	term->attributes = 0;
	term->mode.visible = true;
	term->mode.cursor = true;
	term->mode.blink = true;
	term->mode.cursor_height = 1;
	term->mode.blend = GPIOLCD_BLEND_OR;
}

/* @term is zeroed memory, and @cells has room for @rows whole lines. */
void gpiolcd_terminal_init(struct gpiolcd_terminal *term, const struct gpiolcd_charset *charset,
			   unsigned int columns, unsigned int rows, struct gpiolcd_cell *cells)
{
	term->charset = charset;
	term->columns = columns;
	term->length = gpiolcd_line_length(columns);
	term->rows = rows;
	term->cells = cells;
	term->mode.backlight = true;
	gpiolcd_reset_screen(term);

	/* As under charlcd, cursor and blink stay off until a program asks for them. */
	term->mode.cursor = false;
	term->mode.blink = false;
}

static struct gpiolcd_cell gpiolcd_code_cell(const struct gpiolcd_terminal *term, u8 code)
{
	return (struct gpiolcd_cell){ code, term->attributes | GPIOLCD_ENCODED };
}

/* Lines do not wrap: what does not fit is dropped. */
static void gpiolcd_print_cell(struct gpiolcd_terminal *term, struct gpiolcd_cell cell)
{
	struct gpiolcd_cell *place = &term->cells[term->mode.y * term->length + term->mode.x];

	term->last = NULL;
	if (term->mode.x == term->length)
		return;

	*place = cell;
	term->mode.x++;
	if (!(cell.attributes & GPIOLCD_ENCODED))
		term->last = place;
}

static void gpiolcd_print_character(struct gpiolcd_terminal *term, u32 unicode)
{
	struct gpiolcd_cell cell = { unicode <= U16_MAX ? unicode : '?', term->attributes };
	u16 mark, narrow = gpiolcd_half_width(unicode, &mark);
	bool in_rom = narrow && term->charset->encode(narrow) >= 0;

	/* Full-width ASCII becomes plain ASCII even if the ROM lacks it: our font has it. */
	if (in_rom || (narrow && narrow <= '~'))
		cell.character = narrow;
	gpiolcd_print_cell(term, cell);
	if (in_rom && mark)
		gpiolcd_print_cell(term, (struct gpiolcd_cell){ mark, term->attributes });
}

/* The shift wraps at columns * length, where short and long lines are both back at the start. */
static void gpiolcd_shift(struct gpiolcd_terminal *term, int step)
{
	unsigned int cycle = term->columns * term->length;

	term->shift = (term->shift + cycle + step) % cycle;
}

static void gpiolcd_cursor_left(struct gpiolcd_terminal *term)
{
	if (term->mode.x)
		term->mode.x--;
}

/* Consume a decimal number, which saturates. Returns false if there is none. */
static bool gpiolcd_parse_number(const char **s, unsigned int *value)
{
	const char *start = *s;

	for (*value = 0; isdigit(**s); (*s)++)
		*value = min(*value * 10 + **s - '0', 9999U);

	return *s != start;
}

/* Any number of "x<column>" and "y<row>". One mistake voids them all. */
static void gpiolcd_go_to(struct gpiolcd_terminal *term, const char *s)
{
	unsigned int x = term->mode.x, y = term->mode.y;

	while (*s != ';') {
		char axis = *s++;

		if (axis != 'x' && axis != 'y')
			return;
		if (!gpiolcd_parse_number(&s, axis == 'x' ? &x : &y))
			return;
	}

	/* Text for a row that the display lacks is dropped, like a long line. */
	term->mode.x = y < term->rows ? min(x, term->length) : term->length;
	term->mode.y = min(y, term->rows - 1);
}

/* The glyph's number, then up to eight rows in hex. Other bytes are skipped. */
static void gpiolcd_define_glyph(struct gpiolcd_terminal *term, const char *s)
{
	unsigned int glyph = *s++ - '0';
	unsigned int row;

	if (glyph >= GPIOLCD_GLYPHS)
		return;

	term->mode.defined |= BIT(glyph);
	for (row = 0; row < GPIOLCD_GLYPH_ROWS; row++, s += 2) {
		while (*s && !isxdigit(*s))
			s++;
		if (!*s || hex2bin(&term->mode.glyphs[glyph][row], s, 1))
			return;
	}
}

static void gpiolcd_set_blend(struct gpiolcd_terminal *term, const char *s)
{
	static const char * const names[] = {
		[GPIOLCD_BLEND_OR] = "or;",
		[GPIOLCD_BLEND_XOR] = "xor;",
		[GPIOLCD_BLEND_AND] = "and;",
		[GPIOLCD_BLEND_ATTRIBUTES] = "attr;",
	};
	int blend = match_string(names, ARRAY_SIZE(names), s);

	if (blend >= 0)
		term->mode.blend = blend;
}

/* ESC [ L, then a letter and arguments up to a semicolon. */
static void gpiolcd_run_long_command(struct gpiolcd_terminal *term, const char *s)
{
	u8 code;

	switch (*s) {
	case 'x':
	case 'y':
		gpiolcd_go_to(term, s);
		break;
	case 'G':
		gpiolcd_define_glyph(term, s + 1);
		break;
	case '#':
		if (strlen(s) == 4 && !hex2bin(&code, s + 1, 1))
			gpiolcd_print_cell(term, gpiolcd_code_cell(term, code));
		break;
	case 'H':
		if (s[1] >= '1' && s[1] <= '8' && s[2] == ';')
			term->mode.cursor_height = s[1] - '0';
		break;
	case 'M':
		gpiolcd_set_blend(term, s + 1);
		break;
	}
}

/* ESC [ L, then one letter. Font and line count (f, F, n, N) are fixed here. */
static void gpiolcd_run_short_command(struct gpiolcd_terminal *term, char letter)
{
	struct gpiolcd_text_mode *mode = &term->mode;

	switch (letter) {
	case 'D':
	case 'd':
		mode->visible = letter == 'D';
		break;
	case 'C':
	case 'c':
		mode->cursor = letter == 'C';
		break;
	case 'B':
	case 'b':
		mode->blink = letter == 'B';
		break;
	case '+':
	case '-':
		mode->backlight = letter == '+';
		break;
	case '*':
		term->flash = true;
		break;
	case 'P':
		term->cover = true;
		break;
	case 'l':
		gpiolcd_cursor_left(term);
		break;
	case 'r':
		mode->x = min(mode->x + 1, term->length);
		break;
	case 'L':
		gpiolcd_shift(term, 1);
		break;
	case 'R':
		gpiolcd_shift(term, -1);
		break;
	case 'k':
		gpiolcd_blank_to_end_of_line(term);
		break;
	case 'I':
		gpiolcd_reset_screen(term);
		break;
	}
}

/* ESC [ ... m, as in ECMA-48. */
static void gpiolcd_set_attributes(struct gpiolcd_terminal *term, const char *s)
{
	static const u8 bits[10] = {
		[5] = GPIOLCD_BLINK, [7] = GPIOLCD_REVERSE, [8] = GPIOLCD_HIDDEN,
	};
	unsigned int n;

	do {
		gpiolcd_parse_number(&s, &n);
		if (n == 38 || n == 48)		/* the rest describes a colour */
			return;
		if (!n)
			term->attributes = 0;
		else if (n < 10)
			term->attributes |= bits[n];
		else if (n / 10 == 2)
			term->attributes &= ~bits[n % 10];
	} while (*s++ == ';');
}

static void gpiolcd_run_escape(struct gpiolcd_terminal *term, const char *s)
{
	size_t len = strlen(s);

	if (!strcmp(s, "[2J"))
		gpiolcd_clear_screen(term);
	else if (!strcmp(s, "[H"))
		gpiolcd_go_home(term);
	else if (strstarts(s, "[L") && len == 3)
		gpiolcd_run_short_command(term, s[2]);
	else if (strstarts(s, "[L"))
		gpiolcd_run_long_command(term, s + 2);
	else if (s[0] == '[' && s[len - 1] == 'm')
		gpiolcd_set_attributes(term, s + 1);
}

/* Sequences that mean nothing here still end where ECMA-48 says they do. */
static bool gpiolcd_ends_escape(const char *s, unsigned int len, u8 last)
{
	if (s[0] != '[')
		return last >= '0';
	if (len == 1)
		return false;
	if (s[1] != 'L')
		return last >= '@';
	if (len == 2)
		return false;

	return !strchr("xyG#HM", s[2]) || last == ';';
}

static void gpiolcd_put_escaped(struct gpiolcd_terminal *term, u8 byte)
{
	bool fits = term->escape_len < GPIOLCD_ESCAPE_LEN;

	if (fits) {
		term->escape[term->escape_len++] = byte;
		term->escape[term->escape_len] = '\0';
	}

	if (gpiolcd_ends_escape(term->escape, term->escape_len, byte)) {
		term->in_escape = false;
		if (fits)
			gpiolcd_run_escape(term, term->escape);
	}
}

/* Bytes that are not UTF-8 take a cell each, as they would under charlcd. */
static struct gpiolcd_cell gpiolcd_stray_cell(const struct gpiolcd_terminal *term, u8 byte)
{
	if (term->charset->raw_high && byte > 0xa0)
		return gpiolcd_code_cell(term, byte);

	return (struct gpiolcd_cell){ '?', term->attributes };
}

static void gpiolcd_print_stray_bytes(struct gpiolcd_terminal *term)
{
	unsigned int i;

	for (i = 0; i < term->utf8_len; i++)
		gpiolcd_print_cell(term, gpiolcd_stray_cell(term, term->utf8[i]));
	term->utf8_len = 0;
}

static unsigned int gpiolcd_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;

	return 2 + (lead >= 0xe0) + (lead >= 0xf0);
}

/* Combining accents; zero-width spaces and joiners; variation selectors; the byte-order mark */
static bool gpiolcd_has_no_width(u32 unicode)
{
	return (unicode >= 0x0300 && unicode <= 0x036f) ||
	       (unicode >= 0x200b && unicode <= 0x200f) ||
	       (unicode >= 0xfe00 && unicode <= 0xfe0f) || unicode == 0xfeff;
}

static void gpiolcd_put_utf8(struct gpiolcd_terminal *term, u8 byte)
{
	unicode_t unicode;

	term->utf8[term->utf8_len++] = byte;
	if (term->utf8_len < gpiolcd_utf8_length(term->utf8[0]))
		return;

	if (utf8_to_utf32(term->utf8, term->utf8_len, &unicode) < 0)
		gpiolcd_print_stray_bytes(term);
	else if (!gpiolcd_has_no_width(unicode))
		gpiolcd_print_character(term, unicode);
	else if (term->last)
		term->last->character = gpiolcd_combine(term->last->character, unicode);
	term->utf8_len = 0;
}

static void gpiolcd_put_ascii(struct gpiolcd_terminal *term, u8 byte)
{
	struct gpiolcd_text_mode *mode = &term->mode;

	switch (byte) {
	case ESC:
		term->in_escape = true;
		term->escape_len = 0;
		break;
	case '\b':
		gpiolcd_cursor_left(term);
		gpiolcd_print_character(term, ' ');
		gpiolcd_cursor_left(term);
		break;
	case '\f':
		gpiolcd_clear_screen(term);
		break;
	case '\n':
		/* Without this, CR LF would blank the line that it ends. */
		if (term->after_cr)
			mode->x = term->x_before_cr;
		gpiolcd_blank_to_end_of_line(term);
		mode->x = 0;
		mode->y = (mode->y + 1) % term->rows;
		break;
	case '\r':
		if (!term->after_cr)
			term->x_before_cr = mode->x;
		mode->x = 0;
		break;
	case '\t':
		gpiolcd_print_character(term, ' ');
		break;
	default:
		gpiolcd_print_character(term, byte);
	}
}

void gpiolcd_terminal_put(struct gpiolcd_terminal *term, u8 byte)
{
	/* A control character cuts a sequence short, and then has its effect. */
	if (byte < ' ') {
		term->in_escape = false;
		term->last = NULL;
	}
	if ((byte & 0xc0) != 0x80)
		gpiolcd_print_stray_bytes(term);

	if (term->in_escape)
		gpiolcd_put_escaped(term, byte);
	else if (byte & 0x80)
		gpiolcd_put_utf8(term, byte);
	else
		gpiolcd_put_ascii(term, byte);

	term->after_cr = byte == '\r';
}

/* A shift rotates a line within the screen's width if it fits, else within its whole length. */
static unsigned int gpiolcd_line_period(const struct gpiolcd_terminal *term, unsigned int y)
{
	const struct gpiolcd_cell *line = &term->cells[y * term->length];
	unsigned int x;

	for (x = term->columns; x < term->length; x++)
		if (line[x].character != ' ' || line[x].attributes)
			return term->length;

	return term->columns;
}

/* The screen as it is to be seen: shifted, with the cursor on a cell. */
void gpiolcd_terminal_view(const struct gpiolcd_terminal *term,
			   struct gpiolcd_text_mode *mode,
			   struct gpiolcd_cell *cells)
{
	unsigned int columns = term->columns;
	unsigned int period, x, y;

	for (y = 0; y < term->rows; y++) {
		const struct gpiolcd_cell *line = &term->cells[y * term->length];

		period = gpiolcd_line_period(term, y);
		for (x = 0; x < columns; x++)
			cells[y * columns + x] = line[(x + term->shift) % period];
	}

	*mode = term->mode;
	period = gpiolcd_line_period(term, mode->y);
	x = (min(mode->x, period - 1) + period - term->shift % period) % period;
	mode->x = min(x, columns - 1);

	/* Show the first byte of an unfinished character, since it may be a raw code. */
	if (term->utf8_len && term->mode.x < period && x < columns)
		cells[mode->y * columns + x] = gpiolcd_stray_cell(term, term->utf8[0]);
}
