// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cheapest writes that turn one stretch of RAM into another. Pure, and
 * linear in its length.
 *
 * A run of changed bytes is written singly or in auto mode. It either begins an
 * operation, with an address, or continues one of its own kind across the gap
 * before it. So this is a shortest path through two states for each run.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "plan.h"
#include "words.h"

/* A gap that is cheaper than an address, even if written singly, is bridged at once. */
static void t6963c_add_run(struct t6963c_plan *plan, const struct t6963c_costs *costs, u32 offset,
			   u32 len)
{
	struct t6963c_op *last = plan->count ? &plan->ops[plan->count - 1] : NULL;
	u32 gap = last ? offset - last->offset - last->len : 0;

	if (!len)
		return;

	if (last && (!gap || gap * costs->single < costs->address))
		last->len += gap + len;
	else
		plan->ops[plan->count++] = (struct t6963c_op){ .offset = offset, .len = len };
}

/* How many of the first @len bytes @differ, or do not, without a break. */
static __always_inline int t6963c_span(const u8 *a, const u8 *b, int len, bool differ)
{
	unsigned long whole = differ ? REPEAT_BYTE(1) : 0;
	int i;

	for (i = 0; i + T6963C_WORD <= len; i += T6963C_WORD) {
		unsigned long odd = t6963c_nonzero_bytes(t6963c_word_at(a + i) ^
							 t6963c_word_at(b + i)) ^ whole;

		if (odd)
			return i + __ffs(odd) / 8;
	}
	while (i < len && (a[i] != b[i]) == differ)
		i++;

	return i;
}

static void t6963c_find_runs(struct t6963c_plan *plan, const struct t6963c_costs *costs,
			     const u8 *shown, const u8 *wanted, int len, int moved)
{
	int known = clamp(-moved, 0, len), end = clamp(len - moved, 0, len);
	int i = known, start;

	plan->count = 0;
	t6963c_add_run(plan, costs, 0, known);
	while (i < end) {
		start = i + t6963c_span(wanted + i, shown + i + moved, end - i, false);
		i = start + t6963c_span(wanted + start, shown + start + moved, end - start, true);
		t6963c_add_run(plan, costs, start, i - start);
	}
	t6963c_add_run(plan, costs, end, len - end);
}

/* The most operations that a plan for @len bytes can have. */
u32 t6963c_plan_max_ops(const struct t6963c_costs *costs, u32 len)
{
	u32 least_gap = max(DIV_ROUND_UP(costs->address, costs->single), 1U);

	return DIV_ROUND_UP(len, least_gap + 1);
}

static u32 t6963c_byte_cost(const struct t6963c_costs *costs, bool burst)
{
	return burst ? costs->data : costs->single;
}

/* A burst is paid for in full when it is entered. */
static u32 t6963c_entry_cost(const struct t6963c_costs *costs, bool burst)
{
	return costs->address + (burst ? costs->burst : 0);
}

/* The price of writing the unchanged bytes between two runs again. */
static u32 t6963c_bridge_cost(const struct t6963c_costs *costs, const struct t6963c_op *before,
			      const struct t6963c_op *run, bool burst)
{
	return (run->offset - before->offset - before->len) * t6963c_byte_cost(costs, burst);
}

static void t6963c_choose_modes(struct t6963c_plan *plan, const struct t6963c_costs *costs)
{
	struct t6963c_op *run, *end = plan->ops + plan->count;
	/* The least cost so far, if the last run was written singly or in a burst. */
	u32 total[2] = {};
	int burst;

	for (run = plan->ops; run < end; run++) {
		bool cheaper = total[1] < total[0];
		u32 least = total[cheaper];

		for (burst = 0; burst < 2; burst++) {
			u32 fresh = least + t6963c_entry_cost(costs, burst);
			u32 bridged = U32_MAX;

			if (run > plan->ops)
				bridged = total[burst] +
					  t6963c_bridge_cost(costs, run - 1, run, burst);

			run->came_from |= (bridged < fresh ? burst : cheaper) << burst;
			total[burst] = min(fresh, bridged) +
				       run->len * t6963c_byte_cost(costs, burst);
		}
	}

	burst = total[1] < total[0];
	plan->cost = total[burst];
	while (run-- > plan->ops) {
		run->burst = burst;
		burst = (run->came_from >> burst) & 1;
	}
}

static void t6963c_bridge_gaps(struct t6963c_plan *plan, const struct t6963c_costs *costs)
{
	struct t6963c_op *run, *last = plan->ops, *end = plan->ops + plan->count;

	if (!plan->count)
		return;

	for (run = last + 1; run < end; run++) {
		if (run->burst == last->burst &&
		    t6963c_bridge_cost(costs, last, run, run->burst) <
		    t6963c_entry_cost(costs, run->burst))
			last->len = run->offset + run->len - last->offset;
		else
			*++last = *run;
	}
	plan->count = last + 1 - plan->ops;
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
 *
 * Return: their cost.
 */
u32 t6963c_plan(struct t6963c_plan *plan, const struct t6963c_costs *costs,
		const u8 *shown, const u8 *wanted, u32 len, int moved)
{
	t6963c_find_runs(plan, costs, shown, wanted, len, moved);
	t6963c_choose_modes(plan, costs);
	t6963c_bridge_gaps(plan, costs);

	return plan->cost;
}
