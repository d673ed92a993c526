// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which pin to measure under which pattern, and what follows from the readings.
 *
 * Any line may be wired to any pin. So all lines rest at one level, at which joined outputs
 * agree and the module is neither read nor reset. A read needs two pins to leave that level: RD
 * and CE, or R/W and E. So a line whose pin is unknown is only ever flipped alone. The line
 * meant for RESET is flipped only once the RESET pin is known to be on another line.
 */

#include "finder.h"

#define LOW_VOLTS		0.8
#define HIGH_VOLTS		2.9
#define ABOVE_GPIO_VOLTS	4.2

#define for_each_pin(pin, finder) \
	for (typeof(&(finder)->pins[0]) pin = (finder)->pins; pin->wire; pin++)

enum level { RESTING, BETWEEN, FLIPPED };

static uint32_t line_of(const struct wire *wire)
{
	return wire->gpio == NO_GPIO ? 0 : 1U << wire->gpio;
}

static bool selects_read(const struct wire *wire)
{
	return wire->signal == LCD_RD || wire->signal == LCD_RW;
}

static bool can_start_read(const struct wire *wire)
{
	return selects_read(wire) || wire->signal == LCD_CE || wire->signal == LCD_E;
}

/* RESET may be on its resistor and capacitor even if config.txt gives it a GPIO. */
static bool needs_line(const struct wire *wire)
{
	return line_of(wire) && wire->signal != LCD_RESET;
}

bool finder_rests_high(const struct wiring *wiring, const struct wire *wire)
{
	return !wiring->is_character || wire->signal == LCD_RESET;
}

static enum level read_pin(const struct finder *finder, const struct finding *pin, uint32_t flipped)
{
	double volts = finder->measure(finder->wiring, pin->wire, flipped);
	bool is_high = volts > LOW_VOLTS;

	if (volts > LOW_VOLTS && volts < HIGH_VOLTS)
		return BETWEEN;

	return is_high == finder_rests_high(finder->wiring, pin->wire) ? RESTING : FLIPPED;
}

static struct finding *pin_for(struct finder *finder, enum lcd_signal signal)
{
	return &finder->pins[wiring_find(finder->wiring, signal) - finder->wiring->wires];
}

/* If WR shows that the GPIOs give 3.3 V, an RD that reads 5 V is on no GPIO. */
static bool rd_is_on_vdd(const struct finder *finder)
{
	const struct wiring *wiring = finder->wiring;
	double wr_volts;

	for_each_pin(pin, finder)
		if (pin->wire->inverted || (selects_read(pin->wire) && line_of(pin->wire)))
			return false;
	wr_volts = finder->measure(wiring, wiring_find(wiring, LCD_WR), 0);

	return wr_volts >= HIGH_VOLTS && wr_volts < ABOVE_GPIO_VOLTS &&
	       finder->measure(wiring, wiring_find(wiring, LCD_RD), 0) >= ABOVE_GPIO_VOLTS;
}

/* Before any pattern: RESET, and the two pins that make a read, have to be at rest. */
static bool patterns_are_safe(struct finder *finder)
{
	struct finding *reset = pin_for(finder, LCD_RESET);

	if (read_pin(finder, reset, 0) != RESTING) {
		reset->state = PIN_OPEN;
		return false;
	}
	reset->state = PIN_UNTRACED;

	for_each_pin(pin, finder) {
		bool rests;

		if (!can_start_read(pin->wire))
			continue;
		rests = read_pin(finder, pin, 0) == RESTING;
		if (pin->wire->signal == LCD_CE && !line_of(pin->wire))
			pin->state = rests ? PIN_OPEN :
				     rd_is_on_vdd(finder) ? PIN_RIGHT : PIN_UNSAFE;
		else
			pin->state = rests ? PIN_UNTRACED : PIN_OPEN;
		if (!rests && pin->state != PIN_RIGHT)
			return false;
	}

	return true;
}

/* With all harmless lines flipped, one reading shows that @pin is neither open nor joined. */
static void check_alone(struct finder *finder, struct finding *pin)
{
	if (read_pin(finder, pin, finder->harmless) == RESTING)
		return;
	if (!finder->harmless || read_pin(finder, pin, 0) != RESTING) {
		pin->state = PIN_OPEN;
		return;
	}

	pin->state = PIN_JOINED;
	for (int i = MAX_CONNECTOR_PINS - 1; i >= 0 && !pin->other; i--) {
		struct finding *other = &finder->pins[i];
		uint32_t line = other->wire ? line_of(other->wire) & finder->harmless : 0;

		if (line && read_pin(finder, pin, line) != RESTING) {
			pin->other = other->wire;
			other->other = pin->wire;
			other->state = PIN_JOINED;
			finder->harmless &= ~line;
		}
	}
}

/* Returns whether @pin follows its own line. */
static bool try_own_line(struct finder *finder, struct finding *pin, bool is_checked_alone)
{
	uint32_t line = line_of(pin->wire);
	enum level level = read_pin(finder, pin, line);

	pin->tried = line;
	pin->state = level == RESTING ? PIN_UNTRACED : level == BETWEEN ? PIN_JOINED : PIN_RIGHT;
	if (level != RESTING && is_checked_alone)
		check_alone(finder, pin);
	if (pin->state == PIN_UNTRACED || pin->state == PIN_OPEN)
		return false;

	finder->traced |= line;
	if (!can_start_read(pin->wire) && !pin->other)
		finder->harmless |= line;

	return true;
}

