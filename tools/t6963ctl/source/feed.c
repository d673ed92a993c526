// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which of a source's screens are shown, and when.
 */

#include "feed.h"

#define SILENCE		(5 * SECOND)

static void take_screen(struct notation *notation);
static void refuse_line(struct notation *notation, const char *word);

static struct notation notation = { .take = take_screen, .refuse = refuse_line };
static struct presenter *presenter;
static struct source *source;

/* Until standard input says "show", it may be a single screen, which is refused as a whole. */
static enum { UNDECIDED, SINGLE_SCREEN, STREAM } input = STREAM;
static bool is_new;
static char *first_refusal;	/* in the screen that is being read */

static void take_screen(struct notation *notation)
{
	bool has_rows = notation->screen.count;

	presenter_set(presenter, &notation->screen);
	is_new = true;
	if (input == SINGLE_SCREEN)
		return;

	if (input == UNDECIDED && first_refusal)
		warnx("%s", first_refusal);
	if (input == UNDECIDED)
		source_begin(source);
	input = STREAM;
	if (source->job.work && !source->job.is_running)
		source_note_picture(source, has_rows);
	else
		source_note_screen(source, has_rows);

	/* A source that prints nothing but wrong lines would leave bare glass. */
	if (!has_rows && first_refusal)
		presenter_set_error(presenter, first_refusal);
	g_clear_pointer(&first_refusal, g_free);

	/* A file gets every screen, and a panel the last of those that have come. */
	if (source->output->sink.path) {
		(source->job.work ? presenter_show : presenter_show_whole)(presenter);
		is_new = false;
	}
}

static void refuse_line(struct notation *notation, const char *word)
{
	(void)notation;
	first_refusal = first_refusal ?: g_strdup(failure());
	if (input == STREAM && is_first_time(word))
		warnx("%s", failure());
}

static void show_what_is_new(void)
{
	if (is_new)
		presenter_show(presenter);
	is_new = false;
}

static void begin_run(struct source *source)
{
	(void)source;
	g_clear_pointer(&first_refusal, g_free);
	notation_begin(&notation);
}

static bool take_printed(struct job *job, const char *bytes, size_t size)
{
	(void)job;
	notation_add(&notation, bytes, size);
	show_what_is_new();

	return source->screens;
}

/* The end of a run implies "show", but not for what a stream has left unfinished. */
static bool end_run(struct source *source)
{
	const struct job *job = &source->job;
	unsigned long screens = notation.screens;
	bool has_failed = *job->failure, has_said_show;

	notation_end_line(&notation);
	has_said_show = source->screens || notation.screens != screens;
	if (!has_failed && !job->size)
		warn_once("note: %s printed nothing, so the glass is bare", job->name);

	if (has_failed)
		notation_leave_gaps(&notation, source->interval);
	if (has_failed ? !has_said_show && notation.screen.count : !source->has_streamed)
		notation_end(&notation, !has_said_show);
	show_what_is_new();

	return true;
}

static void show_error(struct source *source, const char *words)
{
	(void)source;
	presenter_set_error(presenter, words);
	presenter_show(presenter);
}

void feed_from_job(struct presenter *to, struct source *from)
{
	presenter = to;
	source = from;
	source->job.take = take_printed;
	source->job.has_terminal = source->job.work == program_execute;
	source->begin = begin_run;
	source->show = end_run;
	source->show_error = show_error;
	source_run(source);
}

/* Reads to the end. Sets @waited to the time for which a stream has had nothing to read. */
static bool read_input(int64_t *waited)
{
	char bytes[65536];
	ssize_t got = -1;

	if (isatty(STDIN_FILENO))
		warnx("type lines such as \"big Hello\", and end with Ctrl-D. "
		      "Or try: screen clock");
	else if (!loop_wait(STDIN_FILENO, now() + SILENCE) && !loop_has_ended())
		warnx("note: no lines yet. A program may hold its output back in a buffer:\n"
		      "flush it after each \"show\", or run it as \"t6963ctl screen PROGRAM\"");

	while (got) {
		int64_t began = now();

		if (!loop_wait(STDIN_FILENO, FOREVER))
			break;
		*waited += input == STREAM ? now() - began : 0;

		got = read(STDIN_FILENO, bytes, sizeof(bytes));
		if (got < 0 && errno != EAGAIN)
			return fail_with_errno("standard input");
		notation_add(&notation, bytes, MAX(got, 0));
		show_what_is_new();
	}

	return true;
}

static bool show_single_screen(void)
{
	input = SINGLE_SCREEN;
	notation_end(&notation, false);
	if (first_refusal)
		return fail("%s", first_refusal);
	if (!is_new)
		return fail("the input is empty. To clear the glass: t6963ctl clear");

	return presenter_check(presenter);
}

bool feed_from_input(struct presenter *to, struct source *from)
{
	int64_t waited = 0;

	presenter = to;
	source = from;
	input = UNDECIDED;
	notation_begin(&notation);
	if (!read_input(&waited))
		return false;
	if (loop_has_ended())
		return true;

	notation_end_line(&notation);
	if (input == UNDECIDED && !show_single_screen())
		return false;
	if (waited >= LIVE_PAUSE)
		source_mark(source, "ENDED");
	else
		notation_end(&notation, false);

	source->ageing.due = FOREVER;
	handover_keep_picture(&source->output->lease.handover);
	show_what_is_new();
	presenter_finish(presenter);

	return true;
}
