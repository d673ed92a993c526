# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # the suite sets work, root and the like
# The offer to install what is missing.

extras="ncurses-term fonts-dejavu-core fonts-symbola librsvg2-common whiptail"

# bare RELEASE [PACKAGE...]: a system that lacks all that it can, whose apt also has these.
bare()
{
	release=$1
	shift
	machine aarch64 "$release" 64
	rm -f "$work/bin/dkms" "$work/apt" "$work/extras"
	stub id 'echo 0'
	stub dpkg-query "grep -qsw -- \"\$4\" $work/extras && echo installed"
	stub apt-cache "printf 'Package: %s\n' $*"
	stub apt-get "echo \"\$*\" >>$work/apt; case \$1 in install) . $work/apt-install ;; esac"
	mkdir -p "$root/lib/modules/$release"
	cat >"$work/apt-install" <<-END
		for program in dkms con2fbmap setfont; do
			install /bin/true $work/bin/\$program
		done
		echo $extras >$work/extras
		case \$* in
		*linux-headers-$release*) ln -s $headers $root/lib/modules/$release/build ;;
		esac
	END
}

can_install()
{
	T6963C_ROOT=$root make -s can-install
}

# answering KEYS: the same on a terminal.
answering()
{
	printf %b "$1" | T6963C_ROOT=$root timeout 60 script -qec 'make -s can-install' /dev/null
}

# installs_after KEYS PACKAGES: with one question, and one call of apt-get.
installs_after()
{
	answering "$1" >"$work/said" && cat "$work/said" "$work/apt" &&
		[ "$(grep -c 'Y/n' "$work/said")" = 1 ] &&
		[ "$(sed -n 's/^install \(--[^ ]* \)*//p' "$work/apt")" = "$2" ]
}

# only_prints COMMAND...: the line for apt, which has not been run.
only_prints()
{
	refuses "sudo apt install dkms fbset kbd $extras linux-headers-rpi-v8" "$@" &&
		[ ! -e "$work/apt" ]
}

goes_on()
{
	"$@" >"$work/said" 2>&1 && grep "sudo apt install $extras" "$work/said" &&
		[ ! -e "$work/apt" ]
}

pi=6.18.1+rpt-rpi-v8
bare $pi linux-headers-$pi
check "without a terminal, one command names all that is missing" only_prints can_install
check "so it does after a no" only_prints answering 'maybe\nn\n'
check "and after the end of the input" only_prints answering '\004'
check "a yes installs it, with the headers of a Pi's kernel and of its successors" \
	installs_after 'y\n' "dkms fbset kbd $extras linux-headers-rpi-v8 linux-headers-$pi"
check "then nothing more is asked" test -z "$(answering '')"
rm -f "$work/extras" "$work/apt"
check "optional packages do not stop a script" goes_on can_install
check "nor a user who declines them" goes_on answering 'no\n'
check "Enter accepts them" installs_after '\n' "$extras"

for kernel in 6.12.1+deb13-rt-arm64:rt-arm64 6.17.0-1003-raspi:raspi; do
	bare "${kernel%:*}" "linux-headers-${kernel#*:}"
	check "the headers for ${kernel%:*}" installs_after 'y\n' \
		"dkms fbset kbd $extras linux-headers-${kernel%:*} linux-headers-${kernel#*:}"
done

bare $pi
check "a running kernel whose headers apt no longer has" refuses "apt full-upgrade" answering 'y\n'
bare $pi
echo 'exit 100' >"$work/apt-install"
check "a failure of apt stops the installation" refuses "sudo apt install dkms" answering 'y\n'
bare $pi
stub getconf 'echo 32'
check "a 32-bit system is refused before any question" \
	eval "refuses '64-bit Raspberry Pi OS' answering 'y\n' && [ ! -e $work/apt ]"
