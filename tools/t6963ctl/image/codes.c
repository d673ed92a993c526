// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bar codes and QR codes, which scan only with a whole number of dots for each module.
 * They are read off the picture and drawn anew. Nothing but blank margin is left out.
 */

#include <sys/param.h>

#include "colour.h"

#define MIDDLE		128

/* The most, out of 255, by which JPEG's noise makes blank margin differ from the ground. */
#define BLANK		40

/* With fewer edges, some grid would fit them by chance. */
#define LEAST_BAR_EDGES		20
#define LEAST_SQUARE_EDGES	8

/* In modules */
#define WIDEST_BAR	12
#define QUIET_ZONE	6
#define LARGEST_SQUARE	177

#define SAMPLES		4096

#define REMEDY		"To show it anyway, give --scale fit."

/* Where a code's modules lie along one axis. */
struct grid {
	double first, module;
	int count;
};

struct box {
	unsigned int left, top, right, bottom;
};

/* The lightest pixel of the top row, since a code may have no margin. */
static struct colour find_ground(const struct image *image)
{
	unsigned int best = 0;

	for (unsigned int x = 0; x < image->width; x++)
		if (image->pixels[x] > image->pixels[best] + BLANK)
			best = x;

	return image_colour(image, best);
}

/*
 * The picture as its difference from its ground, from 0 to 255; or NULL if much of it
 * is between the two ends, as in any photograph.
 */
static struct image *separate_ink(const struct image *image)
{
	size_t size = (size_t)image->width * image->height, step = size / SAMPLES | 1;
	struct colour ground = find_ground(image);
	int counts[3] = {};
	struct image *ink;
	float most = BLANK;

	for (size_t at = 0; at < size; at += step)
		most = MAX(most, difference(image_colour(image, at), ground));
	for (size_t at = 0; at < size; at += step) {
		float share = difference(image_colour(image, at), ground) / most;

		counts[(share > 0.2f) + (share > 0.7f)]++;
	}
	if (counts[1] > counts[2] || counts[1] > counts[0])
		return NULL;

	ink = image_new(image->width, image->height, BLACK);
	for (size_t at = 0; at < size; at++)
		ink->pixels[at] = 255 * MIN(difference(image_colour(image, at), ground) / most, 1);

	return ink;
}

/* The box around all pixels that differ from the ground by more than @level. */
static struct box find_box(const struct image *ink, int level)
{
	struct box box = { ink->width, ink->height, 0, 0 };

	for (unsigned int y = 0; y < ink->height; y++)
		for (unsigned int x = 0; x < ink->width; x++)
			if (PIXEL(ink, x, y) > level)
				box = (struct box){ MIN(box.left, x), MIN(box.top, y),
						    MAX(box.right, x + 1), y + 1 };

	return box;
}

/* Finds where a line of @size pixels, @step apart, crosses MIDDLE. Returns how many times. */
static int find_edges(const uint8_t *line, size_t step, unsigned int size, double *edges)
{
	int count = 0, before = 0;

	for (unsigned int i = 0; i <= size; i++) {
		int pixel = i < size ? line[i * step] : 0;

		if (pixel / MIDDLE != before / MIDDLE)
			edges[count++] = i - 0.5 + (MIDDLE - 0.5 - before) / (pixel - before);
		before = pixel;
	}

	return count;
}

/* Whether all but @misses of @count edges are as near the grid as scaling leaves them. */
static bool fits(const struct grid *grid, const double *edges, int count, int misses)
{
	for (int i = 0; i < count && misses >= 0; i++)
		misses -= fabs(remainder((edges[i] - grid->first) / grid->module, 1)) > 0.32;

	return misses >= 0;
}

/* The coarsest grid from @first to @last, with @least to @most modules. */
static bool find_grid(struct grid *grid, double first, double last, int least, int most,
		      const double *edges, int count)
{
	for (int modules = least; modules <= most && modules <= last - first + 0.5; modules++) {
		*grid = (struct grid){ first, (last - first) / modules, modules };
		/* Allow some misses, for blurred edges. A wrong grid misses a third. */
		if (fits(grid, edges, count, count > 200 ? count / 10 : count / 100))
			return true;
	}

	return false;
}

static unsigned int middle_of(const struct grid *grid, int module)
{
	return MAX(grid->first + (module + 0.5) * grid->module, 0);
}

/* Bars */

