// SPDX-License-Identifier: GPL-2.0-only
/*
 * Setup's search for a wrong wire, with the simulated board in place of the GPIO chip, and a
 * user who reads its voltages in place of the dialogue.
 */

#include "../../sim/board.h"
#include "../../t6963ctl/device/lines.h"
#include "../../t6963ctl/setup/dialogue.h"
#include "../../t6963ctl/setup/finder.h"
#include "../selftests/lib/miswiring.h"
#include "kselftest_harness.h"

#include <sys/wait.h>

#define RD_LINES	(T6963C_LINES | SIM_PIN(SIM_RD))
#define DIR		SIM_PIN(SIM_DIR)

static struct sim_board board;
static u64 time_ns;
static struct overlay overlay;

static struct {
	struct lines lines;
	bool taken, corrected;
	int probe, readings, resets;
	const char * const *typed;	/* in place of the next readings */
	bool low_wins;			/* a fight reads as low */
	char told[16384], asked[16384];
} run;

bool lines_add(struct lines *lines, int gpio, bool rests_high)
{
	lines->all |= 1U << gpio;
	lines->resting_high |= rests_high << gpio;

	return true;
}

/* One line at a time, as on a Pi. */
bool lines_flip(uint32_t flipped)
{
	for (int line = 0; line < SIM_LINES; line++)
		sim_board_drive(&board, run.lines.all & SIM_PIN(line),
				run.lines.resting_high ^ flipped, time_ns += 1000);
	time_ns += 1000000000;
	run.resets += flipped && !(board.chip.pins & SIM_PIN(SIM_RESET));

	return run.taken;
}

bool lines_take(const struct lines *lines)
{
	run.lines = *lines;
	run.taken = true;
	lines_flip(0);
	/* What the pulls have done until now is none of setup's doing. */
	board.chip.count = (struct sim_counters){};

	return true;
}

void lines_give_back(void)
{
	run.taken = false;
}

void dialogue_tell(const char *text)
{
	g_strlcat(run.told, text, sizeof(run.told));
}

bool dialogue_has_boxes(void)
{
	return false;
}

int dialogue_choose(const char *question, const char * const *choices)
{
	return 0;
}

static int pin_named_in(const char *question)
{
	char name[8] = "";

	if (sscanf(question, "Hold the red probe on module pin %*u (%7[^)]", name) < 1)
		sscanf(question, "Hold the red probe on module pin %7[^.]", name);
	for (int pin = 0; *name && pin < SIM_LINES; pin++)
		if (!strcmp(name, line_names[pin].signal))
			return pin;
	errx(1, "that is no logic pin: %s", question);
}

char *dialogue_text(const char *question, const char *hint)
{
	u32 millivolts;

	g_strlcat(run.asked, question, sizeof(run.asked));
	if (strstr(question, "probe"))
		run.probe = pin_named_in(question);
	if (!hint)
		return g_strdup("");
	if (run.typed && *run.typed)
		return g_strdup(*run.typed++);

	run.readings++;
	millivolts = sim_board_millivolts(&board, run.probe);

	return g_strdup_printf("%.2f", run.low_wins && millivolts < 3000 ? 0.4 : millivolts / 1e3);
}

/* @flags are the overlay's, and @options the board's. */
static void prepare(u32 lines, const char *flags, const char *options)
{
	g_auto(GStrv) each = g_strsplit(flags, ",", 0);

	memset(&run, 0, sizeof(run));
	overlay_init(&overlay, lines & SIM_PIN(SIM_E) ? "ks0072" : "t6963c");
	overlay_put(&overlay, "ce", "off");
	overlay_put(&overlay, "reset", "off");
	for (int line = 0; line < SIM_LINES; line++)
		if (lines & SIM_PIN(line))
			overlay_put_number(&overlay, line_names[line].parameter, line);
	for (char **flag = each; *flag; flag++)
		overlay_put(&overlay, *flag, "on");

	if (sim_board_init(&board, options, ++time_ns))
		errx(1, "the simulator refuses %s", options);
	board.wired = lines;
}

static void search(const char *fault)
{
	if (sim_board_fault(&board, fault, ++time_ns))
		errx(1, "the simulator refuses %s", fault);
	run.corrected = find_wire("lcd", &overlay);
	if (run.taken || board.chip.count.reads)
		errx(1, "%s: the lines were kept, or there was a read cycle", fault);
}

