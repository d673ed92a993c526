// SPDX-License-Identifier: GPL-2.0-only
/*
 * A graph: filled from zero, or a line over its own range if its values stay far from zero.
 */

#include <math.h>
#include <sys/param.h>

#include "screen.h"

/* Samples that are closer in time were stored somewhere, and have come all at once. */
#define BACKLOG_TIME	(10 * MILLISECOND)
#define LEAST_SPAN	(2 * SECOND)
#define LEAST_PLOT	20	/* dots across */
#define INK_HEIGHT	(CELL_HEIGHT - 1)
/* Makes up for the rounding of decimal fractions. */
#define EPSILON		0.000001

struct graph {
	struct image *image;
	struct box box;		/* what the labels have left for the plot */
	struct face face;
	struct history *history;
	int64_t end;		/* the index after the newest sample */
	int count;
};

/* Rounds up to one of @steps, which end with 10, times a power of ten. */
static double round_up(double value, const double *steps)
{
	double unit = pow(10, floor(log10(value)));

	while (*steps < 10 && value > *steps * unit)
		steps++;

	return value > 0 ? *steps * unit : 0;
}

/* The range has round ends. It is kept while it holds the samples and is not far too large. */
static void choose_range(const struct graph *graph)
{
	static const double ends[] = { 1, 1.5, 2, 3, 5, 7, 10 }, steps[] = { 1, 2, 5, 10 };
	struct history *history = graph->history;
	double least = NAN, most = NAN, low, high, spread;

	for (int64_t i = graph->end - graph->count; i < graph->end; i++) {
		double value = sample_at(history, i)->value;

		least = value < least || isnan(least) ? value : least;
		most = value > most || isnan(most) ? value : most;
	}
	low = -round_up(-least, ends);
	high = round_up(most, ends);
	spread = most - least;

	/* A young graph gets coarser steps, so that a trend takes several samples to leave them. */
	if (graph->count > 1 && fmax(least, -most) > fmax(spread, 0)) {
		double part = fmax(4.0 / graph->count, 1.0 / 8);
		bool is_steady = spread < fabs(most) / 1e9;
		double step = round_up(is_steady ? fabs(most) / 20 : spread * part, steps);

		low = step * (floor(least / step + EPSILON) - is_steady);
		high = step * (ceil(most / step - EPSILON) + is_steady);
	}

	if (least >= history->low && most <= history->high &&
	    history->high - history->low < 3 * (high - low))
		return;
	history->low = low;
	history->high = high;
}

static int label_width(const struct graph *graph, const char *words)
{
	return face_width(&graph->face, words, strlen(words));
}

static void write_label(const struct graph *graph, int right, int top, const char *words)
{
	face_draw(&graph->face, graph->image, right - label_width(graph, words), top, words,
		  strlen(words));
}

/* Takes @width dots for a label off the left of the plot, if the plot keeps @least. */
static bool make_room(struct graph *graph, int width, int least)
{
	if (graph->box.width - width < least)
		return false;

	graph->box.left += width + 2;
	graph->box.width -= width + 2;

	return true;
}

/* The ends stand one above the other, or beside a low plot on one line. */
static void write_ends(struct graph *graph)
{
	static const char * const prefixes[] = { "", "k", "M", "G", "T" };
	double low = graph->history->low, high = graph->history->high;
	int power = CLAMP((log10(fmax(high, -low)) - 1) / 3, 0, 4);
	struct box *box = &graph->box;
	int bottom = box->top + box->height - INK_HEIGHT, width;
	bool is_stacked = bottom - box->top >= CELL_HEIGHT;
	char lower[24], upper[24], both[52];

	snprintf(lower, sizeof(lower), "%.11g%s", low / pow(1000, power), prefixes[power]);
	snprintf(upper, sizeof(upper), "%.11g%s", high / pow(1000, power), prefixes[power]);
	snprintf(both, sizeof(both), "%s…%s", lower, upper);
	width = MAX(label_width(graph, lower), label_width(graph, upper));

	if (is_stacked && make_room(graph, width, LEAST_PLOT)) {
		write_label(graph, box->left - 2, box->top, upper);
		write_label(graph, box->left - 2, bottom, lower);
	} else if (make_room(graph, label_width(graph, both), LEAST_PLOT)) {
		write_label(graph, box->left - 2, (box->top + bottom) / 2, both);
	}
}

