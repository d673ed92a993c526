# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Part of the suite: what becomes of config.txt.

# keeps ESCAPES [SED-SCRIPT]: the block is added, and taking it out gives the same bytes.
keeps()
{
	given "$1"
	setup --yes >/dev/null &&
		block dtoverlay=t6963c,reset=off | sed "${2:-}" | cat before - | cmp - config.txt &&
		cmp before config.txt.t6963c.bak && is_stable && cmp before config.txt.t6963c.bak &&
		setup --remove && cmp before config.txt
}

check "an empty file" keeps ''
check "comments and blank lines" keeps '# dtoverlay=t6963c,wr=4\n\narm_boost=1\n\n'
# shellcheck disable=SC2016 # for sed
noted='$s/$/. The line above this block had no line end./'
check "no final newline" keeps 'arm_boost=1' "$noted"
check "CRLF" keeps 'a=1\r\nb=2\r\n' 's/$/\r/'
check "CRLF with no final newline" keeps 'a=1\r\nb=2' "$noted; s/\$/\r/"
check "a last section" keeps '[pi4]\narm_boost=1\n'
check "a byte-order mark and Latin-1" keeps '\0357\0273\0277# caf\0351\n'
check "lines that are switched off" keeps '[none]\ndtoverlay=t6963c,wr=4\n'
echo dtoverlay=t6963c,wr=4 >other.txt
check "an include is not followed with --config" keeps 'include other.txt\n'

# becomes BEFORE AFTER PARAMETER...: "@LINE;LINE" in AFTER is our block.
becomes()
{
	given "$1"
	printf %b "$2" | while IFS= read -r line; do
		case $line in
		@*) block "$(echo "${line#@}" | tr ';' '\n')" ;;
		*) printf '%s\n' "$line" ;;
		esac
	done >wanted
	shift 2
	setup --yes "$@" >/dev/null && diff wanted config.txt && is_stable "$@"
}

check "the lines of 1.0.0" becomes 'a=1\ndtoverlay=t6963c\nb=2\n' \
	'a=1\n@gpio=17=op,dh;dtoverlay=t6963c\nb=2\n'
check "the lines of 1.1.0, with their pins" becomes \
	'gpio=12=op,dh\ndtoverlay=t6963c,reset=12\n# mine\ndtparam=wr=4,pg24064\n' \
	'@gpio=12=op,dh;dtoverlay=t6963c,pg24064,font=6,wr=4,reset=12\n# mine\n' font=6
check "a bare second line loses no pin" becomes \
	'dtoverlay=t6963c,wr=4\ngpio=17=op,dh\ndtoverlay=t6963c' '@gpio=17=op,dh;dtoverlay=t6963c,wr=4\n'
check "lines under a section move to the end" becomes '[cm5]\ndtoverlay=t6963c,ce=off\na=1\n' \
	'[cm5]\na=1\n@gpio=17=op,dh;dtoverlay=t6963c,ce=off\n'
check "the base tree's parameters stay the base tree's" becomes \
	'dtoverlay=vc4-kms-v3d\n[pi4]\ndtoverlay=t6963c\ndtparam=audio=on,wr=4\n' \
	'dtoverlay=vc4-kms-v3d\n[pi4]\ndtoverlay=\ndtparam=audio=on\n@gpio=17=op,dh;dtoverlay=t6963c,wr=4\n'
check "another overlay's parameters are not ours" becomes 'dtoverlay=x\ndtparam=rotate=90\n' \
	'dtoverlay=x\ndtparam=rotate=90\n@dtoverlay=t6963c,reset=off\n'
check "mistakes with a clear meaning are repaired" becomes \
	'dtoverlay=t6963c,ce=08,WR=12\ndtparam=reset=GPIO13 # a, b\n' \
	'@gpio=13=op,dh;dtoverlay=t6963c,wr=12,ce=8,reset=13\n# a, b\n'
for line in 'dtoverlay = t6963c' dtoverlay=t6963c.dtbo device_tree_overlay=t6963c; do
	check "$line is ours" becomes "$line,wr=4\\n" '@gpio=17=op,dh;dtoverlay=t6963c,wr=4\n'
