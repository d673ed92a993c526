// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving presses between the two pipes, without ever waiting for either.
 */

#include <sys/ioctl.h>

#include "presses.h"

bool presses_open(struct presses *presses)
{
	if (pipe2(presses->waiting, O_CLOEXEC | O_NONBLOCK) || pipe2(presses->input, O_CLOEXEC))
		return fail_with_errno("pipe");

	return !fcntl(presses->input[1], F_SETFL, O_NONBLOCK);
}

void presses_add(struct presses *presses, const char *name)
{
	if (presses->waiting[1])
		dprintf(presses->waiting[1], "%s\n", name);
}

/* The next line of @pipe, until the next call; or NULL. */
static const char *next_name(int pipe)
{
	static char name[64];
	size_t length = 0;
	int count = 0;

	if (!pipe || ioctl(pipe, FIONREAD, &count) || !count)
		return NULL;
	while (length < sizeof(name) - 1 && count-- && read(pipe, name + length, 1) > 0 &&
	       name[length] != '\n')
		length++;
	name[length] = '\0';

	return name;
}

void presses_pass_one(struct presses *presses)
{
	const char *name = next_name(presses->waiting[0]);

	if (name)
		setenv("T6963C_KEY", name, true);
	else
		unsetenv("T6963C_KEY");
}

void presses_pass_all(struct presses *presses)
{
	for (const char *name; (name = next_name(presses->waiting[0]));)
		dprintf(presses->input[1], "%s\n", name);
}

void presses_take_back(struct presses *presses, bool wanted)
{
	/* Through the input, so that the order holds. */
	if (wanted)
		presses_pass_all(presses);
	for (const char *name; (name = next_name(presses->input[0]));)
		if (wanted)
			presses_add(presses, name);
}
