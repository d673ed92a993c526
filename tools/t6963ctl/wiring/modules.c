// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each module's connector and voltages, from its datasheet. The wiring that setup prints
 * and the manual's pictures both come from here. A wrong pin can destroy a Pi.
 */

#include "modules.h"

#define DATA_BUS LCD_D0, LCD_D1, LCD_D2, LCD_D3, LCD_D4, LCD_D5, LCD_D6, LCD_D7

const struct module modules[] = {
	{
		"lh240128d", "t6963c", "Truly LH240128D", 240, 128,
		.pins = {
			/*  1 */ LCD_FRAME, LCD_VSS, LCD_VDD, LCD_CONTRAST,
			/*  5 */ LCD_WR, LCD_RD, LCD_CE, LCD_CD, LCD_RESET,
			/* 10 */ DATA_BUS,
			/* 18 */ LCD_FS, LCD_NEGATIVE, LCD_ANODE, LCD_CATHODE, LCD_UNUSED,
		},
		.negative_volts = -15,
		.contrast_volts = 17.5,
		/* No current is given. The resistor limits even a bare 2 V LED to this. */
		.backlight = {
			310, "10 Ohm, 2 W",
			.note = "The datasheet calls the backlight a 5 V LED, and also a 220 V "
				"lamp. Look which yours is: a lamp needs an inverter.",
		},
	}, {
		"wg240128b", "t6963c", "Winstar WG240128B", 240, 128,
		.pins = {
			/*  1 */ LCD_VSS, LCD_VDD, LCD_CONTRAST, LCD_CD, LCD_RD, LCD_WR,
			/*  7 */ DATA_BUS,
			/* 15 */ LCD_CE, LCD_RESET, LCD_NEGATIVE, LCD_MD2, LCD_FS, LCD_UNUSED,
		},
		.negative_volts = -16,
		.contrast_volts = 19.5,
		/* The limit is 21 V, and VEE is 21.1 V below VDD. */
		.contrast_resistor = "330 Ohm",
		.backlight = { 180, "10 Ohm, 1 W", "pad A", "pad K" },	/* at 3.5 V */
		.may_lack_negative_supply = true,
	}, {
		"m4157", "t6963c", "LXD M4157", 240, 128,
		.pins = {
			/*  1 */ LCD_FRAME, LCD_VSS, LCD_VDD, LCD_CONTRAST,
			/*  5 */ LCD_WR, LCD_RD, LCD_CE, LCD_CD, LCD_NEGATIVE, LCD_RESET,
			/* 11 */ DATA_BUS,
			/* 19 */ LCD_FS, LCD_UNUSED,
		},
		.needs_buffers = true,
		.needs_negative_supply = true,
		.negative_volts = -7.5,
		.contrast_volts = 12.5,
		.backlight = {
			80, NULL, "jumper JA", "jumper JK",
			"This glass shows nothing without its backlight. On its back, solder JA, "
			"and solder JK unless a transistor takes its place.",
		},
		.connector_note = "Use the connector with two rows of ten pins.",
		.negative_note = "Measure the converter BEFORE it meets the module, with only the "
			"potentiometer on it. It has to give -7.4 to -8.1 V: one that is more "
			"negative can destroy the module.",
	}, {
		"pg24064", "t6963c", "Powertip PG24064", 240, 64,
		.pins = {
			/*  1 */ LCD_FRAME, LCD_VSS, LCD_VDD, LCD_CONTRAST,
			/*  5 */ LCD_WR, LCD_RD, LCD_CE, LCD_CD, LCD_NEGATIVE, LCD_RESET,
			/* 11 */ DATA_BUS,
			/* 19 */ LCD_FS, LCD_UNUSED,
		},
		.contrast_volts = 10.8,
		.backlight = { 650, "1.8 Ohm, 2 W", "pad A", "pad K" },	/* at 4.1 V */
	}, {
		NULL, "ks0072", "Displaytech 16x1", 16, 1,
		.pins = {
			/*  1 */ LCD_VSS, LCD_VDD, LCD_CONTRAST, LCD_RESET, LCD_RS, LCD_RW, LCD_E,
			/*  8 */ DATA_BUS,
		},
		.needs_buffers = true,
		.contrast_volts = 5,
		.connector_note = "It has 15 pins, not an HD44780's 14 or 16: pin 4 is RESET.",
	},
	{ }
};

const struct module *module_of(const struct overlay *overlay)
{
	for (const struct module *module = modules; module->name; module++)
		if (g_str_equal(module->overlay, overlay->name) &&
		    !g_strcmp0(module->parameter, overlay_module(overlay)))
			return module;

	return NULL;
}
