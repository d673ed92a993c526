// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing one row: its words, which scroll if they are too long, and its bar or graph.
 */

#include <math.h>
#include <sys/param.h>

#include "screen.h"

#define MARGIN		2
#define BOLD		"Sans Bold"

enum side { LEFT, RIGHT };

/* Only words that have changed are set anew. */
static const struct strip *get_strip(struct layout *layout, int index, enum side side,
				     const struct face *face)
{
	const struct screen_row *row = &layout->screen.rows[index];
	const char *words = side == LEFT ? row->left : row->right;
	g_autofree char *key = g_strdup_printf("%s %d %s", face->font ?: "", face->size, words);
	struct strip *strip = &layout->strips[index][side];

	if (!g_strcmp0(strip->key, key))
		return strip;

	if (!strip->key || strip->words != text_hash_words(words))
		strip->began = layout->time;
	strip->words = text_hash_words(words);
	g_free(strip->key);
	strip->key = g_steal_pointer(&key);
	free(strip->dots);
	strip->dots = image_new(face_width(face, words, strlen(words)), face_height(face), WHITE);
	face_draw(face, strip->dots, 0, 0, words, strlen(words));

	return strip;
}

static void paste(struct layout *layout, const struct image *dots, int left, int top,
		  struct box clip, uint8_t ink)
{
	int right = MIN(MIN(left + (int)dots->width, clip.left + clip.width), layout->width);
	int bottom = MIN(top + (int)dots->height, layout->height);

	for (int y = MAX(top, 0); y < bottom; y++)
		for (int x = MAX(MAX(left, clip.left), 0); x < right; x++)
			if (PIXEL(dots, x - left, y - top) == BLACK)
				PIXEL(layout->image, x, y) = ink;
}

/* What is too long goes round, by whole cells of the controller, with a pause at its start. */
static void draw_strip(struct layout *layout, const struct strip *strip, struct box box, int top,
		       enum align align, uint8_t ink)
{
	const struct image *dots = strip->dots;
	int step = roundup(dots->height * 2 / 3, 8), round = roundup(dots->width + 3 * step, step);
	int64_t began = MAX(strip->began, layout->page_count > 1 ? layout->page_began : 0);
	int excess = dots->width - box.width, left;

	if (excess <= 0 || box.width <= 0) {
		paste(layout, dots, box.left + align_offset(align, -excess), top, box, ink);
		return;
	}

	left = box.left - step * marquee_step(&began, round / step, layout->time, &layout->next_step);
	paste(layout, dots, left, top, box, ink);
	paste(layout, dots, left + round, top, box, ink);
	layout->scrolled_at = MAX(layout->scrolled_at, layout->page_began + SCROLL_PAUSE +
				  (excess / step + 2) * SCROLL_STEP);
}

/* With room for @left_width and @right_width dots; or if both are 0, as they need it. */
static void draw_words(struct layout *layout, int index, struct box box, const struct face *face,
		       int left_width, int right_width, enum align align)
{
	const struct strip *left = get_strip(layout, index, LEFT, face);
	const struct strip *right = get_strip(layout, index, RIGHT, face);
	uint8_t ink = layout->screen.rows[index].kind == ROW_TITLE ? WHITE : BLACK;
	int top = box.top + (box.height - (int)left->dots->height + !face->font) / 2;
	int gap = right->dots->width ? face->size / 2 : 0;

	if (!left_width && !right_width) {
		right_width = MIN((int)right->dots->width,
				  MAX(box.width - gap - (int)left->dots->width, box.width / 2));
		left_width = box.width - gap - right_width;
	}
	draw_strip(layout, left, (struct box){ box.left, .width = left_width }, top, align, ink);
	draw_strip(layout, right,
		   (struct box){ box.left + box.width - right_width, .width = right_width },
		   top, ALIGN_RIGHT, ink);
}

/* An unknown value is hatched, so that it cannot pass for an empty bar. */
static void draw_bar(struct image *image, struct box box, double percent)
{
	int inset = box.height > 6 ? 2 : 1, length = box.width - 2 * inset;

	image_fill(image, box.left, box.top, box.width, box.height, BLACK);
	image_fill(image, box.left + 1, box.top + 1, box.width - 2, box.height - 2, WHITE);
	if (!isnan(percent))
		image_fill(image, box.left + inset, box.top + inset,
			   lround(length * CLAMP(percent, 0, 100) / 100), box.height - 2 * inset,
			   BLACK);

	for (int y = 1; isnan(percent) && y < box.height - 1; y++)
		for (int x = 4 - y % 4; x < box.width; x += 4)
			image_fill(image, box.left + x, box.top + y, 1, 1, BLACK);
}

/* The next of 1, 1.5, 2, 3, 5, 7 and their tens, so that the scale seldom changes. */
static double round_up(double value)
{
	static const double steps[] = { 1, 1.5, 2, 3, 5, 7, 10 };
	double unit = pow(10, floor(log10(value)));

	for (size_t i = 0; value > 0 && i < G_N_ELEMENTS(steps); i++)
		if (value <= steps[i] * unit)
			return steps[i] * unit;

	return MAX(value, 0);
}