done
check "the RESET of an overlay that was commented out is no rival" becomes \
	'gpio=17=op,dh # reset\n#dtoverlay=t6963c\n' \
	'# reset\n#dtoverlay=t6963c\n@gpio=17=op,dh;dtoverlay=t6963c,reset\n' reset
check "the remedy for a percentage works" becomes 'dtoverlay=t6963c,backlight=50\n' \
	'@gpio=17=op,dh;dtoverlay=t6963c,backlight,backlight-pwm,brightness=50\n' \
	backlight-pwm brightness=50
check "the only display is meant, whatever its id" becomes 'dtoverlay=t6963c,id=1\n' \
	'@gpio=17=op,dh;dtoverlay=t6963c,id=1,font=6\n' font=6
check "an unclear slip can be said anew" becomes 'dtoverlay=t6963c,d3=010\n' \
	'@gpio=17=op,dh;dtoverlay=t6963c,d3=10\n' d3=10
check "a new module replaces the old, and all that was said of it" becomes \
	'dtoverlay=t6963c,pg24064,width=160,ram=4096\n' \
	'@gpio=17=op,dh;dtoverlay=t6963c,m4157\n' m4157
check "an inverted RESET is held low" becomes '' '@gpio=17=op,dl;dtoverlay=t6963c,reset-inv\n' reset-inv
check "a switched supply holds no RESET" becomes '' '@dtoverlay=t6963c,reset,vdd\n' vdd reset
check "a new panel has no GPIO for RESET" becomes '' '@dtoverlay=t6963c,m4157,reset=off\n' m4157
check "unless one is named" becomes '' '@gpio=12=op,dh;dtoverlay=t6963c,reset=12\n' reset=12
check "RESET can be added later" becomes 'dtoverlay=t6963c,reset=off\n' \
	'@gpio=17=op,dh;dtoverlay=t6963c,reset\n' reset
check "also through a transistor" becomes 'dtoverlay=t6963c,reset=off\n' \
	'@gpio=17=op,dl;dtoverlay=t6963c,reset-inv\n' reset-inv
check "and taken away, with its gpio= line" becomes 'gpio=17=op,dh\ndtoverlay=t6963c\n' \
	'@dtoverlay=t6963c,reset=off\n' reset=off
check "a KS0072 beside a T6963C" becomes 'dtoverlay=t6963c\n' \
	'@gpio=17=op,dh;dtoverlay=t6963c;dtoverlay=ks0072\n' ks0072
check "a KS0072 alone gets no T6963C" becomes 'dtoverlay=ks0072\n' '@dtoverlay=ks0072,en=13\n' en=13

keeps_later_lines()
{
	given 'dtoverlay=x\n[pi4]\n'
	setup --yes reset >/dev/null && echo dtparam=spi=on >>config.txt &&
		sed -i 's/^gpio=17.*/&\n# mine/' config.txt && setup --yes font=6 >/dev/null &&
		grep -c 'mine\|spi=on\|t6963c: begin' config.txt | grep -x 3 && setup --remove &&
		printf '%s\n' dtoverlay=x '[pi4]' '# mine' '[all]' dtoverlay= dtparam=spi=on |
		diff - config.txt
}

keeps_a_gpio_line_in_the_block()
{
	given "$(block gpio=4=op,dl dtoverlay=t6963c,reset=off)\\n"
	setup --yes font=6 >/dev/null && grep -x gpio=4=op,dl config.txt
}

keeps_a_line_end()
{
	given 'a=1\n'
	setup --yes >/dev/null && sed -i '/^$/d' config.txt && setup --remove && cmp before config.txt
}

keeps_the_first_backup()
{
	given 'dtoverlay=t6963c\n'
	for font in 6 8 6; do
		cp config.txt last && setup --yes font=$font >/dev/null || return
	done
	cmp before config.txt.t6963c.orig && cmp last config.txt.t6963c.bak
}

removes_one()
{
	given 'dtoverlay=t6963c,reset=off\ndtoverlay=ks0072\n'
	setup --remove ks0072 && block dtoverlay=t6963c,reset=off | diff - config.txt
}

removes_bad_lines()
{
	given 'a=1\ngpio=17=op,dh\ndtoverlay=t6963c,foo,d0=38\ndtparam=wr=\n'
	setup --remove && echo a=1 | cmp - config.txt && setup --remove | grep nothing
}

