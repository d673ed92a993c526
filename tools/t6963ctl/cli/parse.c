// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the command line.
 *
 * Options may stand before the verb, and only the verb knows which of them take a
 * value. So the line is tried against each verb in turn. A verb's options thus never
 * clash with another's, and a new verb makes no abbreviation ambiguous.
 */

#include <getopt.h>

#include "cli.h"

#define MAX_OPTIONS	128

/* What getopt_long() returns, besides letters */
#define PLAIN_WORD	1
#define FIRST_LONG	256	/* plus the index of a long option */

struct option_table {
	int count;
	const struct cli_option *options[MAX_OPTIONS];
	struct option longs[MAX_OPTIONS + 1];
	char letters[3 * MAX_OPTIONS + 2];
};

struct line {
	const struct verb *verb;	/* whose options are being tried, or NULL */
	int argc;
	char **argv;
	char **words;		/* all but the options: the verb, then its arguments */
	int word_count;
	struct option_table table;
};

static const struct cli_option help_option = { .name = "help", .letter = 'h' };
static const struct cli_option version_option = { .name = "version", .letter = 'V' };

/* The verb whose help is to be printed or pointed to, once it is known. */
static const struct verb *current_verb;

static noreturn void point_to_help(void)
{
	if (current_verb)
		fprintf(stderr, "Try 't6963ctl %s --help'.\n", current_verb->name);
	else
		fputs("Try 't6963ctl --help'.\n", stderr);
	exit(EXIT_USAGE);
}

noreturn void cli_misuse(const char *format, ...)
{
	g_autofree char *words = FORMATTED(format);

	warnx("%s", words);
	point_to_help();
}

/* Exits with @status, or with 1 if standard output could not be written. */
noreturn void cli_exit(int status)
{
	if (fflush(stdout))
		err(1, "standard output");
	exit(status);
}

void cli_require_root(void)
{
	if (geteuid())
		errx(1, "this changes the system. Run it with sudo");
}

bool cli_is_number(const char *word)
{
	return word && *word && !word[strspn(word, "0123456789")];
}

static bool table_has(const struct option_table *table, const char *name)
{
	for (int i = 0; i < table->count; i++)
		if (!strcmp(table->options[i]->name, name))
			return true;

	return false;
}

static void table_add(struct option_table *table, const struct cli_option *option)
{
	static const char * const colons[] = {
		[no_argument] = "", [required_argument] = ":", [optional_argument] = "::",
	};
	int has_arg = option->value ? required_argument : no_argument;
	int index = table->count;

	if (table_has(table, option->name))
		return;
	if (table->count++ == MAX_OPTIONS)
		errx(1, "the verbs have more than %d options", MAX_OPTIONS);
	if (option->optional)
		has_arg = optional_argument;

	table->options[index] = option;
	table->longs[index] = (struct option){ option->name, has_arg, NULL, FIRST_LONG + index };
	if (option->letter)
		sprintf(strchr(table->letters, '\0'), "%c%s", option->letter, colons[has_arg]);
}

static void table_add_verb(struct option_table *table, const struct verb *verb)
{
	for (int i = 0; i < MAX_OPTION_GROUPS && verb->options[i]; i++)
		for (const struct cli_option *option = verb->options[i]; option->name; option++)
			table_add(table, option);
}

static const struct cli_option *table_find(const struct option_table *table, int code)
{
	for (int i = 0; i < table->count; i++)
		if (code == FIRST_LONG + i || code == table->options[i]->letter)
			return table->options[i];

	return NULL;
}

/* Starts to read the line anew, with the options of @verb, which may be NULL. */
static void rewind_line(struct line *line, const struct verb *verb, bool print_errors)
{
	optind = 0;
	opterr = print_errors;
	line->verb = verb;
	line->word_count = 0;

	/* The dash asks for plain words in their order, and leaves argv as it is. */
	line->table = (struct option_table){ .letters = "-" };
	table_add(&line->table, &help_option);
	table_add(&line->table, &version_option);
	if (verb)
		table_add_verb(&line->table, verb);
}

/*
 * Collects plain words up to the next option, and leaves that option's value in optarg.
 * Returns false at the end of the line. @option becomes NULL for one that is wrong.
 */
