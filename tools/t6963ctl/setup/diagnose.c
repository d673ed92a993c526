// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding a panel's parameters from what the user sees.
 *
 * One mistake hides another. So the panel is first run in the safest way: slowly, without tiles,
 * and from the start of its RAM. The user reads its strap and size off a ruler. Then the rest of
 * the RAM, tiles, strobes and speed are tried, one at a time.
 */

#include <sys/param.h>

#include "dialogue.h"
#include "setup.h"
#include "../cards/trial.h"

/* The least that Toshiba allows */
#define SLOWEST_CLOCK	400000

/* Nanoseconds, as marko-pi/parallel has them for a real Pi */
#define LONG_STROBE	2500

#define MAX_HALF_LINES	16
#define SMALL_RAM	4096

struct diagnosis {
	struct pattern pattern;		/* the panel as the driver runs it now */
	struct overlay *overlay;	/* the panel as it should be run */
	bool can_read;			/* the driver then finds the RAM and the pace itself */
	int lines;			/* how many lines of the page the glass shows */
};

static void put_unless_usual(struct overlay *overlay, const char *name, unsigned int number)
{
	if (overlay_number(overlay, name) == number)
		return;

	overlay_put(overlay, name, "");
	if (overlay_number(overlay, name) != number)
		overlay_put_number(overlay, name, number);
}

/* The writing that is on the glass was drawn turned by @rotation. */
static void ask_for_looks(struct overlay *overlay, int rotation)
{
	int turns = dialogue_choose("With the module as you will mount it, "
				    "how does the writing stand?",
				    WORDS("Upright", "On its side, with its top to the right",
					  "Upside down", "On its side, with its top to the left"));
	bool negative = dialogue_choose("Is the writing dark or light?",
					WORDS("Dark, on a light ground",
					      "Light, on a dark ground"));

	put_unless_usual(overlay, "rotate", (rotation + 360 - 90 * turns) % 360);
	if (negative != overlay_is_negative(overlay))
		overlay_put(overlay, "glass", negative ? "negative" : "positive");
}

/* Advises on glass that is blank even at the slowest pace. Returns whether it is readable now. */
static bool ask_for_contrast(const struct overlay *overlay)
{
	struct wiring wiring = wiring_for(overlay);
	g_autofree char *advice = advice_blank_glass(&wiring);

	dialogue_tell(advice);

	return dialogue_choose("Can you read the glass now?", WORDS("No", "Yes"));
}

static bool find_ruler(struct diagnosis *d)
{
	const struct panel *panel = d->pattern.panel;

	trial_set(panel, "repair_interval_ms", "0");
	trial_set(panel, "tiles", "off");
	trial_set_number(panel, "clock_frequency", SLOWEST_CLOCK);
	trial_set_number(panel, "cable_delay_ns",
			 MAX(overlay_number(d->overlay, "cable"), LONG_STROBE));
	ruler_show(&d->pattern);
	if (!dialogue_choose("The glass should now show a short bar, two rows of digits, and below "
			     "them \"line 4\", \"line 5\" and so on. It may be turned, repeat, or "
			     "have noise beside it. Can you read \"line 4\"?",
			     WORDS("Yes", "No: the glass is blank, solid or all noise")))
		return true;

	/* Repair often, so that the page appears by itself once a loose wire is in. */
	trial_set(panel, "repair_interval_ms", "1000");
	if (!ask_for_contrast(d->overlay))
		return false;
	trial_set(panel, "repair_interval_ms", "0");
	ruler_show(&d->pattern);

	return true;
}

static void ask_for_width(struct diagnosis *d)
{
	unsigned int page = howmany(d->pattern.width, d->pattern.font_width), columns, font;

	font = dialogue_choose("Look at the bar above the digits. Is it one piece?",
			       WORDS("No, it is six blocks with gaps",
				     "Yes, it is solid")) ? 6 : 8;
	columns = page * (dialogue_number("The two rows of digits count the columns: 0 over 1 is "
					  "column 1, and 1 over 2 is column 12. How many times "
					  "does the count start at 1? Most often, once.", 1,
					  howmany(80, page)) - 1);
	columns += dialogue_number("Which is the last whole column, at the end of those rows? "
				   "Read the upper digit, then the lower.",
				   1, MIN(page, 80 - columns));

	/* Columns of six dots seldom fill the width exactly, so round to a multiple of 16. */
	put_unless_usual(d->overlay, "font", font);
	if (columns != overlay_number(d->overlay, "width") / font)
		put_unless_usual(d->overlay, "width", font == 8 ? 8 * columns :
				 MAX((6 * columns + 8) / 16 * 16, 16));
}

