// SPDX-License-Identifier: GPL-2.0-only
/*
 * The programs that verbs run: which, how often, and for how long.
 */

#include "options.h"

#define USUAL_INTERVAL	2

double chosen_interval;
static double timeout;

static void take_interval(const char *value)
{
	chosen_interval = cli_seconds("interval", value);
}

static void take_timeout(const char *value)
{
	timeout = cli_seconds("timeout", value);
}

const struct cli_option interval_options[] = {
	{ "interval", 'n', "SECONDS", .take = take_interval,
	  .help = "from one run to the next (default 2)" },
	{ "timeout", .value = "SECONDS", .take = take_timeout,
	  .help = "for a run (default: the interval, within 10 to 60)" },
	{ }
};

static bool is_program(const char *name)
{
	g_autofree char *path = g_find_program_in_path(name);

	return path;
}

/* As watch(1) would take it. Any other missing program may be on a disk that comes later. */
static void refuse_shell_line(const char *name)
{
	g_autofree char *first = g_strndup(name, strcspn(name, " \t|;"));

	if (!is_program(name) && is_program(first))
		errx(EXIT_NOT_FOUND, "no program is called \"%s\", and no shell is used. Put this "
		     "in its place:\n  sh -c %s", name, g_shell_quote(name));
}

struct source chosen_source(char **words, struct output *output)
{
	double limit = timeout ?: CLAMP(chosen_interval, 10, 60);

	refuse_shell_line(words[0]);

	return (struct source){
		job_for_program(words, limit, &output->sink.panel), output,
		.interval = chosen_interval ?: USUAL_INTERVAL,
	};
}

/* For boot, since the verb itself would only say so on the glass. */
void cli_check_program(char **words)
{
	refuse_shell_line(words[0]);
	if (!is_program(words[0]))
		errx(EXIT_NOT_FOUND, "%s is no program that the user %s can run%s", words[0],
		     getenv("USER"), strchr(words[0], '/') ? "" : " from the system's PATH");
}

/* @arguments are the verb's, as cli_parse() gave them, with the slot before them to spare. */
noreturn void cli_execute_script(const char *name, char **arguments)
{
	arguments[-1] = program_find_script(name);
	if (!arguments[-1])
		errx(EXIT_NOT_FOUND, "%s", failure());
	program_execute(arguments - 1);
}
