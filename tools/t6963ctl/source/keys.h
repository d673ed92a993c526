/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Presses, from the kernel's input devices.
 */
#ifndef T6963CTL_KEYS_H
#define T6963CTL_KEYS_H

#include "../output/loop.h"

#define MAX_KEY_DEVICES	16

/*
 * @names are paths or "all", and end with NULL. Devices may come and go from now on. A step of a
 * knob is a press of KEY_RIGHT or KEY_LEFT. Fails for a device that is there and cannot be used.
 */
bool keys_begin(char **names, void (*press)(int code));
/* While they are not held, the devices are left to others. */
void keys_hold(bool hold);
const char *key_name(int code);

#endif
