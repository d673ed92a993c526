/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the processes on one panel tell each other, through locks on its open node.
 * Unlike a file, a lock is open to exactly those who may use the panel, and is never stale.
 */
#ifndef T6963CTL_LOCKS_H
#define T6963CTL_LOCKS_H

#include "../base/base.h"

/*
 * Of the verbs that go on, the latest ticket has the glass. In front of them is the earliest
 * message, and in front of that the latest urgent one. A screen ends a message by holding the
 * message's ticket among the dismissed.
 */
enum queue { QUEUE_DISMISSED = 1, QUEUE_VERBS, QUEUE_URGENT, QUEUE_MESSAGES };

int64_t ticket_new(void);
pid_t ticket_holder(int64_t ticket);
bool ticket_hold(int fd, enum queue queue, int64_t ticket);
int64_t ticket_first_in_line(int fd, enum queue queue, int64_t before);
int64_t ticket_of_message(int fd);
void ticket_dismiss(int fd, int64_t ticket);
bool ticket_is_dismissed(int fd, int64_t ticket);

#define MAX_NOTE	256	/* bytes */

/* A note lasts as long as any process holds it. */
enum note { NOTE_PANEL, NOTE_TERMINAL };

/* Call the others between these two. */
void notes_lock(int fd);
void notes_unlock(int fd);
bool note_read(int fd, enum note note, void *data, size_t size);
void note_hold(int fd, enum note note, const void *data, size_t size);
bool note_drop(int fd, enum note note);

#endif
