# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2016 # for the shells that watch runs
# Part of the suite: text and watch, through --output.

# margins FILE: sets $left, $right, $upper and $lower, and the ink's height, $down.
margins()
{
	pnmcrop -white -reportfull "$1" | tr -d - >margins &&
		read -r left right upper lower _ down _ <margins && cat margins
}

# fills SIZE WORD...: centred, with no complaint, and within a step of an edge.
fills()
{
	t6963ctl text -o words.pbm --size "$@" 2>message && [ ! -s message ] &&
		margins words.pbm && [ $(((left - right) / 2)) = 0 ] &&
		[ $(((upper - lower) / 2)) = 0 ] && [ $((left < 5 || upper < 5)) = 1 ]
}

check "text fills the glass" fills 240x128 Back at 3
check "and a low one" fills 240x64 21°C
check "and an upright one" fills 64x128 Back at 3
check "Japanese, Hebrew and Arabic have glyphs" fills 240x128 こんにちは שלום مرحبا

# looks_like TEXT ESCAPES [OPTION...]: those bytes give what the text does.
looks_like()
{
	wanted=$1 bytes=$2
	shift 2
	printf '%s\n' "$wanted" | t6963ctl text -o - "$@" | tail -c 3840 >wanted.pbm &&
		printf %b "$bytes" | t6963ctl text -o - "$@" | tail -c 3840 >got.pbm &&
		[ -s got.pbm ] && cmp wanted.pbm got.pbm
}

differs()
{
	t6963ctl text -o one.pbm "$1" && t6963ctl text -o other.pbm "$2" && exits 1 cmp one.pbm other.pbm
}

check "CRLF and a byte-order mark" looks_like "$(printf 'a\nb')" '\0357\0273\0277a\r\nb\r\n'
check "UTF-16" looks_like "hé" '\0377\0376h\0\0351\0'
check "Latin-1 beside UTF-8" looks_like "Björk 21°C €" 'Bj\0366rk 21°C \0200'
check "a tab" looks_like "ab      c" 'ab\tc'
check "colours and links" looks_like "red link" \
	'\033[1;31mred\033(B\033[m \033]8;;x\033\\link\033]8;;\a'
check "a combining accent, in 6x8" looks_like "é" 'e\0314\0201' --font 6x8
check "markup is text" differs '<b>a</b>' a
check "and so is an entity" differs '&amp;' '&'
check "and so is a format" differs '%%' '%'

# The alef is as wide as the dot is small, and comes first.
runs_from_the_right()
{
	t6963ctl text -o words.pbm 'א.' && pnmcrop -white words.pbm | pamcut -width 4 >part.pbm &&
		margins part.pbm && [ "$lower" -le 1 ] && [ "$upper" -gt "$down" ]
}

keeps_words_whole()
{
	t6963ctl text -o words.pbm --size 128x128 mmm/mmm && margins words.pbm && [ "$down" -lt 32 ]
}

takes_options()
{
	t6963ctl text -o words.pbm --height 24 --align right H && margins words.pbm &&
		[ "$right" -le 1 ] && [ "$down" -ge 13 ] && [ "$down" -le 17 ] &&
		t6963ctl text -o - --height 24 --align right --invert H | pnminvert | cmp - words.pbm &&
		t6963ctl text -o other.pbm --height 24 --align right --font Serif H &&
		exits 1 cmp other.pbm words.pbm
}

falls_back_on_cells()
{
	seq 16 | t6963ctl text -o words.pbm 2>message && [ ! -s message ] &&
		seq 16 | t6963ctl text -o - --font 6x8 | cmp - words.pbm &&
		margins words.pbm && [ "$down" = 127 ]
}

# warns WORDS ARGUMENT...
warns()
{
	words=$1
	shift
	t6963ctl text -o words.pbm "$@" 2>&1 | grep -F "$words" && margins words.pbm
}

check "Hebrew runs from the right" runs_from_the_right
check "a word is not broken at a slash" keeps_words_whole
check "height, alignment, inversion and font" takes_options
check "16 lines are set in 6x8" falls_back_on_cells
check "17 are not cut in silence" warns "does not fit" "$(seq 17)"
check "nor is a fixed height" warns "does not fit" --height 100 Back at three
check "a missing glyph is named" warns U+10FFFD "$(printf 'a\364\217\277\275')"
check "also in 6x8" warns U+65E5 --font 6x8 日
check "an unknown font is named" warns "called Nonesuch" --font Nonesuch a
check "endless text" fails 1 "64 KiB" sh -c 'yes | t6963ctl text -o -'
check "a picture as text" fails 1 "t6963ctl show" t6963ctl text -o - <colour.png
check "no text" fails 1 "t6963ctl clear" t6963ctl text -o - " "
check "a size without a file" fails 2 "need --output" t6963ctl text --size 9x9 a
check "words to follow" fails 2 "standard input" t6963ctl text --follow a
check "an interval of 0" fails 2 "must be seconds" t6963ctl watch -n 0 date

follows_a_flood()
{
	seq 999985 1000000 | t6963ctl text -o wanted.pbm --font 6x8 --align left &&
		seq 1000000 | timeout 20 t6963ctl text --follow -o got.pbm && cmp wanted.pbm got.pbm
}

