/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The virtual terminal that is in front: taking it off a panel, and putting it back.
 */
#ifndef T6963CTL_TERMINAL_H
#define T6963CTL_TERMINAL_H

#include <linux/vt.h>
#include <termios.h>

#include "panel.h"

struct terminal_state {
	int vt;
	bool on_panel;			/* the panel showed it */
	int display_mode, keyboard_mode;
	struct vt_mode switching;
	struct termios line;
};

int terminal_in_front(void);
bool terminal_is_virtual(int fd);
int terminal_open(int vt);
bool terminal_save(int tty, const struct panel *panel, struct terminal_state *saved);
bool terminal_hide(int tty, const struct terminal_state *saved, unsigned int depth);
void terminal_leave_dead(int vt);
void terminal_restore(int tty, const struct terminal_state *saved);

#endif
