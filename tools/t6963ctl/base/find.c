// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding and reading the system's files, any of which may be absent.
 */

#include <glob.h>

#include "base.h"

char **paths_matching(const char *format, ...)
{
	g_autofree char *pattern = FORMATTED(format);
	glob_t found;
	char **paths;

	if (glob(pattern, GLOB_BRACE, NULL, &found))
		return g_new0(char *, 1);
	paths = g_strdupv(found.gl_pathv);
	globfree(&found);

	return paths;
}

char *text_of_file(const char *format, ...)
{
	g_autofree char *path = FORMATTED(format);
	char *text;

	return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}
