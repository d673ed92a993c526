# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the script that main.py writes can call.

. tools/testing/lib.sh
sim=/sys/kernel/debug/lcdsim
t6963ctl=$PWD/build/tests/arm64/t6963ctl

# Not BusyBox's
setfont()
{
	/usr/bin/setfont "$@" || echo "not ok - setfont $*"
}

# panel HEIGHT
panel()
{
	[ ! -e $sim/lcd ] || echo lcd >$sim/remove
	echo "lcd banked height=$1; toshiba,height=$1 toshiba,repair-interval-ms=0" >$sim/new
	echo 100 >/sys/bus/platform/devices/lcd/frame_rate
}

depth()
{
	/usr/bin/fbset -a -depth "$1"
}

send()
{
	printf %s "$1" >/dev/tty1
}

log()
{
	echo "<2>$1" >/dev/kmsg
}

# expect PICTURE NAME: a wrong glass is kept beside the picture.
expect()
{
	for pause in 0 1 5; do
		[ $pause = 0 ] || sleep $pause
		# Closing the framebuffer waits for the glass.
		: </dev/fb0
		cmp -s $sim/lcd/glass.pbm "$1" && echo "ok - $2" && return
	done
	cat $sim/lcd/glass.pbm >"wrong-$1"
	echo "not ok - $2: $PWD/wrong-$1"
}

# status_says TEXT: of the console, or nothing for no text.
status_says()
{
	"$t6963ctl" status >/tmp/status || return
	grep '^  console:' /tmp/status >/tmp/said
	cat /tmp/said
	if [ -n "$1" ]; then grep -qF "$1" /tmp/said; else [ ! -s /tmp/said ]; fi
}

# With a font of Debian's that has 512 glyphs.
try_status()
{
	check "status names the letter's loss, and its cures" status_says 'a font of 256 glyphs'
	depth 16
	check "the depth is one of them" status_says ''
	depth 1
	setfont -C /dev/tty1 6x8.psf
	check "our font is another" status_says ''

	echo 2 >/sys/class/graphics/fbcon/rotate
	check "status names fbcon's rotation" status_says "overlay's rotate"
	echo 0 >/sys/class/graphics/fbcon/rotate

	chvt 2
	check "status names a terminal that udev has missed" status_says /dev/vcsu
	head -c 4 /dev/vcsu? >/dev/null
	check "and its cure works" status_says ''

	check "the console keeps the module loaded" exits 1 rmmod t6963c
	echo 0 | tee /sys/class/vtconsole/vtcon*/bind >/dev/null
	check "until it is unbound, as the manual says" rmmod t6963c
}
