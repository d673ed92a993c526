/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every folder may use.
 */
#ifndef T6963CTL_BASE_H
#define T6963CTL_BASE_H

#include <limits.h>
#include <stdnoreturn.h>

#define EXIT_CANNOT_RUN		126
#define EXIT_NOT_FOUND		127

/* script.c */
noreturn void exec_driver_script(const char *name, char **arguments);

#endif
