/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SCREEN_H
#define T6963C_SCREEN_H

#include "plan.h"
#include "proto.h"

/* The offset register places CG RAM in steps of this size. */
#define T6963C_CG_PAGE		2048

/* The user's glyphs are the last eight codes, and so the last bytes of RAM. */
#define T6963C_FIRST_GLYPH	0xf8
#define T6963C_GLYPH_BYTES	(8 * T6963C_CELL_HEIGHT)

/* The cursor's rows in the lower bank of a dual-scan panel start here. */
#define T6963C_CURSOR_LOWER_BANK	0x10

/* Bytes of the attribute area */
#define T6963C_ATTR_REVERSE	0x05
#define T6963C_ATTR_INHIBIT	0x03
#define T6963C_ATTR_BLINK	0x08

/* In order of address. Only the graphics move, below the others. */
enum t6963c_area_id {
	T6963C_GRAPHICS,
	T6963C_TEXT,
	T6963C_ATTRIBUTES,
	T6963C_GLYPHS,
	T6963C_AREAS
};

/**
 * struct t6963c_area - a stretch of RAM, at the same place in each bank
 * @wanted: what it is to hold, bank after bank
 * @shown: what it holds
 * @len: its length in one bank; 0 if it is not in use
 * @home: its address
 */
struct t6963c_area {
	u8 *wanted;
	u8 *shown;
	u32 len;
	u32 home;
};

/**
 * struct t6963c_modes - the registers that are not about where things are in RAM
 * @mode: argument of %T6963C_MODE
 * @display: argument of %T6963C_DISPLAY
 * @cursor_pattern: argument of %T6963C_CURSOR_PATTERN
 * @cursor: argument of %T6963C_SET_CURSOR
 */
struct t6963c_modes {
	u8 mode;
	u8 display;
	u8 cursor_pattern;
	u16 cursor;
};

/**
 * struct t6963c_screen - the controller's RAM and registers: wanted, and as sent
 * @config: the panel
 * @proto: the way to the controller
 * @listening: it has been started since its last reset
 * @areas: its RAM
 * @wanted: its modes, as they are to be ...
 * @shown: ... and as they are
 * @shown_home: its graphic home register
 * @ram_size: how much RAM is in use
 * @debt: the most that any run of frames up to now has cost beyond plain diffs
 * @costs: for the planner, in oscillator clocks
 * @plan: scratch space, whose operations double as that of motion detection
 *
 * The owner changes the wanted bytes and modes, and calls a function below.
 * Once one has failed, the next must be to reset, start or stop.
 */
struct t6963c_screen {
	const struct t6963c_config *config;
	struct t6963c_proto proto;
	bool listening;
	struct t6963c_area areas[T6963C_AREAS];
	struct t6963c_modes wanted, shown;
	u32 shown_home;
	u32 ram_size;
	u32 debt;
	struct t6963c_costs costs;
	struct t6963c_plan plan;
};

/* layout.c */
u32 t6963c_ram_needed(const struct t6963c_config *config);
size_t t6963c_screen_buffer_size(const struct t6963c_config *config);
void t6963c_screen_init(struct t6963c_screen *screen, const struct t6963c_config *config,
			void *buffer);
void t6963c_screen_place(struct t6963c_screen *screen, u32 ram_size);

/* compose.c */
bool t6963c_compose_dot(const struct t6963c_screen *screen, u32 x, u32 y);

/* scroll.c */
u32 t6963c_choose_home(struct t6963c_screen *screen);

/* screen.c */
const struct t6963c_plan *t6963c_plan_bank(struct t6963c_screen *screen,
					   const struct t6963c_area *area, u32 bank, int moved);
void t6963c_screen_reset(struct t6963c_screen *screen);
int t6963c_screen_start(struct t6963c_screen *screen);
void t6963c_screen_stop(struct t6963c_screen *screen);
int t6963c_screen_paint(struct t6963c_screen *screen);
int t6963c_screen_flush(struct t6963c_screen *screen);
int t6963c_screen_repair(struct t6963c_screen *screen);
int t6963c_screen_read(struct t6963c_screen *screen);

#endif
