#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# hello.sh /dev/t6963c/fb /dev/t6963c/text
set -e

# Clear the graphics of a 240x128 panel at 1 bpp.
head -c 3840 /dev/zero >"$1"

# Define glyph 1 as a heart; clear the text; and write.
printf '\033[LG1000a1f1f0e040000;' >"$2"
printf '\fhello \001' >"$2"
