/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_MESSAGE_H
#define T6963C_MESSAGE_H

#include "../config.h"

void t6963c_draw_message(u8 *dots, const struct t6963c_config *config, const char *title,
			 const char *text);

#endif
