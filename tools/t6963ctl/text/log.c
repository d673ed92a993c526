// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines that scroll. Only the newest are kept, and the glass is drawn from those.
 */

#include "text.h"

/* For how long a flood is read before the glass is drawn again */
#define FLOOD_US	50000

/* For a line with characters that the 6x8 font lacks */
#define OUTLINE_HEIGHT	(2 * CELL_HEIGHT)

/* Keeps @lines whole lines and a begun one, within half of the room. */
static void forget_old(struct log *log, unsigned int lines)
{
	const char *end = log->bytes + log->size, *start = end;

	for (unsigned int i = 0; start && i <= lines; i++)
		start = memrchr(log->bytes, '\n', start - log->bytes);
	start = start ? start + 1 : log->bytes;

	if (end - start > MAX_TEXT / 2) {
		start = end - MAX_TEXT / 2;
		for (int i = 0; i < 3 && (*start & 0xc0) == 0x80; i++)
			start++;
	}

	log->size = end - start;
	memmove(log->bytes, start, log->size);
}

/* Takes what has arrived at @fd, which must be readable. Returns false at its end. */
bool log_read(struct log *log, int fd, unsigned int lines)
{
	int64_t deadline = g_get_monotonic_time() + FLOOD_US;
	struct pollfd input = { .fd = fd, .events = POLLIN };

	do {
		ssize_t got = read(fd, log->bytes + log->size, sizeof(log->bytes) - log->size);

		if (got < 0 && errno != EAGAIN)
			err(1, "standard input");
		if (got <= 0)
			return got;
		log->size += got;
		forget_old(log, lines);
	} while (poll(&input, 1, 0) > 0 && g_get_monotonic_time() < deadline);

	return true;
}

/* Half a character waits for its rest, or it would pass for Latin-1. */
char *log_text(const struct log *log, bool has_ended)
{
	const char *end = log->bytes + log->size, *last = g_utf8_find_prev_char(log->bytes, end);

	if (!has_ended && last && g_utf8_get_char_validated(last, end - last) == (gunichar)-2)
		end = last;

	return text_clean(log->bytes, end - log->bytes);
}

static struct image *draw_line(struct setting *setting, const struct lettering *lettering,
			       int cell_width)
{
	bool is_plain = !lettering->font && !lettering->height;

	if ((is_plain && cells_have_glyphs(setting->text)) ||
	    text_wants_cells(lettering, setting->text))
		return cells_draw(setting, cell_width, MAX(lettering->height / CELL_HEIGHT, 1));

	if (!setting->size)
		setting->size = outline_size_for_height(lettering->font,
							lettering->height ?: OUTLINE_HEIGHT);

	return outline_draw_lines(setting);
}

/* Everything lies on whole cells, so that the driver can scroll, and send glyphs as tiles. */
struct image *log_draw(const char *text, const struct lettering *lettering, int width, int height,
		       int cell_width)
{
	struct setting setting = {
		.font = lettering->font,
		.width = width,
		.height = height / CELL_HEIGHT * CELL_HEIGHT ?: height,
		.align = lettering->align ?: ALIGN_LEFT,
		.breaks = BREAK_ANYWHERE,
	};
	struct image *rows = image_new(width, setting.height, WHITE);
	struct image *page = image_new(width, height, WHITE);
	g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
	int top = setting.height;

	for (int i = g_strv_length(lines) - 1; i >= 0 && top > 0; i--) {
		long excess = g_utf8_strlen(lines[i], -1) - width * height / CELL_HEIGHT;
		struct image *line;
		int left;

		setting.text = g_utf8_offset_to_pointer(lines[i], MAX(excess, 0));
		line = draw_line(&setting, lettering, cell_width);
		left = align_offset(setting.align, MAX(width - (int)line->width, 0));
		top -= line->height;
		text_paste(rows, line, left - left % cell_width, top);
		free(line);
	}

	text_paste(page, rows, 0, -MAX(top, 0));
	free(rows);

	return page;
}
