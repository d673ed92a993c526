/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shapes and words, as SVG. A Git host strips scripts and loads no fonts, and its page may be
 * dark. So a picture uses neither, and has a white background of its own.
 */
#ifndef T6963CTL_SVG_H
#define T6963CTL_SVG_H

#include "../base/base.h"

#define PAPER	"#ffffff"
#define INK	"#1a1a1a"
#define RED	"#d01010"

/* Styles of text, which may be joined. */
#define PLAIN	""
#define BOLD	" font-weight=\"bold\""
#define SMALL	" font-size=\"12\""
#define LARGE	" font-size=\"22\""
#define CENTRED	" text-anchor=\"middle\""
#define RIGHT	" text-anchor=\"end\""

/* Returns what has been drawn, for g_free(). */
char *svg_end(int width, int height, const char *title);

void svg_box(int x, int y, int width, int height, const char *fill, const char *border);
void svg_disc(int x, int y, int radius, const char *fill);
/* @y is the middle of the letters. */
G_GNUC_PRINTF(5, 6)
void svg_text(int x, int y, const char *colour, const char *style, const char *format, ...);

/* These take SVG's path data. A wire leaves a gap in those that it crosses. */
G_GNUC_PRINTF(2, 3) void svg_shape(const char *fill, const char *format, ...);
G_GNUC_PRINTF(2, 3) void svg_wire(const char *colour, const char *format, ...);

#endif
