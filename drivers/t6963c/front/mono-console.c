// SPDX-License-Identifier: GPL-2.0-only
/*
 * Corrections to what fbcon draws at 1 bpp, where it takes its monochrome path. They
 * read the screen and the font of the visible terminal, and write only to our pixels.
 *
 * Bold doubles each dot to the right, which turns m and # into blobs. Retired by an
 * update_attr() in bitblit.c that leaves a gap of one dot open.
 *
 * Normal intensity is bit 8 of a cell, and so is the ninth bit of a glyph's number. With
 * a font of 512 glyphs, erased cells and kernel messages therefore show glyphs from the
 * upper half. Retired by an update_attr() and a vt_console_print() in vt.c that leave
 * vc_hi_font_mask out of the attribute.
 *
 * A cleared row ignores reverse video. Retired by an __fbcon_clear() that heeds the
 * attribute of the erase character.
 */

#include <linux/bits.h>
#include <linux/selection.h>
#include <linux/vt_kern.h>

#include "mono-console.h"

/* The bits of a cell on a monochrome terminal */
#define UPPER_HALF	BIT(8)
#define BOLD		BIT(9)
#define UNDERLINED	BIT(10)
#define REVERSED	BIT(11)

#define ERASED		(UPPER_HALF | ' ')
#define PRINTABLE	('~' - ' ' + 1)

/* A row of a cell is a u64 here, with its leftmost dot in the top bit. */
#define DOT(x)		BIT_ULL(63 - (x))
#define BYTE_STARTS	0x8080808080808080ULL

struct t6963c_cell {
	const struct t6963c_canvas *canvas;
	const struct vc_data *vc;
	u32 left, top;
	u32 rows;	/* without those of an underline, which are right as they are */
	bool bold;
};

static u64 t6963c_all_dots(const struct vc_data *vc)
{
	return GENMASK_ULL(63, 64 - vc->vc_font.width);
}

static u64 t6963c_glyph_row(const struct vc_data *vc, u32 glyph, u32 y)
{
	u32 i, pitch = DIV_ROUND_UP(vc->vc_font.width, 8);
	const u8 *bytes = vc->vc_font.data + (glyph * vc->vc_font.height + y) * pitch;
	u64 row = 0;

	for (i = 0; i < pitch; i++)
		row |= (u64)bytes[i] << (56 - 8 * i);

	return row & t6963c_all_dots(vc);
}

static u64 t6963c_fbcon_row(const struct t6963c_cell *cell, u32 glyph, u32 y)
{
	u64 row = t6963c_glyph_row(cell->vc, glyph, y);
	u64 doubled = (row >> 1) & ~BYTE_STARTS & t6963c_all_dots(cell->vc);

	return cell->bold ? row | doubled : row;
}

/* Bold widens a stroke only where a gap remains, also to the next cell. */
static u64 t6963c_mended_row(const struct t6963c_cell *cell, u32 glyph, u32 y)
{
	u64 row = t6963c_glyph_row(cell->vc, glyph, y);
	u64 before_gap = (~row & t6963c_all_dots(cell->vc)) << 1;

	return cell->bold ? row | ((row >> 1) & before_gap) : row;
}

static u64 t6963c_drawn_row(const struct t6963c_cell *cell, u32 y)
{
	u64 row = 0;
	u32 x;

	for (x = 0; x < cell->vc->vc_font.width; x++)
		if (t6963c_get_pixel(cell->canvas, cell->left + x, cell->top + y))
			row |= DOT(x);

	return row;
}

/*
 * Draw glyph @right, if the cell has fbcon's drawing of glyph @wrong. Reverse video and the
 * cursor invert whole rows, and are kept. A program's picture never matches, and nor does
 * text that fbcon has rotated.
 */
static void t6963c_replace_glyph(const struct t6963c_cell *cell, u32 wrong, u32 right)
{
	u32 x, y;

	for (y = 0; y < cell->rows; y++) {
		u64 inverted = t6963c_drawn_row(cell, y) ^ t6963c_fbcon_row(cell, wrong, y);

		if (inverted && inverted != t6963c_all_dots(cell->vc))
			return;
	}

	for (y = 0; y < cell->rows; y++) {
		u64 change = t6963c_fbcon_row(cell, wrong, y) ^ t6963c_mended_row(cell, right, y);

		for (x = 0; change; x++, change <<= 1)
			if (change & DOT(0))
				t6963c_flip_pixel(cell->canvas, cell->left + x, cell->top + y);
	}
}

