/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Holding config.txt against what the kernel has got.
 */
#ifndef T6963CTL_AUDIT_H
#define T6963CTL_AUDIT_H

#include "../device/panel.h"
#include "../config/config.h"

/* The name of the platform device that this overlay makes, for g_free(). */
char *overlay_device(const struct overlay *overlay);
/* Where a running panel differs from @overlay, in words, for g_free(); or NULL. */
char *audit_differences(const struct overlay *overlay, const struct panel *panel);
/*
 * Adds a message to @findings for each mistake about @panel, or with NULL about any display.
 * Returns whether one of them is likely to leave the panel dark.
 */
bool audit(const struct config *config, const struct panel *panel, GPtrArray *findings);

#endif
