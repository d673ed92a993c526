// SPDX-License-Identifier: GPL-2.0-only
/*
 * A label that says why a picture is old and how old, and a frame of dashes that can be seen from
 * afar. Both keep off the picture's details, so that it stays readable.
 */

#include "mark.h"

#define MINUTE		(60 * SECOND)
#define BLINK		(2 * SECOND)
#define DASH		8

/* Such as "OLD 5 min", for g_free(). */
static char *label_of(const struct mark *mark, int64_t *next)
{
	int minutes = (now() - mark->since) / MINUTE;

	*next = MIN(*next, mark->since + (minutes + 1) * MINUTE);
	if (minutes >= 48 * 60)
		return g_strdup_printf("%s %d days", mark->why, minutes / (24 * 60));
	if (minutes >= 120)
		return g_strdup_printf("%s %d h", mark->why, minutes / 60);

	return minutes ? g_strdup_printf("%s %d min", mark->why, minutes) : g_strdup(mark->why);
}

static bool has_blinked(const struct mark *mark, int64_t *next)
{
	int64_t blinks = (now() - mark->began) / BLINK;

	if (mark->began)
		*next = MIN(*next, mark->began + (blinks + 1) * BLINK);

	return mark->began && blinks % 2;
}

/* The dots in @area and right beside it that differ from their left neighbour, up to @enough. */
static int count_details(const struct image *dots, struct box area, int enough)
{
	int right = MIN(area.left + area.width + 1, (int)dots->width);
	int bottom = MIN(area.top + area.height + 1, (int)dots->height);
	int count = 0;

	for (int y = MAX(area.top - 1, 0); y < bottom && count < enough; y++)
		for (int x = MAX(area.left, 1); x < right; x++)
			count += PIXEL(dots, x, y) != PIXEL(dots, x - 1, y);

	return count;
}

/* Moves @label to where it hides the fewest details, if those are fewer than @too_many. */
static bool place_label(const struct image *dots, struct box *label, int too_many)
{
	int last_left = MAX((int)dots->width - label->width, 0), least = too_many;
	struct box each = *label;

	for (each.top = MAX((int)dots->height - each.height, 0); each.top >= 0; each.top--) {
		for (each.left = last_left; each.left >= 0 && least; each.left -= 4) {
			int hidden = count_details(dots, each, least);

			if (hidden < least)
				*label = each;
			least = MIN(least, hidden);
		}
	}

	return least < too_many;
}

static struct box size_label(struct face *face, const char *words, int scale)
{
	*face = (struct face){ .size = scale * CELL_HEIGHT, .pitch = PITCH_PROPORTIONAL };

	return (struct box){ 0, 0, face_width(face, words, strlen(words)) + 5, face->size + 3 };
}

/* In the opposite shade to the ground that it is on. It is large if there is room. */
static void draw_label(struct image *marked, const struct image *dots, const char *words,
		       bool has_blinked)
{
	g_autofree struct image *ink = NULL;
	struct face face;
	struct box label = size_label(&face, words, 2);
	uint8_t ground;

	if (5 * label.height > (int)dots->height || label.width > (int)dots->width ||
	    !place_label(dots, &label, 1)) {
		label = size_label(&face, words, 1);
		place_label(dots, &label, INT_MAX);
	}

	ink = image_new(label.width, label.height, WHITE);
	face_draw(&face, ink, 3, 2, words, strlen(words));
	ground = PIXEL(dots, label.left, label.top);
	image_fill(marked, label.left - 1, label.top - 1,
		   label.width + 2, label.height + 2, ground);
	for (int y = 0; y < label.height; y++) {
		for (int x = 0; x < label.width; x++) {
			bool is_edge = !x || !y || x == label.width - 1 || y == label.height - 1;
			bool is_clear = !is_edge && (PIXEL(ink, x, y) == BLACK) != has_blinked;

			image_fill(marked, label.left + x, label.top + y, 1, 1,
				   is_clear ? ground : WHITE - ground);
		}
	}
}

static void draw_dash(struct image *marked, const struct image *dots, struct box dash)
{
	if (dash.left < 0 || dash.top < 0 || count_details(dots, dash, 1))
		return;

	image_fill(marked, dash.left, dash.top, dash.width, dash.height,
		   WHITE - PIXEL(dots, dash.left, dash.top));
}

struct image *mark_dots(const struct mark *mark, const struct image *dots, int64_t *next)
{
	struct image *marked = image_crop(dots, 0, 0, dots->width, dots->height);
	int width = dots->width, height = dots->height, thick = MIN(width, height) < 96 ? 2 : 3;
	g_autofree char *words = label_of(mark, next);
	bool is_second_half = has_blinked(mark, next);

	for (int at = is_second_half * DASH; at < width; at += 2 * DASH) {
		draw_dash(marked, dots, (struct box){ at, 0, DASH, thick });
		draw_dash(marked, dots, (struct box){ at, height - thick, DASH, thick });
	}
	for (int at = is_second_half * DASH; at < height; at += 2 * DASH) {
		draw_dash(marked, dots, (struct box){ 0, at, thick, DASH });
		draw_dash(marked, dots, (struct box){ width - thick, at, thick, DASH });
	}
	draw_label(marked, dots, words, is_second_half);

	return marked;
}

/* On a KS0072 the label takes turns with the line, which has a "!" in place of its first space. */
char *mark_line(const struct mark *mark, const char *line, int64_t *next)
{
	g_autofree char *words = label_of(mark, next);
	g_autofree char *marked = g_strdup(line);
	char *space = strchr(marked, ' ');

	/* A line without a space has no room for the "!", so then the label comes first. */
	if (has_blinked(mark, next) == !!space)
		return g_strdup_printf("%.*s", (int)g_utf8_strlen(line, -1), words);
	if (space)
		*space = '!';

	return g_steal_pointer(&marked);
}
