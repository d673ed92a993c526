# SPDX-License-Identifier: GPL-2.0-only
# See README for the targets.

VERSION	:= 1.0.0
KDIR	?= /lib/modules/$(shell uname -r)/build
CFLAGS	?= -O2 -g
TOOLBOX	:= tools/vm/toolbox

MODULE_CONFIG := CONFIG_DRM_T6963C=m CONFIG_KS0072=m CONFIG_GPIOLCD=m
OVERLAYS := build/t6963c.dtbo build/ks0072.dtbo

.PHONY: all modules dtbs clean demo test test-slow bench lint

all: modules dtbs

# On the Pi, or with a cross compiler

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers $(MODULE_CONFIG) modules

dtbs: $(OVERLAYS)

build/%.dtbo: dts/%-overlay.dts
	@mkdir -p build
	dtc -@ -I dts -O dtb -o $@ $<

clean:
	rm -rf build
	find drivers -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod*' -o -name '.*.cmd' \
		-o -name modules.order -o -name Module.symvers \) -delete

# Under emulation, with all that they need fetched into the cache

demo:
	@$(TOOLBOX) tools/vm/demo $(PANEL)

test:
	@$(TOOLBOX) tools/testing/run $(SUITES)

test-slow:
	@$(TOOLBOX) tools/testing/run slow

bench:
	@$(TOOLBOX) tools/vm/bench

lint:
	@$(TOOLBOX) tools/testing/lint
