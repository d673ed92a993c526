#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The selftests on the newest kernel in Debian's backports.
set -eu

. tools/testing/lib.sh
all_selftests 7.x
KERNEL=7.x tools/testing/suites/quick/console/suite
