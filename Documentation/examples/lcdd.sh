#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# lcdd.sh COLUMNSxROWS >/dev/lcd0

LCDd -f -c /dev/stdin <<END |
[server]
DriverPath=$(echo /usr/lib/*/lcdproc/)
Driver=text
User=nobody
[text]
Size=$1
END
while IFS= read -r line; do
	case $line in
	+*) printf '\033[H' ;;
	\|*) line=${line#?} && printf '%s\n' "${line%?}" ;;
	esac
done
