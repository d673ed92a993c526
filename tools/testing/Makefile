# SPDX-License-Identifier: GPL-2.0-only
# The test programs. Run from the top of the checkout, inside the toolbox.

OUT	:= build/tests
HARNESS	:= /cache/kernels/source/tools/testing/selftests
CFLAGS	:= -std=gnu11 -D_GNU_SOURCE -O2 -g -Wall -Werror -isystem $(HARNESS)
HEADERS	:= $(wildcard drivers/*.h drivers/*/*.h tools/*/*.h tools/testing/*/*.h tools/testing/*/*/*.h)
MODELS	:= $(addprefix tools/sim/,board.c chip.c ks0072.c options.c t6963c.c)

.PHONY: all
all: host guest

# On the host: the models, and the drivers below their front ends.

LOWER_LAYERS := drivers/gpiolcd/port.c $(addprefix drivers/ks0072/,bus.c screen.c) \
	$(addprefix drivers/t6963c/,bus.c diagnose.c layout.c motion.c plan.c proto.c screen.c scroll.c)
EMPTY_HEADERS := $(addprefix $(OUT)/include/linux/,bitops.h bits.h compiler.h delay.h export.h \
	gpio/consumer.h ktime.h limits.h math.h math64.h minmax.h processor.h sched.h sprintf.h string.h)
SANITISE := -fsanitize=address,undefined -fno-sanitize-recover=all
SHIMMED	:= -I$(OUT)/include -include tools/testing/host/shim.h \
	-DWAITS_IN_SOURCE=$(shell cat $(LOWER_LAYERS) | grep -c gpiolcd_wait_until)

.PHONY: host
host: $(addprefix $(OUT)/host/,model planner timing)

$(OUT)/include/linux/limits.h:
	mkdir -p $(@D) && echo '#include_next <linux/limits.h>' >$@

$(OUT)/include/%.h:
	mkdir -p $(@D) && : >$@

$(OUT)/host/model: tools/testing/host/model.c $(MODELS) $(HEADERS)
	mkdir -p $(@D) && $(CC) $(CFLAGS) $(SANITISE) -o $@ $(filter %.c,$^)

$(OUT)/host/rig.o: tools/testing/host/rig.c $(MODELS) $(LOWER_LAYERS) $(HEADERS) $(EMPTY_HEADERS)
	mkdir -p $(@D) && $(CC) $(CFLAGS) $(SANITISE) $(SHIMMED) -r -o $@ $(filter %.c,$^)

$(OUT)/host/%: tools/testing/host/%.c $(OUT)/host/rig.o
	$(CC) $(CFLAGS) $(SANITISE) $(SHIMMED) -o $@ $^

# In the guest: static, so that they run on any root file system.

CROSS	:= aarch64-linux-gnu-
LIB	:= $(patsubst tools/testing/selftests/%.c,$(OUT)/%.o,$(wildcard tools/testing/selftests/lib/*.c))
GUEST	:= $(patsubst tools/testing/selftests/%.c,$(OUT)/%,$(wildcard tools/testing/selftests/*.c))

.PHONY: guest
guest: $(GUEST) $(OUT)/frame $(OUT)/6x8.psf

$(OUT)/frame: Documentation/examples/frame.c
	mkdir -p $(@D) && $(CROSS)gcc $(CFLAGS) -static -o $@ $<

$(OUT)/6x8.psf: tools/font/mkpsf.c tools/font/glyphs.h
	mkdir -p $(@D) && $(CC) $(CFLAGS) -o $(OUT)/mkpsf $< && $(OUT)/mkpsf >$@

$(LIB): $(OUT)/%.o: tools/testing/selftests/%.c $(HEADERS)
	mkdir -p $(@D) && $(CROSS)gcc $(CFLAGS) -c -o $@ $<

$(GUEST): $(OUT)/%: tools/testing/selftests/%.c $(LIB)
	$(CROSS)gcc $(CFLAGS) -static -o $@ $^
