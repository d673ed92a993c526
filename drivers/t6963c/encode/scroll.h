/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SCROLL_H
#define T6963C_SCROLL_H

#include "shadow.h"

void t6963c_scroll(struct t6963c_shadow *shadow);
void t6963c_scroll_room(const struct t6963c_shadow *shadow, u32 *before, u32 *after);

#endif
