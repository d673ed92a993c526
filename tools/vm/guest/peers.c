// SPDX-License-Identifier: GPL-2.0-only
/*
 * Baselines: how many bus writes other drivers' strategies would need for a
 * 240x128 frame. These are counts by our own code, not runs of theirs.
 */

#include "peers.h"

#define PITCH		30
#define SIZE		3840

/* An address, auto mode on and off, and the data. */
#define BURST(len)	(3 + 2 + (len))
#define SINGLE		(3 + 2)

const char * const strategy_names[STRATEGIES] = {
	[ALL_ROWS] = "like u8g2",
	[ROW_SPANS] = "like LCDproc",
	[RUNS] = "like graphlcd",
	[BRIDGED_RUNS] = "like serdisplib",
};

/* Bursts that take in up to @gap unchanged bytes. A lone byte costs @lone. */
static int runs(const uint8_t *old, const uint8_t *new, int len, int gap, int lone)
{
	int writes = 0;

	for (int first = 0, last; first < len; first++) {
		if (old[first] == new[first])
			continue;
		last = first;
		for (int i = first; i < len && i <= last + gap + 1; i++)
			if (old[i] != new[i])
				last = i;
		writes += last == first ? lone : BURST(last - first + 1);
		first = last;
	}

	return writes;
}

int strategy_writes(enum strategy strategy, const uint8_t *old, const uint8_t *new)
{
	int writes = 0;

	if (strategy == RUNS)
		return runs(old, new, SIZE, 0, BURST(1));
	if (strategy == BRIDGED_RUNS)
		return runs(old, new, SIZE, 3, SINGLE);

	for (int row = 0; row < SIZE; row += PITCH)
		writes += strategy == ALL_ROWS ? BURST(PITCH) :
			  runs(old + row, new + row, PITCH, PITCH, BURST(1));

	return writes;
}