/* The time from the oldest sample in the plot to the newest, or 0 if that means nothing. */
static int64_t find_span(const struct graph *graph)
{
	int64_t first = graph->end - MIN(graph->count, MAX(graph->box.width, 1));
	int64_t start = sample_at(graph->history, first)->time;
	int64_t third = sample_at(graph->history, MIN(first + 2, graph->end - 1))->time;
	int64_t span = sample_at(graph->history, graph->end - 1)->time - start;

	return third - start < BACKLOG_TIME || span < LEAST_SPAN ? 0 : span;
}

/* The span, such as "last 8 min", stands beneath a high plot, and beside a low one. */
static void write_span(struct graph *graph, bool is_high)
{
	static const struct { const char *name; int64_t time; } units[] = {
		{ "d", 86400 * SECOND }, { "h", 3600 * SECOND }, { "min", 60 * SECOND },
		{ "s", SECOND },
	};
	typeof(*units) *unit = units;
	struct box *box = &graph->box;
	int64_t span;
	char words[32];

	if (!is_high && !make_room(graph, label_width(graph, "last 000 min"), 2 * LEAST_PLOT))
		return;
	span = find_span(graph);
	if (!span)
		return;

	while (unit->time > SECOND && span < 3 * unit->time)
		unit++;
	snprintf(words, sizeof(words), "last %.0f %s", (double)span / unit->time, unit->name);
	if (is_high)
		write_label(graph, box->left + box->width, box->top + box->height + 1, words);
	else
		write_label(graph, box->left - 2, box->top + (box->height - INK_HEIGHT) / 2, words);
}

/* The row of dots for @value, or NAN for a gap */
static double row_of(const struct graph *graph, double value)
{
	const struct history *history = graph->history;
	double part = (value - history->low) / (history->high - history->low ?: 1);

	return graph->box.top + round((graph->box.height - 1) * (1 - part));
}

/*
 * Spreads the samples over the last @width columns. Each sample reaches to zero, or in a line to
 * the sample before. The axis is dotted.
 */
static void plot(const struct graph *graph, int width, bool is_line)
{
	int right = graph->box.left + graph->box.width, left = right - width;
	int axis = row_of(graph, is_line ? graph->history->low : 0);
	int64_t first = graph->end - graph->count;
	double before = NAN;

	for (int x = roundup(graph->box.left, 4); x < right; x += 4)
		if (x < left || !is_line)
			image_fill(graph->image, x, axis, 1, 1, BLACK);

	for (int i = 0; i < graph->count; i++) {
		int x = left + i * width / graph->count;
		int end = left + (i + 1) * width / graph->count;
		double y = row_of(graph, sample_at(graph->history, first + i)->value);
		double from = !is_line ? axis : isnan(before) ? y : before;

		before = y;
		if (isnan(y))
			continue;
		image_fill(graph->image, x, MIN(y, from), is_line ? 1 : MAX(end - x, 1),
			   fabs(y - from) + 1, BLACK);
		if (is_line)
			image_fill(graph->image, x, y, end - x, 1, BLACK);
	}
}

/* A series fills the width. A history has a column for each sample, and the newest is last. */
void graph_draw(struct image *image, struct box box, const struct screen_row *row)
{
	struct history *history = row->history;
	struct graph graph = { image, box, .face.size = CELL_HEIGHT, .history = history };
	bool is_series = row->sample_count > 1, is_high = box.height >= 3 * CELL_HEIGHT;
	bool is_line, has_span;

	graph.face.pitch = box.width < 160 ? PITCH_NARROW : PITCH_PROPORTIONAL;
	graph.end = MIN(row->samples_end, history->count);
	graph.count = MIN(is_series ? row->sample_count : box.width, MIN(graph.end, MAX_SAMPLES));
	if (graph.count < 1 || box.width < 1)
		return;

	choose_range(&graph);
	is_line = history->low > 0 || history->high < 0;
	has_span = !is_series && find_span(&graph);
	if (has_span && is_high)
		graph.box.height -= CELL_HEIGHT;
	if (is_line)
		write_ends(&graph);
	if (has_span)
		write_span(&graph, is_high);

	if (!is_series)
		graph.count = MIN(graph.count, graph.box.width);
	plot(&graph, is_series ? graph.box.width : graph.count, is_line);
}
