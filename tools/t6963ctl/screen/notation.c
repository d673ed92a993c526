// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the notation. The first word says what a line is, and the rest is never markup.
 */

#include <math.h>

#include "screen.h"

#define BLANKS		" \t"
#define MAX_PAGE_TIME	86400

static const char * const kinds[] = {
	[ROW_TITLE] = "title", [ROW_TEXT] = "text", [ROW_BIG] = "big", [ROW_BAR] = "bar",
	[ROW_GRAPH] = "graph", [ROW_PICTURE] = "picture",
};

/* What programs print in the place of a number */
static const char * const unknowns[] = {
	"nan", "-nan", "inf", "null", "nil", "none", "n/a", "na", "unknown", "unavailable", NULL
};

/* A tab, or failing that two spaces; or else the end. */
static size_t find_gap(const char *text)
{
	return (strchr(text, '\t') ?: strstr(text, "  ") ?: strchr(text, '\0')) - text;
}

static void set_words(char *words, const char *text, size_t length)
{
	g_autofree char *spaced = g_strdelimit(g_strndup(text, length), "\t", ' ');
	g_autofree char *clean = text_clean(spaced, length);
	const size_t room = MAX_WORDS_BYTES - sizeof("…");

	g_strstrip(g_strdelimit(clean, "\n", ' '));
	if (g_strlcpy(words, clean, MAX_WORDS_BYTES) >= MAX_WORDS_BYTES)
		strcpy(g_utf8_find_prev_char(words, words + room + 1), "…");
}

/* Such as "37", "37%", "21,5" or "−3". Returns NAN for all else. */
static double read_number(const char *word)
{
	bool has_minus = g_str_has_prefix(word, "−");
	g_autofree char *plain = g_strdelimit(g_strdup(word + has_minus * strlen("−")), ",", '.');
	double number;
	char *rest;

	number = g_ascii_strtod(plain, &rest);
	if (rest == plain || rest[*rest == '%'] || strpbrk(plain, "xXiI"))
		return NAN;

	return CLAMP(has_minus ? -number : number, -1e30, 1e30);
}

/* Takes the value off @text, unless that is missing, as after an empty variable. */
static double take_value(const char **text)
{
	const char *start = *text + strspn(*text, BLANKS), *end = start + strcspn(start, BLANKS);
	g_autofree char *word = g_ascii_strdown(start, end - start);
	bool is_name = g_ascii_isalpha(*word) || *word & 0x80;
	double value = read_number(word);

	if (isnan(value) && is_name && !g_strv_contains(unknowns, word) &&
	    (start > *text + 1 || !*end || !find_gap(end)))
		return NAN;

	*text = end + (g_str_has_prefix(end, " %") && strchr(BLANKS, end[2]) ? 2 : 0);

	return value;
}

/* A new name takes the place of the one that was used longest ago. */
static struct history *find_history(struct notation *notation, const char *name)
{
	struct history *oldest = notation->histories;

	for (struct history *each = oldest; each < notation->histories + MAX_HISTORIES; each++) {
		if (each->last_used && !strcmp(each->name, name))
			return each;
		if (each->last_used < oldest->last_used)
			oldest = each;
	}
	if (oldest->last_used > notation->screens)
		return NULL;

	strcpy(oldest->name, name);
	for (int i = 0; i < MAX_SAMPLES; i++)
		oldest->samples[i] = NAN;

	return oldest;
}

static void append(struct history *history, float value)
{
	memmove(history->samples, history->samples + 1,
		sizeof(history->samples) - sizeof(*history->samples));
	history->samples[MAX_SAMPLES - 1] = value;
}

/* Several lines for one graph on a page are so many samples. Returns the row to fill, or NULL. */
static struct screen_row *add_sample(struct notation *notation, struct screen_row *row)
{
	struct history *history = find_history(notation, row->left);
	struct screen *screen = &notation->screen;
	struct screen_row *place = screen->rows + screen->count;

	if (!history)
		return NULL;

	for (int i = screen->count - 1; i >= 0 && !row->page_time; i--) {
		if (screen->rows[i].history == history)
			place = screen->rows + i;
		if (screen->rows[i].page_time)
			break;
	}
	if (history->last_used <= notation->screens || place < screen->rows + screen->count)
		append(history, row->value);
	history->last_used = notation->screens + 1;
	row->history = history;

	return place;
}

