// SPDX-License-Identifier: GPL-2.0-only
/*
 * replay TAG OPTIONS LINE=GPIO... <TRACE
 *
 * Feed a model with the GPIO writes in QEMU's memory_region_ops_write trace of
 * a Raspberry Pi 3. Where the guest has printed "expect TAG NAME HASH", compare
 * the glass with that hash: at once, or if NAME starts with "finally", at the
 * end. The trace has order but no time, so timing is not
 * judged. Prints TAP.
 */

#include <err.h>
#include <stdio.h>

#include "board.h"

#define GPFSEL0		0x3f200000
#define GPFSEL2		0x3f200008
#define GPSET0		0x3f20001c
#define GPCLR0		0x3f200028
#define UART_DATA	0x3f201000

/* Longer than anything that a controller does. */
#define STEP_NS		20000000

static struct sim_board board;
static u32 pin_of_gpio[30];
static u64 now = 1;
static char final_name[64];
static u32 final_hash;

static void wire(const char *argument)
{
	unsigned int gpio;
	char name[16];

	if (sscanf(argument, "%15[^=]=%u", name, &gpio) == 2 && gpio < 30)
		for (int line = 0; line < SIM_LINES; line++)
			if (!strcmp(name, sim_line_names[line])) {
				pin_of_gpio[gpio] = SIM_PIN(line);
				return;
			}
	errx(2, "%s is not LINE=GPIO", argument);
}

static void write_gpio_register(u32 address, u32 value)
{
	static u32 functions[3], latch;
	u32 outputs = 0, levels = 0;

	if (address <= GPFSEL2)
		functions[(address - GPFSEL0) / 4] = value;
	else
		latch = address == GPSET0 ? latch | value : latch & ~value;

	for (int gpio = 0; gpio < 30; gpio++) {
		outputs |= (functions[gpio / 10] >> gpio % 10 * 3 & 7) == 1 ? pin_of_gpio[gpio] : 0;
		levels |= latch >> gpio & 1 ? pin_of_gpio[gpio] : 0;
	}
	now += STEP_NS;
	sim_board_release(&board, ~outputs, now);
	sim_board_drive(&board, outputs, levels, now);
}

/* FNV-1a over the dots, a byte for each. */
static u32 hash_glass(bool *blank)
{
	u8 row[SIM_MAX_PITCH];
	u32 hash = 2166136261;

	*blank = true;
	for (u32 y = 0; y < board.chip.height; y++) {
		sim_board_scan(&board, y, false, row);
		for (u32 x = 0; x < board.chip.width; x++) {
			bool dot = row[x / 8] & 0x80 >> x % 8;

			hash = (hash ^ dot) * 16777619;
			*blank &= !dot;
		}
	}

	return hash;
}

static void report(bool ok, const char *tag, const char *name)
{
	printf("%sok - %s: %s\n", ok ? "" : "not ", tag, name);
}

/* Returns whether @byte has completed an expectation. */
static bool write_uart(const char *tag, char byte)
{
	static char line[256];
	static size_t len;
	char whose[16], name[64];
	const char *words;
	bool blank;
	u32 hash;

	if (len < sizeof(line) - 1)
		line[len++] = byte;
	if (byte != '\n')
		return false;
	line[len] = '\0';
	len = 0;

	words = strstr(line, "expect ");
	if (!words || sscanf(words, "expect %15s %63s %x", whose, name, &hash) != 3 ||
	    strcmp(whose, tag))
		return false;

	if (strncmp(name, "finally", strlen("finally"))) {
		report(hash == hash_glass(&blank), tag, name);
	} else {
		strcpy(final_name, name);
		final_hash = hash;
	}

	return true;
}

int main(int argc, char **argv)
{
	const char *wrong = argc > 2 ? sim_board_init(&board, argv[2], now) : "(none)";
	int expectations = 0;
	char line[512];
	bool blank;
	u32 hash;

	if (wrong)
		errx(2, "bad options: %s", wrong);
	for (int i = 3; i < argc; i++)
		wire(argv[i]);

	while (fgets(line, sizeof(line), stdin)) {
		const char *fields = strstr(line, " addr ");
		u32 address, value;

		if (!fields || sscanf(fields, " addr %x value %x", &address, &value) != 2)
			continue;
		if (address == UART_DATA)
			expectations += write_uart(argv[1], value);
		else if ((address >= GPFSEL0 && address <= GPFSEL2) ||
			 address == GPSET0 || address == GPCLR0)
			write_gpio_register(address, value);
	}

	report(expectations, argv[1], "the guest has named pictures");
	hash = hash_glass(&blank);
	if (*final_name)
		report(hash == final_hash, argv[1], final_name);
	else
		report(blank, argv[1], "the display is off after shutdown");
	for (int i = 0; i < SIM_BREACHES; i++)
		if (board.chip.count.breaches[i])
			printf("# %s\n", sim_breach_names[i]);
	report(!sim_breach_total(&board.chip), argv[1], "no breach");

	return 0;
}