static bool config_suits(const struct miswiring *miswiring, u32 lines)
{
	for (int pin = 0; pin < SIM_LINES; pin++)
		if (lines & SIM_PIN(pin) && overlay_gpio(&overlay, line_names[pin].parameter) !=
		    (run.corrected ? miswiring->sources[pin] : pin))
			return false;

	return true;
}

/* With a level shifter, RD has to stay, and a data line has to remain one. */
static bool can_stay(const struct miswiring *miswiring, u32 lines)
{
	const int *sources = miswiring->sources;

	for (int pin = 0; lines & (SIM_PIN(SIM_RD) | SIM_PIN(SIM_RW)) && pin < 8; pin++)
		if (sources[pin] >= 8 || sources[SIM_RD] != SIM_RD || sources[SIM_RW] != SIM_RW)
			return false;

	return !miswiring_has_open_pin(miswiring);
}

FIXTURE(wiring) {};

FIXTURE_VARIANT(wiring) {
	u32 lines;
	const char *flags, *options;
};

FIXTURE_VARIANT_ADD(wiring, truly) { T6963C_LINES, "lh240128d", "" };
FIXTURE_VARIANT_ADD(wiring, winstar) { T6963C_LINES, "wg240128b", "" };
FIXTURE_VARIANT_ADD(wiring, buffered) { T6963C_LINES, "m4157", "buffered" };
FIXTURE_VARIANT_ADD(wiring, reset_off) { T6963C_LINES & ~SIM_PIN(SIM_RESET), "pg24064", "" };
FIXTURE_VARIANT_ADD(wiring, with_rd) { RD_LINES | DIR, "pg24064", "" };
FIXTURE_VARIANT_ADD(wiring, winstar_rd) { RD_LINES | DIR, "wg240128b,dir-inv", "inverted=dir" };
FIXTURE_VARIANT_ADD(wiring, with_fs) { T6963C_LINES | SIM_PIN(SIM_FS), "pg24064", "" };
FIXTURE_VARIANT_ADD(wiring, rd_and_fs) { RD_LINES | DIR | SIM_PIN(SIM_FS), "pg24064", "" };
FIXTURE_VARIANT_ADD(wiring, ks0072) { KS0072_LINES, "", "ks0072 buffered" };
FIXTURE_VARIANT_ADD(wiring, ks0072_rw) {
	KS0072_LINES | SIM_DATA | SIM_PIN(SIM_RW) | DIR, "8bit", "ks0072 buffered"
};

FIXTURE_SETUP(wiring)
{
}

FIXTURE_TEARDOWN(wiring)
{
}

TEST_F(wiring, each_mistake_is_named)
{
	static struct miswiring all[MAX_MISWIRINGS];
	int count = miswirings_of(variant->lines & ~DIR, all), most = 0;

	all[count++] = miswiring_none();
	for (const struct miswiring *each = all; each < all + count; each++) {
		const char *fault = miswiring_fault(each);
		bool is_wrong = strcmp(fault, "none");

		prepare(variant->lines, variant->flags, variant->options);
		search(fault);
		most = MAX(most, run.readings);

		ASSERT_TRUE(miswiring_is_named(each, run.told))
			TH_LOG("%s: %s", fault, run.told);
		EXPECT_LE(run.readings, MOST_READINGS)
			TH_LOG("%s", fault);
		ASSERT_EQ(is_wrong && can_stay(each, variant->lines), run.corrected)
			TH_LOG("%s", fault);
		ASSERT_TRUE(config_suits(each, variant->lines));
		ASSERT_EQ(0, board.chip.count.breaches[SIM_CONTENTION]);
		/* Once to see that the line is not on its own pin, and once to see where it is. */
		ASSERT_EQ(each->sources[SIM_RESET] >= 0 && each->sources[SIM_RESET] != SIM_RESET ?
			  2 : 0, run.resets)
			TH_LOG("%s", fault);
	}
	TH_LOG("%d wirings, in at most %d readings", count, most);
}

