// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines as rows, and the breaks in those that are too long for one.
 */

#include "text.h"

#define ARROW		"↳"

/* After a number: what has a capital or a sign, as kWh and % do but no word; or one of these */
#define UNIT		"(?![A-Z][a-z]{2,}\\b(?<!bps|bit))(?=\\S{1,6}(?!\\S))" \
			"\\S*[^\\sa-z0-9,.;:!?)]|" \
			"(?:[kcmµn]?[mgls]|h|d|min|sec|hours?|days?|lx|lux|pp[mb]|rpm|mph|kph|" \
			"m?bar|[ap]m|in|ft|lbs?|oz|mi|kn|[bf]ps|bytes?)(?![^\\s,.;:!?)])"

struct row {
	const char *text;	/* NULL after the last */
	int length;
	int indent;		/* in dots, with the arrow if it goes on */
	bool goes_on;
	bool is_split;		/* it ends where the setting allows no break */
	const char *next;
	int line_indent;
};

static GRegex *binding_space(void)
{
	static GRegex *space;

	space = space ?: g_regex_new("(?<=\\d) (?=\\d{3}(?!\\d)|" UNIT ")|"
				     "(?<=[\\p{Sc}\\p{So}]) (?=\\d)", 0, 0, NULL);

	return space;
}

/* With spaces that do not break in "1 234 567 kWh" and "€ 5", for g_free(). */
char *rows_bind_numbers(const char *text)
{
	return g_regex_replace_literal(binding_space(), text, -1, 0, "\xc2\xa0", 0, NULL);
}

bool rows_space_binds(const char *text, int at)
{
	return g_regex_match_full(binding_space(), text, -1, at, G_REGEX_MATCH_ANCHORED, NULL,
				  NULL);
}

static int arrow_width(const struct face *face)
{
	return face->cell_width && !face->font ? face->cell_width * face->size / CELL_HEIGHT :
						 face->size * 7 / 8;
}

/* Wide scripts, and those from Thai to Khmer, have no spaces. */
static bool may_break_before(const char *at)
{
	gunichar unicode = g_utf8_get_char(at);

	return *at == ' ' || g_unichar_iswide(unicode) ||
	       (unicode >= 0xe00 && unicode < 0x1800 && character_columns(unicode));
}

static void take_row(const struct setting *setting, struct row *row)
{
	const struct face *face = &setting->face;
	const char *text = row->next, *end;
	int length = strcspn(text, "\n"), spaces = strspn(text, " ");

	row->goes_on = row->text && text[-1] != '\n';
	if (!row->goes_on)
		row->line_indent = setting->align != ALIGN_LEFT ? 0 :
				   MIN(spaces * face_width(face, "0", 1), setting->width / 2);
	row->indent = row->line_indent + (row->goes_on &&
					  setting->marks_breaks) * arrow_width(face);
	text += spaces;
	length -= spaces;

	end = text + face_fit(face, text, length, setting->width - row->indent);
	row->is_split = false;
	if (end < text + length) {
		const char *word_end = end;

		while (word_end > text && !may_break_before(word_end))
			word_end = g_utf8_prev_char(word_end);
		if (word_end > text &&
		    (setting->breaks != BREAK_ANYWHERE || g_ascii_isdigit(word_end[1])))
			end = word_end;
		row->is_split = end == text || setting->breaks == BREAK_NEVER ||
				(setting->breaks == BREAK_WORDS && word_end == text);
		end = MAX(end, g_utf8_next_char(text));
	}

	row->text = text;
	for (row->length = end - text; row->length && text[row->length - 1] == ' ';)
		row->length--;
	end += strspn(end, " ");
	row->next = *end ? end + (*end == '\n') : NULL;
}

/* Up to one more than @most. @is_split is set for a break that the setting does not allow. */
int rows_count(const struct setting *setting, int most, bool *is_split)
{
	struct row row = { .next = setting->text };
	int count;

	for (count = 0; row.next && count <= most; count++) {
		take_row(setting, &row);
		*is_split |= row.is_split;
	}

	return count;
}

static bool runs_from_right(const struct row *row)
{
	for (const char *at = row->text; at < row->text + row->length; at = g_utf8_next_char(at))
		if (g_unichar_isalpha(g_utf8_get_char(at)))
			return g_utf8_get_char(at) >= 0x590 && g_utf8_get_char(at) < 0x900;

	return false;
}

/* The first @most rows, @pitch apart, in a picture as wide as the room. More set @is_cut. */
struct image *rows_draw(const struct setting *setting, int most, int pitch, bool *is_cut)
{
	const struct face *face = &setting->face;
	struct image *image = image_new(setting->width, most * pitch, WHITE);
	struct face small = { .size = MAX(face->size / 10, 1) * CELL_HEIGHT };
	int step = face->cell_width ?: 1, arrow = arrow_width(face), top = 0;
	struct row row = { .next = setting->text };

	for (; row.next && most--; top += pitch) {
		int spare, left;

		take_row(setting, &row);
		spare = MAX(setting->width - row.indent - face_width(face, row.text, row.length),
			    0);
		left = align_offset(setting->align, spare) / step * step;
		if (runs_from_right(&row))
			left = spare - left;
		if (row.goes_on && setting->marks_breaks)
			face_draw(&small, image, left + row.indent - arrow,
				  top + (face_height(face) - small.size) / 2, ARROW, strlen(ARROW));
		face_draw(face, image, left + row.indent, top, row.text, row.length);
	}
	image->height = top;
	*is_cut |= !!row.next;

	return image;
}
