/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The mark on a picture that is no longer current.
 */
#ifndef T6963CTL_MARK_H
#define T6963CTL_MARK_H

#include "../text/text.h"

struct mark {
	const char *why;	/* a short word, or NULL if the picture is current */
	int64_t since;		/* when the picture was last current */
	int64_t began;		/* to blink; 0 if it is not to */
};

/* Both return a marked copy, and lower @next to when that changes. */
struct image *mark_dots(const struct mark *mark, const struct image *dots, int64_t *next);
char *mark_line(const struct mark *mark, const char *line, int64_t *next);

#endif
