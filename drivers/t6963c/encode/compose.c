// SPDX-License-Identifier: GPL-2.0-only
/*
 * Working out the glass from the shown bytes and the modes. Pure.
 *
 * Screen Peek would tell, but it is allowed only if the area is as wide as the
 * module's column strap. That is never so at 30 columns, and the strap cannot
 * be read. Nor can the character ROM, for which our own font stands in.
 */

#include "compose.h"
#include "rom.h"

static bool t6963c_is_under_cursor(const struct t6963c_shadow *shadow, u32 column, u32 y)
{
	const struct t6963c_modes *modes = &shadow->modes;
	u32 rows = t6963c_rows(shadow->config);
	u32 row = y / rows * T6963C_CURSOR_LOWER_BANK + y % rows / T6963C_CELL_HEIGHT;

	return modes->display & T6963C_DISPLAY_CURSOR && modes->cursor == (row << 8 | column) &&
	       y % T6963C_CELL_HEIGHT + modes->cursor_pattern >= T6963C_CELL_HEIGHT - 1;
}

static u8 t6963c_compose_text(const struct t6963c_shadow *shadow, u32 column, u32 y)
{
	u32 cell = y / T6963C_CELL_HEIGHT * t6963c_columns(shadow->config) + column;
	u32 bank = y / t6963c_rows(shadow->config), line = y % T6963C_CELL_HEIGHT;
	const struct t6963c_area *glyphs = &shadow->areas[T6963C_GLYPHS];
	u8 code = shadow->areas[T6963C_TEXT].shown[cell];
	u32 glyph = code - t6963c_first_glyph(shadow);
	u8 attribute, dots, rows[T6963C_CELL_HEIGHT];

	if (t6963c_is_under_cursor(shadow, column, y))
		return 0xff;

	if (glyph < t6963c_glyph_count(shadow)) {
		dots = glyphs->shown[bank * glyphs->len + glyph * T6963C_CELL_HEIGHT + line];
	} else if (shadow->modes.mode == T6963C_MODE_TILES) {
		/* A damaged code, whose dots are in RAM that has not been read. */
		dots = 0xff;
	} else {
		gpiolcd_draw_character(t6963c_rom_character(shadow->config, code), rows);
		dots = rows[line];
	}

	if (shadow->modes.mode != T6963C_MODE_ATTRIBUTES)
		return dots;

	attribute = shadow->areas[T6963C_ATTRIBUTES].shown[cell] & ~T6963C_ATTR_BLINK;
	if (attribute == T6963C_ATTR_INHIBIT)
		return 0;

	return attribute == T6963C_ATTR_REVERSE ? ~dots : dots;
}

static u8 t6963c_compose_byte(const struct t6963c_shadow *shadow, u32 column, u32 y)
{
	u32 at = y * t6963c_columns(shadow->config) + column;
	u8 graphics = shadow->areas[T6963C_GRAPHICS].shown[at];
	u8 text;

	if (!(shadow->modes.display & T6963C_DISPLAY_TEXT))
		return shadow->modes.display ? graphics : 0;

	text = t6963c_compose_text(shadow, column, y);
	switch (shadow->modes.mode) {
	case T6963C_MODE_OR:
	case T6963C_MODE_TILES:
		return text | graphics;
	case T6963C_MODE_XOR:
		return text ^ graphics;
	case T6963C_MODE_AND:
		return text & graphics;
	default:
		return text;
	}
}

/* Whether a dot is driven, in the phase of blinking in which everything is seen. */
bool t6963c_compose_dot(const struct t6963c_shadow *shadow, u32 x, u32 y)
{
	u32 font = shadow->config->font_width;

	return t6963c_compose_byte(shadow, x / font, y) & BIT(font - 1 - x % font);
}
