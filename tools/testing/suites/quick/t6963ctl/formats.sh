# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# BMP, XBM, GIF, WebP, TIFF and SVG; animations, streams and the limit on memory.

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
{ printf '\377\330'; while printf '\377\376\377\377%65533s' ''; do :; done; } 2>/dev/null |
	refuses "a JPEG of endless comments" "limit is 128 MiB"
printf '%%PDF-1.4\n' | refuses "a PDF, with a way to convert it" pdftoppm
printf '\0\0\0\030ftypheic' | refuses "HEIF, with a way to convert it" heif-convert
printf '\0\0\0\030ftypisom' | refuses "a video, with a way to convert it" image2pipe
printf '8BPS\0\1 and so on' | refuses "another format, with a way to convert it" "convert FILE"
check "a missing loader names its package" fails 1 "apt install librsvg2-common" \
	env GDK_PIXBUF_MODULE_FILE=/dev/null t6963ctl render dots.svg -

sed 's/static char \(.*\) =/static const uint8_t \1 U8X8_PROGMEM =/' dots.xbm >u8g2.xbm
sed '1i // 240x128 {' dots.xbm | tr '\n' '\r' >mac.xbm
sed '1s/^/\xef\xbb\xbf/; s/_width/_WIDTH/; s/_height/_HEIGHT/; 5s|$| /* 0xff */|' dots.xbm >noted.xbm
pbmtoxbm -x10 dots1.pbm >x10.xbm
pamtogif -quiet -interlace dots1.ppm >interlaced.gif
for file in u8g2.xbm mac.xbm noted.xbm x10.xbm interlaced.gif; do
	check "$file arrives dot for dot" renders dots1.pbm $file
done
pbmtoxbm bits.pbm | decodes "an XBM whose rows end within a byte" bits.pbm 0
sed 5d dots.xbm | refuses "an XBM that lacks a line" "too few numbers"
sed '5s/0x/Ox/' dots.xbm | refuses "an XBM with a slip in it" misspelt

# turned_webp FILE ORIENTATION [PREFIX]
turned_webp()
{
	printf '%bMM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0%b\0\0\0\0\0\0' "${3:-}" "\\0$2" >exif
	webpmux -set exif exif "$1" -o turned.webp 2>/dev/null && cat turned.webp
}

cwebp -quiet -lossless 1.pgm -o grey.webp
pamflip -cw 1.pgm >cw.pgm
pamflip -r180 1.pgm >r180.pgm
turned_webp grey.webp 6 | decodes "a WebP on its side" cw.pgm 0
turned_webp grey.webp 3 'Exif\0\0' | decodes "a WebP with a JPEG's EXIF block" r180.pgm 0

# drawing ELEMENT...
drawing()
{
	echo '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
	echo "width='240' height='128'>$*</svg>"
}

linking()
{
	drawing "<!-- <image href='old.png'/> --><image id='a>b' width='240' height='128'
		xlink:href='$1'/>"
}

mkdir -p art/parts
pbmmake -black 120 64 | pnmpad -white -right 120 -bottom 64 >corner.pbm
pnmtopng corner.pbm >"art/parts/a & b.png"
pamdepth -quiet 255 corner.pbm | cjpeg >art/corner.jpg
pamtogif -quiet corner.pbm >art/corner.gif
cwebp -quiet -lossless "art/parts/a & b.png" -o corner.webp
linking "a &amp; b.png" >art/parts/inner.svg
for link in "parts/a%20&amp;%20b.png" corner.jpg ../corner.webp parts/inner.svg \
	"file://$PWD/art/corner.gif" "data:image/gif;base64,$(base64 art/corner.gif)"; do
	linking "$link" >art/linked.svg
	check "an SVG shows its picture ${link%%[:]*}" renders corner.pbm art/linked.svg
done
linking gone.png | refuses "an SVG whose picture is gone" "gone.png: there is no such file"
linking https://example.invalid/a.png | refuses "an SVG that links to a server" "no file here"
head -c 300 dots1.png >cut.png
linking cut.png | refuses "an SVG whose picture is cut short" "cut.png: truncated PNG"
linking "data:image/png;base64,$(base64 cut.png)" |
	refuses "an SVG that holds such a picture" "truncated PNG"
linking dots1.bmp | refuses "an SVG that links to a BMP" "Convert it to PNG"
linking ./self.svg >self.svg
refuses "an SVG that links to itself" "too deeply" <self.svg
drawing '<use href="icons.svg#sun"/>' | refuses "an SVG that borrows a shape" "icons.svg#sun"

shadow='<filter id="s"><feDropShadow stdDeviation="3"/></filter>'
drawing "$shadow<rect width='99' height='99' filter='url(#s)'/>" >shadow.svg
check "shadows are drawn at three pixels to a dot" \
	sh -c 'pictures grey 255 <shadow.svg | pamfile -size | grep -x "720 384"'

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
gifsicle -d0 dots1.gif -d1 dots2.gif -d3 dots3.gif >hasty.gif
webpmux -frame dots1.webp +0 -frame dots2.webp +10 -o hasty.webp 2>/dev/null
check "a GIF's times of 0 and 10 ms are slowed" \
	test "$(pictures delays <hasty.gif | xargs)" = "100 20 30"
