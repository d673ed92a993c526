/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A file or a pipe of pictures, read no further ahead than has arrived.
 */
#ifndef T6963CTL_INPUT_H
#define T6963CTL_INPUT_H

#include "../base/base.h"

struct input {
	const char *name;
	const char *format;
	int fd;
	bool is_file;		/* and so can be read again */
	size_t taken;		/* bytes consumed of the present picture */
	size_t at, end;		/* what has been read, and not yet taken */
	uint8_t bytes[65536];
};

/* A file in memory, for a format that is not read in order. Its bytes are for free(). */
struct file_copy {
	uint8_t *bytes;
	size_t size, room;
};

/* The path "-" is standard input. */
struct input *input_open(const char *path);
struct input *input_from(int fd, const char *name);
void input_close(struct input *input);
bool input_rewind(struct input *input);

/* Waits for @count bytes at input_next(), and returns how many there are: fewer at the end. */
size_t input_fill(struct input *input, size_t count);
void input_skip(struct input *input, size_t count);
uint8_t input_byte(struct input *input);
/* Takes bytes until @copy has @size. Returns false if the input ends first. */
bool input_load(struct input *input, struct file_copy *copy, uint64_t size);

static inline const uint8_t *input_next(const struct input *input)
{
	return input->bytes + input->at;
}

static inline uint64_t little_endian(const uint8_t *bytes, unsigned int count)
{
	uint64_t number = 0;

	while (count--)
		number = number << 8 | bytes[count];

	return number;
}

noreturn void input_broken(const struct input *input, const char *cause);
noreturn void input_truncated(const struct input *input);

#endif
