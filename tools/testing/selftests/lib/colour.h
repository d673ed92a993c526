/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SELFTESTS_COLOUR_H
#define SELFTESTS_COLOUR_H

#include "picture.h"

void colour_paint(const struct picture *dark, void *pixels, int depth, int pitch, int threshold);

#endif
