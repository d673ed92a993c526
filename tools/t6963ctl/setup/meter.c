// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asking for the meter's readings, and naming the wires that are wrong.
 */

#include "../device/lines.h"
#include "dialogue.h"
#include "finder.h"

#define LEAST_VOLTS	(-0.5)
#define MOST_VOLTS	6

#define UNPLUG	"Unplug the Pi before you move a wire: a halted Pi's header is live."

/* Such as "pin 13 (D2)", for g_free(). */
static char *name_pin(const struct wire *wire)
{
	return wire->pin ? g_strdup_printf("pin %u (%s)", wire->pin, wire->name) :
			   g_strdup_printf("pin %s", wire->name);
}

/* Such as "3.3", "3,29 V" or "12 mV". */
static bool parse_volts(char *text, double *volts)
{
	char *unit;

	*volts = g_ascii_strtod(g_strdelimit(text, ",", '.'), &unit);
	if (unit == text)
		return false;
	if (!g_ascii_strcasecmp(g_strstrip(unit), "mV"))
		*volts /= 1000;
	else if (*unit && g_ascii_strcasecmp(unit, "V"))
		return false;

	return *volts <= MOST_VOLTS;
}

/* On two rows of pins, a neighbour's number differs by up to two. */
static void warn_of_neighbours(GString *text, const struct wiring *wiring, const struct wire *wire)
{
	for (const struct wire *near = wiring->wires; near->name; near++)
		if ((near->signal == LCD_NEGATIVE || near->signal == LCD_CONTRAST) && near->pin &&
		    labs(near - wire) <= 2 && !wiring->is_character)
			g_string_append_printf(text, " Keep it off pin %u (%s), "
					       "which is close and would destroy the Pi.",
					       near->pin, near->name);
}

static double measure(const struct wiring *wiring, const struct wire *wire, uint32_t flipped)
{
	g_autoptr(GString) request = g_string_new("");
	g_autofree char *pin = name_pin(wire);
	g_autofree char *question =
		g_strdup_printf("What was the %s reading? To try again, give none.",
				finder_rests_high(wiring, wire) ? "lowest" : "highest");
	double volts;

	g_string_printf(request, "Hold the red probe on module %s.", pin);
	warn_of_neighbours(request, wiring, wire);
	g_string_append(request, flipped ? " Watch the meter, and press Enter." :
					   " What does the meter read?");
	for (;;) {
		g_autofree char *answer = dialogue_text(request->str, flipped ? NULL : "volts");

		if (flipped) {
			g_free(answer);
			or_exit(lines_flip(flipped));
			answer = dialogue_text(question, "volts");
			or_exit(lines_flip(0));
		}
		if (parse_volts(answer, &volts))
			break;
		if (*answer)
			dialogue_tell("Give the volts, up to 6: such as 0, 3.3 or 5.");
	}
	if (volts < LEAST_VOLTS)
		errx(1, "module %s must never be negative. "
		     "Unless the probes are swapped or on another pin,\n"
		     "UNPLUG THE PI NOW, and check VEE, V0 and where pin 1 is", pin);

	return volts;
}

/* Returns false if the lines cannot be borrowed, or if unbinding would switch off the supply. */
static bool plan_lines(const struct wiring *wiring, struct lines *lines)
{
	int dir = overlay_gpio(wiring->overlay, "dir");

	for (const struct wire *wire = wiring->wires; wire->name; wire++) {
		bool is_high = finder_rests_high(wiring, wire) != wire->inverted;

		if (wire->gpio != NO_GPIO && !lines_add(lines, wire->gpio, is_high))
			return false;
	}

	return !wiring->switched &&
	       (dir == NO_GPIO || lines_add(lines, dir, overlay_flag(wiring->overlay, "dir-inv")));
}

/* Where a wire belongs, for g_free(). */
static char *name_place(const struct wiring *wiring, const struct wire *wire)
{
	if (wire->header_pin)
		return g_strdup_printf("header %d", wire->header_pin);
	if (wire->signal == LCD_RESET && !wiring->is_character)
		return g_strdup("its resistor and capacitor");

	return g_strdup(wire->signal == LCD_CE || wire->signal == LCD_RW ? "ground" : "VDD");
}

