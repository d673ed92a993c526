// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding a picture's smooth regions, and which of them is its background.
 */

#include "regions.h"

/* The most contrast between neighbours in a region, within a flat region, and in JPEG's ringing. */
#define SLOPE		12
#define FLATNESS	10
#define RINGING		20

#define NONE		-1

static bool is_smooth(const struct regions *regions, int at)
{
	int x = at % regions->width, y = at / regions->width;

	for (int i = 0; i < 9; i++)
		if (contrast(regions, regions_dot(regions, x + i % 3 - 1, y + i / 3 - 1)->colour,
			     regions->dots[at].colour) > SLOPE)
			return false;

	return true;
}

/* The share of @count listed dots that are within @limit of @colour, in percent. */
static int share_within(const struct regions *regions, const int *list, int count,
			struct colour colour, int limit)
{
	int within = 0;

	for (int i = 0; i < count; i++)
		within += contrast(regions, regions->dots[list[i]].colour, colour) <= limit;

	return 100 * within / count;
}

/* Whether all dots within the picture's reach are smooth too. */
static bool is_deep(const struct regions *regions, const bool *smooth, int at)
{
	int x = at % regions->width, y = at / regions->width, reach = regions->reach;

	for (int v = y - reach; v <= y + reach; v++)
		for (int u = x - reach; u <= x + reach; u++)
			if (!smooth[regions_dot(regions, u, v) - regions->dots])
				return false;

	return true;
}

/* Make a region of the smooth dots that are connected to @queue[0]. */
static void flood(struct regions *regions, const bool *smooth, int *queue)
{
	struct region *region = &regions->list[regions->count];
	long grey = 0, blue = 0, red = 0;
	int end = 1, limit;
	bool is_flat;

	regions->dots[queue[0]].region = regions->count++;
	for (int i = 0; i < end; i++) {
		const struct dot *dot = &regions->dots[queue[i]];

		grey += dot->colour.grey;
		blue += dot->colour.blue;
		red += dot->colour.red;
		for_each_neighbour(next, regions, queue[i]) {
			if (smooth[next] && regions->dots[next].region == NONE) {
				regions->dots[next].region = dot->region;
				queue[end++] = next;
			}
		}
	}

	region->colour = (struct colour){ grey / end, blue / end, red / end };

	region->evenness = share_within(regions, queue, end, region->colour, FLATNESS / 2);
	region->purity = share_within(regions, queue, end, region->colour, 2);

	/* JPEG makes a narrow region, such as a letter, uneven all over. */
	limit = end > regions->width * regions->height / 32 ? FLATNESS : 2 * RINGING;
	is_flat = share_within(regions, queue, end, region->colour, limit) >= 90;
	region->surface = is_flat ? FLAT : GRADED;
	for (int i = 0; region->surface == FLAT && i < end; i++)
		regions->dots[queue[i]].ground = region->colour;
}

/* Queues the dots that have a region, and returns their count. */
static int queue_taken_dots(const struct regions *regions, int *queue)
{
	int end = 0;

	for (int at = 0; at < regions->width * regions->height; at++)
		if (regions->dots[at].region != NONE)
			queue[end++] = at;

	return end;
}

/* Each region takes in the dots of its own colour that are too near an edge to be smooth. */
static void grow(struct regions *regions, int *queue)
{
	int end = queue_taken_dots(regions, queue);

	for (int i = 0; i < end; i++) {
		const struct dot *dot = &regions->dots[queue[i]];

		regions->list[dot->region].size++;
		for_each_neighbour(next, regions, queue[i]) {
			struct dot *other = &regions->dots[next];

			if (other->region == NONE &&
			    contrast(regions, other->colour, dot->ground) <= RINGING) {
				other->region = dot->region;
				other->ground = dot->ground;
				queue[end++] = next;
			}
		}
	}
}

static bool are_alike(const struct regions *regions, int a, int b)
{
	const struct region *list = regions->list;

	return a == b || (list[a].surface == FLAT && list[b].surface == FLAT &&
			  contrast(regions, list[a].colour, list[b].colour) <= FLATNESS);
}

/* The background is the colour that covers most. The picture's edge weighs as much as its area. */
static void choose_background(struct regions *regions)
{
	int width = regions->width, height = regions->height, best = 0;
	g_autofree int *weights = allocate(regions->count * sizeof(int));

	for (int at = 0; at < width * height; at++) {
		int x = at % width, y = at / width, region = regions->dots[at].region;
		bool on_edge = !x || !y || x == width - 1 || y == height - 1;

		if (region != NONE)
			weights[region] += 1 + on_edge * width * height / (2 * (width + height));
	}

	for (int a = 0; a < regions->count; a++) {
		int weight = 0;

		for (int b = 0; weights[a] && b < regions->count; b++)
			weight += are_alike(regions, a, b) ? weights[b] : 0;
		if (weight > best ||
		    (weight == best && weights[a] > weights[regions->background])) {
			best = weight;
			regions->background = a;
		}
	}
}

