// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scaling a picture and turning it upright.
 */

#include "colour.h"

/* Makes a colour's signed bytes unsigned, and back. */
#define SIGNED	0x80

typedef uint8_t sampler(const uint8_t *row, uint8_t bias, unsigned int from, unsigned int to,
			unsigned int x);

/*
 * Each new pixel is the mean of the stretch of @row that it covers. An old pixel is @to units
 * wide and a new one @from units. So nothing is rounded before the end, and an unchanged size
 * copies exactly.
 */
static uint8_t mean(const uint8_t *row, uint8_t bias, unsigned int from, unsigned int to,
		    unsigned int x)
{
	unsigned int start = x * from, end = start + from, sum = 0;
	unsigned int first = start / to, last = (end - 1) / to;

	/* Sum every old pixel that it touches, less the uncovered parts of the outer two. */
	for (unsigned int i = first; i <= last; i++)
		sum += row[i] ^ bias;
	sum = sum * to - (row[first] ^ bias) * (start - first * to) -
	      (row[last] ^ bias) * ((last + 1) * to - end);

	return (sum + from / 2) / from;
}

/* On a Catmull-Rom curve through the four nearest pixels. */
static uint8_t cubic(const uint8_t *row, uint8_t bias, unsigned int from, unsigned int to,
		     unsigned int x)
{
	float at = (x + 0.5f) * from / to - 0.5f, t = at - floorf(at), p[4], value;

	for (int i = 0; i < 4; i++)
		p[i] = row[(int)MIN(MAX(floorf(at) + i - 1, 0), from - 1)] ^ bias;
	value = p[1] + t / 2 * (p[2] - p[0] + t * (2 * p[0] - 5 * p[1] + 4 * p[2] - p[3] +
						    t * (3 * (p[1] - p[2]) + p[3] - p[0])));

	/* No overshoot, which would be taken for a stroke. */
	return MIN(MAX(value, MIN(p[1], p[2])), MAX(p[1], p[2])) + 0.5f;
}

/* Each of two passes scales the rows and transposes them, which scales both axes. */
static void scale_plane(void *result_plane, const struct image *result, const void *plane,
			const struct image *image, uint8_t bias, sampler *sample)
{
	g_autofree uint8_t *halfway = allocate((size_t)result->width * image->height);
	const uint8_t *from = plane;
	uint8_t *to = result_plane;

	for (size_t y = 0; y < image->height; y++)
		for (size_t x = 0; x < result->width; x++)
			halfway[x * image->height + y] = sample(from + y * image->width, bias,
								image->width, result->width, x);
	for (size_t x = 0; x < result->width; x++)
		for (size_t y = 0; y < result->height; y++)
			to[y * result->width + x] = sample(halfway + x * image->height, 0,
							   image->height, result->height, y) ^ bias;
}

static struct image *scale(const struct image *image, unsigned int width, unsigned int height,
			   sampler *sample)
{
	struct image *result = image->blue ? image_new_coloured(width, height, false) :
					     image_new(width, height, BLACK);

	scale_plane(result->pixels, result, image->pixels, image, 0, sample);
	if (image->blue) {
		scale_plane(result->blue, result, image->blue, image, SIGNED, sample);
		scale_plane(result->red, result, image->red, image, SIGNED, sample);
	}

	return result;
}

/* The result is grey: colour is dropped. */
struct image *image_turn_upright(const struct image *image, unsigned int orientation)
{
	/* Which of the stored axes run backwards. */
	static const struct { bool x, y; } reversed[9] = {
		[2] = { true, false }, [3] = { true, true }, [4] = { false, true },
		[6] = { false, true }, [7] = { true, true }, [8] = { true, false },
	};
	unsigned int width = image->width, height = image->height;
	bool sideways = orientation >= FIRST_SIDEWAYS;
	unsigned int across = sideways ? height : width, down = sideways ? width : height;
	struct image *result = image_new(across, down, BLACK);

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			unsigned int u = reversed[orientation].x ? width - 1 - x : x;
			unsigned int v = reversed[orientation].y ? height - 1 - y : y;

			PIXEL(result, sideways ? v : u, sideways ? u : v) = PIXEL(image, x, y);
		}
	}

	return result;
}

/* Enlarging by a whole factor repeats each pixel exactly. */
struct image *image_resize(const struct image *image, unsigned int width, unsigned int height)
{
	return scale(image, width, height, mean);
}

struct image *image_enlarge_smoothly(const struct image *image, unsigned int width,
				     unsigned int height)
{
	return scale(image, width, height, cubic);
}

/* Reduce @width or @height, so that their ratio is that of @across to @down. */
void image_take_shape(unsigned int *width, unsigned int *height, unsigned int across,
		      unsigned int down)
{
	if (across * *height > down * *width)
		*height = MAX(1, (down * *width + across / 2) / across);
	else
		*width = MAX(1, (across * *height + down / 2) / down);
}

static unsigned int gcd(unsigned int a, unsigned int b)
{
	return b ? gcd(b, a % b) : a;
}

/* The factor by which the picture has been enlarged, if by repeating its pixels; or 1. */
unsigned int image_block_size(const struct image *image)
{
	unsigned int block = gcd(image->width, image->height);
	size_t at = 0;

	for (unsigned int y = 0; y < image->height && block > 1; y++) {
		for (unsigned int x = 0; x < image->width; x++, at++) {
			struct colour colour = image_colour(image, at);

			if (x && squared_difference(colour, image_colour(image, at - 1)))
				block = gcd(block, x);
			if (y && squared_difference(colour, image_colour(image, at - image->width)))
				block = gcd(block, y);
		}
	}

	return block;
}
