/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Taking a panel from the console, and giving it back however this process ends.
 */
#ifndef T6963CTL_HANDOVER_H
#define T6963CTL_HANDOVER_H

#include <signal.h>

#include "panel.h"

/*
 * The kernel asks with this signal before it switches the virtual terminal. Block it
 * before handover_begin(), and answer it with handover_allow_switch().
 */
#define SIGRELEASE	SIGRTMIN

struct handover;

/* Wakes the panel, sets 32 bpp and hides the console. */
struct handover *handover_begin(const struct panel *panel);
/* The same, and the terminal is put back even if the console is on another display. */
struct handover *handover_begin_for_program(const struct panel *panel);
void handover_allow_switch(const struct handover *handover);
/* For a child, before exec: the panel is not given back until it has ended. */
bool handover_register_program(const struct handover *handover);
/* Returns when all is as it was, or is left to a hand-over that goes on. This frees @handover. */
void handover_end(struct handover *handover);

#endif
