# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Part of the guest: what each release stored in /etc still means the same.

# stored_by RELEASE: in the place of today's choices, and applied as at a boot.
stored_by()
{
	systemctl stop 't6963c-boot@*'
	rm -f /etc/t6963c-*
	cp "/mnt/stored/$1"/etc/* /etc
	mv "/mnt/stored/$1/etc" "/mnt/stored/$1/opened"
	t6963c-console apply
	systemctl start "t6963c-boot@fb$(fb_of t6963c)"
}

desktops_have()
{
	udevadm trigger --settle --subsystem-match=drm &&
		is "$1" sh -c 'udevadm info /dev/t6963c/card | grep -c "CURRENT_TAGS=.*master-of-seat" || :'
}

# shows_output_of VERB ARGUMENT...
shows_output_of()
{
	verb=$1
	shift
	t6963ctl "$verb" --output /tmp/stored.pbm "$@" && shows /tmp/stored.pbm
}

check_stored()
{
	stored_by 1.1.0
	check "1.1.0's choice of the second panel for the console" console_is_on "$(fb_of t6963c-second)"
	check "1.1.0's panel for desktops" desktops_have 1

	stored_by 1.0.0
	check "1.0.0's choice of the console" console_shows_text sim 16

	stored_by 1.2.0
	check "1.2.0's line for every boot" shows_output_of text "$(printf 'C:\\new\nline')"
	check "1.2.0's console stays off" exits 1 console_is_on "$(fb_of t6963c)"

	stored_by 1.3.0
	echo 'bar 37 CPU' | check "1.3.0's screen for every boot" shows_output_of screen
	check "1.3.0's desktops keep off" desktops_have 0

	check "no release's files are left unopened" is "" find /mnt/stored -name etc
}
