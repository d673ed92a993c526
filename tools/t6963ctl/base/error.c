// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reason for the last failure, and warnings.
 */

#include "base.h"

static char reason[2048];

bool fail(const char *format, ...)
{
	g_autofree char *words = NULL;
	va_list values;

	va_start(values, format);
	words = g_strdup_vprintf(format, values);
	va_end(values);
	g_strlcpy(reason, words, sizeof(reason));

	return false;
}

bool fail_with_errno(const char *name)
{
	return fail("%s: %s", name, strerror(errno));
}

const char *failure(void)
{
	return reason;
}

/* For a verb that cannot go on without. */
void or_exit(bool success)
{
	if (!success)
		errx(1, "%s", reason);
}

/* For what would otherwise be said with every picture. Only a hash of the words is kept. */
void warn_once(const char *format, ...)
{
	static uint8_t said[1 << 16];
	g_autofree char *words = NULL;
	unsigned int bit;
	va_list values;

	va_start(values, format);
	words = g_strdup_vprintf(format, values);
	va_end(values);

	bit = g_str_hash(words) % (8 * sizeof(said) - 1);
	if (!(said[bit / 8] & 1 << bit % 8))
		warnx("%s", words);
	said[bit / 8] |= 1 << bit % 8;
}
