/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated panel with its driver. Panels go by the simulator's name for them.
 *
 * A breach of the simulator's rules fails the test, at the latest when the panel is
 * removed, unless the test has asked for it with panel_claim().
 */
#ifndef SELFTESTS_PANEL_H
#define SELFTESTS_PANEL_H

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "picture.h"
#include "system.h"

/* What most tests call their one panel */
#define LCD		"lcd"

#define WRITE_ONLY	"lines=ce,reset "
#define WITH_RD		"lines=rd,ce,reset "

/* Nothing is repaired in the background, so nothing hides a mistake. */
#define NO_REPAIR	"toshiba,repair-interval-ms=0 "

/* For tests that count the bytes of a regular pattern. */
#define NO_TILES	"toshiba,no-tiles "

/* For tests that make many panels, of a model that needs no pause after a reset. */
#define QUICK		"toshiba,reset-delay-ms=0 "

/* To measure a small RAM is to try what lies beyond it: three times, twice over. */
#define RAM_PROBES	6

/* The model looks at the glass whenever one of the registers that select it changes. */
#define GLASS_REGISTERS	7
#define WRONG_GLASS	"noise_shown past_ram "

/* What a cycle can cause once the controller is not in the state that the driver has left. */
#define OUT_OF_STEP	WRONG_GLASS "wrong_mode bad_command no_address wrong_area no_layout "

/* A write can be too early at its start, at its end, and for the RESET line. */
#define BUSY_CHECKS	3

bool panel_await(const char *name);
MUST_CHECK bool panel_try(const char *name, const char *board, const char *properties);
void panel_create(const char *name, const char *board, const char *properties);
void panel_remove(const char *name);
MUST_CHECK int panel_bind(const char *name, const char *driver, bool bind);

const char *panel_get(const char *name, const char *attribute);
MUST_CHECK int panel_set(const char *name, const char *attribute, const char *value);
const char *panel_node(const char *name, const char *class);
int panel_open(const char *name, const char *class);

int64_t panel_counter(const char *name, const char *counter);
void panel_clear_counters(const char *name);
int64_t panel_breaches(const char *name);
int64_t panel_cycles(const char *name);
void panel_claim(const char *name, const char *kinds, int64_t least, int64_t most);
void panel_fault(const char *name, const char *fault);

const struct picture *panel_glass(const char *name, bool blinked);
MUST_CHECK bool panel_has(const char *name, const struct picture *picture);
MUST_CHECK bool panel_shows(const char *name, const struct picture *picture);
MUST_CHECK bool panel_is_blank(const char *name);

MUST_CHECK int fb_send(int fb, const struct picture *picture);
MUST_CHECK int fb_set_depth(int fb, int depth);
void console_bind(bool bind);
int console_open(void);
void console_expect(struct picture *picture, int tty, int column, int row, const char *line);
void system_suspend(void);

#endif
