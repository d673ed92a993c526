// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hardware scrolling: deciding where in RAM the next frame goes.
 *
 * A picture that has moved by whole rows is mostly in RAM already, at another
 * graphic home. When that home would leave the RAM, the frame is painted whole
 * at the other end. This is the only choice that can cost more than a plain
 * diff, and it is made only while the excess stays within one repaint.
 */

#include <linux/minmax.h>

#include "motion.h"
#include "screen.h"

static u32 cost_at(struct t6963c_screen *screen, int moved)
{
	const struct t6963c_area *area = &screen->areas[T6963C_GRAPHICS];
	u32 bank, cost = moved ? screen->costs.address : 0;

	for (bank = 0; bank < screen->config->banks; bank++)
		cost += t6963c_plan_bank(screen, area, bank, moved)->cost;

	return cost;
}

static u32 repaint_cost(const struct t6963c_screen *screen)
{
	const struct t6963c_costs *costs = &screen->costs;
	u32 len = screen->areas[T6963C_GRAPHICS].len;

	return screen->config->banks * (costs->address + costs->burst + len * costs->data);
}

u32 t6963c_choose_home(struct t6963c_screen *screen)
{
	const struct t6963c_area *area = &screen->areas[T6963C_GRAPHICS];
	const struct t6963c_costs *costs = &screen->costs;
	int columns = t6963c_columns(screen->config);
	int last_home = screen->areas[T6963C_TEXT].home - area->len;
	u32 plain, saving, excess;
	int moved, home;

	if (screen->config->no_scroll)
		return area->home;

	/* The least that a scroll sends is one row and the new home. */
	plain = cost_at(screen, 0);
	if (plain <= costs->address + columns * costs->data)
		return area->home;

	moved = columns * t6963c_find_motion(screen->config, area->shown, area->wanted,
					     screen->plan.ops);
	if (!moved)
		return area->home;

	home = area->home + moved;
	saving = plain - min(plain, cost_at(screen, moved));
	if (!saving)
		return area->home;

	if (home >= 0 && home <= last_home) {
		screen->debt -= min(screen->debt, saving);
		return home;
	}

	/* Change ends, if as many more scrolls like this one as fit would repay it. */
	excess = repaint_cost(screen) + costs->address - plain;
	if ((u64)saving * (last_home / abs(moved)) <= excess ||
	    screen->debt + excess > repaint_cost(screen))
		return area->home;

	screen->debt += excess;

	return moved > 0 ? 0 : last_home;
}
