# SPDX-License-Identifier: GPL-2.0-only
# t6963ctl: sanitised on the host, and as it is shipped in the guest.

CTL	:= $(wildcard tools/t6963ctl/*.c tools/t6963ctl/*/*.[ch]) tools/t6963ctl/Makefile \
	   $(wildcard tools/lcdd/* tools/font/*.h drivers/font/*.h drivers/t6963c/*.h) \
	   drivers/t6963c/pixels/tone.h
PICTURE_CODE := $(filter tools/t6963ctl/image/% tools/t6963ctl/formats/% %/base/error.c \
		  %/base/file.c,$(CTL))
CTL_LIBS := png jpeg exif gif webp fdt
TEXT_LIBS := pangoft2-1.0 pango-1.0 fontconfig
GLIB_LIBS := gdk_pixbuf-2.0 gobject-2.0 glib-2.0
CLIENTS	:= /cache/programs/clients/usr
CLIENT_LIBS := $(CLIENTS)/lib/aarch64-linux-gnu
MPD	:= /cache/programs/mpdclient/usr

host: $(OUT)/host/t6963ctl $(OUT)/host/pictures $(OUT)/plain/t6963ctl $(OUT)/plain/clock.so
guest: $(OUT)/arm64/t6963ctl $(OUT)/arm64/sideways.jpg $(OUT)/arm64/thirds.gif

$(OUT)/host/t6963ctl: $(CTL)
	$(MAKE) -f tools/t6963ctl/Makefile OUT=$(@D) CFLAGS='-O1 -g -Werror $(SANITISE)'

$(OUT)/plain/t6963ctl: $(CTL)
	$(MAKE) -f tools/t6963ctl/Makefile OUT=$(@D)

$(OUT)/plain/clock.so: tools/testing/suites/quick/screen/clock.c
	mkdir -p $(@D) && $(CC) $(CFLAGS) -shared -fPIC -o $@ $<

# With the command's own objects, but for its verbs.
$(OUT)/host/turns: tools/testing/host/turns.c $(OUT)/host/t6963ctl
	$(CC) $(CFLAGS) $(SANITISE) $(shell pkg-config --cflags pangoft2) -o $@ $< \
		$(foreach folder,base config device formats image output text, \
			$(patsubst tools/t6963ctl/%.c,$(@D)/t6963ctl.objects/%.o, \
				$(wildcard tools/t6963ctl/$(folder)/*.c))) \
		$(patsubst %,-l%,$(CTL_LIBS) $(TEXT_LIBS) $(GLIB_LIBS) m)

$(OUT)/host/pictures: tools/testing/host/pictures.c $(PICTURE_CODE)
	mkdir -p $(@D) && $(CC) $(CFLAGS) $(SANITISE) -o $@ \
		$(filter %.c,$^) $(CTL_LIBS:%=-l%) -lz -lm \
		$(shell pkg-config --cflags --libs gdk-pixbuf-2.0)

FINDER_CODE := $(filter $(addprefix tools/t6963ctl/,base/%.c config/%.c wiring/%.c \
		 setup/finder.c setup/meter.c),$(CTL))

$(OUT)/host/finder: tools/testing/host/finder.c tools/testing/selftests/lib/miswiring.c $(MODELS) \
		    $(HEADERS) $(OUT)/host/t6963ctl
	$(CC) $(CFLAGS) -O1 $(SANITISE) -o $@ $(filter %.c,$^) \
		$(FINDER_CODE:tools/t6963ctl/%.c=$(@D)/t6963ctl.objects/%.o) \
		-lfdt -lm $(shell pkg-config --cflags --libs glib-2.0)

# GLib's and Pango's headers are the PC's, which are the same for any 64-bit little-endian machine.
$(OUT)/arm64/t6963ctl: $(CTL)
	tools/vm/get-programs mpdclient
	$(MAKE) -f tools/t6963ctl/Makefile OUT=$(@D) CC=$(CROSS)gcc \
		CFLAGS='-O2 -Werror -idirafter $(MPD)/include' \
		CPPFLAGS='-idirafter $(CLIENTS)/include -idirafter $(CLIENTS)/include/aarch64-linux-gnu' \
		LDFLAGS=-Wl,-rpath-link,$(CLIENT_LIBS) \
		LIBS='$(patsubst %,$(CLIENT_LIBS)/lib%.so,$(CTL_LIBS) $(TEXT_LIBS)) \
			$(GLIB_LIBS:%=$(CLIENT_LIBS)/lib%.so.0) \
			$(MPD)/lib/aarch64-linux-gnu/libmpdclient.so -lm'

$(OUT)/arm64/thirds.gif:
	mkdir -p $(@D) && for width in 20 40 60; do \
		pbmmake -black $$width 32 | pnmpad -white -width 60 -halign 0 | pamtogif -quiet >$@.$$width; \
	done && gifsicle --loopcount -d60 $@.20 -d120 $@.40 -d10 $@.60 >$@

# Upright, it is 480x256 with a black top left quarter.
$(OUT)/arm64/sideways.jpg: $(OUT)/host/pictures
	mkdir -p $(@D) && pbmmake -black 240 128 | pnmpad -white -right 240 -bottom 128 | \
		pamflip -ccw | pamdepth -quiet 255 | cjpeg -progressive | $< tag 6 II >$@
