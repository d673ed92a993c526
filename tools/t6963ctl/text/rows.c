// SPDX-License-Identifier: GPL-2.0-only
/*
 * Breaking lines into rows, in any font.
 */

#include "text.h"

#define ARROW		"↳"

/* These marks give a row the direction of its line. */
#define LEFT_TO_RIGHT	"\xe2\x80\x8e"	/* U+200E */
#define RIGHT_TO_LEFT	"\xe2\x80\x8f"	/* U+200F */

/* Thai is broken by a dictionary, which needs so many bytes of what follows. */
#define LOOKAHEAD	48

/* A short word with a capital or a sign, as kWh and % but no name; or one from the list */
#define UNIT		"(?![A-Z][a-z]{2,}\\b(?<!bps|bit))(?=\\S{1,6}(?!\\S))" \
			"\\S*[^\\sa-z0-9,.;:!?)]|" \
			"(?:[kcmµn]?[mgls]|h|d|min|sec|hours?|days?|lx|lux|pp[mb]|rpm|mph|kph|" \
			"m?bar|[ap]m|in|ft|lbs?|oz|mi|kn|[bf]ps|bytes?)(?![^\\s,.;:!?)])"

struct row {
	const char *text;
	int length;
	int indent;		/* in dots, with the arrow */
	bool goes_on;		/* from the row above */
	bool is_split;		/* the row ends where the setting allows no break */
	const char *next;	/* NULL in the last row */
	int line_indent;
	bool is_from_right;	/* the line's first letter is Hebrew, Arabic or the like */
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

/* Wide scripts, and those from Thai to Khmer, have no spaces between their words. */
static bool lacks_spaces(const char *at)
{
	gunichar unicode = g_utf8_get_char(at);

	return g_unichar_iswide(unicode) || (unicode >= 0xe00 && unicode < 0x1800);
}

/* The last break up to @at, or else @text. Only @in_words allows one after a slash or dash. */
static const char *find_break(const char *text, const char *at, bool in_words)
{
	long index = g_utf8_pointer_to_offset(text, at);
	g_autofree PangoLogAttr *places = NULL;

	for (; at > text && *at != ' '; at = g_utf8_prev_char(at), index--) {
		if (!in_words && !lacks_spaces(at) && !lacks_spaces(g_utf8_prev_char(at)))
			continue;
		if (!places) {
			long count = g_utf8_strlen(text, at - text + LOOKAHEAD);

			places = g_new(PangoLogAttr, count + 1);
			pango_get_log_attrs(text, g_utf8_offset_to_pointer(text, count) - text, -1,
					    pango_language_get_default(), places, count + 1);
		}
		if (places[index].is_line_break)
			break;
	}

	return at;
}

/* Where a row ends, if @length bytes of its line are left. This sets @row->is_split. */
static const char *find_end(const struct setting *setting, struct row *row, const char *text,
			    int length)
{
	int room = setting->width - row->indent;
	const char *end = text + face_fit(&setting->face, text, length, room), *word_end;

	row->is_split = false;
	if (end == text + length)
		return end;

	word_end = setting->breaks == BREAK_NEVER ? text : find_break(text, end, false);
	if (word_end == text && setting->breaks == BREAK_LONG_WORDS && setting->face.font)
		word_end = find_break(text, end, true);
	if (word_end > text && (setting->breaks != BREAK_ANYWHERE || g_ascii_isdigit(word_end[1])))
		return word_end;
	if (end > text && setting->breaks >= BREAK_LONG_WORDS)
		return end;

	/* The word or line may not break, but its blank edges may hang over. */
	word_end = text + (setting->breaks == BREAK_NEVER ? length : (int)strcspn(text, "\n "));
	if (setting->overhang &&
	    face_width(&setting->face, text, word_end - text) <= room + setting->overhang)
		return word_end;

	row->is_split = true;

	return MAX(end, g_utf8_next_char(text));
}

static bool runs_from_right(const char *line)
{
	for (const char *at = line; *at && *at != '\n'; at = g_utf8_next_char(at))
		if (g_unichar_isalpha(g_utf8_get_char(at)))
			return g_utf8_get_char(at) >= 0x590 && g_utf8_get_char(at) < 0x900;

	return false;
}

static void take_row(const struct setting *setting, struct row *row)
{
	int spaces = strspn(row->next, " ");
	const char *text = row->next + spaces, *end;

	row->goes_on = row->text && row->next[-1] != '\n';
	if (!row->goes_on)
		row->is_from_right = runs_from_right(text);
	if (!row->goes_on && setting->align == ALIGN_LEFT)
		row->line_indent = MIN(spaces * face_width(&setting->face, "0", 1),
				       setting->width / 2);
	row->indent = row->line_indent;
	if (row->goes_on && setting->marks_breaks)
		row->indent += arrow_width(&setting->face);

	end = find_end(setting, row, text, strcspn(text, "\n"));
	row->text = text;
	for (row->length = end - text; row->length && text[row->length - 1] == ' ';)
		row->length--;
	end += strspn(end, " ");
	row->next = *end ? end + (*end == '\n') : NULL;
}

/* Stops at one more than @most. @is_split is set for a break that the setting does not allow. */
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

/* Adds the first @count rows, @pitch apart, to an image that has @margin around the room. */
void rows_paint(const struct setting *setting, struct image *image, int margin, int count,
		int pitch)
{
	const struct face *face = &setting->face;
	struct face small = { .size = MAX(face->size / 10, 1) * CELL_HEIGHT };
	struct row row = { .next = setting->text };
	int step = face->cell_width ?: 1;

	for (int top = margin; row.next && count--; top += pitch) {
		g_autofree char *words = NULL;
		const char *direction = "";
		int spare, left;

		take_row(setting, &row);
		spare = setting->width - row.indent - face_width(face, row.text, row.length);
		spare = MAX(spare, -margin);
		left = align_offset(setting->align, spare) / step * step;
		left = margin + row.indent + (row.is_from_right ? spare - left : left);
		if (row.goes_on && setting->marks_breaks)
			face_draw(&small, image, left - arrow_width(face),
				  top + (face_height(face) - small.size) / 2, ARROW, strlen(ARROW));
		if (face->font && runs_from_right(row.text) != row.is_from_right)
			direction = row.is_from_right ? RIGHT_TO_LEFT : LEFT_TO_RIGHT;
		words = g_strdup_printf("%s%.*s", direction, row.length, row.text);
		face_draw(face, image, left, top, words, strlen(words));
	}
}

/* The first @most rows, in a picture as wide as the room. If there are more, this sets @is_cut. */
struct image *rows_draw(const struct setting *setting, int most, int pitch, bool *is_cut)
{
	int count = rows_count(setting, most, &(bool){ false });
	struct image *image = image_new(setting->width, MIN(count, most) * pitch, WHITE);

	rows_paint(setting, image, 0, most, pitch);
	*is_cut |= count > most;

	return image;
}
