// SPDX-License-Identifier: GPL-2.0-only
/*
 * Playing a program's bytes as a terminal would. The result is UTF-8, whose only control
 * character is the newline.
 */

#include "text.h"

#define TAB_WIDTH	8
#define ESCAPE		0x1b
#define BYTE_ORDER_MARK	0xfeff
#define REPLACEMENT	0xfffd

/* The selectors that ask for an emoji without and with colour */
#define TEXT_STYLE	0xfe0e
#define EMOJI_STYLE	0xfe0f

/* Stands in a row for a space on a white background. */
#define WHITE_CELL	"\f"

/* On one letter. This bounds the work that a few bytes can cause. */
#define MAX_MARKS	6

static bool is_utf16(const char *bytes, size_t size)
{
	return size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2));
}

/* Only UTF-16 may have NULs, and a device tree's strings, which each end in one. */
bool text_is_binary(const char *bytes, size_t size)
{
	size_t shortest = strnlen(bytes, size) + 1 < size ? 2 : 1;

	if (is_utf16(bytes, size) || !memchr(bytes, '\0', size))
		return false;
	if (bytes[size - 1])
		return true;

	for (const char *at = bytes; at < bytes + size; at += strlen(at) + 1)
		if (strlen(at) < shortest || !g_utf8_validate(at, -1, NULL) ||
		    strpbrk(at, "\1\2\3\4\5\6"))
			return true;

	return false;
}

static void free_row(void *row)
{
	g_string_free(row, true);
}

static void move_to(struct transcript *t, long row, long column)
{
	t->row = MAX(row, 0);
	t->column = CLAMP(column, 0, MAX_COLUMNS);
	t->at = SIZE_MAX;
	t->has_returned = false;

	while (t->rows->len <= t->row)
		g_ptr_array_add(t->rows, g_string_new(""));
	for (; t->kept && t->row > t->kept; t->row--)
		g_ptr_array_remove_index(t->rows, 0);
}

/* Where the character at @at ends, with its marks. */
static const char *skip_character(const char *at)
{
	do
		at = g_utf8_next_char(at);
	while (*at && !character_columns(g_utf8_get_char(at)));

	return at;
}

static GString *find_cursor(struct transcript *t)
{
	GString *row = t->rows->pdata[t->row];
	const char *at = row->str;
	unsigned int column = 0;

	if (t->at != SIZE_MAX)
		return row;

	for (; *at && column < t->column; at = skip_character(at))
		column += character_columns(g_utf8_get_char(at));
	t->at = at - row->str;
	for (; column < t->column && (t->kept || t->padding++ < MAX_TEXT); column++, t->at++)
		g_string_append_c(row, ' ');

	return row;
}

static void print(struct transcript *t, gunichar unicode)
{
	int columns = character_columns(unicode);
	GString *row;

	t->marks = columns ? 0 : t->marks + 1;
	if (t->marks > MAX_MARKS)
		return;
	/* Text after a lone carriage return gets a new line, so that it hides nothing. */
	if (t->has_returned)
		move_to(t, t->row + 1, 0);

	row = find_cursor(t);
	if (columns && t->at < row->len)
		g_string_erase(row, t->at, skip_character(row->str + t->at) - row->str - t->at);
	g_string_insert_unichar(row, t->at, unicode);
	t->at += g_unichar_to_utf8(unicode, NULL);
	t->column += columns;

	/* Keep only the end of an endless line. */
	if (t->kept && t->at > MAX_TEXT) {
		size_t old = g_utf8_find_next_char(row->str + MAX_TEXT / 2, NULL) - row->str;

		g_string_erase(row, 0, old);
		t->at -= old;
	}
}

static void erase_in_line(struct transcript *t)
{
	if (t->numbers[0] != 1 && !t->has_returned) {
		GString *row = find_cursor(t);

		g_string_truncate(row, t->numbers[0] ? 0 : t->at);
	}
	t->at = SIZE_MAX;
}

static void obey(struct transcript *t, char command)
{
	long first = CLAMP(t->numbers[0], 1, MAX_COLUMNS), row = t->row, column = t->column;

	if (command == 'C' || command == 'D')
		move_to(t, row, command == 'C' ? column + first : column - first);
	else if (command == 'G' || command == '`')
		move_to(t, row, first - 1);
	else if (command == 'K')
		erase_in_line(t);

	/* Lines that scroll have no fixed top, and make no picture. */
	if (t->kept)
		return;

	if (command == 'm') {
		t->is_on_white = first == 47 || (first == 48 && t->numbers[1] == 231);
	} else if (command == 'H' || command == 'f') {
		move_to(t, first - 1, (long)t->numbers[1] - 1);
	} else if (command == 'd') {
		move_to(t, first - 1, column);
	} else if (command == 'A' || command == 'F') {
		move_to(t, row - first, command == 'A' ? column : 0);
	} else if ((command == 'B' || command == 'E') && row < MAX_COLUMNS) {
		move_to(t, row + first, command == 'B' ? column : 0);
	} else if (command == 'J' && t->numbers[0] != 1) {
		erase_in_line(t);
		g_ptr_array_set_size(t->rows, t->numbers[0] ? 0 : row + 1);
		move_to(t, row, column);
	}
}

