/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Running t6963ctl in /tmp, with all that it prints in /tmp/output.
 */
#ifndef SELFTESTS_CTL_H
#define SELFTESTS_CTL_H

#include <stdbool.h>

#define BUILT	"/src/build/tests/arm64/"
#define CTL	BUILT "t6963ctl"

int ctl(const char *arguments);
bool said(const char *words);

#endif
