/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Trying a running panel with other settings, and a page that it can show whatever is wrong.
 */
#ifndef T6963CTL_TRIAL_H
#define T6963CTL_TRIAL_H

#include "test-pattern.h"

#define RULER_FIRST_LINE	4

/* trial.c. Every setting made here is put back when the process ends, even by SIGKILL. */
void trial_set(const struct panel *panel, const char *attribute, const char *value);
void trial_set_number(const struct panel *panel, const char *attribute, unsigned int number);
void trial_end(void);

/* ruler.c. Shows the ruler page at the start of RAM. The panel must just have been restarted. */
void ruler_show(struct pattern *pattern);
/* Shows the page @row rows into the RAM, or as far in as the driver scrolls. */
void ruler_show_at(struct pattern *pattern, int row);
/* Shows the page as tiles. Returns false if the driver does not change to tiles. */
bool ruler_show_as_tiles(struct pattern *pattern);

#endif