joins_halves()
{
	echo é | t6963ctl text --follow -o wanted.pbm &&
		{ printf '\303'; sleep 0.3; printf '\251\n'; } | t6963ctl text --follow -o got.pbm &&
		cmp wanted.pbm got.pbm && margins got.pbm && [ "$upper" = 0 ]
}

follows_any_script()
{
	echo 日本語 | t6963ctl text --follow -o got.pbm 2>message && [ ! -s message ] &&
		margins got.pbm && [ "$down" -gt 8 ] && [ "$lower" -ge 112 ]
}

check "a flood ends with its newest lines" follows_a_flood
check "a character may arrive in halves" joins_halves
check "a followed line may need an outline font" follows_any_script

# watches [OPTION...] -- SCRIPT...: one run of each. The frames become frame0.pbm and so on.
watches()
{
	rm -f frame?.pbm
	echo 0 >turn
	options=
	while [ "$1" != -- ]; do
		options="$options $1"
		shift
	done
	shift
	# shellcheck disable=SC2086 # several options
	timeout 60 t6963ctl watch -n 0.01 -o - $options sh -c 'read -r turn <turn
		echo $((turn + 1)) >turn; shift "$turn"; eval "${1-kill $PPID; sleep 9}"' sh "$@" \
		>frames 2>message
	status=$?
	cat message
	[ $status = 143 ] && pamsplit -quiet frames frame%d.pbm
}

holds_its_size()
{
	watches -- 'echo 10:08' 'echo 10:08' 'echo 11:11' 'echo 9:47' && [ ! -e frame3.pbm ] &&
		margins frame0.pbm && first=$down && pamcut -left 115 -width 10 frame0.pbm >colon.pbm &&
		pamcut -left 115 -width 10 frame1.pbm | cmp - colon.pbm &&
		exits 1 cmp frame0.pbm frame1.pbm && margins frame2.pbm && [ $(((down - first) / 2)) = 0 ]
}

tells_pictures_from_text()
{
	watches -- 'cat colour.png' 'pamtopnm -plain bits.pbm' 'echo BMW' 'echo P1 21' \
		'echo P1 230 231 229 V' 'echo P4 230 231 229' 'echo // mine; pbmtoxbm bits.pbm' &&
		! grep t6963ctl message && cmp frame1.pbm frame6.pbm &&
		margins frame4.pbm && margins frame5.pbm &&
		t6963ctl render colour.png - | cmp - frame0.pbm &&
		t6963ctl render bits.pbm - | cmp - frame1.pbm && t6963ctl text -o - BMW | cmp - frame2.pbm
}

# After bare glass there is nothing to keep, so each error is shown.
reports_and_goes_on()
{
	watches --timeout 2 -- 'echo why >&2; exit 3' 'sleep 99' 'head -c 99 colour.png' true \
		'seq 99999' 'echo well' &&
		t6963ctl text -o - "$(printf 'sh failed with status 3\nwhy')" | cmp - frame0.pbm &&
		t6963ctl text -o - sh did not end within 2 s | cmp - frame1.pbm &&
		grep -q truncated message && margins frame2.pbm &&
		pbmmake -white 240 128 | cmp - frame3.pbm && grep -c 'printed nothing' message | grep -x 1 &&
		t6963ctl text -o - sh printed more than 64 KiB of text | cmp - frame4.pbm &&
		t6963ctl text -o - well | cmp - frame5.pbm
}

uses_no_shell()
{
	{ timeout 60 t6963ctl watch -o - printf '[%s]' '$a  *' -n || echo $? >ending; } |
		head -c 3851 >got.pbm
	t6963ctl text -o wanted.pbm '[$a  *][-n]' && cmp wanted.pbm got.pbm && grep -x 141 ending
}

hears_a_helper()
{
	watches -- "bash -c 'exec > >(sleep 1.5; cat); echo hello'" 'echo one; sleep 5 &' &&
		t6963ctl text -o - hello | cmp - frame0.pbm && t6963ctl text -o - one | cmp - frame1.pbm
}

prepares_its_program()
{
	trap '' PIPE QUIT
	watches --size 99x33 -- 'echo $T6963C_WIDTH $T6963C_HEIGHT >got; cat /proc/self/status >>got' &&
		grep -x '99 33' got && grep -x 'SigIgn:.*0000000' got && grep -x 'SigBlk:.0*' got
}

check "watch waits for a helper's output, but not for a daemon" hears_a_helper
check "its program has default signals, and the size" prepares_its_program
check "a shell's line gets a hint" fails 127 "sh -c 'date +%H:%M'" t6963ctl watch -o - 'date +%H:%M'
check "a message needs a panel" fails 2 "needs a panel" t6963ctl text --for 3 -o - a
check "and a time" fails 2 "must be seconds" t6963ctl show --for soon
check "a light beyond its range" fails 2 "0 to 100" t6963ctl light 101
check "a blank without a side" fails 2 "on or off" t6963ctl blank maybe
check "watch draws only a change, at a steady size" holds_its_size
check "watch tells pictures from text" tells_pictures_from_text
check "watch reports a failure, a hang and a bad picture, and goes on" reports_and_goes_on
check "watch passes arguments as they are, and ends with its reader" uses_no_shell
