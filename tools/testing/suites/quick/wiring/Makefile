# SPDX-License-Identifier: GPL-2.0-only
# Setup's wiring without the rest of the command. Run with make -f, from the top of the checkout.

CTL	:= tools/t6963ctl

build/tests/describe: tools/testing/suites/quick/wiring/describe.c $(wildcard $(CTL)/*/*.h) \
		      $(wildcard $(CTL)/wiring/*.c) $(CTL)/base/wrap.c \
		      $(patsubst %,$(CTL)/config/%.c,header overlay parameters)
	mkdir -p $(@D) && $(CC) -std=gnu11 -D_GNU_SOURCE -g -Wall -Wextra -Werror -I$(CTL) \
		-fsanitize=address,undefined -fno-sanitize-recover=all \
		$(shell pkg-config --cflags glib-2.0) -o $@ $(filter %.c,$^) -lglib-2.0
