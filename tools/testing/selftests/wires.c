// SPDX-License-Identifier: GPL-2.0-only
/*
 * Setup's search for a wrong wire, on the displays of wires.dtsi, with a user who has a meter.
 */

#include <err.h>
#include <signal.h>

#include "kselftest_harness.h"
#include "lib/ctl.h"
#include "lib/miswiring.h"
#include "lib/user.h"

#define ANY_BREACH	OUT_OF_STEP "control_setup control_hold data_setup data_hold pulse_width " \
			"cycle_time access_time reset_width while_busy contention floating_data"

struct display {
	const char *board, *device, *driver, *overlay;
	u32 lines;
	const char *connector[19];	/* the simulator's name for each logic pin */
};

#define POWERTIP { [5] = "wr", "rd", "ce", "cd", [10] = "reset", \
		   "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7" }

static const struct display write_only = {
	"header", "t6963c", "t6963c", "t6963c,pg24064", T6963C_LINES, POWERTIP
};

static const struct display with_rd = {
	"shifter", "t6963c-1", "t6963c", "t6963c,id=1,pg24064,dir=14",
	T6963C_LINES | SIM_PIN(SIM_RD), POWERTIP
};

static const struct display ks0072 = {
	"buffers", "ks0072", "ks0072", "ks0072", KS0072_LINES,
	{ [4] = "reset", "rs", "rw", "enable", [12] = "d4", "d5", "d6", "d7" }
};

static const struct display *display;
static struct user user;

static struct {
	const char *probe;
	int readings;
	int64_t reads, breaches;	/* at the first reading */
	bool is_harmed;
	const char *(*in_pattern)(void);	/* in place of its reading */
} meter;

static int millivolts_on(const char *pin)
{
	const char *all = read_file(text("/sys/kernel/debug/lcdsim/%s/millivolts", display->board));

	return atoi(strstr(text("\n%s", all), text("\n%s ", pin)) + strlen(pin) + 2);
}

static const char *read_meter(void)
{
	int64_t reads = panel_counter(display->board, "reads");
	int64_t breaches = panel_counter(display->board, "breaches");
	int millivolts = millivolts_on(meter.probe);

	if (!meter.readings++) {
		meter.reads = reads;
		meter.breaches = breaches;
	}
	meter.is_harmed |= reads != meter.reads;
	/* To see E move is to write whatever is on the bus. */
	meter.is_harmed |= breaches != meter.breaches && display != &ks0072;

	return text(meter.readings % 2 ? "%d.%d" : "%d,%d0 V", millivolts / 1000,
		    millivolts % 1000 / 100);
}

static const char *reply_to(const char *question)
{
	const char *place = strstr(question, "red probe on module pin ");
	unsigned int pin;

	if (place && sscanf(place, "red probe on module pin %u", &pin) == 1) {
		if (pin >= ARRAY_SIZE(display->connector) || !display->connector[pin])
			errx(1, "that is no logic pin: %s", question);
		meter.probe = display->connector[pin];
		meter.is_harmed |= !millivolts_on("reset");
		return strstr(question, "press Enter") ? "" : read_meter();
	}
	if (strstr(question, "To try again"))
		return meter.in_pattern ? meter.in_pattern() : read_meter();
	if (strstr(question, "What do you see"))
		return "Something else";
	if (strstr(question, "Can you read"))
		return "No";
	if (strstr(question, "has failed"))
		return "Check the wires";
	if (strstr(question, "voltmeter"))
		return "Measure";
	if (strstr(question, "changed places"))
		return "Correct";
	errx(1, "nobody could answer this: %s", question);
}

static bool driver_runs(void)
{
	return !access(text("/sys/bus/platform/devices/%s/driver", display->device), F_OK);
}

/* As after a boot with this fault. Nothing is held against a driver on wrong wires. */
static void rewire(const char *fault)
{
	if (panel_bind(display->device, display->driver, false))
		errx(1, "the driver did not have the lines");
	panel_fault(display->board, text("%s unplugged", fault));
	panel_fault(display->board, "unplugged=0");
	panel_claim(display->board, ANY_BREACH, 0, INT32_MAX);
	if (panel_bind(display->device, display->driver, true) || !panel_await(display->device))
		errx(1, "the driver does not start");
	console_bind(false);
}

/* Returns the exit status. */
static int run_setup(const char *fault)
{
	char config[256];
	char *end = stpcpy(stpcpy(config, "dtoverlay="), display->overlay);
	int status;

	for (int line = 0; line < SIM_LINES; line++)
		if (display->lines & SIM_PIN(line))
			end += sprintf(end, "\ndtparam=%s=%d", line_names[line].parameter, line);
	strcpy(end, "\n");
	if (shell("mkdir -p /boot/firmware; : >" USERS_CONFIG))
		errx(1, "cannot empty config.txt");
	must_write(USERS_CONFIG, config);
	rewire(fault);

	meter.readings = 0;
	meter.is_harmed = false;
	user = (struct user){ .answer = reply_to };
	status = user_runs_setup(&user);
	for (char *at = user.transcript; (at = strchr(at, '\n'));)
		*at = ' ';

	return status;
}

