/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fastest host there can be: pin changes cost nothing, and only the
 * drivers' own waits pass time.
 */
#ifndef HOST_RIG_H
#define HOST_RIG_H

#include <setjmp.h>

#include "../../../drivers/ks0072/screen.h"
#include "../../../drivers/t6963c/flush/flush.h"
#include "../../sim/board.h"

/* Nothing here waits in real time, so a test is only as slow as the machine is busy. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	300

#define RIG_MAX_WAITS	32

struct rig_wait {
	const char *file;
	int line;
};

/**
 * struct rig - the host and its board
 * @board: the board
 * @now: the clock
 * @step: how far one turn of a waiting loop moves it
 * @clock_hz: how often the clock that the drivers read ticks
 * @jitter: a turn of the loop takes any time up to twice @step
 * @turn_ns: what it costs to make a line an input
 * @wr_call_ns: what it costs to set WR, which changes half-way through
 * @posting: lines whose writes arrive in bunches, unless one of them is read
 * @calls_left: GPIO calls before the driver is stopped by a jump to @stop; 0 for never
 * @stop: see @calls_left
 * @panicked: the drivers may neither sleep nor read the clock
 * @preempt_rt: nor may they then change the direction of a line
 * @slice_ns: repair has to yield after this long; 0 for never
 * @watch: called after each write cycle, or NULL
 * @waits: the places where a driver has waited so far
 * @wait_count: how many
 * @dropped_wait: one of @waits that does not happen, or NULL
 */
struct rig {
	struct sim_board board;
	u64 now;
	u32 step;
	u32 clock_hz;
	bool jitter;
	u32 turn_ns;
	u32 wr_call_ns;
	u32 posting;
	int calls_left;
	jmp_buf stop;
	bool panicked;
	bool preempt_rt;
	u32 slice_ns;
	void (*watch)(void);
	struct rig_wait waits[RIG_MAX_WAITS];
	int wait_count;
	const struct rig_wait *dropped_wait;
};

extern struct rig rig;

void rig_build(const char *options, u32 step);
struct t6963c_config rig_config(void);
struct t6963c_flush *rig_t6963c(const struct t6963c_config *config);
struct ks0072_screen *rig_ks0072(void);
int rig_start(struct t6963c_flush *flush);
int rig_repair_slice(struct t6963c_flush *flush, bool new_round);
int rig_repair(struct t6963c_flush *flush);
bool rig_shows_graphics(const struct t6963c_flush *flush);
u64 take_breaches(enum sim_breach breach);
void rig_randomise(void *bytes, size_t size);

#endif