TEST_F(wiring, any_order_is_named_without_a_read)
{
	g_autoptr(GRand) rand = g_rand_new_with_seed(6963);
	u32 lines = variant->lines & ~DIR;

	for (int round = 0; round < 10; round++) {
		struct miswiring mixed = miswiring_none();

		for (int swaps = 0; swaps < 100; swaps++) {
			int a = g_rand_int_range(rand, 0, SIM_LINES), first = mixed.sources[a];
			int b = g_rand_int_range(rand, 0, SIM_LINES);

			if (lines & SIM_PIN(a) && lines & SIM_PIN(b)) {
				mixed.sources[a] = mixed.sources[b];
				mixed.sources[b] = first;
			}
		}
		prepare(variant->lines, variant->flags, variant->options);
		search(miswiring_fault(&mixed));
		ASSERT_TRUE(miswiring_is_named(&mixed, run.told))
			TH_LOG("%s: %s", miswiring_fault(&mixed), run.told);
		ASSERT_TRUE(config_suits(&mixed, lines));
	}
}

TEST(joined_pins_are_named_whichever_level_wins)
{
	for (int round = 0; round < 2 * SIM_LINES * SIM_LINES; round++) {
		int a = round / 2 / SIM_LINES, b = round / 2 % SIM_LINES;
		g_autofree char *fault = NULL, *pattern = NULL;

		if (a >= b || !(T6963C_LINES & SIM_PIN(a)) || !(T6963C_LINES & SIM_PIN(b)) ||
		    (a == SIM_CE && b == SIM_RESET))
			continue;
		fault = g_strdup_printf("joined=%s,%s", sim_line_names[a], sim_line_names[b]);
		pattern = g_strdup_printf("\\((%1$s|%2$s)\\) is joined to pin \\d+ "
					  "\\((%1$s|%2$s)\\)\\.\n$",
					  line_names[a].signal, line_names[b].signal);
		prepare(T6963C_LINES, "pg24064", "");
		run.low_wins = round % 2;
		search(fault);
		ASSERT_TRUE(g_regex_match_simple(pattern, run.told, 0, 0))
			TH_LOG("%s: %s", fault, run.told);
		ASSERT_FALSE(run.corrected);
	}
}

#define EXPECT_TOLD(words) EXPECT_TRUE(strstr(run.told, words)) TH_LOG("%s", run.told)

TEST(a_line_on_rd_is_named_without_a_read)
{
	for (int line = 0; line < SIM_RESET; line++) {
		g_autofree char *fault = g_strdup_printf("swapped=rd,%s", sim_line_names[line]);

		if (line == SIM_RD)
			continue;
		prepare(T6963C_LINES, "pg24064", "");
		search(fault);
		EXPECT_TOLD("Module pin 6 (RD) is on header ");
		EXPECT_TOLD(", and belongs on VDD.");
		EXPECT_FALSE(run.corrected);
		EXPECT_LE(run.readings, MOST_READINGS);
	}
}

TEST(control_lines_that_are_off_by_one)
{
	prepare(T6963C_LINES, "pg24064", "");
	search("wr-from=rd rd-from=ce ce-from=cd open=cd");
	EXPECT_TOLD("Module pin 5 (WR) is open, or wired to something else. "
		    "It belongs on header 24.\n"
		    "Module pin 6 (RD) is on header 19, and belongs on VDD.\n"
		    "Module pin 7 (CE) is on header 23, and belongs on header 19.\n"
		    "Module pin 8 (C/D) is open");
	EXPECT_LE(run.readings, MOST_READINGS);
}

