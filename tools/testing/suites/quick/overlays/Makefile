# SPDX-License-Identifier: GPL-2.0-only
# The program behind "apply". Run from the top of the checkout.

# Renamed into place, since two suites may ask for it at once.
build/tests/overrides: $(addprefix tools/testing/suites/quick/overlays/,overrides.c tree.c tree.h)
	mkdir -p $(@D) && new=$$(mktemp $@.XXXXXX) && \
	$(CC) -std=gnu11 -D_GNU_SOURCE -O2 -g -Wall -Werror -o $$new $(filter %.c,$^) && \
	chmod +x $$new && mv $$new $@
