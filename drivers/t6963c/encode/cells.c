// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the cells of /dev/lcdN to the controller's text, attribute and glyph RAM. Pure.
 */

#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "cells.h"

/* The ROM's codes from 60h, too, are letters, but the datasheets' table is illegible. */
int t6963c_encode_character(u32 unicode)
{
	if (unicode < GPIOLCD_GLYPHS)
		return T6963C_FIRST_GLYPH + unicode;

	return unicode >= ' ' && unicode <= '~' ? unicode - ' ' : -ENOENT;
}

static u8 t6963c_attribute_byte(u8 attributes)
{
	u8 blink = attributes & GPIOLCD_BLINK ? T6963C_ATTR_BLINK : 0;

	if (attributes & GPIOLCD_HIDDEN)
		return blink | T6963C_ATTR_INHIBIT;

	return blink | (attributes & GPIOLCD_REVERSE ? T6963C_ATTR_REVERSE : 0);
}

static void t6963c_encode_cells(struct t6963c_shadow *shadow, const struct gpiolcd_cell *cell,
				bool with_attributes)
{
	u8 *attributes = shadow->areas[T6963C_ATTRIBUTES].wanted;
	u8 *codes = shadow->areas[T6963C_TEXT].wanted;
	const struct t6963c_config *config = shadow->config;
	u32 x, y;

	for (y = 0; y < t6963c_cells_down(config); y++) {
		for (x = 0; x < t6963c_cells_across(config); x++, cell++) {
			u32 at = y * t6963c_columns(config) + x;
			/* Other codes in CG RAM would show graphics as glyphs, or noise. */
			bool defined = cell->code < 0x80 || cell->code >= T6963C_FIRST_GLYPH;

			codes[at] = defined ? cell->code : t6963c_encode_character('?');
			if (with_attributes)
				attributes[at] = t6963c_attribute_byte(cell->attributes);
		}
	}
}

static void t6963c_encode_modes(struct t6963c_shadow *shadow, const struct gpiolcd_text_mode *mode)
{
	static const u8 blends[] = {
		[GPIOLCD_BLEND_OR] = T6963C_MODE_OR,
		[GPIOLCD_BLEND_XOR] = T6963C_MODE_XOR,
		[GPIOLCD_BLEND_AND] = T6963C_MODE_AND,
		[GPIOLCD_BLEND_ATTRIBUTES] = T6963C_MODE_ATTRIBUTES,
	};
	struct t6963c_modes *wanted = &shadow->modes;
	u32 rows = t6963c_text_rows(shadow->config);

	wanted->mode = blends[mode->blend];
	wanted->display |= T6963C_DISPLAY_TEXT;
	if (mode->cursor || mode->blink)
		wanted->display |= T6963C_DISPLAY_CURSOR;
	if (mode->blink)
		wanted->display |= T6963C_DISPLAY_BLINK;

	/* To charlcd, blink without a cursor is a blinking block. */
	wanted->cursor_pattern = (mode->cursor ? mode->cursor_height : T6963C_CELL_HEIGHT) - 1;
	wanted->cursor = (mode->y / rows * T6963C_CURSOR_LOWER_BANK + mode->y % rows) << 8 |
			 mode->x;
}

/* Add text to the graphics that are wanted. */
void t6963c_shadow_want_text(struct t6963c_shadow *shadow, const struct gpiolcd_cell *cells,
			     const struct gpiolcd_text_mode *mode)
{
	u8 *glyphs = shadow->areas[T6963C_GLYPHS].wanted;
	u32 bank;

	BUILD_BUG_ON(sizeof(mode->glyphs) != T6963C_GLYPH_BYTES);

	t6963c_encode_cells(shadow, cells, mode->blend == GPIOLCD_BLEND_ATTRIBUTES);
	for (bank = 0; bank < shadow->config->banks; bank++)
		memcpy(glyphs + bank * T6963C_GLYPH_BYTES, mode->glyphs, T6963C_GLYPH_BYTES);
	if (mode->visible)
		t6963c_encode_modes(shadow, mode);
}
