// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tickets and notes: what the processes on one panel share without a daemon.
 *
 * Both are stored as locks on single bytes of the panel's node, and the offset of a lock is
 * its data. A file would need a folder that every user of the panel may write, and would go
 * stale when a process is killed. The kernel drops a lock when its last holder closes the
 * node.
 *
 * A ticket is one write lock. From the top bit down, its offset is its queue, the time in
 * milliseconds and the process id, so tickets sort by age.
 *
 * A note is a small structure, such as the state to put back when the last verb ends. Each of
 * its bytes has a span of 512 offsets, and is a read lock at the byte's value within that
 * span. So { 32, 1 } is a lock at 32 in the first span and at 1 in the second. Read locks do
 * not conflict, so several processes can hold the same note.
 */

#include "locks.h"

#define PID_BITS	22
#define QUEUE_SHIFT	60	/* which leaves 8 years of milliseconds since boot */
#define QUEUE_SPAN	((off_t)1 << QUEUE_SHIFT)

#define MUTEX		0
/* More than a byte's values, since the kernel merges locks that touch. */
#define BYTE_SPAN	512
#define NOTE_SPAN	(MAX_NOTE * BYTE_SPAN)

static bool lock(int fd, int command, short type, off_t start, off_t length)
{
	struct flock range = { .l_type = type, .l_start = start, .l_len = length };

	return !TEMP_FAILURE_RETRY(fcntl(fd, command, &range));
}

/* The place of any lock of another's in this range, or 0. */
static off_t find(int fd, off_t start, off_t end)
{
	struct flock range = { .l_type = F_WRLCK, .l_start = start, .l_len = end - start };

	if (start >= end || fcntl(fd, F_OFD_GETLK, &range) || range.l_type == F_UNLCK)
		return 0;

	/* A lock on the whole file is some other program's. */
	return range.l_start < start ? 0 : range.l_start;
}

int64_t ticket_new(void)
{
	return now() / MILLISECOND << PID_BITS | getpid();
}

bool ticket_hold(int fd, enum queue queue, int64_t ticket)
{
	return lock(fd, F_OFD_SETLK, F_WRLCK, queue * QUEUE_SPAN + ticket, 1) ||
	       fail_with_errno("cannot lock the panel");
}

pid_t ticket_holder(int64_t ticket)
{
	return ticket & ((1 << PID_BITS) - 1);
}

/* Another's ticket whose turn it is, or 0. Unless @before is 0, only if it beats that ticket. */
int64_t ticket_first_in_line(int fd, enum queue queue, int64_t before)
{
	off_t start = queue * QUEUE_SPAN, end = start + QUEUE_SPAN;
	off_t best = before ? start + before : 0;
	int64_t ticket = 0;

	for (;;) {
		if (best && queue == QUEUE_MESSAGES)
			end = best;
		else if (best)
			start = best + 1;
		best = find(fd, start, end);
		if (!best)
			return ticket;
		ticket = best % QUEUE_SPAN;
	}
}

/* Of the message that is showing, or 0. */
int64_t ticket_of_message(int fd)
{
	return ticket_first_in_line(fd, QUEUE_URGENT, 0) ?:
	       ticket_first_in_line(fd, QUEUE_MESSAGES, 0);
}

/* A signal would not reach another user's message. The lock lasts until the next call. */
void ticket_dismiss(int fd, int64_t ticket)
{
	lock(fd, F_OFD_SETLK, F_UNLCK, QUEUE_DISMISSED * QUEUE_SPAN, QUEUE_SPAN);
	ticket_hold(fd, QUEUE_DISMISSED, ticket);
}

bool ticket_is_dismissed(int fd, int64_t ticket)
{
	off_t at = QUEUE_DISMISSED * QUEUE_SPAN + ticket;

	return find(fd, at, at + 1);
}

static off_t place(enum note note, size_t byte)
{
	return (note + 1) * NOTE_SPAN + byte * BYTE_SPAN;
}

void notes_lock(int fd)
{
	lock(fd, F_OFD_SETLKW, F_WRLCK, MUTEX, 1);
}

void notes_unlock(int fd)
{
	lock(fd, F_OFD_SETLK, F_UNLCK, MUTEX, 1);
}

/* Returns false, and leaves @data alone, if no other process holds the note. */
bool note_read(int fd, enum note note, void *data, size_t size)
{
	uint8_t bytes[MAX_NOTE];

	for (size_t i = 0; i < size; i++) {
		off_t found = find(fd, place(note, i), place(note, i + 1));

		if (!found)
			return false;
		bytes[i] = found - place(note, i);
	}
	memcpy(data, bytes, size);

	return true;
}

void note_hold(int fd, enum note note, const void *data, size_t size)
{
	const uint8_t *bytes = data;

	for (size_t i = 0; i < size; i++)
		lock(fd, F_OFD_SETLK, F_RDLCK, place(note, i) + bytes[i], 1);
}

/* Returns whether this was the last holder. */
bool note_drop(int fd, enum note note)
{
	lock(fd, F_OFD_SETLK, F_UNLCK, place(note, 0), NOTE_SPAN);

	return !find(fd, place(note, 0), place(note + 1, 0));
}
