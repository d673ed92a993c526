/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Whose turn it is on a sink, and what has to be put back afterwards.
 */
#ifndef T6963CTL_LEASE_H
#define T6963CTL_LEASE_H

#include "../device/locks.h"
#include "../device/terminal.h"
#include "loop.h"
#include "sink.h"

struct lease;

/* handover.c: the console, and for a program the depth, while a verb goes on */
struct handover {
	struct keeper keeper;		/* first, so that a pointer to it is one to this */
	const struct panel *panel;
	/* If this is set before it begins, its keeper calls lease_wipe() at the end. */
	bool wipes;
	struct lease *lease;
	struct {
		unsigned int depth;
		bool blanked;
	} saved_panel;
	int tty;			/* or -1, if the terminal is left alone */
	struct terminal_state terminal;
	int program;			/* in the keeper, a pidfd or -1 */
};

bool handover_begin(struct lease *lease);
void handover_end(struct handover *handover);
void handover_keep_picture(struct handover *handover);
void handover_hide_console(const struct handover *handover);
bool handover_is_switched_away(const struct handover *handover);

/* message.c: the light and the terminal's keys, while a message is shown */
struct message {
	struct keeper keeper;		/* first, as in a handover */
	const struct panel *panel;
	struct watcher keys;		/* the terminal */
	struct termios line;		/* as the terminal was */
	bool has_lit;			/* the light was out */
	int light_changes;		/* since then, or -1 if there is no watch */
};

bool message_begin(struct message *message, const struct panel *panel);
void message_end(struct message *message);

/* Each function may be NULL. */
struct lease_kind {
	enum queue queue;		/* or 0, if it needs no ticket */
	int64_t patience;		/* with a sink that fails */
	bool is_program, is_message;
	/* Once the ticket is held, and again on the new node after a rebind. */
	bool (*join)(struct lease *lease);
	/* Before and after each frame. */
	bool (*prepare)(struct lease *lease);
	void (*note_shown)(struct lease *lease);
};

/*
 * A file has no turns. A picture that is drawn once stays until anything else draws. Of the verbs
 * that are running, the newest has the glass, and a program is such a verb that draws by itself,
 * at 32 bpp. Messages are in front of all those, the oldest first, and in front of them are
 * urgent messages, the newest first.
 */
extern const struct lease_kind lease_file, lease_once, lease_running, lease_program;
extern const struct lease_kind lease_message, lease_urgent;

struct lease {
	const struct lease_kind *kind;
	struct sink *sink;
	int64_t duration;		/* of a message */
	struct watcher end;		/* of that time */

	int64_t ticket;			/* from lease_take_ticket() on */
	bool is_waiting;		/* for another's turn to end */
	bool is_deaf;			/* to the node's events, for want of inotify */
	bool has_woken;			/* the panel */
	struct handover handover;
	struct message message;

	/* The lease sets this one's time when the glass may have lost the frame. */
	struct watcher *redraw;
	struct watcher node_events, terminal_switches;
};

/* lease.c */
void lease_init(struct lease *lease, const struct lease_kind *kind, struct sink *sink,
		struct watcher *redraw);
bool lease_take_ticket(struct lease *lease);
/* Shows @frame, if there is one, unless that sets is_waiting. */
bool lease_show(struct lease *lease, const struct frame *frame);
bool lease_has_message(const struct lease *lease);
bool lease_dismiss_message(const struct lease *lease);
void lease_wipe(struct lease *lease);
void lease_end(struct lease *lease);

/* holder.c */
char *holder_describe(const struct panel *panel, pid_t *pid);
void holder_warn(const struct panel *panel);

#endif
