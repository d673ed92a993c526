/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From words to dots. A picture made here is black ink on white, for free().
 */
#ifndef T6963CTL_TEXT_H
#define T6963CTL_TEXT_H

#include "../image/image.h"

/* The manual page states this. */
#define MAX_TEXT_KIB	64
#define MAX_TEXT	(MAX_TEXT_KIB << 10)

/* The project's own font */
#define CELL_FONT	"6x8"
#define CELL_WIDTH	6
#define CELL_HEIGHT	8

/* An outline font is hard to read with fewer dots to the em. */
#define MIN_OUTLINE	10

/* Liquid crystal smears if it is moved faster. */
#define SCROLL_STEP	(300 * MILLISECOND)
#define SCROLL_PAUSE	(1200 * MILLISECOND)

enum align { ALIGN_DEFAULT, ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

/* Each allows more: none; between words; within a word that is too long; anywhere. */
enum breaks { BREAK_NEVER, BREAK_WORDS, BREAK_LONG_WORDS, BREAK_ANYWHERE };

/* What the user has chosen. Each is 0 otherwise. */
struct lettering {
	const char *font;
	int height;		/* of a line, in dots */
	enum align align;
	bool invert;
};

/* One way to set a text. */
struct setting {
	const char *text;
	const char *font;
	int width, height;	/* of the room */
	int size;		/* in dots to the em */
	enum align align;
	enum breaks breaks;
	bool any_digits;	/* leave room for every digit in the place of each */
};

/* Carried from one text to the next, so that the size holds while numbers change. */
struct size_hint {
	unsigned int words;	/* a hash of all but the numbers */
	int size;
};

/* Where something starts that leaves @spare of its room. */
static inline int align_offset(enum align align, int spare)
{
	if (align == ALIGN_LEFT)
		return 0;

	return align == ALIGN_RIGHT ? spare : spare / 2;
}

/* clean.c. All else here takes text that text_clean() has made. It is for g_free(). */
char *text_clean(const char *bytes, size_t size);
bool text_is_binary(const char *bytes, size_t size);
void text_warn_of_glyph(unsigned int unicode);

/* cells.c. The picture is as large as the text. */
bool cells_have_glyphs(const char *text);
struct image *cells_draw(const struct setting *setting, int cell_width, int scale);
bool cells_fit(const struct setting *setting, int scale);

/* outline.c */
bool outline_has_fonts(void);
int outline_size_for_height(const char *font, int height);
int outline_largest_size(struct setting setting, int least);
struct image *outline_draw(const struct setting *setting, bool *is_cut);
struct image *outline_draw_lines(const struct setting *setting);

/* page.c. @steadiness may be NULL. */
void text_paste(struct image *page, const struct image *part, int left, int top);
bool text_wants_cells(const struct lettering *lettering, const char *text);
struct image *text_draw_page(const char *text, const struct lettering *lettering, int width,
			     int height, struct size_hint *size_hint);

/* marquee.c */
struct marquee {
	gunichar *characters;
	long length, offset;
	int64_t next_step;	/* 0 if the line fits */
};

void marquee_set(struct marquee *line, const char *text, enum align align, int columns);
char *marquee_window(struct marquee *line, int columns);

/* log.c */
struct log {
	char bytes[MAX_TEXT];	/* the newest */
	size_t size;
};

bool log_read(struct log *log, int fd, unsigned int lines);
char *log_text(const struct log *log, bool has_ended);
struct image *log_draw(const char *text, const struct lettering *lettering, int width, int height,
		       int cell_width);

#endif
