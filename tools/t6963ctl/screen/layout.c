// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pages: which rows each has, how large they are, and whose turn it is.
 *
 * All of that follows from the kinds of the rows and never from their words, so that
 * nothing moves when a value changes.
 */

#include <math.h>

#include "screen.h"

#define TURN_TIME	(3 * SECOND)	/* of a row on a KS0072 */
#define CHOSEN_TIME	(30 * SECOND)	/* of a page that a key has turned to */

/* A row holds about so many ems across. */
#define EMS		18
/* Glass this high gets another page rather than the 6x8 font. */
#define TALL		96
/* The page sign at the right edge, with the gap before it */
#define SIGN_WIDTH	4

/* A row's part of the height that is left over */
static int share(enum row_kind kind)
{
	return kind == ROW_BIG ? 3 : kind == ROW_GRAPH ? 2 : 0;
}

/* With @room rows to a page. Returns how many pages had to be added for what did not fit. */
static int paginate(struct layout *layout, int room)
{
	struct page *page = NULL;
	bool has_picture = false;
	int used = 0, added = 0, heading = 0;

	layout->page_count = 0;
	for (int i = 0; i < layout->screen.count; i++) {
		const struct screen_row *row = &layout->screen.rows[i];
		int height = row_least_lines(layout, row);
		bool overflows = used + height > room && used > (room > 2 ? heading : 0);
		bool is_full = overflows || (has_picture && row->kind == ROW_PICTURE);

		if (!page || row->page_time || is_full) {
			int64_t time = row->page_time ?: page ? page->time : PAGE_TIME;
			struct page next = { .first = i, .title = -1, .time = time };

			/* A page that goes on has the same heading. */
			if (page && !row->page_time && room > 2 && row->kind != ROW_TITLE)
				next.title = page->title;
			added += page && !row->page_time && row->kind != ROW_PICTURE;
			page = &layout->pages[layout->page_count++];
			*page = next;
			heading = page->title >= 0 ? heading : 0;
			used = heading;
			has_picture = false;
		}
		if (row->kind == ROW_TITLE && i == page->first && !layout->is_character) {
			page->title = i;
			page->first++;
			heading = height;
		} else {
			page->count++;
		}
		has_picture |= row->kind == ROW_PICTURE && !layout->is_character;
		used += height;
	}

	return added;
}

static bool suits_cells(const struct screen *screen)
{
	for (const struct screen_row *row = screen->rows; row < screen->rows + screen->count; row++)
		for (int i = 0; row->kind != ROW_BIG && i < row->cell_count; i++)
			if (!cells_suit(row->cells[i]))
				return false;

	return true;
}

/* Chooses the largest face with which each page holds its rows, or else the smallest. */
static void choose_face(struct layout *layout)
{
	int most = MIN(layout->width / EMS, layout->height / 5);
	bool may_use_cells = layout->suits_cells && (layout->height < TALL || most < MIN_OUTLINE);

	for (int size = MAX(most, may_use_cells ? 0 : MIN_OUTLINE);
	     size >= MIN_OUTLINE && outline_has_fonts(); size--) {
		layout->face = (struct face){ "Sans", .size = size };
		layout->pitch = MAX(face_height(&layout->face), size * 5 / 4);
		if (!paginate(layout, layout->height / layout->pitch) ||
		    (size == MIN_OUTLINE && !may_use_cells))
			return;
	}

	layout->face = (struct face){ .size = CELL_HEIGHT, .pitch = PITCH_PROPORTIONAL };
	for (layout->pitch = CELL_HEIGHT + 3; layout->pitch > CELL_HEIGHT + 1; layout->pitch--)
		if (!paginate(layout, layout->height / layout->pitch))
			return;
	paginate(layout, layout->height / layout->pitch);
}

void layout_set(struct layout *layout, const struct screen *screen, int64_t time)
{
	unsigned int shape = suits_cells(screen);

	memcpy(layout->screen.rows, screen->rows, screen->count * sizeof(*screen->rows));
	layout->screen.count = screen->count;
	layout->suits_cells = shape;
	for (int i = 0; i < screen->count; i++) {
		const struct screen_row *row = &screen->rows[i];
		unsigned int label = row->kind == ROW_BAR ? text_hash_words(row->cells[LEFT]) : 0;

		shape = 33 * (33 * shape + row->kind + 1) + row_word_lines(layout, row);
		shape = 33 * shape + row->page_time + label;
	}
	if (shape == layout->shape && layout->page_began)
		return;

	layout->shape = shape;
	memset(layout->bar_columns, 0, sizeof(layout->bar_columns));
	memset(layout->big_sizes, 0, sizeof(layout->big_sizes));
	if (layout->is_character)
		paginate(layout, 1);
	else
		choose_face(layout);

	/* Rows that come and go must not keep the later pages from their turn. */
	if (layout->page >= layout->page_count || !layout->page_began) {
		layout->page = 0;
		layout->page_began = time;
	}
}

