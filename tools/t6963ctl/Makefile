# SPDX-License-Identifier: GPL-2.0-only
# The user's command, and LCDd's driver. Run with make -f, from the top of the checkout.

OUT	?= build
VERSION	?= 1.4.0
PREFIX	?= /usr/local
CFLAGS	?= -O2 -g
PKG_CONFIG ?= pkg-config
# Without the headers of its private libraries, which would spoil a cross build.
INCLUDE	:= $(patsubst -I%,-isystem %,$(filter %-2.0 %-2.0/include %/pango-1.0 %/harfbuzz %/freetype2, \
	   $(shell for name in gdk-pixbuf-2.0 pangoft2; do $(PKG_CONFIG) --cflags $$name; done 2>/dev/null)))
LIBS	:= -lpng -ljpeg -lexif -lgif -lwebp -lgdk_pixbuf-2.0 -lpangoft2-1.0 -lpango-1.0 \
	   -lfontconfig -lfdt -lmpdclient -lgobject-2.0 -lglib-2.0 -lm

HERE	:= tools/t6963ctl
SOURCES	:= $(sort $(wildcard $(HERE)/*.c $(HERE)/*/*.c))
OBJECTS	:= $(SOURCES:$(HERE)/%.c=$(OUT)/t6963ctl.objects/%.o)
COMPILE	= $(CC) -std=gnu11 -Wall -Wextra -Wformat-security -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	  $(INCLUDE) -I$(OUT) $(CPPFLAGS) $(CFLAGS)
PROGRAM	= $(DESTDIR)$(PREFIX)/bin/t6963ctl
MANUAL	= $(DESTDIR)$(PREFIX)/share/man/man1/t6963ctl.1
LCDD	= $(DESTDIR)$(PREFIX)/lib/t6963ctl
COMPLETION = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/t6963ctl

.PHONY: all install uninstall

all: $(OUT)/t6963ctl $(OUT)/t6963c.so

$(OUT)/t6963c.so: $(wildcard tools/lcdd/* tools/font/*.h drivers/font/*.h)
	@mkdir -p $(@D)
	$(COMPILE) -Wno-unused-parameter -fPIC -shared $(LDFLAGS) -o $@ tools/lcdd/t6963c.c

$(OUT)/t6963ctl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(OUT)/t6963ctl.objects/%.o: $(HERE)/%.c $(HERE)/Makefile
	@mkdir -p $(@D)
	$(COMPILE) -DVERSION='"$(VERSION)"' -MMD -MP -c -o $@ $<

-include $(OBJECTS:.o=.d)

# The kernel's name for each key. Of two for one code, the later is the more exact.
$(OUT)/t6963ctl.objects/source/keys.o: $(OUT)/key-names.h
$(OUT)/key-names.h:
	@mkdir -p $(@D)
	echo '#include <linux/input-event-codes.h>' | $(CC) $(CPPFLAGS) -E -dD - | \
		awk '$$2 ~ /^(KEY|BTN)_/ && $$3 ~ /^[0-9]/ { name[$$3] = $$2 } \
		     END { for (code in name) printf "[%s] = \"%s\",\n", code, name[code] }' | \
		sort >$@

install: all
	install -D -m 755 $(OUT)/t6963ctl "$(PROGRAM)"
	install -D -m 644 $(HERE)/t6963ctl.1 "$(MANUAL)"
	install -D -m 644 $(HERE)/completion.bash "$(COMPLETION)"
	install -D -m 644 $(OUT)/t6963c.so "$(LCDD)/t6963c.so"

uninstall:
	rm -f "$(PROGRAM)" "$(MANUAL)" "$(COMPLETION)" "$(LCDD)/t6963c.so"
	[ ! -d "$(LCDD)" ] || rmdir "$(LCDD)"
