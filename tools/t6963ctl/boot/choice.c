// SPDX-License-Identifier: GPL-2.0-only
/*
 * The file that holds the choice. Later releases must read it, and t6963ctl.1 describes it.
 */

#include <grp.h>
#include <pwd.h>
#include <sys/prctl.h>

#include "boot.h"

#define SEARCH_PATH	"/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin:/usr/games"
#define PLAIN	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789%+,-./:=@_"

static char *unescape(const char *value)
{
	char *plain = g_strdup(value), *to = plain;

	for (; *value; value++)
		if (*value == '\\' && (value[1] == 'n' || value[1] == '\\'))
			*to++ = *++value == 'n' ? '\n' : '\\';
		else
			*to++ = *value;
	*to = '\0';

	return plain;
}

/* Returns false if no line is set to run at boot. */
bool choice_load(struct choice *choice, bool must_be_whole)
{
	FILE *file = fopen(CHOICE_FILE, "re");
	GPtrArray *words;
	char *line = NULL;
	size_t size;

	if (!file && (errno == ENOENT || !must_be_whole))
		return false;
	if (!file)
		err(1, CHOICE_FILE);

	*choice = (struct choice){};
	words = g_ptr_array_new();
	while (getline(&line, &size, file) > 0) {
		char *value = line, *key;

		line[strcspn(line, "\n")] = '\0';
		key = strsep(&value, " ");
		if (!strcmp(key, "argument"))
			g_ptr_array_add(words, unescape(value ?: ""));
		else if (value && !strcmp(key, "panel"))
			choice->panel = unescape(value);
		else if (value && !strcmp(key, "user"))
			choice->user = unescape(value);
		else if (value && !strcmp(key, "directory"))
			choice->directory = unescape(value);
	}
	free(line);
	fclose(file);
	g_ptr_array_add(words, NULL);
	choice->words = (char **)g_ptr_array_free(words, FALSE);

	if (must_be_whole &&
	    (!choice->panel || !choice->user || !choice->directory || !choice->words[0]))
		errx(1, CHOICE_FILE " lacks a panel, user, directory or argument.\n"
		     "To begin again: sudo t6963ctl boot off");

	return choice->panel;
}

static void add_entry(GString *text, const char *key, const char *value)
{
	g_string_append_printf(text, "%s ", key);
	for (; *value; value++) {
		if (*value == '\n' || *value == '\\')
			g_string_append_c(text, '\\');
		g_string_append_c(text, *value == '\n' ? 'n' : *value);
	}
	g_string_append_c(text, '\n');
}

void choice_save(const struct choice *choice)
{
	g_autoptr(GString) text =
		g_string_new("# Written by \"t6963ctl boot\". See t6963ctl(1).\n");

	add_entry(text, "panel", choice->panel);
	add_entry(text, "user", choice->user);
	add_entry(text, "directory", choice->directory);
	for (char **word = choice->words; *word; word++)
		add_entry(text, "argument", *word);

	or_exit(file_replace(CHOICE_FILE, text->str, &(struct stat){ .st_mode = 0644 }));
}

void choice_remove(void)
{
	if (unlink(CHOICE_FILE) && errno != ENOENT)
		err(1, CHOICE_FILE);
}

/* The line is quoted so that a shell would read it back. */
void choice_print(const struct choice *choice)
{
	printf("line:       t6963ctl");
	for (char **word = choice->words; *word; word++) {
		g_autofree char *quoted = g_shell_quote(*word);

		printf(" %s", **word && !(*word)[strspn(*word, PLAIN)] ? *word : quoted);
	}
	printf("\npanel:      %s\nuser:       %s\ndirectory:  %s\n", choice->panel, choice->user,
	       choice->directory);
}

bool choice_find_panel(const struct choice *choice, struct panel *panel)
{
	for (int is_character = 0; is_character < 2; is_character++) {
		g_autoptr(GArray) found = panel_find(choice->panel, is_character);

		if (found->len) {
			*panel = g_array_index(found, struct panel, 0);
			return true;
		}
	}

	return false;
}

char *choice_node(const struct choice *choice)
{
	struct panel panel;

	return choice_find_panel(choice, &panel) ? g_path_get_basename(panel.node) : NULL;
}

/* The process gets the user's own groups, and "video", to which udev gives the panels. */
void choice_become_user(const struct choice *choice)
{
	const struct passwd *user = getpwnam(choice->user);
	const struct group *video = getgrnam("video");

	if (!user)
		errx(1, "there is no user called %s", choice->user);
	/* Only warn: a line without relative paths still works if its folder has gone. */
	if (chdir(choice->directory))
		warn("warning: %s", choice->directory);

	if (initgroups(user->pw_name, video ? video->gr_gid : user->pw_gid) ||
	    setgid(user->pw_gid) || setuid(user->pw_uid))
		err(1, "cannot become %s", choice->user);
	/* After setuid(), /proc/self would otherwise still belong to root. */
	prctl(PR_SET_DUMPABLE, 1);

	setenv("HOME", user->pw_dir, 1);
	setenv("USER", user->pw_name, 1);
	setenv("LOGNAME", user->pw_name, 1);
	setenv("PATH", SEARCH_PATH, 1);
}
