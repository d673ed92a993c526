#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# lcdd.sh COLUMNSxROWS >/dev/lcd0

# LCDd speaks Latin-1, and the device UTF-8.
export LC_ALL=C

stdbuf -oL LCDd -f -c /dev/stdin <<END |
[server]
DriverPath=$(echo /usr/lib/*/lcdproc/)
Driver=text
User=nobody
[text]
Size=$1
END
while IFS= read -r line; do
	case $line in
	*[!\ -~]*) line=$(printf %s "$line" | iconv -f latin1 -t utf-8) ;;
	esac
	case $line in
	+*) printf '\033[H' ;;
	\|*) line=${line#?} && printf '%s\n' "${line%?}" ;;
	esac
done
echo "LCDd has ended" >&2
exit 1
