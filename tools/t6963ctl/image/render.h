/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From any picture to the black and white dots of a glass.
 */
#ifndef T6963CTL_RENDER_H
#define T6963CTL_RENDER_H

#include "image.h"

#define UNSET	-1

enum scale { SCALE_FIT, SCALE_FILL, SCALE_WHOLE, SCALE_NONE };
enum shading { SHADING_DITHER, SHADING_THRESHOLD };

/* What the user has chosen. Each is guessed if it is UNSET. */
struct style {
	int background;
	int scale;
	int shading;
	int level;
};

#define GUESSED_STYLE	((struct style){ UNSET, UNSET, UNSET, UNSET })

struct renderer {
	struct style style;
	struct size glass;
	uint8_t bare;			/* how the glass looks with no dot driven */

	/* Kept from frame to frame */
	struct size source, placed;	/* of a frame, and of its dots */
	bool is_video;			/* a frame has been a photograph */
};

/* Whether the scale counts the picture's own pixels, so that a loader must not shrink it. */
static inline bool style_needs_full_size(const struct style *style)
{
	return style->scale == SCALE_NONE || style->scale == SCALE_WHOLE;
}

struct image *render(struct renderer *renderer, struct image *image);

#endif
