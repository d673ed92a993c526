/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A picture at the glass's size, as the smooth regions that its strokes lie on.
 */
#ifndef T6963CTL_REGIONS_H
#define T6963CTL_REGIONS_H

#include "colour.h"

/* This one region holds all the dots that are part of a photograph. */
#define PHOTOGRAPH	0

enum surface {
	FLAT,		/* one colour */
	GRADED,		/* a smooth run of colours */
	SHADED,		/* part of a photograph, which has no strokes */
};

struct region {
	enum surface surface;
	struct colour colour;	/* the mean */
	int size;
	int evenness;		/* how much of it has one colour, give or take JPEG's noise, in % */
	int purity;		/* the same, with no noise allowed */
};

/* A dot, and the ground beneath it. A dot in no region is given to the nearest region. */
struct dot {
	struct colour colour, ground;
	int region;
	int distance;		/* from that region, in dots */
	bool is_stroke;
};

/* Of a set of dots, the one that is nearest to some other dot. */
struct nearest {
	int at, distance;
};

struct regions {
	int width, height;
	struct dot *dots;
	struct region *list;
	int count;
	int background;
	int reach;		/* dots for a pixel of the original, and at least 1 */
	bool has_shades;	/* a good part of the picture is a photograph */
	float gain;		/* multiplies every difference, if contrast is low */
};

typedef bool dot_test(const struct regions *regions, const struct dot *dot);

/* Runs over the four dots that touch dot @at. A neighbour off the picture is @at itself. */
#define for_each_neighbour(next, regions, at) \
	for (int side = 0, next; \
	     side < 4 && (next = regions_neighbour(regions, at, side), 1); side++)

static inline int regions_neighbour(const struct regions *regions, int at, int side)
{
	int width = regions->width, x = at % width;
	int next = at + (side < 2 ? 2 * side - 1 : (2 * side - 5) * width);

	if ((side == 0 && x == 0) || (side == 1 && x == width - 1))
		return at;

	return next < 0 || next >= width * regions->height ? at : next;
}

/* The dot at @x, @y, or the nearest on the picture's edge. */
static inline struct dot *regions_dot(const struct regions *regions, int x, int y)
{
	int row = CLAMP(y, 0, regions->height - 1);

	return &regions->dots[row * regions->width + CLAMP(x, 0, regions->width - 1)];
}

static inline float contrast(const struct regions *regions, struct colour a, struct colour b)
{
	return regions->gain * difference(a, b);
}

static inline float ground_contrast(const struct regions *regions, const struct dot *dot)
{
	return contrast(regions, dot->colour, dot->ground);
}

/* shading.c */
bool regions_mark_shading(struct regions *regions);

/* regions.c */
bool regions_find(struct regions *regions, const struct image *image, int reach);
void regions_free(struct regions *regions);
struct nearest *regions_find_nearest(const struct regions *regions, dot_test *is_in_set);

/* strokes.c */
void regions_mark_strokes(struct regions *regions, const struct image *detail);

#endif
