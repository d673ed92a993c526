// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the Samsung KS0072, written from the datasheet of Displaytech's
 * 16x1 module.
 */

#include "ks0072.h"

/* The table of the ROM is illegible beyond ASCII, so those codes look like no letter. */
#define PRIVATE_USE	0xe000

/* In nanoseconds */
#define CYCLE		500
#define E_PULSE		230
#define ADDRESS_SETUP	40
#define ADDRESS_HOLD	10
#define DATA_SETUP	80
#define DATA_HOLD	10
#define DATA_DELAY	240
#define OUTPUT_HOLD	20
#define RESET_LOW	1200000
#define RESET_BUSY	10000000
#define TIME_USUAL	37000
#define TIME_SLOW	56000
#define TIME_CLEAR	1520000

static struct sim_ks0072 *model_of(const struct sim_chip *chip)
{
	return (struct sim_ks0072 *)chip;
}

static bool four_bit(const struct sim_ks0072_state *s)
{
	return !(s->function & 0x10);
}

/* Addressing mode 2 has the second eight characters at 40h. */
static bool split_map(const struct sim_ks0072_state *s)
{
	return s->function & 0x08;
}

static u8 *addressed_byte(struct sim_ks0072_state *s)
{
	return s->in_cg_ram & 1 ? &s->cg_ram[s->counter % 32] : &s->dd_ram[s->counter % 16];
}

static void advance(struct sim_ks0072_state *s)
{
	s->counter += s->entry & 0x02 ? 1 : -1;
}

static void set_dd_address(struct sim_ks0072 *k, u8 address)
{
	struct sim_ks0072_state *s = &k->state;

	sim_require(&k->chip, !(address & (split_map(s) ? 0x38 : 0x70)), SIM_PAST_RAM);
	s->counter = split_map(s) ? (address & 0x07) | (address & 0x40) >> 3 : address;
	s->in_cg_ram = false;
	k->addressed = true;
}

static void clear(struct sim_ks0072 *k)
{
	memset(k->state.dd_ram, ' ', sizeof(k->state.dd_ram));
	k->state.entry |= 0x02;
	k->state.shift = 0;
	set_dd_address(k, 0);
}

/* Returns the execution time. */
static u32 instruct(struct sim_ks0072 *k, u8 code)
{
	struct sim_ks0072_state *s = &k->state;

	if (code & 0x80) {
		set_dd_address(k, code & 0x7f);
	} else if (code & 0x40) {
		s->counter = code & 0x1f;
		s->in_cg_ram = true;
		k->addressed = true;
	} else if (code & 0x20) {
		s->function = code;
	} else if (code & 0x10) {
		if (code & 0x08)
			s->shift += code & 0x04 ? -1 : 1;
		else
			s->counter += code & 0x04 ? 1 : -1;
		return TIME_SLOW;
	} else if (code & 0x08) {
		k->chip.count.display_offs += s->display & 0x04 && !(code & 0x04);
		s->display = code;
	} else if (code & 0x04) {
		s->entry = code;
	} else if (code & 0x02) {
		s->shift = 0;
		set_dd_address(k, 0);
	} else if (sim_require(&k->chip, code, SIM_BAD_COMMAND)) {
		clear(k);
		return TIME_CLEAR;
	}

	return TIME_USUAL;
}

static u32 write_data(struct sim_ks0072 *k, u8 byte)
{
	struct sim_ks0072_state *s = &k->state;

	*addressed_byte(s) = byte;
	advance(s);
	if (s->entry & 0x01 && !(s->in_cg_ram & 1))
		s->shift += s->entry & 0x02 ? 1 : -1;
	k->addressed = false;

	return TIME_USUAL;
}

/* Returns true if this strobe completes a transfer. */
static bool step_phase(struct sim_ks0072_state *s)
{
	s->phase = four_bit(s) && !(s->phase & 1);

	return !s->phase;
}

static void end_write(struct sim_ks0072 *k, u64 now)
{
	struct sim_ks0072_state *s = &k->state;
	struct sim_chip *chip = &k->chip;
	unsigned int times;
	u8 lines;

	k->write_ended = now;
	sim_require(chip, now - k->data_changed >= DATA_SETUP, SIM_DATA_SETUP);
	times = sim_latch(chip, &lines, now);
	if (!sim_require(chip, chip->pins & SIM_PIN(SIM_RESET), SIM_WHILE_BUSY))
		return;

	while (times--) {
		u8 byte = four_bit(s) ? (s->high_half & 0xf0) | lines >> 4 : lines;

		s->high_half = lines;
		chip->checked = !step_phase(s);
		if (!chip->checked)
			chip->busy_until = now + (chip->pins & SIM_PIN(SIM_RS) ?
						  write_data(k, byte) : instruct(k, byte));
	}
}

static u8 read_register(struct sim_ks0072 *k, bool data, u64 now)
{
	struct sim_ks0072_state *s = &k->state;
	struct sim_chip *chip = &k->chip;
	bool busy = sim_busy(chip, now) || !(chip->pins & SIM_PIN(SIM_RESET));
	u8 address = s->counter % (s->in_cg_ram & 1 ? 32 : 16);

	if (!data) {
		chip->checked = !busy;
		if (!(s->in_cg_ram & 1) && split_map(s))
			address = (address & 0x07) | (address & 0x08) << 3;
		return busy << 7 | address;
	}

	/* A read that follows a write, with no address between, returns stale data. */
	if (!sim_require(chip, !busy, SIM_WHILE_BUSY) ||
	    !sim_require(chip, k->addressed, SIM_WRONG_MODE))
		return sim_noise(chip);

	/* CG RAM has no bits 5 to 7. */
	return s->in_cg_ram & 1 ? (*addressed_byte(s) & 0x1f) | sim_noise(chip) << 5 :
				  *addressed_byte(s);
}