/* The room for @words, as if they had @least digits or more, so that a bar keeps its ends. */
static int reserve(const struct layout *layout, const char *words, int least)
{
	int width = face_width(&layout->face, words, strlen(words)), digits = 0;

	for (const char *at = words; *at; at++)
		digits += g_ascii_isdigit(*at);
	if (digits)
		width += MAX(least - digits, 0) * face_width(&layout->face, "0", 1);

	return *words ? width + layout->face.size / 2 : 0;
}

/* The bars give way first, then the words on their right, then the labels, and last a number. */
static void place_bars(struct layout *layout, const struct page *page, int width)
{
	struct bar_columns *widest = &layout->bar_columns[layout->page];
	int room = width * 7 / 8 - 4, least = 2 * layout->face.size, right;
	bool is_measured = widest->left;

	for (int i = page->first; i < page->first + page->count; i++) {
		const struct screen_row *row = &layout->screen.rows[i];
		const struct strip *drawn = layout->strips[i];

		if (row->kind != ROW_BAR && row->kind != ROW_GRAPH)
			continue;
		if (is_measured && !g_strcmp0(drawn[LEFT].text, row->cells[LEFT]) &&
		    !g_strcmp0(drawn[RIGHT].text, row->cells[RIGHT]))
			continue;
		widest->left = MAX(widest->left, reserve(layout, row->cells[LEFT], 0));
		widest->right = MAX(widest->right, reserve(layout, row->cells[RIGHT], 3));
		if (cell_is_number(row->cells[RIGHT]))
			widest->number = MAX(widest->number, reserve(layout, row->cells[RIGHT], 0));
	}

	right = MIN(widest->right, MIN(width / 2, MAX(room - widest->left, 2 * least)));
	layout->bar_right = MIN(MAX(right, widest->number), room - MIN(widest->left, least));
	layout->bar_left = MIN(widest->left, room - layout->bar_right);
}

/* A line down the right edge has a piece for each page, and this page's piece is thick. */
static void draw_page_sign(struct layout *layout, int top)
{
	int count = layout->page_count, height = layout->height - top;

	image_fill(layout->image, layout->width - SIGN_WIDTH, top, SIGN_WIDTH, height, WHITE);
	for (int i = 0; i < count; i++) {
		int start = i * height / count, length = (i + 1) * height / count - start;
		int thickness = i == layout->page ? SIGN_WIDTH - 1 : 1;

		image_fill(layout->image, layout->width - thickness, top + start, thickness,
			   MAX(length - 2, 1), BLACK);
	}
}

/* Returns the room that is left beside the picture. */
static struct box draw_picture(struct layout *layout, const char *path, struct box room,
			       bool is_alone)
{
	int width = is_alone ? room.width : MIN(room.height, room.width * 2 / 5);
	const struct image *picture;

	picture = layout->load(layout, path, MAX(width, 1), MAX(room.height, 1));

	if (picture)
		image_paste(layout->image, picture, room.left, room.top);
	else
		face_draw(&layout->face, layout->image, (width - layout->face.size / 2) / 2,
			  room.top + (room.height - layout->pitch) / 2, "?", 1);

	return (struct box){ width + 2, room.top, room.width - width - 2, room.height };
}

