/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every controller model has in common. The models see pin levels and
 * time, in nanoseconds, and nothing else. They build in the kernel and on a
 * host, and share neither header nor constant with the drivers.
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#ifdef __KERNEL__
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/types.h>
#define sim_divide div_u64
#else
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#define sim_divide(a, b) ((a) / (b))
typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
#endif

/* The numbers of a board's lines. D0 to D7 are 0 to 7. */
enum sim_line {
	SIM_WR = 8,
	SIM_RD,
	SIM_CE,
	SIM_CD,
	SIM_RESET,
	SIM_FS,
	SIM_DIR,	/* of the level shifter; high is towards the host */
	SIM_VDD,
	SIM_BACKLIGHT,
	SIM_E,
	SIM_RW,
	SIM_RS,
	SIM_LINES
};

#define SIM_PIN(line)	(1U << (line))
#define SIM_DATA	0xffU

/* Among the pins: nobody drives D0 to D7. */
#define SIM_FLOATING	SIM_PIN(SIM_LINES)

enum sim_breach {
	SIM_CONTROL_SETUP,
	SIM_CONTROL_HOLD,
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_PULSE_WIDTH,
	SIM_CYCLE_TIME,
	SIM_ACCESS_TIME,
	SIM_RESET_WIDTH,
	SIM_WHILE_BUSY,
	SIM_CONTENTION,
	SIM_FLOATING_DATA,
	SIM_WRONG_MODE,
	SIM_BAD_COMMAND,
	SIM_PAST_RAM,
	SIM_NOISE_SHOWN,
	SIM_NO_ADDRESS,
	SIM_WRONG_AREA,
	SIM_NO_LAYOUT,
	SIM_BREACHES
};

extern const char * const sim_breach_names[SIM_BREACHES];

enum sim_glitch {
	SIM_NO_GLITCH,
	SIM_LOSE,
	SIM_DOUBLE,
	SIM_CORRUPT,
};

struct sim_chip;

/**
 * struct sim_model - a kind of controller
 * @idle_pins: levels of the control pins that are wired, while the host lets go
 * @tied_pins: levels of those that are not wired
 * @scramble: fill RAM and registers with noise
 * @power_up: what the module's own reset circuit does
 * @change: some pins have changed; @chip->pins still has the old levels
 * @drives: whether the chip's outputs are, or may still be, on
 * @output: what they carry
 * @scan: a row of the glass, leftmost dot in bit 7, in one phase of blinking
 */
struct sim_model {
	u32 idle_pins, tied_pins;
	void (*scramble)(struct sim_chip *chip);
	void (*power_up)(struct sim_chip *chip, u64 now);
	void (*change)(struct sim_chip *chip, u32 pins, u64 now);
	bool (*drives)(struct sim_chip *chip, u64 now);
	u8 (*output)(struct sim_chip *chip, u64 now);
	void (*scan)(const struct sim_chip *chip, u32 y, bool blinked, u8 *row);
};

/**
 * struct sim_counters - what a chip has seen
 * @writes: write cycles
 * @reads: read cycles, of data or status
 * @unchecked: writes that no ready status went before
 * @clocks: oscillator clocks of busy time that the cycles have caused
 * @display_offs: times that the display went from on to off
 * @power_ups: times that the supply came on
 * @first_write: time of the first of @writes
 * @last_write: time of the last
 * @breaches: of the datasheet's rules, by &enum sim_breach
 */
struct sim_counters {
	u64 writes, reads, unchecked, clocks, display_offs, power_ups;
	u64 first_write, last_write;
	u64 breaches[SIM_BREACHES];
};

/**
 * struct sim_chip - the common part of a model's state
 * @model: its kind
 * @width: of the glass, in dots
 * @height: of the glass, in dots
 * @pins: levels, a bit for each &enum sim_line
 * @seed: of all its noise; not 0
 * @busy_until: when it takes the next byte
 * @stuck_busy: fault: never
 * @glitch: fault: what happens to one strobe ...
 * @glitch_after: ... after this many good ones
 * @checked: it has reported ready since the last write
 * @count: statistics, which the owner may clear
 */
struct sim_chip {
	const struct sim_model *model;
	u32 width, height;
	u32 pins;
	u32 seed;
	u64 busy_until;
	bool stuck_busy;
	enum sim_glitch glitch;
	u32 glitch_after;
	bool checked;
	struct sim_counters count;
};

u32 sim_noise(struct sim_chip *chip);
void sim_fill_noise(struct sim_chip *chip, void *memory, u32 size);
u8 sim_rom_row(u32 unicode, u32 row);
u64 sim_breach_total(const struct sim_chip *chip);
unsigned int sim_glitch_strobe(struct sim_chip *chip, u8 *byte);
unsigned int sim_latch(struct sim_chip *chip, u8 *byte, u64 now);

/* Count a breach unless @ok, which is returned. */
static inline bool sim_require(struct sim_chip *chip, bool ok, enum sim_breach breach)
{
	chip->count.breaches[breach] += !ok;

	return ok;
}

static inline bool sim_busy(const struct sim_chip *chip, u64 now)
{
	return chip->stuck_busy || now < chip->busy_until;
}

static inline void sim_put_dot(u8 *row, u32 x)
{
	row[x / 8] |= 0x80 >> x % 8;
}

#endif
