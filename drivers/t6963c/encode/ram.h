/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_RAM_H
#define T6963C_RAM_H

#include <linux/bits.h>

#include "../sizes.h"
#include "tiles/tiles.h"

/* Values of &t6963c_modes.mode */
#define T6963C_MODE_OR		0
#define T6963C_MODE_XOR		1
#define T6963C_MODE_AND		3
#define T6963C_MODE_ATTRIBUTES	4
#define T6963C_MODE_TILES	8	/* OR, with all codes from CG RAM */

/* Bits of &t6963c_modes.display */
#define T6963C_DISPLAY_BLINK	BIT(0)
#define T6963C_DISPLAY_CURSOR	BIT(1)
#define T6963C_DISPLAY_TEXT	BIT(2)
#define T6963C_DISPLAY_GRAPHICS	BIT(3)

/* The cursor's rows in the lower bank of a dual-scan panel start here. */
#define T6963C_CURSOR_LOWER_BANK	0x10

/* Bytes of the attribute area */
#define T6963C_ATTR_REVERSE	0x05
#define T6963C_ATTR_INHIBIT	0x03
#define T6963C_ATTR_BLINK	0x08

enum t6963c_tile_state {
	T6963C_TILES_OFF,	/* ruled out, or there is no room */
	T6963C_TILES_STARTING,	/* no frame has been sent since the start */
	T6963C_TILES_READY,	/* idle, with a blank map still in RAM */
	T6963C_TILES_IDLE,	/* the graphics have all of the RAM */
	T6963C_TILES_ACTIVE,
};

/**
 * struct t6963c_area - a stretch of RAM, at the same place in each bank
 * @wanted: what it is to hold, bank after bank
 * @shown: what it holds
 * @len: its length in one bank; 0 if it is not in use
 * @home: its address
 * @moved: how many bytes further up in RAM @wanted starts than @shown
 */
struct t6963c_area {
	u8 *wanted;
	u8 *shown;
	u32 len;
	u32 home;
	int moved;
};

/**
 * struct t6963c_modes - the registers that are not about where things are in RAM
 * @mode: how text and graphics are combined
 * @display: which of them are shown; 0 switches the display off
 * @cursor_pattern: the cursor's height, less one
 * @cursor: its row in the high byte, and its column in the low one
 */
struct t6963c_modes {
	u8 mode;
	u8 display;
	u8 cursor_pattern;
	u16 cursor;
};

/* A row of a frame: the hash of its bytes, and how many bytes differ from their left neighbour. */
struct t6963c_row_summary {
	u32 hash, edges;
};

/**
 * struct t6963c_ram - the controller's RAM: as it is to be, and as it is
 * @config: the panel
 * @picture: the dots to show, laid out as graphics are
 * @areas: the stretches of RAM that are in use
 * @modes: the modes, as they are to be
 * @size: bytes of RAM in use
 * @graphics_end: the address below which the graphics may scroll
 * @scroll_excess: the most that any run of frames ending now has cost beyond plain diffs
 * @costs: the price of each kind of write
 * @rows: summaries of the last frame and the next, for finding a moved picture
 * @tile_state: whether the picture is made of tiles
 * @tiles: the tiles and their map, or NULL if the configuration rules them out
 */
struct t6963c_ram {
	const struct t6963c_config *config;
	u8 *picture;
	struct t6963c_area areas[T6963C_AREAS];
	struct t6963c_modes modes;
	u32 size;
	u32 graphics_end;
	int scroll_excess;
	struct t6963c_costs costs;
	struct t6963c_row_summary *rows;
	enum t6963c_tile_state tile_state;
	struct t6963c_tiles *tiles;
};

static inline u32 t6963c_glyph_count(const struct t6963c_ram *ram)
{
	return ram->areas[T6963C_GLYPHS].len / T6963C_CELL_HEIGHT;
}

static inline u32 t6963c_first_glyph(const struct t6963c_ram *ram)
{
	return ram->areas[T6963C_GLYPHS].home % T6963C_CG_PAGE / T6963C_CELL_HEIGHT;
}

/* encode.c */
void t6963c_encode(struct t6963c_ram *ram);

/* ram.c */
int devm_t6963c_ram_init(struct t6963c_ram *ram, struct device *dev,
			 const struct t6963c_config *config);
void t6963c_ram_place(struct t6963c_ram *ram, u32 size);
void t6963c_ram_disable_tiles(struct t6963c_ram *ram);
void t6963c_ram_want_dots(struct t6963c_ram *ram, const u8 *dots, bool invert);
void t6963c_ram_sent(struct t6963c_ram *ram, enum t6963c_area_id id);

#endif
