/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Commands that go on, on a panel of either kind that shows one line of words at its top left.
 */
#ifndef SELFTESTS_WRITER_H
#define SELFTESTS_WRITER_H

#include <signal.h>

#include "ctl.h"
#include "panel.h"

/* Of the group video, but not root */
#define VIDEO_GID	44
#define USER_UID	1000

struct writer {
	pid_t pid;
	int input;
};

void words_panel_create(bool is_character);
void words_panel_rebind(void);
const struct picture *words_picture(const char *words);
MUST_CHECK bool words_appear(const char *words);
MUST_CHECK bool words_stay(const char *words, int ms);
const char *words_line(const char *options, const char *words);

struct writer writer_start(const char *arguments, bool as_user);
MUST_CHECK bool writer_runs(struct writer writer);
int writer_end(struct writer writer, int signal);
MUST_CHECK int writers_said(const char *words);
MUST_CHECK int tickets_held(void);
MUST_CHECK bool keepers_are(int count);

#endif
