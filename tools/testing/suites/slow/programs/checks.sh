# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# row_NAME checks the manual's row of that name, and also_NAME anything else. Both
# kinds are found by name, run under "set -e", and begin with the console on the panel.

# still ROW: it shows picture.png until it is interrupted.
still()
{
	start "$(line "$1")"
	shows noise-1.pbm
	keeps_console_off noise-1.pbm
	interrupt
	ends
	console_is_back
}

# plays LINE: it shows video.mp4 until it is interrupted.
plays()
{
	need_video
	start "$1"
	shows noise-2.pbm
	type_on_console
	shows noise-1.pbm noise-2.pbm
	interrupt
	ends
	console_is_back
}

# killed LINE PROCESS: the oldest of that name gets SIGKILL.
killed()
{
	start "$1"
	shows noise-1.pbm
	keeps_console_off noise-1.pbm
	kill -KILL "$(started "$2" | sort -n | head -n 1)"
	ends
	console_is_back
}

# Pillow's own PBM file of the example's image is the reference.
row_pillow()
{
	python3 -c 'import runpy
image = runpy.run_path("pillow-text.py")["image"]
assert 500 < image.histogram()[0] < 5000
image.save("text.pbm")' /dev/null
	start "$(line pillow)"
	ends 0
	shows text.pbm
}

row_numpy()
{
	start "$(line numpy)"
	ends 0
	shows disc.pbm
}

row_luma_core()
{
	still luma_core
}

row_pygame()
{
	still pygame
}

row_qt()
{
	still qt
}

row_fbi()
{
	still fbi
}

row_fim()
{
	still fim
}

row_mpv()
{
	plays "$(line mpv)"
}

row_ffmpeg()
{
	plays "$(line ffmpeg)"
}

row_gstreamer_kmssink()
{
	plays "$(line gstreamer_kmssink)"
}

row_gstreamer_fbdevsink()
{
	plays "$(line gstreamer_fbdevsink)"
}

row_xorg()
{
	still xorg
}

# The mouse pointer is further down than the rows that are compared.
row_labwc()
{
	start "$(line labwc)"
	eventually sh -c "cmp -s -n $((96 * 30)) noise-1.pbm $SIM/lcd/glass.pbm"
	cp "$SIM/lcd/glass.pbm" desktop.pbm
	keeps_console_off desktop.pbm
	interrupt
	ends
	console_is_back
}

# lcdproc_client COMMAND...: it has one screen, and stays connected until clean_up.
lcdproc_client()
{
	printf '%s\n' hello 'screen_add s' 'screen_set s -heartbeat off -priority foreground' \
		"$@" >/tmp/commands
	STARTED=yes sh -c 'until tail -n +1 -f /tmp/commands | nc 127.0.0.1 13666; do
		sleep 1; done' >/dev/null 2>&1 &
}

# inked PANEL BYTES ROW: the number of driven dots in that row of a glass that is so many bytes wide.
inked()
{
	python3 -c 'import sys; wide, row = map(int, sys.argv[2:])
dots = open(sys.argv[1], "rb").read().split(b"\n", 2)[2]
print(int.from_bytes(dots[row * wide:][:wide]).bit_count())' "$SIM/$1/glass.pbm" "$2" "$3"
}

# has_ink COUNT PANEL BYTES ROW
has_ink()
{
	[ "$(inked "$2" "$3" "$4")" = "$1" ]
}

lcdd_listens()
{
	eventually sh -c 'netstat -ltn | grep -q :13666'
}

# The cells are 12x16 dots. A bar of 77 dots, and below it the top of a large 8.
row_lcdd()
{
	start "$(line lcdd)"
	lcdd_listens
	lcdproc_client 'widget_add s a hbar' 'widget_set s a 1 1 77' 'widget_add s b num' \
		'widget_set s b 2 8' 'widget_add s c icon' 'widget_set s c 1 8 BLOCK_FILLED'
	eventually has_ink 77 lcd 30 6
	has_ink 30 lcd 30 34
	has_ink 12 lcd 30 120
	interrupt
	ends
}

