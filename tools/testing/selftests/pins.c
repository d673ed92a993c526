// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pins that board.dtsi gives to a panel and to something else.
 */

#include "kselftest_harness.h"
#include "lib/ctl.h"
#include "lib/panel.h"

TEST(a_shared_pin_is_named)
{
	ASSERT_TRUE(EVENTUALLY(panel_node("panel-a", "graphics")));
	EXPECT_EQ(0, ctl("-d panel-a status"));
	EXPECT_TRUE(said("GPIO 3 (data-gpios) is also used by /sound;"));
	EXPECT_TRUE(said("GPIO 8 (wr-gpios) is also used by /serial;"));
	EXPECT_TRUE(said("GPIO 16 (gpios) is also used by /serial;"));
	EXPECT_EQ(0, shell("test $(grep -c 'shared pin' /tmp/output) = 3"));

	EXPECT_EQ(0, ctl("-d panel-a status --json"));
	EXPECT_TRUE(said("{ \"gpio\": 3, \"line\": \"data-gpios\", \"device\": \"/sound\" }"));

	/* It has the same numbers, on another chip. */
	ASSERT_TRUE(EVENTUALLY(panel_node("panel-b", "graphics")));
	EXPECT_EQ(0, ctl("-d panel-b status"));
	EXPECT_EQ(1, shell("grep 'shared pin' /tmp/output"));
}

TEST_HARNESS_MAIN
