// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the notation. The first word says what a line is, and the rest is never markup.
 */

#include <math.h>

#include "screen.h"

#define BLANKS		" \t"
#define DIGITS		"0123456789"
#define MAX_PAGE_TIME	86400

static const char * const kinds[] = {
	[ROW_TITLE] = "title", [ROW_TEXT] = "text", [ROW_BIG] = "big", [ROW_BAR] = "bar",
	[ROW_GRAPH] = "graph", [ROW_PICTURE] = "picture",
};

/* What programs print in the place of a number */
static const char * const unknowns[] = {
	"nan", "-nan", "inf", "null", "nil", "none", "n/a", "na", "unknown", "unavailable", NULL
};

/* Returns the offset of the first tab, or else of two spaces, or else of the end. */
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

/* Tabs part the cells, or in a line without tabs two spaces do. The last cell takes the rest. */
static void set_cells(struct screen_row *row, const char *text, int most)
{
	bool has_tabs = strchr(text, '\t');

	while (*text) {
		bool is_last = row->cell_count == most - 1 || (has_tabs && !strchr(text, '\t'));
		size_t length = is_last ? strlen(text) : find_gap(text);

		set_words(row->cells[row->cell_count++], text, length);
		text += length;
		text += *text == '\t' ? 1 : strspn(text, " ");
	}
}

/* Reads "37", "37%", "21,5°C" or "−3", and points @unit past the digits. All else is NAN. */
static double read_number(const char *word, const char **unit)
{
	bool has_minus = g_str_has_prefix(word, "−");
	const char *start = word + has_minus * strlen("−");
	g_autofree char *plain = g_strndup(start, strspn(start, DIGITS "+-.,eE"));
	char *end;
	double number = g_ascii_strtod(g_strdelimit(plain, ",", '.'), &end);

	*unit = start + (end - plain);
	if (end == plain || strpbrk(*unit, DIGITS))
		return NAN;

	return CLAMP(has_minus ? -number : number, -1e30, 1e30);
}

/* Skips a "%" that stands apart from its number, or a "°C" that stands before a label. */
static const char *skip_unit(const char *text)
{
	const char *end = *text ? text + 1 + strcspn(text + 1, BLANKS) : text;
	bool is_percent = g_str_has_prefix(text, " %") && end == text + 2;

	return is_percent || (g_str_has_prefix(text, " °") && *end && find_gap(end)) ? end : text;
}

/*
 * Takes the value off @text, unless the value is missing, as after an empty variable. Sets @scale
 * by the prefix of the unit, so that a graph has 900M below 1.2G.
 */
static double take_value(const char **text, double *scale)
{
	const char *start = *text + strspn(*text, BLANKS), *end = start + strcspn(start, BLANKS);
	g_autofree char *word = g_strndup(start, end - start);
	g_autofree char *lower = g_ascii_strdown(word, -1);
	bool is_name = g_ascii_isalpha(*word) || *word & 0x80;
	bool may_be_label = start > *text + 1 || !*end || !find_gap(end);
	const char *unit, *prefixes = "kMGT";
	double value = read_number(word, &unit);
	const char *prefix = strchr(prefixes, *unit == 'K' ? 'k' : *unit);

	*scale = prefix && *prefix ? pow(1000, prefix - prefixes + 1) : 1;
	if (isnan(value) && is_name && may_be_label && !g_strv_contains(unknowns, lower))
		return NAN;

	*text = skip_unit(end);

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
	oldest->count = 0;
	oldest->low = 0;
	oldest->high = 0;

	return oldest;
}

static void append(struct history *history, double value, int64_t time)
{
	*sample_at(history, history->count++) = (struct sample){ value, time };
}

/* Several lines for one graph on a page make one row. Returns the row to fill, or NULL. */
static struct screen_row *add_sample(struct notation *notation, struct screen_row *row,
				     double scale)
{
	struct history *history = find_history(notation, row->cells[LEFT]);
	struct screen *screen = &notation->screen;
	struct screen_row *earlier = NULL;

	if (!history)
		return NULL;

	for (int i = screen->count - 1; i >= 0 && !row->page_time; i--) {
		if (screen->rows[i].history == history)
			earlier = screen->rows + i;
		if (screen->rows[i].page_time)
			break;
	}

	/* A graph that a later page repeats gets no second sample, unless it starts a series. */
	if (earlier && !earlier->sample_count) {
		append(history, earlier->value * scale, notation->read_at);
		earlier->sample_count = 1;
	}
	if (earlier || history->last_used <= notation->screens) {
		append(history, row->value * scale, notation->read_at);
		row->sample_count = earlier ? earlier->sample_count + 1 : 1;
	}
	history->last_used = notation->screens + 1;
	row->history = history;
	row->samples_end = history->count;

	return earlier ?: screen->rows + screen->count;
}

