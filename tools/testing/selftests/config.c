// SPDX-License-Identifier: GPL-2.0-only
/*
 * setup and status on a system: where config.txt is, and the live tree of header.dtsi.
 */

#include "kselftest_harness.h"
#include "lib/ctl.h"
#include "lib/panel.h"

#define CONFIG	"/boot/firmware/config.txt"
#define CUSTOM	"/etc/default/raspi-firmware-custom"
#define MODEL	"/sys/firmware/devicetree/base/model"
#define MODULES	"/lib/modules/$(uname -r)/modules.dep"
#define WIRED	"dtoverlay=t6963c,d0=0,d1=1,d2=2,d3=3,d4=4,d5=5,d6=6,d7=7,cd=11"

FIXTURE(system) {};

FIXTURE_SETUP(system)
{
	ASSERT_EQ(0, shell("rm -rf /boot /etc/default; mkdir -p /boot/firmware /etc/default"));
	ASSERT_TRUE(panel_await("t6963c"));
}

FIXTURE_TEARDOWN(system)
{
}

static bool holds(const char *path, const char *line)
{
	return !shell("test $(grep -cxF '%s' %s) = 1 || ! cat %s", line, path, path);
}

TEST_F(system, status_lists_the_pins)
{
	EXPECT_EQ(0, ctl("status"));
	EXPECT_TRUE(said("pin wr:           GPIO 8, header pin 24"));
	EXPECT_TRUE(said("pin d7:           GPIO 7, header pin 26\n"));
	EXPECT_EQ(0, ctl("status --json"));
	EXPECT_TRUE(said("{ \"line\": \"reset\", \"gpio\": 12, \"header_pin\": 32 }"));
}

TEST_F(system, status_holds_config_txt_against_the_kernel)
{
	ASSERT_EQ(0, shell("echo " WIRED ",wr=8,ce=10,reset=12 >" CONFIG));
	EXPECT_EQ(0, ctl("status"));
	EXPECT_EQ(1, shell("grep mistake /tmp/output"));

	ASSERT_EQ(0, shell("echo dtparam=font=6,fps=30x >>" CONFIG));
	EXPECT_EQ(0, ctl("status"));
	EXPECT_TRUE(said("line 2: fps=30x"));
	EXPECT_TRUE(said("config.txt means font=6, but the kernel has font=8"));

	ASSERT_EQ(0, shell("echo " WIRED ",WR=13,ce=10,reset=12 >" CONFIG));
	EXPECT_EQ(1, ctl("status --json"));
	EXPECT_TRUE(said("\"mistakes\": [\n      \"" CONFIG ", line 1: WR=13: the firmware"));
	EXPECT_TRUE(said("config.txt means wr=13, but the kernel has wr=8"));
}

TEST_F(system, a_compute_module_has_more_gpios)
{
	ASSERT_EQ(0, shell("echo dtoverlay=t6963c,wr=38 >" CONFIG));
	EXPECT_EQ(1, ctl("status"));
	EXPECT_TRUE(said("GPIO 38 is not on the header"));

	ASSERT_EQ(0, shell("echo Raspberry Pi Compute Module 3 >/tmp/model && "
			   "mount --bind /tmp/model " MODEL));
	EXPECT_EQ(0, ctl("status"));
	EXPECT_EQ(0, ctl("setup --yes font=6"));
	EXPECT_TRUE(holds(CONFIG, "dtoverlay=t6963c,font=6,wr=38"));
	ASSERT_EQ(0, shell("umount " MODEL));
}

TEST_F(system, a_missing_pwm_gpio_is_named)
{
	ASSERT_EQ(0, shell(": >" CONFIG));
	EXPECT_EQ(1, ctl("setup --yes backlight-pwm"));
	EXPECT_TRUE(said("pwm-gpio, which this kernel lacks"));

	ASSERT_EQ(0, panel_bind("t6963c", "t6963c", false));
	EXPECT_EQ(1, ctl("status"));
	EXPECT_TRUE(said("backlight-pwm needs the driver pwm-gpio"));
	ASSERT_EQ(0, panel_bind("t6963c", "t6963c", true));
}

/* The answers choose a Powertip with a T6963C, and then the third for the backlight. */
TEST_F(system, dimming_is_offered_where_the_kernel_has_it)
{
	ASSERT_EQ(0, shell(": >" CONFIG "; echo 4 2 2 3 1 1 | tr ' ' '\\n' >/tmp/answers"));
	EXPECT_EQ(1, ctl("setup </tmp/answers"));
	EXPECT_EQ(0, shell("grep 'switch the backlight' /tmp/output && ! grep -w dim /tmp/output"));

	ASSERT_EQ(0, shell("echo kernel/drivers/pwm/pwm-gpio.ko: >/tmp/modules.dep && "
			   "mount --bind /tmp/modules.dep " MODULES));
	EXPECT_EQ(1, ctl("setup </tmp/answers"));
	EXPECT_EQ(1, ctl("setup --yes backlight-pwm"));
	EXPECT_TRUE(said("pwm-backlight, which this kernel lacks"));

	ASSERT_EQ(0, shell("echo kernel/drivers/video/backlight/pwm_bl.ko: >>/tmp/modules.dep"));
	EXPECT_EQ(0, ctl("setup </tmp/answers"));
	EXPECT_EQ(0, shell("grep ,backlight-pwm " CONFIG));

	/* Another module in its place, with the second answer. */
	ASSERT_EQ(0, shell("echo 2 4 2 2 2 1 1 | tr ' ' '\\n' >/tmp/answers"));
	EXPECT_EQ(0, ctl("setup </tmp/answers"));
	EXPECT_EQ(0, shell("grep ,backlight " CONFIG " && ! grep backlight-pwm " CONFIG));
	ASSERT_EQ(0, shell("umount " MODULES));
}

