// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding the strokes on a picture's regions: letters, lines and curves of any colour.
 */

#include <sys/param.h>

#include "regions.h"

/* The least contrast of a stroke that shows at the glass's size, and of one too thin to show. */
#define VISIBLE		24
#define HAIRLINE	48

/* For each dot, the most that any of its pixels differs from its ground; 0 if that is little. */
static float *measure_peaks(const struct regions *regions, const struct image *detail)
{
	unsigned int width = regions->width, height = regions->height;
	float *peaks = allocate(width * height * sizeof(*peaks));

	for (unsigned int at = 0; at < width * height; at++) {
		unsigned int left = at % width * detail->width / width;
		unsigned int right = howmany((at % width + 1) * detail->width, width);
		unsigned int bottom = howmany((at / width + 1) * detail->height, height);
		const struct dot *dot = &regions->dots[at];
		int most = 0;

		if (regions->list[dot->region].surface == SHADED ||
		    (regions->has_shades && !dot->distance))
			continue;

		for (size_t y = at / width * detail->height / height; y < bottom; y++) {
			for (size_t x = left; x < right; x++) {
				struct colour colour = image_colour(detail, y * detail->width + x);

				most = MAX(most, squared_difference(colour, dot->ground));
			}
		}
		if (regions->gain * sqrtf(most) >= (dot->distance ? VISIBLE : HAIRLINE))
			peaks[at] = regions->gain * sqrtf(most);
	}

	return peaks;
}

/* @s is the middle of 3x3 contrasts. @along and @across are steps along the line and across it. */
static bool is_ridge(const float *s, int along, int across)
{
	float before = MAX(s[-along], MAX(s[-along - across], s[-along + across]));
	float after = MAX(s[along], MAX(s[along - across], s[along + across]));

	if (*s < s[-across] || *s <= s[across] || *s < 1.25f * MIN(s[-across], s[across]))
		return false;

	/* Rule out the soft edge of a stronger stroke, which has nothing on its other side. */
	return *s >= 0.45f * MAX(before, after) || MIN(before, after) >= 0.6f * *s;
}

/* A thin gap between two strokes, such as the eye of an e. */
static bool is_gap(const float *s, int across)
{
	return *s < 0.7f * MIN(s[-across], s[across]);
}

/* A dot is ink if a stroke covers half of it, or if it is the middle of a thinner one. */
static bool is_stroke(const struct regions *regions, int at, float peak)
{
	int x = at % regions->width, y = at / regions->width, reach = regions->reach;
	float full = peak, near[9] = {}, strongest = 0;
	const float *s = near + 4;

	for (int v = -reach - 1; v <= reach + 1; v++) {
		for (int u = -reach - 1; u <= reach + 1; u++) {
			float there = contrast(regions, regions_dot(regions, x + u, y + v)->colour,
					       regions->dots[at].ground);

			strongest = MAX(strongest, there);
			if (MAX(abs(u), abs(v)) <= reach)
				full = MAX(full, there);
			if (MAX(abs(u), abs(v)) <= 1)
				near[4 + 3 * v + u] = there;
		}
	}

	/* A dot this weak beside a strong one is JPEG's ringing. */
	if (*s < 2 || *s < 0.2f * strongest)
		return false;
	if (reach == 1 && (is_ridge(s, 1, 3) || is_ridge(s, 3, 1)))
		return true;

	return *s >= 0.5f * full && *s >= 0.4f * strongest &&
	       (*s >= 0.7f * full || (!is_gap(s, 1) && !is_gap(s, 3)));
}

/* Whether a thin stroke ends near the dot, and may go on through it. */
static bool may_link(const struct regions *regions, const float *peaks, int at)
{
	int x = at % regions->width, y = at / regions->width;
	float own = ground_contrast(regions, &regions->dots[at]);

	for (int i = 0; i < 5 * 5; i++) {
		const struct dot *other = regions_dot(regions, x + i % 5 - 2, y + i / 5 - 2);

		if (other->is_stroke && own >= 0.35f * ground_contrast(regions, other) &&
		    ground_contrast(regions, other) < 0.6f * peaks[other - regions->dots])
			return true;
	}

	return false;
}

/* Whether the ink around a dot would fall into pieces without it. */
static bool joins_pieces(const struct regions *regions, int at)
{
	static const int ring[][2] = {
		{ 0, -1 }, { 1, -1 }, { 1, 0 }, { 1, 1 },
		{ 0, 1 }, { -1, 1 }, { -1, 0 }, { -1, -1 },
	};
	int x = at % regions->width, y = at / regions->width, pieces = 0;
	bool ink[8];

	for (int i = 0; i < 8; i++) {
		const struct dot *other = regions_dot(regions, x + ring[i][0], y + ring[i][1]);

		ink[i] = other != &regions->dots[at] && other->is_stroke;
	}
	for (int i = 0; i < 8; i += 2)
		pieces += !ink[i] && (ink[i + 1] || ink[(i + 2) % 8]);

	return pieces > 1;
}

static int by_contrast(const void *a, const void *b, void *data)
{
	const struct regions *regions = data;
	float first = ground_contrast(regions, &regions->dots[*(const int *)a]);
	float second = ground_contrast(regions, &regions->dots[*(const int *)b]);

	return (first > second) - (first < second) ?: *(const int *)a - *(const int *)b;
}

/* Where lines cross, one hides the other's middle. Add the fewest dots that close the gap. */
static void link_strokes(struct regions *regions, const float *peaks)
{
	int size = regions->width * regions->height, count = 0;
	g_autofree int *links = allocate(size * sizeof(*links));

	for (int at = 0; at < size; at++)
		if (peaks[at] && !regions->dots[at].is_stroke && may_link(regions, peaks, at))
			links[count++] = at;
	for (int i = 0; i < count; i++)
		regions->dots[links[i]].is_stroke = true;

	/* A link stays only if a thin line would break without it. */
	qsort_r(links, count, sizeof(*links), by_contrast, regions);
	for (int pass = 0; pass < 4; pass++)
		for (int i = 0; i < count; i++)
			if (!joins_pieces(regions, links[i]))
				regions->dots[links[i]].is_stroke = false;
}

/* @detail is the original or the scaled picture, whichever has more pixels. */
void regions_mark_strokes(struct regions *regions, const struct image *detail)
{
	g_autofree float *peaks = measure_peaks(regions, detail);

	for (int at = 0; at < regions->width * regions->height; at++)
		regions->dots[at].is_stroke = peaks[at] && is_stroke(regions, at, peaks[at]);
	link_strokes(regions, peaks);
}
