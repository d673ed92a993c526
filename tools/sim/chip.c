// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noise, glyphs, breaches and glitches, for every controller model.
 */

#include "../../drivers/font/font.h"
#include "chip.h"

const char * const sim_breach_names[SIM_BREACHES] = {
	[SIM_CONTROL_SETUP] = "control_setup",
	[SIM_CONTROL_HOLD] = "control_hold",
	[SIM_DATA_SETUP] = "data_setup",
	[SIM_DATA_HOLD] = "data_hold",
	[SIM_PULSE_WIDTH] = "pulse_width",
	[SIM_CYCLE_TIME] = "cycle_time",
	[SIM_ACCESS_TIME] = "access_time",
	[SIM_RESET_WIDTH] = "reset_width",
	[SIM_WHILE_BUSY] = "while_busy",
	[SIM_CONTENTION] = "contention",
	[SIM_FLOATING_DATA] = "floating_data",
	[SIM_WRONG_MODE] = "wrong_mode",
	[SIM_BAD_COMMAND] = "bad_command",
	[SIM_PAST_RAM] = "past_ram",
	[SIM_NOISE_SHOWN] = "noise_shown",
	[SIM_NO_ADDRESS] = "no_address",
	[SIM_WRONG_AREA] = "wrong_area",
	[SIM_NO_LAYOUT] = "no_layout",
};

/* A xorshift generator. */
u32 sim_noise(struct sim_chip *chip)
{
	chip->seed ^= chip->seed << 13;
	chip->seed ^= chip->seed >> 17;
	chip->seed ^= chip->seed << 5;

	return chip->seed;
}

void sim_fill_noise(struct sim_chip *chip, void *memory, u32 size)
{
	u8 *byte = memory;

	while (size--)
		*byte++ = sim_noise(chip);
}

/* A stand-in, since a ROM's shapes are its maker's: our font, or else the number in dots. */
u8 sim_rom_row(u32 unicode, u32 row)
{
	u8 rows[FONT_HEIGHT];

	if (unicode >= ' ' && unicode <= '~')
		return font_row(unicode, row);

	return font_draw(unicode, rows) ? rows[row] : 0x10 | (unicode >> 4 * (row % 4) & 0x0f);
}

u64 sim_breach_total(const struct sim_chip *chip)
{
	u64 total = 0;
	int i;

	for (i = 0; i < SIM_BREACHES; i++)
		total += chip->count.breaches[i];

	return total;
}

/* Returns how many strobes the chip sees for one that was sent. */
unsigned int sim_glitch_strobe(struct sim_chip *chip, u8 *byte)
{
	enum sim_glitch glitch = chip->glitch;

	if (!glitch || chip->glitch_after--)
		return 1;

	chip->glitch = SIM_NO_GLITCH;
	if (glitch == SIM_CORRUPT)
		*byte ^= 1 + sim_noise(chip) % 255;

	return glitch == SIM_LOSE ? 0 : glitch == SIM_DOUBLE ? 2 : 1;
}

/* The end of a write cycle. Returns how many times @byte takes effect. */
unsigned int sim_latch(struct sim_chip *chip, u8 *byte, u64 now)
{
	if (!chip->count.writes++)
		chip->count.first_write = now;
	chip->count.last_write = now;
	chip->count.unchecked += !chip->checked;
	chip->checked = false;

	*byte = chip->pins;
	sim_require(chip, !(chip->pins & SIM_FLOATING), SIM_FLOATING_DATA);
	if (!sim_require(chip, !sim_busy(chip, now), SIM_WHILE_BUSY))
		return 0;

	return sim_glitch_strobe(chip, byte);
}
