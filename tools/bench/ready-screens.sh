# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# In the guest: the bus writes of each ready screen in a minute, with background repair off.

sim=/sys/kernel/debug/lcdsim

# The guest has no MPD, so these are the lines that music prints for one.
playing()
{
	for second in $(seq 100 199); do
		printf 'title ▶ Trio\t1/2\nbig %s\nbar %d 1:%s\t3:00\nshow\n' "$1" $((second / 2)) "${second#1}"
		sleep 1
	done
}

# measure NAME [ARGUMENT...]
measure()
{
	name=$1
	shift
	{ timeout 80 build/tests/arm64/t6963ctl screen -d ready "$@" <&3 & } 3<&0
	sleep 15
	echo 0 >$sim/ready/counters
	sleep 60
	kill -0 $! || exit
	printf '  %-34s %6d\n' "$name" "$(sed -n 's/^writes //p' $sim/ready/counters)"
	wait
}

echo 'ready lines=ce,reset; toshiba,repair-interval-ms=0' >$sim/new
echo
echo "Ready screens, write-only       bus writes a minute"
measure system system
measure clock clock
playing Nocturne | measure "music"
long="Pièce en ré mineur pour piano"
playing "$long, $long, $long, $long" | measure "music, with a very long title"
