/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BENCH_PEERS_H
#define BENCH_PEERS_H

#include <stdint.h>

enum strategy { ALL_ROWS, BANDS, ROW_SPANS, RUNS, BRIDGED_RUNS, STRATEGIES };

extern const char * const strategy_names[STRATEGIES];

struct traffic {
	double writes, clocks;
};

void strategy_add(struct traffic *traffic, enum strategy strategy,
		  const uint8_t *old, const uint8_t *new);

#endif
