// SPDX-License-Identifier: GPL-2.0-only
/*
 * A note is a row of read locks, one for each byte, whose place gives the byte's value.
 * Unlike a file, it is open to exactly those who may use the device, and is never stale.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <string.h>

#include "note.h"

#define MUTEX		0
/* More than a byte's values, since the kernel merges locks that touch. */
#define BYTE_SPAN	512
#define NOTE_SPAN	(MAX_NOTE * BYTE_SPAN)

static struct flock lock_range(int fd, int command, short type, off_t start, off_t length)
{
	struct flock range = { .l_type = type, .l_start = start, .l_len = length };

	while (fcntl(fd, command, &range))
		if (errno != EINTR)
			err(1, "cannot lock the framebuffer");

	return range;
}

static off_t place(enum note note, size_t byte)
{
	return (note + 1) * NOTE_SPAN + byte * BYTE_SPAN;
}

void notes_lock(int fd)
{
	lock_range(fd, F_OFD_SETLKW, F_WRLCK, MUTEX, 1);
}

void notes_unlock(int fd)
{
	lock_range(fd, F_OFD_SETLK, F_UNLCK, MUTEX, 1);
}

bool note_read(int fd, enum note note, void *data, size_t size)
{
	uint8_t bytes[MAX_NOTE];

	for (size_t i = 0; i < size; i++) {
		off_t start = place(note, i);
		struct flock found = lock_range(fd, F_OFD_GETLK, F_WRLCK, start, BYTE_SPAN);

		if (found.l_type == F_UNLCK)
			return false;
		bytes[i] = found.l_start - start;
	}
	memcpy(data, bytes, size);

	return true;
}

void note_hold(int fd, enum note note, const void *data, size_t size)
{
	const uint8_t *bytes = data;

	for (size_t i = 0; i < size; i++)
		lock_range(fd, F_OFD_SETLK, F_RDLCK, place(note, i) + bytes[i], 1);
}

bool note_drop(int fd, enum note note)
{
	lock_range(fd, F_OFD_SETLK, F_UNLCK, place(note, 0), NOTE_SPAN);

	return lock_range(fd, F_OFD_GETLK, F_WRLCK, place(note, 0), NOTE_SPAN).l_type == F_UNLCK;
}
