// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saying who else has the glass.
 */

#include "lease.h"

#define MAX_LINE	60

/* Its command line, shortened, for g_free(). */
static char *describe(pid_t pid)
{
	g_autofree char *path = g_strdup_printf("/proc/%d/cmdline", pid), *words = NULL;
	const char *name;
	gsize size = 0;

	if (!g_file_get_contents(path, &words, &size, NULL) || !size)
		return g_strdup("t6963ctl");

	name = basename(words);
	for (gsize i = 0; i + 1 < size; i++)
		if (g_ascii_iscntrl(words[i]))
			words[i] = ' ';

	return g_utf8_make_valid(name, MIN(strlen(name), MAX_LINE));
}

/* The message that is shown, or else the newest verb that goes on, for g_free(); or NULL. */
char *holder_describe(const struct panel *panel, pid_t *pid)
{
	*pid = ticket_holder(ticket_of_message(panel->fd) ?:
			     ticket_first_in_line(panel->fd, QUEUE_VERBS, 0));

	return *pid ? describe(*pid) : NULL;
}

/* For a picture that nobody holds. On the console itself, a note would spoil the picture. */
void holder_warn(const struct panel *panel)
{
	pid_t verb = ticket_holder(ticket_first_in_line(panel->fd, QUEUE_VERBS, 0));
	g_autofree char *line = verb ? describe(verb) : NULL;
	bool has_console = panel_shows(panel, "console");

	if (has_console && terminal_is_virtual(STDERR_FILENO))
		return;

	if (verb)
		warnx("note: \"%s\" (pid %d) will take the glass back. For a message, give text or "
		      "show --for SECONDS", line, verb);
	else if (has_console)
		warnx("note: the console draws over this. To move it: sudo t6963ctl console off");
	else if (ticket_of_message(panel->fd))
		warnx("note: a message has the glass, and this comes after it");
}
