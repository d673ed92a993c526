# SPDX-License-Identifier: GPL-2.0-only
# Documentation/testing.rst lists the targets.

VERSION	:= 1.4.0
KDIR	?= /lib/modules/$(shell uname -r)/build
PREFIX	?= /usr/local
HOSTCC	?= cc
CFLAGS	?= -O2 -g
TOOLBOX	:= tools/vm/toolbox

MODULE_CONFIG := CONFIG_DRM_T6963C=m CONFIG_KS0072=m CONFIG_GPIOLCD=m
OVERLAYS := build/t6963c.dtbo build/ks0072.dtbo
FONT	:= build/t6963c-6x8.psf

# Not exported, since VERSION means something else to the kernel's Makefile.
SETTINGS = VERSION='$(VERSION)' PREFIX='$(PREFIX)' DESTDIR='$(DESTDIR)'
TOOL	= -f tools/t6963ctl/Makefile $(SETTINGS) CFLAGS='$(CFLAGS)'
UNLESS_STAGED = [ -n '$(DESTDIR)' ] ||

.PHONY: all modules dtbs font tool install uninstall deb clean demo test test-slow bench lint
.PHONY: release-check docs can-build can-install uninstall-keep-choices
.DELETE_ON_ERROR:

all: can-build modules dtbs font tool

# On the Pi, or with a cross compiler

# These name all that is missing at once, before any time is spent.
can-build:
	@tools/install/check-packages dtc libraries

can-install:
	@$(UNLESS_STAGED) tools/install/check-owner 'make uninstall-keep-choices'
	@$(SETTINGS) tools/install/files check
	@$(UNLESS_STAGED) tools/install/get-packages
	@$(UNLESS_STAGED) tools/install/check-headers

modules:
	@tools/install/check-headers $(KDIR)
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers $(MODULE_CONFIG) modules

dtbs: $(OVERLAYS)

build/%.dtbo: dts/%-overlay.dts
	@tools/install/check-packages dtc
	@mkdir -p build
	dtc -@ -I dts -O dtb -o $@ $<

font: $(FONT)

$(FONT): tools/font/mkpsf.c $(wildcard drivers/font/*.h tools/font/*.h)
	@mkdir -p build
	$(HOSTCC) -o build/mkpsf $<
	build/mkpsf >$@

tool: can-build
	$(MAKE) $(TOOL) all

# DKMS builds the modules that are installed. The overlays come after the initramfs,
# whose hooks may make a new boot folder.
install: can-install
	@tools/install/for-owner $(MAKE) dtbs font tool
	$(SETTINGS) tools/install/$(if $(DESTDIR),files,system) install
	$(MAKE) $(TOOL) install
	@$(UNLESS_STAGED) tools/install/system refresh
	@$(SETTINGS) tools/install/overlays install build
	@$(UNLESS_STAGED) tools/install/t6963c-desktop status
	@$(SETTINGS) tools/install/next-step '$(PREFIX)/bin/t6963ctl'

uninstall:
	@$(UNLESS_STAGED) tools/install/check-owner 'apt purge t6963c-dkms t6963ctl'
	@$(UNLESS_STAGED) tools/install/system forget
	@$(UNLESS_STAGED) [ ! -e /etc/t6963c-boot ] || '$(PREFIX)/bin/t6963ctl' boot off || :
	@$(SETTINGS) tools/install/overlays remove
	$(MAKE) $(TOOL) uninstall
	$(SETTINGS) tools/install/files remove
	@$(UNLESS_STAGED) tools/install/system refresh

# The way from "make install" to the packages, and back.
uninstall-keep-choices:
	@$(UNLESS_STAGED) tools/install/check-owner
	@$(UNLESS_STAGED) tools/install/system purge
	@$(SETTINGS) tools/install/keep-choices $(MAKE) uninstall

deb:
	@tools/install/build-deb

clean:
	rm -rf build
	find drivers -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod*' -o -name '.*.cmd' \
		-o -name '.*.d' -o -name modules.order -o -name Module.symvers \) -delete

# Under emulation, with all that they need fetched into the cache

demo:
	@$(TOOLBOX) env BOARD='$(BOARD)' PROPERTIES='$(PROPERTIES)' tools/vm/demo $(PANEL)

test:
	@$(TOOLBOX) tools/testing/run $(SUITES)

test-slow:
	@$(TOOLBOX) tools/testing/run slow

release-check:
	@$(TOOLBOX) tools/testing/release-check

bench:
	@$(TOOLBOX) tools/bench/run

docs:
	@$(TOOLBOX) sphinx-build -q -W -E -b html Documentation build/html

lint:
	@$(TOOLBOX) tools/testing/lint
