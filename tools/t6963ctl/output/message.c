// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a message needs beside its picture: the light, and a key that ends it.
 * A keeper undoes both, however the message ends.
 */

#include "lease.h"

/* A job in the background leaves the keys alone, and so does one that finds them taken. */
static int open_keys(struct termios *line)
{
	int tty = isatty(STDIN_FILENO) ? dup(STDIN_FILENO) : open("/dev/tty", O_RDONLY | O_CLOEXEC);

	if (!tcgetattr(tty, line) && line->c_lflag & ICANON &&
	    (tcgetpgrp(tty) < 0 || tcgetpgrp(tty) == getpgrp()))
		return tty;
	close(tty);

	return -1;
}

static void light_up(struct keeper *keeper, int request)
{
	struct message *message = (struct message *)keeper;

	if (request < 0)
		return;
	message->has_lit = panel_set_light(message->panel, 100);
	if (message->has_lit)
		message->light_changes = panel_watch_light(message->panel);
	else
		warnx("warning: the message stays unlit: %s", failure());
}

static void undo(struct keeper *keeper)
{
	struct message *message = (struct message *)keeper;
	struct pollfd changes = { .fd = message->light_changes, .events = POLLIN };

	/* A level that has been set meanwhile is the one that is wanted now. */
	if (message->has_lit && !poll(&changes, 1, 0))
		panel_set_light(message->panel, 0);
	if (message->keys.fd >= 0)
		tcsetattr(message->keys.fd, TCSAFLUSH, &message->line);
}

/* When its turn has come. */
bool message_begin(struct message *message, const struct panel *panel)
{
	struct termios line;

	message->keeper = (struct keeper){ .serve = light_up, .undo = undo };
	message->panel = panel;
	message->has_lit = false;
	loop_add(&message->keys, loop_call_end, NULL, open_keys(&message->line), POLLIN);
	if (!keeper_start(&message->keeper))
		return false;

	line = message->line;
	line.c_lflag &= ~(ICANON | ECHO);
	line.c_cc[VMIN] = 1;
	tcsetattr(message->keys.fd, TCSAFLUSH, &line);

	if (!panel->is_character && !panel_light(panel))
		keeper_ask(&message->keeper, 0);

	return true;
}

/* This does nothing to a message that has not begun. */
void message_end(struct message *message)
{
	if (!message->keeper.pid)
		return;

	keeper_end(&message->keeper);
	loop_remove(&message->keys);
	close(message->keys.fd);
}
