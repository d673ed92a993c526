// SPDX-License-Identifier: GPL-2.0-only
/*
 * All that a message needs beside its picture: the light, the text layer and a key.
 * The driver takes its covers away when their files close, and a keeper undoes the rest.
 */

#include "output.h"

/* From this sequence on, a file has a text screen of its own. */
#define COVER_TEXT	"\033[LP"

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
	if (panel_set_light(message->panel, 100))
		message->light_changes = panel_watch_light(message->panel);
	else
		warnx("warning: the message stays unlit: %s", failure());
}

static void undo(struct keeper *keeper)
{
	struct message *message = (struct message *)keeper;
	struct pollfd changes = { .fd = message->light_changes, .events = POLLIN };

	/* A level that has been set meanwhile is the one that is wanted now. */
	if (changes.fd >= 0 && !poll(&changes, 1, 0))
		panel_set_light(message->panel, 0);
	if (message->keys >= 0)
		tcsetattr(message->keys, TCSAFLUSH, &message->line);
}

/* When its turn has come. */
bool message_begin(struct message *message, const struct panel *panel)
{
	struct termios line;

	message->keeper = (struct keeper){ .serve = light_up, .undo = undo };
	message->panel = panel;
	message->keys = open_keys(&message->line);
	if (!keeper_start(&message->keeper))
		return false;

	line = message->line;
	line.c_lflag &= ~(ICANON | ECHO);
	line.c_cc[VMIN] = 1;
	tcsetattr(message->keys, TCSAFLUSH, &line);

	if (!panel->is_character && !panel_light(panel))
		keeper_ask(&message->keeper, 0);
	message->text = panel_open_child(panel, "misc/lcd*", O_WRONLY);
	if (dprintf(message->text, COVER_TEXT) > 0 || !panel->is_character)
		return true;
	message_end(message);

	return false;
}

void message_end(struct message *message)
{
	cover_remove(&message->cover);
	close(message->text);
	keeper_end(&message->keeper);
	close(message->keys);
	message->text = -1;
	message->keys = -1;
}
