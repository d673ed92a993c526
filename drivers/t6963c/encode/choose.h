/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_CHOOSE_H
#define T6963C_CHOOSE_H

#include "shadow.h"

void t6963c_choose(struct t6963c_shadow *shadow);

#endif
