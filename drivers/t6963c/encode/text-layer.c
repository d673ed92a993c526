// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the cells of /dev/lcdN to the controller's text, attribute and glyph RAM. Pure.
 */

#include <linux/string.h>

#include "text-layer.h"

static u8 t6963c_attribute_byte(u8 attributes)
{
	u8 blink = attributes & GPIOLCD_BLINK ? T6963C_ATTR_BLINK : 0;

	if (attributes & GPIOLCD_HIDDEN)
		return blink | T6963C_ATTR_INHIBIT;

	return blink | (attributes & GPIOLCD_REVERSE ? T6963C_ATTR_REVERSE : 0);
}

static void t6963c_encode_cells(struct t6963c_ram *ram, const struct gpiolcd_cell *cell,
				bool with_attributes)
{
	u8 *attributes = ram->areas[T6963C_ATTRIBUTES].wanted;
	u8 *codes = ram->areas[T6963C_TEXT].wanted;
	const struct t6963c_config *config = ram->config;
	u32 x, y;

	for (y = 0; y < t6963c_cells_down(config); y++) {
		for (x = 0; x < t6963c_cells_across(config); x++, cell++) {
			u32 at = y * t6963c_columns(config) + x;

			codes[at] = cell->character;
			if (with_attributes)
				attributes[at] = t6963c_attribute_byte(cell->attributes);
		}
	}
}

static void t6963c_encode_modes(struct t6963c_ram *ram, const struct gpiolcd_text_mode *mode)
{
	static const u8 blends[] = {
		[GPIOLCD_BLEND_OR] = T6963C_MODE_OR,
		[GPIOLCD_BLEND_XOR] = T6963C_MODE_XOR,
		[GPIOLCD_BLEND_AND] = T6963C_MODE_AND,
		[GPIOLCD_BLEND_ATTRIBUTES] = T6963C_MODE_ATTRIBUTES,
	};
	struct t6963c_modes *wanted = &ram->modes;
	u32 rows = t6963c_text_rows(ram->config);
	u32 cursor_row = mode->y / rows * T6963C_CURSOR_LOWER_BANK + mode->y % rows;

	wanted->mode = blends[mode->blend];
	wanted->display |= T6963C_DISPLAY_TEXT;
	if (mode->cursor || mode->blink)
		wanted->display |= T6963C_DISPLAY_CURSOR;
	if (mode->blink)
		wanted->display |= T6963C_DISPLAY_BLINK;

	/* To charlcd, blink without a cursor is a blinking block. */
	wanted->cursor_pattern = (mode->cursor ? mode->cursor_height : T6963C_CELL_HEIGHT) - 1;
	wanted->cursor = cursor_row << 8 | mode->x;
}

static void t6963c_encode_glyphs(struct t6963c_ram *ram, const struct gpiolcd_slots *slots)
{
	const struct gpiolcd_charset *charset = t6963c_charset(ram->config);
	const struct t6963c_area *area = &ram->areas[T6963C_GLYPHS];
	u32 bank, slot;

	for (slot = 0; slot < t6963c_glyph_count(ram); slot++) {
		u32 glyph = charset->slot_code(slot) - t6963c_first_glyph(ram);

		for (bank = 0; bank < ram->config->banks; bank++)
			memcpy(area->wanted + bank * area->len + glyph * T6963C_CELL_HEIGHT,
			       slots->rows[slot], T6963C_CELL_HEIGHT);
	}
}

/* Add text to the wanted graphics. This encodes @cells in place. @slots lasts between calls. */
void t6963c_ram_want_text(struct t6963c_ram *ram, struct gpiolcd_slots *slots,
			  struct gpiolcd_cell *cells, const struct gpiolcd_text_mode *mode)
{
	const struct t6963c_config *config = ram->config;
	u32 i, count = t6963c_cells_across(config) * t6963c_cells_down(config);

	/* A code that is neither in the ROM nor the user's would show noise. */
	for (i = 0; i < count; i++)
		if (cells[i].attributes & GPIOLCD_ENCODED &&
		    cells[i].character >= T6963C_ROM_CODES &&
		    cells[i].character < T6963C_CODES - T6963C_MIN_GLYPHS)
			cells[i].character = t6963c_charset(config)->encode('?');

	gpiolcd_encode_cells(t6963c_charset(config), slots, t6963c_glyph_count(ram),
			     mode, cells, count);
	t6963c_encode_cells(ram, cells, mode->blend == GPIOLCD_BLEND_ATTRIBUTES);
	t6963c_encode_glyphs(ram, slots);
	if (mode->visible)
		t6963c_encode_modes(ram, mode);
}