/* Unlike a fence or a bar chart, a code has several widths of both bars and spaces. */
static bool has_code_widths(const struct grid *grid, const double *edges, int count)
{
	unsigned int widths[2] = {};

	for (int i = 1; i < count; i++) {
		long width = lround((edges[i] - edges[i - 1]) / grid->module);

		if (width > WIDEST_BAR)
			return false;
		widths[i % 2] |= 1 << width;
	}

	return widths[0] & (widths[0] - 1) && widths[1] & (widths[1] - 1);
}

static bool rows_are_alike(const struct image *ink, unsigned int a, unsigned int b)
{
	unsigned int differing = 0;

	for (unsigned int x = 0; x < ink->width; x++)
		differing += abs(PIXEL(ink, x, a) - PIXEL(ink, x, b)) > 100;

	return differing <= ink->width / 200;
}

/* Whether row @y crosses a bar code. If so, @band receives its rows. */
static bool find_bars(const struct image *ink, const struct box *box, unsigned int y,
		      struct grid *grid, struct box *band)
{
	g_autofree double *edges = allocate((ink->width + 1) * sizeof(*edges));
	int count = find_edges(image_row(ink, y), 1, ink->width, edges);
	unsigned int height, all = box->bottom - box->top;

	if (count < LEAST_BAR_EDGES ||
	    2 * (edges[count - 1] - edges[0]) <= box->right - box->left ||
	    !find_grid(grid, edges[0], edges[count - 1], count, 4 * count, edges, count) ||
	    !has_code_widths(grid, edges, count))
		return false;

	*band = (struct box){ .top = y, .bottom = y + 1 };
	while (band->top && rows_are_alike(ink, y, band->top - 1))
		band->top--;
	while (band->bottom < ink->height && rows_are_alike(ink, y, band->bottom))
		band->bottom++;
	height = band->bottom - band->top;

	/* A row through the stems of a line of text is no code. */
	return height >= WIDEST_BAR * grid->module ||
	       (5 * height >= 2 * all && height > 4 * grid->module) || height + 2 >= all;
}

/* Draws the bars with whole dots for each module, and scales their caption to suit. */
static struct image *draw_bars(const struct image *ink, const struct box *box,
			       const struct grid *grid, const struct box *band,
			       unsigned int width, unsigned int height)
{
	unsigned int across = box->right - box->left, down = box->bottom - box->top;
	unsigned int modules = MAX(lround(across / grid->module), grid->count);
	unsigned int dots = MAX(width / (modules + 2 * QUIET_ZONE), 1);
	unsigned int rows = MIN(height, MAX(down * dots / grid->module + 0.5, height / 4));
	unsigned int middle = (band->top + band->bottom) / 2;
	g_autofree struct image *part = image_crop(ink, box->left, box->top, across, down);
	g_autofree struct image *scaled = NULL;
	struct image *result;
	long left;

	if (modules > width)
		errx(1, "the bar code is too wide: it needs %u dots, and the glass has %u. " REMEDY,
		     modules, width);

	scaled = image_resize(part, modules * dots, rows);
	image_ink(scaled, part, true);
	result = image_centre(scaled, width, rows, BLACK);

	left = lround((grid->first - box->left) / grid->module) * dots;
	left = MAX(0, MIN(left, (modules - grid->count) * dots)) + (width - scaled->width) / 2;
	for (unsigned int y = (MAX(band->top, box->top) - box->top) * rows / down;
	     y < howmany((MIN(band->bottom, box->bottom) - box->top) * rows, down); y++) {
		memset(image_row(result, y), BLACK, width);
		for (int i = 0; i < grid->count; i++)
			if (PIXEL(ink, MIN(middle_of(grid, i), ink->width - 1), middle) >= MIDDLE)
				memset(&PIXEL(result, left + i * dots, y), WHITE, dots);
	}

	return result;
}

static struct image *redraw_bars(const struct image *ink, unsigned int width, unsigned int height)
{
	struct box band, box = find_box(ink, BLANK);
	struct grid grid;

	for (int eighths = 1; box.bottom && eighths < 8; eighths++) {
		unsigned int y = box.top + (box.bottom - box.top) * eighths / 8;

		if (find_bars(ink, &box, y, &grid, &band))
			return draw_bars(ink, &box, &grid, &band, width, height);
	}

	return NULL;
}

/* Squares */

