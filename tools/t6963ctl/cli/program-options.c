// SPDX-License-Identifier: GPL-2.0-only
/*
 * The programs that verbs run: which, how often, and for how long.
 */

#include "options.h"

#define USUAL_INTERVAL	(2 * SECOND)

int64_t chosen_interval;
static int64_t timeout;

static void take_interval(const char *value)
{
	chosen_interval = cli_seconds("interval", value) * SECOND;
}

static void take_timeout(const char *value)
{
	if (strcasecmp(value, "never"))
		timeout = cli_seconds("timeout", value) * SECOND;
	else
		timeout = FOREVER;
}

const struct cli_option interval_options[] = {
	{ "interval", 'n', "SECONDS", .take = take_interval,
	  .help = "from one run to the next (default 2)" },
	{ "timeout", .value = "SECONDS", .take = take_timeout,
	  .help = "for a run, or for a stream's next screen; or never" },
	{ }
};

static bool is_program(const char *name)
{
	g_autofree char *path = g_find_program_in_path(name);

	return path;
}

/* Refuse a shell line in one word, as watch(1) takes. Other programs may yet be mounted. */
static void refuse_shell_line(const char *name)
{
	g_autofree char *first = g_strndup(name, strcspn(name, " \t|;"));

	if (!is_program(name) && is_program(first))
		errx(EXIT_NOT_FOUND, "no program is called \"%s\", and no shell is used. "
		     "Put this in its place:\n  sh -c %s", name, g_shell_quote(name));
}

/* Without @words, the source has no job. */
struct source chosen_source(char **words, struct output *output)
{
	int64_t limit = timeout ?: CLAMP(chosen_interval, 10 * SECOND, 60 * SECOND);
	struct source source = {
		.output = output,
		.interval = chosen_interval ?: USUAL_INTERVAL,
		.timeout = timeout,
	};

	if (*words) {
		refuse_shell_line(words[0]);
		source.job = job_for_program(words, limit, &output->sink.panel);
	}

	return source;
}

/* "boot" checks the program first, since the service would report a bad one only on the glass. */
void cli_check_program(char **words)
{
	refuse_shell_line(words[0]);
	if (!is_program(words[0]))
		errx(EXIT_NOT_FOUND, "%s is no program that the user %s can run%s", words[0],
		     getenv("USER"), strchr(words[0], '/') ? "" : " from the system's PATH");
}

int cli_run_script(char **arguments)
{
	g_autofree char *name = g_strconcat("t6963c-", arguments[-1], NULL);

	arguments[-1] = program_find_script(name);
	if (!arguments[-1])
		errx(EXIT_NOT_FOUND, "%s", failure());
	program_execute(arguments - 1);
}
