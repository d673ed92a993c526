// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl: the table of verbs. To add one, write cmd/NAME.c and list it here.
 * Documentation/architecture.rst describes the folders.
 */

#include "cli/cli.h"

int main(int argc, char **argv)
{
	const struct verb *verbs[] = {
		VERB(show),
		VERB(text),
		VERB(watch),
		VERB(screen),
		VERB(clear),
		VERB(light),
		VERB(blank),
		VERB(render),
		VERB(grab),
		VERB(setup),
		VERB(pattern),
		VERB(status),
		VERB(run),
		VERB(boot),
		VERB(console),
		VERB(desktop),
		NULL
	};
	char **arguments;
	const struct verb *verb = cli_parse(verbs, argc, argv, &arguments);

	cli_exit(verb->run(arguments));
}
