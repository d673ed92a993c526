# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Messages, shared by the scripts in this folder.

say()
{
	printf '==> %s\n' "$*" >&2
}

die()
{
	printf '%s: %s\n' "${0##*/}" "$*" >&2
	exit 1
}

# logged FILE COMMAND...: keep the output in FILE and show its end on failure.
logged()
{
	log=$1
	shift
	"$@" >"$log" 2>&1 && return
	tail -n 30 "$log" >&2
	die "failed: $*"
}