static void begin_read(struct sim_ks0072 *k, bool data, u64 now)
{
	k->chip.count.reads++;
	if (four_bit(&k->state) && k->state.phase & 1)
		k->reading <<= 4;
	else
		k->reading = read_register(k, data, now);
}

static void end_read(struct sim_ks0072 *k, u64 now)
{
	unsigned int times = sim_glitch_strobe(&k->chip, &k->reading);

	k->read_ended = now;
	while (times--) {
		if (step_phase(&k->state) && k->chip.pins & SIM_PIN(SIM_RS)) {
			advance(&k->state);
			k->chip.busy_until = now + TIME_SLOW;
		}
	}
}

static void ks0072_power_up(struct sim_chip *chip, u64 now)
{
	struct sim_ks0072 *k = model_of(chip);

	k->state.function = 0x30;
	k->state.display = 0x08;
	k->state.entry = 0x06;
	k->state.phase = 0;
	clear(k);
	k->reset_began = now;
	chip->busy_until = now + RESET_BUSY;
}

static void ks0072_change(struct sim_chip *chip, u32 pins, u64 now)
{
	struct sim_ks0072 *k = model_of(chip);
	u32 old = chip->pins, changed = pins ^ old;

	if (changed & old & SIM_PIN(SIM_E)) {
		sim_require(chip, now - k->rose >= E_PULSE, SIM_PULSE_WIDTH);
		k->fell = now;
		(old & SIM_PIN(SIM_RW) ? end_read : end_write)(k, now);
	}

	if (changed & (SIM_PIN(SIM_RS) | SIM_PIN(SIM_RW))) {
		sim_require(chip, !(old & SIM_PIN(SIM_E)) && now - k->fell >= ADDRESS_HOLD,
			    SIM_CONTROL_HOLD);
		k->control_changed = now;
	}
	if (changed & (SIM_DATA | SIM_FLOATING)) {
		sim_require(chip, now - k->write_ended >= DATA_HOLD, SIM_DATA_HOLD);
		k->data_changed = now;
	}

	if (changed & SIM_PIN(SIM_RESET)) {
		if (pins & SIM_PIN(SIM_RESET))
			sim_require(chip, now - k->reset_began >= RESET_LOW, SIM_RESET_WIDTH);
		ks0072_power_up(chip, now);
	}

	if (changed & pins & SIM_PIN(SIM_E)) {
		sim_require(chip, now - k->control_changed >= ADDRESS_SETUP, SIM_CONTROL_SETUP);
		sim_require(chip, now - k->fell >= E_PULSE, SIM_PULSE_WIDTH);
		sim_require(chip, now - k->rose >= CYCLE, SIM_CYCLE_TIME);
		k->rose = now;
		if (pins & SIM_PIN(SIM_RW))
			begin_read(k, pins & SIM_PIN(SIM_RS), now);
	}
}

static bool being_read(const struct sim_chip *chip)
{
	return chip->pins & SIM_PIN(SIM_E) && chip->pins & SIM_PIN(SIM_RW);
}

static bool ks0072_drives(struct sim_chip *chip, u64 now)
{
	return being_read(chip) || now - model_of(chip)->read_ended < OUTPUT_HOLD;
}

static u8 ks0072_output(struct sim_chip *chip, u64 now)
{
	struct sim_ks0072 *k = model_of(chip);
	bool valid = being_read(chip) && now - k->rose >= DATA_DELAY;

	return sim_require(chip, valid, SIM_ACCESS_TIME) ? k->reading : sim_noise(chip);
}

static u8 cell_row(const struct sim_ks0072_state *s, u32 index, u32 y, bool blinked)
{
	u8 code = s->dd_ram[index];

	if (index == s->counter % 16 &&
	    ((s->display & 0x01 && blinked) || (s->display & 0x02 && y == 7)))
		return 0x1f;

	if (code < 0x10)
		return s->cg_ram[code % 4 * 8 + y];

	/* The ROM's shapes are a stand-in. */
	return sim_rom_row(code <= '~' ? code : PRIVATE_USE + code, y);
}

static void ks0072_scan(const struct sim_chip *chip, u32 y, bool blinked, u8 *row)
{
	const struct sim_ks0072 *k = model_of(chip);
	const struct sim_ks0072_state *s = &k->state;
	/* The other pin configuration is taken to reverse the order of the segments. */
	bool reversed = (s->function & 0x01) != k->pin_mode_b;
	/* Set for two lines of eight, the chip leaves the right half dark. */
	u32 cells = s->function & 0x02 ? 8 : 16;
	u32 x;

	for (x = 0; s->display & 0x04 && x < 6 * cells; x++)
		if (x % 6 < 5 &&
		    cell_row(s, (x / 6 + s->shift) % 16, y, blinked) >> (4 - x % 6) & 1)
			sim_put_dot(row, reversed ? SIM_KS0072_WIDTH - 2 - x : x);
}

static void ks0072_scramble(struct sim_chip *chip)
{
	sim_fill_noise(chip, &model_of(chip)->state, sizeof(struct sim_ks0072_state));
}

const struct sim_model sim_ks0072_model = {
	.tied_pins = SIM_PIN(SIM_RESET),
	.scramble = ks0072_scramble,
	.power_up = ks0072_power_up,
	.change = ks0072_change,
	.drives = ks0072_drives,
	.output = ks0072_output,
	.scan = ks0072_scan,
};