follows_a_link()
{
	given 'a=1\n'
	chmod 750 config.txt && ln -sf config.txt link && t6963ctl setup -yc link >/dev/null &&
		[ -L link ] && grep t6963c config.txt && stat -c %a config.txt | grep -x 750
}

survives_a_short_write()
{
	given "#$(printf %0500d 0)\\n"
	said=$(ulimit -f 1 && exits 1 setup --yes 2>&1 >/dev/null) && echo "$said" | grep 'is unchanged' &&
		cmp before config.txt && [ "$(echo config.txt*)" = "config.txt config.txt.t6963c.bak" ]
}

check "lines in and after the block keep their meaning" keeps_later_lines
check "a gpio= line is no RESET where there is none" keeps_a_gpio_line_in_the_block
check "a line end that is not ours stays" keeps_a_line_end
check "the first backup is kept beside the last" keeps_the_first_backup
check "one display can be taken out" removes_one
check "so can lines with mistakes" removes_bad_lines
check "a link and a mode are kept" follows_a_link
check "a write that fails leaves the old file" survives_a_short_write

tells_of_a_lost_filter()
{
	given '[pi4]\ndtoverlay=t6963c\n[all]\n'
	setup --yes 2>&1 | grep -F 'dtoverlay=t6963c was under [pi4]'
}

# leaves BEFORE AFTER
leaves()
{
	given "$1"
	setup --remove && printf %b "$2" | diff - config.txt
}

status_knows_the_file()
{
	given 'gpio=17=op,dl\ndtoverlay=t6963c\n'
	exits 1 t6963ctl status --config config.txt 2>message && grep 'so reboot' message &&
		grep 'GPIO 17 (reset) is also used by gpio=17=op,dl' message && ! grep setup message
}

check "the loss of a filter is told" tells_of_a_lost_filter
check "a HAT stays on" leaves '[cm5]\ndtoverlay=dwc2\n[all]\ndtoverlay=t6963c\ndtparam=audio=on\n' \
	'[cm5]\ndtoverlay=dwc2\n[all]\ndtparam=audio=on\n'
check "also if the user has ended our overlay" leaves 'dtoverlay=t6963c\ndtoverlay=\n' '#dtoverlay=\n'
check "a HAT that is off stays off" leaves 'dtoverlay=\ndtoverlay=t6963c\n' 'dtoverlay=\n'
check "with no panel, status goes by the file" status_knows_the_file

# refuses WORDS ESCAPES PARAMETER...: before anything is written.
refuses()
{
	words=$1 status=0
	given "$2"
	shift 2
	setup --yes "$@" >out 2>message || status=$?
	cat message
	[ $status = 1 ] || [ $status = 2 ] || return
	grep -qF -- "$words" message && cmp before config.txt && [ "$(echo config.txt*)" = config.txt ]
}

check "UTF-16 is refused" refuses "not plain text" '\0377\0376a\0=\0'
check "so is CR alone" refuses "CR alone" 'a=1\rdtoverlay=t6963c\r'
check "so is an unclear slip" refuses "line 1: d0=38" 'dtoverlay=t6963c,d0=38\n'
check "so are two wirings for two boards" refuses "another under [pi5]" \
	'[pi4]\ndtoverlay=t6963c\n[pi5]\ndtoverlay=t6963c,wr=4\n'
check "so is a pin for one board alone" refuses "another under [pi4]" \
	'dtoverlay=t6963c\n[pi4]\ndtparam=wr=4\n'
check "so is a pin that a line of the user's drives" refuses "line 1: GPIO 17 has two users" \
	'gpio=17=op,dl\ndtoverlay=t6963c\n' pg24064
check "also in a range" refuses "GPIO 20 has two users" 'dtoverlay=t6963c\ngpio=4,19-20=op\n'
check "so is a panel with an overlay of its own" refuses "of its own" 'dtoverlay=t6963c-74hc595\n'
check "so is the removal of a parameter" refuses "whole display" 'dtoverlay=t6963c\n' --remove font=6
check "so is a missing file" sh -c '! t6963ctl setup -yc absent && [ ! -e absent ]'
check "so is a folder" sh -c 't6963ctl setup -yc . 2>&1 | grep "not a file"'