/*
 * Pins that can start a read come last. Once a wire is astray, they skip check_alone().
 * Returns false if WR is open and low, since every flip of CE would then be a write.
 */
static bool try_own_lines(struct finder *finder)
{
	bool all_follow = true;

	for_each_pin(pin, finder)
		if (needs_line(pin->wire) && !can_start_read(pin->wire))
			all_follow &= try_own_line(finder, pin, true);
	if (!finder->wiring->is_character && pin_for(finder, LCD_WR)->state == PIN_OPEN)
		return false;

	for_each_pin(pin, finder)
		if (needs_line(pin->wire) && can_start_read(pin->wire))
			all_follow &= try_own_line(finder, pin, all_follow);
	if (all_follow)
		check_alone(finder, pin_for(finder, LCD_RESET));

	return true;
}

/* The sum of two wires' places, which is equal for all pairs mirrored about the same point. */
static int axis_of(const struct finder *finder, const struct wire *wire, const struct wire *other)
{
	return (wire - finder->wiring->wires) + (other - finder->wiring->wires);
}

/* How likely @wire is to be on @other's line. Whole rows of wires slip by one, or are mirrored. */
static int likelihood(const struct finder *finder, const struct wire *wire,
		      const struct wire *other)
{
	enum { LIKE_A_NEIGHBOUR = 2, LIKE_A_MIRROR, LIKE_A_FINDING = 100 };
	int axis = axis_of(finder, wire, other), score = 0;

	if (!needs_line(wire))
		return wire->signal == LCD_RESET ? -LIKE_A_FINDING : -2 * LIKE_A_FINDING;
	if (wire->signal == LCD_D0 && other->signal == LCD_D7)
		score += LIKE_A_MIRROR;
	else if (labs(other - wire) == 1)
		score += LIKE_A_NEIGHBOUR;

	for_each_pin(found, finder) {
		if (found->state != PIN_MOVED)
			continue;
		if (found->other - found->wire == other - wire)
			score += LIKE_A_FINDING + 1;
		else if (axis == axis_of(finder, found->wire, found->other) &&
			 axis != finder->missed_axis)
			score += LIKE_A_FINDING;
	}

	return score;
}

/* Tries the likeliest pair of an untraced pin and line. Returns false if no pair is left. */
static bool try_other_line(struct finder *finder)
{
	const struct finding *reset = pin_for(finder, LCD_RESET);
	uint32_t barred = finder->traced | (reset->state == PIN_MOVED ? 0 : line_of(reset->wire));
	const struct wire *source = NULL;
	struct finding *best = NULL;
	int best_score = INT_MIN;

	for_each_pin(pin, finder) {
		for_each_pin(other, finder) {
			int score = likelihood(finder, pin->wire, other->wire);

			if (pin->state == PIN_UNTRACED && score > best_score &&
			    line_of(other->wire) & ~(barred | pin->tried)) {
				best = pin;
				source = other->wire;
				best_score = score;
			}
		}
	}
	if (!best)
		return false;

	best->tried |= line_of(source);
	if (read_pin(finder, best, line_of(source)) == FLIPPED) {
		best->state = PIN_MOVED;
		best->other = source;
		finder->traced |= line_of(source);
	} else {
		finder->missed_axis = axis_of(finder, best->wire, source);
	}

	return true;
}

void finder_run(struct finder *finder)
{
	bool is_safe;

	for (int i = 0; finder->wiring->wires[i].name; i++)
		finder->pins[i].wire = &finder->wiring->wires[i];

	is_safe = patterns_are_safe(finder) && try_own_lines(finder);
	while (is_safe && try_other_line(finder))
		;

	for_each_pin(pin, finder)
		if (pin->state == PIN_UNTRACED)
			pin->state = is_safe && needs_line(pin->wire) ? PIN_OPEN : PIN_RIGHT;
}

/*
 * Whether config.txt can follow a moved wire. An inverter or a level shifter has to stay with
 * its pin, and RD with its GPIO's pull-up.
 */
static bool can_take_over(const struct wiring *wiring, const struct finding *pin)
{
	return pin->state == PIN_MOVED && line_of(pin->wire) && !selects_read(pin->wire) &&
	       pin->wire->inverted == pin->other->inverted &&
	       (!wiring->reads || wire_is_data(pin->wire) == wire_is_data(pin->other));
}

bool finder_correct(const struct finder *finder, struct overlay *overlay)
{
	struct overlay corrected = *overlay;
	bool has_moved = false;

	for_each_pin(pin, finder) {
		if (pin->state == PIN_RIGHT)
			continue;
		if (!can_take_over(finder->wiring, pin))
			return false;
		for (const struct parameter *line = overlay->parameters; line->name; line++)
			if (overlay_gpio(overlay, line->name) == pin->wire->gpio)
				overlay_put_number(&corrected, line->name, pin->other->gpio);
		has_moved = true;
	}
	*overlay = corrected;

	return has_moved;
}
