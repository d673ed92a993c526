/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Judging what a user has written for an overlay.
 */
#ifndef T6963CTL_WORDS_H
#define T6963CTL_WORDS_H

#include "overlay.h"

/* One word, such as "wr=12". */
struct reading {
	const struct parameter *parameter;	/* or NULL if there is none of that name */
	char meant[VALUE_SIZE];			/* as an overlay keeps it; "" if that is unclear */
	char guesses[2][VALUE_SIZE];		/* if unclear: the likely values, or "" */
	int off_header;				/* a GPIO that only a Compute Module has, or 0 */
	char *mistake;	/* for g_free(); NULL if the firmware reads the word as it was meant */
};

/* words.c */
struct reading overlay_read(const struct overlay *overlay, const char *word);
bool means_off(const char *value);

/* rules.c. Why the driver would refuse these parameters together, for g_free(); or NULL. */
char *overlay_objection(const struct overlay *overlay);
/* The only objection that other pins would cure, for g_free(); or NULL. */
char *overlay_pin_used_twice(const struct overlay *overlay);
/* 2 with dual scan, where each half of the glass has a RAM of its own. */
unsigned int overlay_halves(const struct overlay *overlay);
/* In bytes: the unit of RAM sizes, the least that the driver needs, and what it counts on. */
unsigned int overlay_ram_step(const struct overlay *overlay);
unsigned int overlay_ram_needed(const struct overlay *overlay);
unsigned int overlay_ram(const struct overlay *overlay);
unsigned int overlay_clock(const struct overlay *overlay);
bool overlay_is_negative(const struct overlay *overlay);

#endif
