// SPDX-License-Identifier: GPL-2.0-only
/*
 * From colours to dots, so that what differs in the picture differs on the glass.
 *
 * Ink is whatever differs from the ground that it lies on. A stroke stays an unbroken
 * line, however thin or pale. Regions that touch get different fills, or a line between
 * them. Only what has shades is dithered.
 */

#include <sys/param.h>

#include "regions.h"

/* Regions whose contrast is less than this count as one colour. */
#define SAME		24

/* In dots: regions with a shorter border only meet at a corner. */
#define CONTACT		5

#define UNREACHED	255

/* A region is PLAIN or has a pattern. A pattern is 4x4 dots, four bits to a row. */
enum { PLAIN, FIRST_PATTERN };
static const uint16_t patterns[] = { 0xffff, 0xa5a5, 0x8421, 0x0208, 0xf0f0, 0x1248, 0x8888 };

struct fill {
	uint8_t paper;		/* its strokes are the opposite */
	uint8_t depth;		/* regions between it and the background, plus one */
	int parent;		/* the region that it lies on */
	int pattern;		/* PLAIN, or an index into patterns[] from FIRST_PATTERN */
	bool dithered;
	/* In dots: its strokes, those stronger than the region, and its border with peers */
	int strokes, strong_strokes, contact;
	int enclosure;		/* its border with a photograph, less the rest of its border */
};

static bool differ(const struct regions *regions, int a, int b)
{
	return contrast(regions, regions->list[a].colour, regions->list[b].colour) >= SAME;
}

/* Dark on light, unless the background is the darker. */
static uint8_t choose_paper(const struct regions *regions)
{
	int grey = regions->list[regions->background].colour.grey;
	long lighter = 0;

	if (abs(grey - WHITE / 2) > 64)
		return grey > WHITE / 2 ? WHITE : BLACK;

	for (int at = 0; at < regions->width * regions->height; at++)
		if (regions->dots[at].distance || regions->dots[at].region != regions->background)
			lighter += regions->dots[at].colour.grey - grey;

	return lighter > 0 || (!lighter && grey <= WHITE / 2) ? BLACK : WHITE;
}

/* Find the regions that lie on those at @depth. Returns whether there are any. */
static bool find_children(const struct regions *regions, struct fill *fills, int depth)
{
	bool found = false;

	for (int at = 0; at < regions->width * regions->height; at++) {
		struct fill *fill = &fills[regions->dots[at].region];

		for_each_neighbour(next, regions, at) {
			int other = regions->dots[next].region;

			if (fill->depth == UNREACHED && fills[other].depth == depth) {
				fill->depth = depth + 1;
				fill->parent = other;
				found = true;
			}
		}
	}

	return found;
}

/* Count each region's strokes, its strong strokes, and its border with regions at its depth. */
static void measure_borders(const struct regions *regions, struct fill *fills)
{
	for (int at = 0; at < regions->width * regions->height; at++) {
		int own = regions->dots[at].region;
		struct fill *fill = &fills[own];
		struct colour colour = regions->list[own].colour;
		float shade = difference(colour, regions->list[fill->parent].colour);

		fill->strokes += regions->dots[at].is_stroke;
		for_each_neighbour(next, regions, at) {
			const struct dot *other = &regions->dots[next];

			/* A word in thick letters counts by their outlines. */
			fill->strokes += fills[other->region].depth > fill->depth;
			fill->strong_strokes += difference(other->colour, colour) > 2 * shade;
			if (other->region != own)
				fill->enclosure += other->region == PHOTOGRAPH ? 1 : -1;
			fill->contact += fills[other->region].depth == fill->depth &&
					 regions->list[other->region].surface == FLAT &&
					 differ(regions, own, other->region);
		}
	}
}

/* A pale card under dark words is left unfilled, since the words need the contrast. */
static bool is_card(const struct fill *fill)
{
	return fill->strong_strokes > 4 * CONTACT;
}

/* Whether the region carries words, which a pattern would make hard to read. */
static bool is_lettered(const struct regions *regions, const struct fill *fills, int region)
{
	return is_card(&fills[region]) || 12 * fills[region].strokes > regions->list[region].size;
}

/* A background is not dithered if it is mere decoration, or is nearly black or white. */
static bool dithers_background(const struct regions *regions)
{
	int least = WHITE, most = BLACK;

	for (int at = 0; at < regions->width * regions->height; at++) {
		if (regions->dots[at].region == regions->background) {
			least = MIN(least, regions->dots[at].ground.grey);
			most = MAX(most, regions->dots[at].ground.grey);
		}
	}
	if (!regions->has_shades)
		return most - least > WHITE / 2;

	return abs(regions->list[regions->background].colour.grey - WHITE / 2) < WHITE / 2 - 8;
}

/* Flat regions side by side get a pattern for each colour, which a legend then shares. */
static void choose_patterns(const struct regions *regions, struct fill *fills)
{
	unsigned int used = 0;

	for (int a = 0; a < regions->count; a++) {
		if (fills[a].pattern || fills[a].contact < CONTACT ||
		    is_lettered(regions, fills, a) || regions->list[a].surface != FLAT)
			continue;

		for (int b = 0; b < regions->count; b++)
			if (b != regions->background && !fills[b].pattern &&
			    !differ(regions, a, b) && !is_lettered(regions, fills, b))
				fills[b].pattern = FIRST_PATTERN + used % G_N_ELEMENTS(patterns);
		used++;
	}
}

