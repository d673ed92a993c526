// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starting and stopping t6963c-boot@NODE.service.
 */

#include <sys/inotify.h>

#include "boot.h"

#define POLL_MS		250
/* A line that keeps running counts as started once it has drawn, and then lasted this long. */
#define SETTLE_MS	1500
/* A line that waits for a slow command or a pipe counts as started after this long. */
#define PATIENCE_MS	30000

static char *unit_of(const char *node)
{
	return g_strdup_printf("t6963c-boot@%s.service", node);
}

static char *property(const char *unit, const char *name)
{
	char *value;

	program_run(WORDS("systemctl", "show", "--value", "--property", name, unit), &value);

	return g_strchomp(value);
}

bool service_manager_runs(void)
{
	return !access("/run/systemd/system", F_OK);
}

void service_require(const char *node)
{
	g_autofree char *unit = unit_of(node), *state = property(unit, "LoadState");
	g_autofree char *path = g_strconcat("/dev/", node, NULL);

	if (strcmp(state, "loaded"))
		errx(1, "%s is %s. It comes with the drivers:\n"
		     "install the package t6963c-dkms, or run \"sudo make install\" in the source",
		     unit, state);

	/* systemd has not heard of a device that is older than our udev rules. */
	program_run(WORDS("udevadm", "trigger", "--settle", path), NULL);
}

void service_stop(void)
{
	if (!program_run(WORDS("systemctl", "stop", "t6963c-boot@*.service"), NULL))
		errx(1, "cannot stop the line that is running");
}

void service_place_console(void)
{
	g_autofree char *script = program_find_script("t6963c-console");

	if (!script || !program_run(WORDS(script, "apply"), NULL))
		warnx("warning: the console could not be moved");
}

static bool wait_for_start(const char *unit, int writes)
{
	int64_t end = now() + PATIENCE_MS * MILLISECOND;
	struct pollfd drawn = { .fd = writes, .events = POLLIN };

	for (;;) {
		bool late = now() > end;
		g_autofree char *state = property(unit, "SubState");

		if (late || strcmp(state, "running"))
			return !strcmp(state, "running") || !strcmp(state, "exited");

		if (poll(&drawn, 1, POLL_MS) > 0) {
			end = now() + SETTLE_MS * MILLISECOND;
			drawn.fd = -1;
		}
	}
}

bool service_start(const struct choice *choice, const char *node)
{
	g_autofree char *unit = unit_of(node), *path = g_strconcat("/dev/", node, NULL);
	g_autofree char *since = g_strdup_printf("--since=@%.6f", g_get_real_time() / 1e6);
	g_autofree char *log = NULL;
	int writes = inotify_init1(IN_CLOEXEC);
	bool started;

	/* A program under "run" may only map the framebuffer, so wait for it to be opened. */
	inotify_add_watch(writes, path, strcmp(choice->words[0], "run") ? IN_MODIFY : IN_OPEN);
	started = program_run(WORDS("systemctl", "start", unit), NULL) &&
		  wait_for_start(unit, writes);
	close(writes);

	/* A line that starts may have a warning too, such as of text that does not fit. */
	program_run(WORDS("journalctl", "--sync"), NULL);
	program_run(WORDS("journalctl", "--quiet", "--output=cat",
			  "--identifier=t6963c-boot", since), &log);
	fputs(log, stderr);

	return started;
}
