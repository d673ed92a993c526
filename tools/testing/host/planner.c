// SPDX-License-Identifier: GPL-2.0-only
/*
 * The differ against exhaustive search, and its writes, with scrolling,
 * against the model. All input is seeded.
 */

#include "../../../drivers/t6963c/encode/scroll.h"
#include "kselftest_harness.h"
#include "rig.h"

#define SMALL_LEN	14

static const struct t6963c_costs datasheet_costs = { 96, 48, 64, 16 };

enum open_op { NONE, SINGLES, BURST };

/* Try every way of skipping, writing singly and bursting the bytes from @at on. */
static u32 search(const struct t6963c_costs *costs, u32 changed, int at, enum open_op open)
{
	u32 best;

	if (!(changed >> at))
		return 0;

	best = (open == SINGLES ? 0 : costs->address) + costs->single +
	       search(costs, changed, at + 1, SINGLES);
	best = min(best, (open == BURST ? 0 : costs->address + costs->burst) + costs->data +
			 search(costs, changed, at + 1, BURST));
	if (!(changed >> at & 1))
		best = min(best, search(costs, changed, at + 1, NONE));

	return best;
}

/* The price of the writes as the protocol sends them. Applies them to @ram. */
static u32 carry_out(const struct t6963c_costs *costs, u8 *ram, const u8 *wanted)
{
	const struct t6963c_diff diff = { costs, ram, wanted, SMALL_LEN };
	struct t6963c_write write = {};
	u32 cost = 0;

	while (t6963c_diff_next(&diff, &write)) {
		cost += costs->address;
		cost += t6963c_is_burst(costs, write.len) ? costs->burst + write.len * costs->data :
							    write.len * costs->single;
		memcpy(ram + write.offset, wanted + write.offset, write.len);
	}

	return cost;
}

/* The greedy rule never loses what it costs to begin a burst, nor 1 % in all. */
TEST(comes_close_to_exhaustive_search)
{
	u64 total[2] = {}, least_total[2] = {};

	for (int round = 0; round < 3000; round++) {
		u32 changed = random() & (round % 3 ? random() : ~0) & (BIT(SMALL_LEN) - 1);
		struct t6963c_costs costs = datasheet_costs;
		u8 ram[SMALL_LEN] = {}, wanted[SMALL_LEN];
		u32 cost, least;

		/* Any waits that firmware may give. */
		if (round % 2) {
			u32 data = 1 + random() % 64, command = 1 + random() % 64;

			costs = (struct t6963c_costs){ 2 * data + 1 + random() % 128,
						       data + command, 2 * command, data };
		}
		for (int i = 0; i < SMALL_LEN; i++)
			wanted[i] = changed >> i & 1;

		cost = t6963c_diff_cost(&costs, ram, wanted, SMALL_LEN, 0);
		least = search(&costs, changed, 0, NONE);
		ASSERT_LE(least, cost);
		ASSERT_LT(cost, least + costs.address + costs.burst)
			TH_LOG("round %d, changed %#x", round, changed);
		ASSERT_EQ(cost, carry_out(&costs, ram, wanted));
		ASSERT_EQ(0, memcmp(ram, wanted, SMALL_LEN));
		total[round % 2] += cost;
		least_total[round % 2] += least;
	}
	EXPECT_LE(total[0], least_total[0] + least_total[0] / 100);
	EXPECT_LE(total[1], least_total[1] + least_total[1] / 100);
}

FIXTURE(panel) {
	struct t6963c_config config;
	struct t6963c_flush *flush;
	u8 *frame;
	u32 size, columns;
};

FIXTURE_VARIANT(panel) {
	const char *board;
	bool text_layer;
};

FIXTURE_VARIANT_ADD(panel, standard) { "forgetful" };
FIXTURE_VARIANT_ADD(panel, six_dots) { "font=6" };
FIXTURE_VARIANT_ADD(panel, with_text) { "lines=rd", true };
FIXTURE_VARIANT_ADD(panel, dual_scan) { "dual-scan" };
FIXTURE_VARIANT_ADD(panel, dual_scan_32k) { "dual-scan ram=32768 font=6", true };
FIXTURE_VARIANT_ADD(panel, tight_ram) { "ram=4096" };
FIXTURE_VARIANT_ADD(panel, full_ram) { "width=256 ram=4096" };
FIXTURE_VARIANT_ADD(panel, odd_size) { "width=100 height=37 font=6 ram=2048" };

FIXTURE_SETUP(panel)
{
	rig_build(variant->board, 997);
	self->config = rig_config();
	self->config.text_layer = variant->text_layer;
	self->config.no_tiles = true;
	self->flush = rig_t6963c(&self->config);
	self->frame = self->flush->ram.picture;
	self->columns = t6963c_columns(&self->config);
	self->size = self->columns * self->config.height;
	rig_randomise(self->frame, self->size);
	ASSERT_EQ(0, rig_start(self->flush));
}

FIXTURE_TEARDOWN(panel) {}

