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

/* Each allows more: none; between words; in a word that is too long; in all but numbers. */
enum breaks { BREAK_NEVER, BREAK_WORDS, BREAK_LONG_WORDS, BREAK_ANYWHERE };

/* Of the 6x8 font: on its grid; without the blank sides of letters; with thinner letters too. */
enum pitch { PITCH_FIXED, PITCH_PROPORTIONAL, PITCH_NARROW };

/* What the user has chosen. Each is 0 otherwise. */
struct lettering {
	const char *font;
	int height;		/* of a line, in dots */
	enum align align;
	bool invert;
};

/* A font at a size */
struct face {
	const char *font;	/* or NULL for the 6x8 */
	int size;		/* in dots to the em; of the 6x8, a multiple of its height */
	enum pitch pitch;
	int cell_width;		/* if the grid is wider than the font */
	bool parts_bars;	/* blocks leave their top row clear */
	bool is_fixed;		/* the user has given the height of a line */
};

/* The faces that a text may have, from the largest of @outline down to the narrowest 6x8. */
struct faces {
	const char *outline;	/* or NULL for none */
	bool cells;
	int size;		/* at most ... */
	bool is_fixed;		/* ... or exactly */
	bool parts_bars;
};

/* One way to set a text as a whole. */
struct setting {
	const char *text;
	struct face face;
	int width, height;	/* of the room */
	enum align align;
	enum breaks breaks;
	bool marks_breaks;	/* a row that goes on from the one above starts with an arrow */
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

static inline int character_columns(gunichar unicode)
{
	return unicode < 0x300 ? 1 : g_unichar_iszerowidth(unicode) ? 0 : 1 +
	       g_unichar_iswide(unicode);
}

/* clean.c: bytes, as a terminal would show them. All else here takes text that it has made. */
struct transcript {
	GPtrArray *rows;	/* of GString */
	unsigned int kept;	/* if not 0, so many rows scroll, and a CR overwrites */

	char pending[4];	/* half a character */
	size_t pending_size;
	enum { ENCODING_UNKNOWN, UTF_8, UTF_16_LE, UTF_16_BE } encoding;
	char sequence;		/* the kind of escape sequence that has begun, or 0 */
	unsigned int numbers[2], number_count;
	unsigned int row, column, padding, marks;
	size_t at;		/* the cursor, in its row; SIZE_MAX if it has to be found */
	bool has_returned;
};

void transcript_add(struct transcript *transcript, const char *bytes, size_t size, bool is_last);
char *transcript_text(const struct transcript *transcript);
char *text_clean(const char *bytes, size_t size);
bool text_is_binary(const char *bytes, size_t size);
void text_warn_of_glyph(unsigned int unicode);

/* face.c. A @length is in bytes. */
bool cells_have_glyphs(const char *text);
void cells_stretch(struct image *image, gunichar unicode, int left, int top, int width, int height,
		   bool parts_bars);
int face_height(const struct face *face);
int face_pitch(const struct face *face, int rows, int height);
int face_width(const struct face *face, const char *text, int length);
void face_measure_ink(const struct face *face, const char *text, int *top, int *height);
int face_fit(const struct face *face, const char *text, int length, int width);
void face_draw(const struct face *face, struct image *image, int left, int top, const char *text,
	       int length);
struct faces faces_for(const struct lettering *lettering, const char *text, const char *usual,
		       int most);
bool faces_choose(const struct faces *faces, struct face *face,
		  bool (*fits)(const struct face *face, void *context), void *context);

/* outline.c */
bool outline_has_fonts(void);
bool outline_has_glyphs(const char *text);
struct extent {
	int width, height, baseline;
	int ink_top, ink_height;
};

const struct extent *outline_measure(const struct face *face, const char *text, int length);
int outline_fit(const struct face *face, const char *text, int length, int width);
void outline_draw(const struct face *face, struct image *image, int left, int top,
		  const char *text, int length);
int outline_size_for_height(const char *font, int height);
struct image *outline_fill(struct setting *setting, int least);

/* rows.c */
int rows_count(const struct setting *setting, int most, bool *is_split);
struct image *rows_draw(const struct setting *setting, int most, int pitch, bool *is_cut);
char *rows_bind_numbers(const char *text);
bool rows_space_binds(const char *text, int at);

/* columns.c and table.c */
enum tabular { NO_TABLE, MAYBE_TABLE, TABLE };

struct phrase {
	enum { PHRASE_WORDS, PHRASE_LINE, PHRASE_BLOCKS } kind;
	int row, start, end;	/* in characters */
	int end_before;		/* of the one before it in its row, or -1 */
	int bound_end;		/* of the rest of its number or its unit, or 0 */
	bool follows_line, is_right;
	const char *text;
	int length;
	gunichar line;		/* which piece of a box */
	int width;		/* in dots */
};

struct table {
	GArray *phrases;	/* by their start */
	int rows, columns;
	bool is_cut;		/* a line has more columns than were read */
};

enum tabular table_read(struct table *table, const char *text);
struct image *table_draw(struct table *table, const struct faces *faces, struct setting *setting,
			 bool may_cut);

/* page.c and log.c. @hint may be NULL. */
unsigned int text_hash_words(const char *text);
void text_paste(struct image *page, const struct image *part, int left, int top);
struct image *text_draw_page(const char *text, const struct lettering *lettering, int width,
			     int height, struct size_hint *hint);
struct image *text_draw_log(const char *text, const struct lettering *lettering, int width,
			    int height, int cell_width);

/* marquee.c */
struct marquee {
	gunichar *characters;
	long length, offset;
	int64_t next_step;	/* 0 if the line fits */
};

void marquee_set(struct marquee *line, const char *text, enum align align, int columns);
char *marquee_window(struct marquee *line, int columns);

#endif
