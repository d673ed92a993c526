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

# stored_by RELEASE: its files of the boot partition.
stored_by()
{
	given ''
	cp "${top:?}/tools/testing/stored/$1"/boot/* .
	find . -maxdepth 1 -name '*.gz' -exec gunzip {} +
	cp config.txt before
}

for folder in "$top"/tools/testing/stored/*/boot; do
	release=$(basename "${folder%/boot}")
	stored_by "$release"
	check "the block of $release can be taken out" setup --remove
	check "which leaves the user's lines" test "$(xargs <config.txt)" = '[pi4] arm_boost=1'
done

stored_by 1.2.0
check "a block of 1.2.0 is read" exits 1 has_buffers ''
check "and keeps each byte, with its RESET" cmp before config.txt

stored_by 1.3.0
check "a sheet of 1.3.0 without buffers gives none" exits 1 has_buffers id=0 font=6
check "one with buffers moves into the block" notes 't6963c-1 is set up with --buffers'
check "is renewed with them" grep "$BUFFER" t6963c-1-wiring.html
rm t6963c-1-wiring.html
check "and is not needed any more" has_buffers id=1
check "the block keeps its RESET" grep -x gpio=17=op,dh config.txt

stored_by 1.3.0
check "an old sheet does not outweigh --no-buffers" exits 1 has_buffers id=1 --no-buffers

rm -r copy ./*-wiring.html