/*
 * A cell of 256 + c may mean ASCII c, or the font's glyph of that number. Only the terminal's
 * Unicode copy tells which. The terminal keeps that copy once /dev/vcsuN has been read, as our
 * udev rule does. That first read mistakes erased cells for a letter, so they count as ASCII.
 */
static bool t6963c_means_ascii(const struct vc_data *vc, u32 glyph, u32 position)
{
	return glyph == ERASED || !vc->vc_uni_lines ||
	       screen_glyph_unicode(vc, position) == (glyph & ~UPPER_HALF);
}

static void t6963c_correct_cell(const struct t6963c_canvas *canvas, const struct vc_data *vc,
				u32 column, u32 line)
{
	u32 position = line * vc->vc_cols + column, height = vc->vc_font.height;
	u32 underline = min(height < 10 ? 1U : 2U, height);
	u16 stored = *screen_pos(vc, position, true);
	u32 glyph = screen_glyph(vc, 2 * position);
	bool ambiguous = glyph >= ERASED && glyph < ERASED + PRINTABLE;
	struct t6963c_cell cell = {
		.canvas = canvas,
		.vc = vc,
		.left = column * vc->vc_font.width,
		.top = line * height,
		.rows = stored & UNDERLINED ? height - underline : height,
		.bold = stored & BOLD,
	};

	if (glyph >= vc->vc_font.charcount)
		return;

	if (ambiguous && t6963c_means_ascii(vc, glyph, position))
		t6963c_replace_glyph(&cell, glyph, glyph & ~UPPER_HALF);
	else if (cell.bold)
		t6963c_replace_glyph(&cell, glyph, glyph);
	else if (ambiguous)
		/* The letter may have scrolled over its ASCII twin. */
		t6963c_replace_glyph(&cell, glyph & ~UPPER_HALF, glyph);
}

/* Correct the whole cells within @rect. */
void t6963c_mono_correct(const struct t6963c_canvas *canvas, const struct vc_data *vc,
			 struct t6963c_rect rect)
{
	u32 width = vc->vc_font.width, height = vc->vc_font.height;
	u32 end_column = min(vc->vc_cols, min(rect.x + rect.width, canvas->width) / width);
	u32 end_line = min(vc->vc_rows, min(rect.y + rect.height, canvas->height) / height);
	u32 column, line;

	for (line = DIV_ROUND_UP(rect.y, height); line < end_line; line++)
		for (column = DIV_ROUND_UP(rect.x, width); column < end_column; column++)
			t6963c_correct_cell(canvas, vc, column, line);
}

/* Call this after fbcon has cleared @rect, which may be cells or a margin. */
void t6963c_mono_correct_clear(const struct t6963c_canvas *canvas, const struct vc_data *vc,
			       struct t6963c_rect rect)
{
	struct t6963c_rect text = {
		.width = vc->vc_cols * vc->vc_font.width,
		.height = vc->vc_rows * vc->vc_font.height,
	};

	if (rect.x < text.width && rect.y < text.height && vc->vc_video_erase_char & REVERSED)
		t6963c_draw_fill(canvas, rect, T6963C_FILL_FLIP);

	/* A scroll ends with a clear. Correct the cells that it skipped as unchanged. */
	if (vc->vc_hi_font_mask && vc->vc_uni_lines)
		t6963c_mono_correct(canvas, vc, text);
}

/* Count the font's glyphs that cannot be shown, since ASCII is drawn in their place. */
unsigned int t6963c_mono_lost_glyphs(const struct vc_data *vc)
{
	u32 y;

	if (vc->vc_font.charcount <= ERASED)
		return 0;
	if (!vc->vc_uni_lines)
		return PRINTABLE;

	for (y = 0; y < vc->vc_font.height; y++)
		if (t6963c_glyph_row(vc, ERASED, y))
			return 1;

	return 0;
}