static void choose_fills(const struct regions *regions, struct fill *fills)
{
	int deepest = 0;

	for (int i = 0; i < regions->count; i++) {
		fills[i].depth = i == regions->background ? 0 : UNREACHED;
		fills[i].parent = regions->background;
		fills[i].dithered = regions->list[i].surface != FLAT;
	}
	fills[regions->background].dithered = dithers_background(regions);
	while (deepest < UNREACHED - 1 && find_children(regions, fills, deepest))
		deepest++;
	measure_borders(regions, fills);
	choose_patterns(regions, fills);

	fills[regions->background].paper = choose_paper(regions);
	for (int depth = 1; depth <= deepest; depth++) {
		for (int i = 0; i < regions->count; i++) {
			struct fill *fill = &fills[i];

			if (fill->depth != depth)
				continue;

			/* The first pattern is solid, and so becomes the opposite paper. */
			if (fill->pattern == FIRST_PATTERN)
				fill->pattern = PLAIN;
			fill->paper = fills[fill->parent].paper;
			fill->dithered |= fill->enclosure > 0;
			if (fill->dithered)
				fill->paper = regions->list[i].colour.grey / 128 * WHITE;
			else if (!fill->pattern && !is_card(fill))
				fill->paper ^= WHITE;
		}
	}
}

/* Whether a line has to part a dot from its neighbour, since their fills do not. */
static bool needs_line(const struct regions *regions, const struct fill *fills,
		       const struct dot *dot, const struct dot *other)
{
	const struct fill *own = &fills[dot->region];
	const struct fill *near = &fills[other->region];

	/* The line is drawn on the inner of the two regions. */
	if (own->depth < near->depth || (own->depth == near->depth && dot->region <= other->region))
		return false;
	if (own->dithered)
		return !near->dithered && abs(dot->colour.grey - near->paper) < 64 &&
		       contrast(regions, dot->colour, other->ground) > 2 * SAME;
	if (own->pattern || near->pattern)
		return own->pattern || own->paper == near->paper;

	return own->paper == near->paper &&
	       contrast(regions, dot->ground, other->ground) >= SAME;
}

/* A pattern stays one dot clear of what lies on it, so that letters can be read. */
static bool is_in_halo(const struct regions *regions, const struct fill *fills, int x, int y)
{
	int own = regions_dot(regions, x, y)->region;

	for (int i = 0; i < 9; i++) {
		const struct dot *other = regions_dot(regions, x + i % 3 - 1, y + i / 3 - 1);
		const struct fill *near = &fills[other->region];

		if (other->region == own ? other->is_stroke :
					   near->parent == own && !near->dithered && near->depth)
			return true;
	}

	return false;
}

static uint8_t draw_dot(const struct regions *regions, const struct fill *fills, int at,
			uint8_t shade)
{
	const struct dot *dot = &regions->dots[at];
	const struct fill *fill = &fills[dot->region];
	int x = at % regions->width, y = at / regions->width;

	if (dot->is_stroke)
		return fill->paper ^ WHITE;

	for_each_neighbour(next, regions, at) {
		const struct dot *other = &regions->dots[next];

		if (needs_line(regions, fills, dot, other))
			return fills[(fill->dithered ? other : dot)->region].paper ^ WHITE;
	}

	if ((!fill->pattern && !fill->dithered) ||
	    (regions->list[dot->region].surface != SHADED && is_in_halo(regions, fills, x, y)))
		return fill->paper;
	if (fill->dithered)
		return shade;

	if (patterns[fill->pattern - FIRST_PATTERN] >> (y % 4 * 4 + x % 4) & 1)
		return fill->paper ^ WHITE;
	return fill->paper;
}

static void draw(const struct regions *regions, struct image *image, bool plain)
{
	g_autofree struct fill *fills = allocate(regions->count * sizeof(*fills));

	choose_fills(regions, fills);
	for (int i = 0; plain && i < regions->count; i++) {
		if (fills[i].pattern)
			fills[i].paper ^= WHITE;
		fills[i].pattern = PLAIN;
		fills[i].dithered = regions->list[i].surface == SHADED;
	}

	for (int at = 0; at < regions->width * regions->height; at++)
		image->pixels[at] = draw_dot(regions, fills, at, image->pixels[at]);
}

/**
 * image_ink - make a picture black and white
 * @image: the picture, at the glass's size
 * @original: what it was scaled from
 * @plain: use neither dither nor patterns
 *
 * Return: false if it is a photograph, of which only the shades are kept.
 */
bool image_ink(struct image *image, const struct image *original, bool plain)
{
	struct regions regions;
	bool is_graphic = regions_find(&regions, image, howmany(image->width, original->width));

	if (is_graphic)
		regions_mark_strokes(&regions, original->width > image->width ? original : image);
	(plain ? image_sharpen : image_dither)(image);
	if (is_graphic)
		draw(&regions, image, plain);
	regions_free(&regions);
	image->blue = NULL;
	image->red = NULL;

	return is_graphic;
}

bool image_is_photograph(const struct image *image)
{
	struct regions regions;
	bool has_paper = regions_find(&regions, image, 1);

	regions_free(&regions);

	return !has_paper;
}
