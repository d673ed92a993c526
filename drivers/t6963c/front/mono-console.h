/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_MONO_CONSOLE_H
#define T6963C_MONO_CONSOLE_H

#include "../pixels/draw.h"

struct vc_data;

/* These need the console's lock, and a terminal that has a font. */
void t6963c_mono_correct(const struct t6963c_canvas *canvas, const struct vc_data *vc,
			 struct t6963c_rect rect);
void t6963c_mono_correct_clear(const struct t6963c_canvas *canvas, const struct vc_data *vc,
			       struct t6963c_rect rect);
unsigned int t6963c_mono_lost_glyphs(const struct vc_data *vc);

#endif
