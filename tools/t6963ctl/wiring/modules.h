/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The modules whose datasheets we have.
 */
#ifndef T6963CTL_MODULES_H
#define T6963CTL_MODULES_H

#include "../config/overlay.h"

#define MAX_CONNECTOR_PINS	22

/* What a pin of a connector carries. */
enum lcd_signal {
	LCD_END,
	LCD_FRAME, LCD_VSS, LCD_VDD, LCD_CONTRAST, LCD_NEGATIVE,
	LCD_WR, LCD_RD, LCD_CE, LCD_CD,		/* T6963C */
	LCD_RS, LCD_RW, LCD_E,			/* KS0072 */
	LCD_RESET,
	LCD_D0, LCD_D1, LCD_D2, LCD_D3, LCD_D4, LCD_D5, LCD_D6, LCD_D7,
	LCD_FS, LCD_MD2, LCD_ANODE, LCD_CATHODE, LCD_UNUSED,
};

/* An LED on 5 V. */
struct backlight {
	unsigned int milliamps;		/* at most, with the resistor; 0 if unknown */
	const char *resistor;		/* NULL if it is on board */
	const char *plus, *minus;	/* where its poles are, unless on the connector */
	const char *note;		/* whole sentences */
};

struct module {
	const char *parameter;		/* "pg24064"; NULL for the KS0072 */
	const char *overlay;		/* "t6963c" or "ks0072" */
	const char *name;
	unsigned int width, height;	/* in dots, or characters */

	enum lcd_signal pins[MAX_CONNECTOR_PINS + 1];	/* from pin 1, up to LCD_END */
	bool needs_buffers;		/* 3.3 V is too little for a high input */
	bool needs_negative_supply;	/* LCD_NEGATIVE is an input */
	bool may_lack_negative_supply;	/* the datasheet contradicts itself */
	double negative_volts;		/* on LCD_NEGATIVE; 0 if the datasheet gives none */
	double contrast_volts;		/* VDD minus LCD_CONTRAST, at 25 degrees */
	const char *contrast_resistor;	/* keeps V0 within its limit, or NULL */
	struct backlight backlight;
	/* Whole sentences, or NULL. */
	const char *connector_note;
	const char *negative_note;
};

/* Ends with one that has no name. */
extern const struct module modules[];

/* NULL for a T6963C that was given no module parameter. */
const struct module *module_of(const struct overlay *overlay);

#endif
