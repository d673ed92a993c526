// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <stdio.h>
#include <sys/stat.h>

#include "ctl.h"
#include "cure.h"

#define MAX_REBOOTS	2
#define CONSOLE_SCRIPT	"/bin/t6963c-console"

/* The board needs a setting that the driver has not been given. */
static bool short_strobes;

void cure_write_config(const char *parameters)
{
	if (shell("mkdir -p /boot/firmware && : >" CONSOLE_SCRIPT " && "
		  "echo dtoverlay=t6963c,%s >" USERS_CONFIG, parameters))
		errx(1, "cannot write config.txt");

	/* The real one needs a systemd guest, where the boot suite tries it. */
	must_write(CONSOLE_SCRIPT, "#!/bin/sh\necho \"$*\" >/tmp/console\n");
	chmod(CONSOLE_SCRIPT, 0755);
}

static const char *property_for(char *word)
{
	static const char * const names[][2] = {
		{ "pg24064", "compatible=powertip,pg24064" }, { "m4157", "compatible=lxd,m4157" },
		{ "font", "toshiba,font-width" }, { "ram", "toshiba,ram-size" },
		{ "rotate", "rotation" }, { "clock", "clock-frequency" },
		{ "cable", "toshiba,cable-delay-ns" },
		{ "text", "toshiba,text-layer" }, { "t6963c", "" }, { "rd", "" },
	};
	const char *name = strsep(&word, "="), *property = text("toshiba,%s", name);

	for (size_t i = 0; i < sizeof(names) / sizeof(*names); i++)
		if (!strcmp(name, names[i][0]))
			property = names[i][1];

	return word ? text("%s=%s", property, word) : property;
}

void cure_boot(const char *board)
{
	char config[1024], properties[512] = QUICK, *rest = config, *line, *word;

	snprintf(config, sizeof(config), "%s", read_file(USERS_CONFIG));
	while ((line = strsep(&rest, "\n"))) {
		if (strncmp(strsep(&line, "="), "dt", 2))
			continue;
		while ((word = strsep(&line, ",")) && *word)
			sprintf(strchr(properties, '\0'), "%s ", property_for(word));
	}
	short_strobes = strstr(board, "pulse=") && !strstr(properties, "cable");
	panel_create(USERS_PANEL, text(WRITE_ONLY "%s", board), properties);
}

void cure_power_off(void)
{
	/* Unbinding sends a few bytes too. */
	if (panel_bind(USERS_PANEL, "t6963c", false))
		errx(1, "cannot unbind");
	panel_claim(USERS_PANEL, OUT_OF_STEP "while_busy", 0,
		    BUSY_CHECKS * panel_cycles(USERS_PANEL));
	if (short_strobes)
		panel_claim(USERS_PANEL, "pulse_width", 0, panel_cycles(USERS_PANEL));
	panel_remove(USERS_PANEL);
}

/* Through all the RAM and into tiles, and then a picture that has to look as it is. */
static bool shows_pictures_rightly(const struct user *user)
{
	static struct picture view, wanted;

	if (ctl("pattern") || ctl("grab card.pbm"))
		return false;
	picture_read_pbm(&wanted, "/tmp/card.pbm");
	user_looks(user, &view);

	return picture_equal(&view, &wanted) && !panel_breaches(USERS_PANEL);
}

static int fail(const struct user *user, const char *reason)
{
	dprintf(1, "%s\n%s\n# %s\n", user->transcript, read_file(USERS_CONFIG), reason);
	cure_power_off();

	return -1;
}

int cure(struct user *user, const char *board, const char *parameters)
{
	int reboots = 0;

	cure_write_config(parameters);
	for (;; reboots++) {
		cure_boot(board);
		if (user_runs_setup(user))
			return fail(user, "setup has failed");
		if (strstr(user->transcript, "The picture is right"))
			break;
		if (reboots == MAX_REBOOTS)
			return fail(user, "too many reboots");
		cure_power_off();
	}

	if (!shows_pictures_rightly(user))
		return fail(user, "the user was content too soon");
	panel_remove(USERS_PANEL);

	return reboots;
}
