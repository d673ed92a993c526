#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The framebuffer, the console and KMS on the newest kernel in Debian's backports.
set -eu

. tools/testing/lib.sh
display_tests 7.x
