/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DIAGNOSE_H
#define T6963C_DIAGNOSE_H

#include "screen.h"

int t6963c_self_test(struct t6963c_screen *screen, char *fault, size_t size);
void t6963c_explain(struct t6963c_screen *screen, int err, char *fault, size_t size);

#endif
