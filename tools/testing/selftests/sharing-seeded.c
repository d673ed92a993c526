// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded sequences of verbs, messages, keys, kills, faults, blanks and rebinds, against a
 * model of who should be showing.
 */

#include "kselftest_harness.h"
#include "lib/keys.h"
#include "lib/writer.h"

#define SEEDS	4
#define STEPS	30
#define MOST	3

/* A KS0072 has the kinds up to FOLLOW. Those up to SCREEN leave bare glass. */
enum verb { SLOW_WATCH, FAST_WATCH, SCREEN, FOLLOW, STREAM, LOOP, VERBS };

struct holder {
	struct writer writer;
	char words[16];
	enum verb verb;
};

struct queue {
	int count;
	struct holder holders[MOST];
};

static int keys;

static struct {
	bool is_character, blanked;
	struct queue verbs, messages;
	char still[16];		/* what is left when all have ended ... */
	bool knows_still;	/* ... unless a verb may have ended before it drew */
} model;

static const struct holder *newest_verb(void)
{
	return &model.verbs.holders[model.verbs.count - 1];
}

/* Or NULL if that cannot be told. */
static const char *expected(void)
{
	if (model.messages.count)
		return model.messages.holders[0].words;
	if (model.blanked)
		return "";
	if (model.verbs.count)
		return newest_verb()->words;

	return model.knows_still ? model.still : NULL;
}

static void join(struct queue *queue, int index, const char *words, struct writer writer,
		 enum verb verb)
{
	struct holder *holder = queue->holders + index;

	memmove(holder + 1, holder, (queue->count++ - index) * sizeof(*holder));
	*holder = (struct holder){ writer, .verb = verb };
	strcpy(holder->words, words);
}

/* Returns whether it has died of the signal, or with none, has ended well. */
static bool leave_by(struct queue *queue, int index, int signal)
{
	struct holder *holder = queue->holders + index;
	bool has_ended = writer_end(holder->writer, signal) == signal;

	memmove(holder, holder + 1, (--queue->count - index) * sizeof(*holder));

	return has_ended;
}

static bool leave(struct queue *queue, int index)
{
	return leave_by(queue, index, rand() % 2 ? SIGKILL : SIGTERM);
}

static struct writer start_verb(const char *words, enum verb verb)
{
	struct writer writer;

	words_line("", words);
	if (verb <= FAST_WATCH)
		return writer_start(text("watch -a left -n %s cat %s",
					 verb == FAST_WATCH ? "1" : "3600", words), false);
	if (verb == LOOP && !shell("cd /tmp; cat %s %s >twice.%s", words, words, words))
		return writer_start(text("show --loop twice.%s", words), false);
	if (verb == SCREEN) {
		writer = writer_start(text("screen --keys %s", keys_node(keys)), false);
		dprintf(writer.input, model.is_character ? "text %s\t\u00a0\nshow\n" :
			"picture %s\nshow\n", words);
		return writer;
	}

	writer = writer_start(verb == FOLLOW ? "text --follow" : "show", false);
	dprintf(writer.input, "%s\n", verb == FOLLOW ? words : read_file(text("/tmp/%s", words)));

	return writer;
}

enum step {
	VERB, END_VERB, MESSAGE, URGENT, END_MESSAGE, PRESS, STILL, BLANK, UNPLUG, REBIND, KINDS
};

/* Returns whether all has ended as it should. */
static bool take(enum step step, const char *words)
{
	if (step == VERB && model.verbs.count < MOST) {
		int kinds = model.is_character ? STREAM : VERBS;
		enum verb verb = rand() % 3 ? rand() % kinds : SCREEN;

		join(&model.verbs, model.verbs.count, words, start_verb(words, verb), verb);
		model.blanked = false;
	} else if (step == END_VERB && model.verbs.count) {
		model.knows_still = model.verbs.count == 1 && !model.messages.count &&
				    !model.blanked;
		strcpy(model.still, newest_verb()->verb <= SCREEN ? "" : newest_verb()->words);
		return leave(&model.verbs, rand() % model.verbs.count);
	} else if ((step == MESSAGE || step == URGENT) && model.messages.count < MOST) {
		const char *options = step == URGENT ? "--for 999 --now" : "--for 999";

		join(&model.messages, step == URGENT ? 0 : model.messages.count, words,
		     writer_start(words_line(options, words), false), 0);
	} else if (step == END_MESSAGE && model.messages.count) {
		return leave(&model.messages, rand() % model.messages.count);
	} else if (step == PRESS) {
		/* Behind a message, nothing shows when a screen has taken the keys. */
		sleep(1);
		keys_press(keys, KEY_LEFT);
		if (model.messages.count && model.verbs.count && newest_verb()->verb == SCREEN)
			return leave_by(&model.messages, 0, 0);
	} else if (step == STILL) {
		strcpy(model.still, words);
		model.knows_still = true;
		model.blanked = false;
		return !ctl(words_line("", words));
	} else if (step == BLANK) {
		model.blanked = !model.blanked;
		return !ctl(model.blanked ? "blank on" : "blank off");
	} else if (step == UNPLUG) {
		/* The driver notices with the next frame, or else the next round of repair. */
		panel_fault(LCD, "unplugged");
		if (panel_set(LCD, "repair_interval_ms", "50") ||
		    !EVENTUALLY(!strcmp(panel_get(LCD, "state"), "failed")) ||
		    panel_set(LCD, "repair_interval_ms", "0"))
			return false;
		usleep(300000);
		panel_fault(LCD, "none");
		if (!EVENTUALLY(!strcmp(panel_get(LCD, "state"), "running")))
			return false;
		/* The plug may go in during an attempt to start, whose cycles then go astray. */
		if (model.is_character)
			panel_claim(LCD, "while_busy past_ram", 0, 2);
	} else if (step == REBIND) {
		words_panel_rebind();
		model.still[0] = '\0';
		model.knows_still = true;
		model.blanked = false;
	}

	return true;
}

FIXTURE(sequence) {
};

FIXTURE_VARIANT(sequence) {
	bool is_character;
};

FIXTURE_VARIANT_ADD(sequence, t6963c) { false };
FIXTURE_VARIANT_ADD(sequence, ks0072) { true };

FIXTURE_SETUP(sequence)
{
	keys = keys_create();
}

FIXTURE_TEARDOWN(sequence)
{
	panel_remove(LCD);
}

TEST_F_TIMEOUT(sequence, the_glass_follows_the_model, 1400)
{
	for (int seed = 1; seed <= SEEDS; seed++) {
		memset(&model, 0, sizeof(model));
		model.is_character = variant->is_character;
		words_panel_create(model.is_character);
		srand(2 * seed + model.is_character);

		for (int i = 0; i < STEPS; i++) {
			enum step step = rand() % KINDS;
			char words[16];

			sprintf(words, "s%dw%d", seed, i);
			ASSERT_TRUE(take(step, words) &&
				    EVENTUALLY(tickets_held() == model.verbs.count +
								 model.messages.count) &&
				    (!expected() || words_stay(expected(), 600))) {
				TH_LOG("seed %d, step %d of kind %d", seed, i, step);
				TH_LOG("%d tickets; %s", tickets_held(), read_file("/tmp/said"));
				TH_LOG("status ends with %d", ctl("status"));
				print_file("/tmp/output");
			}
		}
		while (model.messages.count)
			ASSERT_TRUE(leave(&model.messages, 0));
		while (model.verbs.count)
			ASSERT_TRUE(leave(&model.verbs, 0));
	}
}

TEST_HARNESS_MAIN
