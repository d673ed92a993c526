/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_KS0072_H
#define SIM_KS0072_H

#include "chip.h"

/* The glass: 16 cells of 5x8 dots, with a gap after each. */
#define SIM_KS0072_WIDTH	(16 * 6)
#define SIM_KS0072_HEIGHT	8

/**
 * struct sim_ks0072_state - all that a brown-out turns to noise
 * @function: the last Function Set
 * @display: the last Display On/Off Control
 * @entry: the last Entry Mode Set
 * @counter: the address counter, as an index into @dd_ram or @cg_ram
 * @in_cg_ram: odd if it is the latter
 * @shift: cells by which the display has moved left
 * @phase: odd between the two halves of a 4-bit transfer
 * @high_half: the first of those
 * @dd_ram: the characters
 * @cg_ram: the user's glyphs
 */
struct sim_ks0072_state {
	u8 function, display, entry;
	u8 counter, in_cg_ram, shift;
	u8 phase, high_half;
	u8 dd_ram[16];
	u8 cg_ram[32];
};

/**
 * struct sim_ks0072 - a 16x1 module with a Samsung KS0072
 * @chip: the common part
 * @pin_mode_b: the glass is wired for pin configuration B
 * @state: registers and RAM
 * @addressed: the data register holds the byte at the address counter
 * @reading: what the present read transfer returns
 * @control_changed: time of the last change of RS or R/W
 * @data_changed: time of the last change of DB0 to DB7
 * @rose: time when E last rose
 * @fell: time when E last fell
 * @write_ended: the same, in a write cycle
 * @read_ended: the same, in a read cycle
 * @reset_began: time when RESET last fell
 */
struct sim_ks0072 {
	struct sim_chip chip;
	bool pin_mode_b;

	struct sim_ks0072_state state;
	bool addressed;
	u8 reading;
	u64 control_changed, data_changed, rose, fell, write_ended, read_ended, reset_began;
};

extern const struct sim_model sim_ks0072_model;

#endif
