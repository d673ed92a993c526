// SPDX-License-Identifier: GPL-2.0-only
/*
 * Baselines: what other drivers' strategies would send for a
 * 240x128 frame. These are counts by our own code, not runs of theirs.
 */

#include <stdbool.h>
#include <string.h>

#include "peers.h"

#define PITCH		30
#define BAND		(8 * PITCH)
#define SIZE		3840

const char * const strategy_names[STRATEGIES] = {
	[ALL_ROWS] = "like u8g2",
	[BANDS] = "like u8g2, banded",
	[ROW_SPANS] = "like LCDproc",
	[RUNS] = "like graphlcd",
	[BRIDGED_RUNS] = "like serdisplib",
};

/* An address of 96 clocks, and either auto mode on and off or one write command. */
static void send(struct traffic *traffic, int len, bool single)
{
	traffic->writes += 3 + (single ? 1 : 2) + len;
	traffic->clocks += 96 + (single ? 32 : 64) + 16 * len;
}

/* Bursts that take in up to @gap unchanged bytes. */
static void runs(struct traffic *traffic, const uint8_t *old, const uint8_t *new, int len,
		 int gap, bool singles)
{
	for (int first = 0, last; first < len; first++) {
		if (old[first] == new[first])
			continue;
		last = first;
		for (int i = first; i < len && i <= last + gap + 1; i++)
			if (old[i] != new[i])
				last = i;
		send(traffic, last - first + 1, singles && last == first);
		first = last;
	}
}

void strategy_add(struct traffic *traffic, enum strategy strategy,
		  const uint8_t *old, const uint8_t *new)
{
	if (strategy == RUNS)
		runs(traffic, old, new, SIZE, 0, false);
	else if (strategy == BRIDGED_RUNS)
		runs(traffic, old, new, SIZE, 3, true);
	else if (strategy == ROW_SPANS)
		for (int row = 0; row < SIZE; row += PITCH)
			runs(traffic, old + row, new + row, PITCH, PITCH, false);
	else
		for (int row = 0; row < SIZE; row += PITCH)
			if (strategy == ALL_ROWS ||
			    memcmp(old + row / BAND * BAND, new + row / BAND * BAND, BAND))
				send(traffic, PITCH, false);
}
