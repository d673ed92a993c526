// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the last picture on the glass, and trying again while it cannot be.
 */

#include "output.h"

#define RETRY		(500 * MILLISECOND)

static void redraw(void *output)
{
	output_draw(output);
}

static void note_lost_reader(void *context)
{
	(void)context;
	loop_end_by(SIGPIPE);
}

struct output *output_new(struct sink sink, const struct lease_kind *kind)
{
	struct output *output = g_new0(struct output, 1);
	static struct watcher reader;

	output->sink = sink;
	output->light = NO_LIGHT;
	lease_init(&output->lease, kind, &output->sink, &output->redraw);
	loop_add(&output->redraw, redraw, output, -1, 0);
	/* A reader that leaves would otherwise be missed until the picture changes. */
	if (!g_strcmp0(sink.path, "-"))
		loop_add(&reader, note_lost_reader, NULL, STDOUT_FILENO, 0);

	return output;
}

/* A verb that waits for good says so, once. */
static void note_trouble(struct output *output, int64_t patience)
{
	if (!output->trouble)
		output->trouble_began = now();
	if (now() - output->trouble_began >= patience)
		loop_end();
	if (!output->trouble && patience == FOREVER && !loop_has_ended())
		warnx("%s\nWaiting for the panel.", failure());

	g_free(output->trouble);
	output->trouble = g_strdup(failure());
}

static bool take_ticket(struct output *output)
{
	struct lease *lease = &output->lease;

	if (lease->ticket || !lease->kind->queue || lease_take_ticket(lease))
		return true;
	note_trouble(output, 0);

	return false;
}

/* @why is NULL for no mark. In a file, a mark does not blink. */
void output_set_mark(struct output *output, const char *why, int64_t since)
{
	int64_t began = output->mark.why ? output->mark.began : now();

	output->mark = (struct mark){ why, since, output->sink.path ? 0 : began };
}

void output_set_light(struct output *output, int light)
{
	output->is_light_set &= light == output->light;
	output->light = light;
}

static bool has_glass(const struct output *output)
{
	return !output->trouble && !output->lease.is_waiting && !output->sink.path;
}

static void set_light(const struct output *output, int light)
{
	if (!panel_set_light(&output->sink.panel, light))
		warn_once("warning: %s", failure());
}

/* Only for a new level or a new turn on the glass, so as not to fight "t6963ctl light". */
static void update_light(struct output *output)
{
	if (output->light_before_idle && has_glass(output))
		return;

	if (has_glass(output) && !output->is_light_set && output->light != NO_LIGHT)
		set_light(output, output->light);
	output->is_light_set = has_glass(output);
}

/* Puts the light out, or back to what it was or is now to be. */
void output_set_idle(struct output *output, bool idle)
{
	int before = output->light_before_idle;

	output->light_before_idle = 0;
	if (idle && has_glass(output)) {
		int level = panel_light(&output->sink.panel);

		/* A light that is out already wakes to the screen's level, or else fully. */
		if (!level)
			level = output->light == NO_LIGHT ? 100 : output->light;
		output->light_before_idle = MAX(level, 0);
		set_light(output, 0);
	} else if (before) {
		set_light(output, before);
		update_light(output);
	}
}

/* Lowers @next to when the frame changes by itself. */
static bool show_frame(struct output *output, int64_t *next)
{
	const struct panel *panel = &output->sink.panel;
	g_autofree char *line = NULL, *marked_line = NULL;
	g_autofree struct image *marked = NULL;
	struct frame frame;

	if (panel->is_character)
		line = marquee_window(&output->line, panel->width, next);
	if (output->mark.why && line)
		marked_line = mark_line(&output->mark, line, next);
	else if (output->mark.why && output->dots)
		marked = mark_dots(&output->mark, output->dots, next);

	frame = (struct frame){ marked ?: output->dots, marked_line ?: line };

	return lease_show(&output->lease, frame.dots || frame.line ? &frame : NULL);
}

/* Shows the last picture, if it is this output's turn. */
void output_draw(struct output *output)
{
	int64_t next = FOREVER;

	if (loop_has_ended() || !take_ticket(output))
		return;

	output->redraw.due = FOREVER;
	if (show_frame(output, &next))
		g_clear_pointer(&output->trouble, g_free);
	else
		note_trouble(output, output->lease.kind->patience);
	update_light(output);
	if (output->after_drawing)
		output->after_drawing();

	if (output->trouble || output->lease.is_waiting)
		next = now() + RETRY;
	output->redraw.due = MIN(output->redraw.due, next);
}

/* @dots is as it is to look, and is kept. */
void output_show(struct output *output, struct image *dots)
{
	free(output->dots);
	output->dots = dots;
	output_draw(output);
}

/* From now on the panel is ours against older verbs and the console. This wakes it. */
void output_claim(struct output *output)
{
	const struct panel *panel = &output->sink.panel;
	bool had_console;

	if (output->lease.ticket || loop_has_ended())
		return;
	/* Taking the ticket hides the console. */
	had_console = panel_shows(panel, "console");
	if (!take_ticket(output) || output->dots)
		return;

	/* What was there must not pass for ours, if the first picture is slow to come. */
	output->dots = image_new(panel->width, panel->height, panel->clear);
	if (!output->lease.kind->is_program) {
		output->redraw.due = now() + RETRY;
		return;
	}
	if (had_console || ticket_first_in_line(panel->fd, QUEUE_VERBS, 0))
		output_draw(output);
	g_clear_pointer(&output->dots, free);
}

/* For a verb that turns out to have more than one picture. It goes on until a signal. */
void output_go_on(struct output *output)
{
	struct lease *lease = &output->lease;

	if (lease->kind == &lease_once)
		lease->kind = &lease_running;
	/* A message joins its queue when it has something to show. */
	if (!lease->kind->is_message)
		loop_end_on_signals(0);
	if (lease->kind == &lease_running)
		output_claim(output);
}

/* Returns when a message is on the glass, and at once for any other output. */
void output_wait_for_turn(struct output *output)
{
	while (output->lease.kind->is_message && (output->lease.is_waiting || output->trouble) &&
	       !loop_has_ended())
		loop_step();
}

/* After the last picture: a message stays for its time, and a marquee until a signal. */
void output_play_out(struct output *output)
{
	if ((output->lease.kind->is_message && output->lease.ticket) || output->line.began)
		loop_wait(-1, FOREVER);
}

/* Gives the panel back, and dies of the loop's signal. Fails if the last picture was not shown. */
bool output_close(struct output *output)
{
	g_autofree char *trouble = output->trouble;

	if (output->lease.has_woken && !output->lease.ticket && !trouble)
		holder_warn(&output->sink.panel);
	output_set_idle(output, false);
	lease_end(&output->lease);
	free(output->dots);
	g_free(output->line.characters);
	g_free(output);

	if (loop_signal())
		signals_die_of(loop_signal());
	loop_reset();

	return !trouble || fail("%s", trouble);
}
