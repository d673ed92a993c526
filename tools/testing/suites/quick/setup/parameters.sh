# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Part of the suite: parameters and pins, and what status says of them.

while IFS='|' read -r words parameters; do
	# shellcheck disable=SC2086 # several parameters
	check "refuses $parameters" refuses "$words" 'dtparam=spi=on\n' $parameters
done <<'END'
no such parameter|colour
no such parameter|ks0072 font=6
Write wr=12|WR=12
for d0 and for wr|wr=20
for wr and for cd|wr=4,cd=4
for d0 and for rd|rd=20
by dtparam=spi=on|wr=8
write d0=20|d0=38
not on the header|cd=28
needs the number|wr=on
GPIO 0|wr=
cannot read|wr=-1
cannot read|wr=99999999999
one of: 6 8|font=7
one of: positive negative|glass=blue
from 1 to 100|fps=0
two modules|pg24064 m4157
needs dual-scan|height=256
needs ram=6144|font=6 ram=4096
multiple of 2048|ram=5000
dir needs rd|dir
END

# picks ESCAPES LINE PARAMETER...
picks()
{
	given "$1"
	line=$2
	shift 2
	setup --yes "$@" >out && grep -x "dtoverlay=$line" config.txt && is_stable "$@"
}

for user in dtoverlay=hifiberry-dac dtoverlay=iqaudio-dacplus dtparam=audio=off,i2s=on gpio=20-21=ip; do
	check "D0 and D1 make way for $user" picks "$user\\n" t6963c,d0=12,d1=13,reset=off
done
check "and the wiring says so" grep -E 'D0 +header pin 32 \(GPIO 12\)' out
check "and why" grep "d0 moves, since GPIO 20 is used by gpio=20-21=ip" out
check "a pin on another overlay's second line" picks 'dtoverlay=gpio-ir\ndtparam=gpio_pin=17\n' \
	t6963c,reset=12 reset
check "I2S that is switched off again" picks 'dtparam=i2s=on\ndtparam=i2s=off\n' t6963c,reset=off
check "strobes go to pins that are pulled up" picks 'dtoverlay=hifiberry-digi-pro\n' \
	t6963c,d0=12,d1=13,wr=4,ce=7,reset=off
check "a pin that an overlay's parameter names" picks 'dtoverlay=w1-gpio,gpiopin=17\n' \
	t6963c,reset=12 reset
check "an optional line makes way too" picks 'dtoverlay=gpio-ir\n' \
	t6963c,reset=off,backlight=12 backlight
check "so does a KS0072" picks 'dtparam=spi=on\n' ks0072,d4=13,d5=22,d6=23,d7=24,rs=25 ks0072

# GPIO 4 is pulled up, and comes before 19, which is pulled down.
while read -r taken line parameters; do
	# shellcheck disable=SC2086 # several parameters
	check "the pull leaves it inactive: $parameters" \
		picks "gpio=$taken=ip\\n" "t6963c,$line" $parameters
done <<'END'
12-13,17 reset=19,reset-inv reset-inv
12-13,17 reset=off,vdd=19 vdd
12-13,17-18 reset=off,backlight=19 backlight
12-13,17 reset=off,rd=7,dir=19 rd=7 dir
12 reset=off,vdd=4,vdd-inv vdd vdd-inv
18 reset=off,backlight=4,backlight-inv backlight backlight-inv
13 reset=off,rd=7,dir=4,dir-inv rd=7 dir dir-inv
9-12,14-15,17-20 d0=4,reset=off,vdd=13 vdd
9-15,17-19 reset=off,vdd=4 vdd
END

stays_with_a_warning()
{
	picks 'dtoverlay=hifiberry-dac\ndtoverlay=t6963c\n' t6963c 2>message &&
		grep 'GPIO 20 (d0) is also used by dtoverlay=hifiberry-dac' message
}

check "wires that are there do not move" stays_with_a_warning
crowded='dtoverlay=hifiberry-dacplus\ndtparam=spi=on\nenable_uart=1\ngpio=4,12,17=ip\n'
check "too few pins: ours to give up" refuses "ce=off (tie CE to ground)" "$crowded"
check "too few pins: others'" refuses "dtparam=spi=on, for GPIO 7 8 9 10 11" "$crowded"
check "and that advice works" picks "$crowded" t6963c,d0=13,d1=6,ce=off,reset=off ce=off

# notices ESCAPES WORDS
notices()
{
	given "$1\\n"
	exits 1 t6963ctl status --config config.txt 2>message && cat message &&
		grep -qF -- "$2" message
}

while IFS='|' read -r parameters words; do
	check "status: $parameters" notices "dtoverlay=t6963c,$parameters" "$words"
done <<'END'
d0=38,wr=29|For header pin 29, write wr=5
backlight=50|brightness=50
backlight-pwm=12|moves no pin
pg24064=OFF|may take it for on
wr=|this is GPIO 0
ce=08|leaves the line out. Write ce=8
ce=ON|leaves the line out. Write ce=on
reset=GPIO17|leaves the line out. Write reset=17
ce=6 # select|a comment or a space
ce=6 |a comment or a space
WR=12|ignores
d3=010|this is GPIO 8
wr=4\ndtoverlay=t6963c|given twice, also in line 1, and this one brings back the default pins
wr=20|used twice
d0=7,d1=8,d2=9,d3=10,d4=11,d5=12,d6=13,d7=19,wr=4,cd=18,rotate=180,fps=10,reset=26|"reset=2"
END
check "status: a section" notices '[cm5]\ndtoverlay=t6963c' "under [cm5]"

is_content()
{
	given 'dtoverlay=t6963c,ce=0x6,rd=yes,repair=off\r\ndtparam=spi=on\r\ndtoverlay=ks0072\r\n'
	exits 1 t6963ctl status --config config.txt 2>message && grep 'no panel' message &&
		exits 1 grep 'config.txt, line' message
}

check "status: good lines are no mistake" is_content

# holds_reset PARAMETER...
holds_reset()
{
	given ''
	setup --yes reset "$@" >/dev/null || exit 99
	grep -x gpio=17=op,dh config.txt
}

check "RESET is left low while VDD is off at boot" exits 1 holds_reset vdd
check "and raised if it is on" holds_reset vdd vdd-inv
check "as it is by a pin that is pulled up" holds_reset vdd=4
