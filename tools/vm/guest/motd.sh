# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the demonstration's shell does first.

cd / || return
dmesg | cut -d "]" -f 2- >kernel.log
clear
cat <<END
Linux console on a simulated T6963C. Try
  t6963ctl text --for 10 "Back at 3"
  t6963ctl watch date +%H:%M
  t6963ctl show --for 10 planet.png
  t6963ctl screen system
  t6963ctl pattern
  echo Hello >/dev/lcd0

END
