// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding a table in a text: its phrases, and the side to which each is aligned.
 *
 * A phrase is words with single spaces between them, a run of blocks, or one piece of a
 * line. A single space parts two phrases too, where the rows nearby have an edge there.
 */

#include "../../../drivers/font/font.h"
#include "text.h"

#define MAX_TIGHT_COLUMNS	9

/* "+----+----+" or "=====", as opposed to a row of the table */
#define RULE		"^[-=+|: ]*(---|===)[-=+|: ]*$"
/* These gaps are no columns: "[    1.25]", "Dec  5", "It ends.  Then". */
#define PADDING		"[[(] +$|(Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)  $|[a-z][.!?]  $"

struct survey {
	GArray *words;
	uint8_t (*has_ink)[MAX_COLUMNS + 2];	/* by row and column; lines do not count */
	int rows_with_words, rows_with_gaps, rows_like_last, words_in_last, widest_gap;
	bool has_drawing;
};

static int kind_of(gunichar unicode)
{
	if (unicode >= 0x2500 && unicode <= 0x2570 && font_find(font_twin(unicode)))
		return PHRASE_LINE;

	return unicode >= 0x2580 && unicode <= 0x259f ? PHRASE_BLOCKS : PHRASE_WORDS;
}

/* Turns the ASCII of a box into pieces of line, which can be narrowed like any gap. */
static gunichar as_line(const char *line, const char *at, int row, bool is_rule, bool has_box)
{
	static const wchar_t * const crossings[] = { L"┌┬┐", L"├┼┤", L"└┴┘" };

	if (is_rule && *at == '+')
		return crossings[!row ? 0 : strchr(at, '\n') ? 1 : 2]
				[at == line || at[-1] == ' ' ? 0 : strchr("\n", at[1]) ? 2 : 1];
	if (is_rule)
		return g_utf8_get_char(*at == '|' ? "│" : *at == ' ' ? " " : "─");
	if (has_box && *at == '|' && (at == line || at[-1] == ' ') && strchr("\n ", at[1]))
		return g_utf8_get_char("│");

	return g_utf8_get_char(at);
}

static void read_row(struct table *table, struct survey *survey, const char *line, bool has_box)
{
	g_autofree char *start = g_strndup(line, MIN(strcspn(line, "\n"), MAX_COLUMNS));
	bool is_rule = strchr("-=+|: ", *start) &&
		       g_regex_match_simple(RULE, start, G_REGEX_RAW, 0);
	uint8_t *has_ink = survey->has_ink[table->rows];
	struct phrase *last = NULL;
	const char *at = line;
	int column = 0;

	for (; *at && *at != '\n' && column < MAX_COLUMNS; at = g_utf8_next_char(at)) {
		gunichar unicode = as_line(line, at, table->rows, is_rule, has_box);
		struct phrase word = { kind_of(unicode), table->rows, column, .text = at };

		column += character_columns(unicode);
		/* tree(1) pads with spaces that do not break. */
		if (unicode == ' ' || (unicode == 0xa0 && (!last || last->kind == PHRASE_LINE)))
			continue;
		if (!last || last->end < word.start || last->kind != word.kind ||
		    word.kind == PHRASE_LINE) {
			word.line = unicode;
			g_array_append_val(survey->words, word);
			last = &g_array_index(survey->words, struct phrase, survey->words->len - 1);
		}
		last->end = column;
		last->length = g_utf8_next_char(at) - last->text;
		survey->has_drawing |= word.kind != PHRASE_WORDS && !is_rule;
		if (word.kind != PHRASE_LINE)
			memset(has_ink + word.start, true, column - word.start);
	}
	table->columns = MAX(table->columns, column);
	table->is_cut |= *at && *at != '\n';
}

static void count_gaps(struct survey *survey, int rows)
{
	const struct phrase *words = (struct phrase *)survey->words->data;
	g_autoptr(GRegex) padding = g_regex_new(PADDING, G_REGEX_RAW, 0, NULL);
	g_autofree int *counts = g_new0(int, rows), *gaps = g_new0(int, rows);

	for (unsigned int i = 0; i < survey->words->len; i++) {
		const struct phrase *word = &words[i], *before = word - 1;
		int gap = counts[word->row]++ ? word->start - before->end : 0;

		if (gap > MAX(gaps[word->row], 1) &&
		    !g_regex_match_full(padding, before->text, word->text - before->text, 0, 0,
					NULL, NULL))
			gaps[word->row] = gap;
	}
	survey->words_in_last = counts[rows - 1];
	for (int row = 0; row < rows; row++) {
		survey->rows_with_words += !!counts[row];
		survey->rows_with_gaps += !!gaps[row];
		survey->rows_like_last += counts[row] == counts[rows - 1];
		survey->widest_gap = MAX(survey->widest_gap, gaps[row]);
	}
}

/* A river is a gap that runs down through nearly all rows. */
static int count_rivers(const struct table *table, const struct survey *survey)
{
	g_autofree int *reach = g_new0(int, table->rows);
	bool was_river = true;
	int rivers = 0;

	for (unsigned int i = 0; i < survey->words->len; i++) {
		const struct phrase *word = &g_array_index(survey->words, struct phrase, i);

		reach[word->row] = word->end;
	}
	for (int column = 0; column < table->columns; column++) {
		int reaching = 0, crossing = 0;
		bool is_river;

		for (int row = 0; row < table->rows; row++) {
			reaching += reach[row] > column;
			crossing += survey->has_ink[row][column];
		}
		is_river = reaching >= MAX(2, survey->rows_with_words / 2) &&
			   5 * crossing <= reaching;
		rivers += is_river && !was_river;
		was_river = is_river;
	}

	return rivers;
}

