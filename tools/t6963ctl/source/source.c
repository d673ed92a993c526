// SPDX-License-Identifier: GPL-2.0-only
/*
 * A source runs, waits, fails, grows old, and is tried again.
 */

#include "schedule.h"
#include "source.h"

/* The manual page states these. */
#define PAUSES_TO_AGE	5
#define LEAST_AGE	(60 * SECOND)
#define AGE_OF_FIRST	(3600 * SECOND)
#define FIRST_RETRY	(2 * SECOND)

void source_mark(struct source *source, const char *why)
{
	source->ageing.due = FOREVER;
	output_set_mark(source->output, why, source->shown_at ?: source->last_screen);
	output_draw(source->output);
}

static void grow_old(void *context)
{
	struct source *source = context;

	source_mark(source, "OLD");
	if (source->timeout && source->job.is_running)
		job_abort(&source->job, "said no \"show\" within %g s",
			  (double)source->timeout / SECOND);
}

/* From now on the glass is this source's, and a signal leaves it bare. */
void source_begin(struct source *source)
{
	loop_add(&source->ageing, grow_old, source, -1, 0);
	source->output->lease.handover.wipes = true;
	output_go_on(source->output);
}

void source_note_picture(struct source *source, bool says_something)
{
	source->shown_at = says_something ? now() : 0;
	output_set_mark(source->output, *source->job.failure ? "FAILED" : NULL, now());
}

/* How long a stream may be silent. */
static int64_t patience(const struct source *source)
{
	if (source->timeout)
		return source->timeout;
	if (!source->longest_pause)
		return AGE_OF_FIRST;

	return MAX(PAUSES_TO_AGE * source->longest_pause, LEAST_AGE);
}

void source_note_screen(struct source *source, bool says_something)
{
	int64_t time = now(), pause = MAX(time - source->last_screen, 1);

	if (source->screens++)
		source->longest_pause = MAX(source->longest_pause, pause);
	else
		source->first_screen = time;
	source->last_screen = time;

	source->ageing.due = deadline_in(patience(source));
	source_note_picture(source, says_something);
	presses_pass_all(&source->presses);
}

void source_press(struct source *source, const char *name)
{
	presses_add(&source->presses, name);
	if (source->job.is_running && source->screens)
		presses_pass_all(&source->presses);
}

/* A failure that repeats is said once. @said has the words of the last run's, or NULL. */
static void report_failure(struct source *source, char **said)
{
	char *words = g_strchomp(text_clean(failure(), strlen(failure())));

	if (g_strcmp0(words, *said))
		warnx("%s", words);
	g_free(*said);
	*said = words;

	if (source->shown_at) {
		source_mark(source, "FAILED");
		return;
	}
	output_set_mark(source->output, NULL, 0);
	source->show_error(source, words);
}

/*
 * A program may also say "show" once or twice on the way to its end, as after "Loading".
 * A stream says it more often, or goes on for longer than the interval.
 */
static bool has_streamed(const struct source *source)
{
	if (source->screens > 2 && source->last_screen - source->first_screen >= LIVE_PAUSE)
		return true;

	return source->screens && now() - source->first_screen > MAX(source->interval, LIVE_PAUSE);
}

/* Returns whether all is well. */
static bool run_once(struct source *source, char **said)
{
	struct job *job = &source->job;
	bool is_shown;

	/* A stream reads its presses, so it gets none in T6963C_KEY. */
	if (source->has_streamed)
		unsetenv("T6963C_KEY");
	else
		presses_pass_one(&source->presses);
	source->screens = 0;
	if (source->begin)
		source->begin(source);
	job_run(job);
	source->has_streamed = has_streamed(source);
	is_shown = !loop_has_ended() && source->show(source);
	source->ageing.due = FOREVER;
	if (loop_has_ended())
		return false;

	/* Presses that a stream has left unread are stale. */
	presses_take_back(&source->presses, !source->has_streamed);
	if (*job->failure)
		is_shown = fail("%s\n%s", job->failure, job->errors);
	if (!is_shown) {
		report_failure(source, said);
		return false;
	}

	g_clear_pointer(said, g_free);
	if (*job->errors)
		warn_once("%s", g_strchomp(job->errors));
	if (source->has_streamed)
		source_mark(source, "ENDED");

	return !source->has_streamed;
}

/* Until the loop ends. After a failure, the wait starts short and doubles up to the interval. */
void source_run(struct source *source)
{
	g_autofree char *said = NULL;
	int64_t retry = 0;

	source_begin(source);
	while (!loop_has_ended()) {
		int64_t began = g_get_real_time();

		if (run_once(source, &said))
			retry = 0;
		else if (!retry || source->has_streamed)
			retry = FIRST_RETRY;
		else
			retry = MIN(2 * retry, source->interval);
		schedule_wait(began, source->interval, retry ?: FOREVER,
			      source->presses.waiting[0] ?: -1);
	}
}
