// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text that is all block characters, as a picture with square dots.
 */

#include "text.h"

#define ONLY_BLOCKS	"^[ \\x{a0}\\n▀▄█▌▐▖-▟]++$"
#define QUADRANT	"[▌▐▖-▟]"
/* A bar chart has none of these blocks, and only one run of blocks in a line. */
#define NO_CHART	"[▀▄▐▖-▟]|█[ \\x{a0}]+█"

/* The diagonal of a QR code starts with a square in a square. */
#define CODE		"^(?=.{21})(#+)( +)\\1{3}\\2\\1 "

/* In dots of the picture. A QR code needs a margin to scan. */
#define MARGIN		3

/* In characters. This is far more than any glass has dots. */
#define MAX_SIDE	2048

/* A character is two dots high, and one wide unless the text has quadrants. */
static struct image *read_dots(const char *text)
{
	int across = g_regex_match_simple(QUADRANT, text, 0, 0) ? 2 : 1;
	g_auto(GStrv) lines = g_strsplit(text, "\n", MAX_SIDE);
	struct image *dots;
	long columns = 0;

	for (char **line = lines; *line; line++)
		columns = CLAMP(g_utf8_strlen(*line, -1), columns, MAX_SIDE);

	dots = image_new(across * columns, 2 * g_strv_length(lines), WHITE);
	for (int row = 0; lines[row]; row++) {
		int left = 0;

		for (const char *at = lines[row]; *at; at = g_utf8_next_char(at), left += across)
			cells_stretch(dots, g_utf8_get_char(at), left, 2 * row, across, 2, false);
	}

	return dots;
}

static struct image *crop_to_ink(const struct image *dots)
{
	PangoRectangle ink = fill_find_ink(dots);

	return ink.width ? image_crop(dots, ink.x, ink.y, ink.width, ink.height) : NULL;
}

/* Programs draw a QR code for a dark terminal, with blocks for its paper. NULL if there is none. */
static struct image *find_inverse_code(const struct image *dots)
{
	unsigned int side = dots->width;
	g_autofree struct image *inverse = image_crop(dots, 0, 0, side, MIN(side, dots->height));
	g_autofree char *diagonal = g_malloc0(side + 1);
	g_autofree struct image *code = NULL;

	for (size_t i = 0; i < (size_t)side * inverse->height; i++)
		inverse->pixels[i] = WHITE - inverse->pixels[i];
	code = crop_to_ink(inverse);
	for (unsigned int i = 0; code && i < MIN(code->width, code->height); i++)
		diagonal[i] = PIXEL(code, i, i) == BLACK ? '#' : ' ';

	return g_regex_match_simple(CODE, diagonal, 0, 0) ? g_steal_pointer(&code) : NULL;
}

/* Enlarged by a whole number, if the room allows. NULL if @text is no picture. */
struct image *blocks_draw(const char *text, int width, int height)
{
	g_autofree struct image *dots = NULL, *ink = NULL;
	int scale;

	if (!g_regex_match_simple(ONLY_BLOCKS, text, 0, 0) ||
	    !g_regex_match_simple(NO_CHART, text, 0, 0))
		return NULL;

	dots = read_dots(text);
	ink = find_inverse_code(dots) ?: crop_to_ink(dots);
	if (!ink)
		return NULL;

	scale = MIN(width / (ink->width + 2 * MARGIN), height / (ink->height + 2 * MARGIN)) ?: 1;

	return image_resize(ink, scale * ink->width, scale * ink->height);
}
