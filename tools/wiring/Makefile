# SPDX-License-Identifier: GPL-2.0-only
# The programs that share setup's wiring. Run with make -f, from the top of the checkout.

CTL	:= tools/t6963ctl
SHARED	:= $(wildcard $(CTL)/setup/modules.[ch] $(CTL)/setup/wiring.[ch] $(CTL)/config/overlay.[ch]) \
	   $(CTL)/config/header.c $(CTL)/config/parameters.c
BUILD	= mkdir -p $(@D) && $(CC) -std=gnu11 -D_GNU_SOURCE -g -Wall -Wextra -Werror -I$(CTL) \
	  $(shell pkg-config --cflags glib-2.0) -o $@ $(filter %.c,$^) -lglib-2.0

build/wiring: $(wildcard tools/wiring/*.[ch]) $(SHARED)
	$(BUILD)

build/tests/describe: tools/testing/suites/quick/wiring/describe.c $(SHARED)
	$(BUILD) -fsanitize=address,undefined -fno-sanitize-recover=all