/* Returns false if the height is only a guess, since the driver draws less than the glass has. */
static bool ask_for_height(struct diagnosis *d)
{
	enum { EDGE, AGAIN, OTHER } below;
	int drawn = d->pattern.half_height / 8;
	bool dual, is_half, certain = true;
	unsigned int height;

	d->lines = dialogue_number("Follow \"line 4\", \"line 5\" and so on, until they end, start "
				   "again or give way to something else. What is the number of "
				   "the last whole one?", RULER_FIRST_LINE, MAX_HALF_LINES);
	below = dialogue_choose("What comes after that line?",
				WORDS("The edge of the glass",
				      "The same page once more, up to the edge",
				      "Something else: noise, or a blank or solid part"));

	/* If the lines end before the page does, the glass has a lower half or too little RAM. */
	is_half = d->lines < drawn ? powerof2(d->lines) :
		  d->lines == MAX_HALF_LINES && d->pattern.half_height == d->pattern.height;
	dual = below == AGAIN || (below == OTHER && is_half);
	height = 8 * d->lines * (dual ? 2 : 1);
	if (below == OTHER && !dual) {
		height = 8 * MAX_HALF_LINES;
		certain = false;
	}

	if (dual != overlay_flag(d->overlay, "dual-scan"))
		overlay_put(d->overlay, "dual-scan", dual ? "on" : "");
	if (height / 8 != overlay_number(d->overlay, "height") / 8)
		put_unless_usual(d->overlay, "height", height);

	return certain;
}

static bool page_is_whole(const struct diagnosis *d, const char *trial)
{
	g_autofree char *question =
		g_strdup_printf("%s Are the bar, the digits and the lines up to \"line %d\" still "
				"there, and as clean as before? Ignore where the page repeats.",
				trial, d->lines);

	return !dialogue_choose(question, WORDS("Yes", "No"));
}

/* Halves the RAM until the page survives at its end. With dual scan, each half has its own. */
static void ask_for_ram(struct diagnosis *d)
{
	unsigned int halves = overlay_halves(d->overlay);
	unsigned int columns = howmany(d->pattern.width, d->pattern.font_width);
	unsigned int needed = overlay_ram_needed(d->overlay), ram = overlay_ram(d->overlay);

	while (ram > needed) {
		ruler_show_at(&d->pattern, ram / halves / columns - 8 * d->lines);
		if (page_is_whole(d, "The page has moved within the module's memory."))
			break;
		ram = MAX(roundup(ram / 2, overlay_ram_step(d->overlay)), needed);
		overlay_put_number(d->overlay, "ram", ram);
	}
}

/* Setup cannot tell too little RAM from broken tiles, so it sets both "ram" and "no-tiles". */
static void ask_for_tiles(struct diagnosis *d)
{
	const struct panel *panel = d->pattern.panel;

	trial_set(panel, "tiles", "on");
	if (ruler_show_as_tiles(&d->pattern) &&
	    !page_is_whole(d, "The page is now made of the controller's own characters.")) {
		overlay_put(d->overlay, "no-tiles", "on");
		if (!d->can_read && panel_number(panel, "ram_size") > SMALL_RAM)
			overlay_put_number(d->overlay, "ram",
					   MAX(overlay_ram_needed(d->overlay), SMALL_RAM));
	}
	trial_set(panel, "tiles", "off");
}

static void ask_for_cable(struct diagnosis *d)
{
	unsigned int ns = overlay_number(d->overlay, "cable");

	if (ns >= LONG_STROBE)
		return;

	pattern_show_noise(&d->pattern, 0);
	trial_set_number(d->pattern.panel, "cable_delay_ns", ns);
	ruler_show(&d->pattern);
	if (page_is_whole(d, "The page has been sent with shorter pulses."))
		return;

	overlay_put_number(d->overlay, "cable", LONG_STROBE);
	trial_set_number(d->pattern.panel, "cable_delay_ns", LONG_STROBE);
}

static void ask_for_clock(struct diagnosis *d)
{
	unsigned int hz = overlay_clock(d->overlay);

	while (hz > SLOWEST_CLOCK) {
		/* Noise first, so that no part of the page is left from before. */
		pattern_show_noise(&d->pattern, 0);
		trial_set_number(d->pattern.panel, "clock_frequency", hz);
		ruler_show(&d->pattern);
		if (page_is_whole(d, "The page has been sent at another speed."))
			break;

		/* Try half the speed next, and store a fifth less than that as a margin. */
		hz /= 2;
		overlay_put_number(d->overlay, "clock",
				   MAX(hz * 4 / 5, SLOWEST_CLOCK) / 1000 * 1000);
	}
}

/* A RAM that was given for another size may not do for this one. */
static void fit_ram(struct overlay *overlay)
{
	unsigned int needed = overlay_ram_needed(overlay);

	if (overlay_ram(overlay) < needed || overlay_ram(overlay) % overlay_ram_step(overlay))
		overlay_put(overlay, "ram", "");
	if (overlay_ram(overlay) < needed)
		overlay_put_number(overlay, "ram", needed);
}

