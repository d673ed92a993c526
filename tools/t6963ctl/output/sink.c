// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kinds of sink: a file, the framebuffer, a DRM cover, and a KS0072's line or its cover.
 */

#include "sink.h"

/* Cursor and blink off; clear */
#define NEW_LINE	"\033[Lc\033[Lb\f"
/* From this sequence on, an open /dev/lcdN has a text screen of its own. */
#define COVER_TEXT	"\033[LP"

/* A file is written only for a change. */
static bool show_in_file(struct sink *sink, const struct frame *frame)
{
	const struct image *dots = frame->dots;
	size_t size = (size_t)dots->width * dots->height;

	if (sink->saved && !memcmp(sink->saved->pixels, dots->pixels, size))
		return true;

	sink->saved = sink->saved ?: image_new(dots->width, dots->height, WHITE);
	memcpy(sink->saved->pixels, dots->pixels, size);

	return image_save(dots, sink->path, sink->format);
}

static bool open_panel(struct sink *sink)
{
	return panel_open(&sink->panel);
}

static bool show_in_framebuffer(struct sink *sink, const struct frame *frame)
{
	return framebuffer_write(&sink->panel, frame->dots) && panel_check_visible(&sink->panel);
}

static bool print_line(struct sink *sink, int fd, const struct frame *frame)
{
	g_autofree char *line = g_strconcat(NEW_LINE, frame->line, NULL);

	return panel_print(&sink->panel, fd, line);
}

static bool show_in_line(struct sink *sink, const struct frame *frame)
{
	return print_line(sink, sink->panel.fd, frame);
}

static bool cover_text(struct sink *sink)
{
	if (sink->text_cover >= 0)
		return true;

	sink->text_cover = panel_open_child(&sink->panel, "misc/lcd*", O_WRONLY);
	if (sink->text_cover >= 0 && dprintf(sink->text_cover, COVER_TEXT) < 0) {
		fail_with_errno("cannot cover the text");
		close_and_clear(&sink->text_cover);
	}

	return sink->text_cover >= 0;
}

/* A T6963C need not have a text layer. */
static bool show_in_cover(struct sink *sink, const struct frame *frame)
{
	cover_text(sink);

	return cover_show(&sink->cover, &sink->panel, frame->dots);
}

static bool show_in_line_cover(struct sink *sink, const struct frame *frame)
{
	return cover_text(sink) && print_line(sink, sink->text_cover, frame);
}

static const struct sink_kind file = { .show = show_in_file };
static const struct sink_kind framebuffer = { open_panel, show_in_framebuffer };
static const struct sink_kind cover = { open_panel, show_in_cover };
static const struct sink_kind line = { open_panel, show_in_line };
static const struct sink_kind line_cover = { open_panel, show_in_line_cover };

struct sink sink_for_file(const char *path, enum format format, struct size size)
{
	struct panel panel = {
		.width = size.width, .height = size.height,
		.driven = BLACK, .clear = WHITE, .fd = -1,
	};

	return (struct sink){ &file, panel, path, format, .text_cover = -1 };
}

struct sink sink_for_panel(const struct panel *panel, bool covers)
{
	struct sink sink = { .panel = *panel, .text_cover = -1 };

	if (panel->is_character)
		sink.kind = covers ? &line_cover : &line;
	else
		sink.kind = covers ? &cover : &framebuffer;

	return sink;
}

/* The driver brings back what was behind a cover when its file closes. */
void sink_uncover(struct sink *sink)
{
	cover_remove(&sink->cover);
	close_and_clear(&sink->text_cover);
}

void sink_close(struct sink *sink)
{
	sink_uncover(sink);
	close_and_clear(&sink->panel.fd);
	g_clear_pointer(&sink->saved, free);
}
