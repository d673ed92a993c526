/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * When to run again.
 */
#ifndef T6963CTL_SCHEDULE_H
#define T6963CTL_SCHEDULE_H

#include "../output/loop.h"

/*
 * Waits for the next turn after a run that @began at that time of day, but no longer than
 * @at_most. It ends early when the time is set, or when @fd, unless that is -1, can be read.
 */
void schedule_wait(int64_t began, int64_t interval, int64_t at_most, int fd);

#endif
