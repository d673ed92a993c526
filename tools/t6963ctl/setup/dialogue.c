// SPDX-License-Identifier: GPL-2.0-only
/*
 * Questions and answers.
 */

#include <sys/ioctl.h>

#include "dialogue.h"

#define BOX_COLUMNS	78
#define MIN_ROWS	24
#define FRAME_ROWS	7	/* what a box needs beside its text */

static int terminal_rows(void)
{
	struct winsize size = {};

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);

	return size.ws_col >= BOX_COLUMNS ? size.ws_row : 0;
}

bool dialogue_has_boxes(void)
{
	g_autofree char *program = g_find_program_in_path("whiptail");

	return program && isatty(STDIN_FILENO) && terminal_rows() >= MIN_ROWS &&
	       strcmp(getenv("TERM") ?: "dumb", "dumb");
}

static char **lines_of(const char *text)
{
	g_autofree char *wrapped = wrap(text);

	return g_strsplit(g_strchomp(wrapped), "\n", 0);
}

/* @rest is what the kind of box takes after its size. Returns the answer, for g_free(). */
static char *run_box(const char *kind, char **lines, int more_rows, const GPtrArray *rest)
{
	g_autofree char *text = g_strjoinv("\n", lines);
	unsigned int height = g_strv_length(lines) + FRAME_ROWS + more_rows;
	g_autofree char *rows = g_strdup_printf("%u", height);
	g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
	g_auto(GStrv) argv = NULL;
	GError *error = NULL;
	char *answer;
	int status;

	g_strv_builder_add_many(builder, "whiptail", "--title", "t6963ctl setup", "--notags", kind,
				"--", text, rows, G_STRINGIFY(BOX_COLUMNS), NULL);
	for (unsigned int i = 0; rest && i < rest->len; i++)
		g_strv_builder_add(builder, rest->pdata[i]);
	argv = g_strv_builder_end(builder);

	fflush(stdout);
	if (!g_spawn_sync(NULL, argv, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_CHILD_INHERITS_STDIN,
			  NULL, NULL, NULL, &answer, &status, &error))
		errx(1, "%s", error->message);
	if (status && *answer)
		errx(1, "whiptail failed: %s\nFor plain questions: TERM=dumb t6963ctl setup",
		     answer);
	if (status)
		errx(1, "stopped without an answer");

	return answer;
}

static void print_lines(char **lines)
{
	putchar('\n');
	while (*lines)
		puts(*lines++);
}

/* Page by page, since whiptail's scrolling hides its button from the Enter key. */
void dialogue_tell(const char *text)
{
	g_auto(GStrv) lines = lines_of(text);
	unsigned int left = g_strv_length(lines), room = terminal_rows() - FRAME_ROWS;

	if (!dialogue_has_boxes()) {
		print_lines(lines);
		return;
	}

	for (char **at = lines; left;) {
		unsigned int count = MIN(left, room);
		g_autofree char **page = NULL;

		/* End the page between paragraphs if possible. */
		for (unsigned int end = count; count < left && end > room / 3; end--) {
			if (!*at[end - 1]) {
				count = end;
				break;
			}
		}
		page = g_memdup2(at, (count + 1) * sizeof(*at));
		page[count] = NULL;
		g_free(run_box("--msgbox", page, 0, NULL));
		at += count;
		left -= count;
	}
}

static char *read_line(const char *hint)
{
	char *line = NULL;
	size_t size;

	printf("Your answer (%s): ", hint);
	fflush(stdout);
	if (getline(&line, &size, stdin) < 0) {
		putchar('\n');
		errx(1, "there is no answer. For setup without questions, give --yes");
	}

	return line;
}

static unsigned int ask_number(char **lines, unsigned int least, unsigned int most)
{
	g_autofree char *range = g_strdup_printf("%u to %u", least, most);

	for (;;) {
		g_autofree char *answer = lines ? run_box("--inputbox", lines, 1, NULL) :
						  read_line(range);
		guint64 number;

		if (g_ascii_string_to_unsigned(g_strstrip(answer), 10, least, most, &number, NULL))
			return number;
		dialogue_tell("Give one whole number within that range.");
	}
}

unsigned int dialogue_number(const char *question, unsigned int least, unsigned int most)
{
	g_autofree char *with_range = g_strdup_printf("%s (%u to %u)", question, least, most);
	bool boxes = dialogue_has_boxes();
	g_auto(GStrv) lines = lines_of(boxes ? with_range : question);

	if (!boxes)
		print_lines(lines);

	return ask_number(boxes ? lines : NULL, least, most);
}

char *dialogue_text(const char *question, const char *hint)
{
	g_auto(GStrv) lines = lines_of(question);
	char *answer;

	if (dialogue_has_boxes()) {
		answer = run_box(hint ? "--inputbox" : "--msgbox", lines, !!hint, NULL);
	} else {
		print_lines(lines);
		answer = read_line(hint ?: "just Enter");
	}

	return g_strstrip(answer);
}

int dialogue_choose(const char *question, const char * const *choices)
{
	g_autoptr(GPtrArray) menu = g_ptr_array_new_with_free_func(g_free);
	unsigned int count = g_strv_length((char **)choices);
	g_auto(GStrv) lines = lines_of(question);
	g_autofree char *answer = NULL;

	if (!dialogue_has_boxes()) {
		print_lines(lines);
		for (unsigned int i = 0; i < count; i++)
			printf("  %u  %s\n", i + 1, choices[i]);
		return ask_number(NULL, 1, count) - 1;
	}

	g_ptr_array_add(menu, g_strdup_printf("%u", count));
	for (unsigned int i = 0; i < count; i++) {
		g_ptr_array_add(menu, g_strdup_printf("%u", i));
		g_ptr_array_add(menu, g_strdup(choices[i]));
	}
	answer = run_box("--menu", lines, count + 1, menu);

	return atoi(answer);
}

int dialogue_step(const char *question, const char * const *choices)
{
	int count = g_strv_length((char **)choices), answer;
	g_autofree const char **all = g_new0(const char *, count + 2);

	memcpy(all, choices, count * sizeof(*all));
	all[count] = "Go back";
	answer = dialogue_choose(question, all);

	return answer == count ? GO_BACK : answer;
}

void dialogue_confirm(const char *question, const char *yes)
{
	if (dialogue_choose(question, WORDS(yes, "Stop, and change nothing")))
		errx(1, "nothing has been changed");
}
