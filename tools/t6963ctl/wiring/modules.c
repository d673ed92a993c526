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
		.backlight_note = "The datasheet's backlight is a 5 V LED between module pins 20 "
			"(+) and 21 in one place, and a 220 V lamp that needs an inverter in "
			"another. Look which yours has.",
	}, {
		"wg240128b", "t6963c", "Winstar WG240128B", 240, 128,
		.pins = {
			/*  1 */ LCD_VSS, LCD_VDD, LCD_CONTRAST, LCD_CD, LCD_RD, LCD_WR,
			/*  7 */ DATA_BUS,
			/* 15 */ LCD_CE, LCD_RESET, LCD_NEGATIVE, LCD_MD2, LCD_FS, LCD_UNUSED,
		},
		.negative_volts = -16,
		.contrast_volts = 19.5,
		.contrast_note = "The limit is 21 V, at the very end, so start from the middle. "
			"The datasheet also calls VEE not connected: if it is dead, you have to "
			"supply the -16 V.",
		.backlight_note = "The backlight takes 180 mA at 3.5 V, and needs a series "
		"resistor.",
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
		.connector_note = "Use the connector with two rows of ten pins.",
		.contrast_note = "That is at the VEE end. It works with VEE from -6.7 to -8.1 V, "
			"and a lower one can destroy it.",
		.backlight_note = "The glass shows nothing without its backlight, which has its "
			"own resistor. Solder the jumpers JA (to VDD) and JK (to ground) on the "
			"back; a transistor takes the place of JK.",
	}, {
		"pg24064", "t6963c", "Powertip PG24064", 240, 64,
		.pins = {
			/*  1 */ LCD_FRAME, LCD_VSS, LCD_VDD, LCD_CONTRAST,
			/*  5 */ LCD_WR, LCD_RD, LCD_CE, LCD_CD, LCD_NEGATIVE, LCD_RESET,
			/* 11 */ DATA_BUS,
			/* 19 */ LCD_FS, LCD_UNUSED,
		},
		.contrast_volts = 10.8,
		.backlight_note = "The backlight takes 650 mA at 4.1 V. Give it a series "
			"resistor, and at best a supply of its own.",
	}, {
		NULL, "ks0072", "Displaytech 16x1", 16, 1,
		.pins = {
			/*  1 */ LCD_VSS, LCD_VDD, LCD_CONTRAST, LCD_RESET, LCD_RS, LCD_RW, LCD_E,
			/*  8 */ DATA_BUS,
		},
		.needs_buffers = true,
		.contrast_volts = 5,
		.connector_note = "This is not the usual HD44780 layout: pin 4 is RESET.",
		.contrast_note = "That is at the VSS end, or close to it.",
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
