// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turning tabs into spaces, so that the cells which they part stand in columns.
 *
 * The text comes as a terminal shows it, with a tab in the last column that each has skipped.
 */

#include "text.h"

#define GAP	2

enum tab_use {
	TABS_ALIGN,	/* a terminal's stops already make columns */
	TABS_PART,	/* each tab ends a cell, which may be empty */
	TABS_PAD,	/* each run of tabs ends a cell */
};

static int count_columns(const char *text)
{
	int columns = 0;

	for (; *text; text = g_utf8_next_char(text))
		columns += character_columns(g_utf8_get_char(text));

	return columns;
}

static bool is_blank(const char *text)
{
	return !text[strspn(text, " \t")];
}

/* A tab before the first word may only indent its line. */
static bool has_cells(const char *line)
{
	return strchr(line + strspn(line, " \t"), '\t');
}

static enum tab_use find_use(char **lines)
{
	bool starts_cell[MAX_COLUMNS + 1] = {}, is_overrun[MAX_COLUMNS + 1] = {};
	int fewest_cells = INT_MAX, most_cells = 0, most_filled = 0, last_filled = 0;
	bool has_holes = false, is_aligned = true;

	for (char **line = lines; *line; line++) {
		g_auto(GStrv) cells = g_strsplit(*line, "\t", 0);
		int count = g_strv_length(cells), filled = 0, column = 0;
		bool is_row = has_cells(*line);

		for (int i = 0; i < count; i++) {
			int end = MIN(column + count_columns(cells[i]) + 1, MAX_COLUMNS);

			starts_cell[column] |= !is_blank(cells[i]);
			while (++column < end)
				is_overrun[column] |= i + 1 < count;
			column = end;
			if (i && is_blank(cells[i]))
				continue;
			has_holes |= filled++ < i;
			if (is_row)
				last_filled = MAX(last_filled, i);
		}
		if (count > 1) {
			fewest_cells = MIN(fewest_cells, count);
			most_cells = MAX(most_cells, count);
			most_filled = MAX(most_filled, filled);
		}
	}
	for (int column = 0; column < MAX_COLUMNS; column++)
		is_aligned &= !(starts_cell[column] && is_overrun[column]);

	/* A spreadsheet gives all rows as many cells as its fullest. */
	if (has_holes && fewest_cells == most_cells && most_cells == most_filled)
		return TABS_PART;
	if (is_aligned)
		return TABS_ALIGN;

	return last_filled < most_filled ? TABS_PART : TABS_PAD;
}

/* For g_strfreev(). A line that keeps a terminal's stops is one cell. */
static char **split_cells(char *line, enum tab_use use)
{
	if (use == TABS_ALIGN || (use == TABS_PAD && !has_cells(line)))
		g_strdelimit(line, "\t", ' ');

	return use == TABS_PAD ? g_regex_split_simple("\t[\t ]*", line, 0, 0) :
				 g_strsplit(line, "\t", 0);
}

/* For g_free(). No line ends in a space. */
char *tabs_expand(const char *text)
{
	g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
	g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
	enum tab_use use = strchr(text, '\t') ? find_use(lines) : TABS_ALIGN;
	g_autofree int *widths = g_new0(int, strlen(text) + 1);
	GString *result = g_string_new("");

	for (char **line = lines; *line; line++) {
		char **cells = split_cells(*line, use);

		for (int i = 0; cells[i] && cells[i + 1]; i++)
			widths[i] = MAX(widths[i], count_columns(g_strchomp(cells[i])) + GAP);
		g_ptr_array_add(rows, cells);
	}

	for (unsigned int row = 0; row < rows->len; row++) {
		char **cells = rows->pdata[row];

		if (row)
			g_string_append_c(result, '\n');
		for (int i = 0, start = 0; cells[i]; start += widths[i++]) {
			int width = MIN(widths[i], MAX_COLUMNS - start);
			int padding = cells[i + 1] ? MAX(width - count_columns(cells[i]), GAP) : 0;

			g_string_append_printf(result, "%s%*s", cells[i], padding, "");
		}
		while (result->len && result->str[result->len - 1] == ' ')
			g_string_truncate(result, result->len - 1);
	}

	return g_string_free(result, false);
}
