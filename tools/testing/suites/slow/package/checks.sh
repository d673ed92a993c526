# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the guest can observe of an installation.

sims=/sys/kernel/debug/lcdsim

# is WANTED COMMAND...
is()
{
	wanted=$1
	shift
	found=$("$@") || { echo "$*: status $?" && return 1; }
	[ "$found" = "$wanted" ] || { echo "$*: '$found', not '$wanted'" && false; }
}

# eventually COMMAND...: for what udev, systemd or the driver's worker does.
eventually()
{
	for _ in $(seq 60); do
		"$@" >/dev/null 2>&1 && return
		sleep 1
	done
	"$@"
}

# refused TEXT COMMAND...
refused()
{
	text=$1
	shift
	declines "$@" >/tmp/refusal 2>&1 && grep -F "$text" /tmp/refusal
}

# DKMS's signing key, depmod's indexes and the initramfs are not ours to remove.
list_files()
{
	find /boot /etc /usr /var/lib/dkms /var/lib/systemd ! -type d -print -o -name '*t6963c*' -print |
		grep -vE '/mok\.|/initrd\.img|/modules\.[a-z.]*$' | sort
}

# nothing_is_left [PATTERN]: but for the files that match.
nothing_is_left()
{
	list_files | grep -v "${1:-^$}" | diff /root/files - && is '' dkms status &&
		! grep -E 't6963c|ks0072|gpiolcd' /lib/modules/*/modules.dep /lib/modules/*/modules.alias &&
		is '' drivers_in_initramfs
}

drivers_in_initramfs()
{
	lsinitramfs "/boot/initrd.img-$(uname -r)" >/tmp/listing || echo unreadable
	grep -oE '(t6963c|ks0072|gpiolcd)\.ko' /tmp/listing | sort | xargs
}

# What the first update of the kernel does on a machine with panels.
fill_initramfs()
{
	modprobe -a lcdsim t6963c ks0072 && update-initramfs -c -k "$(uname -r)" &&
		drivers_in_initramfs | grep 'gpiolcd.* t6963c'
}

# runs_installed MODULE...: by the build ID, which is a hash of the code.
runs_installed()
{
	for module; do
		xz -dcf "$(modinfo -n "$module")" >/tmp/module.ko &&
			objcopy -O binary -j .note.gnu.build-id /tmp/module.ko /tmp/id &&
			cmp /tmp/id "/sys/module/$module/notes/.note.gnu.build-id" || return
	done
}

# runs_version VERSION: after a boot through the disk's initramfs.
runs_version()
{
	ls -d /run/initramfs &&
		is "t6963c/$1" sh -c 'dkms status | cut -d, -f1' &&
		runs_installed gpiolcd t6963c ks0072
}

dkms_has_modules()
{
	dkms status t6963c | grep ': installed$' &&
		is 3 sh -c 'modinfo -n gpiolcd t6963c ks0072 | grep -c /updates/dkms/'
}

# overlays_are_in_place [OS-PREFIX]
overlays_are_in_place()
{
	is vfat findmnt -n -o FSTYPE /boot/firmware &&
		cmp "/boot/firmware/${1:-}overlays/t6963c.dtbo" /root/clone/build/t6963c.dtbo &&
		cmp "/boot/firmware/${1:-}overlays/ks0072.dtbo" /root/clone/build/ks0072.dtbo
}

# leads_to LINK KERNEL-NAME DEVICE: a node of that device, open to group video.
leads_to()
{
	udevadm info --query=path "/dev/$1" | grep -x "/devices/platform/$3/.*/$2[0-9]*" &&
		is "video 660" stat -L -c '%G %a' "/dev/$1"
}

names_are_right()
{
	leads_to t6963c/fb fb t6963c && leads_to t6963c/card card t6963c &&
		leads_to t6963c/text lcd t6963c && leads_to ks0072/text lcd ks0072 &&
		leads_to t6963c-second/fb fb second && leads_to t6963c-second/card card second
}

fb_of()
{
	readlink -e "/dev/$1/fb" | sed 's|/dev/fb||'
}

fb_of_hdmi()
{
	grep virtio /proc/fb | cut -d' ' -f1
}

console_is_on()
{
	grep -qx 1 "$(dirname "$(grep -l 'frame buffer' /sys/class/vtconsole/*/name)")/bind" &&
		is "console 1 is mapped to framebuffer $1" con2fbmap 1 &&
		is "console 12 is mapped to framebuffer $1" con2fbmap 12
}

# The table of characters too: a code page 437 font has the full block at 0xdb.
has_kernel_font()
{
	for tty in /dev/tty1 /dev/tty2; do
		showconsolefont -i -C $tty | grep '^8x16x256' &&
			setfont -C $tty -ou /tmp/table && grep -i '^0x0*db.U+2588' /tmp/table || return
	done
}

# In some boots nothing loads the simulator.
no_breach()
{
	[ ! -d /sys/module/lcdsim ] || is '' cat "$sims/unclaimed"
}

# Version 1.3.0 writes RAM before the registers.
only_breach_of_last_release()
{
	is '' sed '/: no_layout [0-9]*$/d' "$sims/unclaimed"
}

bytes()
{
	od -An -v -tu1 -w1 | tr -d ' '
}

# glass_shows SIM FILE: the file has the bytes of the picture, one a line.
glass_shows()
{
	tail -n +3 "$sims/$1/glass.pbm" | bytes | cmp - "$2" &&
		grep -x 'breaches 0' "$sims/$1/counters"
}

# shows_plain_text SIM: the glass has tty1's 40 columns of ASCII, drawn from the font's file.
shows_plain_text()
{
	bytes </dev/vcs1 >/tmp/codes
	tail -c +33 /usr/share/consolefonts/t6963c-6x8.psf | bytes | awk '
		NR == FNR { text[cells++] = $1; next }
		{ font[FNR - 1] = $1 }
		END {
			for (y = 0; y < 8 * cells / 40; y++)
				for (x = 0; x < 240; x++) {
					code = text[int(y / 8) * 40 + int(x / 6)]
					dot = int(font[8 * code + y % 8] / 2 ^ (7 - x % 6)) % 2
					byte = (2 * byte + dot) % 256
					if (x % 8 == 7)
						print byte
				}
		}' /tmp/codes - >/tmp/wanted
	glass_shows "$1" /tmp/wanted
}

# console_shows_text SIM ROWS: when all 40 columns are filled.
console_shows_text()
{
	is "$2 40" stty -F /dev/tty1 size || return
	awk -v rows="$2" 'BEGIN { for (i = 0; i < 40 * rows; i++) printf "%c", 33 + i % 94 }' >/tmp/text
	printf '\033[H\033[J' | cat - /tmp/text >/dev/tty1
	cmp /tmp/text /dev/vcs1 && eventually shows_plain_text "$1"
}

panels_ignore_console()
{
	echo "not for the panels" >/dev/tty1
	sleep 1
	head -c 3840 /dev/zero | bytes >/tmp/wanted
	head -n 1920 /tmp/wanted >/tmp/half
	eventually glass_shows sim /tmp/wanted && glass_shows sim2 /tmp/half
}

# As a user who is only in group video.
tool_shows_picture()
{
	tail -c 3840 /mnt/picture.pbm | bytes >/tmp/wanted
	setpriv --reuid=nobody --regid=video --clear-groups \
		t6963ctl --device /dev/t6963c/fb show - </mnt/picture.pbm &&
		eventually glass_shows sim /tmp/wanted
}
