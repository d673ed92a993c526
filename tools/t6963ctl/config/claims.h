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

/* A row of a table of names, which ends with an empty one. */
struct user {
	const char *patterns;
	uint32_t pins, pi5_pins;
};

/*
 * claims.c. Names the user of each GPIO on a board with that @soc, or with NULL on any.
 * @doubts, if any, gets a line for each unread overlay.
 */
void config_claims(const struct config *config, const char *soc, const char *users[HEADER_GPIOS],
		   GString *doubts);

/* dtbo.c. Adds to @pins those of an overlay's file. Returns false if that cannot be read. */
bool dtbo_pins(const char *path, char **parameters, bool is_pi5, uint32_t *pins);

/* labels.c. The pins behind a label of the base tree, such as "spi0". */
uint32_t label_pins(const char *label, bool is_pi5);
const struct user *find_user(const struct user *user, const char *name);

#endif
