/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Comparing config.txt with the running kernel.
 */
#ifndef T6963CTL_AUDIT_H
#define T6963CTL_AUDIT_H

#include "../device/panel.h"
#include "../config/config.h"

/* Where a running panel differs from @overlay, in words, for g_free(); or NULL. */
char *audit_differences(const struct overlay *overlay, const struct panel *panel);
/*
 * Adds a message to @findings for each mistake about @panel, or with NULL about any display.
 * Returns whether one of them is likely to leave the panel dark.
 */
bool audit(const struct config *config, const struct panel *panel, GPtrArray *findings);
/* Who else has each GPIO, beside the display at @index. @doubts may be NULL. */
void audit_pin_users(const struct config *config, const struct displays *displays, int index,
		     const char *users[HEADER_GPIOS], GString *doubts);
/* The pins of that display that something else has too, a line for each. For g_free(). */
char *audit_clashes(const struct config *config, const struct displays *displays, int index);

#endif
