/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Someone who owns a simulated module, runs t6963ctl setup, and answers from its glass.
 */
#ifndef SELFTESTS_USER_H
#define SELFTESTS_USER_H

#include "panel.h"

#define USERS_PANEL	"t6963c"
#define USERS_CONFIG	"/boot/firmware/config.txt"

/* What the simulator does not know of a module. */
struct user {
	int mounting;		/* how far it is turned clockwise */
	bool negative;		/* its driven dots are light */
	bool faint;		/* it shows nothing until the user is told of the potentiometer */
	const char *use;	/* the answer to the last question; "Nothing" by default */
	/* For one who does not look at the glass. It may return NULL to give no answer. */
	const char *(*answer)(const char *question);

	pid_t pid;		/* of setup */
	char transcript[32768];	/* of the last run */
};

/* Returns the exit status. */
MUST_CHECK int user_runs_setup(struct user *user);
/* 1 is a dot that looks dark. */
void user_looks(const struct user *user, struct picture *view);

#endif
