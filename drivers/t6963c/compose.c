// SPDX-License-Identifier: GPL-2.0-only
/*
 * Working out the glass from the shown bytes and modes.
 *
 * Screen Peek would tell, but it is allowed only if the area is as wide as the
 * module's column strap. That is never so at 30 columns, and the strap cannot
 * be read. Nor can the character ROM, for which our own font stands in.
 */

#include "../font/glyphs.h"
#include "screen.h"

static bool is_under_cursor(const struct t6963c_screen *screen, u32 column, u32 y)
{
	const struct t6963c_modes *modes = &screen->shown;
	u32 rows = t6963c_rows(screen->config);
	u32 row = y / rows * T6963C_CURSOR_LOWER_BANK + y % rows / T6963C_CELL_HEIGHT;

	return modes->display & T6963C_DISPLAY_CURSOR && modes->cursor == (row << 8 | column) &&
	       y % T6963C_CELL_HEIGHT + modes->cursor_pattern >= T6963C_CELL_HEIGHT - 1;
}

static u8 compose_text(const struct t6963c_screen *screen, u32 column, u32 y)
{
	u32 cell = y / T6963C_CELL_HEIGHT * t6963c_columns(screen->config) + column;
	u32 bank = y / t6963c_rows(screen->config), line = y % T6963C_CELL_HEIGHT;
	const u8 *glyphs = screen->areas[T6963C_GLYPHS].shown + bank * T6963C_GLYPH_BYTES;
	u8 attribute = screen->areas[T6963C_ATTRIBUTES].shown[cell] & ~T6963C_ATTR_BLINK;
	u8 code = screen->areas[T6963C_TEXT].shown[cell];
	u8 dots;

	if (is_under_cursor(screen, column, y))
		return 0xff;

	if (code >= T6963C_FIRST_GLYPH)
		dots = glyphs[(code - T6963C_FIRST_GLYPH) * T6963C_CELL_HEIGHT + line];
	else
		dots = glyph_row(code + ' ', line);

	if (screen->shown.mode != T6963C_MODE_ATTRIBUTES)
		return dots;
	if (attribute == T6963C_ATTR_INHIBIT)
		return 0;

	return attribute == T6963C_ATTR_REVERSE ? ~dots : dots;
}

static u8 compose_byte(const struct t6963c_screen *screen, u32 column, u32 y)
{
	u32 at = y * t6963c_columns(screen->config) + column;
	u8 graphics = screen->areas[T6963C_GRAPHICS].shown[at];
	u8 text;

	if (!(screen->shown.display & T6963C_DISPLAY_TEXT))
		return screen->shown.display ? graphics : 0;

	text = compose_text(screen, column, y);
	switch (screen->shown.mode) {
	case T6963C_MODE_OR:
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
bool t6963c_compose_dot(const struct t6963c_screen *screen, u32 x, u32 y)
{
	u32 font = screen->config->font_width;

	return compose_byte(screen, x / font, y) & BIT(font - 1 - x % font);
}