/* Oscillator clocks that a flush takes, or -1 if the glass is wrong after it. */
static long send(struct t6963c_flush *flush)
{
	u64 before = rig.board.chip.count.clocks;

	if (t6963c_flush_changes(flush) || !rig_shows_graphics(flush))
		return -1;

	return rig.board.chip.count.clocks - before;
}

/* The cost of the next frame at the same home. */
static long plain_diff(struct t6963c_flush *flush)
{
	const struct t6963c_area *area = &flush->ram.areas[T6963C_GRAPHICS];
	long cost = 0;

	for (u32 at = 0; at < flush->ram.config->banks * area->len; at += area->len)
		cost += t6963c_diff_cost(&flush->ram.costs, area->shown + at, area->wanted + at,
					 area->len, 0);

	return cost;
}

/* Up if @bytes is positive. One new byte in @sparseness has ink. */
static void move(u8 *frame, u32 size, int bytes, int sparseness)
{
	u8 *fresh = bytes > 0 ? frame + size - bytes : frame;

	memmove(frame + max(-bytes, 0), frame + max(bytes, 0), size - abs(bytes));
	for (int i = 0; i < abs(bytes); i++)
		fresh[i] = random() % sparseness ? 0 : random();
}

TEST_F(panel, plans_cost_what_they_claim)
{
	for (int round = 0; round < 60; round++) {
		long planned;

		for (int edits = random() % (1 + round * 10); edits; edits--) {
			u32 at = random() % self->size;

			rig_randomise(self->frame + at, min(self->size - at, 1 + random() % 5));
		}
		planned = plain_diff(self->flush);
		ASSERT_EQ(planned, send(self->flush));
	}
}

TEST_F(panel, any_move_sends_only_the_new_rows)
{
	int rows = t6963c_rows(&self->config);
	int room = (self->flush->ram.graphics_end - self->size / self->config.banks) /
		   self->columns;

	for (int shift = 1; shift <= min(room, rows - 2); shift += 1 + shift / 4) {
		long new_rows = self->config.banks * (96 + 64 + 16 * shift * self->columns);

		for (int sign = 1; sign >= -1; sign -= 2) {
			long cost;

			move(self->frame, self->size, sign * shift * self->columns, 1);
			cost = send(self->flush);
			ASSERT_GT(cost, 0);
			ASSERT_LE(cost, new_rows + 96 + 32)
				TH_LOG("%d rows", sign * shift);
		}
	}

	/* With no room at all, it still has to come out right. */
	move(self->frame, self->size, self->columns, 1);
	ASSERT_GT(send(self->flush), 0);
}

/* Lines that repeat, as a log's do, match after many moves. One is the best. */
TEST_F(panel, the_best_of_many_matching_moves_is_found)
{
	u8 *before = malloc(self->size), lines[3][SIM_MAX_PITCH];

	rig_randomise(lines[0], sizeof(lines));
	for (int shift = -6; shift <= 6; shift += shift == -1 ? 2 : 1) {
		for (u32 at = 0; at < self->size; at += self->columns)
			memcpy(self->frame + at, lines[random() % 3], self->columns);
		memcpy(before, self->frame, self->size);
		move(self->frame, self->size, shift * (int)self->columns, 1);
		EXPECT_EQ(shift * (int)self->columns,
			  t6963c_find_move(&self->flush->ram, before).bytes);
	}
	free(before);
}

/* Scrolls that turn round, stop and thin out, to tempt it into changing ends in vain. */
TEST_F(panel, no_run_of_frames_loses_more_than_one_repaint)
{
	long repaint = self->config.banks * (96 + 64) + 16 * self->size;
	int shift = 8, sparseness = 1;
	long worst_run = 0;

	for (int round = 0; round < 400; round++) {
		long plain, cost;

		if (random() % 6 == 0)
			shift = random() % 2 ? -shift : random() % 33 - 16;
		if (random() % 25 == 0)
			sparseness = 1 << random() % 7;
		move(self->frame, self->size, shift * (int)self->columns, sparseness);
		self->frame[random() % self->size] ^= 1;

		plain = plain_diff(self->flush);
		cost = send(self->flush);
		ASSERT_GE(cost, 0);
		worst_run = max(worst_run + cost - plain, 0);
		ASSERT_LE(worst_run, repaint)
			TH_LOG("round %d", round);
	}
}

TEST(a_long_scroll_changes_ends_and_meets_its_target)
{
	for (int sign = 1; sign >= -1; sign -= 2) {
		struct t6963c_flush *flush;
		struct t6963c_config config;
		u8 *frame;

		rig_build("", 997);
		config = rig_config();
		flush = rig_t6963c(&config);
		frame = flush->ram.picture;
		rig_randomise(frame, 3840);
		ASSERT_EQ(0, rig_start(flush));

		rig.board.chip.count.writes = 0;
		for (int line = 0; line < 38; line++) {
			move(frame, 3840, sign * 240, 1);
			ASSERT_GT(send(flush), 0);
		}
		EXPECT_LE(rig.board.chip.count.writes, 38 * 480);
	}
}

TEST_HARNESS_MAIN
