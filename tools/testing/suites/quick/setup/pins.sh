# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Part of the suite: the pins that other overlays and filters take.

mkdir overlays

# overlay NAME SOURCE
overlay()
{
	printf '/dts-v1/; /plugin/; %s\n' "$2" | dtc -q -@ -O dtb -o "overlays/$1.dtbo"
}

# takes ESCAPES GPIOS: of two wirings that cover the header, just those pins are said to clash.
takes()
{
	: >message
	for first in 2 15; do
		gpio=$first words=
		for name in d0 d1 d2 d3 d4 d5 d6 d7 wr cd ce reset fs; do
			words="${words}dtparam=$name=$gpio\\n" gpio=$((gpio + 1))
		done
		given "$1\\n[all]\\ndtoverlay=t6963c\\n$words"
		setup --yes >out 2>>message || return
	done
	found=$(sed -n 's/^GPIO \([0-9]*\) .* is also used.*/\1/p' message | sort -n | xargs)
	echo "found: $found"
	[ "$found" = "$2" ] && ! grep 'are unknown' out
}

overlay list '&{/} { n: a { x-gpios = <&gpio 4 0>, <0>, <&other 5 0>, <&rp1_gpio 6 0>; }; };
	/ { __overrides__ { pin = <&n>, "x-gpios:4"; fixed = <&n>, "x-gpios:4=", <12>;
		side = <&n>, "x-gpios:4{left=22,right=", <23>, "=24}"; }; };'
overlay group '&gpio { g: a { brcm,pins = <12 13>; }; }; &{/} { b { pinctrl-0 = <&g>; }; };'
overlay names '&gpio { a { b { pins = "gpio22", "gpio23"; }; }; };'
overlay hog '&gpio { a { gpio-hog; gpios = <26 0>, <27 0>; }; };'
overlay interrupt '&{/} { a { interrupt-parent = <&gpio>; b { interrupts = <23 2>, <24 2>; }; };
	c { interrupts-extended = <&gpio 25 2>; }; d { interrupts = <9 2>; }; };'
overlay bus '&i2c_arm { a { b = <&i2s_clk_producer>; }; };'
overlay label '&{/} { a { pinctrl-0 = <&rp1_i2c3_22_23>; }; };'
overlay own-select '&spi4 { cs-gpios = <&gpio 4 1>; };'
overlay on-spi '/ { f: fragment@0 { target = <&spi0>; __overlay__ { a { }; }; };
	__overrides__ { spi3 = <&f>, "target-path=spi3"; spi4 = <&f>, "target-path=spi4";
		spi5 = <&f>, "target:0=", <&spi5>; spi6 = <&f>, "target-path=spi6"; }; };'
overlay fragments '/ {
	f: fragment@0 { target-path = "/"; __overlay__ { a { gpios = <&gpio 4 0>; }; }; };
	fragment@1 { target = <&spi0>; __dormant__ { a { gpios = <&gpio 5 0>; }; }; };
	__overrides__ { swap = <0>, "-0+1"; choose = <0>, "!0=1";
		bus = <&f>, "target-path=i2c6"; }; };'
echo '/dts-v1/; / { old { renamed = "list,pin=16"; }; hog { bcm2711; bcm2712 = "group"; }; };' |
	dtc -q -O dtb -o map.dtb

while IFS='|' read -r what lines gpios; do
	check "pins: $what" takes "$lines" "$gpios"
