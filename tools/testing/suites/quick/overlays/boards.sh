# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The overlays on the trees of real boards, for suites/overlays.
# shellcheck disable=SC2154 # the suite sets $here and $tmp

# Raspberry Pi's own tree for the Pi 5 gives RP1's pins the label "gpio", as on
# every other model. Mainline's does not, so do the same here. Fails if the tree
# does not describe those pins at all.
label_header()
{
	fdtget "$1" /__symbols__ gpio >/dev/null 2>&1 && return
	pins=$(fdtget "$1" /__symbols__ rp1_gpio 2>/dev/null) &&
		fdtput -t s "$1" /__symbols__ gpio "$pins"
}

# applies BOARD.dtb OUTPUT.dtb OVERLAY.dtbo...: both displays end up on the header.
applies()
{
	base=$1 merged=$2
	shift 2
	fdtoverlay -i "$base" -o "$merged" "$@" || return
	header=$(fdtget "$merged" "$(fdtget "$merged" /__symbols__ gpio)" phandle)
	[ "$(fdtget "$merged" /t6963c wr-gpios /ks0072 enable-gpios | xargs)" = \
		"$header 5 1 $header 12 0" ]
}

# test_boards KERNEL "BOARD..."
test_boards()
{
	for board in $2; do
		copy=$tmp/$1-$board.dtb
		cp "$(find "/cache/kernels/$1" -name "$board.dtb")" "$copy"
		label_header "$copy"
		check "the overlays apply to $board of $1" applies "$copy" \
			"$tmp/boards/$1-$board.dtb" "$tmp/t6963c.dtbo" "$tmp/ks0072.dtbo"
		check "the overlays apply to $board of $1, with all their nodes" applies "$copy" \
			"$tmp/boards/$1-$board-full.dtb" "$tmp"/full-*.dtbo
	done
}
