// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking turns on the glass.
 *
 * Nothing is polled while all is well. Whoever else draws on the panel closes its node
 * sooner or later, an unbind removes that, and sysfs tells of a switch of terminal.
 */

#include <sys/inotify.h>

#include "lease.h"

/* For the other side of an event to finish */
#define SETTLE		(50 * MILLISECOND)
/* For how long a picture that nobody holds stays over ours */
#define INTRUSION	(2 * SECOND)

static bool wake_once(struct lease *lease)
{
	lease->has_woken = lease->has_woken || panel_wake(&lease->sink->panel);

	return lease->has_woken;
}

/* A verb that had the glass meanwhile may have managed the terminal, or shown it again. */
static bool hide_console(struct lease *lease)
{
	if (lease->is_waiting ||
	    (lease->handover.tty >= 0 && panel_shows(&lease->sink->panel, "console")))
		handover_hide_console(&lease->handover);

	return true;
}

static void ignore(int signal)
{
	(void)signal;
}

/* A message that stayed stopped would outlast its time, and keep all others from the glass. */
static bool refuse_to_stop(struct lease *lease)
{
	struct sigevent go_on = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGCONT };
	const struct itimerspec every_second = { { .tv_sec = 1 }, { .tv_sec = 1 } };
	static timer_t timer;
	static bool has_timer;

	(void)lease;
	loop_end_on_signals(SIGTSTP);
	/* The kernel stops a timer whose signal has no handler. */
	signal(SIGCONT, ignore);
	has_timer = has_timer || !timer_create(CLOCK_MONOTONIC, &go_on, &timer);

	return (has_timer && !timer_settime(timer, 0, &every_second, NULL)) ||
	       fail_with_errno("cannot start a timer");
}

static bool begin_message(struct lease *lease)
{
	return lease->message.keeper.pid || message_begin(&lease->message, &lease->sink->panel);
}

static void start_clock(struct lease *lease)
{
	lease->end.due = MIN(lease->end.due, now() + lease->duration);
}

static bool start_at_once(struct lease *lease)
{
	start_clock(lease);

	return refuse_to_stop(lease);
}

const struct lease_kind lease_file = { };
const struct lease_kind lease_once = { .prepare = wake_once };

const struct lease_kind lease_running = {
	QUEUE_VERBS, .patience = FOREVER, .join = handover_begin, .prepare = hide_console,
};

const struct lease_kind lease_program = {
	QUEUE_VERBS, .patience = FOREVER, .is_program = true,
	.join = handover_begin, .prepare = hide_console,
};

/* A message is of no use much later. */
const struct lease_kind lease_message = {
	QUEUE_MESSAGES, .patience = 5 * SECOND, .is_message = true,
	.join = refuse_to_stop, .prepare = begin_message, .note_shown = start_clock,
};

const struct lease_kind lease_urgent = {
	QUEUE_URGENT, .patience = 5 * SECOND, .is_message = true,
	.join = start_at_once, .prepare = begin_message,
};

void lease_init(struct lease *lease, const struct lease_kind *kind, struct sink *sink,
		struct watcher *redraw)
{
	*lease = (struct lease){ kind, sink, .handover.tty = -1, .redraw = redraw };
	loop_add(&lease->end, loop_call_end, NULL, -1, 0);
}

static bool is_behind_in_line(const struct lease *lease)
{
	return lease->ticket &&
	       ticket_first_in_line(lease->sink->panel.fd, lease->kind->queue, lease->ticket);
}

static bool is_anothers_turn(const struct lease *lease)
{
	if (lease->kind->queue == QUEUE_MESSAGES &&
	    ticket_first_in_line(lease->sink->panel.fd, QUEUE_URGENT, 0))
		return true;

	return is_behind_in_line(lease) || handover_is_switched_away(&lease->handover);
}

bool lease_has_message(const struct lease *lease)
{
	return ticket_of_message(lease->sink->panel.fd);
}

static void redraw_within(struct lease *lease, int64_t time)
{
	lease->redraw->due = MIN(lease->redraw->due, now() + time);
}

static void take_node_events(void *context)
{
	struct lease *lease = context;
	bool is_urgent = lease->is_waiting || lease->kind->is_message || is_anothers_turn(lease) ||
			 lease_has_message(lease) || panel_has_gone(&lease->sink->panel);
	char bytes[1024];

	if (read(lease->node_events.fd, bytes, sizeof(bytes)) > 0)
		redraw_within(lease, is_urgent ? SETTLE : INTRUSION);
	if (ticket_is_dismissed(lease->sink->panel.fd, lease->ticket))
		loop_end();
}

static void take_terminal_switch(void *context)
{
	struct lease *lease = context;
	char bytes[16];

	if (pread(lease->terminal_switches.fd, bytes, sizeof(bytes), 0) > 0)
		redraw_within(lease, SETTLE);
}

