# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What each kind of picture comes to look like.

# centred WIDTH HEIGHT: standard input, between white margins.
centred()
{
	pnmpad -white -width "$1" -height "$2" -halign 0.499 -valign 0.499
}

black_dots()
{
	pnminvert "$1" | pamsumm -sum -brief
}

# scans TEXT SIZE FILE: as a camera would see it, with several pixels to a dot.
scans()
{
	t6963ctl render --size "$2" "$3" - | pamenlarge 3 | pnmpad -white -left 12 -right 12 \
		-top 12 -bottom 12 >photo.pbm && [ "$(zbarimg -q --raw --nodbus photo.pbm)" = "$1" ]
}

for length in 9 40 100 240; do
	text=$(seq 1000 | tr '\n' x | head -c $length)
	for module in 1 3 4 10; do
		qrencode -s $module -o qr-$module.png "$text"
	done
	qrencode -t svg -o qr.svg "$text"
	pngtopam qr-10.png | ppmtopgm | pamscale -nomix -width 333 | pnmpad -white -left 5 >uneven.pgm
	pngtopam qr-10.png | pamscale -quiet -width 500 | cjpeg -quality 60 >qr.jpg
	for file in qr-1.png qr-3.png qr-4.png qr-10.png qr.svg uneven.pgm qr.jpg; do
		for size in 240x64 240x128; do
			check "$length bytes in $file scan at $size" scans "$text" $size $file
		done
	done
done

pbmtext Hello >hello.pbm
pamenlarge 4 hello.pbm | centred 240 128 >wanted.pbm
check "text is centred at the largest whole scale" renders wanted.pbm hello.pbm
pamenlarge 9 hello.pbm >large.pbm
check "and if it is too large, first reduced to its blocks" renders wanted.pbm large.pbm
pamdepth -quiet 255 hello.pbm | pgmtoppm navy-yellow >coloured.ppm
check "any two colours are black and white" renders wanted.pbm coloured.ppm
pamdepth -quiet 255 hello.pbm | pgmtoppm gray70-white >pale.ppm
check "even two light ones" renders wanted.pbm pale.ppm

centred 240 128 <hello.pbm >wanted.pbm
check "--scale none" renders wanted.pbm --scale none hello.pbm
pamcut -left 70 -top 48 -width 100 -height 32 dots1.pbm >wanted.pbm
check "--scale none cuts the middle out" renders wanted.pbm -s none --size 100x32 dots1.pbm
pamcut -top 32 -height 64 dots1.pbm >wanted.pbm
check "--scale fill" renders wanted.pbm --scale fill --size 240x64 dots1.pbm
pbmmake -black 50 50 | pnmpad -white -right 1 >square.pbm
pbmmake -black 125 125 | pnmpad -white -right 3 | centred 128 125 >wanted.pbm
check "--scale fit" renders wanted.pbm --scale fit -t 100 --size 128x125 square.pbm
pbmmake -black 100 100 | centred 240 128 >wanted.pbm
pgmmake 0.3 50 50 >grey.pgm
check "--scale whole, and --threshold" renders wanted.pbm --scale whole --threshold grey.pgm
pbmmake -white 240 128 >blank.pbm
check "--threshold with a level" renders blank.pbm --threshold 70 grey.pgm

pictures dither <ramp.pgm | pamditherbw -threshold >wanted.pbm
check "shades are dithered" renders wanted.pbm ramp.pgm
pamenlarge 3 ramp.pgm >large.pgm
check "at any size" renders wanted.pbm large.pgm

# Smoothed text on a grey page, below a dark bar.
pbmtext "Clear ground" | pamdepth -quiet 255 | pamscale -quiet -width 500 | pnmpad -white -bottom 100 |
	pamfunc -multiplier 0.9 | pnmpad -black -top 30 >screen.pgm

has_clear_ground()
{
	t6963ctl render "$@" screen.pgm got.pbm && pamcut -top 85 got.pbm >ground.pbm &&
		pamcut -top 30 -height 50 got.pbm >text.pbm && [ "$(black_dots text.pbm)" -gt 500 ] &&
		[ "$(black_dots ground.pbm)" = 0 ]
}

has_speckles()
{
	t6963ctl render --dither screen.pgm got.pbm && pamcut -top 85 got.pbm >ground.pbm &&
		[ "$(black_dots ground.pbm)" -gt 0 ]
}

check "a screenshot has a clear ground" has_clear_ground
check "--dither speckles it" has_speckles

pamenlarge 4 hello.pbm | centred 240 128 >wanted.pbm
pnminvert wanted.pbm >inverse.pbm
pnminvert hello.pbm >shape.pbm
size=$(pamfile -size hello.pbm)
for colour in black white; do
	ppmmake $colour "${size% *}" "${size#* }" | pnmtopng -alpha shape.pbm >$colour.png
done
check "a black logo is on bare glass" renders wanted.pbm black.png
check "a white logo gets a black ground" renders inverse.pbm white.png
check "unless one is given" renders blank.pbm -b white white.png
check "render writes PNG too" \
	sh -c 't6963ctl render black.png got.png && pngtopam got.png | pamditherbw -threshold |
		pamtopnm | cmp - wanted.pbm'
