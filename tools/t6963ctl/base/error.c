// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reason for the last failure, and warnings.
 */

#include "base.h"

static char reason[2048];

bool fail(const char *format, ...)
{
	g_autofree char *words = FORMATTED(format);

	g_strlcpy(reason, words, sizeof(reason));

	return false;
}

bool fail_with_errno(const char *name)
{
	return fail("%s: %s", name, strerror(errno));
}

/* As fail_with_errno(), for a file that the members of @group may use. */
bool fail_to_open(const char *path, const char *group)
{
	if (errno != EACCES)
		return fail_with_errno(path);

	return fail("%s: permission denied: join the group \"%s\", or use sudo", path, group);
}

const char *failure(void)
{
	return reason;
}

/* Exits with the reason for the last failure, unless @success. */
void or_exit(bool success)
{
	if (!success)
		errx(1, "%s", reason);
}

/* Only a hash of @words is kept, so that memory does not grow in a run of months. */
bool is_first_time(const char *words)
{
	static uint8_t seen[1 << 16];
	unsigned int bit = g_str_hash(words) % (8 * sizeof(seen) - 1);
	bool is_first = !(seen[bit / 8] & 1 << bit % 8);

	seen[bit / 8] |= 1 << bit % 8;

	return is_first;
}

/* For a warning that would otherwise be repeated with every picture. */
void warn_once(const char *format, ...)
{
	g_autofree char *words = FORMATTED(format);

	if (is_first_time(words))
		warnx("%s", words);
}