/* Returns false if the glass has nothing to read. */
static bool examine(struct diagnosis *d)
{
	bool has_tiles = !pattern_tiles_are(&d->pattern, "off"), certain;
	unsigned int assumed;

	if (!find_ruler(d))
		return false;

	ask_for_looks(d->overlay, 0);
	ask_for_width(d);
	certain = ask_for_height(d);
	fit_ram(d->overlay);
	assumed = overlay_ram(d->overlay);
	if (certain && !d->can_read)
		ask_for_ram(d);

	/*
	 * Tiles cannot be tried while the driver counts on RAM that may not be there. If only
	 * the size has changed, the next run of setup tries them. If the RAM has proved
	 * smaller, there may be no next run, so tiles are switched off.
	 */
	if (overlay_flag(d->overlay, "dual-scan"))
		has_tiles = false;
	if (has_tiles && (d->can_read ||
			  panel_number(d->pattern.panel, "ram_size") <= overlay_ram(d->overlay)))
		ask_for_tiles(d);
	else if (has_tiles && overlay_ram(d->overlay) < assumed)
		overlay_put(d->overlay, "no-tiles", "on");
	ask_for_cable(d);
	if (!d->can_read)
		ask_for_clock(d);

	return true;
}

enum sight { CARD_RIGHT, CARD_TURNED, CARD_WRONG, CARD_IGNORED };

static enum sight ask_for_card(const struct pattern *pattern)
{
	bool negative = pattern->panel->driven == WHITE;
	g_autofree char *question =
		g_strdup_printf("The glass should now show a test card, %s: a frame along all four "
				"edges, a cross, a row of even staircases, and in the middle, "
				"upright, \"%dx%d\" over \"font %d\". What do you see?",
				negative ? "light on dark" : "dark on light", pattern->width,
				pattern->height, pattern->font_width);

	return dialogue_choose(question,
			       WORDS("Exactly that",
				     "All of that, but turned, or with dark and light swapped",
				     "Something else, or nothing", NEVER_MIND));
}

enum verdict diagnose_panel(struct output *output, struct overlay *overlay)
{
	const struct panel *panel = &output->sink.panel;
	struct diagnosis d = {
		.pattern = pattern_for(panel, output),
		.overlay = overlay,
		.can_read = strcmp(panel_text(panel, "status_check"), "never"),
	};
	struct overlay before = *overlay;
	enum sight answer;

	if (panel_number(panel, "invert"))
		trial_set(panel, "invert", "0");

	test_card_show(output);
	answer = ask_for_card(&d.pattern);
	if (answer == CARD_TURNED)
		ask_for_looks(overlay, d.pattern.rotation);
	/* Nothing was changed, so perhaps only the contrast was wrong. Show the card again. */
	if (answer == CARD_WRONG && examine(&d) && !memcmp(&before, overlay, sizeof(before))) {
		trial_end();
		test_card_show(output);
		answer = ask_for_card(&d.pattern);
	}
	trial_end();

	if (memcmp(&before, overlay, sizeof(before)))
		return PICTURE_CORRECTED;
	if (answer == CARD_IGNORED)
		return PICTURE_NOT_ASKED_FOR;

	return answer == CARD_RIGHT ? PICTURE_RIGHT : PICTURE_UNEXPLAINED;
}

enum verdict diagnose_ks0072(struct output *output, struct overlay *overlay)
{
	g_autofree char *line = g_strndup("0123456789ABCDEF", output->sink.panel.width);
	g_autofree char *question =
		g_strdup_printf("The glass should now read \"%s\". What do you see?", line);
	enum { RIGHT, HALF, MIRRORED, NOTHING, OTHER } answer;

	output_show_line(output, line, ALIGN_LEFT);
	if (output->trouble)
		errx(1, "%s", output->trouble);
	do {
		answer = dialogue_choose(question,
					 WORDS("Exactly that", "Only the first eight characters",
					       "The characters are mirrored",
					       "Something else, or nothing", NEVER_MIND));
	} while (answer == NOTHING && ask_for_contrast(overlay));

	if (answer == HALF)
		put_unless_usual(overlay, "addressing", 3 - overlay_number(overlay, "addressing"));
	else if (answer == MIRRORED)
		overlay_put(overlay, "pin-config",
			    strcmp(overlay_value(overlay, "pin-config"), "b") ? "b" : "");
	else if (answer != NOTHING)
		return answer == RIGHT ? PICTURE_RIGHT : PICTURE_NOT_ASKED_FOR;

	return answer == NOTHING ? PICTURE_UNEXPLAINED : PICTURE_CORRECTED;
}
