# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the demonstration's shell does first.

cd / || return
clear
cat <<END
Linux console on a simulated T6963C. Try
  t6963ctl show planet.png
  t6963ctl pattern
  t6963ctl status
  echo Hello >/dev/lcd0

END
