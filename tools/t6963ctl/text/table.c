// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing a table. Each column of characters gets a place in dots, the same for all rows,
 * so that phrases stay above and beside each other, however narrow the table becomes.
 */

#include "../../../drivers/font/font.h"
#include "text.h"

#define MARK_WIDTH	4
/* A cut phrase is left out if fewer bytes of it fit. */
#define MIN_PART	3
#define MIN_HEADING	4
#define MAX_HEADING	16

struct grid {
	struct table *table;
	int width, height;	/* of the room */
	bool is_tight;		/* gaps are narrowed */
	int gap;		/* the width of a narrowed gap, or 0 for the least */
	int cell;		/* the width of a digit */
	int heading;		/* if not 0, the most characters that a heading keeps */
	int *places;		/* of the left edge of each column, and of the last one's right */
};

/* In bytes, without the full stop that a shortened heading gets. */
static int shown_length(const struct grid *grid, const struct phrase *phrase)
{
	int length = g_utf8_strlen(phrase->text, phrase->length);

	if (!grid->heading || phrase->row || length <= grid->heading + 1 || length > MAX_HEADING ||
	    (int)strcspn(phrase->text, "0123456789") < phrase->length)
		return phrase->length;

	return g_utf8_offset_to_pointer(phrase->text, grid->heading) - phrase->text;
}

/* A piece of line with an upright in it is wider than one without. */
static int measure(const struct grid *grid, const struct face *face, const struct phrase *phrase)
{
	int block = grid->is_tight ? grid->cell * 2 / 3 : grid->cell;
	int length = shown_length(grid, phrase);

	if (phrase->kind == PHRASE_WORDS)
		return face_width(face, phrase->text, length) +
		       (length < phrase->length ? face_width(face, ".", 1) : 0);
	if (phrase->kind == PHRASE_BLOCKS)
		return (phrase->end - phrase->start) * block;

	return font_twin(phrase->line) == g_utf8_get_char("─") ? 1 : grid->cell / 2;
}

/* Returns whether all fits. Beyond the room, nothing is measured. */
static bool place_columns(struct grid *grid, const struct face *face)
{
	struct phrase *phrase = (struct phrase *)grid->table->phrases->data;
	struct phrase *end = phrase + grid->table->phrases->len;
	int *places = grid->places, columns = grid->table->columns, gap, step;

	grid->cell = face_width(face, "0", 1);
	gap = grid->gap ?: grid->cell * 2 / 3;
	step = grid->is_tight ? 0 : grid->cell;
	memset(places, 0, (columns + 1) * sizeof(*places));

	for (int column = 0; column <= columns; column++) {
		struct phrase *first = phrase;

		if (column)
			places[column] = MAX(places[column], places[column - 1] + step);
		for (; phrase < end && phrase->start == column; phrase++) {
			bool by_line = phrase->follows_line || phrase->kind == PHRASE_LINE;
			bool has_gap = grid->is_tight && phrase->end_before < column;
			/* The first phrase of a row keeps some of its indentation. */
			int least = phrase->is_right ? 0 : MIN(column, 12) * grid->cell / 3;

			if (phrase->end_before >= 0)
				least = places[phrase->end_before] + (has_gap ? gap >> by_line : 0);
			places[column] = MAX(places[column], least);
		}
		for (; first < phrase; first++) {
			bool is_beyond = places[column] > grid->width;

			first->width = is_beyond ? 1 : measure(grid, face, first);
			places[first->end] = MAX(places[first->end], places[column] + first->width);
		}
	}

	/* The 6x8's last column is blank. */
	return places[columns] <= grid->width + !face->font;
}

static bool fits(const struct face *face, void *context)
{
	struct grid *grid = context;

	return grid->table->rows * face_height(face) <= grid->height && place_columns(grid, face);
}

/* Draws a piece of a box without the font, whose pieces need not join. */
static void draw_line(const struct grid *grid, struct image *image, const struct phrase *piece,
		      int top, int pitch)
{
	int left = grid->places[piece->start], right = grid->places[piece->end];
	int thickness = MAX(pitch / 14, 1), x = left + (grid->is_tight ? 1 : grid->cell / 2 - 1);
	int y = top + pitch / 2 - thickness;
	unsigned int across = font_row(piece->line, 3);
	int from = across & 0x10 ? left : x, to = across & 0x01 ? right : x + thickness;

	/* A branch of a tree reaches for its name. */
	if (across & 0x01 && piece->end < grid->table->columns)
		to = MAX(to, grid->places[piece->end + 1] - grid->cell);
	image_fill(image, from, y, to - from, thickness, BLACK);
	from = font_row(piece->line, 0) ? top : y;
	to = font_row(piece->line, FONT_HEIGHT - 1) ? top + pitch : y + thickness;
	if (to - from > thickness)
		image_fill(image, x, from, thickness, to - from, BLACK);
}

