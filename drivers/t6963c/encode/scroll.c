// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hardware scrolling: deciding where in RAM the next frame goes. Pure.
 *
 * A picture that has moved by whole rows is mostly in RAM already, at another
 * graphic home. When that home would leave the RAM, the frame is painted whole
 * at the other end. This is the only choice that can cost more than a plain
 * diff, and it is made only while the excess stays within one repaint.
 */

#include <linux/minmax.h>

#include "scroll.h"

static u32 t6963c_cost_at(struct t6963c_shadow *shadow, int moved)
{
	u32 bank, cost = moved ? shadow->costs.address : 0;

	for (bank = 0; bank < shadow->config->banks; bank++)
		cost += t6963c_shadow_plan(shadow, T6963C_GRAPHICS, bank, moved)->cost;

	return cost;
}

static u32 t6963c_repaint_cost(const struct t6963c_shadow *shadow)
{
	const struct t6963c_costs *costs = &shadow->costs;
	u32 len = shadow->areas[T6963C_GRAPHICS].len;

	return shadow->config->banks * (costs->address + costs->burst + len * costs->data);
}

static u32 t6963c_highest_home(const struct t6963c_shadow *shadow)
{
	return shadow->areas[T6963C_TEXT].home - shadow->areas[T6963C_GRAPHICS].len;
}

static u32 t6963c_choose_home(struct t6963c_shadow *shadow)
{
	const struct t6963c_area *area = &shadow->areas[T6963C_GRAPHICS];
	const struct t6963c_costs *costs = &shadow->costs;
	int columns = t6963c_columns(shadow->config);
	int last_home = t6963c_highest_home(shadow);
	u32 plain, saving, excess;
	int moved, home;

	/* The least that a scroll sends is one row and the new home. */
	plain = t6963c_cost_at(shadow, 0);
	if (plain <= costs->address + columns * costs->data)
		return area->home;

	moved = columns * t6963c_find_motion(shadow->motion, shadow->config, area->shown,
					     area->wanted);
	if (!moved)
		return area->home;

	home = area->home + moved;
	saving = plain - min(plain, t6963c_cost_at(shadow, moved));
	if (!saving)
		return area->home;

	if (home >= 0 && home <= last_home) {
		shadow->scroll_excess -= min(shadow->scroll_excess, saving);
		return home;
	}

	/* Change ends, if as many more scrolls like this one as fit would repay it. */
	excess = t6963c_repaint_cost(shadow) + costs->address - plain;
	if ((u64)saving * (last_home / abs(moved)) <= excess ||
	    shadow->scroll_excess + excess > t6963c_repaint_cost(shadow))
		return area->home;

	shadow->scroll_excess += excess;

	return moved > 0 ? 0 : last_home;
}

/* Move the graphic home, if that makes the wanted frame cheaper to send. */
void t6963c_scroll(struct t6963c_shadow *shadow)
{
	struct t6963c_area *area = &shadow->areas[T6963C_GRAPHICS];
	u32 home;

	if (shadow->config->no_scroll || area->moved)
		return;

	home = t6963c_choose_home(shadow);
	area->moved = home - area->home;
	area->home = home;
}

/* Rows of RAM that are free for scrolling, @before and @after the picture. */
void t6963c_scroll_room(const struct t6963c_shadow *shadow, u32 *before, u32 *after)
{
	u32 home = shadow->areas[T6963C_GRAPHICS].home, columns = t6963c_columns(shadow->config);

	*before = home / columns;
	*after = shadow->config->no_scroll ? 0 : (t6963c_highest_home(shadow) - home) / columns;
}
