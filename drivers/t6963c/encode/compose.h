/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_COMPOSE_H
#define T6963C_COMPOSE_H

#include "shadow.h"

bool t6963c_compose_dot(const struct t6963c_shadow *shadow, u32 x, u32 y);

#endif
