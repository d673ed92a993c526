#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# sudo t6963ctl boot screen --interval 10 ./nas.sh /srv
echo "title $(uname -n)  $(date +%H:%M)"
df -h --output=pcent,avail "${1:-/}" | awk 'END { print "big", $2, "free"; print "bar", $1, "Pool  " $1 }'
awk '/^md/ { name = $1 } /\[[U_]+\]$/ { print "text RAID " name "  " (/_/ ? "DEGRADED" : "healthy") }' \
	"${MDSTAT:-/proc/mdstat}" 2>/dev/null
awk '{ print "graph", $1, "Load  " $1 }' /proc/loadavg
