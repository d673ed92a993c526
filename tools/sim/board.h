/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include "ks0072.h"
#include "t6963c.h"

/* The longest row of any glass, in bytes. */
#define SIM_MAX_PITCH	80

/**
 * struct sim_board - a controller, and everything between it and the host's pins
 * @chip: the controller
 * @t6963c: the same, if it is a T6963C
 * @ks0072: the same, if it is a KS0072
 * @wired: lines that reach the host, a bit for each &enum sim_line
 * @tied: levels of the others
 * @inverted: lines with an inverting buffer
 * @open_drain: lines with a pull-up to 5 V, which the host may only pull low
 * @buffered: the host's lines reach the module at 5 V, not 3.3
 * @pull: levels of the data lines while nobody drives them
 * @transfer_us: how long each call takes, if the GPIO chip is one that sleeps
 * @stuck_low: fault: lines shorted to ground
 * @stuck_high: fault: lines shorted to the supply
 * @swapped: mistake: two lines that have changed places
 * @moved: mistake: pins whose wire comes from another line, or from another pin's strap ...
 * @sources: ... namely this one
 * @open: fault: pins without a wire, which are low unless the chip pulls them up
 * @joined: fault: pins that are shorted together; the chip takes a fight for low
 * @unplugged: fault: the cable is off
 * @powered: the controller is running
 * @outputs: lines that the host drives ...
 * @levels: ... and how
 * @turned: when the level shifter last changed direction
 * @clashing: two outputs are fighting, and that has been counted
 *
 * Times must be positive, and never go back.
 */
struct sim_board {
	union {
		struct sim_chip chip;
		struct sim_t6963c t6963c;
		struct sim_ks0072 ks0072;
	};
	u32 wired, tied, inverted, open_drain;
	bool buffered;
	u8 pull;
	u32 transfer_us;
	u32 stuck_low, stuck_high, swapped, moved, open, joined;
	u8 sources[SIM_LINES];
	bool unplugged;

	bool powered;
	u32 outputs, levels;
	u64 turned;
	bool clashing;
};

extern const char * const sim_line_names[SIM_LINES];

const char *sim_board_init(struct sim_board *board, const char *options, u64 now);
const char *sim_board_fault(struct sim_board *board, const char *options, u64 now);
void sim_board_update(struct sim_board *board, u64 now);
void sim_board_drive(struct sim_board *board, u32 lines, u32 levels, u64 now);
void sim_board_release(struct sim_board *board, u32 lines, u64 now);
u32 sim_board_sample(struct sim_board *board, u32 lines, u64 now);
u32 sim_board_millivolts(const struct sim_board *board, enum sim_line pin);
void sim_board_scan(const struct sim_board *board, u32 y, bool blinked, u8 *row);

#endif
