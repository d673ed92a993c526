# SPDX-License-Identifier: GPL-2.0-only
# The parts of the drivers that build on a host, and the headers that shim.h stands in for.

LOWER_LAYERS := $(addprefix drivers/gpiolcd/,charset.c port.c) $(addprefix drivers/ks0072/,bus.c screen.c) \
	$(filter-out %/pins.c %_test.c %.mod.c,$(wildcard $(addprefix drivers/t6963c/,screenshot.c \
		chip/*.c flush/*.c encode/*.c encode/tiles/*.c pixels/*.c)))
EMPTY_HEADERS := $(addprefix $(OUT)/include/linux/,array_size.h bitmap.h bitops.h bitrev.h bits.h \
	build_bug.h compiler.h delay.h device.h export.h gpio/consumer.h hash.h ktime.h limits.h math.h math64.h \
	minmax.h module.h processor.h sched.h sprintf.h string.h timekeeping.h unaligned.h) \
	$(OUT)/include/gnu/stubs-lp64_be.h
