// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the bytes that a program prints to what it meant: UTF-8, whose only control
 * character is the newline. The cursor moves as on a terminal.
 */

#include "text.h"

#define TAB_WIDTH	8
#define ESCAPE		0x1b
#define BYTE_ORDER_MARK	0xfeff
#define REPLACEMENT	0xfffd
#define UNICODE_END	0x110000
#define UNFINISHED	((gunichar)-2)

/* These bound the work that a few bytes can cause. */
#define MAX_MOVE	512
#define MAX_MARKS	6	/* on one letter */

static bool is_utf16(const char *bytes, size_t size)
{
	return size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2));
}

/* The device tree ends each of its strings with a NUL. */
bool text_is_binary(const char *bytes, size_t size)
{
	if (is_utf16(bytes, size) || !memchr(bytes, '\0', size))
		return false;
	if (bytes[size - 1])
		return true;

	for (const char *at = bytes; at < bytes + size; at += strlen(at) + 1)
		if (strlen(at) < (strlen(bytes) + 1 < size ? 2 : 1) ||
		    !g_utf8_validate(at, -1, NULL) ||
		    strpbrk(at, "\1\2\3\4\5\6"))
			return true;

	return false;
}

static gunichar decode_utf16(const uint8_t *bytes, size_t size, bool is_big, size_t *used)
{
	gunichar first, second;

	if (size < 2)
		return UNFINISHED;
	first = bytes[!is_big] << 8 | bytes[is_big];
	*used = 2;
	if (first < 0xd800 || first > 0xdfff)
		return first;
	if (size < 4)
		return UNFINISHED;

	second = bytes[2 + !is_big] << 8 | bytes[2 + is_big];
	if (first >= 0xdc00 || second >> 10 != 0xdc00 >> 10)
		return REPLACEMENT;
	*used = 4;

	return 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
}

/* A byte that is not UTF-8 is Latin-1, with the quotes and the euro that Windows adds. */
static gunichar decode(struct transcript *t, const char *bytes, size_t size, bool is_last,
		       size_t *used)
{
	static const wchar_t windows[] = L"€\xfffd‚ƒ„…†‡ˆ‰Š‹Œ\xfffdŽ\xfffd"
					  "\xfffd‘’“”•–—˜™š›œ\xfffdžŸ";
	uint8_t first = *bytes;
	gunichar unicode;

	if (!t->encoding && size < 2 && first >= 0xfe && !is_last)
		return UNFINISHED;
	if (!t->encoding)
		t->encoding = !is_utf16(bytes, size) ? UTF_8 : first == 0xff ? UTF_16_LE :
		UTF_16_BE;
	if (t->encoding != UTF_8)
		return decode_utf16((uint8_t *)bytes, size, t->encoding == UTF_16_BE, used);

	*used = 1;
	unicode = first < 0x80 ? first : g_utf8_get_char_validated(bytes, size);
	if (unicode < UNICODE_END)
		*used = g_utf8_skip[first];
	else if (unicode != UNFINISHED || is_last || size >= sizeof(t->pending))
		unicode = first < 0xa0 ? (gunichar)windows[first - 0x80] : first;

	return unicode;
}

static void free_row(void *row)
{
	g_string_free(row, true);
}

static void move_to(struct transcript *t, long row, long column)
{
	t->row = MAX(row, 0);
	t->column = CLAMP(column, 0, MAX_MOVE);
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
	char utf8[6], *before;
	gunichar composed;
	GString *row;

	t->marks = columns ? 0 : t->marks + 1;
	if (t->marks > MAX_MARKS)
		return;
	/* What follows a lone carriage return gets a new line, to hide nothing. */
	if (t->has_returned)
		move_to(t, t->row + 1, 0);

	row = find_cursor(t);
	before = g_utf8_find_prev_char(row->str, row->str + t->at);
	if (!columns && before && g_unichar_compose(g_utf8_get_char(before), unicode, &composed)) {
		unicode = composed;
		g_string_erase(row, before - row->str, row->str + t->at - before);
		t->at = before - row->str;
	}
	if (columns && t->at < row->len)
		g_string_erase(row, t->at, skip_character(row->str + t->at) - row->str - t->at);
	g_string_insert_len(row, t->at, utf8, g_unichar_to_utf8(unicode, utf8));
	t->at += g_unichar_to_utf8(unicode, NULL);
	t->column += columns;

	/* Of an endless line, the end counts. */
	if (t->kept && t->at > MAX_TEXT) {
		size_t old = g_utf8_find_next_char(row->str + MAX_TEXT / 2, NULL) - row->str;

		g_string_erase(row, 0, old);
		t->at -= old;
	}
}

