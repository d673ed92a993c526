/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SCROLL_H
#define T6963C_SCROLL_H

#include "ram.h"

/**
 * struct t6963c_move - what the picture costs as graphics, with and without a scroll
 * @unscrolled_cost: at the present home
 * @bytes: how far the home should move, or 0
 * @saving: what that takes off @unscrolled_cost
 * @cost: with that move, and with its share of the repaint at the end of the RAM
 */
struct t6963c_move {
	int unscrolled_cost;
	int bytes;
	int saving;
	int cost;
};

int t6963c_repaint_cost(const struct t6963c_ram *ram);
struct t6963c_move t6963c_find_move(struct t6963c_ram *ram, const u8 *before);
bool t6963c_scroll(struct t6963c_ram *ram, const struct t6963c_move *move);
void t6963c_scroll_room(const struct t6963c_ram *ram, u32 *before, u32 *after);

#endif
