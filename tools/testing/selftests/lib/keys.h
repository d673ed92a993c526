/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SELFTESTS_KEYS_H
#define SELFTESTS_KEYS_H

#include <linux/uinput.h>

/* A device of uinput's with a few keys, and a knob of each kind. Closing it removes it. */
int keys_create(void);
const char *keys_node(int keys);
void keys_send(int keys, int type, int code, int value);
void keys_press(int keys, int code);

#endif
