/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * When to run again.
 */
#ifndef T6963CTL_SCHEDULE_H
#define T6963CTL_SCHEDULE_H

#include "../output/loop.h"

/* @began is the time of day at the start of the last run. Both others are durations. */
void schedule_wait(int64_t began, int64_t interval, int64_t at_most, int fd);

#endif
