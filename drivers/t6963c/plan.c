// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cheapest writes that turn one stretch of RAM into another. Pure, and
 * linear in its length.
 *
 * A run of changed bytes is best written all singly or all in auto mode, and
 * what the gap before it costs depends only on that choice and on the one for
 * the run before. So this is a shortest path through two states for each run.
 */

#include <linux/limits.h>
#include <linux/minmax.h>

#include "plan.h"

/* Longer than any gap that is worth bridging. */
#define FAR	0x10000

static void add_run(struct t6963c_plan *plan, u32 offset, u32 len)
{
	struct t6963c_op *next = plan->ops + plan->count;

	if (plan->count && next[-1].offset + next[-1].len == offset)
		next[-1].len += len;
	else if (len)
		plan->ops[plan->count++] = (struct t6963c_op){ .offset = offset, .len = len };
}

static void find_runs(struct t6963c_plan *plan, const u8 *shown, const u8 *wanted,
		      int len, int moved)
{
	int known = clamp(-moved, 0, len), end = clamp(len - moved, 0, len);
	int i = known, start;

	plan->count = 0;
	add_run(plan, 0, known);
	while (i < end) {
		while (i < end && wanted[i] == shown[i + moved])
			i++;
		start = i;
		while (i < end && wanted[i] != shown[i + moved])
			i++;
		add_run(plan, start, i - start);
	}
	add_run(plan, end, len - end);
}

/* Unchanged bytes between the pointer and @run. */
static u32 gap_before(const struct t6963c_op *run, int pointer)
{
	return pointer >= 0 && pointer <= run->offset ? run->offset - pointer : FAR;
}

/*
 * The price of writing @gap unchanged bytes again as part of the next run, and
 * of skipping them. A burst is paid for in full when it is entered.
 */
static u32 bridge_cost(const struct t6963c_costs *costs, u32 gap, bool was_burst, bool burst)
{
	if (!burst)
		return gap * costs->single;

	return gap * costs->data + (was_burst ? 0 : costs->burst);
}

static u32 skip_cost(const struct t6963c_costs *costs, bool burst)
{
	return costs->address + (burst ? costs->burst : 0);
}

static void choose_modes(struct t6963c_plan *plan, const struct t6963c_costs *costs, int pointer)
{
	/* The least cost so far, if the last run was written singly or in a burst. */
	u32 total[2] = { 0, U32_MAX / 2 };
	struct t6963c_op *run, *end = plan->ops + plan->count;
	bool burst;

	for (run = plan->ops; run < end; run++) {
		u32 gap = gap_before(run, pointer);
		u32 next[2];
		int to;

		for (to = 0; to < 2; to++) {
			u32 skip = skip_cost(costs, to);
			u32 from_single = total[0] + min(skip, bridge_cost(costs, gap, false, to));
			u32 from_burst = total[1] + min(skip, bridge_cost(costs, gap, true, to));

			run->came_from |= (from_burst < from_single) << to;
			next[to] = min(from_single, from_burst) +
				   run->len * (to ? costs->data : costs->single);
		}
		total[0] = next[0];
		total[1] = next[1];
		pointer = run->offset + run->len;
	}

	burst = total[1] < total[0];
	plan->cost = total[burst];
	while (run-- > plan->ops) {
		run->burst = burst;
		burst = run->came_from >> burst & 1;
	}
}

static void bridge_gaps(struct t6963c_plan *plan, const struct t6963c_costs *costs, int pointer)
{
	bool was_burst = false;
	u32 i, count = 0;

	for (i = 0; i < plan->count; i++) {
		struct t6963c_op op = plan->ops[i];
		u32 gap = gap_before(&op, pointer);
		bool bridge = bridge_cost(costs, gap, was_burst, op.burst) <
			      skip_cost(costs, op.burst);

		if (bridge) {
			op.offset -= gap;
			op.len += gap;
		}

		if (bridge && count && op.burst == was_burst)
			plan->ops[count - 1].len += op.len;
		else
			plan->ops[count++] = op;

		was_burst = op.burst;
		pointer = op.offset + op.len;
	}
	plan->count = count;
}

/**
 * t6963c_plan - find the cheapest writes, in ascending order
 * @plan: the result
 * @costs: the price list
 * @shown: what RAM holds
 * @wanted: what it is to hold
 * @len: the length of both; less than 16384
 * @moved: how many bytes further up in RAM @wanted starts than @shown. What
 *	lies outside @shown is unknown, so with @len here everything is written.
 * @pointer: the address pointer as an offset into @wanted; negative if unknown
 */
void t6963c_plan(struct t6963c_plan *plan, const struct t6963c_costs *costs,
		 const u8 *shown, const u8 *wanted, u32 len, int moved, int pointer)
{
	find_runs(plan, shown, wanted, len, moved);
	choose_modes(plan, costs, pointer);
	bridge_gaps(plan, costs, pointer);
}
