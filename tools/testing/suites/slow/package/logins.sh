# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Logins and desktops in the guest, and what they get.

# An automatic login on tty1, set up as on Raspberry Pi OS, and a prompt on tty2.
add_logins()
{
	mkdir -p /etc/systemd/system/getty@tty1.service.d
	# shellcheck disable=SC2016 # systemd expands this
	printf '%s\n' '[Service]' ExecStart= 'ExecStart=-/sbin/agetty --autologin pi --noclear %I $TERM' \
		>/etc/systemd/system/getty@tty1.service.d/autologin.conf
	# shellcheck disable=SC2016 # the login shell expands this
	echo 'echo "$TERM" >/tmp/term' >/home/pi/.profile
	systemctl -q --no-reload unmask getty@tty1.service
	systemctl -q --no-reload enable getty@tty1.service getty@tty2.service
}

getty_pid()
{
	systemctl show --value -p MainPID "getty@$1"
}

# This ends the login, which would write between the tests' text.
autologin_has()
{
	systemctl start getty@tty1
	eventually is "$1" cat /tmp/term
	status=$?
	systemctl stop getty@tty1
	rm -f /tmp/term
	return $status
}

prompt_term()
{
	tr '\0' '\n' <"/proc/$(getty_pid tty2)/cmdline" | tail -n 1
}

prompt_has()
{
	eventually is "$1" prompt_term
}

# spares_login COMMAND...
spares_login()
{
	systemctl start getty@tty1 && eventually test -s /tmp/term && pid=$(getty_pid tty1) &&
		"$@" >/tmp/output && grep 'tty1 keeps its TERM' /tmp/output && is "$pid" getty_pid tty1
	status=$?
	systemctl stop getty@tty1
	rm -f /tmp/term
	return $status
}

# labwc, in a session of logind's on tty1.
start_desktop()
{
	rm -f /tmp/started /tmp/desktop.log
	systemd-run -q --collect --unit=desktop --uid=pi -p PAMName=login -p TTYPath=/dev/tty1 \
		-p StandardInput=tty -p StandardOutput=file:/tmp/desktop.log \
		-E WLR_RENDERER=pixman -E WLR_LIBINPUT_NO_DEVICES=1 \
		labwc --verbose --startup 'touch /tmp/started'
	eventually test -e /tmp/started || eventually test -e /tmp/started ||
		{ tail -n 30 /tmp/desktop.log && false; }
}

stop_desktop()
{
	systemctl stop desktop
}

opened_drivers()
{
	sed -n 's/.*Initializing DRM backend for .* (\(.*\)).*/\1/p' /tmp/desktop.log | sort -u | xargs
}

lit_drivers()
{
	grep -l 'allocated by = labwc' /sys/kernel/debug/dri/*/state | while read -r state; do
		cut -d' ' -f1 "${state%state}name"
	done | sort -u | xargs
}

is_lit()
{
	lit_drivers | grep -w "$1"
}

# desktop_lights DRIVER: and opens no other. A card can keep the last frame of
# an earlier desktop, so being lit does not show that it was opened.
desktop_lights()
{
	start_desktop && eventually is_lit "$1" && is "$1" opened_drivers
}

desktop_keeps_off()
{
	desktop_lights virtio_gpu
}

# A display manager starts a login screen on every seat.
only_seat0()
{
	is seat0 sh -c 'loginctl list-seats --no-legend | xargs'
}

# seat0_is_graphical yes|no
seat0_is_graphical()
{
	eventually is "$1" loginctl show-seat --value -p CanGraphical seat0
}
