# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For the suites, which print TAP and run from the top of the checkout.

. tools/vm/lib.sh

# check NAME COMMAND...: one test, whose output is shown if it fails.
check()
{
	name=$1
	shift
	if output=$("$@" 2>&1); then
		echo "ok - $name"
	else
		echo "$output" | sed 's/^/# /'
		echo "not ok - $name"
	fi
}

# selftests KERNEL "PROGRAM..." [BOOT-OPTION...]: run them in one guest.
selftests()
{
	kernel=$1
	programs=$2
	shift 2
	tools/vm/build-modules "$kernel"
	timeout 1500 tools/vm/boot -a "vt.global_cursor_default=0 loglevel=3" -p clients "$@" \
		"$kernel" "tools/testing/selftests/run $programs" |
		awk '{ print; fflush() } /^guest: exit status 0/ { ended = 1 }
		     END { if (!ended) print "not ok - the guest ran to its end" }'
}