static bool next_option(struct line *line, const struct cli_option **option)
{
	const struct option_table *table = &line->table;

	while (!(line->verb && line->verb->takes_command && line->word_count == 2)) {
		int code = getopt_long(line->argc, line->argv, table->letters, table->longs, NULL);

		if (code == -1)
			break;
		if (code == PLAIN_WORD) {
			line->words[line->word_count++] = optarg;
			continue;
		}

		*option = table_find(table, code);
		if (*option && (*option)->optional && !optarg && cli_is_number(line->argv[optind]))
			optarg = line->argv[optind++];
		return true;
	}

	while (optind < line->argc)
		line->words[line->word_count++] = line->argv[optind++];
	line->words[line->word_count] = NULL;

	return false;
}

/* Whether @verb knows every option, and is the first plain word. No option takes effect. */
static bool is_line_for(struct line *line, const struct verb *verb)
{
	const struct cli_option *option;

	rewind_line(line, verb, false);
	while (next_option(line, &option))
		if (!option)
			return false;

	return line->word_count && !strcmp(line->words[0], verb->name);
}

static void answer_help_or_version(const struct verb **verbs, const struct cli_option *option)
{
	if (option == &version_option)
		puts("t6963ctl " VERSION);
	else if (option != &help_option)
		return;
	else if (current_verb)
		help_describe_verb(current_verb);
	else
		help_list_verbs(verbs);
	cli_exit(0);
}

static void take_line(struct line *line, const struct verb **verbs, const struct verb *verb)
{
	const struct cli_option *option;

	current_verb = verb;
	rewind_line(line, verb, false);
	while (next_option(line, &option)) {
		answer_help_or_version(verbs, option);
		if (option->take)
			option->take(optarg);
		else if (option->text)
			*option->text = optarg;
		else
			*option->flag = true;
	}

	if (line->word_count - 1 < verb->min_arguments)
		cli_misuse("%s needs %s", verb->name, verb->needs);
	if (line->word_count - 1 > verb->max_arguments)
		cli_misuse("%s: one argument too many", line->words[1 + verb->max_arguments]);
}

static const struct verb *find_verb(const struct verb **verbs, const char *name)
{
	while (*verbs && strcmp((*verbs)->name, name))
		verbs++;

	return *verbs;
}

/* No verb accepts this line. Read it with every verb's options, to say what is wrong. */
static noreturn void refuse_line(struct line *line, const struct verb **verbs)
{
	const struct cli_option *option, *foreign = NULL;
	struct option_table own;

	for (int i = 1; i < line->argc && !current_verb; i++)
		current_verb = find_verb(verbs, line->argv[i]);
	rewind_line(line, current_verb, true);
	own = line->table;
	for (int i = 0; verbs[i]; i++)
		table_add_verb(&line->table, verbs[i]);

	while (next_option(line, &option)) {
		if (!option)
			point_to_help();
		answer_help_or_version(verbs, option);
		if (!foreign && !table_has(&own, option->name))
			foreign = option;
	}

	current_verb = line->word_count ? find_verb(verbs, line->words[0]) : NULL;
	if (!line->word_count)
		cli_misuse("give a command, such as %s", verbs[0]->name);
	if (!current_verb)
		cli_misuse("no command is called %s", line->words[0]);
	if (foreign)
		cli_misuse("--%s is not for %s", foreign->name, current_verb->name);
	cli_misuse("an option is not for %s", current_verb->name);
}

/* Takes the options and returns the verb. Exits for --help, --version and mistakes. */
const struct verb *cli_parse(const struct verb **verbs, int argc, char **argv, char ***arguments)
{
	g_autofree char **words = g_new0(char *, argc + 1);
	struct line line = { .argc = argc, .argv = argv, .words = words };

	for (int i = 0; verbs[i]; i++) {
		if (!is_line_for(&line, verbs[i]))
			continue;

		take_line(&line, verbs, verbs[i]);
		memcpy(argv, line.words, (line.word_count + 1) * sizeof(*argv));
		*arguments = argv + 1;
		return verbs[i];
	}
	refuse_line(&line, verbs);
}
