/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The GPIOs that config.txt gives to other things than our displays.
 */
#ifndef T6963CTL_CLAIMS_H
#define T6963CTL_CLAIMS_H

#include "config.h"

#define PIN(gpio)		(1U << (gpio))
#define PINS(first, last)	(PIN((last) + 1) - PIN(first))

/* claims.c. Names the user of each. @doubts, if any, gets a line for each unread overlay. */
void config_claims(const struct config *config, const char *users[HEADER_GPIOS], GString *doubts);
/* The pins behind a label of the base tree, such as "spi0". */
uint32_t label_pins(const char *label, bool is_pi5);
bool means_off(const char *value);

/* dtbo.c. Adds to @pins those of an overlay's file. Returns false if that cannot be read. */
bool dtbo_pins(const char *path, char **parameters, bool is_pi5, uint32_t *pins);

#endif