static bool add_row(struct notation *notation, enum row_kind kind, const char *text)
{
	struct screen_row row = { kind, .page_time = notation->page_time };
	struct screen *screen = &notation->screen;
	struct screen_row *place = screen->rows + screen->count;
	bool has_value = kind == ROW_BAR || kind == ROW_GRAPH;
	double scale = 1;

	if (has_value)
		row.value = take_value(&text, &scale);
	text += strspn(text, BLANKS);
	if (kind == ROW_PICTURE)
		g_strlcpy(row.cells[LEFT], text, MAX_WORDS_BYTES);
	else
		set_cells(&row, text, kind == ROW_BIG ? 1 : has_value ? 2 : MAX_CELLS);
	if (kind == ROW_BIG && !*row.cells[LEFT])
		warn_once("note: a \"big\" line has no words, so its room is bare");

	if (kind == ROW_GRAPH)
		place = add_sample(notation, &row, scale);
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
	const char *value = text + strspn(text, BLANKS), *unit;
	double number = read_number(value, &unit), scale;

	for (size_t kind = 0; kind < G_N_ELEMENTS(kinds); kind++)
		if (!strcasecmp(word, kinds[kind]))
			return add_row(notation, kind, text);

	if (!strcasecmp(word, "show")) {
		show(notation);
	} else if (!strcasecmp(word, "page")) {
		if (*value && !(number > 0 && (!*unit || !strcmp(unit, "s"))))
			return fail("page takes seconds, and not \"%s\"", value);
		number = CLAMP(number, 0.3, MAX_PAGE_TIME);
		notation->page_time = *value ? number * SECOND : PAGE_TIME;
	} else if (!strcasecmp(word, "light")) {
		number = take_value(&text, &scale);
		if (!strcasecmp(value, "on") || !strcasecmp(value, "off"))
			number = strcasecmp(value, "on") ? 0 : 100;
		if (isnan(number))
			warn_once("note: \"light\" takes a percentage, on or off");
		else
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

/* Also for a last line that has no newline. */
void notation_end_line(struct notation *notation)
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
	notation->screens++;	/* past any screen that the last run left unfinished */
	notation->line_number = 1;
	notation->length = 0;
}

/* The end of a line that is too long is dropped. */
void notation_add(struct notation *notation, const char *bytes, size_t size)
{
	notation->read_at = now();
	for (const char *at = bytes; at < bytes + size; at++) {
		if (*at == '\n' || *at == '\r')
			notation_end_line(notation);
		else if (notation->length < sizeof(notation->line) - 1)
			notation->line[notation->length++] = *at;
		notation->line_number += *at == '\n';
	}
}

/* Whether the newest sample is a gap that has come too soon after another, as from a retry. */
static bool repeats_gap(struct history *history, int64_t interval)
{
	int kept = MIN(history->count, MAX_SAMPLES);
	const struct sample *oldest = sample_at(history, history->count - kept);
	const struct sample *newest = sample_at(history, history->count - 1);
	const struct sample *before = sample_at(history, history->count - MIN(kept, 2));
	int64_t pace = MAX((before->time - oldest->time) / MAX(kept - 2, 1), interval);

	return kept > 1 && isnan(newest->value) && isnan(before->value) &&
	       newest->time - before->time < pace * 9 / 10;
}

/* After a failed run. Each graph that the run has not reached gets gaps, at the graph's pace. */
void notation_leave_gaps(struct notation *notation, int64_t interval)
{
	for (int i = 0; i < MAX_HISTORIES && notation->histories[i].count; i++) {
		struct history *history = &notation->histories[i];

		if (history->last_used <= notation->screens)
			append(history, NAN, now());
		if (repeats_gap(history, interval))
			history->count--;
	}
}

/* The end implies "show" after any line. With @shows_nothing, it does so after no line too. */
void notation_end(struct notation *notation, bool shows_nothing)
{
	if (notation->has_lines || shows_nothing)
		show(notation);
}