static bool config_suits(const struct miswiring *miswiring)
{
	const char *config = strdupa(read_file(USERS_CONFIG));

	for (int pin = 0; pin < SIM_LINES; pin++) {
		const char *name = line_names[pin].parameter;
		const char *word = strstr(config, text(",%s=", name)) ?:
				   strstr(config, text("=%s=", name));

		if (display->lines & SIM_PIN(pin) &&
		    (!word || atoi(word + strlen(name) + 2) != miswiring->sources[pin]))
			return false;
	}

	return true;
}

static bool is_found(struct miswiring miswiring)
{
	const char *fault = miswiring_fault(&miswiring);
	int status = run_setup(fault);
	bool is_corrected = strstr(user.transcript, "changed places");
	struct miswiring stored = is_corrected ? miswiring : miswiring_none();

	dprintf(1, "# %s: %d readings\n", fault, meter.readings);
	if (miswiring_is_named(&miswiring, user.transcript) && meter.readings &&
	    meter.readings <= MOST_READINGS && !meter.is_harmed && driver_runs() &&
	    status == !is_corrected && config_suits(&stored) &&
	    (display == &with_rd || is_corrected != miswiring_has_open_pin(&miswiring)))
		return true;
	dprintf(1, "# status %d, harm %d: %s\n", status, meter.is_harmed, user.transcript);
	print_file(USERS_CONFIG);

	return false;
}

static void begin(const struct display *chosen)
{
	display = chosen;
	if (!panel_await(display->device))
		errx(1, "%s is not there", display->device);
}

FIXTURE(wires) {};

FIXTURE_SETUP(wires)
{
	begin(&write_only);
}

FIXTURE_TEARDOWN(wires)
{
	rewire("none");
}

TEST_F(wires, a_swap_with_reset_is_corrected)
{
	EXPECT_TRUE(is_found(miswiring_swap(SIM_RESET, 2)));
	EXPECT_TRUE(strstr(user.transcript,
			   "Module pin 13 (D2) is on header 32, and belongs on header 3."));
	EXPECT_TRUE(strstr(user.transcript, "unplug the Pi after every poweroff"));
}

TEST_F(wires, a_failed_panel_with_rd_and_wr_swapped)
{
	begin(&with_rd);
	EXPECT_TRUE(is_found(miswiring_swap(SIM_RD, SIM_WR)));
	EXPECT_TRUE(strstr(user.transcript, "The panel has failed"));
	EXPECT_TRUE(strstr(user.transcript, "Unplug the Pi"));
}

TEST_F(wires, a_ks0072_with_an_open_wire)
{
	begin(&ks0072);
	EXPECT_TRUE(is_found(miswiring_open(5, OPEN_LOW)));
}

static bool fight_has_ended;

/* The first pattern is on WR. */
static const char *stop_and_kill(void)
{
	bool was_fighting = millivolts_on("wr") == 1650;

	kill(user.pid, SIGSTOP);
	fight_has_ended = was_fighting && WITHIN(4000, millivolts_on("wr") == 3300) &&
			  !driver_runs();
	kill(user.pid, SIGKILL);

	return NULL;
}

TEST_F(wires, a_fight_ends_by_itself_and_a_kill_gives_the_lines_back)
{
	meter.in_pattern = stop_and_kill;
	EXPECT_EQ(128, run_setup("none joined=wr,d0"));
	EXPECT_TRUE(fight_has_ended);
	EXPECT_TRUE(EVENTUALLY(driver_runs()));
}

FIXTURE(every_mistake) {};
FIXTURE_VARIANT(every_mistake) {};
FIXTURE_VARIANT_ADD(every_mistake, slow) {};

FIXTURE_SETUP(every_mistake)
{
}

FIXTURE_TEARDOWN(every_mistake)
{
}

/* Returns how many are not found. */
static int try_all(const struct display *chosen)
{
	static struct miswiring all[MAX_MISWIRINGS];
	int count = miswirings_of(chosen->lines, all), missed = 0;

	begin(chosen);
	for (int i = 0; i < count; i++)
		missed += !is_found(all[i]);
	rewire("none");

	return missed;
}

static const char *interrupt(void)
{
	kill(user.pid, SIGINT);

	return NULL;
}

static const char *touch_vee(void)
{
	return "-12,4 V";
}

TEST_F(every_mistake, of_the_user_gives_the_lines_back)
{
	begin(&write_only);
	meter.in_pattern = interrupt;
	EXPECT_EQ(128, run_setup("none"));
	EXPECT_TRUE(EVENTUALLY(driver_runs()));

	meter.in_pattern = touch_vee;
	EXPECT_EQ(1, run_setup("none"));
	EXPECT_TRUE(strstr(user.transcript, "UNPLUG THE PI NOW"));
	EXPECT_TRUE(driver_runs());
	rewire("none");
}

TEST_F_TIMEOUT(every_mistake, of_a_t6963c, 1200)
{
	EXPECT_EQ(0, try_all(&write_only));
}

TEST_F_TIMEOUT(every_mistake, of_a_ks0072, 300)
{
	EXPECT_EQ(0, try_all(&ks0072));
}

TEST_HARNESS_MAIN
