/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KS0072_SCREEN_H
#define KS0072_SCREEN_H

#include <linux/bits.h>

#include "bus.h"

struct gpiolcd_worker;

#define KS0072_COLUMNS		16
#define KS0072_GLYPHS		4
#define KS0072_GLYPH_ROWS	8
#define KS0072_GLYPH_MASK	0x1f

/* Both RAMs as one array: the glyphs' rows, then the characters. */
#define KS0072_FIRST_CHARACTER	(KS0072_GLYPHS * KS0072_GLYPH_ROWS)
#define KS0072_RAM_BYTES	(KS0072_FIRST_CHARACTER + KS0072_COLUMNS)

#define KS0072_DISPLAY_BLINK	BIT(0)
#define KS0072_DISPLAY_CURSOR	BIT(1)
#define KS0072_DISPLAY_ON	BIT(2)

/**
 * struct ks0072_picture - all that the controller shows
 * @ram: see %KS0072_FIRST_CHARACTER
 * @display: KS0072_DISPLAY_* flags
 * @cursor: its column
 */
struct ks0072_picture {
	u8 ram[KS0072_RAM_BYTES];
	u8 display;
	u8 cursor;
};

/**
 * struct ks0072_screen - the controller, as it has been left
 * @bus: the bus cycles and their timing
 * @split_map: addressing mode 2, with the second eight characters at 40h
 * @pin_mode_b: pin configuration B
 * @shown: what the controller holds
 * @repair_steps: how many steps of a round of repair are left
 * @counter: its address counter, as an index into the RAM; -1 if not known
 *
 * After a failure, call ks0072_screen_start() next. If R/W is wired, the functions fail with
 * -EILSEQ when the controller does not hold what it was sent.
 */
struct ks0072_screen {
	struct ks0072_bus bus;
	bool split_map;
	bool pin_mode_b;
	struct ks0072_picture shown;
	int repair_steps;
	int counter;
};

int ks0072_screen_start(struct ks0072_screen *screen, const struct ks0072_picture *wanted);
int ks0072_screen_flush(struct ks0072_screen *screen, const struct ks0072_picture *wanted);
int ks0072_screen_repair(struct ks0072_screen *screen, struct gpiolcd_worker *worker,
			 bool new_round);
void ks0072_screen_stop(struct ks0072_screen *screen);

#endif
