/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From the lines of the notation to pages of dots.
 */
#ifndef T6963CTL_SCREEN_H
#define T6963CTL_SCREEN_H

#include "../text/text.h"

/* The manual page states these. */
#define MAX_ROWS	64
#define MAX_HISTORIES	16
#define MAX_SAMPLES	640
#define MAX_LINE_BYTES	1024
#define MAX_WORDS_BYTES	256
#define PAGE_TIME	(8 * SECOND)

struct history {
	char name[MAX_WORDS_BYTES];
	float samples[MAX_SAMPLES];	/* the newest is last; NAN is a gap */
	unsigned long last_used;	/* the number of that screen, or 0 */
};

enum row_kind { ROW_TITLE, ROW_TEXT, ROW_BIG, ROW_BAR, ROW_GRAPH, ROW_PICTURE };

struct screen_row {
	enum row_kind kind;
	char left[MAX_WORDS_BYTES], right[MAX_WORDS_BYTES];
	double value;			/* or NAN if it is unknown */
	const struct history *history;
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
	char line[MAX_LINE_BYTES];
	size_t length;
	bool has_lines;			/* since the last screen */
};

void notation_begin(struct notation *notation);
void notation_add(struct notation *notation, const char *bytes, size_t size);
void notation_end_line(struct notation *notation);
void notation_leave_gaps(struct notation *notation);
void notation_end(struct notation *notation, bool shows_nothing);

/* The words of one side of a row, as dots */
struct strip {
	char *key;
	struct image *dots;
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
	/* Returns a picture of that size, which it keeps, or NULL. */
	const struct image *(*load)(struct layout *layout, const char *path, int width, int height);

	struct screen screen;
	struct page pages[MAX_ROWS];
	int page_count, page;
	int64_t page_began;
	struct face face;
	int pitch;

	/* Kept while the rows are of the same kinds, so that nothing jumps or is set twice */
	unsigned int shape;
	struct { int left, right; } columns[MAX_ROWS];	/* beside the bars of each page */
	struct size_hint big_sizes[MAX_ROWS];
	struct strip strips[MAX_ROWS][2];

	/* While a page is drawn */
	struct image *image;
	int64_t time, next_step, scrolled_at;
};

/* layout.c. Each of the last two sets @next to when it would differ, or to FOREVER. */
void layout_set(struct layout *layout, const struct screen *screen, int64_t time);
struct image *layout_draw(struct layout *layout, int64_t time, int64_t *next);
char *layout_line(struct layout *layout, int64_t time, int64_t *next);

/* rows.c */
struct box {
	int left, top, width, height;
};

void row_draw(struct layout *layout, int index, struct box box, bool is_centred);

#endif
