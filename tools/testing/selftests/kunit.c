// SPDX-License-Identifier: GPL-2.0-only
/*
 * The KUnit tests, which run when their module loads and report to the log.
 */

#include "kselftest_harness.h"
#include "lib/panel.h"

TEST(conversion_and_drawing)
{
	log_mark();
	ASSERT_EQ(0, shell("modprobe t6963c_test && dmesg | sed -n '/KTAP/,$s/^/# /p'"));
	EXPECT_EQ(1, log_count("ok 1 t6963c"));
	EXPECT_EQ(0, log_count("not ok"));
	EXPECT_EQ(0, log_count("SKIP"));
}

TEST_HARNESS_MAIN
