// SPDX-License-Identifier: GPL-2.0-only
/*
 * The loop that waits, draws and tries again.
 *
 * Nothing is polled while all is well. Whoever else draws on the panel closes its node
 * sooner or later, an unbind removes that, and sysfs tells of a switch of terminal.
 */

#include <sys/inotify.h>
#include <sys/signalfd.h>

#include "../device/locks.h"
#include "output.h"

/* For the other side of an event to finish */
#define SETTLE		(50 * MILLISECOND)
#define RETRY		(500 * MILLISECOND)
/* For how long a picture that nobody holds stays over ours */
#define INTRUSION	(2 * SECOND)
/* A message is of no use much later. */
#define PATIENCE	(5 * SECOND)

/* Cursor and blink off; clear */
#define NEW_LINE	"\033[Lc\033[Lb\f"

enum { SIGNALS, READER, KEYS, NODE, SWITCHES, OWN_FDS };

struct output output_for(const struct panel *panel)
{
	return (struct output){
		.panel = *panel,
		.message = { .text = -1, .keys = -1, .light_changes = -1 },
		.handover.tty = -1,
		.turn_at = FOREVER,
		.draw_at = FOREVER,
		.signals = -1,
		.node_events = -1,
		.terminal_switches = -1,
	};
}

static enum queue queue_of(const struct output *output)
{
	return output->message.duration ? QUEUE_MESSAGES : QUEUE_VERBS;
}

static void close_panel(struct output *output)
{
	message_end(&output->message);
	keeper_end(&output->handover.keeper);
	close(output->handover.tty);
	close(output->panel.fd);
	output->handover.tty = -1;
	output->panel.fd = -1;
}

static void alert_others(const struct panel *panel)
{
	close(open(panel->node, O_WRONLY | O_CLOEXEC));
}

static bool join_queue(struct output *output)
{
	const struct panel *panel = &output->panel;

	if (!ticket_hold(panel->fd, queue_of(output), output->ticket))
		return false;
	alert_others(panel);
	inotify_add_watch(output->node_events, panel->node, IN_CLOSE_WRITE | IN_ATTRIB);
	if (output->message.duration)
		return true;

	return panel->is_character ? panel_wake(panel) :
	       handover_begin(&output->handover, panel, output->for_program);
}

static bool open_panel(struct output *output)
{
	struct panel *panel = &output->panel, before = *panel;

	/* A program has the old node open, and has to be waited for as it is. */
	if (panel_has_gone(panel) && !output->for_program)
		close_panel(output);
	if (panel->fd >= 0)
		return true;
	if (!panel_open(panel))
		return false;

	if (panel->width != before.width || panel->height != before.height) {
		output->ended = true;
		return fail("%s has come back with another size", panel->name);
	}
	if (!output->ticket || join_queue(output))
		return true;
	close_panel(output);

	return false;
}

static bool must_give_way(const struct output *output)
{
	return output->ticket &&
	       (ticket_first_in_line(output->panel.fd, queue_of(output), output->ticket) ||
		handover_is_switched_away(&output->handover));
}

static bool send_picture(struct output *output)
{
	struct message *message = &output->message;
	const struct panel *panel = &output->panel;
	g_autofree char *window = NULL, *line = NULL;

	if (message->duration && !message->keeper.pid && !message_begin(message, panel))
		return false;
	if (!output->ticket && !output->is_awake && !panel_wake(panel))
		return false;
	output->is_awake = true;

	if (panel->is_character) {
		window = marquee_window(&output->line, panel->width);
		line = g_strconcat(NEW_LINE, window, NULL);
		return panel_print(panel, message->duration ? message->text : panel->fd, line);
	}
	if (message->duration)
		return cover_show(&message->cover, panel, output->dots);

	return !output->dots ||
	       (framebuffer_write(panel, output->dots) && panel_check_visible(panel));
}