TEST(no_pattern_is_tried_while_reset_rd_or_ce_is_low)
{
	static const char * const cases[][2] = {
		{ "stuck-low=reset", "pin 10 (RESET) is open" },
		{ "open=rd", "pin 6 (RD) is open, or wired to something else. It belongs on VDD" },
		{ "open=ce", "pin 7 (CE) is open" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		prepare(T6963C_LINES, "pg24064", "");
		search(cases[i][0]);
		EXPECT_TOLD(cases[i][1]);
		EXPECT_FALSE(strstr(run.asked, "Watch"));
	}
}

TEST(with_ce_on_ground_rd_has_to_be_known)
{
	u32 lines = T6963C_LINES & ~SIM_PIN(SIM_CE);

	prepare(lines, "pg24064", "");
	search("swapped=d1,wr");
	EXPECT_TRUE(run.corrected);
	EXPECT_LE(run.readings, MOST_READINGS);

	prepare(lines, "pg24064", "");
	search("swapped=rd,d1");
	EXPECT_TOLD("move CE's to VDD");
	prepare(lines, "m4157", "buffered");
	search("swapped=rd,d1");
	EXPECT_TOLD("move CE's to VDD");
	prepare(lines | SIM_PIN(SIM_RD) | DIR, "pg24064", "");
	search("none");
	EXPECT_TOLD("move CE's to VDD");

	prepare(lines, "m4157", "buffered");
	search("swapped=rd,d1 stuck-high=ce");
	EXPECT_TOLD("(RD) is on header 28");
	EXPECT_TOLD("(CE) is open, or wired to something else. It belongs on ground");
}

TEST(an_inverter_stays_with_its_pin)
{
	prepare(T6963C_LINES, "pg24064,cd-inv,reset-inv", "inverted=cd,reset");
	search("swapped=d0,d1");
	EXPECT_TRUE(run.corrected);
	EXPECT_EQ(0, run.resets);

	prepare(T6963C_LINES, "pg24064,cd-inv", "inverted=cd");
	search("swapped=d0,cd");
	EXPECT_TOLD("(D0) is on header 23");
	EXPECT_FALSE(run.corrected);
}

TEST(an_unknown_module_has_names_for_numbers)
{
	prepare(T6963C_LINES, "", "");
	search("swapped=d2,d3");
	EXPECT_TOLD("Module pin D2 is on header 5, and belongs on header 3.");
}

TEST(a_switched_supply_gets_only_the_list)
{
	prepare(T6963C_LINES | SIM_PIN(SIM_VDD), "pg24064", "");
	search("swapped=d2,d3");
	EXPECT_EQ(0, run.readings);
	EXPECT_TOLD("Unplug the Pi");
}

TEST(the_probe_is_warned_off_vee)
{
	prepare(T6963C_LINES, "pg24064", "");
	search("none");
	EXPECT_TRUE(strstr(run.asked, "pin 10 (RESET). Keep it off pin 9 (VEE)"));
	EXPECT_TRUE(strstr(run.asked, "pin 5 (WR). Keep it off pin 4 (V0)"));
	EXPECT_TRUE(strstr(run.asked, "pin 14 (D3). Watch"));
}

/* The first reading is of RESET, and a low one ends the search. */
TEST(readings_are_taken_as_people_type_them)
{
	static const struct {
		const char *typed;
		enum { LOW, HIGH, REFUSED } meaning;
	} cases[] = {
		{ "3.3", HIGH }, { "3,29 V", HIGH }, { "5v", HIGH }, { "+4.98", HIGH },
		{ "3", HIGH }, { "3290 mV", HIGH },
		{ "0", LOW }, { "-0.01", LOW }, { ",02", LOW }, { "4mv", LOW }, { "1.4", LOW },
		{ "33", REFUSED }, { "high", REFUSED }, { "3.3 A", REFUSED },
		{ "nan", REFUSED }, { "3.3.3", REFUSED },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		const char **typed = WORDS(cases[i].typed);

		prepare(T6963C_LINES, "pg24064", "");
		run.typed = typed;
		search("none");
		EXPECT_EQ(cases[i].meaning == REFUSED, !!strstr(run.told, "Give the volts"))
			TH_LOG("%s", cases[i].typed);
		EXPECT_EQ(cases[i].meaning == LOW, !!strstr(run.told, "(RESET) is open"))
			TH_LOG("%s", cases[i].typed);
	}
}

TEST(a_missed_reading_can_be_tried_again)
{
	const char **typed = WORDS("3.3", "5", "3.3", "", "");

	prepare(T6963C_LINES, "pg24064", "");
	run.typed = typed;
	search("none");
	EXPECT_TOLD("The signals arrive");
}

TEST(a_negative_reading_ends_it_at_once)
{
	const char **typed = WORDS("-12.4");
	int status;

	prepare(T6963C_LINES, "pg24064", "");
	run.typed = typed;
	if (!fork()) {
		search("none");
		_exit(0);
	}
	wait(&status);
	EXPECT_EQ(W_EXITCODE(1, 0), status);
}

TEST_HARNESS_MAIN
