/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BENCH_SCENES_H
#define BENCH_SCENES_H

#include <stdbool.h>

/**
 * struct scene - a workload at 240x128
 * @name: for the tables
 * @frames: how many are measured, after frame 0 has set the stage
 * @console: @draw is given the console rather than the framebuffer
 * @draw: makes one frame
 */
struct scene {
	const char *name;
	int frames;
	bool console;
	void (*draw)(int fd, int frame);
};

enum { CLOCK, TYPING, LOG, CHART, ANIMATION, WORKLOADS, FULL_TEXT = WORKLOADS };

extern const struct scene scenes[];

#endif
