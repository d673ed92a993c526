// SPDX-License-Identifier: GPL-2.0-only
/*
 * Passing a command line on to a script that is installed with the drivers. Those
 * stay apart from this program, since the drivers' package works without it.
 */

#include <err.h>
#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <unistd.h>

#include "base.h"

/* Returns only if there is no such file. With no @folder, PATH is searched. */
static void try_script(const char *folder, const char *name, char **argv)
{
	char path[2 * PATH_MAX];

	snprintf(path, sizeof(path), "%s%s", folder ?: "", name);
	argv[0] = path;
	execvp(path, argv);
	/* A folder in PATH that is closed to this user gives EACCES too. */
	if (errno != ENOENT && errno != ENOTDIR && (folder || errno != EACCES))
		err(EXIT_CANNOT_RUN, "%s", path);
}

/* @arguments are the verb's, as cli_parse() gave them, with the slot before them to spare. */
noreturn void exec_driver_script(const char *name, char **arguments)
{
	char self[PATH_MAX] = "", beside[PATH_MAX + 16];
	char **argv = arguments - 1;

	/* The one that was installed together with this program comes first. */
	if (readlink("/proc/self/exe", self, sizeof(self) - 1) > 0) {
		snprintf(beside, sizeof(beside), "%s/../sbin/", dirname(self));
		try_script(beside, name, argv);
	}
	try_script(NULL, name, argv);
	/* A user's PATH lacks these. */
	try_script("/usr/local/sbin/", name, argv);
	try_script("/usr/sbin/", name, argv);

	errx(EXIT_NOT_FOUND, "%s is not installed. It comes with the drivers:\n"
	     "install the package t6963c-dkms, or run \"sudo make install\" in the source", name);
}
