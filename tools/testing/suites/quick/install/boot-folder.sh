# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # the suite sets work, root and the like
# What config.txt decides: where the overlays go, and whether setup is advised.

firmware=$root/boot/firmware

# configured TEXT [FILE...]: a system with that config.txt, in printf's form.
configured()
{
	text=$1
	shift
	new_root boot/firmware/config.txt "$@"
	printf %b "$text" >"$firmware/config.txt"
}

# overlays_go_to PREFIX...: there alone, under /boot, and they are removed again.
overlays_go_to()
{
	wanted=$(printf '%sks0072.dtbo\n' "$@" && printf '%st6963c.dtbo\n' "$@")
	wanted=$(echo "$wanted" | sort)
	DESTDIR=$root tools/install/overlays install build &&
		[ "$(find "$root/boot" -name '*.dtbo' -printf '%P\n' | sort)" = "$wanted" ] &&
		DESTDIR=$root tools/install/overlays remove &&
		! find "$root" -name '*.dtbo' | grep .
}

ubuntu='[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\narm_64bit=1\n'
configured "$ubuntu" boot/firmware/current/overlays/README
check "os_prefix, as on Ubuntu" overlays_go_to firmware/current/overlays/
configured "$ubuntu" boot/firmware/current/overlays/README boot/firmware/new/overlays/README
check "and with a kernel there that is yet to be tried" \
	overlays_go_to firmware/current/overlays/ firmware/new/overlays/
configured 'os_prefix=a/\n' boot/firmware/a/kernel8.img
check "overlays are shared where os_prefix has no README" overlays_go_to firmware/overlays/
configured 'os_prefix=gone/\n'
check "and where it leads nowhere" overlays_go_to firmware/overlays/
configured 'overlay_prefix=old/\r\n overlay_prefix=dtbs/o/ \r\n#overlay_prefix=no/'
check "the last overlay_prefix, with CRLF" overlays_go_to firmware/dtbs/o/
configured 'os_prefix=test-\ninclude more.txt' boot/firmware/test-o-README
printf 'overlay_prefix=o-' >"$firmware/more.txt"
check "both, from an included file, and neither a folder" overlays_go_to firmware/test-o-
configured '[pi5]\noverlay_prefix=five/\n[none]\noverlay_prefix=no/\n'
check "a prefix for one model is served beside the usual one" \
	overlays_go_to firmware/five/ firmware/overlays/
configured '' boot/firmware/upstream/overlays/README proc/device-tree/chosen/os_prefix
printf 'upstream/\0' >"$root/proc/device-tree/chosen/os_prefix"
check "so is one that the firmware chose" \
	overlays_go_to firmware/upstream/overlays/ firmware/overlays/
new_root boot/config.txt
echo overlay_prefix=o/ >"$root/boot/config.txt"
check "a prefix where /boot is the boot partition" overlays_go_to o/

advises()
{
	DESTDIR=$root timeout 20 tools/install/next-step /usr/bin/t6963ctl >"$work/said" &&
		cat "$work/said" && grep -q 'sudo t6963ctl setup' "$work/said"
}

only_asks_for_reboot()
{
	! advises && grep -q Reboot "$work/said" && ! grep -q dtoverlay "$work/said"
}

for line in dtoverlay=t6963c 'dtoverlay=t6963c,wr=12\r\n' 'dtoverlay=t6963c\r\n' \
	dtoverlay=t6963c-74hc595 '# Caf\0351\n[pi4]\n  dtoverlay=ks0072:8bit\n'; do
	configured "$line"
	check "no setup is advised after $(echo "$line" | grep -ao 'dtoverlay[[:print:]]*')" \
		only_asks_for_reboot
done
for file in boot/firmware/deeper.txt boot/userconfig.txt etc/default/raspi-firmware-custom; do
	configured 'include extra.txt\r\n' $file
	echo 'include deeper.txt' >"$firmware/extra.txt"
	echo dtoverlay=t6963c >"$root/$file"
	check "nor with the line in /$file" only_asks_for_reboot
done

configured '#dtoverlay=t6963c\ndtoverlay=t6963cx\ninclude gone.txt\ninclude config.txt\n' \
	boot/config.txt
echo dtoverlay=t6963c | tee "$root/boot/config.txt" >"$firmware/config.txt.bak"
check "setup is advised where the firmware reads no such line" advises
check "without t6963ctl, so is the line itself" grep -x dtoverlay=t6963c,reset=off "$work/said"
install -D /dev/null "$root/usr/bin/t6963ctl"
check "with it, it is not" eval "advises && ! grep dtoverlay $work/said"
