#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# sudo t6963ctl boot screen --interval 60 ./hall.sh /sys/bus/w1/devices/28-*/temperature
# And for the doorbell: t6963ctl text --for 20 "🔔 Door"
case $(date +%H) in 23 | 0[0-5]) echo light 0 ;; *) echo light 60 ;; esac
echo "big $(date +%H:%M)"
degrees=$(awk '/^-?[0-9]+$/ && $1 != 85000 { printf "%.1f", $1 / 1000 }' "$1") # 85000: a reset
echo "text $(date '+%a %-d %b')  ${degrees:-?} °C"
