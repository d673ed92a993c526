// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <grp.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "writer.h"

#define SAID	"/tmp/said"

static bool character;

/* With RD, so that a fault is noticed. */
void words_panel_create(bool is_character)
{
	character = is_character;
	if (character)
		panel_create(LCD, "ks0072 lines=rw,backlight", "samsung,repair-interval-ms=0");
	else
		panel_create(LCD, WITH_RD "banked width=96 height=16 font=6", NO_REPAIR QUICK
			     "toshiba,width=96 toshiba,height=16 toshiba,font-width=6 "
			     "toshiba,text-layer");
	if (shell(": >" SAID "; chmod a+rwx /tmp " SAID "; chmod a+rw /dev/null; "
		  "for node in /dev/fb* /dev/lcd* /dev/dri/card*; do "
		  "[ ! -e $node ] || { chgrp %d $node; chmod 660 $node; }; done", VIDEO_GID))
		errx(1, "cannot give the nodes to the group");
}

void words_panel_rebind(void)
{
	const char *driver = character ? "ks0072" : "t6963c";

	if (panel_bind(LCD, driver, false) || panel_bind(LCD, driver, true) || !panel_await(LCD))
		errx(1, "cannot bind the panel anew");
}

/* Valid until the next call. */
const struct picture *words_picture(const char *words)
{
	static struct picture picture;

	picture_clear(&picture, 96, character ? 8 : 16);
	picture_text(&picture, 0, 0, 6, words);
	picture_nudge(&picture);

	return &picture;
}

bool words_appear(const char *words)
{
	const struct picture *picture = words_picture(words);

	return EVENTUALLY(panel_has(LCD, picture)) || panel_shows(LCD, picture);
}

bool words_stay(const char *words, int ms)
{
	return words_appear(words) && !WITHIN(ms, !panel_has(LCD, words_picture(words)));
}

/* A line of text or show that puts @words there. For a T6963C, they are in /tmp/WORDS too. */
const char *words_line(const char *options, const char *words)
{
	const struct picture *picture = words_picture(words);
	FILE *file = fopen(text("/tmp/%s", words), "w");

	fprintf(file, character ? "%s" : "P1 96 16\n", words);
	for (int i = 0; !character && i < 96 * 16; i++)
		putc('0' + picture->dots[i], file);
	fclose(file);

	return text("%s %s %s", character ? "text -a left" : "show", options, words);
}

/* Its standard input is a pipe, and all that it says is kept. */
struct writer writer_start(const char *arguments, bool as_user)
{
	struct writer writer;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		err(1, "pipe");
	writer = (struct writer){ fork(), ends[1] };
	if (writer.pid) {
		close(ends[0]);
		return writer;
	}

	dup2(ends[0], STDIN_FILENO);
	if (as_user && (setgroups(0, NULL) || setgid(VIDEO_GID) || setuid(USER_UID)))
		err(1, "setuid");
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	execl("/bin/sh", "sh", "-c", text("cd /tmp && exec 2>>" SAID " " CTL " %s", arguments),
	      NULL);
	err(1, "sh");
}

bool writer_runs(struct writer writer)
{
	return !waitpid(writer.pid, NULL, WNOHANG);
}

/* Returns its wait status. With no @signal, it is only waited for. */
int writer_end(struct writer writer, int signal)
{
	int status = -1;

	kill(writer.pid, signal);
	waitpid(writer.pid, &status, 0);
	close(writer.input);

	return status;
}

/* How often. */
int writers_said(const char *words)
{
	int count = 0;

	for (const char *at = read_file(SAID); (at = strstr(at, words)); at++)
		count++;

	return count;
}

/* The number of verbs and messages that have joined a queue on the panel's present node. */
int tickets_held(void)
{
	FILE *locks = fopen("/proc/locks", "r");
	unsigned long long inode, start;
	struct stat node = {};
	char line[256];
	int count = 0;

	stat(panel_node(LCD, character ? "misc" : "graphics") ?: "", &node);
	while (fgets(line, sizeof(line), locks))
		if (sscanf(line, "%*s OFDLCK %*s %*s %*s %*x:%*x:%llu %llu", &inode, &start) == 2)
			count += inode == node.st_ino && start >> 61;
	fclose(locks);

	return count;
}

/* A keeper outlives a verb that is killed, and has its files open until it has cleaned up. */
bool keepers_are(int count)
{
	return !shell("[ $(grep -lsx panel-keeper /proc/[0-9]*/comm | wc -l) = %d ]", count);
}
