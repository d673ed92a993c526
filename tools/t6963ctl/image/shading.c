// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling the parts of a picture that are photographs from those that are drawn.
 *
 * An object is a connected set of dots that are not paper. It is a photograph if it is too thick
 * for a stroke, and is not mostly made of even colours.
 */

#include "regions.h"

/* In dots: from the middle of the thickest stroke to the paper. */
#define STROKE_DEPTH	11

/* Contrasts: of a speck of paper with the background, and across a sharp edge. */
#define SPECK		10
#define SHARP		60

/* If the picture has a photograph, noise is more likely its grain than JPEG's, so allow none. */
static bool is_even(const struct regions *regions, const struct region *region)
{
	return regions->has_shades ? region->purity >= 85 : region->evenness >= 50;
}

/* The background, specks of its colour, and any large and even region. */
static bool is_paper(const struct regions *regions, const struct dot *dot)
{
	const struct region *region = &regions->list[dot->region];
	const struct region *background = &regions->list[regions->background];

	if (dot->distance && ground_contrast(regions, dot) > SPECK)
		return is_even(regions, background) &&
		       contrast(regions, dot->colour, background->colour) <= SPECK;

	return region == background ||
	       (is_even(regions, region) && region->size > regions->width * regions->height / 20);
}

/*
 * Returns the size of the object at @queue[0] if it is a photograph, else 0. Visited dots get
 * negative distances in @paper.
 */
static int judge_object(struct regions *regions, struct nearest *paper, int *queue)
{
	int end = 1, deepest = 0, inner = 0, even = 0;

	paper[queue[0]].distance *= -1;
	for (int i = 0; i < end; i++) {
		const struct dot *dot = &regions->dots[queue[i]];
		int depth = -paper[queue[i]].distance;

		deepest = MAX(deepest, depth);
		if (depth > 2 * regions->reach) {
			inner++;
			even += dot->distance <= 1 && is_even(regions, &regions->list[dot->region]);
		}
		for_each_neighbour(next, regions, queue[i]) {
			if (paper[next].distance > 0) {
				paper[next].distance *= -1;
				queue[end++] = next;
			}
		}
	}
	if (deepest <= STROKE_DEPTH + 2 * (regions->reach - 1) || 2 * even > inner)
		return 0;

	for (int i = 0; i < end; i++)
		regions->dots[queue[i]].region = PHOTOGRAPH;

	return end;
}

/* Whether the background mostly ends in sharp edges, and does not fade into the rest. */
static bool has_sharp_edges(const struct regions *regions)
{
	int edges = 0, sharp = 0, far = 2 * regions->reach;

	for (int at = 0; at < regions->width * regions->height; at++) {
		const struct dot *dot = &regions->dots[at];
		int x = at % regions->width, y = at / regions->width;

		if (dot->region != regions->background || dot->distance)
			continue;

		for_each_neighbour(next, regions, at) {
			int u = next % regions->width - x, v = next / regions->width - y;
			const struct dot *beyond = regions_dot(regions, x + far * u, y + far * v);
			const struct dot *other = &regions->dots[next];

			if (other->region == dot->region && !other->distance)
				continue;
			edges++;
			sharp += MAX(contrast(regions, other->colour, dot->ground),
				     contrast(regions, beyond->colour, dot->ground)) > SHARP;
		}
	}

	return 2 * sharp > edges;
}

/* Returns how many dots are in photographs. */
static int judge_objects(struct regions *regions)
{
	int size = regions->width * regions->height, shaded = 0;
	g_autofree struct nearest *paper = regions_find_nearest(regions, is_paper);
	g_autofree int *queue = allocate(size * sizeof(*queue));

	for (int at = 0; at < size; at++) {
		queue[0] = at;
		if (paper[at].distance > 0)
			shaded += judge_object(regions, paper, queue);
	}

	return shaded;
}

/* Returns false if the whole picture is a photograph, with no paper beside it. */
bool regions_mark_shading(struct regions *regions)
{
	const struct region *background = &regions->list[regions->background];
	int size = regions->width * regions->height, even = 0;

	regions->has_shades = judge_objects(regions) > size / 50;
	if (regions->has_shades) {
		judge_objects(regions);
		return is_even(regions, background) && background->size > size / 6 &&
		       has_sharp_edges(regions);
	}

	for (int i = 0; i < regions->count; i++)
		even += is_even(regions, &regions->list[i]) ? regions->list[i].size : 0;

	return is_even(regions, background) || even > size / 3 || has_sharp_edges(regions);
}
