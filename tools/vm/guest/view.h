/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DEMO_VIEW_H
#define DEMO_VIEW_H

#include "../../testing/selftests/lib/picture.h"

void view_draw(const struct picture *glass, int columns, int rows);

#endif
