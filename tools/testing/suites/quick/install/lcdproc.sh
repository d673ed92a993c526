# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # the suite sets work, root and the like
# The manual's LCDd.conf, under the script that upgrades Debian's lcdproc.

# In a subshell, with a database of its own for debconf.
upgrades_lcdproc()
(
	for program in udevadm dpkg-maintscript-helper update-rc.d invoke-rc.d deb-systemd-helper; do
		stub $program :
	done
	stub cme "exec /usr/bin/cme \"\$@\" -root-dir $root"
	stub sudo '"$@"'
	install -D -m 644 Documentation/examples/LCDd.conf "$root/etc/LCDd.conf"
	cp -R /var/cache/debconf "$root"
	sed "s|/var/cache|$root|" /etc/debconf.conf >"$root/debconf.conf"
	export DEBCONF_SYSTEMRC="$root/debconf.conf" DEBIAN_FRONTEND=noninteractive

	sh -c "$1" && /var/lib/dpkg/info/lcdproc.postinst configure 0.5.9-1
)

new_root
check "lcdproc is upgraded" upgrades_lcdproc :
check "which drops our section" exits 1 grep '^\[t6963c\]' "$root/etc/LCDd.conf"
new_root
check "lcdproc is upgraded after the manual's line" \
	upgrades_lcdproc "$(grep debconf-set-selections Documentation/programs.rst)"
check "which keeps the file" cmp Documentation/examples/LCDd.conf "$root/etc/LCDd.conf"
