# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# In the guest: starting a line as a user would, and looking at the glass.

SIM=/sys/kernel/debug/lcdsim
PLUGINS="coreelements typefindfunctions playback isomp4 videoparsersbad openh264 videoconvertscale
	kms fbdevsink"

# The folder that this ends in has the examples, the pictures and the rows.
set_up()
{
	rm -rf /etc/fonts
	cp -a /usr/etc/. /etc
	printf '%s\n' root:x:0:0::/root:/bin/sh nobody:x:65534:65534::/:/bin/false >/etc/passwd
	mkdir -p /root/gstreamer /run/user /var/log /var/lib/xkb /dev/shm /dev/t6963c
	chmod 700 /run/user
	ln -s /proc/self/fd/0 /dev/stdin
	ip link set lo up
	export HOME=/root XDG_RUNTIME_DIR=/run/user LANG=C.UTF-8
	export PATH=/src/build/tests/arm64:/usr/bin:/usr/sbin:/bin

	# An emulator takes minutes to look at all of GStreamer's plugins.
	export GST_PLUGIN_SYSTEM_PATH=/root/gstreamer
	for plugin in $PLUGINS; do
		ln -s "/usr/lib/aarch64-linux-gnu/gstreamer-1.0/libgst$plugin.so" /root/gstreamer
	done

	# The links that udev would make.
	echo 'lcd banked; toshiba,repair-interval-ms=0 toshiba,text-layer' >$SIM/new
	ln -s ../fb1 /dev/t6963c/fb
	ln -s ../dri/card1 /dev/t6963c/card
	ln -s ../lcd0 /dev/t6963c/text

	cp build/programs/* Documentation/examples/* /root
	# /usr is read-only, so /root stands in for it.
	install -D -t /root/local/lib/t6963ctl build/tests/arm64/t6963c.so
	sed -i 's|^File=.*\.\./|&../root/|' /root/LCDd.conf
	cp Documentation/examples/xorg-panel.conf /etc/X11
	cd /root || return
	eventually grep -q running /sys/bus/platform/devices/lcd/state || return

	clean_up 0

	# What the console looks like once it is back.
	reset_console
	cp $SIM/lcd/glass.pbm before.pbm
	terminal_state >terminal
	type_on_console
	cp $SIM/lcd/glass.pbm console.pbm
	cmp -s before.pbm console.pbm
	[ $? = 1 ]
}

# eventually COMMAND...: it succeeds within the time that a busy emulator needs.
eventually()
{
	deadline=$(($(date +%s) + ${PATIENCE:-240}))
	until "$@"; do
		if [ "$(date +%s)" -gt $deadline ] || [ -e /tmp/status ]; then
			"$@" && return
			echo "never true: $*"
			cp $SIM/lcd/glass.pbm "/src/build/programs/failed-${row:?}.pbm"
			return 1
		fi
		usleep 200000
	done
}

await_glass()
{
	dd of=/dev/t6963c/fb count=0 conv=notrunc,fsync </dev/null 2>/dev/null
}

# glass_is FILE [PANEL]
glass_is()
{
	cmp -s "$1" "$SIM/${2:-lcd}/glass.pbm"
}

reset_console()
{
	: >/tmp/output
	printf '\033cbefore' >/dev/tty1
	await_glass
}

type_on_console()
{
	printf ' and after' >/dev/tty1
	await_glass
}

# line ROW: as the manual has it.
line()
{
	sed -n "s/^$1 //p" rows
}

# start LINE: in a shell on the first console, which stays until clean_up.
start()
{
	# shellcheck disable=SC2016 # for that shell
	STARTED=yes openvt -c 1 /usr/bin/dash -c 'echo $$ >/tmp/shell; trap : INT
		/usr/bin/dash -c "exec env $0" >/tmp/output 2>&1
		echo $? >/tmp/new; mv /tmp/new /tmp/status; exec sleep 9999' "$1"
}

# started [NAME]: the processes that have come of that.
started()
{
	grep -ls STARTED=yes /proc/[0-9]*/environ | cut -d/ -f3 | while read -r pid; do
		if grep -qsx "${1:-.*}" "/proc/$pid/comm"; then echo "$pid"; fi
	done
}

# As Ctrl-C does.
interrupt()
{
	kill -INT "-$(cat /tmp/shell)"
}

# ends [STATUS]
ends()
{
	eventually test -e /tmp/status
	status=$(cat /tmp/status)
	rm /tmp/status
	echo "it ended with status $status"
	[ "$status" = "${1:-$status}" ]
}

# shows FILE...: the glass has each of these in turn, dot for dot.
shows()
{
	for picture; do
		eventually glass_is "$picture"
	done
}

# keeps_console_off FILE: text for the console does not disturb this picture.
keeps_console_off()
{
	type_on_console
	glass_is "$1"
}

only_the_shell_is_left()
{
	[ "$(started "")" = "$(cat /tmp/shell)" ]
}

# With what type_on_console wrote meanwhile, and live, and with its keyboard.
console_is_back()
{
	PATIENCE=20
	eventually only_the_shell_is_left
	shows console.pbm
	eventually grep -qx 1 /sys/class/graphics/fb1/bits_per_pixel
	eventually grep -qx tty1 /sys/class/tty/tty0/active
	terminal_state | diff terminal -
	timeout 10 chvt 2
	grep -qx 1 /sys/class/graphics/fb1/bits_per_pixel
	timeout 10 chvt 1
	reset_console
	shows before.pbm
}

terminal_state()
{
	stty -g </dev/tty1
	kbd_mode -C /dev/tty1
}

# clean_up SECONDS: so that one failure does not fail the next check as well.
clean_up()
{
	for signal in TERM KILL; do
		pids=$(started "")
		# shellcheck disable=SC2086 # a list
		[ -z "$pids" ] || { kill -$signal $pids; sleep "$1"; }
	done
	rm -f /tmp/status /tmp/shell /tmp/.X0-lock
	timeout 10 chvt 1
	printf '\f\033[Lc\033[Lb' >/dev/lcd0
}

# video.mp4 is twice the panel's size, and changes between two pictures every second.
need_video()
{
	[ -e video.mp4 ] || ffmpeg -v error -nostdin -loop 1 -framerate 1 -i frame-%d.pbm -t 120 \
		-c:v libx264 -preset ultrafast -x264-params ref=2 -pix_fmt yuv420p video.mp4
}
