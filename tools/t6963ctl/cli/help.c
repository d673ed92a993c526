// SPDX-License-Identifier: GPL-2.0-only
/*
 * Printing --help. completion.bash reads this layout.
 */

#include "cli.h"

#define HELP_COLUMN	27

/* Prints @text in the help column: after @used columns if there is room, else on a new line. */
static void print_in_column(int used, const char *text)
{
	if (used > HELP_COLUMN - 2) {
		putchar('\n');
		used = 0;
	}
	printf("%*s%s\n", HELP_COLUMN - used, "", text);
}

static void print_option(const struct cli_option *option)
{
	int used = option->letter ? printf("  -%c, ", option->letter) : printf("      ");

	used += printf("--%s", option->name);
	if (option->value)
		used += printf(option->optional ? "[=%s]" : "=%s", option->value);
	print_in_column(used, option->help);
}

void help_list_verbs(const struct verb **verbs)
{
	puts("Usage: t6963ctl [OPTION...] COMMAND [ARGUMENT...]\n"
	     "Use a T6963C graphic LCD.\n"
	     "\n"
	     "Commands:");
	for (; *verbs; verbs++)
		printf("  %-9s %s\n", (*verbs)->name, (*verbs)->summary);
	puts("\n"
	     "Options:\n"
	     "  -h, --help     print this\n"
	     "  -V, --version  print the version\n"
	     "\n"
	     "For a command's arguments and options: t6963ctl COMMAND --help\n"
	     "For limits, and how to read the test card: man t6963ctl");
}

void help_describe_verb(const struct verb *verb)
{
	printf("Usage: t6963ctl %s%s%s%s\n%s\nOptions:\n", verb->name,
	       verb->options[0] ? " [OPTION...]" : "",
	       verb->usage ? " " : "", verb->usage ?: "", verb->help);
	for (int i = 0; i < MAX_OPTION_GROUPS && verb->options[i]; i++)
		for (const struct cli_option *option = verb->options[i]; option->name; option++)
			if (option->help)
				print_option(option);
	print_in_column(printf("  -h, --help"), "print this");
}