/* Finds the grid along the @rows, or else along the columns, from a sample of 23 lines. */
static bool find_square_grid(const struct image *ink, const struct box *box, bool rows,
			     struct grid *grid)
{
	unsigned int size = rows ? ink->width : ink->height, lines = 23;
	g_autofree double *edges = allocate(lines * (size + 1) * sizeof(*edges));
	unsigned int from = rows ? box->top : box->left, to = rows ? box->bottom : box->right;
	int count = 0;

	for (unsigned int i = 0; i < lines; i++) {
		size_t line = from + (to - from) * (2 * i + 1) / (2 * lines);

		count += find_edges(ink->pixels + (rows ? line * ink->width : line),
				    rows ? 1 : ink->width, size, edges + count);
	}

	return find_grid(grid, rows ? box->left : box->top, rows ? box->right : box->bottom,
			 LEAST_SQUARE_EDGES, MIN(3 * count / lines, LARGEST_SQUARE), edges, count);
}

/* Whether all that is not blank is in the @box of a code, or in the ringing around it. */
static bool stands_alone(const struct image *ink, const struct box *box)
{
	struct box all = find_box(ink, BLANK / 2);
	const unsigned int ringing = 16;

	return all.left + ringing >= box->left && all.top + ringing >= box->top &&
	       all.right <= box->right + ringing && all.bottom <= box->bottom + ringing;
}

/* Reads a square code into a picture with one pixel for each module, or returns NULL. */
static struct image *read_squares(const struct image *ink)
{
	struct box box = find_box(ink, MIDDLE - 1);
	g_autofree struct image *code = NULL;
	struct grid across, down;
	int unclear = 0;

	if (!box.bottom || !find_square_grid(ink, &box, true, &across) ||
	    !find_square_grid(ink, &box, false, &down) ||
	    fabs(across.module / down.module - 1) > 0.05 || !stands_alone(ink, &box))
		return NULL;

	code = image_new(across.count, down.count, BLACK);
	for (int y = 0; y < down.count; y++) {
		for (int x = 0; x < across.count; x++) {
			int pixel = PIXEL(ink, middle_of(&across, x), middle_of(&down, y));

			PIXEL(code, x, y) = pixel >= MIDDLE ? WHITE : BLACK;
			unclear += abs(pixel - MIDDLE) < BLANK;
		}
	}

	return unclear <= across.count * down.count / 50 ? g_steal_pointer(&code) : NULL;
}

/* Whether the top left corner has a QR code's square in a square. */
static bool is_qr_code(const struct image *code)
{
	if (code->width < 21 || code->width != code->height)
		return false;

	for (int i = 0; i < 7 * 7; i++)
		if (!PIXEL(code, i % 7, i / 7) != (MAX(abs(i % 7 - 3), abs(i / 7 - 3)) == 2))
			return false;

	return true;
}

static struct image *redraw_squares(const struct image *ink, unsigned int width,
				    unsigned int height)
{
	g_autofree struct image *code = read_squares(ink), *scaled = NULL;
	unsigned int dots, margin;

	if (!code)
		return NULL;

	dots = MIN(width / code->width, height / code->height);
	if (!dots && is_qr_code(code))
		errx(1, "the QR code is too large: it needs %u dots a side, on a glass of %ux%u. "
		     REMEDY, code->width, width, height);
	if (!dots)
		return NULL;

	/* Give a module several dots only if a margin of three modules still fits. */
	dots = MAX(MIN(width / (code->width + 6), height / (code->height + 6)), 1);
	margin = 2 * 4 * dots;
	scaled = image_resize(code, dots * code->width, dots * code->height);

	return image_centre(scaled, MIN(width, scaled->width + margin),
			    MIN(height, scaled->height + margin), BLACK);
}

/* In black and white and at most @width by @height; or NULL if the picture is no code. */
struct image *image_redraw_code(const struct image *image, unsigned int width, unsigned int height)
{
	g_autofree struct image *ink = separate_ink(image);
	uint8_t flip = find_ground(image).grey > 96 ? WHITE : BLACK;
	struct image *result;

	if (!ink)
		return NULL;

	result = redraw_squares(ink, width, height) ?: redraw_bars(ink, width, height);

	/* The code was drawn white on black. Invert it if the original has a light ground. */
	for (size_t at = 0; result && at < (size_t)result->width * result->height; at++)
		result->pixels[at] ^= flip;

	return result;
}
