/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A line of t6963ctl that runs whenever its panel appears.
 *
 * The choice is all in one file. udev starts t6963c-boot@NODE.service for each panel,
 * which runs the line if NODE is the chosen panel's. t6963c-console reads the file too.
 */
#ifndef T6963CTL_BOOT_H
#define T6963CTL_BOOT_H

#include "../device/panel.h"

#define CHOICE_FILE	"/etc/t6963c-boot"

struct choice {
	char *panel;			/* the name of the platform device */
	char *user;
	char *directory;
	char **words;			/* the verb and the rest, then NULL */
};

/* choice.c */
bool choice_load(struct choice *choice, bool must_be_whole);
void choice_save(const struct choice *choice);
void choice_remove(void);
void choice_print(const struct choice *choice);
/* The panel's node, such as fb1 or lcd0, for free(); or NULL while it is absent. */
char *choice_node(const struct choice *choice);
bool choice_find_panel(const struct choice *choice, struct panel *panel);
void choice_become_user(const struct choice *choice);

/* service.c */
bool service_manager_runs(void);
void service_require(const char *node);
void service_stop(void);
void service_place_console(void);
/* Returns false, after showing the service's log, if the line fails. */
bool service_start(const struct choice *choice, const char *node);

#endif
