/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From words to dots. A picture made here is black ink on white, for free().
 */
#ifndef T6963CTL_TEXT_H
#define T6963CTL_TEXT_H

#include <pango/pango.h>

#include "../image/image.h"

/* The manual page states this. */
#define MAX_TEXT_KIB	64
#define MAX_TEXT	(MAX_TEXT_KIB << 10)

/* No table is read further to the right, and no sequence moves the cursor further. */
#define MAX_COLUMNS	512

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

/* Where a row may end: nowhere; between words; also in too long a word; in all but numbers. */
enum breaks { BREAK_NEVER, BREAK_WORDS, BREAK_LONG_WORDS, BREAK_ANYWHERE };

/* Of the 6x8 font: on its grid; without the blank sides of letters; with thinner letters too. */
enum pitch { PITCH_FIXED, PITCH_PROPORTIONAL, PITCH_NARROW };

struct box {
	int left, top, width, height;
};

/* What the user has chosen. A field that was not chosen is 0. */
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
	bool cells;		/* the 6x8 may be used */
	int size;		/* the largest */
	bool is_fixed;		/* no smaller size may be used */
	bool parts_bars;
};

/* One way to set a text as a whole. */
struct setting {
	const char *text;
	struct face face;
	int width, height;	/* of the room */
	enum align align;
	enum breaks breaks;
	int overhang;		/* how far a row that may not break can pass the room's edge */
	bool marks_breaks;	/* a row that goes on from the one above starts with an arrow */
	bool any_digits;	/* leave room for every digit in the place of each */
};

/* Carried from one text to the next, so that the size holds while numbers change. */
struct size_hint {
	unsigned int words;	/* a hash of all but the numbers */
	int size;
};

/* The left margin, if @spare dots of the room are left over. */
static inline int align_offset(enum align align, int spare)
{
	if (align == ALIGN_LEFT)
		return 0;

	return align == ALIGN_RIGHT ? spare : spare / 2;
}

static inline int character_columns(gunichar unicode)
{
	if (unicode < 0x300)
		return 1;

	return g_unichar_iszerowidth(unicode) ? 0 : 1 + g_unichar_iswide(unicode);
}

/* clean.c: bytes, as a terminal would show them. The other files take only such text. */
struct transcript {
	GPtrArray *rows;	/* of GString */
	unsigned int kept;	/* if not 0, so many rows scroll, and a CR overwrites */

	char pending[8];	/* half a character */
	size_t pending_size;
	const char *encoding;	/* NULL until the first bytes have come */
	char sequence;		/* the kind of escape sequence that has begun, or 0 */
	unsigned int numbers[2], number_count;
	unsigned int row, column, padding, marks;
	size_t at;		/* the cursor, in its row; SIZE_MAX if it has to be found */
	bool has_returned;	/* by a CR, and the next character starts a row */
	bool is_on_white;	/* the background that a sequence has set */
};

void transcript_add(struct transcript *transcript, const char *bytes, size_t size, bool is_last);
char *transcript_text(const struct transcript *transcript);
char *text_clean(const char *bytes, size_t size);
bool text_is_binary(const char *bytes, size_t size);
void text_warn_of_glyph(unsigned int unicode);

/* tabs.c and blocks.c */
char *tabs_expand(const char *text);
struct image *blocks_draw(const char *text, int width, int height);

/* face.c. A @length is in bytes. */
bool cells_suit(const char *text);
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
struct face faces_smallest(const struct faces *faces);
bool faces_choose(const struct faces *faces, struct face *face,
		  bool (*fits)(const struct face *face, void *context), void *context);

/* outline.c */
struct extent {
	int width, height, baseline;
	PangoRectangle ink;	/* from the start of the baseline */
	int length;		/* in bytes; only of a row that outline_fit() has broken off */
};

bool outline_has_fonts(void);
bool outline_has_glyphs(const char *text);
const struct extent *outline_measure(const struct face *face, const char *text, int length);
int outline_fit(const struct face *face, const char *text, int length, int width);
void outline_draw(const struct face *face, struct image *image, int left, int top,
		  const char *text, int length);
int outline_size_for_height(const char *font, int height);

/* fill.c */
PangoRectangle fill_find_ink(const struct image *image);
struct image *fill_room(struct setting *setting, struct faces faces);

/* rows.c */
int rows_count(const struct setting *setting, int most, bool *is_split);
void rows_paint(const struct setting *setting, struct image *image, int margin, int count,
		int pitch);
struct image *rows_draw(const struct setting *setting, int most, int pitch, bool *is_cut);
char *rows_bind_numbers(const char *text);
bool rows_space_binds(const char *text, int at);

/* columns.c and table.c */
enum tabular { NO_TABLE, MAYBE_TABLE, TABLE };

struct phrase {
	enum { PHRASE_WORDS, PHRASE_LINE, PHRASE_BLOCKS } kind;
	int row, start, end;	/* in characters */
	int end_before;		/* of the previous phrase in the row, or -1 */
	int bound_end;		/* of the number or unit that continues the phrase, or 0 */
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
struct image *text_draw_page(const char *text, const struct lettering *lettering, int width,
			     int height, struct size_hint *hint);
struct image *text_draw_log(const char *text, const struct lettering *lettering, int width,
			    int height, int cell_width);

/* marquee.c */
struct marquee {
	gunichar *characters;
	long length;
	int indent;		/* of a line that fits */
	int64_t began;		/* to go round, or 0 if it fits */
};

int marquee_step(int64_t *began, int steps, int64_t time, int64_t *next);
void marquee_set(struct marquee *line, const char *text, enum align align, int columns);
char *marquee_window(struct marquee *line, int columns, int64_t *next);

#endif
