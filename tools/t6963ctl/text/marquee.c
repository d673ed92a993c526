// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines that go round because they are too long, and the line of a character display.
 */

#include "../../../drivers/font/font.h"
#include "text.h"

#define GLYPH_SLOTS	4
#define GAP		3

/*
 * A round has @steps, with a pause at the first. Returns the step at @time, lowers @next to the
 * time of the following one, and moves @began up to the start of this round.
 */
int marquee_step(int64_t *began, int steps, int64_t time, int64_t *next)
{
	int64_t phase = (time - *began) % (SCROLL_PAUSE + (steps - 1) * SCROLL_STEP);
	int step = phase < SCROLL_PAUSE ? 0 : 1 + (phase - SCROLL_PAUSE) / SCROLL_STEP;

	*began = time - phase;
	*next = MIN(*next, *began + SCROLL_PAUSE + step * SCROLL_STEP);

	return step;
}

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
	line->began = line->length > columns ? line->began ?: now() : 0;
	line->indent = align_offset(align, columns - line->length);
}

/* What is to be seen now, for g_free(). Lowers @next to when that changes. */
char *marquee_window(struct marquee *line, int columns, int64_t *next)
{
	GString *window = g_string_new("");
	long round = line->length + GAP, first = -line->indent;

	if (line->began)
		first = marquee_step(&line->began, round, now(), next);

	for (long i = first; i < first + columns; i++) {
		long at = line->began ? i % round : i;
		bool is_within = at >= 0 && at < line->length;

		g_string_append_unichar(window, is_within ? line->characters[at] : ' ');
	}
	warn_of_slots(window->str);

	return g_string_free(window, false);
}
