// SPDX-License-Identifier: GPL-2.0-only
/*
 * The writes that turn one stretch of RAM into another. Pure, and linear in its length.
 *
 * A write takes in the next run of changed bytes, and the gap before that, unless it
 * is cheaper to give the run an address of its own.
 */

#include <linux/minmax.h>
#include <linux/unaligned.h>

#include "diff.h"

static bool t6963c_is_changed(const struct t6963c_diff *diff, int at)
{
	int old = at + diff->moved;

	return old < 0 || old >= diff->len || diff->shown[old] != diff->wanted[at];
}

/* Whether eight bytes are known to be all @changed, or all unchanged. */
static bool t6963c_eight_bytes_are(const struct t6963c_diff *diff, int at, bool changed)
{
	const u64 ones = 0x0101010101010101;
	int old = at + diff->moved;
	u64 xor;

	if (old < 0 || max(at, old) + 8 > diff->len)
		return false;

	xor = get_unaligned_le64(diff->wanted + at) ^ get_unaligned_le64(diff->shown + old);

	/* Only a byte that is 0 gains its top bit by the subtraction. */
	return changed ? !((xor - ones) & ~xor & ones << 7) : !xor;
}

/* The end of the bytes from @at on that are all @changed, or all unchanged. */
static __always_inline int t6963c_span(const struct t6963c_diff *diff, int at, bool changed)
{
	while (t6963c_eight_bytes_are(diff, at, changed))
		at += 8;
	while (at < diff->len && t6963c_is_changed(diff, at) == changed)
		at++;

	return at;
}

/* The first run of changed bytes from @at on, which is empty if there is none. */
static struct t6963c_write t6963c_find_run(const struct t6963c_diff *diff, int at)
{
	int start = t6963c_span(diff, at, false);

	return (struct t6963c_write){ start, t6963c_span(diff, start, true) - start };
}

static u32 t6963c_write_cost(const struct t6963c_costs *costs, u32 len)
{
	return costs->address + min(len * costs->single, costs->burst + len * costs->data);
}

/* Advance @write, which starts zeroed, to the next write. Returns false if there is none. */
bool t6963c_diff_next(const struct t6963c_diff *diff, struct t6963c_write *write)
{
	const struct t6963c_costs *costs = diff->costs;

	*write = t6963c_find_run(diff, write->offset + write->len);

	while (write->len) {
		struct t6963c_write run = t6963c_find_run(diff, write->offset + write->len);
		int joined_len = run.offset + run.len - write->offset;

		u32 so_far = t6963c_write_cost(costs, write->len);
		u32 alone = t6963c_write_cost(costs, run.len);

		if (!run.len || t6963c_write_cost(costs, joined_len) > so_far + alone)
			return true;
		write->len = joined_len;
	}

	return false;
}

/* The price of all the writes. The arguments are those of &struct t6963c_diff. */
int t6963c_diff_cost(const struct t6963c_costs *costs, const u8 *shown, const u8 *wanted, int len,
		     int moved)
{
	const struct t6963c_diff diff = { costs, shown, wanted, len, moved };
	struct t6963c_write write = {};
	int cost = 0;

	while (t6963c_diff_next(&diff, &write))
		cost += t6963c_write_cost(costs, write.len);

	return cost;
}
