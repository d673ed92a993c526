// SPDX-License-Identifier: GPL-2.0-only
/*
 * Breaking prose into lines, for the terminal and for the wiring's sheet.
 */

#include "base.h"

#define COLUMNS	72

/* Whether @space is next to a number within a clause, as in "pin 9" and "5 V". */
static bool is_beside_number(const char *space)
{
	return !strchr(",.;", space[-1]) &&
	       (g_ascii_isdigit(space[-1]) || g_ascii_isdigit(space[1]));
}

/* A line that starts with "* " is an item: it is indented, and keeps numbers with their words. */
char *wrap(const char *prose)
{
	GString *text = g_string_new(prose);
	bool is_item = g_str_has_prefix(prose, "* ");

	for (size_t start = 0, space = 0, i = 0; i < text->len; i++) {
		const char *at = text->str + i, *line = text->str + start;

		if (*at == ' ' && !(is_item && is_beside_number(at)))
			space = i;
		if (*at == '\n') {
			start = i + 1;
			is_item = g_str_has_prefix(at + 1, "* ");
		} else if (space > start && g_utf8_strlen(line, at - line) >= COLUMNS) {
			text->str[space] = '\n';
			start = space + 1;
			g_string_insert(text, start, is_item ? "  " : "");
		}
	}

	return g_string_free(text, false);
}