/* A dot for each sample, from the right. The axis is dotted where there is none. */
static void draw_graph(struct image *image, struct box box, const struct history *history)
{
	int count = CLAMP(box.width, 0, MAX_SAMPLES), axis;
	const float *samples = history->samples + MAX_SAMPLES - count;
	double above = 0, below = 0, scale;

	for (int i = 0; i < count; i++) {
		above = fmax(above, samples[i]);
		below = fmax(below, -samples[i]);
	}
	above = round_up(above);
	below = round_up(below);
	scale = above + below > 0 ? (box.height - 1) / (above + below) : 0;
	axis = box.top + box.height - 1 - lround(below * scale);

	for (int i = 0, x = box.left + box.width - count; i < count; i++, x++) {
		int height = isnan(samples[i]) ? 0 : lround(samples[i] * scale);

		if (!isnan(samples[i]) || x % 4 == 0)
			image_fill(image, x, axis - MAX(height, 0), 1, abs(height) + 1, BLACK);
	}
}

struct big {
	const char *pattern;
	struct box box;
	int top, height;	/* of the ink, within the line */
};

static bool big_fits(const struct face *face, void *context)
{
	struct big *big = context;

	face_measure_ink(face, big->pattern, &big->top, &big->height);

	return big->height <= big->box.height &&
	       face_width(face, big->pattern, strlen(big->pattern)) <= big->box.width;
}

/* Words that would be hardly larger than the others scroll instead. Numbers are bold. */
static void draw_big(struct layout *layout, int index, struct box box)
{
	const char *words = layout->screen.rows[index].left;
	g_autofree char *pattern = g_strdelimit(g_strdup(words), "123456789", '0');
	bool is_number = strchr(pattern, '0') && g_utf8_strlen(words, -1) <= 10;
	struct faces faces = faces_for(&(struct lettering){}, words, is_number ? BOLD : "Sans",
				       2 * box.height);
	struct size_hint *hint = &layout->big_sizes[index];
	int least = MAX(layout->face.size, MIN_OUTLINE) * 3 / 2;
	struct big big = { pattern, .box = box };
	struct face face;

	big.box.height -= MAX(box.height / 8, 2);
	if (hint->size && hint->words == text_hash_words(words))
		faces.size = hint->size;
	if (!faces_choose(&faces, &face, big_fits, &big) || face.size < MIN(least, faces.size)) {
		big.box.width = INT_MAX;
		faces.size = MAX(least * 5 / 4, MIN(box.height / 3, box.width / 7));
		faces_choose(&faces, &face, big_fits, &big);
	}
	*hint = (struct size_hint){ text_hash_words(words), face.size };

	big_fits(&face, &big);
	draw_strip(layout, get_strip(layout, index, LEFT, &face), box,
		   box.top + (box.height - big.height) / 2 - big.top, ALIGN_CENTRE, BLACK);
}

void row_draw(struct layout *layout, int index, struct box box, bool is_centred)
{
	const struct screen_row *row = &layout->screen.rows[index];
	int left = layout->columns[layout->page].left, right = layout->columns[layout->page].right;
	int pitch = layout->pitch, gap = layout->face.size / 2;
	int thickness = layout->face.size * 3 / 4 | 1;
	struct face face = layout->face;
	struct box middle;

	if (row->kind == ROW_TITLE) {
		image_fill(layout->image, box.left, box.top, box.width, box.height, BLACK);
		face.font = face.font ? BOLD : NULL;
	}
	box.left += MARGIN;
	box.width -= 2 * MARGIN - !face.font;
	middle = (struct box){ box.left + left, box.top + (box.height - thickness) / 2,
			       box.width - left - right - !face.font, thickness };

	if (row->kind == ROW_BIG) {
		draw_big(layout, index, box);
	} else if (row->kind == ROW_GRAPH && box.height >= 2 * pitch) {
		draw_words(layout, index, (struct box){ box.left, box.top, box.width, pitch },
			   &face, 0, 0, ALIGN_LEFT);
		draw_graph(layout->image,
			   (struct box){ box.left, box.top + pitch + 1, box.width - !face.font,
					 box.height - pitch - 2 }, row->history);
	} else if (row->kind == ROW_GRAPH || row->kind == ROW_BAR) {
		draw_words(layout, index, box, &face, MAX(left - gap, 1), right - gap, ALIGN_LEFT);
		if (row->kind == ROW_BAR)
			draw_bar(layout->image, middle, row->value);
		else
			draw_graph(layout->image, (struct box){ middle.left, box.top + 1,
				   middle.width, box.height - 2 }, row->history);
	} else if (row->kind != ROW_PICTURE) {
		draw_words(layout, index, box, &face, 0, 0,
			   is_centred && row->kind == ROW_TEXT ? ALIGN_CENTRE : ALIGN_LEFT);
	}
}
