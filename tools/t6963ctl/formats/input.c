// SPDX-License-Identifier: GPL-2.0-only

#include "../image/image.h"
#include "input.h"

/* The manual page states this. */
#define MAX_PICTURE_MIB	128

struct input *input_from(int fd, const char *name)
{
	struct input *input = allocate(sizeof(*input));
	struct stat info;

	if (fd < 0 || fstat(fd, &info))
		err(1, "%s", name);
	if (isatty(fd))
		errx(1, "%s is a terminal: name a picture file, or pipe one in", name);
	input->name = name;
	input->fd = fd;
	input->is_file = S_ISREG(info.st_mode);

	return input;
}

struct input *input_open(const char *path)
{
	if (!strcmp(path, "-"))
		return input_from(STDIN_FILENO, "standard input");

	return input_from(open(path, O_RDONLY), path);
}

void input_close(struct input *input)
{
	close(input->fd);
	free(input);
}

bool input_rewind(struct input *input)
{
	input->at = 0;
	input->end = 0;

	return input->is_file && !lseek(input->fd, 0, SEEK_SET);
}

size_t input_fill(struct input *input, size_t count)
{
	while (input->end - input->at < count) {
		ssize_t got;

		input->end -= input->at;
		memmove(input->bytes, input_next(input), input->end);
		input->at = 0;

		got = read(input->fd, input->bytes + input->end, sizeof(input->bytes) - input->end);
		if (got < 0)
			err(1, "%s", input->name);
		if (!got)
			break;
		input->end += got;
	}

	return input->end - input->at;
}

void input_skip(struct input *input, size_t count)
{
	input->at += count;
	input->taken += count;
	if (input->taken > MAX_PICTURE_MIB << 20)
		errx(1, "%s: the file is too large: the limit is %d MiB",
		     input->name, MAX_PICTURE_MIB);
}

uint8_t input_byte(struct input *input)
{
	if (input->at == input->end && !input_fill(input, 1))
		input_truncated(input);
	input_skip(input, 1);

	return input->bytes[input->at - 1];
}

bool input_load(struct input *input, struct file_copy *copy, uint64_t size)
{
	while (copy->size < size) {
		size_t count = input_fill(input, 1);

		if (!count)
			return false;
		count = MIN(count, size - copy->size);
		if (copy->size + count > copy->room) {
			copy->room = copy->size + copy->size / 4 + count;
			copy->bytes = realloc(copy->bytes, copy->room);
			if (!copy->bytes)
				errx(1, "%s: out of memory", input->name);
		}
		memcpy(copy->bytes + copy->size, input_next(input), count);
		copy->size += count;
		input_skip(input, count);
	}

	return true;
}

noreturn void input_broken(const struct input *input, const char *cause)
{
	errx(1, "%s: cannot read this %s file: %s", input->name, input->format, cause);
}

noreturn void input_truncated(const struct input *input)
{
	errx(1, "%s: truncated %s file: it ends early, after %zu bytes",
	     input->name, input->format, input->taken + input->end - input->at);
}
