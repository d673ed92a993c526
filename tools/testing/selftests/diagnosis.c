// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each mistake that setup has to cure, with a user who answers from the glass.
 */

#include "kselftest_harness.h"
#include "lib/ctl.h"
#include "lib/cure.h"

static struct user user;

FIXTURE(mistake) {};

FIXTURE_VARIANT(mistake) {
	const char *board, *given, *wanted;
	int reboots, mounting;
	bool negative;
};

FIXTURE_VARIANT_ADD(mistake, none) { "", "", "", 0 };
FIXTURE_VARIANT_ADD(mistake, strap_6) { "font=6", "", ",font=6", 1 };
FIXTURE_VARIANT_ADD(mistake, strap_8) { "", "font=6,invert", ",invert", 1 };
FIXTURE_VARIANT_ADD(mistake, lower) { "height=64 ram=4096", "", ",height=64", 1 };
FIXTURE_VARIANT_ADD(mistake, larger) { "", "width=128,height=64", "", 1 };
FIXTURE_VARIANT_ADD(mistake, narrower) { "width=160 font=6", "", ",width=160,font=6", 1 };
FIXTURE_VARIANT_ADD(mistake, dual_scan) { "dual-scan", "", ",dual-scan", 1 };
FIXTURE_VARIANT_ADD(mistake, single_scan) { "mirrored-ram", "dual-scan", "", 1 };
FIXTURE_VARIANT_ADD(mistake, taller_dual) { "dual-scan", "height=64", ",dual-scan", 2 };
FIXTURE_VARIANT_ADD(mistake, small_ram) { "ram=4096", "", ",ram=4096,no-tiles", 1 };
FIXTURE_VARIANT_ADD(mistake, mirrored) { "ram=4096 mirrored-ram", "", ",ram=4096,no-tiles", 1 };
FIXTURE_VARIANT_ADD(mistake, tiles) { "height=64 blank-cg", "pg24064", ",pg24064,no-tiles", 1 };
FIXTURE_VARIANT_ADD(mistake, turned) { "", "rotate=180", ",rotate=270", 1, 90 };
FIXTURE_VARIANT_ADD(mistake, glass) { "", "", ",glass=negative", 1, 0, true };
FIXTURE_VARIANT_ADD(mistake, with_rd) { "lines=rd font=6", "rd", ",font=6,rd", 1 };

FIXTURE_SETUP(mistake)
{
}

FIXTURE_TEARDOWN(mistake)
{
}

TEST_F_TIMEOUT(mistake, is_cured, 600)
{
	user = (struct user){ variant->mounting, .negative = variant->negative };

	ASSERT_EQ(variant->reboots, cure(&user, variant->board, variant->given));
	EXPECT_EQ(0, shell("grep -qx dtoverlay=t6963c%s " USERS_CONFIG, variant->wanted))
		print_file(USERS_CONFIG);
}

FIXTURE(blank) {};

FIXTURE_SETUP(blank)
{
}

FIXTURE_TEARDOWN(blank)
{
}

TEST_F_TIMEOUT(blank, contrast_needs_no_reboot, 600)
{
	user = (struct user){ .faint = true };

	EXPECT_EQ(0, cure(&user, "height=64", "pg24064"));
	EXPECT_STREQ("off", read_file("/tmp/console"));

	user = (struct user){ .use = "The console" };
	EXPECT_EQ(0, cure(&user, "height=64", "pg24064"));
	EXPECT_STREQ("on t6963c", read_file("/tmp/console"));
}

TEST_F_TIMEOUT(blank, wrong_wires_are_no_success_and_all_is_put_back, 600)
{
	user = (struct user){};
	cure_write_config("pg24064");
	cure_boot("height=64 stuck-high=wr");

	EXPECT_EQ(1, user_runs_setup(&user));
	EXPECT_TRUE(strstr(user.transcript, "5  WR     header pin 29 (GPIO 5)"));
	EXPECT_STREQ("dtoverlay=t6963c,pg24064", read_file(USERS_CONFIG));
	EXPECT_STREQ("1572864", panel_get(USERS_PANEL, "clock_frequency"));
	EXPECT_STREQ("1000", panel_get(USERS_PANEL, "cable_delay_ns"));
	EXPECT_STREQ("10000", panel_get(USERS_PANEL, "repair_interval_ms"));
	EXPECT_STRNE("off", panel_get(USERS_PANEL, "tiles"));
	panel_remove(USERS_PANEL);
}

TEST_F_TIMEOUT(blank, a_hangup_puts_all_back, 600)
{
	cure_write_config("pg24064");
	cure_boot("height=64");

	ASSERT_EQ(0, shell("cd /tmp; rm -f in; mkfifo in; " CTL " setup <in >out & exec 3>in; "
			   "echo 3 >&3; until grep -q 'No: the glass' out; do sleep 0.2; done; "
			   "kill -HUP $!; wait $!; test $? = 129"));
	EXPECT_TRUE(EVENTUALLY(!strcmp("1572864", panel_get(USERS_PANEL, "clock_frequency"))));
	EXPECT_TRUE(EVENTUALLY(strcmp("off", panel_get(USERS_PANEL, "tiles"))));
	panel_remove(USERS_PANEL);
}

TEST_F_TIMEOUT(blank, a_ks0072_is_corrected, 600)
{
	ASSERT_EQ(0, shell("mkdir -p /boot/firmware; "
			   "echo dtoverlay=ks0072,addressing=1 >" USERS_CONFIG));
	panel_create("ks0072", "ks0072", "samsung,addressing-mode=1");

	EXPECT_EQ(0, ctl("status"));
	EXPECT_TRUE(said("ks0072: /dev/lcd"));
	ASSERT_EQ(0, shell("echo 2 | " CTL " setup >/dev/null"));
	EXPECT_FALSE(panel_is_blank("ks0072"));
	EXPECT_EQ(0, shell("grep -qx dtoverlay=ks0072 " USERS_CONFIG));
	ASSERT_EQ(0, shell("echo 3 | " CTL " setup >/dev/null"));
	EXPECT_EQ(0, shell("grep -qx dtoverlay=ks0072,pin-config=b " USERS_CONFIG));
	panel_remove("ks0072");
}

TEST_HARNESS_MAIN
