#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# t6963ctl screen ./mqtt.sh -h homeassistant.local -u panel -P secret
mosquitto_sub "$@" -F '%t %p' -t home/inside -t home/outside |
	while read -r topic value; do
		case $topic in
		*/inside) inside=$value ;;
		*/outside) outside=$value ;;
		esac
		printf 'big %s °C\ntext Outside  %s °C\nshow\n' "${inside:-?}" "${outside:-?}"
	done
exit 1 # the broker has gone
