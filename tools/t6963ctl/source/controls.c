// SPDX-License-Identifier: GPL-2.0-only
/*
 * A press wakes the light, ends a message or turns a page, and goes on to the program.
 */

#include <linux/input-event-codes.h>

#include "controls.h"
#include "keys.h"

static struct presenter *presenter;
static struct output *output;
static struct source *source;
static struct watcher idling;
static int64_t idle_time;

static int direction_of(int code)
{
	if (code == KEY_RIGHT || code == KEY_DOWN || code == KEY_NEXT || code == KEY_NEXTSONG)
		return 1;

	return -(code == KEY_LEFT || code == KEY_UP || code == KEY_PREVIOUS ||
		 code == KEY_PREVIOUSSONG);
}

static void stay_awake(void)
{
	idling.due = deadline_in(idle_time ?: FOREVER);
	output_set_idle(output, false);
}

static void fall_asleep(void *context)
{
	(void)context;
	if (output->trouble || lease_has_message(&output->lease))
		stay_awake();
	else
		output_set_idle(output, true);
}

static void press(int code)
{
	bool was_idle = output->light_before_idle;

	stay_awake();
	if (was_idle)
		return;

	if (!lease_dismiss_message(&output->lease) && direction_of(code))
		presenter_turn_page(presenter, direction_of(code));
	source_press(source, key_name(code));
}

/* The keys belong to whoever has the glass. */
static void follow_glass(void)
{
	keys_hold(!output->lease.is_waiting);
	if (idle_time && (output->lease.is_waiting || lease_has_message(&output->lease)))
		stay_awake();
}

bool controls_begin(struct presenter *of, struct source *from, char **keys, int64_t idle)
{
	presenter = of;
	source = from;
	output = presenter->output;
	output->after_drawing = follow_glass;
	idle_time = idle;
	loop_add(&idling, fall_asleep, NULL, -1, 0);
	stay_awake();
	/* A screen that was killed may have left the light out. The first press then wakes it. */
	if (idle && !panel_light(&output->sink.panel))
		idling.due = now();

	if (keys && source->job.work == program_execute && !presses_open(&source->presses))
		return false;
	source->job.input = source->presses.input[0];

	return !keys || keys_begin(keys, press);
}
