// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cells of a row, side by side. Rows with three or more share columns with their neighbours.
 */

#include "screen.h"

/* A cell with more letters counts as words, even if it has digits. */
#define MAX_UNIT_LETTERS	6
#define NARROW_GAP		3

static const struct face narrow = { .size = CELL_HEIGHT, .pitch = PITCH_NARROW };

struct column {
	int width;
	int least;	/* for the numbers, and for a few letters of the words */
	bool has_words;
};

/* Such as "11 min", "up 12 d" or "192.168.1.20" */
bool cell_is_number(const char *words)
{
	int letters = 0;

	for (const char *at = words; *at; at = g_utf8_next_char(at))
		letters += g_unichar_isalpha(g_utf8_get_char(at));

	return letters <= MAX_UNIT_LETTERS && strpbrk(words, "0123456789");
}

struct face cells_face(const struct layout *layout, const struct screen_row *row)
{
	struct face face = layout->face;

	if (face.font && row->kind == ROW_TITLE)
		face.font = BOLD;

	return face;
}

/* A number, or words in the 6x8, get narrow letters if those save them from scrolling. */
void cell_draw(struct layout *layout, int index, int cell, struct box box, struct face face,
	       enum align align)
{
	const struct screen_row *row = &layout->screen.rows[index];
	struct strip *strip = &layout->strips[index][cell];
	const char *words = row->cells[cell];

	if (strip_is_stale(strip, words, face, box)) {
		bool may_narrow = (!face.font || cell_is_number(words)) && cells_suit(words);
		bool is_saved = may_narrow && face_width(&face, words, strlen(words)) > box.width &&
				face_width(&narrow, words, strlen(words)) <= box.width;

		strip_set(layout, strip, is_saved ? narrow : face);
	}

	box.top += (box.height - (int)strip->dots->height + !strip->face.font) / 2;
	strip_draw(layout, strip, box, align, row->kind == ROW_TITLE ? WHITE : BLACK);
}

/* Whether @row goes on with the table above it. A title heads a table if it has as many cells. */
static bool joins_above(const struct screen_row *row)
{
	const struct screen_row *above = row - 1;
	bool is_heading = above->kind == ROW_TITLE && above->cell_count == row->cell_count;

	return row->kind == ROW_TEXT && !row->page_time && (above->kind == ROW_TEXT || is_heading);
}

/* Measures the table of row @index in @face, or else in each row's own. Counts its columns. */
static int measure(const struct layout *layout, int index, const struct face *face,
		   struct column *columns)
{
	const struct screen_row *rows = layout->screen.rows;
	bool is_table = rows[index].cell_count > 2;
	int first = index, end = index + 1, count = 0;

	while (is_table && first > 0 && joins_above(&rows[first]))
		first--;
	while (is_table && end < layout->screen.count && joins_above(&rows[end]))
		end++;

	memset(columns, 0, MAX_CELLS * sizeof(*columns));
	for (const struct screen_row *row = rows + first; row < rows + end; row++) {
		struct face own = face ? *face : cells_face(layout, row);

		for (int i = 0; (row->cell_count > 2) == is_table && i < row->cell_count; i++) {
			const char *words = row->cells[i];
			int width = face_width(&own, words, strlen(words));
			bool is_number = cell_is_number(words);
			int least = is_number ? width : MIN(width, (face ? 1 : 2) * own.size);

			columns[i].width = MAX(columns[i].width, width);
			columns[i].least = MAX(columns[i].least, least);
			columns[i].has_words |= width && !is_number && row->kind != ROW_TITLE;
			count = MAX(count, i + 1);
		}
	}

	return count;
}

/* Takes dots from the widest column that can spare one. Returns the room left, or lacking. */
static int shrink(struct column *columns, int count, int room, bool spares_numbers)
{
	for (int i = 0; i < count; i++)
		room -= columns[i].width;

	for (; room < 0; room++) {
		struct column *widest = NULL;

		for (struct column *each = columns; each < columns + count; each++)
			if (each->width > (spares_numbers ? each->least : 0) &&
			    (!widest || each->width > widest->width))
				widest = each;
		if (!widest)
			break;
		widest->width--;
	}

	return room;
}

/*
 * Draws all cells but the last @omitted. Words give way first. If the numbers still lack room, the
 * whole table gets narrow letters.
 */
void cells_draw(struct layout *layout, int index, int omitted, struct box box)
{
	const struct screen_row *row = &layout->screen.rows[index];
	struct face face = cells_face(layout, row);
	struct column columns[MAX_CELLS];
	int count = measure(layout, index, NULL, columns) - omitted, gap = face.size / 2;
	int spare = shrink(columns, count, box.width - (count - 1) * gap, true);
	int last = count + omitted - 1, last_left = 0, air;

	if (spare < 0 && layout->suits_cells) {
		face = narrow;
		gap = NARROW_GAP;
		measure(layout, index, &narrow, columns);
		shrink(columns, count, box.width - (count - 1) * gap, true);
	}
	spare = shrink(columns, count, box.width - (count - 1) * gap, false);
	air = CLAMP(spare / MAX(count - 1, 1), 0, face.size);

	/* The room that is left over lies between the words and the numbers on their right. */
	for (int i = 1; i < last; i++)
		last_left = columns[i].has_words ? i : last_left;
	columns[last_left].width += spare - (count - 1) * air;

	for (int i = 0; i < MIN(count, row->cell_count - omitted); i++) {
		bool is_left = !i || (i < last && columns[i].has_words);

		box.width = columns[i].width;
		cell_draw(layout, index, i, box, face, is_left ? ALIGN_LEFT : ALIGN_RIGHT);
		box.left += box.width + gap + air;
	}
}
