// SPDX-License-Identifier: GPL-2.0-only
/*
 * The words of a cell as dots, which scroll if they are too long.
 */

#include <sys/param.h>

#include "screen.h"

/* With its sign, and with a short word after it, which may be its unit */
#define NUMBER		"[-+−]?\\d+([.,:]\\d+| \\d{3}\\b)*( ?\\S{1,4}(?!\\S))?"
#define ELLIPSIS_WIDTH	7

/* Whether any argument differs from the last call's, so that the words have to be set anew. */
bool strip_is_stale(struct strip *strip, const char *words, struct face face, struct box box)
{
	if (!g_strcmp0(strip->text, words) && strip->room.width == box.width &&
	    strip->room.height == box.height &&
	    !g_strcmp0(strip->wanted.font, face.font) && strip->wanted.size == face.size &&
	    strip->wanted.pitch == face.pitch)
		return false;

	g_free(strip->text);
	strip->text = g_strdup(words);
	strip->wanted = face;
	strip->room = box;

	return true;
}

void strip_set(struct layout *layout, struct strip *strip, struct face face)
{
	const char *words = strip->text;
	int length = strlen(words);

	if (!strip->dots || strip->words != text_hash_words(words))
		strip->began = layout->time;
	strip->words = text_hash_words(words);
	strip->face = face;
	free(strip->dots);
	strip->dots = image_new(face_width(&face, words, length), face_height(&face), WHITE);
	face_draw(&face, strip->dots, 0, 0, words, length);
}

static void paste(struct image *image, const struct image *dots, int left, struct box clip,
		  uint8_t ink)
{
	int start = MAX(MAX(left, clip.left), 0);
	int end = MIN(MIN(left + (int)dots->width, clip.left + clip.width), (int)image->width);
	int bottom = MIN(clip.top + (int)dots->height, (int)image->height);

	for (int y = MAX(clip.top, 0); y < bottom; y++) {
		const uint8_t *from = &PIXEL(dots, 0, y - clip.top);
		uint8_t *to = image_row(image, y);

		for (int x = start; x < end; x++)
			to[x] = from[x - left] == BLACK ? ink : to[x];
	}
}

/* Finds the number that lies across dot @edge of a strip, and sets its ends in dots. */
static bool find_number(const struct strip *strip, int edge, int *start, int *end)
{
	static GRegex *number;
	g_autoptr(GMatchInfo) match = NULL;

	number = number ?: g_regex_new(NUMBER, 0, 0, NULL);
	g_regex_match(number, strip->text, 0, &match);
	for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
		g_match_info_fetch_pos(match, 0, start, end);
		*start = face_width(&strip->face, strip->text, *start);
		*end = face_width(&strip->face, strip->text, *end);
		if (*end > edge)
			return *start < edge;
	}

	return false;
}

/*
 * Scrolls by whole cells of the controller, with a pause at the start. A number that an edge would
 * cut is hidden. One that is too long ever to be seen whole gets three dots at that edge.
 */
void strip_draw(struct layout *layout, const struct strip *strip, struct box box,
		enum align align, uint8_t ink)
{
	const struct image *dots = strip->dots;
	int step = roundup(dots->height * 2 / 3, 8), round = roundup(dots->width + 3 * step, step);
	int64_t began = MAX(strip->began, layout->page_count > 1 ? layout->page_began : 0);
	int excess = dots->width - box.width, offset, start, end;
	int64_t scroll_time = SCROLL_PAUSE + (excess / step + 2) * SCROLL_STEP;
	struct box clip = box;

	if (excess <= 0 || box.width <= 0) {
		paste(layout->image, dots, box.left + align_offset(align, -excess), box, ink);
		return;
	}

	offset = step * marquee_step(&began, round / step, layout->time, &layout->next_step);
	for (enum side side = LEFT; side <= RIGHT; side++) {
		int edge = (offset + side * box.width) % round, hidden;
		int mark = box.left + (side == LEFT ? 0 : box.width - ELLIPSIS_WIDTH + 2);
		bool is_too_long;

		if (!find_number(strip, edge, &start, &end))
			continue;
		is_too_long = end - start / step * step > box.width;
		hidden = is_too_long ? ELLIPSIS_WIDTH : side == LEFT ? end - edge : edge - start;
		clip.left += side == LEFT ? hidden : 0;
		clip.width -= hidden;
		for (int x = mark; is_too_long && x < mark + ELLIPSIS_WIDTH - 2; x += 2)
			image_fill(layout->image, x, box.top + dots->height * 3 / 4, 1, 1, ink);
	}
	paste(layout->image, dots, box.left - offset, clip, ink);
	paste(layout->image, dots, box.left - offset + round, clip, ink);
	layout->scrolled_at = MAX(layout->scrolled_at, layout->page_began + scroll_time);
}