static enum tabular judge(const struct table *table, struct survey *survey)
{
	int rivers = count_rivers(table, survey), rows;
	bool is_even;

	count_gaps(survey, table->rows);
	rows = survey->rows_with_words;
	is_even = 3 * survey->rows_like_last >= 2 * rows;

	if (rows < 2)
		return survey->has_drawing || survey->widest_gap > 2 ? MAYBE_TABLE : NO_TABLE;
	if (survey->has_drawing || survey->rows_with_gaps + !!rivers > 1)
		return TABLE;
	/* Single spaces make a table, as in ls -l, only if nearly each is part of a river. */
	if (is_even && rivers >= (rows > 2 ? 2 : 3) && rivers + 1 >= survey->words_in_last &&
	    survey->words_in_last <= MAX_TIGHT_COLUMNS)
		return TABLE;
	if (survey->widest_gap > 2 || rivers >= (rows > 2 ? 1 : 3) ||
	    (rivers && (int)survey->words->len == 2 * (rivers + 1)))
		return MAYBE_TABLE;

	return NO_TABLE;
}

/* Whether a word in a nearby row starts or ends beside the space at @column. */
static bool has_edge_nearby(const struct table *table, const struct survey *survey, int row,
			    int column)
{
	for (int other = MAX(row - 2, 0); other <= MIN(row + 2, table->rows - 1); other++) {
		const uint8_t *ink = survey->has_ink[other] + column;

		if (other != row && !ink[0] && (ink[-1] || ink[1]))
			return true;
	}

	return false;
}

static void join_words(struct table *table, const struct survey *survey)
{
	struct phrase *last = NULL;

	for (unsigned int i = 0; i < survey->words->len; i++) {
		struct phrase word = g_array_index(survey->words, struct phrase, i);
		bool follows = last && last->row == word.row;

		if (follows && word.start == last->end + 1 && word.kind == PHRASE_WORDS &&
		    last->kind == PHRASE_WORDS &&
		    !has_edge_nearby(table, survey, word.row, last->end)) {
			last->end = word.end;
			last->length = word.text + word.length - last->text;
			continue;
		}
		word.end_before = follows ? last->end : -1;
		word.follows_line = follows && last->kind == PHRASE_LINE;
		g_array_append_val(table->phrases, word);
		last = &g_array_index(table->phrases, struct phrase, table->phrases->len - 1);
	}
}

/* "1 234" must not be all that is left of "1 234 567 kWh". */
static void bind_numbers(struct table *table)
{
	struct phrase *first = (struct phrase *)table->phrases->data;

	for (struct phrase *next = first + table->phrases->len - 1; next > first; next--) {
		struct phrase *phrase = next - 1;
		g_autofree char *both = NULL;

		if (next->end_before != next->start - 1)
			continue;
		both = g_strndup(phrase->text, next->text + next->length - phrase->text);
		if (rows_space_binds(both, phrase->length))
			phrase->bound_end = next->bound_end ?: next->end;
	}
}

/* Aligns a phrase to the edge that more phrases share. In a tie, numbers go to the right. */
static void choose_sides(struct table *table)
{
	struct phrase *first = (struct phrase *)table->phrases->data;
	struct phrase *end = first + table->phrases->len;
	int starts[MAX_COLUMNS + 2] = {}, ends[MAX_COLUMNS + 2] = {};
	bool ends_number[MAX_COLUMNS + 2] = {};

	for (struct phrase *phrase = first; phrase < end; phrase++) {
		starts[phrase->start] += phrase->kind == PHRASE_WORDS;
		ends[phrase->end] += phrase->kind == PHRASE_WORDS;
		ends_number[phrase->end] |= g_ascii_isdigit(*phrase->text);
	}
	for (struct phrase *phrase = first; phrase < end; phrase++) {
		int right_votes = ends[phrase->end] + ends_number[phrase->end];

		phrase->is_right = phrase->kind == PHRASE_WORDS && ends[phrase->end] > 1 &&
				   right_votes > starts[phrase->start];
	}
}

static int compare_starts(const void *a, const void *b)
{
	return ((const struct phrase *)a)->start - ((const struct phrase *)b)->start;
}

/* The phrases point into @text, and are for g_array_unref(). */
enum tabular table_read(struct table *table, const char *text)
{
	bool has_box = strstr(text, "-+") || strstr(text, "-|-") || strstr(text, "- | -");
	g_autoptr(GArray) words = g_array_new(false, false, sizeof(struct phrase));
	struct survey survey = { .words = words };
	enum tabular verdict;

	*table = (struct table){ .phrases = g_array_new(false, false, sizeof(struct phrase)) };
	for (const char *line = text; line; line = line ? line + 1 : NULL) {
		survey.has_ink = g_renew(typeof(*survey.has_ink), survey.has_ink, table->rows + 1);
		memset(survey.has_ink[table->rows], false, sizeof(*survey.has_ink));
		read_row(table, &survey, line, has_box);
		table->rows++;
		line = strchr(line, '\n');
	}

	verdict = judge(table, &survey);
	if (verdict != NO_TABLE) {
		join_words(table, &survey);
		bind_numbers(table);
		choose_sides(table);
		g_array_sort(table->phrases, compare_starts);
	}
	g_free(survey.has_ink);

	return verdict;
}
