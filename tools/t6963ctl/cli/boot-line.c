// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checking the chosen line, and running it, as the chosen user.
 */

#include <err.h>
#include <glib.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "options.h"
#include "../formats/load.h"
#include "../boot/boot.h"

#define SEARCH_PATH	"/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin:/usr/games"

/* Takes the line's options. */
static const struct verb *parse(const struct choice *choice, char ***arguments)
{
	const struct verb *verbs[] = { VERB(show), VERB(text), VERB(watch), NULL };
	int count = g_strv_length(choice->words);
	static char **argv;

	for (int i = 0; verbs[i]; i++) {
		if (strcmp(verbs[i]->name, choice->words[0]))
			continue;

		argv = allocate((count + 2) * sizeof(*argv));
		argv[0] = "t6963ctl";
		memcpy(argv + 1, choice->words, count * sizeof(*argv));
		return cli_parse(verbs, count + 1, argv, arguments);
	}
	cli_misuse("boot takes show, text, watch or off, and not %s", choice->words[0]);
}

/* With the user's own groups, and the one to which udev gives the panels. */
static void become_user(const struct choice *choice)
{
	const struct passwd *user = getpwnam(choice->user);
	const struct group *video = getgrnam("video");

	if (!user)
		errx(1, "there is no user called %s", choice->user);
	/* A line without relative paths should outlive its folder. */
	if (chdir(choice->directory))
		warn("warning: %s", choice->directory);

	if (initgroups(user->pw_name, video ? video->gr_gid : user->pw_gid) ||
	    setgid(user->pw_gid) || setuid(user->pw_uid))
		err(1, "cannot become %s", choice->user);
	/* Or else /proc/self would stay root's. */
	prctl(PR_SET_DUMPABLE, 1);

	setenv("HOME", user->pw_dir, 1);
	setenv("USER", user->pw_name, 1);
	setenv("LOGNAME", user->pw_name, 1);
	setenv("PATH", SEARCH_PATH, 1);
}

static bool stop_reading(struct reader *reader, struct image *frame)
{
	(void)reader;
	(void)frame;
	_exit(0);
}

static void check_picture(const char *path)
{
	struct panel panel = chosen_panel();
	struct reader reader = {
		.take = stop_reading, .width = panel.width, .height = panel.height,
	};
	struct stat info;

	if (!path || !strcmp(path, "-"))
		cli_misuse("a service has no standard input, so show needs a file");
	if (access(path, R_OK) || stat(path, &info))
		err(1, "%s, for the user %s", path, getenv("USER"));
	if (!S_ISFIFO(info.st_mode))
		load_pictures(&reader, path);
}

/* watch itself would only say so on the glass. */
static void check_program(const char *name)
{
	g_autofree char *path = g_find_program_in_path(name);

	if (!path)
		errx(EXIT_NOT_FOUND, "%s is no program that the user %s can run%s", name,
		     getenv("USER"), strchr(name, '/') ? "" : " from the system's PATH");
}

static void check_arguments(const struct verb *verb, char **arguments)
{
	if (chosen_output())
		cli_misuse("--output is not for boot");

	if (verb == VERB(show))
		check_picture(arguments[0]);
	else if (verb == VERB(watch))
		check_program(arguments[0]);
	else if (!arguments[0])
		cli_misuse("a service has no standard input, so text needs words");
}

static void choose_node(const char *node)
{
	static char device[32];

	snprintf(device, sizeof(device), "/dev/%s", node);
	panel_options[0].take(device);
}

void line_check(struct choice *choice)
{
	char **arguments;
	const struct verb *verb = parse(choice, &arguments);
	struct ks0072 lcd;
	int status;
	pid_t pid;

	if (verb != VERB(show) && chosen_ks0072(&lcd))
		choice->panel = g_strdup(lcd.name);
	else
		choice->panel = g_strdup(chosen_panel().name);

	pid = fork();
	if (!pid) {
		become_user(choice);
		check_arguments(verb, arguments);
		_exit(0);
	}
	if (pid < 0 || waitpid(pid, &status, 0) < 0)
		err(1, "cannot check the line");
	if (status)
		exit(WIFEXITED(status) ? WEXITSTATUS(status) : 1);
}

int line_run(const struct choice *choice, const char *node)
{
	const struct verb *verb;
	char **arguments;

	become_user(choice);
	verb = parse(choice, &arguments);
	/* Whatever the line's own --device says, since numbers change from boot to boot. */
	choose_node(node);

	return verb->run(arguments);
}

/* In a child, since neither a damaged file nor a dead panel may stop "boot off". */
void line_erase(void)
{
	struct choice choice;
	pid_t pid = fork();
	char *node;

	if (pid) {
		waitpid(pid, NULL, 0);
		return;
	}

	node = freopen("/dev/null", "w", stderr) && choice_load(&choice) ?
	       choice_node(&choice) : NULL;
	if (node) {
		choose_node(node);
		VERB(clear)->run(NULL);
	}
	_exit(0);
}