/* Returns the nearest dot of the set for each dot. All distances are 0 if the set is empty. */
struct nearest *regions_find_nearest(const struct regions *regions, dot_test *is_in_set)
{
	int size = regions->width * regions->height, end = 0;
	struct nearest *nearest = allocate(size * sizeof(*nearest));
	g_autofree int *queue = allocate(size * sizeof(*queue));

	for (int at = 0; at < size; at++) {
		nearest[at].at = is_in_set(regions, &regions->dots[at]) ? at : NONE;
		if (nearest[at].at != NONE)
			queue[end++] = at;
	}
	for (int i = 0; i < end; i++) {
		for_each_neighbour(next, regions, queue[i]) {
			if (nearest[next].at == NONE) {
				nearest[next] = nearest[queue[i]];
				nearest[next].distance++;
				queue[end++] = next;
			}
		}
	}

	return nearest;
}

static bool is_background(const struct regions *regions, const struct dot *dot)
{
	return dot->region == regions->background;
}

/* Add to the background each region of its colour that strokes have cut off from it. */
static void join_background(struct regions *regions)
{
	g_autofree struct nearest *nearest = regions_find_nearest(regions, is_background);
	g_autofree int *matches = allocate(regions->count * sizeof(int));
	int size = regions->width * regions->height;

	for (int at = 0; at < size; at++)
		if (regions->dots[at].region != NONE)
			matches[regions->dots[at].region] +=
				contrast(regions, regions->dots[at].colour,
					 regions->dots[nearest[at].at].ground) <= RINGING;

	for (int at = 0; at < size; at++) {
		struct dot *dot = &regions->dots[at];

		if (dot->region == NONE || dot->region == regions->background ||
		    4 * matches[dot->region] < 3 * regions->list[dot->region].size)
			continue;
		dot->region = regions->background;
		dot->ground = regions->dots[nearest[at].at].ground;
		regions->list[dot->region].size++;
	}
}

/* Give each remaining dot to the nearest region. In a tie, the closer colour wins. */
static void spread(struct regions *regions, int *queue)
{
	int end = queue_taken_dots(regions, queue);

	for (int i = 0; i < end; i++) {
		const struct dot *from = &regions->dots[queue[i]];

		for_each_neighbour(next, regions, queue[i]) {
			struct dot *dot = &regions->dots[next];

			if (dot->region == NONE)
				queue[end++] = next;
			else if (dot->distance <= from->distance ||
				 squared_difference(dot->colour, dot->ground) <=
				 squared_difference(dot->colour, from->ground))
				continue;
			*dot = (struct dot){ dot->colour, from->ground, from->region,
					     from->distance + 1, false };
		}
	}
}

static void take_dots(struct regions *regions, const struct image *image)
{
	float range = 1;

	for (int at = 0; at < regions->width * regions->height; at++) {
		struct colour colour = image_colour(image, at);

		regions->dots[at] = (struct dot){ colour, colour, NONE, 0, false };
		range = MAX(range, difference(colour, regions->dots[0].colour));
	}
	regions->gain = CLAMP(96 / range, 1, 4);
}

/* Returns false for a photograph: a picture with shades, and no paper that they lie on. */
bool regions_find(struct regions *regions, const struct image *image, int reach)
{
	int size = image->width * image->height;
	g_autofree int *queue = allocate(size * sizeof(*queue));
	g_autofree bool *smooth = allocate(size);

	*regions = (struct regions){
		.width = image->width,
		.height = image->height,
		.dots = allocate(size * sizeof(struct dot)),
		.list = allocate((size + 1) * sizeof(struct region)),
		.count = 1,
		.reach = reach,
	};
	regions->list[PHOTOGRAPH].surface = SHADED;
	take_dots(regions, image);

	for (int at = 0; at < size; at++)
		smooth[at] = is_smooth(regions, at);
	for (int at = 0; at < size; at++) {
		queue[0] = at;
		if (regions->dots[at].region == NONE && is_deep(regions, smooth, at))
			flood(regions, smooth, queue);
	}
	grow(regions, queue);
	if (regions->count > 1) {
		choose_background(regions);
		join_background(regions);
		spread(regions, queue);
	}

	return regions->count > 1 && regions_mark_shading(regions);
}

void regions_free(struct regions *regions)
{
	free(regions->dots);
	free(regions->list);
}
