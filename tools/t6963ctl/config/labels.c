// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins behind the labels of Raspberry Pi's base trees.
 */

#include <fnmatch.h>

#include "claims.h"

#define ALWAYS(pins)	(pins), (pins)

/* An overlay's file has only the label of a bus. Its pins are in the base tree. */
static const struct pin_user labels[] = {
	{ "i2c0* i2c_vc", ALWAYS(PINS(0, 1)) },
	{ "i2c1* i2c_arm", ALWAYS(I2C) },
	{ "i2c2*", 0, PINS(4, 5) },
	{ "i2c3*", PINS(4, 5), PINS(6, 7) },
	{ "i2c4*", PINS(8, 9), 0 },
	{ "i2c5*", PINS(12, 13), 0 },
	{ "i2c6*", PINS(22, 23), 0 },
	{ "i2s*", ALWAYS(I2S) },
	{ "spi0* spidev?", ALWAYS(SPI) },
	{ "spi1 spi1[_-]*", ALWAYS(PINS(18, 21)) },
	{ "spi2*", 0, PINS(0, 3) },
	/* On a Pi 4, these buses come with a second chip select. */
	{ "spi3 spi3-? spi3-2cs", PINS(0, 3) | PIN(24), PINS(4, 7) },
	{ "spi4 spi4-? spi4-2cs", PINS(4, 7) | PIN(25), PINS(8, 11) },
	{ "spi5 spi5-? spi5-2cs", PINS(12, 15) | PIN(26), PINS(12, 15) },
	{ "spi6 spi6-? spi6-2cs", PINS(18, 21) | PIN(27), 0 },
	{ "spi3*", PINS(0, 3), PINS(4, 7) },
	{ "spi4*", PINS(4, 7), PINS(8, 11) },
	{ "spi5*", ALWAYS(PINS(12, 15)) },
	{ "spi6*", PINS(18, 21), 0 },
	{ "uart[01]_ctsrts*", PINS(16, 17), PINS(16, 17) | PINS(2, 3) },
	{ "uart2_ctsrts*", PINS(2, 3), PINS(6, 7) },
	{ "uart3_ctsrts*", PINS(6, 7), PINS(10, 11) },
	{ "uart4_ctsrts*", PINS(10, 11), PINS(14, 15) },
	{ "uart0*", ALWAYS(UART) },
	{ "uart1 uart1[_-]*", UART, PINS(0, 1) },
	{ "uart2*", PINS(0, 1), PINS(4, 5) },
	{ "uart3*", PINS(4, 5), PINS(8, 9) },
	{ "uart4*", PINS(8, 9), PINS(12, 13) },
	{ "uart5*", PINS(12, 13), 0 },
	{ "dpi_*cpadhi*", ALWAYS(PINS(0, 9) | PINS(12, 17) | PINS(20, 25)) },
	{ "dpi_1[68]bit*", ALWAYS(PINS(0, 21)) },
	{ "dpi_*", ALWAYS(PINS(0, 27)) },
	{ "smi", PINS(2, 25), 0 },
	{ }
};

const struct pin_user *find_user(const struct pin_user *user, const char *name)
{
	for (; user->patterns; user++) {
		g_auto(GStrv) patterns = g_strsplit(user->patterns, " ", 0);

		for (int i = 0; patterns[i]; i++)
			if (!fnmatch(patterns[i], name, 0))
				return user;
	}

	return NULL;
}

uint32_t label_pins(const char *label, bool is_pi5)
{
	const struct pin_user *user = find_user(labels, label);
	unsigned int first, last;

	/* Such as "rp1_i2c1_10_11" and "rp1_audio_out_12_13". */
	if ((sscanf(label, "rp1_%*[^_]_%u_%u", &first, &last) == 2 ||
	     sscanf(label, "rp1_%*[a-z_]%u_%u", &first, &last) == 2) &&
	    first <= last && last < HEADER_GPIOS)
		return PINS(first, last);

	if (!user)
		return 0;
	return is_pi5 ? user->pi5_pins : user->pins;
}
