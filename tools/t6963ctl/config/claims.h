/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The GPIOs that config.txt gives to other things than our displays.
 */
#ifndef T6963CTL_CLAIMS_H
#define T6963CTL_CLAIMS_H

#include "config.h"

/* Names the user of each. */
void config_claims(const struct config *config, const char *users[HEADER_GPIOS]);

#endif