/* A verb that goes on says so once, and waits. */
static void note_trouble(struct output *output, bool is_fatal)
{
	if (!output->trouble)
		output->trouble_began = now();
	output->ended |= is_fatal ||
			 (output->message.duration && now() > output->trouble_began + PATIENCE);
	if (!output->trouble && !output->ended && !output->message.duration)
		warnx("%s\nWaiting for the panel.", failure());

	g_free(output->trouble);
	output->trouble = g_strdup(failure());
}

static void draw(struct output *output)
{
	struct message *message = &output->message;
	bool gave_way = output->gives_way;

	output->draw_at = now() + RETRY;
	if (!open_panel(output)) {
		note_trouble(output, !output->ticket);
		return;
	}

	output->gives_way = must_give_way(output);
	if (output->gives_way) {
		/* After a rebind, a later message may have been the first to find the panel. */
		message_end(message);
		message->end = 0;
		g_clear_pointer(&output->trouble, g_free);
		return;
	}
	if (gave_way || (output->handover.tty >= 0 && panel_shows(&output->panel, "console")))
		handover_hide_console(&output->handover);
	if (!send_picture(output)) {
		note_trouble(output, !output->ticket);
		return;
	}

	g_clear_pointer(&output->trouble, g_free);
	output->draw_at = output->line.next_step ?: FOREVER;
	if (message->duration && !message->end)
		message->end = now() + message->duration;

	/* A newer verb has started meanwhile, and has to learn that it was drawn over. */
	if (must_give_way(output)) {
		alert_others(&output->panel);
		output->draw_at = now();
	}
}

/* What is wrong at the start is no passing fault, so it ends the verb. */
static bool can_start(struct output *output)
{
	const struct panel *panel = &output->panel;

	if (!open_panel(output))
		return false;
	if (panel_failed(panel))
		return fail("the panel is not responding: %s", panel_text(panel, "fault"));

	/* A message covers the text layer. */
	return (output->message.duration && panel_shows(panel, "text")) ||
	       panel_check_visible(panel);
}

/* From now on the panel is ours against older verbs and the console. This wakes it. */
void output_take(struct output *output)
{
	const struct panel *panel = &output->panel;
	bool is_in_use;

	if (output->path || output->ticket || output->ended)
		return;
	if (!can_start(output)) {
		note_trouble(output, true);
		return;
	}

	is_in_use = panel_shows(panel, "console") || ticket_first_in_line(panel->fd, QUEUE_VERBS,
									  0);
	output->ticket = ticket_new();
	output->node_events = inotify_init1(IN_CLOEXEC);
	output->terminal_switches = open("/sys/class/tty/tty0/active", O_RDONLY | O_CLOEXEC);
	if (!join_queue(output) || !(output->message.duration || panel_wake(panel)))
		note_trouble(output, true);
	if (output->dots || output->ended || (output->for_program && !is_in_use))
		return;

	/* What was there must not pass for ours, if the first picture is slow to come. */
	output->dots = image_new(panel->width, panel->height, panel->clear);
	output->draw_at = now() + RETRY;
	if (output->for_program) {
		draw(output);
		g_clear_pointer(&output->dots, free);
	}
}

/* The same, and a signal then sets output->ended. */
void output_hold(struct output *output)
{
	/* A message that was stopped would keep all others from the glass. */
	int stop = output->message.duration ? SIGTSTP : 0;

	if (output->signals < 0)
		output->signals = signals_catch((int[]){ SIGHUP, SIGINT, SIGTERM, stop, 0 });
	/* A message joins its queue when it has something to show. */
	if (!output->message.duration)
		output_take(output);
}

