/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SCROLL_H
#define T6963C_SCROLL_H

#include "shadow.h"

/**
 * struct t6963c_move - what a picture costs as graphics, after another
 * @still: at the same home
 * @bytes: how far the home had better move, or 0
 * @saving: what that takes off @still
 * @amortised: the cost with that move, and with its share of a change of ends
 */
struct t6963c_move {
	int still;
	int bytes;
	int saving;
	int amortised;
};

int t6963c_repaint_cost(const struct t6963c_shadow *shadow);
struct t6963c_move t6963c_find_move(struct t6963c_shadow *shadow, const u8 *before);
bool t6963c_scroll(struct t6963c_shadow *shadow, const struct t6963c_move *move);
void t6963c_scroll_room(const struct t6963c_shadow *shadow, u32 *before, u32 *after);

#endif
