// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <stdio.h>
#include <sys/wait.h>

#include "../../../../drivers/font/font.h"
#include "ctl.h"
#include "user.h"

#define PROMPT	"Your answer ("

static struct picture view, page, remembered;

/* Of the page, once it has been read. */
static int turns, pitch, columns, lines;
static bool light_ink;

void user_looks(const struct user *user, struct picture *into)
{
	*into = *panel_glass(USERS_PANEL, false);
	if (user->faint)
		picture_clear(into, into->width, into->height);
	if (user->negative)
		picture_invert(into);
	picture_rotate(into, user->mounting);
}

/* With the head tilted, and 1 for ink. */
static void straighten(struct picture *into)
{
	*into = view;
	picture_rotate(into, (360 - 90 * turns) % 360);
	if (light_ink)
		picture_invert(into);
}

static bool reads(int column, int top, const char *words)
{
	for (; *words; words++, column++) {
		if ((column + 1) * pitch > page.width || top + 8 > page.height)
			return false;
		for (int y = 0; y < 8; y++)
			for (int x = 0; x < pitch; x++)
				if (DOT(&page, column * pitch + x, top + y) !=
				    (font_row(*words, y) >> (pitch - 1 - x) & 1))
					return false;
	}

	return true;
}

static bool finds_page(void)
{
	for (int way = 0; way < 16; way++) {
		turns = way % 4;
		light_ink = way & 4;
		pitch = way & 8 ? 6 : 8;
		straighten(&page);
		if (reads(0, 24, "line 4"))
			return true;
	}

	return false;
}

/* The card is whole if it is, in some attitude, what the framebuffer holds. */
static bool finds_card(void)
{
	static struct picture card;

	if (shell(CTL " grab /tmp/card.pbm"))
		errx(1, "cannot grab the card");
	picture_read_pbm(&card, "/tmp/card.pbm");

	for (int way = 0; way < 8; way++) {
		turns = way % 4;
		light_ink = way & 4;
		straighten(&page);
		if (page.width == card.width && page.height == card.height &&
		    !memcmp(page.dots, card.dots, card.width * card.height))
			return true;
	}

	return false;
}

static bool reads_column(int column, int start, int number)
{
	/* Each time that the ruler starts again, it is a dot higher. */
	return reads(column, 9 - start, text("%d", number / 10)) &&
	       reads(column, 17 - start, text("%d", number % 10));
}

/* The page may end within a column, whose number a reader takes from the one before. */
static int read_ruler(bool count_starts)
{
	int starts = 1, number = 0;

	for (int column = 0; (column + 1) * pitch <= page.width; column++) {
		if (reads_column(column, starts + 1, 1)) {
			starts++;
			number = 0;
		} else if (!reads_column(column, starts, number + 1) &&
			   !(column && reads_column(column - 1, starts, number))) {
			errx(1, "column %d of the ruler cannot be read", column + 1);
		}
		number++;
		columns = starts == 1 ? number : columns;
	}

	return count_starts ? starts : number;
}

static int read_lines(void)
{
	for (lines = 4; reads(0, 8 * lines, text("line %d", lines + 1));)
		lines++;
	remembered = page;

	return lines;
}

/* But for where it repeats. */
static bool page_is_as_before(void)
{
	straighten(&page);
	for (int y = 0; y < 8 * lines; y++)
		if (memcmp(&DOT(&page, 0, y), &DOT(&remembered, 0, y), columns * pitch))
			return false;

	return true;
}

static const char *describe_rest(void)
{
	if (8 * lines + 8 > page.height)
		return "The edge";

	return 16 * lines == page.height && reads(0, 16 * lines - 8, text("line %d", lines)) ?
	       "The same page" : "Something else";
}

/* The start of a choice, or a number. */
static const char *answer_to(struct user *user, const char *question)
{
	static const char * const attitudes[] = {
		"Upright", "On its side, with its top to the right", "Upside down",
		"On its side, with its top to the left",
	};

	if (strstr(question, "potentiometer"))
		user->faint = false;
	user_looks(user, &view);

	if (strstr(question, "a test card"))
		return !finds_card() ? "Something else" : turns || light_ink ? "All of that" :
									       "Exactly";
	if (strstr(question, "Can you read"))
		return finds_page() ? "Yes" : "No";
	if (strstr(question, "how does the writing stand"))
		return attitudes[turns];
	if (strstr(question, "dark or light"))
		return user->negative ? "Light" : "Dark";
	if (strstr(question, "Is it one piece"))
		return memchr(&DOT(&page, 2, 4), 0, 6 * pitch - 2) ? "No" : "Yes";
	if (strstr(question, "How many times"))
		return text("%d", read_ruler(true));
	if (strstr(question, "last whole column"))
		return text("%d", read_ruler(false));
	if (strstr(question, "the last whole one"))
		return text("%d", read_lines());
	if (strstr(question, "What comes after"))
		return describe_rest();
	if (strstr(question, "as clean as before"))
		return page_is_as_before() ? "Yes" : "No";
	if (strstr(question, "The picture is right"))
		return user->use ?: "Nothing";
	errx(1, "nobody could answer this: %s", question);
}

static void reply(struct user *user, int fd, char *question)
{
	const char *answer, *choice;
	int len;

	for (char *end = question; (end = strchr(end, '\n'));)
		*end = ' ';
	answer = user->answer ? user->answer(question) : answer_to(user, question);
	if (!answer)
		return;
	choice = strstr(question, text("  %s", answer));
	len = *answer <= '9' ? dprintf(fd, "%s\n", answer) : dprintf(fd, "%c\n", choice[-1]);
	if (len < 0)
		err(1, "setup has stopped listening");
	sprintf(strchr(question, '\0'), "%s\n", answer);
}

int user_runs_setup(struct user *user)
{
	char *question = user->transcript, *end = question;
	char *limit = question + sizeof(user->transcript) - 99;
	int to[2], from[2], status;
	ssize_t len;
	pid_t pid;

	if (pipe2(to, O_CLOEXEC) || pipe2(from, O_CLOEXEC))
		err(1, "pipe");
	pid = fork();
	if (!pid) {
		dup2(to[0], STDIN_FILENO);
		dup2(from[1], STDOUT_FILENO);
		dup2(from[1], STDERR_FILENO);
		execl(CTL, "t6963ctl", "setup", NULL);
		_exit(127);
	}
	user->pid = pid;
	close(to[0]);
	close(from[1]);

	while ((len = read(from[0], end, limit - end)) > 0) {
		end += len;
		*end = '\0';
		if (!strstr(question, PROMPT) || strcmp(end - 3, "): "))
			continue;
		reply(user, to[1], question);
		end = strchr(question, '\0');
		question = end;
	}
	close(to[1]);
	close(from[0]);
	waitpid(pid, &status, 0);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128;
}
