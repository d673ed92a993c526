#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# sudo t6963ctl boot screen --interval 10 ./nas.sh /srv
echo "title $(uname -n)  $(date +%H:%M)"
{ mountpoint -q "${1:-/}" && df -h --output=pcent,avail "${1:-/}"; } |
	awk 'END { print NR == 2 ? "big " $2 " free\nbar " $1 " Pool  " $1 : "big No pool!" }'
grep -sA1 ^md "${MDSTAT:-/proc/mdstat}" | awk '/^md/ { name = $1; state = $3 }
	/blocks/ { print "text RAID " name "  " (state != "active" ? toupper(state) : /_.*]/ ? "DEGRADED" : "healthy") }
	END { if (!name) print "text RAID  none" }'
awk '{ print "graph", $1, "Load  " $1 }' /proc/loadavg