static void continue_sequence(struct transcript *t, gunichar unicode)
{
	unsigned int *number = &t->numbers[t->number_count];

	if (t->sequence == ']') {
		/* A title or a link ends at a bell, or at the next escape. */
		t->sequence = unicode == '\a' ? 0 : ']';
	} else if (t->sequence == ESCAPE) {
		t->sequence = unicode > '~' ? 0 : unicode == '[' ? '[' :
			      strchr("]P_^", unicode) ? ']' : unicode <= '/' ? '(' : 0;
		t->number_count = 0;
		memset(t->numbers, 0, sizeof(t->numbers));
	} else if (unicode > (t->sequence == '[' ? '?' : '/')) {
		if (t->sequence == '[' && unicode <= '~')
			obey(t, unicode);
		t->sequence = 0;
	} else if (unicode == ';') {
		t->number_count = 1;
		t->numbers[1] = 0;
	} else if (g_ascii_isdigit(unicode)) {
		*number = MIN(10 * *number + unicode - '0', MAX_COLUMNS);
	}
}

static void take(struct transcript *t, gunichar unicode)
{
	/* No sequence goes past the end of its line. */
	if (unicode == '\n' || !unicode || unicode == 0x2028 || unicode == 0x2029) {
		t->sequence = 0;
		move_to(t, t->row + 1, 0);
	} else if (unicode == ESCAPE) {
		t->sequence = ESCAPE;
	} else if (t->sequence) {
		continue_sequence(t, unicode);
	} else if (unicode == '\r') {
		bool has_returned = !t->kept && (t->column || t->has_returned);

		move_to(t, t->row, 0);
		t->has_returned = has_returned;
	} else if (unicode == '\b' && t->column <= MAX_COLUMNS) {
		move_to(t, t->row, (long)t->column - 1);
	} else if (unicode == '\t') {
		while ((t->column + 1) % TAB_WIDTH && t->column < MAX_COLUMNS)
			print(t, ' ');
		print(t, '\t');
	} else if (unicode == ' ' && t->is_on_white) {
		print(t, *WHITE_CELL);
	} else if (!g_unichar_iscntrl(unicode) && unicode != BYTE_ORDER_MARK &&
		   unicode != TEXT_STYLE && unicode != EMOJI_STYLE) {
		print(t, g_unichar_validate(unicode) ? unicode : REPLACEMENT);
	}
}

/* Takes characters off @bytes. Returns 0, or iconv's errno for the bytes that are left. */
static int decode(struct transcript *t, const char *encoding, char **bytes, size_t size)
{
	g_autofree gunichar *characters = g_new(gunichar, size + 1);
	GIConv decoder = g_iconv_open("WCHAR_T", encoding);
	size_t room = (size + 1) * sizeof(*characters);
	char *end = (char *)characters;
	int error;

	if (decoder == (GIConv)-1)
		err(1, "cannot read %s", encoding);
	error = g_iconv(decoder, bytes, &size, &end, &room) == (gsize)-1 ? errno : 0;
	g_iconv_close(decoder);

	for (const gunichar *at = characters; at < (gunichar *)end; at++)
		take(t, *at);

	return error;
}

/* A byte that is no UTF-8 is Windows-1252. Half a character waits for its rest. */
void transcript_add(struct transcript *t, const char *bytes, size_t size, bool is_last)
{
	g_autoptr(GString) all = g_string_new_len(t->pending, t->pending_size);
	char *at = g_string_append_len(all, bytes, size)->str, *end = at + all->len;

	if (!t->rows) {
		t->rows = g_ptr_array_new_with_free_func(free_row);
		move_to(t, 0, 0);
	}

	/* One byte may be half of UTF-16's mark. */
	if (!t->encoding && is_utf16(at, all->len))
		t->encoding = *at == '\xff' ? "UTF-16LE" : "UTF-16BE";
	else if (!t->encoding && (is_last || all->len > 1 || !strchr("\xfe\xff", *at)))
		t->encoding = "UTF-8";

	while (t->encoding && at < end) {
		int error = decode(t, t->encoding, &at, end - at);
		bool is_utf8 = !strcmp(t->encoding, "UTF-8");

		if (!error || (error == EINVAL && !is_last))
			break;
		if (!is_utf8 || decode(t, "WINDOWS-1252", &at, 1)) {
			take(t, REPLACEMENT);
			at += MIN(is_utf8 ? 1 : 2, end - at);
		}
	}
	t->pending_size = end - at;
	memcpy(t->pending, at, t->pending_size);
}

/* For g_free(). */
char *transcript_text(const struct transcript *t)
{
	g_autoptr(GString) text = g_string_new("");
	g_autofree char *composed = NULL;

	for (unsigned int i = 0; i < t->rows->len; i++) {
		const GString *row = t->rows->pdata[i];

		if (i && (row->len || i + 1 < t->rows->len))
			g_string_append_c(text, '\n');
		g_string_append(text, row->str);
	}

	/* Backgrounds alone draw a picture, as in qrencode's type ANSI. */
	if (!text->str[strspn(text->str, "\n " WHITE_CELL)])
		g_string_replace(text, WHITE_CELL, "█", 0);

	composed = g_utf8_normalize(g_strdelimit(text->str, WHITE_CELL, ' '), -1, G_NORMALIZE_NFC);

	return tabs_expand(composed);
}

char *text_clean(const char *bytes, size_t size)
{
	struct transcript transcript = {};
	char *text;

	transcript_add(&transcript, bytes, size, true);
	text = transcript_text(&transcript);
	g_ptr_array_unref(transcript.rows);

	return text;
}

void text_warn_of_glyph(unsigned int unicode)
{
	bool is_symbol = g_unichar_type(unicode) == G_UNICODE_OTHER_SYMBOL;
	char utf8[8] = "";

	g_unichar_to_utf8(unicode, utf8);
	warn_once("warning: there is no glyph for U+%04X (%s)%s", unicode, utf8,
		  is_symbol ? ". For symbols on a T6963C: sudo apt install fonts-symbola" : "");
}
