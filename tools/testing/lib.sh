# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For the suites, which print TAP and run from the top of the checkout.

. tools/vm/lib.sh

# For a guest's command line. Page table isolation doubles the cost of emulating a program,
# and a kernel at a random address keeps it in spite of mitigations=off.
TEST_BOOT="loglevel=3 mitigations=off kpti=0"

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

# exits STATUS COMMAND...: unlike "!", this does not take a crash for a refusal.
exits()
(
	wanted=$1
	shift
	"$@" && got=0 || got=$?
	[ "$got" = "$wanted" ] || { echo "$* ended with $got, not $wanted" >&2 && exit 1; }
)

# declines COMMAND...: with the status of an error or of misuse, which is also make's.
declines()
{
	"$@" && return 1
	[ $? -le 2 ]
}

# kernel_or_report KERNEL: fails, and says so, if Debian no longer has it.
kernel_or_report()
{
	tools/vm/get-kernel "$1" && return
	[ $? = 3 ] || exit 1
	echo "# NOT TESTED: the $1 kernel cannot be had"
	return 1
}

# all_selftests KERNEL: those that need no checkers in the kernel, in two halves side by side.
all_selftests()
{
	other_half=$(mktemp)
	{
		selftests "$1" "text clients t6963ctl owner sharing"
		QEMU_ARGS="-icount shift=0,sleep=off" CPUS=1 selftests "$1" "modules bounds waits"
	} >"$other_half" &
	selftests "$1" "captions colour fbdev heal kms matrix probe"

	# The tree names a line twice, which newer kernels hand out through a proxy.
	proxy=$(find "/cache/kernels/$1/lib/modules" -name 'gpio-shared-proxy.ko*' \
		-printf gpio_shared_proxy)
	selftests "$1" "pins light power tiles" -d tools/testing/selftests/board.dtsi \
		-m "fixed gpio_backlight pwm_bl $proxy"

	wait $! || echo "not ok - the other half ended with status $?"
	cat "$other_half"
}

# display_tests KERNEL
display_tests()
{
	selftests "$1" "colour fbdev kms"
	KERNEL=$1 tools/testing/suites/quick/console/suite
}

# guest SECONDS BOOT-ARG...: both the guest's command and the emulator have to end well.
guest()
{
	seconds=$1
	shift
	{ timeout "$seconds" tools/vm/boot "$@" || echo "not ok - the emulator ended with status $?"; } |
		awk -W interactive '{ print } /^guest: exit status 0/ { ended = 1 }
		     END { if (!ended) print "not ok - the guest ended well" }'
}

# selftests KERNEL "PROGRAM..." [BOOT-OPTION...]: run them in one guest.
selftests()
{
	kernel=$1
	programs=$2
	shift 2
	tools/vm/build-modules "$kernel"
	# shellcheck disable=SC2086 # several arguments
	guest 1500 -a "vt.global_cursor_default=0 $TEST_BOOT FAULTS=${FAULTS:-1000}" \
		-p clients -f tools/testing/selftests/run "$@" "$kernel" "/run $programs" ${QEMU_ARGS:-}
}
