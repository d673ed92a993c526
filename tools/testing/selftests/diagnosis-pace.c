// SPDX-License-Identifier: GPL-2.0-only
/*
 * Setup on a module that the driver outruns. The guest's clock must count instructions:
 * an emulator's own slowness would hide the mistake.
 */

#include "kselftest_harness.h"
#include "lib/cure.h"

static struct user user;

FIXTURE(pace) {};

FIXTURE_SETUP(pace)
{
}

FIXTURE_TEARDOWN(pace)
{
}

TEST_F_TIMEOUT(pace, a_slow_oscillator_gets_a_clock_with_margin, 600)
{
	ASSERT_EQ(1, cure(&user, "width=128 height=32 clock=500000", "width=128,height=32"));
	EXPECT_EQ(0, shell("grep -q ,clock=400000 " USERS_CONFIG));
}

TEST_F_TIMEOUT(pace, a_cable_that_swallows_short_strobes_gets_long_ones, 600)
{
	ASSERT_EQ(1, cure(&user, "width=128 height=32 pulse=2500", "width=128,height=32"));
	EXPECT_EQ(0, shell("grep -qx dtoverlay=t6963c,width=128,height=32,cable=2500 "
			   USERS_CONFIG));
}

TEST_F_TIMEOUT(pace, a_lower_module_needs_only_its_size, 600)
{
	ASSERT_EQ(1, cure(&user, "width=128 height=32", "width=128,height=64"));
	EXPECT_EQ(0, shell("grep -qx dtoverlay=t6963c,width=128,height=32 " USERS_CONFIG));
}

TEST_HARNESS_MAIN