TEST_F(system, pins_of_the_live_tree_are_avoided_unless_the_file_is_alone)
{
	ASSERT_EQ(0, shell(": >" CONFIG "; echo moved >/boot/config.txt; : >/tmp/other.txt"));
	EXPECT_EQ(0, ctl("setup --yes"));
	EXPECT_TRUE(holds(CONFIG, "dtoverlay=t6963c,d0=12,d1=13,reset=off"));
	EXPECT_STREQ("moved", read_file("/boot/config.txt"));
	EXPECT_EQ(0, ctl("setup --yes --config other.txt"));
	EXPECT_TRUE(holds("/tmp/other.txt", "dtoverlay=t6963c,reset=off"));
}

TEST_F(system, a_boot_partition_that_is_not_mounted_is_refused)
{
	ASSERT_EQ(0, shell("echo moved >/boot/config.txt"));
	EXPECT_EQ(1, ctl("setup --yes"));
	EXPECT_TRUE(said("Mount the boot partition"));
}

TEST_F(system, volumio_gets_its_file_for_users)
{
	ASSERT_EQ(0, shell("cd /boot; rmdir firmware; echo include userconfig.txt >config.txt; "
			   "echo dtoverlay=t6963c,wr=4 >>config.txt"));
	EXPECT_EQ(0, ctl("setup --yes"));
	EXPECT_TRUE(holds("/boot/userconfig.txt", "dtoverlay=t6963c,wr=4"));
	EXPECT_STREQ("include userconfig.txt", read_file("/boot/config.txt"));
}

TEST_F(system, a_section_that_an_include_leaves_open_stays_open)
{
	ASSERT_EQ(0, shell("cd /boot/firmware; printf 'include userconfig.txt\\na=1' >config.txt; "
			   "printf '[pi4]\\nb=1' >userconfig.txt"));
	EXPECT_EQ(0, ctl("setup --yes"));
	EXPECT_TRUE(strstr(read_file("/boot/firmware/userconfig.txt"), "end\n[pi4]\nb=1"));
}

TEST_F(system, included_lines_count_and_are_taken_over_where_they_are)
{
	ASSERT_EQ(0, shell("cd /boot/firmware; "
			   "printf 'include a.txt\\ninclude b.txt\\n' >config.txt; "
			   "printf 'dtparam=spi=on\\ninclude config.txt\\n' >a.txt; "
			   "echo dtoverlay=t6963c,wr=4 >b.txt; cp config.txt before"));
	EXPECT_EQ(1, ctl("setup --yes cd=9"));
	EXPECT_TRUE(said("by dtparam=spi=on"));
	EXPECT_EQ(0, ctl("setup --yes font=6"));
	EXPECT_TRUE(holds("/boot/firmware/b.txt", "dtoverlay=t6963c,font=6,wr=4"));
	EXPECT_EQ(0, shell("cmp /boot/firmware/before " CONFIG));
}

TEST_F(system, debian_gets_both_files)
{
	ASSERT_EQ(0, shell("echo '# Generated. See " CUSTOM "' >" CONFIG));
	EXPECT_EQ(0, ctl("setup --yes ks0072"));
	EXPECT_TRUE(holds(CONFIG, "dtoverlay=ks0072"));
	EXPECT_TRUE(holds(CUSTOM, "dtoverlay=ks0072"));
	EXPECT_EQ(0, ctl("setup --remove"));
	EXPECT_EQ(1, shell("grep ks0072 " CONFIG " " CUSTOM));
}

TEST_F(system, a_full_disk_leaves_the_old_file)
{
	/* First with no room for the backup, and then with none for the new file. */
	for (int pages = 1; pages <= 2; pages++) {
		ASSERT_EQ(0, shell("mount -t tmpfs -o size=%d none /boot/firmware && "
				   "echo arm_boost=1 >" CONFIG, pages * getpagesize()));
		EXPECT_EQ(1, ctl("setup --yes"));
		EXPECT_TRUE(said("No space left"));
		EXPECT_STREQ("arm_boost=1", read_file(CONFIG));
		EXPECT_EQ(0, shell("test $(ls /boot/firmware | wc -l) = %d", pages));
		ASSERT_EQ(0, shell("umount /boot/firmware"));
	}
}

TEST_F(system, sysfs_changes_the_clock_and_tiles)
{
	EXPECT_EQ(-EINVAL, panel_set("t6963c", "clock_frequency", "99999"));
	EXPECT_EQ(-EINVAL, panel_set("t6963c", "tiles", "idle"));
	ASSERT_EQ(0, panel_set("t6963c", "clock_frequency", "2000000"));
	EXPECT_STREQ("2000000", panel_get("t6963c", "clock_frequency"));
	ASSERT_EQ(0, panel_set("t6963c", "tiles", "off"));
	EXPECT_STREQ("off", panel_get("t6963c", "tiles"));
	EXPECT_STREQ("running", panel_get("t6963c", "state"));
	ASSERT_EQ(0, panel_set("t6963c", "tiles", "on"));
	EXPECT_STRNE("off", panel_get("t6963c", "tiles"));
	ASSERT_EQ(0, panel_set("t6963c", "clock_frequency", "3145728"));
}

TEST_HARNESS_MAIN
