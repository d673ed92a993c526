// SPDX-License-Identifier: GPL-2.0-only
/*
 * Working out the glass from the shown bytes and the modes. Pure.
 *
 * The Screen Peek command would tell, but is allowed only if the area is as wide as the module's
 * column strap. That is never so at 30 columns, and the strap cannot be read. The character ROM
 * cannot be read either, so our own font stands in for it.
 */

#include "encode/text-layer.h"
#include "screenshot.h"

static bool t6963c_is_under_cursor(const struct t6963c_ram *ram, u32 column, u32 y)
{
	const struct t6963c_modes *modes = &ram->modes;
	u32 rows = t6963c_rows(ram->config);
	u32 row = y / rows * T6963C_CURSOR_LOWER_BANK + y % rows / T6963C_CELL_HEIGHT;

	return modes->display & T6963C_DISPLAY_CURSOR && modes->cursor == (row << 8 | column) &&
	       y % T6963C_CELL_HEIGHT + modes->cursor_pattern >= T6963C_CELL_HEIGHT - 1;
}

static u8 t6963c_compose_text(const struct t6963c_ram *ram, u32 column, u32 y)
{
	u32 cell = y / T6963C_CELL_HEIGHT * t6963c_columns(ram->config) + column;
	u32 bank = y / t6963c_rows(ram->config), line = y % T6963C_CELL_HEIGHT;
	const struct t6963c_area *glyphs = &ram->areas[T6963C_GLYPHS];
	u8 code = ram->areas[T6963C_TEXT].shown[cell];
	u32 glyph = code - t6963c_first_glyph(ram);
	u8 attribute, dots, rows[T6963C_CELL_HEIGHT];

	if (t6963c_is_under_cursor(ram, column, y))
		return 0xff;

	if (glyph < t6963c_glyph_count(ram)) {
		dots = glyphs->shown[bank * glyphs->len + glyph * T6963C_CELL_HEIGHT + line];
	} else if (ram->modes.mode == T6963C_MODE_TILES) {
		/* A damaged code, whose dots are in RAM that has not been read. */
		dots = 0xff;
	} else {
		gpiolcd_draw_character(t6963c_rom_character(ram->config, code), rows);
		dots = rows[line];
	}

	if (ram->modes.mode != T6963C_MODE_ATTRIBUTES)
		return dots;

	attribute = ram->areas[T6963C_ATTRIBUTES].shown[cell] & ~T6963C_ATTR_BLINK;
	if (attribute == T6963C_ATTR_INHIBIT)
		return 0;

	return attribute == T6963C_ATTR_REVERSE ? ~dots : dots;
}

static u8 t6963c_compose_byte(const struct t6963c_ram *ram, u32 column, u32 y)
{
	u32 at = y * t6963c_columns(ram->config) + column;
	u8 graphics = ram->areas[T6963C_GRAPHICS].shown[at];
	u8 text;

	if (!(ram->modes.display & T6963C_DISPLAY_TEXT))
		return ram->modes.display ? graphics : 0;

	text = t6963c_compose_text(ram, column, y);
	switch (ram->modes.mode) {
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
bool t6963c_screenshot_dot(const struct t6963c_ram *ram, u32 x, u32 y)
{
	u32 font = ram->config->font_width;

	return t6963c_compose_byte(ram, x / font, y) & BIT(font - 1 - x % font);
}
