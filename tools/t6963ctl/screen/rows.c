// SPDX-License-Identifier: GPL-2.0-only
/*
 * One row: how high it has to be, and where its words and its bar or graph go.
 */

#include <math.h>

#include "screen.h"

#define MARGIN		2
/* Upright glass that is narrower has no room for a label and a value side by side. */
#define NARROW		100

static bool is_upright(const struct layout *layout)
{
	return layout->height > layout->width;
}

/* On narrow glass, the last cell of a row gets a line of its own. */
int row_word_lines(const struct layout *layout, const struct screen_row *row)
{
	return is_upright(layout) && layout->width < NARROW && row->cell_count > 1 ? 2 : 1;
}

/* In lines of text. On upright glass, a bar or graph lies beneath its words. */
int row_least_lines(const struct layout *layout, const struct screen_row *row)
{
	bool has_value = row->kind == ROW_BAR || row->kind == ROW_GRAPH;

	if (row->kind == ROW_PICTURE)
		return 0;
	if (row->kind == ROW_BIG && !layout->is_character)
		return 2;

	return row_word_lines(layout, row) + (has_value && is_upright(layout));
}

/* An unknown value is hatched, so that it cannot pass for an empty bar. */
static void draw_bar(struct image *image, struct box box, double percent)
{
	int inset = box.height > 6 ? 2 : 1, length = box.width - 2 * inset;

	if (length < 0)
		return;

	image_fill(image, box.left, box.top, box.width, 1, BLACK);
	image_fill(image, box.left, box.top + box.height - 1, box.width, 1, BLACK);
	image_fill(image, box.left, box.top, 1, box.height, BLACK);
	image_fill(image, box.left + box.width - 1, box.top, 1, box.height, BLACK);
	if (!isnan(percent))
		image_fill(image, box.left + inset, box.top + inset,
			   lround(length * CLAMP(percent, 0, 100) / 100), box.height - 2 * inset,
			   BLACK);

	for (int y = 1; isnan(percent) && y < box.height - 1; y++)
		for (int x = 4 - y % 4; x < box.width; x += 4)
			image_fill(image, box.left + x, box.top + y, 1, 1, BLACK);
}

static void draw_words(struct layout *layout, int index, struct box box, enum align align)
{
	const struct screen_row *row = &layout->screen.rows[index];
	struct face face = cells_face(layout, row);

	if (row->cell_count < 2) {
		cell_draw(layout, index, LEFT, box, face, align);
	} else if (row_word_lines(layout, row) == 1) {
		cells_draw(layout, index, 0, box);
	} else {
		box.top += box.height / 2 - layout->pitch;
		box.height = layout->pitch;
		cells_draw(layout, index, 1, box);
		box.top += box.height;
		cell_draw(layout, index, row->cell_count - 1, box, face, ALIGN_RIGHT);
	}
}

/* Draws the words of a bar or graph, above it or on either side. Returns the room that is left. */
static struct box draw_labels(struct layout *layout, int index, struct box box)
{
	const struct screen_row *row = &layout->screen.rows[index];
	int height = row_word_lines(layout, row) * layout->pitch, gap = layout->face.size / 2;
	struct box words = box;

	if (is_upright(layout) || (row->kind == ROW_GRAPH && box.height >= 2 * layout->pitch)) {
		words.height = height;
		draw_words(layout, index, words, ALIGN_LEFT);
		return (struct box){ box.left, box.top + height, box.width, box.height - height };
	}

	words.width = layout->bar_left - gap;
	cell_draw(layout, index, LEFT, words, layout->face, ALIGN_LEFT);
	words.width = layout->bar_right - gap;
	words.left += box.width - words.width;
	cell_draw(layout, index, RIGHT, words, layout->face, ALIGN_RIGHT);
	box.left += layout->bar_left;
	box.width -= layout->bar_left + layout->bar_right;

	return box;
}

void row_draw(struct layout *layout, int index, struct box box, bool is_centred)
{
	const struct screen_row *row = &layout->screen.rows[index];
	int thickness = layout->face.size * 3 / 4 | 1;
	/* The letters of the 6x8 end in a blank column, which may lie in the margin. */
	int blank = !layout->face.font;

	if (row->kind == ROW_TITLE)
		image_fill(layout->image, box.left, box.top, box.width, box.height, BLACK);
	box.left += MARGIN;
	box.width -= 2 * MARGIN - blank;

	if (row->kind == ROW_BIG) {
		big_draw(layout, index, box);
	} else if (row->kind == ROW_BAR) {
		box = draw_labels(layout, index, box);
		box.top += is_upright(layout) ? 1 : (box.height - thickness) / 2;
		box.width -= blank;
		box.height = thickness;
		draw_bar(layout->image, box, row->value);
	} else if (row->kind == ROW_GRAPH) {
		box = draw_labels(layout, index, box);
		box = (struct box){ box.left, box.top + 1, box.width - blank, box.height - 2 };
		graph_draw(layout->image, box, row);
	} else if (row->kind != ROW_PICTURE) {
		is_centred &= row->kind == ROW_TEXT;
		draw_words(layout, index, box, is_centred ? ALIGN_CENTRE : ALIGN_LEFT);
	}
}
