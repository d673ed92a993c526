// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing the font, the size and the breaks with which a text fills the glass.
 */

#include "text.h"

/* No legible character takes fewer dots, so more text than that need not be tried. */
#define MIN_DOTS	16

/* The line of an outline font at MIN_OUTLINE */
#define MIN_OUTLINE_HEIGHT	12

/* What lies outside @page is left out. */
void text_paste(struct image *page, const struct image *part, int left, int top)
{
	int right = MIN(left + (int)part->width, (int)page->width);
	int bottom = MIN(top + (int)part->height, (int)page->height);

	for (int y = MAX(top, 0); y < bottom; y++)
		for (int x = MAX(left, 0); x < right; x++)
			PIXEL(page, x, y) = PIXEL(part, x - left, y - top);
}

bool text_wants_cells(const struct lettering *lettering, const char *text)
{
	if (lettering->font)
		return !strcmp(lettering->font, CELL_FONT) || !outline_has_fonts();

	return (lettering->height && lettering->height < MIN_OUTLINE_HEIGHT &&
		cells_have_glyphs(text)) || !outline_has_fonts();
}

/* Several lines, of which two or more are spaced out into columns. */
static bool is_table(const char *text)
{
	const char *gap = strstr(text, "  "), *next = gap ? strchr(gap, '\n') : NULL;

	return next && strstr(next, "  ");
}

static unsigned int hash_words(const char *text)
{
	unsigned int hash = 0;

	for (; *text; text++)
		if (!strchr("0123456789 +-.,", *text))
			hash = 33 * hash + *text;

	return hash;
}

/* Each of these two sets the largest size that fits, up to the one in @setting. */
static bool fit_cells(struct setting *setting, bool is_fixed)
{
	int most = MAX(setting->size / CELL_HEIGHT, 1);

	for (int scale = most; scale >= (is_fixed ? most : 1); scale--) {
		if (cells_fit(setting, scale)) {
			setting->size = scale * CELL_HEIGHT;
			return true;
		}
	}

	return false;
}

static bool fit_outline(struct setting *setting, bool is_fixed)
{
	int size = outline_largest_size(*setting, is_fixed ? setting->size : MIN_OUTLINE);

	setting->size = size ?: setting->size;

	return size;
}

/* Completes @setting, at the smallest size if nothing fits. Returns whether it is for cells. */
static bool choose(struct setting *setting, const struct lettering *lettering)
{
	bool only_cells = text_wants_cells(lettering, setting->text), is_fixed = lettering->height;
	bool may_use_cells = only_cells || (!is_fixed && cells_have_glyphs(setting->text));
	struct setting cells;

	if (is_fixed)
		setting->size = only_cells ? lettering->height :
				outline_size_for_height(lettering->font, lettering->height);

	for (enum breaks breaks = is_table(setting->text) ? BREAK_NEVER : BREAK_WORDS;
	     breaks <= BREAK_ANYWHERE; breaks++) {
		struct setting outline = *setting;

		outline.breaks = breaks;
		if (breaks == BREAK_NEVER) {
			outline.font = lettering->font ?: "Monospace";
			outline.align = ALIGN_LEFT;
		}
		cells = outline;
		if (!only_cells)
			cells.size = CELL_HEIGHT;

		if (!only_cells && fit_outline(&outline, is_fixed)) {
			*setting = outline;
			return false;
		}
		if (may_use_cells && fit_cells(&cells, is_fixed)) {
			*setting = cells;
			return true;
		}
	}

	setting->breaks = BREAK_LONG_WORDS;
	if (!is_fixed)
		setting->size = may_use_cells ? CELL_HEIGHT : MIN_OUTLINE;

	return may_use_cells;
}

/* Whoever looks at the glass sees no warning. */
static void mark_cut(struct image *page)
{
	struct setting dots = { .text = " ...", .width = page->width };
	struct image *mark = cells_draw(&dots, CELL_WIDTH, 1);

	text_paste(page, mark, (int)page->width - (int)mark->width,
		   (int)page->height - CELL_HEIGHT);
	free(mark);
	warn_once("warning: the text does not fit %ux%u dots, so its end is cut off", page->width,
		  page->height);
}

struct image *text_draw_page(const char *text, const struct lettering *lettering, int width,
			     int height, struct size_hint *size_hint)
{
	g_autofree char *start = g_strchomp(g_strdup(text + strspn(text, "\n")));
	struct image *page = image_new(width, height, WHITE), *part;
	long most = width * height / MIN_DOTS + 1;
	bool is_long = g_utf8_strlen(start, -1) > most, is_cut;
	struct setting setting = {
		.text = start,
		.font = lettering->font,
		.width = width,
		.height = height,
		.size = 2 * height,
		.align = lettering->align,
		.any_digits = size_hint,
	};

	if (!*start)
		return page;
	if (is_long)
		*g_utf8_offset_to_pointer(start, most) = '\0';
	if (size_hint && size_hint->size && size_hint->words == hash_words(start))
		setting.size = size_hint->size;

	if (choose(&setting, lettering)) {
		part = cells_draw(&setting, CELL_WIDTH, setting.size / CELL_HEIGHT);
		is_cut = part->width > page->width || part->height > page->height;
	} else {
		part = outline_draw(&setting, &is_cut);
	}
	text_paste(page, part, align_offset(lettering->align, MAX(width - (int)part->width, 0)),
		   MAX(height - (int)part->height, 0) / 2);
	free(part);

	if (is_cut || is_long)
		mark_cut(page);
	if (size_hint)
		*size_hint = (struct size_hint){ hash_words(start), setting.size };

	return page;
}