static bool add_row(struct notation *notation, enum row_kind kind, const char *text)
{
	struct screen_row row = { kind, .page_time = notation->page_time };
	struct screen *screen = &notation->screen;
	struct screen_row *place = screen->rows + screen->count;
	size_t gap;

	if (kind == ROW_BAR || kind == ROW_GRAPH)
		row.value = take_value(&text);
	text += strspn(text, BLANKS);
	gap = kind == ROW_BIG || kind == ROW_PICTURE ? strlen(text) : find_gap(text);
	set_words(row.left, text, gap);
	set_words(row.right, text + gap, strlen(text + gap));
	if (kind == ROW_PICTURE)
		g_strlcpy(row.left, text, sizeof(row.left));

	if (kind == ROW_GRAPH)
		place = add_sample(notation, &row);
	if (!place)
		return fail("a screen can have %d graphs", MAX_HISTORIES);
	if (place == screen->rows + MAX_ROWS)
		return fail("a screen can have %d rows", MAX_ROWS);

	if (place < screen->rows + screen->count)
		row.page_time = place->page_time;
	else
		screen->count++;
	*place = row;
	notation->page_time = 0;

	return true;
}

static void start_afresh(struct notation *notation)
{
	notation->screen.count = 0;
	notation->screen.light = -1;
	notation->page_time = 0;
	notation->has_lines = false;
}

static void show(struct notation *notation)
{
	notation->take(notation);
	notation->screens++;
	start_afresh(notation);
}

static bool obey(struct notation *notation, const char *word, const char *text)
{
	const char *value = text + strspn(text, BLANKS);
	double number = read_number(value);

	for (size_t kind = 0; kind < G_N_ELEMENTS(kinds); kind++)
		if (!strcasecmp(word, kinds[kind]))
			return add_row(notation, kind, text);

	if (!strcasecmp(word, "show")) {
		show(notation);
	} else if (!strcasecmp(word, "page")) {
		if (*value && !(number > 0))
			return fail("page takes seconds, and not \"%s\"", value);
		notation->page_time = *value ? CLAMP(number, 0.3, MAX_PAGE_TIME) * SECOND :
			PAGE_TIME;
	} else if (!strcasecmp(word, "light")) {
		number = !strcasecmp(value, "on") ? 100 : !strcasecmp(value, "off") ? 0 :
			 take_value(&text);
		if (!isnan(number))
			notation->screen.light = ceil(CLAMP(number, 0, 100));
	} else {
		return fail("\"%.40s\" is none of title, text, big, bar, graph, picture, light, "
			    "page and show", word);
	}

	return true;
}

/* A program that finds a terminal may colour even the first word, or a number. */
static void drop_colours(char *line)
{
	for (char *start; (start = strstr(line, "\033[")); line = start) {
		const char *end = start + 2 + strspn(start + 2, "0123456789;:");

		end += !!*end;
		memmove(start, end, strlen(end) + 1);
	}
}

static void take_line(struct notation *notation)
{
	char *line = notation->line;
	g_autofree char *word = NULL;

	line[notation->length] = '\0';
	notation->length = 0;
	if (g_str_has_prefix(line, "\xef\xbb\xbf"))
		line += strlen("\xef\xbb\xbf");
	drop_colours(line);
	line = g_strstrip(line);
	if (!*line || *line == '#')
		return;

	word = g_utf8_make_valid(line, strcspn(line, BLANKS));
	notation->has_lines = true;
	if (obey(notation, word, line + strcspn(line, BLANKS)))
		return;
	if (g_str_has_prefix(line, "\xff\xfe") || g_str_has_prefix(line, "\xfe\xff"))
		fail("this is UTF-16. Save it as UTF-8");
	fail("line %lu: %s", notation->line_number, failure());
	notation->refuse(notation, word);
}

/* For each input, or each run of a program. The histories stay. */
void notation_begin(struct notation *notation)
{
	start_afresh(notation);
	notation->line_number = 1;
	notation->length = 0;
}

/* The end of a line that is too long is dropped. */
void notation_add(struct notation *notation, const char *bytes, size_t size)
{
	for (const char *at = bytes; at < bytes + size; at++) {
		if (*at == '\n' || *at == '\r')
			take_line(notation);
		else if (notation->length < sizeof(notation->line) - 1)
			notation->line[notation->length++] = *at;
		notation->line_number += *at == '\n';
	}
}

/* For a last line that has no newline. */
void notation_end_line(struct notation *notation)
{
	take_line(notation);
}

/* For a run that has failed: each graph that it has not reached gets a gap. */
void notation_leave_gaps(struct notation *notation)
{
	for (int i = 0; i < MAX_HISTORIES; i++)
		if (notation->histories[i].last_used == notation->screens)
			append(&notation->histories[i], NAN);
}

/* The end implies "show", after any line; or even after none, if that @shows_nothing. */
void notation_end(struct notation *notation, bool shows_nothing)
{
	if (notation->has_lines || shows_nothing)
		show(notation);
}
