/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TEXT_H
#define GPIOLCD_TEXT_H

#include <linux/bits.h>
#include <linux/types.h>

struct gpiolcd_textdev;
struct gpiolcd_worker;

#define GPIOLCD_GLYPHS		8
#define GPIOLCD_GLYPH_ROWS	8
#define GPIOLCD_MAX_SLOTS	128

#define GPIOLCD_REVERSE		BIT(0)
#define GPIOLCD_BLINK		BIT(1)
#define GPIOLCD_HIDDEN		BIT(2)
#define GPIOLCD_ENCODED		BIT(3)

/* How text is combined with a graphic layer, if the controller has one. */
enum gpiolcd_blend {
	GPIOLCD_BLEND_OR,
	GPIOLCD_BLEND_XOR,
	GPIOLCD_BLEND_AND,
	GPIOLCD_BLEND_ATTRIBUTES,
};

/**
 * struct gpiolcd_charset - a controller's character generator
 * @encode: returns the ROM's code for a Unicode character, or -ENOENT. It must know the
 *	space, the question mark and the capitals.
 * @slot_code: returns the code of a slot in RAM. The user's glyphs have the first slots.
 * @raw_high: bytes above A0h that are not UTF-8 are codes of the controller
 */
struct gpiolcd_charset {
	int (*encode)(u32 unicode);
	u8 (*slot_code)(unsigned int slot);
	bool raw_high;
};

/**
 * struct gpiolcd_cell - one place on a text display
 * @character: in Unicode, where U+0000 to U+0007 stand for the user's glyphs.
 *	With %GPIOLCD_ENCODED it is a code of the controller.
 * @attributes: %GPIOLCD_REVERSE and so on
 */
struct gpiolcd_cell {
	u16 character;
	u8 attributes;
};

/**
 * struct gpiolcd_slots - the glyphs in a controller's RAM
 * @width: of a cell in dots, if cells touch; otherwise 0
 * @characters: what each slot has been drawn for, or 0
 * @rows: its dots, top row first, rightmost dot in bit 0
 */
struct gpiolcd_slots {
	unsigned int width;
	u16 characters[GPIOLCD_MAX_SLOTS];
	u8 rows[GPIOLCD_MAX_SLOTS][GPIOLCD_GLYPH_ROWS];
};

/**
 * struct gpiolcd_text_mode - all that a text display shows, besides its cells
 * @x: column of the cursor
 * @y: row of the cursor
 * @visible: the text is shown
 * @cursor: the cursor is shown
 * @blink: the cursor's position blinks
 * @backlight: the backlight is lit
 * @cursor_height: in dots, 1 to 8
 * @blend: see &enum gpiolcd_blend
 * @defined: a bit for each of @glyphs that the user has defined
 * @glyphs: the user's glyphs, top row first, rightmost dot in bit 0
 */
struct gpiolcd_text_mode {
	unsigned int x, y;
	bool visible;
	bool cursor;
	bool blink;
	bool backlight;
	u8 cursor_height;
	enum gpiolcd_blend blend;
	u8 defined;
	u8 glyphs[GPIOLCD_GLYPHS][GPIOLCD_GLYPH_ROWS];
};

/* charset.c */
u16 gpiolcd_half_width(u32 unicode, u16 *mark);
u16 gpiolcd_combine(u16 base, u32 mark);
void gpiolcd_draw_character(u32 unicode, u8 rows[GPIOLCD_GLYPH_ROWS]);
void gpiolcd_encode_cells(const struct gpiolcd_charset *charset, struct gpiolcd_slots *slots,
			  unsigned int slot_count, const struct gpiolcd_text_mode *mode,
			  struct gpiolcd_cell *cells, unsigned int cell_count);

/* textdev.c */
struct gpiolcd_textdev *
devm_gpiolcd_textdev_create(struct gpiolcd_worker *worker,
			    const struct gpiolcd_charset *charset,
			    unsigned int columns, unsigned int rows);
int devm_gpiolcd_textdev_register(struct gpiolcd_textdev *textdev);
void gpiolcd_textdev_snapshot(struct gpiolcd_textdev *textdev,
			      struct gpiolcd_text_mode *mode,
			      struct gpiolcd_cell *cells);
struct gpiolcd_text_mode gpiolcd_textdev_mode(struct gpiolcd_textdev *textdev);

#endif
