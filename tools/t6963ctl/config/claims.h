/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The GPIOs that config.txt gives to other things than our displays.
 */
#ifndef T6963CTL_CLAIMS_H
#define T6963CTL_CLAIMS_H

#include "config.h"

#define I2C	PINS(2, 3)
#define SPI	PINS(7, 11)
#define UART	PINS(14, 15)
#define I2S	PINS(18, 21)

/* Shell patterns for names, and the pins that they take. A table ends with an empty row. */
struct pin_user {
	const char *patterns;
	uint32_t pins, pi5_pins;
};

/*
 * claims.c. Fills @users with the line that takes each GPIO, on a board with @soc, or on any
 * board if @soc is NULL. @doubts, unless NULL, gets a sentence for each unreadable overlay.
 */
void config_claims(const struct config *config, const char *soc, const char *users[HEADER_GPIOS],
		   GString *doubts);

/* dtbo.c. Adds to @pins those of an overlay's file. Returns false if that cannot be read. */
bool dtbo_pins(const char *path, char **parameters, bool is_pi5, uint32_t *pins);

/* labels.c. The pins behind a label of the base tree, such as "spi0". */
uint32_t label_pins(const char *label, bool is_pi5);
const struct pin_user *find_user(const struct pin_user *user, const char *name);

#endif