static void take_events(struct output *output, const struct pollfd *fds)
{
	bool is_urgent = output->gives_way || output->message.duration || fds[SWITCHES].revents ||
			 panel_has_gone(&output->panel);
	struct signalfd_siginfo info;
	char bytes[1024];

	if (fds[SIGNALS].revents && read(output->signals, &info, sizeof(info)) > 0)
		output->signal = info.ssi_signo;
	else if (fds[READER].revents)
		output->signal = SIGPIPE;
	output->ended |= output->signal || fds[KEYS].revents;

	if ((fds[NODE].revents && read(output->node_events, bytes, sizeof(bytes)) > 0) ||
	    (fds[SWITCHES].revents && pread(fds[SWITCHES].fd, bytes, sizeof(bytes), 0) > 0))
		output->draw_at = MIN(output->draw_at, now() + (is_urgent ? SETTLE : INTRUSION));
}

/* For one of @fds. Returns false at @deadline, and once output->ended is set. */
bool output_wait(struct output *output, struct pollfd *fds, int count, int64_t deadline)
{
	while (!output->ended) {
		struct pollfd all[OWN_FDS + MAX_WAITED] = {
			[SIGNALS] = { .fd = output->signals, .events = POLLIN },
			/* One that leaves would otherwise be missed until the picture changes. */
			[READER] = { .fd = g_strcmp0(output->path, "-") ? -1 : STDOUT_FILENO },
			[KEYS] = { .fd = output->message.keys, .events = POLLIN },
			[NODE] = { .fd = output->node_events, .events = POLLIN },
			[SWITCHES] = { .fd = output->terminal_switches, .events = POLLPRI },
		};
		int64_t end = output->message.end ?: FOREVER;
		int64_t left = MIN(MIN(deadline, end), MIN(output->draw_at, output->turn_at)) -
			now();
		bool is_ready = false;

		for (int i = 0; i < count; i++)
			all[OWN_FDS + i] = fds[i];
		poll(all, OWN_FDS + count, CLAMP(left / MILLISECOND + (left > 0), 0, INT_MAX));
		for (int i = 0; i < count; i++) {
			fds[i] = all[OWN_FDS + i];
			is_ready |= fds[i].revents;
		}

		take_events(output, all);
		output->ended |= now() >= end;
		if (!output->ended && now() >= output->turn_at) {
			output->turn_at = FOREVER;
			output->turn(output);
		}
		if (!output->ended && now() >= output->draw_at)
			draw(output);
		if (is_ready || now() >= deadline)
			return !output->ended && now() < deadline;
	}

	return false;
}

/* Returns when the glass has the picture, or cannot have it now. A message waits its turn. */
void output_show_again(struct output *output)
{
	struct message *message = &output->message;

	if (output->path)
		return;
	if (message->duration || output->line.next_step) {
		output_hold(output);
		output_take(output);
	}
	if (!output->ended)
		draw(output);
	while (message->duration && !message->end && !output->ended)
		output_wait(output, NULL, 0, MIN(output->draw_at, now() + RETRY));
}

/* @dots is as it is to look, and is kept. A file is written only for a change. */
void output_show(struct output *output, struct image *dots)
{
	bool is_same = output->dots &&
		       !memcmp(output->dots->pixels, dots->pixels, dots->width * dots->height);

	free(output->dots);
	output->dots = dots;
	if (output->path && !is_same && !image_save(dots, output->path, output->format))
		note_trouble(output, true);
	output_show_again(output);
}

/* After the last picture: a message stays for its time, and what moves until a signal. */
void output_linger(struct output *output)
{
	/* Its time may be yet to come, since it has given way again after a rebind. */
	bool is_queued = output->message.duration && output->ticket;

	if (is_queued || output->line.next_step || output->turn_at != FOREVER)
		output_wait(output, NULL, 0, FOREVER);
}

/* Gives the panel back, and dies of output->signal. Fails if the last picture was not shown. */
bool output_close(struct output *output)
{
	if (output->is_awake && !output->ticket && !output->trouble)
		output_warn_of_others(&output->panel);
	close_panel(output);
	g_clear_pointer(&output->dots, free);
	if (output->signal)
		signals_die_of(output->signal);

	return !output->trouble || fail("%s", output->trouble);
}
