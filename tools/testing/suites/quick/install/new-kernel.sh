# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # the suite sets work, root and the like
# A new kernel's hook, with the DKMS of Debian 12 and of Debian 13.

# with_dkms_of SUITE: its scripts, with their folders moved under the root.
with_dkms_of()
{
	new_root
	staged install >/dev/null
	for file in usr/sbin/dkms usr/lib/dkms/dkms_autoinstaller etc/kernel/postinst.d/dkms; do
		sed -E "s,/lib/modules|/var/lib/dkms|/usr/(src|lib/dkms|sbin/dkms)|/etc/dkms,$root&,g" \
			"/cache/programs/dkms-$1/$file" | install -D /dev/stdin "$root/$file"
	done
	mkdir -p "$root/var/lib/dkms" "$root/run"
	ln -sf "$root/usr/sbin/dkms" "$work/bin"
	stub id 'echo 0'
	stub openssl false
	dkms add "t6963c/$version" >/dev/null
}

# new_kernel RELEASE works|fails: what make does for that kernel.
new_kernel()
{
	mkdir -p "$root/lib/modules/$1"
	ln -sfn "$headers" "$root/lib/modules/$1/build"
	case $2 in
	fails) stub make 'echo CC kms.o; echo kms.c:9: error: no reset; exit 2' ;;
	works) stub make "cd $root/var/cache/t6963c/*-$1/drivers 2>/dev/null || exit 0
		for module in gpiolcd t6963c ks0072; do cp /bin/true \$module/\$module.ko; done" ;;
	esac
	T6963C_ROOT=$root sh "$root/etc/kernel/postinst.d/dkms" "$1" >"$work/said" 2>&1
	status=$?
	cat "$work/said"
	rm "$work/bin/make"
	return $status
}

# has_modules RELEASE...: those kernels, and no other.
has_modules()
{
	dkms status | sed -n 's/^[^ ]* \([^,]*\),.*: installed.*/\1/p' | sort | xargs | grep -x "$*"
}

# is_skipped RELEASE: the upgrade goes on, and the reason is told once and kept.
is_skipped()
{
	new_kernel "$1" fails && grep -c "DARK UNDER LINUX $1:" "$work/said" | grep -x 1 &&
		head -n 1 "$root/var/log/t6963c/$1.log" | grep -x 'kms.c:9: error: no reset'
}

# The drivers might even compile there.
is_too_old()
(
	changed_kernel "s/VERSION_CODE .*/VERSION_CODE $((0x060bff))/"
	headers=$work/kernel
	new_kernel 6.11.0 works && grep '6\.12 or later' "$work/said" &&
		head -n 1 "$root/var/log/t6963c/6.11.0.log" | grep 'is 6\.11'
)

for debian in bookworm trixie; do
	with_dkms_of $debian
	check "$debian: a first kernel is skipped if the drivers do not compile" is_skipped 6.12.1
	check "$debian: a second try builds them" new_kernel 6.12.1 works
	check "$debian: and forgets the failure" test ! -e "$root/var/log/t6963c"
	check "$debian: the next kernel gets them" new_kernel 6.12.2 works
	check "$debian: a later one is skipped" is_skipped 7.9.0
	check "$debian: so is one before 6.12" is_too_old
	check "$debian: the older ones keep theirs" has_modules 6.12.1 6.12.2
done
