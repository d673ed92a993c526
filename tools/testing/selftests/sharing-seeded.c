// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded sequences of verbs, messages, kills, faults, blanks and rebinds, against a model
 * of who should be showing.
 */

#include "kselftest_harness.h"
#include "lib/writer.h"

#define SEEDS	4
#define STEPS	30
#define MOST	3

struct queue {
	int count;
	struct writer writers[MOST];
	char words[MOST][16];
	bool wipes[MOST];	/* it is a watch, which leaves bare glass */
};

static struct {
	bool is_character, blanked;
	struct queue verbs, messages;
	char still[16];		/* what is left when all have ended ... */
	bool knows_still;	/* ... unless a verb may have ended before it drew */
} model;

/* Or NULL if that cannot be told. */
static const char *expected(void)
{
	if (model.messages.count)
		return model.messages.words[0];
	if (model.blanked)
		return "";
	if (model.verbs.count)
		return model.verbs.words[model.verbs.count - 1];

	return model.knows_still ? model.still : NULL;
}

static void join(struct queue *queue, const char *words, struct writer writer, bool wipes)
{
	strcpy(queue->words[queue->count], words);
	queue->wipes[queue->count] = wipes;
	queue->writers[queue->count++] = writer;
}

/* Returns whether it has died of the signal. */
static bool leave(struct queue *queue, int index)
{
	int signal = rand() % 2 ? SIGKILL : SIGTERM;
	bool died = writer_end(queue->writers[index], signal) == signal;

	for (queue->count--; index < queue->count; index++) {
		queue->writers[index] = queue->writers[index + 1];
		queue->wipes[index] = queue->wipes[index + 1];
		strcpy(queue->words[index], queue->words[index + 1]);
	}

	return died;
}

/* watch, at a short or a long interval; text --follow; a stream; or show --loop. */
static struct writer start_verb(const char *words, int kind)
{
	struct writer writer;

	words_line("", words);
	if (kind < 2)
		return writer_start(text("watch -a left -n %s cat %s", kind ? "1" : "3600", words),
				    false);
	if (kind == 4 && !shell("cd /tmp; cat %s %s >twice.%s", words, words, words))
		return writer_start(text("show --loop twice.%s", words), false);

	writer = writer_start(kind == 2 ? "text --follow" : "show", false);
	dprintf(writer.input, "%s\n", kind == 2 ? words : read_file(text("/tmp/%s", words)));

	return writer;
}

enum step { VERB, END_VERB, MESSAGE, END_MESSAGE, STILL, BLANK, UNPLUG, REBIND, KINDS };

/* Returns whether all has ended as it should. */
static bool take(enum step step, const char *words)
{
	if (step == VERB && model.verbs.count < MOST) {
		int kind = rand() % (model.is_character ? 3 : 5);

		join(&model.verbs, words, start_verb(words, kind), kind < 2);
		model.blanked = false;
	} else if (step == END_VERB && model.verbs.count) {
		model.knows_still = model.verbs.count == 1 && !model.messages.count &&
				    !model.blanked;
		strcpy(model.still, model.verbs.wipes[0] ? "" : model.verbs.words[0]);
		return leave(&model.verbs, rand() % model.verbs.count);
	} else if (step == MESSAGE && model.messages.count < MOST) {
		join(&model.messages, words, writer_start(words_line("--for 999", words), false),
		     false);
	} else if (step == END_MESSAGE && model.messages.count) {
		return leave(&model.messages, rand() % model.messages.count);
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