/* Lines that scroll have no fixed top, so they take only moves along the line. */
static void obey(struct transcript *t, char command)
{
	long first = CLAMP(t->numbers[0], 1, MAX_MOVE), row = t->row, column = t->column;

	if (command == 'C' || command == 'D')
		move_to(t, row, command == 'C' ? column + first : column - first);
	else if (command == 'G' || command == '`')
		move_to(t, row, first - 1);
	else if (command == 'K' && t->numbers[0] != 1 && !t->has_returned)
		g_string_truncate(t->rows->pdata[row], t->numbers[0] ? 0 : (find_cursor(t), t->at));
	if (command == 'K')
		t->at = SIZE_MAX;
	if (t->kept)
		return;

	if (command == 'H' || command == 'f')
		move_to(t, first - 1, (long)t->numbers[1] - 1);
	else if (command == 'd')
		move_to(t, first - 1, column);
	else if (strchr("AF", command) || (strchr("BE", command) && row < MAX_MOVE))
		move_to(t, strchr("AF", command) ? row - first : row + first,
			command < 'E' ? column : 0);

	if (command != 'J' || t->numbers[0] == 1)
		return;
	if (!t->numbers[0])
		obey(t, 'K');
	g_ptr_array_set_size(t->rows, t->numbers[0] ? 0 : row + 1);
	move_to(t, row, column);
}

static void go_on_with_sequence(struct transcript *t, gunichar unicode)
{
	unsigned int *number = &t->numbers[t->number_count];

	if (t->sequence == ']') {
		/* A title or a link. The escape that may end it is a sequence of its own. */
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
	} else if (g_ascii_isdigit(unicode)) {
		*number = MIN(10 * *number + unicode - '0', MAX_MOVE);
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
		go_on_with_sequence(t, unicode);
	} else if (unicode == '\r') {
		bool has_returned = !t->kept && (t->column || t->has_returned);

		move_to(t, t->row, 0);
		t->has_returned = has_returned;
	} else if (unicode == '\b' && t->column <= MAX_MOVE) {
		move_to(t, t->row, (long)t->column - 1);
	} else if (unicode == '\t') {
		do
			print(t, ' ');
		while (t->column % TAB_WIDTH && t->column < MAX_MOVE);
	} else if (!g_unichar_iscntrl(unicode) && unicode != BYTE_ORDER_MARK &&
		   unicode >> 1 != 0xfe0e >> 1) {
		/* Those last two ask for an emoji with or without colour. */
		print(t, unicode);
	}
}

/* Half a character waits for its rest, or it would pass for Latin-1. */
void transcript_add(struct transcript *t, const char *bytes, size_t size, bool is_last)
{
	g_autoptr(GString) all = g_string_new_len(t->pending, t->pending_size);
	size_t at = 0, used;

	if (!t->rows) {
		t->rows = g_ptr_array_new_with_free_func(free_row);
		move_to(t, 0, 0);
	}

	g_string_append_len(all, bytes, size);
	for (; at < all->len; at += used) {
		gunichar unicode = decode(t, all->str + at, all->len - at, is_last, &used);

		if (unicode == UNFINISHED)
			break;
		take(t, unicode);
	}
	t->pending_size = all->len - at;
	memcpy(t->pending, all->str + at, t->pending_size);
}

/* For g_free(). */
char *transcript_text(const struct transcript *t)
{
	GString *text = g_string_new("");

	for (unsigned int i = 0; i < t->rows->len; i++) {
		const GString *row = t->rows->pdata[i];

		if (i && (row->len || i + 1 < t->rows->len))
			g_string_append_c(text, '\n');
		g_string_append(text, row->str);
		while (text->len && text->str[text->len - 1] == ' ')
			g_string_truncate(text, text->len - 1);
	}

	return g_string_free(text, false);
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
