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

/* A row holds about so many ems across. */
#define EMS		18
/* Glass this high gets another page rather than the 6x8 font. */
#define TALL		96

/* In rows of text */
static int least_height(enum row_kind kind)
{
	return kind == ROW_PICTURE ? 0 : kind == ROW_BIG ? 2 : 1;
}

/* Its part of the room that is left */
static int share(enum row_kind kind)
{
	return kind == ROW_BIG ? 3 : kind == ROW_GRAPH ? 2 : 0;
}

/* With @room rows to a page. Returns how many pages had to be added for what did not fit. */
static int paginate(struct layout *layout, int room)
{
	struct page *page = NULL;
	bool has_picture = false;
	int used = 0, added = 0;

	layout->page_count = 0;
	for (int i = 0; i < layout->screen.count; i++) {
		const struct screen_row *row = &layout->screen.rows[i];
		int height = layout->is_character ? row->kind != ROW_PICTURE :
			least_height(row->kind);
		bool is_full = page && ((used + height > room &&
					 used > (page->title >= 0 && room > 2)) ||
					(has_picture && row->kind == ROW_PICTURE));

		if (!page || row->page_time || is_full) {
			struct page next = { i, 0, -1, row->page_time ?: page ? page->time :
				PAGE_TIME };

			/* A page that goes on has the same heading. */
			if (page && !row->page_time && room > 2 && row->kind != ROW_TITLE)
				next.title = page->title;
			added += page && !row->page_time && row->kind != ROW_PICTURE;
			page = &layout->pages[layout->page_count++];
			*page = next;
			used = page->title >= 0;
			has_picture = false;
		}
		if (row->kind == ROW_TITLE && i == page->first && !layout->is_character) {
			page->title = i;
			page->first++;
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
		if (row->kind != ROW_BIG && row->kind != ROW_PICTURE &&
		    !(cells_suit(row->left) && cells_suit(row->right)))
			return false;

	return true;
}

/* The largest with which each page holds its rows, or else the smallest. */
static void choose_face(struct layout *layout)
{
	int most = MIN(layout->width / EMS, layout->height / 5);
	bool may_use_cells = (layout->height < TALL || most < MIN_OUTLINE) &&
			     suits_cells(&layout->screen);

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
	for (const struct screen_row *row = screen->rows; row < screen->rows + screen->count; row++)
		shape = 33 * (33 * shape + row->kind + 1) + row->page_time +
			(row->kind == ROW_BAR ? text_hash_words(row->left) : 0);
	if (shape == layout->shape && layout->page_began)
		return;

	layout->shape = shape;
	memset(layout->columns, 0, sizeof(layout->columns));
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

/* At least as wide as for a number of @least digits, so that a bar keeps its ends. */
static int reserve(const struct layout *layout, const char *words, int least)
{
	int width = face_width(&layout->face, words, strlen(words)), digits = 0;

	for (const char *at = words; *at; at++)
		digits += g_ascii_isdigit(*at);
	if (digits)
		width += MAX(least - digits, 0) * face_width(&layout->face, "0", 1);

	return *words ? width + layout->face.size / 2 : 0;
}

static void widen_columns(struct layout *layout, const struct page *page, int width)
{
	typeof(*layout->columns) *columns = &layout->columns[layout->page];

	for (int i = page->first; i < page->first + page->count; i++) {
		const struct screen_row *row = &layout->screen.rows[i];

		if (row->kind != ROW_BAR && row->kind != ROW_GRAPH)
			continue;
		columns->left = MAX(columns->left, reserve(layout, row->left, 0));
		columns->right = MAX(columns->right, reserve(layout, row->right, 3));
	}
	columns->right = MIN(columns->right, width * 2 / 5);
	columns->left = MIN(columns->left, width * 3 / 4 - columns->right);
}

/* Returns the room that is left beside it. */
static struct box draw_picture(struct layout *layout, const char *path, struct box room,
			       bool is_alone)
{
	int width = is_alone ? room.width : MIN(room.height, room.width * 2 / 5);
	const struct image *picture = layout->load(layout, path, MAX(width, 1),
						   MAX(room.height, 1));

	if (picture)
		text_paste(layout->image, picture, room.left, room.top);
	else
		face_draw(&layout->face, layout->image, (width - layout->face.size / 2) / 2,
			  room.top + (room.height - layout->pitch) / 2, "?", 1);

	return (struct box){ width + 2, room.top, room.width - width - 2, room.height };
}

static void draw_page(struct layout *layout, const struct page *page)
{
	const struct screen_row *rows = layout->screen.rows;
	struct box room = { .width = layout->width, .height = layout->height };
	int end = page->first + page->count, pitch = layout->pitch, needed = 0, shares = 0, spare;
	bool is_centred = false;

	for (int i = page->first; i < end; i++) {
		needed += least_height(rows[i].kind);
		shares += share(rows[i].kind);
		is_centred |= rows[i].kind == ROW_BIG;
	}
	for (int i = page->first; i < end; i++)
		is_centred &= rows[i].kind != ROW_TEXT || !*rows[i].right;

	if (page->title >= 0) {
		room.top = pitch + MIN(room.height - (needed + 1) * pitch, 1);
		row_draw(layout, page->title, (struct box){ 0, 0, room.width, room.top }, false);
		room.top += room.height - room.top > needed * pitch;
		room.height -= room.top;
	}
	for (int i = page->first; i < end; i++)
		if (rows[i].kind == ROW_PICTURE)
			room = draw_picture(layout, rows[i].left, room, !needed);
	widen_columns(layout, page, room.width);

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

		room.height = least_height(rows[i].kind) * pitch + extra;
		row_draw(layout, i, room, is_centred);
		room.top += room.height;
		spare -= extra;
		shares -= share(rows[i].kind);
	}
}

/* A page stays until all that scrolls on it has been seen. Returns when its turn ends. */
static int64_t turn_page(struct layout *layout, int64_t time)
{
	int64_t length = layout->pages[layout->page].time;

	if (layout->is_character && length == PAGE_TIME)
		length = TURN_TIME;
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

/* For a KS0072, and for g_free(). */
char *layout_line(struct layout *layout, int64_t time, int64_t *next)
{
	const struct screen_row *row;
	g_autofree char *right = NULL;
	long spare;

	*next = turn_page(layout, time);
	row = &layout->screen.rows[layout->pages[layout->page].first];
	if (layout->page_count && row->kind == ROW_PICTURE && layout->pages[layout->page].count > 1)
		row++;
	if (!layout->page_count || row->kind == ROW_PICTURE)
		return g_strdup("");

	if (*row->right || (row->kind != ROW_BAR && row->kind != ROW_GRAPH))
		right = g_strdup(row->right);
	else if (isnan(row->value))
		right = g_strdup("?");
	else
		right = g_strdup_printf(row->kind == ROW_BAR ? "%.0f %%" : "%g", row->value);

	spare = layout->width - g_utf8_strlen(row->left, -1) - g_utf8_strlen(right, -1);
	if (spare < 1)
		layout->scrolled_at = layout->page_began + 2 * SCROLL_PAUSE - spare * SCROLL_STEP;

	return g_strdup_printf("%s%*s%s", row->left, (int)MAX(spare, 1), "", right);
}
