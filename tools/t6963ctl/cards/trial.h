/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Trying a running panel with other settings, and a page that it can show whatever is wrong.
 */
#ifndef T6963CTL_TRIAL_H
#define T6963CTL_TRIAL_H

#include "test-pattern.h"

#define RULER_FIRST_LINE	4

/* trial.c. All that is set here is put back at the end, however that comes. */
void trial_set(const struct panel *panel, const char *attribute, const char *value);
void trial_set_number(const struct panel *panel, const char *attribute, unsigned int number);
void trial_end(void);

/* ruler.c. The page at the start of the RAM, after the panel has been started anew ... */
void ruler_show(struct pattern *pattern);
/* ... so many rows further on, or as far as the driver goes ... */
void ruler_show_at(struct pattern *pattern, int row);
/* ... and made of tiles, if the driver will. */
bool ruler_show_as_tiles(struct pattern *pattern);

#endif
