# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Part of the suite: what the user has said of the chip, and where earlier releases kept it.

# has_buffers ID PARAMETER...: after that change, the display's sheet is the one for --buffers.
# The part's name alone proves nothing, since a sheet for an unknown chip suggests it.
has_buffers()
{
	id=$1
	shift
	setup --yes --sheet drawn.html "$id" "$@" >/dev/null && cp config.txt copy/ &&
		t6963ctl setup -yc copy/config.txt --buffers --sheet copy/drawn.html "$id" >/dev/null &&
		grep -q "$BUFFER" copy/drawn.html || exit 99
	cmp drawn.html copy/drawn.html
}

# notes LINE...: those are all that config.txt says of buffers.
notes()
{
	[ "$(grep buffers config.txt)" = "$(printf '# t6963c: %s\n' "$@")" ]
}

# replies "ANSWER..."
replies()
{
	# shellcheck disable=SC2086 # several answers
	printf '%s\n' $1 | setup >out
}

mkdir copy
given 'a=1\r\n'
check "buffers are asked for" has_buffers '' --buffers pg24064
check "and outlast a change, with no sheet beside the file" has_buffers '' font=6
check "which is then stable" is_stable
check "a second panel has none" exits 1 has_buffers id=1
check "and the first keeps them" has_buffers id=0
check "so does another module" has_buffers id=0 wg240128b
check "they can be taken back" exits 1 has_buffers id=0 --no-buffers
check "for good" exits 1 has_buffers id=0 font=8
check "but not both at once" exits 2 setup --yes --buffers --no-buffers
check "the notes go with the displays" setup --remove
check "and leave the file as it was" cmp before config.txt

given ''
check "an M4157 without buffers" setup --yes --no-buffers m4157 --sheet drawn.html
check "has them all the same" grep "$BUFFER" drawn.html
check "a new module's chip is not the old one's" setup --yes pg24064
check "so that note goes" exits 1 grep buffers config.txt

given "$(block dtoverlay=t6963c '# t6963c: t6963c-1 is set up with --buffers')\\n"
check "the note of a display that has gone is not another's" exits 1 has_buffers ''
check "and is dropped" exits 1 grep buffers config.txt

given ''
check "the interview" replies "4 2 1 1 1 1"
rm t6963c-wiring.html
check "stores its answer" has_buffers '' font=6
check "to show the wiring" replies "1 2"
check "stores a new answer" notes 't6963c is set up with --no-buffers'

# The blocks are as those releases wrote them, and the sheets are cut down to one label.
release_1_2_0='arm_boost=1

# t6963c: begin. "t6963ctl setup" rewrites these lines.
[all]
gpio=17=op,dh
dtoverlay=t6963c,pg24064,wr=4
dtoverlay=
# t6963c: end
'
release_1_3_0='
# t6963c: begin. "t6963ctl setup" rewrites these lines.
[all]
gpio=17=op,dh
dtoverlay=t6963c,pg24064
dtoverlay=t6963c,id=1,d0=2,d1=3,d2=4,d3=7,d4=8,d5=9,d6=10,d7=11,wr=12,cd=13
dtparam=ce=off,reset=off
dtoverlay=
# t6963c: end
'

# old_sheet DEVICE LABEL
old_sheet()
{
	printf '<svg>\n<text x="482" y="268" dy=".35em" text-anchor="middle">%s</text>\n</svg>\n' \
		"$2" >"$1-wiring.html"
}

old_files()
{
	given "$release_1_3_0"
	old_sheet t6963c 'from 29'
	old_sheet t6963c-1 'buffer A: 2→18'
}

given "$release_1_2_0"
check "a block of 1.2.0 is read" exits 1 has_buffers ''
check "and keeps each byte, with its RESET" cmp before config.txt

old_files
check "a sheet of 1.3.0 without buffers gives none" exits 1 has_buffers id=0 font=6
check "one with buffers moves into the block" notes 't6963c-1 is set up with --buffers'
check "is renewed with them" grep "$BUFFER" t6963c-1-wiring.html
rm t6963c-1-wiring.html
check "and is not needed any more" has_buffers id=1
check "the block keeps its RESET" grep -x gpio=17=op,dh config.txt

old_files
check "an old sheet does not outweigh --no-buffers" exits 1 has_buffers id=1 --no-buffers

rm -r copy ./*-wiring.html