also_lcdproc_itself()
{
	start "$(line lcdd)"
	lcdd_listens
	STARTED=yes lcdproc -f -s 127.0.0.1 -c /dev/null M >/dev/null 2>&1 &
	eventually sh -c 'netstat -tn | grep -q ":13666.*ESTABLISHED"'
	sleep 2
	cp "$SIM/lcd/glass.pbm" /src/build/programs/lcdproc.pbm
	glass_is before.pbm && return 1
	has_ink 0 lcd 30 6 && return 1
	interrupt
	ends
}

# systemd signals every process of the service. LCDd then sends one more picture.
also_lcdd_with_debians_drivers_and_stopped_by_systemd()
{
	sed 's/^Driver=t6963c/&\nDriver=text/' LCDd.conf >two.conf
	start "LCDd -f -c two.conf"
	lcdd_listens
	lcdproc_client 'widget_add s a hbar' 'widget_set s a 1 1 77'
	eventually has_ink 77 lcd 30 6
	grep lcdproc/text.so "/proc/$(started LCDd)/maps"
	# shellcheck disable=SC2046 # a list
	kill $(started t6963ctl) && sleep 1 && kill "$(started LCDd)"
	ends 0
	shows before.pbm
	[ -z "$(started t6963ctl)" ]
}

# follows_on_ks0072 LINE DOTS: a bar of 13 dots is there within 4 s.
follows_on_ks0072()
{
	echo 'one ks0072 lines=backlight; samsung,repair-interval-ms=0' >"$SIM/new"
	sed 's/^#Device=.*/Device=one/' LCDd.conf >one.conf
	start "$1"
	lcdd_listens
	sleep 5
	lcdproc_client 'screen_set s -backlight off' 'widget_add s a hbar' 'widget_set s a 1 1 13'
	PATIENCE=4 eventually has_ink "$2" one 12 3
}

also_lcdd_on_a_ks0072()
{
	follows_on_ks0072 "LCDd -f -c one.conf" 13
	eventually grep -qx 'backlight 0' "$SIM/one/counters"
	interrupt
	ends
	echo one >"$SIM/remove"
}

# Three dashes of three dots. Unflushed, they would take 9 s.
also_lcdd_script_without_delay()
{
	follows_on_ks0072 "sh lcdd.sh 16x1 >/dev/lcd1" 9
	interrupt
	ends
	echo one >"$SIM/remove"
}

# The reference is the same text, written to the device.
also_lcdd_script()
{
	printf '\033c' >/dev/tty1
	printf '|first\\ +\nBjörk 21°C\033[Lx26y15;last' >/dev/lcd0
	await_glass
	cp "$SIM/lcd/glass.pbm" text.pbm
	printf '\fstale' >/dev/lcd0
	await_glass
	glass_is text.pbm && return 1

	start "sh lcdd.sh 30x16 >/dev/t6963c/text"
	lcdd_listens
	lcdproc_client 'widget_add s a string' 'widget_set s a 1 1 {|first\\ +}' \
		'widget_add s c string' "$(printf 'widget_set s c 1 2 {Bj\366rk 21\260C}')" \
		'widget_add s b string' 'widget_set s b 27 16 last'
	shows text.pbm
	interrupt
	ends
}

# A stream that never ends, so each frame has to be shown as it comes.
also_ffmpeg_through_a_pipe()
{
	need_video
	start "ffmpeg -v error -nostdin -re -i video.mp4 -f image2pipe -c:v pgm - | t6963ctl show -t -"
	shows noise-2.pbm noise-1.pbm noise-2.pbm
	interrupt
	ends
}

also_fbi_killed()
{
	killed "$(line fbi)" fbi
}

also_fbi_with_t6963ctl_killed()
{
	killed "$(line fbi)" t6963ctl
}

also_xorg_killed()
{
	killed "$(line xorg)" Xorg
}

also_xorg_with_t6963ctl_killed()
{
	killed "$(line xorg)" t6963ctl
}

also_stubborn_program_with_t6963ctl_killed()
{
	killed "t6963ctl run sh -c 'trap \"\" TERM; t6963ctl show noise-1.pbm; exec sleep 999'" \
		t6963ctl
}
