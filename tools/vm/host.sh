# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the toolbox asks of the machine. Each check ends the script, with the remedy.

# The toolbox, a kernel and the guest's programs, and the archive while it is unpacked.
NEEDED_GB=6

# system_file PATH: the tests set T6963C_ROOT.
system_file()
{
	cat "${T6963C_ROOT:-}$1" 2>/dev/null
}

is_root()
{
	[ "$(id -u)" = 0 ]
}

as_root()
{
	if is_root; then "$@"; else sudo "$@"; fi
}

# missing_packages PACKAGE...
missing_packages()
{
	for package; do
		dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null |
			grep -qx installed || echo "$package"
	done | xargs
}

install_packages()
{
	missing=$(missing_packages "$@")
	[ -n "$missing" ] || return 0
	is_root || command -v sudo >/dev/null ||
		die "there is no sudo. As root, run: apt install $missing"
	say "Installing $missing"
	as_root apt-get -qq update
	# shellcheck disable=SC2086 # a list of package names
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -qq install --no-install-recommends $missing >/dev/null
}

check_system()
{
	if [ "$(uname -s)" != Linux ] || ! command -v apt-get >/dev/null; then
		die "this needs Debian 12 or later, or a system like it"
	fi
	arch=$(dpkg --print-architecture)
	[ "$arch" = amd64 ] || [ "$arch" = arm64 ] ||
		die "this needs an amd64 or arm64 system, and not $arch"
}

# Until bubblewrap is installed, unshare asks the kernel for the same.
try_sandbox()
{
	if command -v bwrap >/dev/null; then
		bwrap --ro-bind / / --dev /dev --proc /proc --unshare-pid true
	elif is_root; then
		unshare --mount-proc --pid --fork true
	else
		unshare --map-root-user --mount-proc --pid --fork true
	fi
}

check_sandbox()
{
	! refusal=$(try_sandbox 2>&1) || return 0
	switch=apparmor_restrict_unprivileged_userns
	if ! is_root && [ "$(system_file /proc/sys/kernel/$switch)" = 1 ]; then
		# A profile may allow bubblewrap what unshare is denied.
		if ! command -v bwrap >/dev/null &&
			system_file /etc/apparmor.d/bwrap-userns-restrict >/dev/null; then
			return 0
		fi
		die "AppArmor keeps bubblewrap from making a sandbox ($refusal).
To lift that rule, for all programs and until the next boot, run
    sudo sysctl kernel.$switch=0"
	fi
	die "no sandbox can be made here ($refusal).
It needs user namespaces, or root. A container has to be privileged."
}

# check_bootstrap CACHE: only for making the toolbox.
check_bootstrap()
{
	free=$(df -Pk "$1" | awk 'NR == 2 { print int($4 / 1048576) }')
	[ "$free" -ge $NEEDED_GB ] ||
		die "$1 has $free GB free, and needs $NEEDED_GB. T6963C_CACHE names another folder."
	! findmnt -n -o OPTIONS -T "$1" | grep -qw noexec ||
		die "programs cannot run from $1. T6963C_CACHE names another folder."

	# apt may have no lists yet.
	keys=$(apt-cache show debian-archive-keyring 2>/dev/null | sed -n 's/^Version: //p' |
		sort -V | tail -n 1)
	[ -z "$keys" ] || dpkg --compare-versions "$keys" ge 2023 ||
		die "this system's debian-archive-keyring, $keys, is too old for Debian 13"

	is_root || system_file /etc/subuid | grep -qE "^($(id -un)|$(id -u)):" ||
		die "mmdebstrap needs subordinate IDs. With a range that /etc/subuid has free, run
    sudo usermod --add-subuids 200000-265535 --add-subgids 200000-265535 $(id -un)"
}

# reachable URI: print the mirror as the toolbox can use it, or nothing. The machine's
# files are not there, so a list of mirrors stands for its first one on the network.
reachable()
{
	case $1 in
	mirror+file:*)
		list=${1#mirror+file:}
		grep -soE -m 1 '^https?://[^[:space:]]+' "${list%/}" || :
		;;
	http://* | https://* | mirror://* | mirror+http://* | mirror+https://*) echo "$1" ;;
	esac
}

# The first Debian mirror among apt's sources, if there is one.
apt_mirror()
{
	# shellcheck disable=SC2016 # apt expands this, not the shell
	apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | while read -r uri; do
		reachable "$uri"
	done | sed -n 1p
}
