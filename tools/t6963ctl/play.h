/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Taking the frames of a file to a panel, or to another file.
 */
#ifndef T6963CTL_PLAY_H
#define T6963CTL_PLAY_H

#include "panel.h"
#include "render.h"

void play_on_panel(const struct panel *panel, const char *path, struct style style, bool loop);
void play_to_file(const char *out, enum format format, unsigned int width, unsigned int height,
		  const char *path, struct style style);

#endif