static void describe(GString *text, const struct wiring *wiring, const struct finding *found)
{
	g_autofree char *pin = name_pin(found->wire), *place = name_place(wiring, found->wire);
	g_autofree char *other = found->other ? name_pin(found->other) : NULL;

	if (found->state == PIN_MOVED)
		g_string_append_printf(text, "Module %s is on header %d, and belongs on %s.\n", pin,
				       header_pin_of(found->other->gpio), place);
	else if (found->state == PIN_OPEN)
		g_string_append_printf(text, "Module %s is open, or wired to something else. "
				       "It belongs on %s.\n", pin, place);
	else if (found->state == PIN_JOINED && (!other || found->other > found->wire))
		g_string_append_printf(text, "Module %s is joined to %s.\n", pin,
				       other ?: "another wire");
	else if (found->state == PIN_UNSAFE)
		g_string_append_printf(text, "With module %s on ground, a pattern could make the "
				       "module drive the Pi. Check RD's wire. To have the others "
				       "measured, move CE's to VDD for that time.\n", pin);
}

/* Returns what is wrong, for g_free(). */
static char *trace_wires(struct finder *finder, const struct lines *lines)
{
	g_autofree char *ground = name_pin(wiring_find(finder->wiring, LCD_VSS));
	g_autofree char *start =
		g_strdup_printf("Set the meter to DC volts, and clip the black probe to module %s. "
				"Measure on the module itself, and never let the red probe touch "
				"two pins. A pattern lasts %d seconds from your Enter.",
				ground, FLIP_SECONDS);
	GString *findings = g_string_new("");

	dialogue_tell(start);
	or_exit(lines_take(lines));
	atexit(lines_give_back);
	finder_run(finder);
	lines_give_back();

	for (const struct finding *found = finder->pins; found->wire; found++)
		describe(findings, finder->wiring, found);

	return g_string_free(findings, false);
}

static void list_wires(const struct wiring *wiring, const char *outcome)
{
	g_autofree char *wires = advice_all(wiring);
	g_autofree char *all = g_strconcat(outcome, "Compare each wire with this list. " UNPLUG
					   " The numbers of the header are not those of the "
					   "GPIOs.\n\n", wires, NULL);

	dialogue_tell(all);
}

bool find_wire(const char *device, struct overlay *overlay)
{
	struct wiring wiring = wiring_for(overlay);
	struct finder finder = { .wiring = &wiring, .measure = measure };
	g_autofree char *findings = NULL;
	struct lines lines = { .driver = overlay->name, .device = device };
	struct overlay corrected = *overlay;

	/* The sheet leaves this GPIO unwired, but the user may have a wire on it. */
	wiring.wires[wiring_find(&wiring, LCD_RESET) - wiring.wires].gpio =
		overlay_gpio(overlay, "reset");

	if (plan_lines(&wiring, &lines) &&
	    !dialogue_choose("A wire may be misplaced or loose. "
			     "With a voltmeter, setup can find it in about 30 readings.",
			     WORDS("Measure", "Only list the wires")))
		findings = trace_wires(&finder, &lines);
	if (!findings || !*findings) {
		list_wires(&wiring, findings ? "The signals arrive where they should. " : "");
		return false;
	}

	dialogue_tell(findings);
	if (finder_correct(&finder, &corrected) &&
	    !dialogue_choose("These wires have only changed places, so they can stay.",
			     WORDS("Correct config.txt to suit them", "I will move the wires"))) {
		if (overlay_gpio(&corrected, "reset") != overlay_gpio(overlay, "reset"))
			dialogue_tell("With RESET on a GPIO, unplug the Pi after every poweroff.");
		*overlay = corrected;
		return true;
	}
	printf("%s\n" UNPLUG "\n", dialogue_has_boxes() ? findings : "");
	fflush(stdout);

	return false;
}
