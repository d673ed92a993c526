// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line on a character display: as a marquee if it is too long.
 */

#include "../../../drivers/font/font.h"
#include "text.h"

#define GLYPH_SLOTS	4
#define GAP		3

static void warn_of_slots(const char *shown)
{
	int needed = 0;

	for (const char *at = shown; *at; at = g_utf8_next_char(at)) {
		gunichar unicode = g_utf8_get_char(at);

		needed += font_twin(unicode) > '~' && g_utf8_strchr(shown, -1, unicode) == at;
	}
	if (needed > GLYPH_SLOTS)
		warn_once("warning: a KS0072 shows %d characters beyond ASCII at once. "
			  "The others become plain letters, or ?", GLYPH_SLOTS);
}

void marquee_set(struct marquee *line, const char *text, enum align align, int columns)
{
	g_autofree char *joined = g_strstrip(g_strdelimit(g_strdup(text), "\n", ' '));
	uint8_t rows[FONT_HEIGHT];

	g_free(line->characters);
	line->characters = g_utf8_to_ucs4_fast(joined, -1, &line->length);
	for (long i = 0; i < line->length; i++)
		if (!font_draw(line->characters[i], rows))
			text_warn_of_glyph(line->characters[i]);

	/* A marquee runs on, or the end of a line that changes often would never be seen. */
	if (line->length <= columns) {
		line->offset = -align_offset(align, columns - line->length);
		line->next_step = 0;
	} else if (!line->next_step || line->offset >= line->length + GAP) {
		line->offset = 0;
		line->next_step = now() + SCROLL_PAUSE;
	}
}

/* What is to be seen now, for g_free(). */
char *marquee_window(struct marquee *line, int columns)
{
	GString *window = g_string_new("");

	if (line->next_step && now() >= line->next_step) {
		line->offset = (line->offset + 1) % (line->length + GAP);
		line->next_step = now() + (line->offset ? SCROLL_STEP : SCROLL_PAUSE);
	}

	for (long i = line->offset; i < line->offset + columns; i++) {
		long at = line->next_step ? i % (line->length + GAP) : i;
		bool is_within = at >= 0 && at < line->length;

		g_string_append_unichar(window, is_within ? line->characters[at] : ' ');
	}
	warn_of_slots(window->str);

	return g_string_free(window, false);
}
