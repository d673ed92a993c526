# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The formats that gdk-pixbuf reads, animations and streams.

# renders EXPECTED ARGUMENT...
renders()
{
	expected=$1
	shift
	t6963ctl render "$@" got.pbm && pamtopnm <"$expected" | cmp - got.pbm
}

for seed in 1 2 3; do
	pbmnoise -randomseed $seed 240 128 >dots$seed.pbm
	pamdepth -quiet 255 dots$seed.pbm | pgmtoppm white >dots$seed.ppm
	pamtogif -quiet dots$seed.ppm >dots$seed.gif
	ppmtobmp -quiet -bpp 24 dots$seed.ppm >dots$seed.bmp
	pnmtopng dots$seed.ppm >dots$seed.png
	cjpeg -quality 100 dots$seed.ppm >dots$seed.jpg
	cwebp -quiet -lossless dots$seed.png -o dots$seed.webp
done
ppmtobmp -quiet -bpp 1 dots1.pbm >bits.bmp
ppmtobmp -quiet -os2 -bpp 8 dots1.ppm >os2.bmp
pbmtoxbm dots1.pbm >dots.xbm
{ echo "/* From an editor */"; sed 's/static char/static unsigned char/; s/$/\r/' dots.xbm; } >dos.xbm
pamtotiff -quiet -g4 dots1.pbm >fax.tiff
pamtotiff -quiet -truecolor -lzw dots1.ppm >colour.tiff
pamtopnm -plain dots1.pbm | tail -n +3 | tr -cd 01 | fold -w 1 | awk '
	BEGIN { print "<?xml version=\"1.0\"?><svg width=\"240\" height=\"128\""
		print "xmlns=\"http://www.w3.org/2000/svg\"><path d=\"" }
	$1 { printf "M%d %dh1v1h-1z\n", (NR - 1) % 240, (NR - 1) / 240 }
	END { print "\"/></svg>" }' >dots.svg

for file in bits.bmp os2.bmp dots1.bmp dots.xbm dos.xbm dots1.gif dots1.webp fax.tiff \
	colour.tiff dots.svg; do
	check "$file arrives dot for dot" renders dots1.pbm $file
	size=$(wc -c <$file)
	head -c $((size * 2 / 3)) $file >part
	check "refuses two thirds of $file" fails 1 "part: " t6963ctl render part -
done

overwrite dots1.bmp 18 '\0\0177\0\0\0\0177' | refuses "a huge BMP" "32512x32512 is too large"
overwrite dots1.gif 6 '\0\0177\0\0177' | refuses "a huge GIF" "32512x32512 is too large"
printf '%%PDF-1.4\n' | refuses "a PDF, with a way to convert it" pdftoppm
printf '\0\0\0\030ftypheic' | refuses "HEIF, with a way to convert it" heif-convert
printf '\0\0\0\030ftypisom' | refuses "a video, with a way to convert it" image2pipe
printf '8BPS\0\1 and so on' | refuses "another format, with a way to convert it" "convert FILE"
check "a missing loader names its package" fails 1 "apt install webp-pixbuf-loader" \
	env GDK_PIXBUF_MODULE_FILE=/dev/null t6963ctl render dots1.webp -

# Standard input has the three pictures, in order.
has_frames()
{
	t6963ctl render - - >frames.pbm && cat dots1.pbm dots2.pbm dots3.pbm | cmp - frames.pbm
}

animates()
{
	has_frames <"$1" && [ "$(pictures delays <"$1" | xargs)" = "100 250 400" ]
}

gifsicle --loopcount -d10 dots1.gif -d25 dots2.gif -d40 dots3.gif >endless.gif
gifsicle --no-loopcount -O2 endless.gif >once.gif
img2webp -d 100 dots1.png -d 250 dots2.png -d 400 dots3.png -o endless.webp >/dev/null 2>&1
for file in endless.gif once.gif endless.webp; do
	check "$file has its frames once, with their times" animates $file
done
for type in pbm ppm png jpg bmp webp; do
	cat dots1.$type dots2.$type dots3.$type | check "a stream of $type" has_frames
done
cat dots1.png dots2.jpg dots3.pbm | check "a stream of several formats" has_frames
{ cat dots1.png dots2.png; echo junk; } |
	check "junk in a stream is reported" sh -c 't6963ctl render - - 2>&1 >/dev/null | grep "frame 2"'

# The second frame is sent only once the first has come out.
is_prompt()
{
	rm -f out.pbm
	{
		cat "dots1.$1"
		timeout 10 sh -c 'until cmp -s dots1.pbm out.pbm; do sleep 0.1; done' &&
			cat "dots2.$1" "dots3.$1"
	} | t6963ctl render - - >out.pbm && cat dots1.pbm dots2.pbm dots3.pbm | cmp - out.pbm
}

for type in pbm png jpg bmp; do
	check "a frame of $type does not wait for the next" is_prompt $type
done

# An MPF block that counts two pictures, as before a phone's gain map.
{
	printf '\377\330\377\342\0\042MPF\0MM\0*\0\0\0\010\0\1\260\1\0\4\0\0\0\1\0\0\0\2\0\0\0\0\0\0'
	tail -c +3 dots1.jpg
	cat colour.jpg
} >phone.jpg
check "a phone's second picture is no frame" sh -c 't6963ctl render phone.jpg - | cmp - dots1.pbm'
cat phone.jpg dots2.jpg dots3.jpg | check "nor is it in a stream" has_frames

{ head -c 33 dots1.png; printf '\0\0\0\010acTL\0\0\0\2\0\0\0\0....'; tail -c +34 dots1.png; } |
	pictures seal >animated.png
check "an animated PNG says that it is not played" \
	sh -c 't6963ctl render animated.png got.pbm 2>&1 | grep "only the first frame"'

# As it is shipped, since the sanitisers need all the address space.
# shellcheck disable=SC2154 # the suite sets $top
make -s -C "$top" -f tools/t6963ctl/Makefile OUT="$PWD/plain"

within_48_mib()
{
	prlimit --as=$((48 << 20)) plain/t6963ctl render - - >capped.pbm
}

pamenlarge 34 ramp.pgm | pnmpad -bottom 2584 -right 1088 | cjpeg |
	check "a 9248x6936 photograph fits in 48 MiB" within_48_mib
seq 1500 | sed 's/.*/dots1.ppm dots2.png dots3.jpg/' | xargs cat |
	check "so does a stream of 180 MB" within_48_mib
