/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a verb declares. Its parsing and its --help follow from that, and bash
 * completion follows from the help.
 */
#ifndef T6963CTL_CLI_H
#define T6963CTL_CLI_H

#include "../base/base.h"

#define EXIT_USAGE		2

#define MAX_OPTION_GROUPS	8

/* A group of options is an array of these that ends with an empty one. */
struct cli_option {
	const char *name;
	char letter;		/* or 0 */
	const char *value;	/* as help shows it: "PANEL" or "png|pbm"; NULL if it takes none */
	bool optional;		/* the value is a number, and may be left out */
	const char *help;	/* one line; NULL hides the option */

	/* Set one of these: a function that takes the value, a place for it, or a flag. */
	void (*take)(const char *value);
	const char **text;
	bool *flag;
};

struct verb {
	const char *name;
	const char *usage;	/* the arguments, such as "FILE OUT"; or NULL */
	const char *summary;	/* one line, for the list of verbs */
	/* Completion offers the first word of each line that is indented by two spaces. */
	const char *help;
	const struct cli_option *options[MAX_OPTION_GROUPS];

	int min_arguments, max_arguments;
	const char *needs;	/* ends the message "VERB needs", for too few arguments */
	/* The first argument starts another command line, whose options are left alone. */
	bool takes_command;

	/* @arguments comes after the verb's name, and ends with NULL. Returns the exit status. */
	int (*run)(char **arguments);
	/* Only for verbs that "boot" accepts: exits if a service could not run the line. */
	void (*check)(char **arguments);
};

/* Both macros declare the verb themselves, so that no header has to list the verbs. */
#define DEFINE_VERB(id)	extern const struct verb id##_verb; const struct verb id##_verb
#define VERB(id)	({ extern const struct verb id##_verb; &id##_verb; })

/* parse.c. @verbs ends with NULL. */
const struct verb *cli_parse(const struct verb **verbs, int argc, char **argv, char ***arguments);
bool cli_is_number(const char *word);
noreturn void cli_misuse(const char *format, ...) __attribute__((format(printf, 1, 2)));
noreturn void cli_exit(int status);
void cli_require_root(void);

/* program-options.c: the run() of a verb that is another name for the script t6963c-VERB */
int cli_run_script(char **arguments);

/* help.c */
void help_list_verbs(const struct verb **verbs);
void help_describe_verb(const struct verb *verb);

#endif
