#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# hello.sh /dev/fb0 /dev/lcd0

# Clear the graphics of a 240x128 panel.
head -c 3840 /dev/zero >"$1"

# No cursor; define glyph 1 as a heart; clear the text; and write.
printf '\033[Lc\033[Lb' >"$2"
printf '\033[LG1000a1f1f0e040000;' >"$2"
printf '\fhello \001' >"$2"