check "a WebP's time of 0 is slowed" test "$(pictures delays <hasty.webp | xargs)" = "50 10"
for file in endless.gif endless.webp; do
	head -c -100 $file | refuses "$file, cut short, before its first frame" truncated
done

# Patches with holes, at several places, disposed of in each way. gifsicle flattens them.
for seed in 1 2 3 4; do
	pamcut -width 20 -height 12 $seed.pgm >patch.pgm
	pamdepth 3 patch.pgm | pamdepth 255 | pamtogif -quiet -transparent black >patch$seed.gif
	pamflip -lr patch.pgm >alpha.pgm
	pnmtopng -force -alpha alpha.pgm patch.pgm >patch.png
	cwebp -quiet -lossless patch.png -o patch$seed.webp
done
cwebp -quiet patch.png -o lossy.webp
gifsicle -S 37x21 -D none -p 1,1 patch1.gif -D previous -p 9,5 patch2.gif -D background \
	-p 4,8 patch3.gif -D none -p 17,0 patch4.gif -p 0,9 patch2.gif >patches.gif
gifsicle -U patches.gif | gifsicle -e -o flat
for file in flat.*; do
	giftopnm -alphaout alpha.pbm "$file" | pamdepth -quiet 255 >patch.pgm
	pgmmake 0.2 37 21 | pamcomp -linear -alpha alpha.pbm patch.pgm
done >patches.gif.pgm
webpmux -frame patch1.webp +50+0+0+0+b -frame patch2.webp +50+8+4+1+b \
	-frame lossy.webp +50+4+8+0+b -frame patch3.webp +50+16+2+0-b \
	-frame patch4.webp +50+2+2+0+b -o patches.webp 2>/dev/null
# Pillow has libwebp's own player.
python3 -c 'import sys; from PIL import Image, ImageSequence
for frame in ImageSequence.Iterator(Image.open("patches.webp")):
	page = Image.new("RGBA", frame.size, (51, 51, 51))
	Image.alpha_composite(page, frame.convert("RGBA")).convert("L").save(sys.stdout.buffer, "PPM")
' >patches.webp.pgm

# composes FILE: no pixel of any frame is out by more than rounding.
composes()
{
	pictures grey 51 <"$1" >got.pgm && [ "$(wc -c <got.pgm)" = "$(wc -c <"$1.pgm")" ] &&
		cmp -l got.pgm "$1.pgm" | while read -r _ got wanted; do
			[ $(((0$got - 0$wanted) / 3)) = 0 ] || exit
		done
}

for file in patches.gif patches.webp; do
	check "the frames of $file are blended and disposed of" composes $file
done
for file in patches.gif patches.webp dots.xbm; do
	check "damage to $file does no harm" pictures corrupt 1 40 <$file
done

for type in pbm ppm png jpg bmp gif webp; do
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
ln -s "$top/build/tests/plain" plain

within_48_mib()
{
	prlimit --as=$((48 << 20)) plain/t6963ctl render - - >capped.pbm
}

pamenlarge 34 ramp.pgm | pnmpad -bottom 2584 -right 1088 | cjpeg |
	check "a 9248x6936 photograph fits in 48 MiB" within_48_mib
seq 1500 | sed 's/.*/dots1.ppm dots2.png dots3.jpg/' | xargs cat |
	check "so does a stream of 180 MB" within_48_mib

# peaks_below MIB STATUS FRAMES ARGUMENT...
peaks_below()
{
	python3 -c 'import resource, subprocess, sys
run = subprocess.run(["plain/t6963ctl", "render", *sys.argv[4:], "-"], capture_output=True)
got = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10
print(got, "MiB, status", run.returncode, run.stderr)
mib, status, frames = map(int, sys.argv[1:4])
sys.exit(got >= mib or run.returncode != status or run.stdout.count(b"P4\n240 128\n") != frames or
	 bool(status) != (b"more than 128 MiB of memory" in run.stderr))' "$@"
}

# shellcheck disable=SC2046 # lists of arguments
{
	gifsicle $(seq 200 | sed 's/.*/dots1.gif dots2.gif/') >long.gif
	webpmux $(seq 200 | sed 's/.*/-frame dots1.webp +40 -frame dots2.webp +40/') \
		-o long.webp 2>/dev/null
}
for file in long.gif long.webp; do
	check "400 frames of $file take less than 24 MiB" peaks_below 24 0 400 $file
done
gifsicle -S 5000x4800 dots1.gif dots2.gif >wide.gif
check "a GIF of 24 megapixels plays within 128 MiB" peaks_below 128 0 2 wide.gif
gifsicle -S 7000x7000 dots1.gif dots2.gif >vast.gif
webpmux -frame dots1.webp +40 -frame dots2.webp +40+7000+7000 -o vast.webp 2>/dev/null
for file in vast.gif vast.webp; do
	check "$file is refused at once" peaks_below 24 1 0 $file
done
pbmmake 7000 7000 | pamtotiff -quiet -g4 >vast.tiff
check "a TIFF is refused before it has taken 128 MiB" peaks_below 128 1 0 vast.tiff
