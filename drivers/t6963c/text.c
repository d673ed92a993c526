// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text layer: from the cells of /dev/lcdN to the controller's text,
 * attribute and glyph RAM.
 */

#include <linux/device.h>

#include "../gpiolcd/text.h"
#include "t6963c.h"

/* The ROM's codes from 60h, too, are letters, but the datasheets' table is illegible. */
static int encode(u32 unicode)
{
	if (unicode < GPIOLCD_GLYPHS)
		return T6963C_FIRST_GLYPH + unicode;

	return unicode >= ' ' && unicode <= '~' ? unicode - ' ' : -ENOENT;
}

static const struct gpiolcd_charset charset = {
	.encode = encode,
};

/* Only whole cells hold text. */
static u32 text_columns(const struct t6963c_config *config)
{
	return config->width / config->font_width;
}

static u32 text_rows(const struct t6963c_config *config)
{
	return config->height / T6963C_CELL_HEIGHT;
}

static u8 attribute_byte(u8 attributes)
{
	u8 blink = attributes & GPIOLCD_BLINK ? T6963C_ATTR_BLINK : 0;

	if (attributes & GPIOLCD_HIDDEN)
		return blink | T6963C_ATTR_INHIBIT;

	return blink | (attributes & GPIOLCD_REVERSE ? T6963C_ATTR_REVERSE : 0);
}

static void render_cells(struct t6963c_device *lcd, bool with_attributes)
{
	u8 *attributes = lcd->screen.areas[T6963C_ATTRIBUTES].wanted;
	u8 *codes = lcd->screen.areas[T6963C_TEXT].wanted;
	const struct t6963c_config *config = &lcd->config;
	const struct gpiolcd_cell *cell = lcd->cells;
	u32 x, y;

	for (y = 0; y < text_rows(config); y++) {
		for (x = 0; x < text_columns(config); x++, cell++) {
			u32 at = y * t6963c_columns(config) + x;
			/* Other codes in CG RAM would show graphics as glyphs, or noise. */
			bool defined = cell->code < 0x80 || cell->code >= T6963C_FIRST_GLYPH;

			codes[at] = defined ? cell->code : encode('?');
			if (with_attributes)
				attributes[at] = attribute_byte(cell->attributes);
		}
	}
}

static void render_modes(struct t6963c_device *lcd, const struct gpiolcd_text_mode *mode)
{
	static const u8 blends[] = {
		[GPIOLCD_BLEND_OR] = T6963C_MODE_OR,
		[GPIOLCD_BLEND_XOR] = T6963C_MODE_XOR,
		[GPIOLCD_BLEND_AND] = T6963C_MODE_AND,
		[GPIOLCD_BLEND_ATTRIBUTES] = T6963C_MODE_ATTRIBUTES,
	};
	struct t6963c_modes *wanted = &lcd->screen.wanted;
	u32 rows = t6963c_text_rows(&lcd->config);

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

/* Add the text to what the screen wants. Returns whether it wants a backlight. */
bool t6963c_text_render(struct t6963c_device *lcd)
	__must_hold(&lcd->worker.lock)
{
	u8 *glyphs = lcd->screen.areas[T6963C_GLYPHS].wanted;
	struct gpiolcd_text_mode mode;
	u32 bank;

	BUILD_BUG_ON(sizeof(mode.glyphs) != T6963C_GLYPH_BYTES);

	gpiolcd_textdev_snapshot(lcd->textdev, &mode, lcd->cells);
	render_cells(lcd, mode.blend == GPIOLCD_BLEND_ATTRIBUTES);
	for (bank = 0; bank < lcd->config.banks; bank++)
		memcpy(glyphs + bank * T6963C_GLYPH_BYTES, mode.glyphs, T6963C_GLYPH_BYTES);
	if (mode.visible)
		render_modes(lcd, &mode);

	return mode.backlight;
}

int t6963c_text_init(struct t6963c_device *lcd)
{
	u32 columns = text_columns(&lcd->config), rows = text_rows(&lcd->config);

	if (!lcd->config.text_layer)
		return 0;

	lcd->cells = devm_kcalloc(lcd->drm.dev, columns * rows, sizeof(*lcd->cells), GFP_KERNEL);
	lcd->textdev = devm_gpiolcd_textdev_create(&lcd->worker, &charset, columns, rows);

	return lcd->cells && lcd->textdev ? 0 : -ENOMEM;
}
