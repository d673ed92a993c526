/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BENCH_SCENES_H
#define BENCH_SCENES_H

enum canvas {
	FRAMEBUFFER,
	CONSOLE,		/* with the kernel's 8x8 font */
	SMALL_CONSOLE,		/* with our 6x8 font */
	SIX_DOT_CONSOLE,	/* the same, on a module that is strapped for 6 dots a byte */
};

/**
 * struct scene - a workload at 240x128
 * @name: for the tables; NULL after the last
 * @frames: how many are measured, after frame 0 has set the stage
 * @canvas: what @draw is given
 * @draw: makes one frame
 */
struct scene {
	const char *name;
	int frames;
	enum canvas canvas;
	void (*draw)(int fd, int frame);
};

extern const struct scene scenes[];

#endif
