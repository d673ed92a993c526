/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The presses that a program is yet to get, as lines in two pipes. Only a stream's input gets
 * any, so a program that ends, and runs ssh say, cannot swallow those of its later runs.
 */
#ifndef T6963CTL_PRESSES_H
#define T6963CTL_PRESSES_H

#include "../base/base.h"

/* All 0 if there are no keys. A pipe holds thousands of presses, and then drops them. */
struct presses {
	int waiting[2];
	int input[2];		/* the program's */
};

bool presses_open(struct presses *presses);
void presses_add(struct presses *presses, const char *name);
/* Sets T6963C_KEY to the next, or unsets it. */
void presses_pass_one(struct presses *presses);
void presses_pass_all(struct presses *presses);
/* After a run: what it has not read waits again, if that is @wanted. */
void presses_take_back(struct presses *presses, bool wanted);

#endif
