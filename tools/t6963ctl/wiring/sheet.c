// SPDX-License-Identifier: GPL-2.0-only
/*
 * A wiring to print: the picture, and below it the advice in two columns.
 */

#include "svg.h"
#include "wiring.h"

#define LINE_PITCH	15

/* Printed, the advice moves to a second page if it does not fit below the picture. */
static const char page[] =
	"<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>%s</title>\n"
	"<style>@page { margin: 10mm } body { margin: auto; max-width: 60em }\n"
	"svg { display: block; break-inside: avoid }\n"
	"@media print { body { width: 190mm } }</style>\n%s%s";

/* Frees @text. Returns the y of the column's end. */
static int write_column(char *text, int x, int y)
{
	g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", 0);

	for (char **line = lines; *line; line++) {
		y += LINE_PITCH;
		if (**line == '*')
			svg_disc(x + 3, y, 2, INK);
		if (line == lines)
			svg_text(x, y, RED, SMALL BOLD, "%s", *line);
		else
			svg_text(x + 12, y, INK, SMALL, "%s", *line + 2);
	}
	g_free(text);

	return y + LINE_PITCH;
}

static int write_advice(const struct wiring *wiring, int top)
{
	int left = write_column(advice_warnings(wiring), PICTURE_MARGIN, top);
	int right = write_column(advice_parts(wiring), PICTURE_WIDTH / 2 + 10, top);

	return MAX(left, right);
}

char *sheet_draw(const struct wiring *wiring, bool as_html)
{
	const char *title = wiring->module ? interned("Wiring the %s", wiring->module->name) :
					     "Wiring a module by its signals";
	g_autofree char *picture = NULL, *advice = NULL;

	picture_draw(wiring, title);
	if (!as_html)
		return svg_end(PICTURE_WIDTH, write_advice(wiring, PICTURE_HEIGHT), title);

	picture = svg_end(PICTURE_WIDTH, PICTURE_HEIGHT, title);
	advice = svg_end(PICTURE_WIDTH, write_advice(wiring, 0), title);

	return g_strdup_printf(page, title, picture, advice);
}
