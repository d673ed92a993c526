/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_ROM_H
#define T6963C_ROM_H

#include "../../gpiolcd/text.h"
#include "../config.h"

#define T6963C_ROM_CODES	0x80

const struct gpiolcd_charset *t6963c_charset(const struct t6963c_config *config);
u32 t6963c_rom_character(const struct t6963c_config *config, u8 code);

#endif
