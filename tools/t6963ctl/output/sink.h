/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where pictures go. A sink knows how to open, show and close, and nothing of whose turn it is.
 */
#ifndef T6963CTL_SINK_H
#define T6963CTL_SINK_H

#include "../device/panel.h"
#include "../formats/save.h"

/* A KS0072 takes the line, and all else the dots. */
struct frame {
	const struct image *dots;	/* as they are to look */
	const char *line;
};

struct sink;

struct sink_kind {
	/* Sets panel.fd, on which the tickets are held. NULL for a file, which has none. */
	bool (*open)(struct sink *sink);
	/* Returns when the glass has the frame. */
	bool (*show)(struct sink *sink, const struct frame *frame);
};

struct sink {
	const struct sink_kind *kind;
	struct panel panel;		/* of a file, only the size and the two colours */

	const char *path;		/* of a file, or NULL */
	enum format format;
	struct image *saved;

	struct cover cover;		/* in front of the framebuffer */
	int text_cover;			/* in front of /dev/lcdN's text, or -1 */
};

struct sink sink_for_file(const char *path, enum format format, struct size size);
/* One that @covers leaves what is there as it is, behind its own frames. */
struct sink sink_for_panel(const struct panel *panel, bool covers);
void sink_uncover(struct sink *sink);
void sink_close(struct sink *sink);

#endif
