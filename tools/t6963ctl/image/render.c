// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "colour.h"
#include "render.h"

/* With more colours than this, a small picture has smoothed edges rather than square pixels. */
#define PIXEL_ART_COLOURS	5

struct palette {
	int count;	/* stops at one more than there is room for */
	struct colour colours[PIXEL_ART_COLOURS + 1];
};

static struct palette find_palette(const struct image *image)
{
	size_t size = (size_t)image->width * image->height;
	struct palette palette = { 1, { image_colour(image, 0) } };
	int i = 0;

	for (size_t at = 0; at < size && palette.count <= PIXEL_ART_COLOURS; at++) {
		struct colour colour = image_colour(image, at);

		if (!squared_difference(colour, palette.colours[i]))
			continue;
		i = 0;
		while (i < palette.count && squared_difference(colour, palette.colours[i]))
			i++;
		if (i == palette.count)
			palette.colours[palette.count++] = colour;
	}

	return palette;
}

/* If the picture has just two colours, make them black and white. */
static bool take_two_colours(struct image *image)
{
	struct palette palette = find_palette(image);
	struct colour light;

	if (palette.count != 2)
		return false;

	light = palette.colours[palette.colours[1].grey > palette.colours[0].grey];
	for (size_t at = 0; at < (size_t)image->width * image->height; at++)
		image->pixels[at] = WHITE * !squared_difference(image_colour(image, at), light);
	image->blue = NULL;
	image->red = NULL;

	return true;
}

/* The size at which each of the picture's blocks is a whole number of dots, if there is one. */
static bool find_whole_size(const struct image *image, struct size glass, struct size *size)
{
	bool fits = image->width <= glass.width && image->height <= glass.height;
	unsigned int block = fits ? 1 : image_block_size(image);
	unsigned int across = image->width / block, down = image->height / block;
	unsigned int factor = MIN(glass.width / across, glass.height / down);

	*size = (struct size){ factor * across, factor * down };

	return factor;
}

static bool is_graphic(const struct image *image, struct size size)
{
	int count = find_palette(image).count;
	g_autofree struct image *small = NULL;

	if (count <= PIXEL_ART_COLOURS)
		return count > 1 || image->delay_ms;

	small = image_resize(image, MIN(size.width, image->width), MIN(size.height, image->height));

	return !image_is_photograph(small);
}

/* Chosen once for all frames of one size, so that they keep their place on the glass. */
static struct size choose_size(const struct image *image, struct size glass, int scale)
{
	unsigned int divisor = MAX(howmany(image->width, glass.width),
				   howmany(image->height, glass.height));
	struct size size;

	if (scale != SCALE_FIT && find_whole_size(image, glass, &size) &&
	    (scale == SCALE_WHOLE || is_graphic(image, size)))
		return size;
	if (scale == SCALE_WHOLE)
		return (struct size){ MAX(image->width / divisor, 1),
				      MAX(image->height / divisor, 1) };

	image_take_shape(&glass.width, &glass.height, image->width, image->height);

	return glass;
}

/* The part of the picture that --scale asks for, or NULL for all of it. */
static struct image *cut(const struct image *image, struct size glass, int scale)
{
	unsigned int across = image->width, down = image->height;

	if (scale == SCALE_FILL) {
		image_take_shape(&across, &down, glass.width, glass.height);
	} else if (scale == SCALE_NONE) {
		across = MIN(across, glass.width);
		down = MIN(down, glass.height);
	} else {
		return NULL;
	}

	return image_crop(image, (image->width - across) / 2, (image->height - down) / 2,
			  across, down);
}

static struct image *draw(struct renderer *renderer, const struct image *image, struct size size)
{
	const struct style *style = &renderer->style;
	int count = find_palette(image).count;
	bool plain = style->shading == SHADING_THRESHOLD;
	struct image *dots;

	if (size.width > image->width && count > PIXEL_ART_COLOURS && style->scale != SCALE_WHOLE)
		dots = image_enlarge_smoothly(image, size.width, size.height);
	else
		dots = image_resize(image, size.width, size.height);

	if (style->level != UNSET)
		image_threshold(dots, style->level);
	else if (style->shading == SHADING_DITHER || (!plain && (renderer->is_video || count == 1)))
		image_dither(dots);
	else if (!take_two_colours(dots))
		/* After one photograph all frames are dithered, so that a video keeps its looks. */
		renderer->is_video = !image_ink(dots, image, plain);

	return dots;
}

/* Whether every module of a code would be a whole number of dots anyway. */
static bool is_exact(const struct image *image, struct size glass)
{
	struct size size;

	return find_palette(image).count <= 2 && find_whole_size(image, glass, &size);
}

static struct image *place_and_draw(struct renderer *renderer, const struct image *image,
				    struct size glass)
{
	int scale = renderer->style.scale;
	g_autofree struct image *part = cut(image, glass, scale);
	struct image *dots;

	if (image->width != renderer->source.width || image->height != renderer->source.height) {
		renderer->source = (struct size){ image->width, image->height };
		renderer->is_video = false;
		if (!part)
			renderer->placed = choose_size(image, glass, scale);
	}

	if (part)
		return draw(renderer, part, scale == SCALE_FILL ? glass :
			    (struct size){ part->width, part->height });

	if (scale != SCALE_FIT && !image->delay_ms && renderer->style.level == UNSET &&
	    renderer->style.shading != SHADING_DITHER && !is_exact(image, glass)) {
		dots = image_redraw_code(image, glass.width, glass.height);
		if (dots)
			return dots;
	}

	return draw(renderer, image, renderer->placed);
}

/* Returns a picture of the glass's size. This flattens @image. */
struct image *render(struct renderer *renderer, struct image *image)
{
	struct size glass = renderer->glass;
	int background = renderer->style.background;
	g_autofree struct image *dots = NULL, *upright = NULL;

	if (background == UNSET)
		background = image_flatten_visibly(image, renderer->bare);
	image_flatten(image, background);

	/* Turning comes last, when the picture is small. */
	if (image->orientation >= FIRST_SIDEWAYS)
		glass = (struct size){ glass.height, glass.width };
	dots = place_and_draw(renderer, image, glass);
	upright = image_turn_upright(dots, image->orientation);

	return image_centre(upright, renderer->glass.width, renderer->glass.height, background);
}