/* No number is cut, since its start would pass for all of it. */
static int part_that_fits(const struct face *face, const struct phrase *phrase, int room)
{
	int length = phrase->is_right || phrase->bound_end ? 0 :
		     face_fit(face, phrase->text, phrase->length, room);

	while (length && strchr("0123456789.,: ", phrase->text[length - 1]))
		length--;

	return length < MIN_PART ? 0 : length;
}

/* What goes past @limit is left out, and its row is marked. */
static void draw_phrase(const struct grid *grid, const struct face *face, struct image *image,
			const struct phrase *phrase, int limit)
{
	int left = phrase->is_right ? grid->places[phrase->end] - phrase->width :
				      grid->places[phrase->start];
	int pitch = image->height / grid->table->rows, top = phrase->row * pitch;
	bool is_cut = MAX(left + phrase->width, grid->places[phrase->bound_end]) > limit;

	if (phrase->kind == PHRASE_LINE && !is_cut) {
		draw_line(grid, image, phrase, top, pitch);
	} else if (phrase->kind == PHRASE_BLOCKS && !is_cut) {
		int width = phrase->width / (phrase->end - phrase->start);

		for (const char *at = phrase->text; at < phrase->text + phrase->length;
		     at = g_utf8_next_char(at), left += width)
			cells_stretch(image, g_utf8_get_char(at), left, top, width, pitch,
				      face->parts_bars);
	} else if (phrase->kind == PHRASE_WORDS && left < limit) {
		int length = is_cut ? part_that_fits(face, phrase, limit - left) :
				      shown_length(grid, phrase);

		face_draw(face, image, left, top, phrase->text, length);
		if (!is_cut && length < phrase->length)
			face_draw(face, image, left + face_width(face, phrase->text, length), top,
				  ".", 1);
	}

	for (int x = 0; is_cut && x < MARK_WIDTH - 1; x++)
		image_fill(image, limit + 1 + x, top + pitch / 2 - 3 + x, 1, 5 - 2 * x, BLACK);
}

/* Shortens the headings only if all columns then fit, and returns whether they do. */
static bool shorten_headings(struct grid *grid, const struct face *face)
{
	grid->heading = MIN_HEADING;
	if (!place_columns(grid, face))
		grid->gap = grid->cell / 2;
	if (grid->table->is_cut || !place_columns(grid, face)) {
		grid->heading = 0;
		grid->gap = 0;
		place_columns(grid, face);
		return false;
	}
	for (grid->heading = MAX_HEADING; !place_columns(grid, face);)
		grid->heading--;

	return true;
}

/*
 * First with the spacing of a terminal, then with narrow gaps, then with narrow letters
 * and short headings. Unless @may_cut, what is too wide gives NULL. This sets the face.
 */
struct image *table_draw(struct table *table, const struct faces *faces, struct setting *setting,
			 bool may_cut)
{
	g_autofree int *places = g_new0(int, table->columns + 1);
	struct grid grid = { table, setting->width, setting->height, .places = places };
	struct face *face = &setting->face;
	struct image *image;
	bool is_whole;

	if (!faces_choose(faces, face, fits, &grid)) {
		grid.is_tight = true;
		faces_choose(faces, face, fits, &grid);
	}
	is_whole = place_columns(&grid, face) && !table->is_cut;
	if (!is_whole && !may_cut)
		return NULL;
	is_whole = is_whole || shorten_headings(&grid, face);

	/* Spare room goes back to the gaps. */
	if (is_whole && grid.is_tight)
		for (grid.gap = 2 * grid.cell; !place_columns(&grid, face);)
			grid.gap--;

	image = image_new(is_whole ? MIN(places[table->columns], setting->width) : setting->width,
			  table->rows * face_pitch(face, table->rows, setting->height), WHITE);
	for (unsigned int i = 0; i < table->phrases->len; i++)
		draw_phrase(&grid, face, image, &g_array_index(table->phrases, struct phrase, i),
			    is_whole ? INT_MAX : setting->width - MARK_WIDTH);
	if (!is_whole)
		warn_once("warning: the table does not fit %d dots, so columns on its right are "
			  "left out", setting->width);

	return image;
}
