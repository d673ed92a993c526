/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The steps of t6963ctl setup.
 */
#ifndef T6963CTL_SETUP_H
#define T6963CTL_SETUP_H

#include "audit.h"
#include "../output/output.h"
#include "../wiring/wiring.h"

#define RUN_AGAIN	"Then run \"sudo t6963ctl setup\" again, to check the picture."
#define NEVER_MIND	"Never mind: show the wiring, or change the module"

/* What config.txt says, and what it is to say. */
struct plan {
	struct config *config;
	struct config *origin;		/* the file that it is generated from, or NULL */
	struct config *source;		/* of those two, the one whose lines count */
	struct displays displays;
	GString *moves;			/* sentences on the pins that setup has moved, and why */
	enum buffers buffers;		/* as the command line says */
	const char *sheet;		/* the file that the user has named, or NULL */
};

/* plan.c. With no @path, for the system's config.txt. */
struct plan plan_read(const char *path);
/* The index of the display of this overlay and id, which is added if need be. */
int plan_display(struct plan *plan, const struct overlay *overlay);
/* Returns whether a file has changed. */
bool plan_write(const struct plan *plan);
/* Why pins have moved, and then the wiring, for g_free(). */
char *plan_wiring(const struct plan *plan, int index);
/* Saves a sheet if @is_wanted or named, and renews an existing one. Returns whether it did. */
bool plan_save_sheet(const struct plan *plan, int index, bool is_wanted);
/* Writes the files and the sheet, and says what the user has to do next. */
void plan_finish(const struct plan *plan, int index, bool wants_sheet);

/*
 * pick.c. Gives a free GPIO to each line of the display that @wired lacks, unless the user has
 * named a GPIO. @wired is NULL for a new display. Returns why that is impossible, or NULL.
 * @too_few, unless NULL, is set if the reason is a shortage of pins.
 */
char *pick_pins(struct plan *plan, int index, const struct overlay *wired, bool *too_few);

/* interview.c: the questions that decide the wiring. */
struct answers {
	const struct module *module;	/* NULL for one that we do not know, of this size */
	unsigned int width, height;
	enum buffers buffers;
	bool can_dim;			/* set by the caller */
	enum { LIGHT_FIXED, LIGHT_SWITCHED, LIGHT_DIMMED } light;
	bool console;
	int step;			/* the last that was asked */
};

/* A second call goes back to the last question. */
void interview(struct answers *answers);
/* Returns false to go back. */
bool interview_on_chip(const struct module *module, enum buffers *buffers);

/* guide.c: the dialogue as a whole. Returns the exit status. */
int guide(struct plan *plan);

/*
 * check.c: the picture of a display that config.txt has, and what it is then to show. Returns
 * the exit status, or NOT_CHECKED with the reason, if any, in @obstacle, for g_free().
 */
#define NOT_CHECKED	(-1)
int check_picture(struct plan *plan, int index, char **obstacle);

/* correct.c. Asks what each mistake meant. Returns the index of the first mistake's display. */
int correct_mistakes(struct plan *plan);

/* diagnose.c */
enum verdict {
	PICTURE_RIGHT,
	PICTURE_CORRECTED,		/* in @overlay, for the next boot */
	PICTURE_UNEXPLAINED,
	PICTURE_NOT_ASKED_FOR,		/* the user wants something else */
};

enum verdict diagnose_panel(struct output *output, struct overlay *overlay);
enum verdict diagnose_ks0072(struct output *output, struct overlay *overlay);

#endif