done <<'END'
a list of GPIOs|dtoverlay=list|4 6
a group|dtoverlay=group|12 13
a group of names, whose user is elsewhere|dtoverlay=names|22 23
a hog|dtoverlay=hog|26 27
interrupts|dtoverlay=interrupt|23 24 25
buses|dtoverlay=bus|2 3 18 19 20 21
a label that names its pins|dtoverlay=label|22 23
a parameter|dtoverlay=list,pin=0x10|6 16
a parameter with its own value|dtoverlay=list,fixed|6 12
a table's text|dtoverlay=list,side=left|6 22
a table's cell|dtoverlay=list,side=right|6 23
a table's default|dtoverlay=list,side=up|6 24
a parameter on the next line|dtoverlay=list\ndtparam=side=left|6 22
a parameter out of reach|dtoverlay=list\ndtoverlay=\ndtparam=side=left|4 6
a parameter for one board|dtoverlay=list\n[pi4]\ndtparam=side=left|4 6 22
a dormant fragment|dtoverlay=fragments|4
fragments that are swapped|dtoverlay=fragments,swap|5 7 8 9 10 11
fragments that are chosen|dtoverlay=fragments,choose|5 7 8 9 10 11
fragments that are not chosen|dtoverlay=fragments,choose=off|4
a bus by its alias|dtoverlay=fragments,bus|4 22 23
overlay_prefix|overlay_prefix=overlays/h\ndtoverlay=og|26 27
an os_prefix with nothing under it|os_prefix=new/\ndtoverlay=hog|26 27
a bus that is off for one board|dtparam=i2s=on\n[pi5]\ndtparam=i2s=off|18 19 20 21
SPI3's second chip select|dtoverlay=on-spi,spi3|2 3 4 5 6 7 24
SPI4's|dtoverlay=on-spi,spi4|4 5 6 7 8 9 10 11 25
SPI5's|dtoverlay=on-spi,spi5|12 13 14 15 26
SPI6's|dtoverlay=on-spi,spi6|18 19 20 21 27
a bus that is given one chip select|dtoverlay=own-select|4 5 6 7 8 9 10 11
JTAG|enable_jtag_gpio=1|22 23 24 25 26 27
JTAG, with spaces|enable_jtag_gpio = 1|22 23 24 25 26 27
JTAG that is switched off again|enable_jtag_gpio=1\nenable_jtag_gpio = 0|
the pins that choose how to boot|program_gpio_bootmode=1|22 23 24 25 26
the firmware's log|uart_2ndstage=1\nenable_uart=0|14 15
a Pi 5's early UART|enable_rp1_uart=1|14 15
the mini UART|dtparam=uart1=on|14 15
a camera's sync|dtparam=cam1_sync=23,cam0_sync_inverted=24|23 24
the pin that a filter reads|[gpio17=0]\narm_boost=0|17
END

mkdir -p other/overlays
cp overlays/list.dtbo other/overlays/hog.dtbo
check "pins: os_prefix with no README" takes 'os_prefix=other/\ndtoverlay=hog' '26 27'
: >other/overlays/README
check "pins: os_prefix" takes 'os_prefix=other/\ndtoverlay=hog' '4 6'

mv map.dtb overlays/overlay_map.dtb
check "pins: a renamed overlay" takes dtoverlay=old '6 16'
check "pins: an overlay for each chip" takes dtoverlay=hog '12 13 26 27'

# says ESCAPES WORDS PARAMETER...
says()
{
	given "$1"
	words=$2
	shift 2
	setup --yes "$@" >out && grep -- "$words" out
}

head -c 100 overlays/list.dtbo >overlays/short.dtbo
check "a damaged overlay is named" says 'dtoverlay=short\n' 'dtoverlay=short are unknown'
check "so is an absent one" says 'dtoverlay=absent\n' 'dtoverlay=absent are unknown'
check "its parameters still count" says 'dtoverlay=ads7846,penirq=25\n' 'd5 moves'
check "also one that names a bus" says 'dtoverlay=sc16is75x-spi,spi4-1\n' 'd5 moves'
check "the ID pins can be taken" refuses "by dtparam=i2c_vc=on" 'dtparam=i2c_vc=on\n' cd=0
check "a strobe takes another pin if it must" says 'gpio=2-8=ip\n' 'WR .*header pin 32 (GPIO 12)'
check "SPI has a cost" says 'gpio=4-5=ip\n' 'wr gets GPIO 7.*SPI'
check "so has I2C" says 'gpio=4-5,7-8=ip\n' 'wr gets GPIO 2.*I2C'
check "the console's RX goes before its TX" says 'gpio=4,7-13,17-20=ip\n' 'd0 gets GPIO 15.*RX'
check "and TX has a cost" says 'gpio=4,7-13,15,17-20=ip\n' 'd0 gets GPIO 14.*TX'

rm -r overlays
