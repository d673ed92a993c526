# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the demonstration's shell does first.

clear
echo "Linux console on a simulated T6963C"
echo
cd /sys/devices/platform/lcd || return
