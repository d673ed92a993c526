// SPDX-License-Identifier: GPL-2.0-only
/*
 * A thousand seeded faults in each wiring, while frames keep coming. After each
 * one, the glass has to be right again within two rounds of repair.
 */

#include <sched.h>

#include "kselftest_harness.h"
#include "lib/panel.h"

#define FAULTS		atoi(getenv("FAULTS") ?: "1000")
#define TRACING		"/sys/kernel/tracing/"
#define SPOILED_CYCLE	"control_setup control_hold data_setup data_hold pulse_width " \
			"access_time reset_width contention floating_data"

static struct picture picture;

FIXTURE(faults) {
	int fb, trace;
};

FIXTURE_VARIANT(faults) {
	const char *board;
	int lines;		/* that can be stuck */
};

FIXTURE_VARIANT_ADD(faults, write_only) { WRITE_ONLY, 12 };
FIXTURE_VARIANT_ADD(faults, with_rd) { WITH_RD, 13 };

/* The smallest of panels, since each GPIO call is slow under the checkers. */
FIXTURE_SETUP(faults)
{
	panel_create(LCD, text("width=8 height=8 ram=2048 clock=4000000 banked %s", variant->board),
		     "toshiba,width=8 toshiba,height=8 toshiba,ram-size=2048 clock-frequency=4000000 "
		     "toshiba,frame-rate=100 toshiba,repair-interval-ms=4 " QUICK);
	self->fb = panel_open(LCD, "graphics");
	ASSERT_EQ(0, write_file(TRACING "events/gpiolcd/gpiolcd_repair/enable", "1"));
	ASSERT_EQ(0, write_file(TRACING "events/gpiolcd/gpiolcd_recovery/enable", "1"));
	must_write(TRACING "buffer_percent", "0");
	self->trace = open(TRACING "trace_pipe", O_RDONLY);
	ASSERT_GE(self->trace, 0);
}

FIXTURE_TEARDOWN(faults)
{
	close(self->trace);
	must_write(TRACING "events/enable", "0");
	panel_remove(LCD);
}

static const char *random_fault(int lines)
{
	static const char * const names[] = {
		"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "wr", "ce", "cd", "reset", "rd",
	};

	switch (random() % 9) {
	case 0:
		return text("lose=%ld", random() % 40);
	case 1:
		return text("double=%ld", random() % 40);
	case 2:
		return text("corrupt=%ld", random() % 40);
	case 3:
		return text("gpio-error=%ld:%ld", random() % 100, 1 + random() % 20);
	case 4:
		return "stuck-busy";
	case 5:
		return text("stuck-low=%s", names[random() % lines]);
	case 6:
		return text("stuck-high=%s", names[random() % lines]);
	case 7:
		return "brown-out";
	default:
		return "unplugged";
	}
}

/* Rounds of repair or recovery are counted from the trace, so a slow host does not matter. */
static bool repaired_in_two_rounds(int trace)
{
	static char lines[1 << 16];
	int rounds = 0;

	/* This read waits out a round that began under the fault. */
	panel_get(LCD, "fault");
	fcntl(trace, F_SETFL, O_NONBLOCK);
	while (read(trace, lines, sizeof(lines)) > 0)
		;
	fcntl(trace, F_SETFL, 0);

	do {
		ssize_t len = read(trace, lines, sizeof(lines));

		while (len > 0)
			rounds += lines[--len] == '\n';
	} while (rounds < 2 && !panel_has(LCD, &picture));

	return rounds < 2 || panel_shows(LCD, &picture);
}

/*
 * Any fault leaves the controller out of step until it is repaired. Only a control
 * line that sticks, or a call that fails, can spoil the shape of a cycle.
 */
static void claim_breaches_of(const char *fault)
{
	bool stuck_line = strstr(fault, "stuck-low") || strstr(fault, "stuck-high");
	int64_t cycles = panel_cycles(LCD);

	panel_claim(LCD, OUT_OF_STEP, 0, cycles);
	panel_claim(LCD, "while_busy", 0, BUSY_CHECKS * cycles);
	if (stuck_line && strstr(fault, "=d"))
		panel_claim(LCD, "data_setup data_hold", 0, 2);	/* as it sticks and comes free */
	else if (stuck_line || strstr(fault, "gpio-error"))
		panel_claim(LCD, SPOILED_CYCLE, 0, panel_counter(LCD, "gpio_calls"));
	panel_clear_counters(LCD);
}

TEST_F_TIMEOUT(faults, each_is_repaired, 900)
{
	int visible = 0;

	ASSERT_EQ(0, panel_breaches(LCD));
	for (int i = 0; i < FAULTS; i++) {
		uint8_t bytes[8];
		char fault[32];

		strcpy(fault, random_fault(variant->lines));
		usleep(random() % 4000);
		panel_fault(LCD, fault);
		picture_noise(&picture, 8, 8);
		ASSERT_EQ(8, pwrite(self->fb, bytes, picture_pack(&picture, bytes), 0));
		if (fsync(self->fb))
			ASSERT_EQ(EIO, errno);
		while (panel_counter(LCD, "fault_pending"))
			usleep(4000);
		visible += !panel_has(LCD, &picture);

		panel_fault(LCD, "none");
		ASSERT_TRUE(repaired_in_two_rounds(self->trace))
			TH_LOG("fault %d: %s", i, fault);
		claim_breaches_of(fault);
		ASSERT_EQ(0, panel_breaches(LCD))
			TH_LOG("fault %d: %s", i, fault);
	}

	TH_LOG("%d of %d spoiled the picture; %s recoveries, %s bytes repaired", visible, FAULTS,
	       panel_get(LCD, "recoveries"), panel_get(LCD, "repaired_bytes"));
	EXPECT_GT(visible, FAULTS / 4);
}

/* With one CPU and preemption, a real-time caller runs at the very moment that it is woken. */
TEST_F(faults, sysfs_is_up_to_date_when_fsync_returns)
{
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));

	for (int round = 0; round < 5; round++) {
		int fb, frames;

		ASSERT_EQ(0, panel_bind(LCD, "t6963c", false) ?: panel_bind(LCD, "t6963c", true));
		fb = panel_open(LCD, "graphics");
		ASSERT_EQ(0, fsync(fb));
		EXPECT_STREQ("running", panel_get(LCD, "state"));

		/* A repair would send the frame without counting it. */
		ASSERT_EQ(0, panel_set(LCD, "repair_interval_ms", "0"));
		usleep(100000);
		frames = atoi(panel_get(LCD, "frames"));
		picture_noise(&picture, 8, 8);
		ASSERT_EQ(0, fb_send(fb, &picture));
		EXPECT_LT(frames, atoi(panel_get(LCD, "frames")));
		close(fb);
	}
}

TEST_HARNESS_MAIN