static void draw_page(struct layout *layout, const struct page *page)
{
	const struct screen_row *rows = layout->screen.rows;
	struct box room = { .width = layout->width, .height = layout->height };
	int end = page->first + page->count, pitch = layout->pitch, needed = 0, shares = 0;
	int spare, sign_top;
	bool is_centred = false;

	for (int i = page->first; i < end; i++) {
		needed += row_least_lines(layout, &rows[i]);
		shares += share(rows[i].kind);
		is_centred |= rows[i].kind == ROW_BIG;
	}
	for (int i = page->first; i < end; i++)
		is_centred &= rows[i].kind != ROW_TEXT || rows[i].cell_count < 2;

	if (page->title >= 0) {
		int heading = row_least_lines(layout, &rows[page->title]) * pitch;

		room.top = heading + CLAMP(room.height - heading - needed * pitch, -1, 1);
		row_draw(layout, page->title, (struct box){ 0, 0, room.width, room.top }, false);
		room.top += room.height - room.top > needed * pitch;
		room.height -= room.top;
	}
	sign_top = room.top;
	if (layout->page_count > 1 && needed)
		room.width -= SIGN_WIDTH;
	for (int i = page->first; i < end; i++)
		if (rows[i].kind == ROW_PICTURE)
			room = draw_picture(layout, rows[i].cells[LEFT], room, !needed);
	place_bars(layout, page, room.width);

	/* Rows get a little air first. With nothing that can grow, they get more. */
	spare = MAX(room.height - needed * pitch, 0);
	pitch += MIN(spare / MAX(needed, 1) / (shares ? 4 : 1), shares ? 1 : pitch / 2);
	spare = room.height - needed * pitch;
	if (!shares && page->title < 0)
		room.top += spare / 2;

	/* Large words are soon limited by the width. They then stay near the rows beside them. */
	if (shares == share(ROW_BIG) && page->title < 0 && spare > room.width / 5 && needed > 2) {
		room.top += (spare - room.width / 5) / 2;
		spare = room.width / 5;
	}

	for (int i = page->first; i < end; i++) {
		int extra = shares ? spare * share(rows[i].kind) / shares : 0;

		room.height = row_least_lines(layout, &rows[i]) * pitch + extra;
		row_draw(layout, i, room, is_centred);
		room.top += room.height;
		spare -= extra;
		shares -= share(rows[i].kind);
	}
	if (layout->page_count > 1)
		draw_page_sign(layout, sign_top);
}

/* A page stays until all that scrolls on it has been seen. Returns when its turn ends. */
static int64_t turn_page(struct layout *layout, int64_t time)
{
	int64_t length = layout->pages[layout->page].time;

	if (layout->is_character && length == PAGE_TIME)
		length = TURN_TIME;
	length = MAX(length, layout->held_until - layout->page_began);
	if (layout->page_count < 2) {
		layout->page_began = time;
		return FOREVER;
	}
	if (time < MAX(layout->page_began + length, layout->scrolled_at))
		return MAX(layout->page_began + length, layout->scrolled_at);

	layout->page = (layout->page + 1) % layout->page_count;
	layout->page_began = time;
	layout->scrolled_at = 0;

	return turn_page(layout, time);
}

/* Black is ink. */
struct image *layout_draw(struct layout *layout, int64_t time, int64_t *next)
{
	layout->image = image_new(layout->width, layout->height, WHITE);
	layout->time = time;
	layout->next_step = turn_page(layout, time);
	if (layout->page_count)
		draw_page(layout, &layout->pages[layout->page]);
	*next = layout->next_step;

	return layout->image;
}

/* Returns the line of a KS0072, for g_free(). */
char *layout_line(struct layout *layout, int64_t time, int64_t *next)
{
	const struct screen_row *row;
	g_autoptr(GString) right = g_string_new("");
	long spare;

	*next = turn_page(layout, time);
	row = &layout->screen.rows[layout->pages[layout->page].first];
	if (layout->page_count && row->kind == ROW_PICTURE && layout->pages[layout->page].count > 1)
		row++;
	if (!layout->page_count || row->kind == ROW_PICTURE)
		return g_strdup("");

	for (int i = RIGHT; i < row->cell_count; i++)
		g_string_append_printf(right, "%s%s", right->len ? " " : "", row->cells[i]);
	if (!right->len && isnan(row->value))
		g_string_append(right, "?");
	else if (!right->len && (row->kind == ROW_BAR || row->kind == ROW_GRAPH))
		g_string_printf(right, row->kind == ROW_BAR ? "%.0f %%" : "%g", row->value);

	spare = layout->width - g_utf8_strlen(row->cells[LEFT], -1) - g_utf8_strlen(right->str, -1);
	if (spare < 1)
		layout->scrolled_at = layout->page_began + 2 * SCROLL_PAUSE - spare * SCROLL_STEP;

	return g_strdup_printf("%s%*s%s", row->cells[LEFT], (int)MAX(spare, 1), "", right->str);
}

/* The next page or the one before, which stays for a while even if its own time is short. */
void layout_choose_page(struct layout *layout, int direction, int64_t time)
{
	layout->page = (layout->page + direction + layout->page_count) % layout->page_count;
	layout->page_began = time;
	layout->scrolled_at = 0;
	layout->held_until = time + CHOSEN_TIME;
}
