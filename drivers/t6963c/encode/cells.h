/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_CELLS_H
#define T6963C_CELLS_H

#include "../../gpiolcd/text.h"
#include "shadow.h"

/* Only whole cells hold text. */
static inline u32 t6963c_cells_across(const struct t6963c_config *config)
{
	return config->width / config->font_width;
}

static inline u32 t6963c_cells_down(const struct t6963c_config *config)
{
	return config->height / T6963C_CELL_HEIGHT;
}

void t6963c_shadow_want_text(struct t6963c_shadow *shadow, struct gpiolcd_slots *slots,
			     struct gpiolcd_cell *cells, const struct gpiolcd_text_mode *mode);

#endif
