// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the bytes that a program prints to what it meant: UTF-8, whose only control
 * character is the newline.
 */

#include "text.h"

#define TAB_WIDTH	8
#define ESCAPE		0x1b
#define BYTE_ORDER_MARK	0xfeff
#define REPLACEMENT	0xfffd
#define UNICODE_END	0x110000

static bool is_utf16(const char *bytes, size_t size)
{
	return size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2));
}

bool text_is_binary(const char *bytes, size_t size)
{
	return !is_utf16(bytes, size) && memchr(bytes, '\0', size);
}

/* A byte that is not UTF-8 is Latin-1, with the quotes and the euro that Windows adds. */
static gunichar take_character(const char **at, const char *end)
{
	gunichar unicode = g_utf8_get_char_validated(*at, end - *at);
	g_autofree char *converted = NULL;

	if (unicode < UNICODE_END) {
		*at = g_utf8_next_char(*at);
		return unicode;
	}

	unicode = (uint8_t)*(*at)++;
	if (unicode < 0x80 || unicode >= 0xa0)
		return unicode;
	converted = g_convert(*at - 1, 1, "UTF-8", "CP1252", NULL, NULL, NULL);

	return converted ? g_utf8_get_char(converted) : REPLACEMENT;
}

/* @at follows the escape character. No sequence goes past the end of its line. */
static const char *skip_sequence(const char *at, const char *end)
{
	char last_middle = '/';

	/* A title or a link. The escape that may end it is a sequence of its own. */
	if (at < end && *at && strchr("]P_^", *at)) {
		while (at < end && *at != '\a' && *at != ESCAPE && *at != '\n')
			at++;
		return at;
	}

	if (at < end && *at == '[') {
		last_middle = '?';
		at++;
	}
	while (at < end && *at >= ' ' && *at <= last_middle)
		at++;

	return at + (at < end && g_ascii_isgraph(*at));
}

static void end_line(GString *text)
{
	while (text->len && text->str[text->len - 1] == ' ')
		g_string_truncate(text, text->len - 1);
	g_string_append_c(text, '\n');
}

char *text_clean(const char *bytes, size_t size)
{
	g_autoptr(GString) text = g_string_new("");
	g_autofree char *converted = NULL;
	bool returned = false;
	unsigned int column = 0;
	gsize length;

	if (is_utf16(bytes, size))
		converted = g_convert(bytes, size, "UTF-8", "UTF-16", NULL, &length, NULL);
	if (converted) {
		bytes = converted;
		size = length;
	}

	for (const char *end = bytes + size; bytes < end;) {
		gunichar unicode = take_character(&bytes, end);

		if (unicode == ESCAPE) {
			bytes = skip_sequence(bytes, end);
		} else if (unicode == '\r') {
			returned = column;
		} else if (unicode == '\n' || unicode == 0x2028 || unicode == 0x2029) {
			end_line(text);
			column = 0;
			returned = false;
		} else if (unicode == '\b' && column) {
			g_string_truncate(text,
					  g_utf8_prev_char(text->str + text->len) - text->str);
			column--;
		} else if (unicode == '\t' ||
			   (!g_unichar_iscntrl(unicode) && unicode != BYTE_ORDER_MARK)) {
			/* What follows a lone carriage return gets a new line, to hide nothing. */
			if (returned) {
				end_line(text);
				column = 0;
				returned = false;
			}
			do {
				g_string_append_unichar(text, unicode == '\t' ? ' ' : unicode);
			} while (++column % TAB_WIDTH && unicode == '\t');
		}
	}

	if (text->len && text->str[text->len - 1] == '\n')
		g_string_truncate(text, text->len - 1);

	return g_utf8_normalize(text->str, text->len, G_NORMALIZE_NFC);
}

void text_warn_of_glyph(unsigned int unicode)
{
	char utf8[8] = "";

	g_unichar_to_utf8(unicode, utf8);
	warn_once("warning: there is no glyph for U+%04X (%s)", unicode, utf8);
}
