/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_SCREEN_H
#define T6963C_SCREEN_H

#include "../encode/shadow.h"
#include "proto.h"

/**
 * struct t6963c_screen - the controller, as it has been left
 * @shadow: what it is to show
 * @proto: the way to it
 * @modes: its modes
 * @graphic_home: its register of that name
 * @text_home: likewise
 * @offset: likewise
 * @listening: it has been started since its last reset
 * @repair_due: a repair or the first paint was put off while the display was off
 *
 * The owner changes what @shadow wants, and calls a function below. Once one has
 * failed, the next must be to reset, start or stop.
 */
struct t6963c_screen {
	struct t6963c_shadow *shadow;
	struct t6963c_proto proto;
	struct t6963c_modes modes;
	u32 graphic_home, text_home, offset;
	bool listening;
	bool repair_due;
};

void t6963c_screen_init(struct t6963c_screen *screen, struct t6963c_shadow *shadow);
void t6963c_screen_reset(struct t6963c_screen *screen);
int t6963c_screen_start(struct t6963c_screen *screen);
void t6963c_screen_stop(struct t6963c_screen *screen);
bool t6963c_screen_panic(struct t6963c_screen *screen);
int t6963c_screen_flush(struct t6963c_screen *screen);
int t6963c_screen_repair(struct t6963c_screen *screen);
int t6963c_screen_read(struct t6963c_screen *screen);

#endif
