# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The overlays in dts/examples, for suites/overlays. suites/slow/expanders runs them.
# shellcheck disable=SC2154 # the suite sets $tmp, and bindings.sh $kernel and $ours

# labelled BOARD.dtb LABEL...: the path of the first of these that the tree has.
labelled()
{
	labelled_tree=$1
	shift
	for label; do
		fdtget "$labelled_tree" /__symbols__ "$label" 2>/dev/null && return
	done
	return 1
}

# label_spi0 BOARD.dtb, label_i2c1 BOARD.dtb: describe that bus of the header as Raspberry
# Pi's own trees do, and mainline's do not. These fail if the tree lacks the bus.
label_spi0()
{
	node=$(labelled "$1" spi) || return
	header=$(fdtget "$1" "$(labelled "$1" gpio)" phandle)
	fdtput "$1" "$node" cs-gpios "$header" 8 1 "$header" 7 1
	{ dtc -q -O dts "$1" && echo "spi0: &{$node} { spidev0: spidev@0 { reg = <0>; }; };"; } |
		dtc -q -@ -o "$1.new" && mv "$1.new" "$1"
}

label_i2c1()
{
	node=$(labelled "$1" rp1_i2c1 i2c1) && fdtput -t s "$1" /__symbols__ i2c1 "$node"
}

# example_applies BOARD.dtb EXAMPLE.dtbo OUTPUT.dtb: D0 is on a chip on a bus that is on.
example_applies()
{
	fdtoverlay -i "$1" -o "$3" "$2" || return
	chip=$(fdtget "$3" /__symbols__ t6963c_lines)
	[ "$(fdtget "$3" /t6963c data-gpios | cut -d' ' -f1-2)" = "$(fdtget "$3" "$chip" phandle) 0" ] &&
		[ "$(fdtget "$3" "${chip%/*}" status)" = okay ]
}

meet_their_bindings()
{
	dt-mk-schema -j -o "$tmp/examples.json" "$ours" \
		"$kernel/$ours"/gpio/fairchild,74hc595.yaml "$kernel/$ours"/gpio/nxp,pcf8575.yaml \
		"$kernel/$ours"/spi/*peripheral-props.yaml \
		"$kernel/$ours"/memory-controllers/*peripheral-props.yaml &&
		dt-validate -s "$tmp/examples.json" -l t6963c:74hc595:pcf8575 "$@"
}

# test_example NAME BUS TREE...
test_example()
{
	example=$1 bus=$2 overlay=$tmp/examples/$1.dtbo
	shift 2
	check "$example: compiles without a warning" \
		silent dtc -@ -I dts -O dtb -o "$overlay" "dts/examples/$example-overlay.dts"

	for copy; do
		board=$(basename "$copy" .dtb)
		"label_$bus" "$copy"
		check "$example: applies to $board" \
			example_applies "$copy" "$overlay" "$tmp/examples/$example-$board.dtb"
	done
}

# After test_boards, whose copies of the trees it uses.
test_examples()
{
	mkdir "$tmp/examples"
	# No mainline tree of the Pi 5 has the header's SPI.
	test_example t6963c-74hc595 spi0 "$tmp"/*-rpi-[34]-b.dtb
	test_example t6963c-pcf8575 i2c1 "$tmp"/*-rpi-?-b.dtb
	check "the examples meet our binding and their expanders'" \
		silent meet_their_bindings "$tmp"/examples/*.dtb
}
