// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires between a host and a controller: straps, pulls, buffers, a level
 * shifter, the supply, and what goes wrong with them.
 */

#include "board.h"

/* After its direction changes, a transceiver may drive both sides for this long. */
#define TURN_NS		30

/* A switched supply has capacitors to charge. */
#define SUPPLY_RISE_NS	20000000

static u32 apply_shorts(const struct sim_board *board, u32 levels)
{
	return (levels & ~board->stuck_low) | board->stuck_high;
}

static u32 apply_swap(const struct sim_board *board, u32 levels)
{
	u32 pair = levels & board->swapped;

	return pair && pair != board->swapped ? levels ^ board->swapped : levels;
}

static u32 apply_moves(const struct sim_board *board, u32 levels)
{
	u32 pins = levels & ~board->moved;
	int pin;

	for (pin = 0; board->moved >> pin; pin++)
		if (board->moved & SIM_PIN(pin) && levels & SIM_PIN(board->sources[pin]))
			pins |= SIM_PIN(pin);

	return pins;
}

/* From a bit for each line, or strap, to a bit for each pin that it reaches. */
static u32 route(const struct sim_board *board, u32 lines)
{
	return apply_moves(board, apply_swap(board, lines)) & ~board->open;
}

static bool has_shifter(const struct sim_board *board)
{
	return board->wired & SIM_PIN(SIM_DIR);
}

/* The control lines and the host's data, on the controller's side of any buffers. */
static u32 line_levels(const struct sim_board *board)
{
	u32 driven = board->wired & board->outputs;
	u32 idle = board->chip.model->idle_pins | board->pull | board->open_drain;

	return ((board->levels ^ board->inverted) & driven) |
	       (idle & board->wired & ~driven) | (board->tied & ~board->wired);
}

/* What each pin's own wire brings. An open RESET has the chip's pull-up. */
static u32 wire_levels(const struct sim_board *board)
{
	return route(board, line_levels(board)) | (board->open & SIM_PIN(SIM_RESET));
}

static bool joined_pins_differ(const struct sim_board *board)
{
	u32 high = board->joined ? wire_levels(board) & board->joined : 0;

	return high && high != board->joined;
}

static u32 pin_levels(const struct sim_board *board)
{
	u32 losers = joined_pins_differ(board) ? board->joined : 0;

	return apply_shorts(board, wire_levels(board) & ~losers);
}

static bool towards_host(const struct sim_board *board)
{
	return has_shifter(board) && line_levels(board) & SIM_PIN(SIM_DIR);
}

static bool chip_drives(struct sim_board *board, u64 now)
{
	return board->powered && board->chip.model->drives(&board->chip, now);
}

/* Without a direction line, the shifter may be one that RD or R/W turns. */
static bool read_line_is_active(const struct sim_board *board)
{
	u32 active = line_levels(board) ^ board->chip.model->idle_pins;

	return active & board->wired & (SIM_PIN(SIM_RD) | SIM_PIN(SIM_RW));
}

static bool outputs_clash(struct sim_board *board, u64 now)
{
	bool host = board->outputs & board->wired & SIM_DATA;
	bool turning = now - board->turned < TURN_NS;

	if (board->outputs & board->levels & board->open_drain || joined_pins_differ(board))
		return true;
	if (!has_shifter(board))
		return host && (chip_drives(board, now) || read_line_is_active(board));
	if (towards_host(board))
		return host || (turning && chip_drives(board, now));

	return chip_drives(board, now) || (turning && host);
}

/* Pass any change of the host's lines, or of the board's faults, on to the chip. */
void sim_board_update(struct sim_board *board, u64 now)
{
	struct sim_chip *chip = &board->chip;
	u32 pins = pin_levels(board);
	bool powered = !board->unplugged && pins & SIM_PIN(SIM_VDD);
	bool clashing;

	if (board->wired & ~board->outputs & ~board->open_drain & SIM_DATA || towards_host(board))
		pins |= SIM_FLOATING;
	if ((pins ^ chip->pins) & SIM_PIN(SIM_DIR))
		board->turned = now;

	if (powered && !board->powered) {
		chip->count.power_ups++;
		chip->model->scramble(chip);
		chip->model->power_up(chip, now);
		if (board->wired & SIM_PIN(SIM_VDD))
			chip->busy_until += SUPPLY_RISE_NS;
	} else if (powered && pins != chip->pins) {
		chip->model->change(chip, pins, now);
	}
	chip->pins = pins;
	board->powered = powered;

	clashing = outputs_clash(board, now);
	sim_require(chip, !clashing || board->clashing, SIM_CONTENTION);
	board->clashing = clashing;
}

void sim_board_drive(struct sim_board *board, u32 lines, u32 levels, u64 now)
{
	board->outputs |= lines;
	board->levels = (board->levels & ~lines) | (levels & lines);
	sim_board_update(board, now);
}

void sim_board_release(struct sim_board *board, u32 lines, u64 now)
{
	board->outputs &= ~lines;
	sim_board_update(board, now);
}

/* The levels at the host's pins. */
u32 sim_board_sample(struct sim_board *board, u32 lines, u64 now)
{
	u32 levels = line_levels(board);
	u32 inputs = lines & SIM_DATA & ~board->outputs;

	if (inputs && chip_drives(board, now) && has_shifter(board) == towards_host(board)) {
		u32 output = board->chip.model->output(&board->chip, now), data = 0;
		int line;

		for (line = 0; line < 8; line++)
			if (route(board, SIM_PIN(line)) & output)
				data |= SIM_PIN(line);

		levels = (levels & ~inputs) | (data & inputs);
	}

	/* A shifter hides a short on the panel's side from the host's own outputs. */
	if (!has_shifter(board) || towards_host(board))
		levels = apply_shorts(board, levels);

	return (levels ^ board->inverted) & lines;
}

/* What a meter shows on a pin of the module. Two outputs that fight meet halfway. */
u32 sim_board_millivolts(const struct sim_board *board, enum sim_line pin)
{
	u32 at_5v = board->open_drain | (has_shifter(board) ? SIM_DATA : 0);
	u32 direct = board->buffered ? 0 : route(board, board->wired & ~at_5v);
	u32 high = direct & SIM_PIN(pin) ? 3300 : 5000;

	if (board->joined & SIM_PIN(pin) && joined_pins_differ(board))
		return high / 2;

	return pin_levels(board) & SIM_PIN(pin) ? high : 0;
}

/* A row of the glass, as in a PBM file: a driven dot is a set bit. */
void sim_board_scan(const struct sim_board *board, u32 y, bool blinked, u8 *row)
{
	memset(row, 0, (board->chip.width + 7) / 8);
	if (board->powered)
		board->chip.model->scan(&board->chip, y, blinked, row);
}
