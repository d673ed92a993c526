/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Notes that processes share on an open device. A note lasts as long as one holds it.
 */
#ifndef T6963CTL_NOTE_H
#define T6963CTL_NOTE_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_NOTE	256	/* bytes */

enum note { NOTE_PANEL, NOTE_TERMINAL };

/* Call the others between these two. */
void notes_lock(int fd);
void notes_unlock(int fd);

/* Returns false, and leaves @data alone, if no other process holds the note. */
bool note_read(int fd, enum note note, void *data, size_t size);
void note_hold(int fd, enum note note, const void *data, size_t size);
/* Returns whether this was the last holder. */
bool note_drop(int fd, enum note note);

#endif
