/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_PLAN_H
#define T6963C_PLAN_H

#include <linux/types.h>

/**
 * struct t6963c_costs - the price of each step, in any one unit
 * @address: loading a 16-bit register, such as the address pointer
 * @single: writing a byte with a command of its own; no less than @data
 * @burst: entering auto mode and leaving it again
 * @data: writing a byte in auto mode; not 0
 */
struct t6963c_costs {
	u32 address;
	u32 single;
	u32 burst;
	u32 data;
};

/**
 * struct t6963c_op - a stretch of bytes to write
 * @offset: the first one, whose address is sent
 * @len: how many
 * @burst: in auto mode, rather than one at a time
 * @came_from: while planning: for each value of @burst, the best one for the run before
 *
 * Packed, since there may be one for every few bytes of a frame.
 */
struct t6963c_op {
	u32 offset : 14;
	u32 len : 14;
	u32 burst : 1;
	u32 came_from : 2;
};

/**
 * struct t6963c_plan - how to bring a stretch of RAM up to date
 * @ops: room for t6963c_plan_max_ops() operations
 * @count: how many there are, in ascending order
 * @cost: their price
 */
struct t6963c_plan {
	struct t6963c_op *ops;
	u32 count;
	u32 cost;
};

u32 t6963c_plan_max_ops(const struct t6963c_costs *costs, u32 len);
u32 t6963c_plan(struct t6963c_plan *plan, const struct t6963c_costs *costs,
		const u8 *shown, const u8 *wanted, u32 len, int moved);

#endif
