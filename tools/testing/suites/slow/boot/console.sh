# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The guest's steps for the suite console-boot.

# use_codeset CODESET: the font that Debian's installer chooses for a locale.
use_codeset()
{
	sed -i "s/^CODESET=.*/CODESET=$1/; s/^FONTFACE=.*/FONTFACE=Fixed/; s/^FONTSIZE=.*/FONTSIZE=8x16/" \
		/etc/default/console-setup
	setupcon --save-only
}

prepare_console()
{
	install_files
	use_codeset guess
	check "C.UTF-8 has a font of 512 glyphs" grep Uni2-Fixed16 /etc/console-setup/cached_setup_font.sh
	systemctl -q unmask getty@tty1.service
	systemctl -q enable getty@tty1.service
	# In the first boot the panel comes early, and gets systemd's lines. Later it is udev's.
	printf '%s\n' lcdsim t6963c >/etc/modules-load.d/early.conf

	install /dev/stdin /usr/local/bin/film <<-'END'
		#!/bin/sh
		mkdir /run/film && cd /run/film && frame=100 || exit
		while sleep 0.3; do
			cat /sys/kernel/debug/lcdsim/sim/glass.pbm >new 2>/dev/null || continue
			cmp -s new $frame.pbm || mv new $((frame += 1)).pbm
		done
	END
	printf '%s\n' '[Unit]' DefaultDependencies=no Before=systemd-udev-trigger.service \
		'[Service]' ExecStart=/usr/local/bin/film '[Install]' WantedBy=sysinit.target \
		>/etc/systemd/system/film.service
	systemctl -q enable film.service
}

keep_film()
{
	sleep 1
	systemctl stop film
	mkdir -p /mnt/films && cp -R /run/film "/mnt/films/$1"
}

has_font()
{
	showconsolefont -i -C /dev/tty1 | grep "^$1"
}

# can_be_read SIM WORDS
can_be_read()
{
	eventually grep -F "$2" /dev/vcs1 && eventually has_font 6x8 && eventually shows_plain_text "$1"
}

# After the prompt, nothing else is to write on the console. Signal 55 stops systemd's lines.
hush()
{
	kill -55 1
	systemctl stop getty@tty1
	dmesg -n 3
	printf '\033[H\033[J' >/dev/tty1
}

# reaches_prompt FILM. The boot's last lines may have scrolled the prompt away, so it comes anew.
reaches_prompt()
{
	eventually has_font 6x8 && sleep 2 && hush && systemctl start getty@tty1 &&
		can_be_read sim login:
	readable=$?
	keep_film "$1"
	hush
	return $readable
}

shows_kernel_message()
{
	printf '\033[H\033[J' >/dev/tty1
	echo '<2>Undervoltage!' >/dev/kmsg
	can_be_read "$1" 'Undervoltage!'
}

outlasts_setupcon()
{
	setupcon --force && shows_kernel_message "$1"
}

# stays_by_hand FONT SIZE
stays_by_hand()
{
	setfont -C /dev/tty1 "$1" && sleep 1 && udevadm settle && has_font "$2"
}

console_by_chance()
{
	check "$1: the prompt can be read, with no setting" reaches_prompt "$1"
	check "$1: so can a kernel message" shows_kernel_message sim
	check "$1: also after setupcon" outlasts_setupcon sim
	check "$1: no glyph is lost" is 0 cat /sys/bus/platform/devices/t6963c/lost_glyphs
	check "$1: a font that is loaded by hand stays" stays_by_hand Lat15-Terminus16 8x16x256
}

console_in_c_utf8()
{
	console_by_chance C.UTF-8
	rm /etc/modules-load.d/early.conf
	use_codeset Lat15
}

console_in_english()
{
	console_by_chance English
	sed -i 's/^FONTFACE=.*/FONTFACE=Terminus/; s/^FONTSIZE=.*/FONTSIZE=16x32/' /etc/default/console-setup
	check "setupcon with a font in the other format" outlasts_setupcon sim
	use_codeset guess
}

# is_grey_on_black TTY: its first cell, in a font of 512 glyphs.
is_grey_on_black()
{
	is ' 0e' od -An -tx1 -j 5 -N 1 "/dev/vcsa$1"
}

console_from_hdmi()
{
	hush
	check "with a monitor, the console has the system's font" eventually has_font 8x16x512
	printf '\033[H\033[J\033[1;32mWritten\033[m on HDMI\n' | tee /dev/tty1 >/dev/tty2
	t6963c-console on >/dev/null
	check "on: text from HDMI can be read" can_be_read sim 'Written on HDMI'
	check "on: so can a kernel message" shows_kernel_message sim
	check "on: also after setupcon" outlasts_setupcon sim
	t6963c-console on t6963c-second >/dev/null
	check "on: and at 240x64" can_be_read sim2 'Undervoltage!'
	t6963c-console off >/dev/null
	check "off: the system's font is back" has_font 8x16x512
	check "off: the text is grey on black" is_grey_on_black 1
	check "off: also on a terminal that is behind" is_grey_on_black 2
	check "off: it is the same text" grep -F 'Written on HDMI' /dev/vcs2
	t6963c-console on >/dev/null
}

console_on_at_boot()
{
	check "on, with a monitor: the prompt can be read" reaches_prompt on-with-monitor
	check "on, with a monitor: so can a kernel message" shows_kernel_message sim
}
