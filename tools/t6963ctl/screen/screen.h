/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From the lines of the notation to pages of dots.
 */
#ifndef T6963CTL_SCREEN_H
#define T6963CTL_SCREEN_H

#include "../text/text.h"

/* The manual page states these. */
#define MAX_ROWS	64
#define MAX_CELLS	8
#define MAX_HISTORIES	16
#define MAX_SAMPLES	640
#define MAX_LINE_BYTES	1024
#define MAX_WORDS_BYTES	256
#define PAGE_TIME	(8 * SECOND)

#define BOLD		"Sans Bold"

struct sample {
	double value;			/* or NAN for a gap */
	int64_t time;
};

struct history {
	char name[MAX_WORDS_BYTES];
	struct sample ring[MAX_SAMPLES];
	int64_t count;			/* of all samples so far */
	unsigned long last_used;	/* the number of that screen, or 0 */
	double low, high;		/* the range that was drawn last */
};

static inline struct sample *sample_at(struct history *history, int64_t index)
{
	return &history->ring[index % MAX_SAMPLES];
}

enum side { LEFT, RIGHT };
enum row_kind { ROW_TITLE, ROW_TEXT, ROW_BIG, ROW_BAR, ROW_GRAPH, ROW_PICTURE };

struct screen_row {
	enum row_kind kind;
	char cells[MAX_CELLS][MAX_WORDS_BYTES];
	int cell_count;			/* only a title or a text has more than two */
	double value;			/* or NAN if it is unknown */
	struct history *history;
	int64_t samples_end;		/* the history's count after this row's last sample */
	int sample_count;		/* from this screen; several make a series */
	int64_t page_time;		/* if not 0, a page starts here */
};

struct screen {
	struct screen_row rows[MAX_ROWS];
	int count;
	int light;			/* in percent, or -1 */
};

/* notation.c */
struct notation {
	/* Called for each screen, and for each wrong line with the cause in failure(). */
	void (*take)(struct notation *notation);
	void (*refuse)(struct notation *notation, const char *word);

	struct screen screen;
	struct history histories[MAX_HISTORIES];
	unsigned long screens, line_number;
	int64_t page_time;		/* for the next row */
	int64_t read_at;		/* of the bytes that are being added */
	char line[MAX_LINE_BYTES];
	size_t length;
	bool has_lines;			/* since the last screen */
};

void notation_begin(struct notation *notation);
void notation_add(struct notation *notation, const char *bytes, size_t size);
void notation_end_line(struct notation *notation);
void notation_leave_gaps(struct notation *notation, int64_t interval);
void notation_end(struct notation *notation, bool shows_nothing);

/* The words of one cell, as dots */
struct strip {
	char *text;
	struct face wanted;		/* the face and room that the dots were made for */
	struct box room;
	struct image *dots;
	struct face face;
	int top;			/* of big words, within their box */
	unsigned int words;		/* a hash of all but their numbers */
	int64_t began;			/* to scroll */
};

struct page {
	int first, count;		/* of its own rows */
	int title;			/* the row that heads it, or -1 */
	int64_t time;
};

struct layout {
	int width, height;
	bool is_character;		/* each row is then a page */
	/* Returns a picture of that size, or NULL. The callee owns the picture. */
	const struct image *(*load)(struct layout *layout, const char *path, int width, int height);

	struct screen screen;
	struct page pages[MAX_ROWS];
	int page_count, page;
	int64_t page_began, held_until;
	struct face face;
	bool suits_cells;		/* the 6x8 can show all rows */
	int pitch;

	/* Kept while the rows are of the same kinds, so that nothing jumps or is set twice */
	unsigned int shape;
	/* The widest label, right cell and number beside the bars of each page */
	struct bar_columns { int left, right, number; } bar_columns[MAX_ROWS];
	struct size_hint big_sizes[MAX_ROWS];
	struct strip strips[MAX_ROWS][MAX_CELLS];

	/* While a page is drawn */
	struct image *image;
	int bar_left, bar_right;	/* the room on either side of a bar */
	int64_t time, next_step, scrolled_at;
};

/* layout.c. @next is set to the time at which the picture or line changes, or to FOREVER. */
void layout_set(struct layout *layout, const struct screen *screen, int64_t time);
struct image *layout_draw(struct layout *layout, int64_t time, int64_t *next);
char *layout_line(struct layout *layout, int64_t time, int64_t *next);
void layout_choose_page(struct layout *layout, int direction, int64_t time);

/* rows.c */
int row_word_lines(const struct layout *layout, const struct screen_row *row);
int row_least_lines(const struct layout *layout, const struct screen_row *row);
void row_draw(struct layout *layout, int index, struct box box, bool is_centred);

/* cells.c */
bool cell_is_number(const char *words);
void cell_draw(struct layout *layout, int index, int cell, struct box box, struct face face,
	       enum align align);
void cells_draw(struct layout *layout, int index, int omitted, struct box box);
struct face cells_face(const struct layout *layout, const struct screen_row *row);

/* strip.c */
bool strip_is_stale(struct strip *strip, const char *words, struct face face, struct box box);
void strip_set(struct layout *layout, struct strip *strip, struct face face);
void strip_draw(struct layout *layout, const struct strip *strip, struct box box,
		enum align align, uint8_t ink);

/* big.c and graph.c */
void big_draw(struct layout *layout, int index, struct box box);
void graph_draw(struct image *image, struct box box, const struct screen_row *row);

#endif
