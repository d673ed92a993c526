// SPDX-License-Identifier: GPL-2.0-only
/*
 * The few elements of SVG that the pictures use.
 */

#include "svg.h"

static GString *body;

#define put(...)	g_string_append_printf(body = body ?: g_string_new(""), __VA_ARGS__)

char *svg_end(int width, int height, const char *title)
{
	g_autofree char *shapes = g_string_free(g_steal_pointer(&body), false);

	return g_strdup_printf("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" "
			       "font-family=\"sans-serif\" font-size=\"14\">\n<title>%s</title>\n"
			       "<rect width=\"100%%\" height=\"100%%\" fill=\"" PAPER "\"/>\n"
			       "%s</svg>\n", width, height, title, shapes);
}

void svg_box(int x, int y, int width, int height, const char *fill, const char *border)
{
	put("<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"5\"", x, y, width, height);
	put(" fill=\"%s\" stroke=\"%s\" stroke-width=\"1.5\"/>\n", fill, border);
}

void svg_disc(int x, int y, int radius, const char *fill)
{
	put("<circle cx=\"%d\" cy=\"%d\" r=\"%d\" fill=\"%s\"/>\n", x, y, radius, fill);
}

void svg_text(int x, int y, const char *colour, const char *style, const char *format, ...)
{
	g_autofree char *words = FORMATTED(format);

	put("<text x=\"%d\" y=\"%d\" dy=\".35em\" fill=\"%s\"%s>%s</text>\n",
	    x, y, colour, style, words);
}

void svg_shape(const char *fill, const char *format, ...)
{
	g_autofree char *path = FORMATTED(format);

	put("<path d=\"%s\" fill=\"%s\"/>\n", path, fill);
}

void svg_wire(const char *colour, const char *format, ...)
{
	g_autofree char *path = FORMATTED(format);

	put("<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"8\"/>\n", path, PAPER);
	put("<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"3\"/>\n", path, colour);
}