static void alert_others(const struct panel *panel)
{
	close(open(panel->node, O_WRONLY | O_CLOEXEC));
}

/* Returns whether a message was showing. */
bool lease_dismiss_message(const struct lease *lease)
{
	const struct panel *panel = &lease->sink->panel;
	int64_t ticket = ticket_of_message(panel->fd);

	if (ticket) {
		ticket_dismiss(panel->fd, ticket);
		alert_others(panel);
	}

	return ticket;
}

static bool join_queue(struct lease *lease)
{
	const struct panel *panel = &lease->sink->panel;

	if (!ticket_hold(panel->fd, lease->kind->queue, lease->ticket))
		return false;
	alert_others(panel);
	lease->is_deaf = inotify_add_watch(lease->node_events.fd, panel->node,
					   IN_CLOSE_WRITE | IN_ATTRIB) < 0;
	if (lease->is_deaf)
		warn_once("warning: cannot watch %s, so it is drawn again every %lld s. "
			  "The limits are in /proc/sys/fs/inotify",
			  panel->node, INTRUSION / SECOND);

	return lease->kind->join(lease);
}

/* In this order, so that the next message finds the light as it was. */
static void give_way(struct lease *lease)
{
	message_end(&lease->message);
	sink_uncover(lease->sink);
}

static void leave_node(struct lease *lease)
{
	give_way(lease);
	handover_end(&lease->handover);
	sink_close(lease->sink);
}

/* After a rebind, the same ticket is held on the new node. */
static bool open_node(struct lease *lease)
{
	struct panel *panel = &lease->sink->panel, before = *panel;

	/* A program has the old node open, and has to be waited for as it is. */
	if (panel_has_gone(panel) && !lease->kind->is_program)
		leave_node(lease);
	if (panel->fd >= 0 || !lease->sink->kind->open)
		return true;
	if (!lease->sink->kind->open(lease->sink))
		return false;

	if (panel->width != before.width || panel->height != before.height) {
		loop_end();
		return fail("%s has come back with another size", panel->name);
	}
	if (!lease->ticket || join_queue(lease))
		return true;
	leave_node(lease);

	return false;
}

/* Fails for what is wrong from the start, since that is no passing fault. */
bool lease_take_ticket(struct lease *lease)
{
	const struct panel *panel = &lease->sink->panel;

	if (!open_node(lease))
		return false;
	if (panel_failed(panel))
		return fail("the panel is not responding: %s", panel_text(panel, "fault"));
	if (!(lease->kind->is_message && panel_shows(panel, "text")) && !panel_check_visible(panel))
		return false;

	lease->ticket = ticket_new();
	loop_add(&lease->node_events, take_node_events, lease, inotify_init1(IN_CLOEXEC), POLLIN);
	loop_add(&lease->terminal_switches, take_terminal_switch, lease,
		 open("/sys/class/tty/tty0/active", O_RDONLY | O_CLOEXEC), POLLPRI);

	return join_queue(lease);
}

bool lease_show(struct lease *lease, const struct frame *frame)
{
	const struct lease_kind *kind = lease->kind;
	bool is_shown;

	if (!open_node(lease))
		return false;
	if (lease->is_deaf)
		redraw_within(lease, INTRUSION);

	/* After a rebind, even a message that was shown may find an older one back in line. */
	if (kind->queue == QUEUE_MESSAGES && is_behind_in_line(lease))
		lease->end.due = FOREVER;
	if (is_anothers_turn(lease)) {
		give_way(lease);
		if (!lease->is_waiting)
			alert_others(&lease->sink->panel);
		lease->is_waiting = true;
		return true;
	}

	is_shown = (!kind->prepare || kind->prepare(lease)) &&
		   (!frame || lease->sink->kind->show(lease->sink, frame));
	lease->is_waiting = false;
	if (!is_shown)
		give_way(lease);
	else if (kind->note_shown)
		kind->note_shown(lease);

	/* Another has joined meanwhile, and has to learn that it was drawn over. */
	if (is_shown && is_anothers_turn(lease)) {
		alert_others(&lease->sink->panel);
		redraw_within(lease, 0);
	}

	return is_shown;
}

/* Leaves bare glass, unless another has it. */
void lease_wipe(struct lease *lease)
{
	const struct panel *panel = &lease->sink->panel;
	g_autofree struct image *bare = image_new(panel->width, panel->height, panel->clear);

	if (!is_anothers_turn(lease))
		lease->sink->kind->show(lease->sink, &(struct frame){ bare, "" });
}

void lease_end(struct lease *lease)
{
	leave_node(lease);
	loop_remove(&lease->end);
	if (!lease->ticket)
		return;

	close(lease->node_events.fd);
	close(lease->terminal_switches.fd);
	loop_remove(&lease->node_events);
	loop_remove(&lease->terminal_switches);
}
