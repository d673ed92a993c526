# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Tests of the overlays' parameters, for suites/overlays.
# shellcheck disable=SC2154 # the suite sets $here and $tmp

# tree OVERLAY PARAMETERS: print the name of a tree that has them applied, which
# is described in a file of that name plus ".txt". Trees are made only once.
tree()
{
	dtb=$tmp/trees/$1,$2.dtb
	if [ ! -f "$dtb.txt" ]; then
		build/tests/overrides "$tmp/$1.dtbo" "$2" >"$tmp/applied.dts" &&
			dtc -q -o "$tmp/applied.dtbo" -O dtb "$tmp/applied.dts" &&
			fdtoverlay -i "$tmp/board.dtb" -o "$dtb" "$tmp/applied.dtbo" &&
			flatten "$dtb" >"$dtb.txt" || return
	fi
	echo "$dtb"
}

flatten()
{
	dtc -q -O dts "$1" | awk -f "$here/flatten.awk"
}

parameters()
{
	fdtget -p "$tmp/$1.dtbo" /__overrides__ | sort
}

list_cases()
{
	grep '^[a-z0-9]' "$here/$1.cases"
}

# changes OVERLAY CASE: the last parameter does what the case says, and no more.
changes()
{
	case $2 in
	defaults) before=/dev/null after=$(tree "$1" "").txt ;;
	*,*) before=$(tree "$1" "${2%,*}").txt after=$(tree "$1" "$2").txt ;;
	*) before=$(tree "$1" "").txt after=$(tree "$1" "$2").txt ;;
	esac
	awk -v name="$2" -f "$here/changes.awk" "$here/$1.cases" "$before" "$after"
}

# spellings OVERLAY PARAMETER: each word for true is as good as none.
spellings()
{
	bare=$(build/tests/overrides "$tmp/$1.dtbo" "$2") || return
	for word in on yes y 1; do
		echo "$2=$word"
		[ "$(build/tests/overrides "$tmp/$1.dtbo" "$2=$word")" = "$bare" ] || return
	done
}

# Those whose tables have to spell out what true is.
parameters_with_words()
{
	awk '$2 == "=" { name = $1 } /true=[0-9]/ && !seen[name]++ { print name }' "dts/$1-overlay.dts"
}

all_tested()
{
	parameters "$1" >"$tmp/wanted"
	list_cases "$1" | sed '/^defaults$/d; s/.*,//; s/=.*//' | sort -u | diff "$tmp/wanted" -
}

all_documented()
{
	parameters "$1" >"$tmp/wanted"
	awk -v name="$1" '/^Name:/ { ours = $2 == name; listing = 0 }
			  sub(/^Params:/, "       ") { listing = 1 }
			  ours && listing && /^        [^ ]/ { print $1 }' dts/README |
		sort | diff "$tmp/wanted" -
}

# apart OVERLAY PARAMETERS ID...: loaded once for each id, the overlay makes
# nodes that neither merge nor refer to another display's.
apart()
{
	overlay=$1 given=$2
	shift 2
	cp "$tmp/board.dtb" "$tmp/all.dtb"
	: >"$tmp/wanted"
	for id; do
		cat "$(tree "$overlay" "$given,id=$id").txt" >>"$tmp/wanted" &&
			"$here/apply" "$tmp/$overlay.dtbo" "$given,id=$id" "$tmp/applied.dtbo" &&
			fdtoverlay -i "$tmp/all.dtb" -o "$tmp/all.dtb" "$tmp/applied.dtbo" || return
	done
	sort -o "$tmp/wanted" "$tmp/wanted"
	flatten "$tmp/all.dtb" | diff "$tmp/wanted" -
}

# no_pin_twice TREE...: of these trees together.
no_pin_twice()
{
	for dtb; do
		cat "$dtb.txt"
	done | awk '$2 ~ /gpios$/ { for (i = 3; i <= NF; i++) if (used[$i + 0]++) twice = $i }
		    END { print "used twice: " twice; exit twice != "" || NR == 0 }'
}

# pins OVERLAY PARAMETERS: those that enabled nodes use, even if a value is refused.
pins()
{
	{ build/tests/overrides "$tmp/$1.dtbo" "$2" 2>/dev/null || :; } |
		dtc -q -O dtb -o "$tmp/pins.dtbo" &&
		fdtoverlay -i "$tmp/board.dtb" -o "$tmp/pins.dtb" "$tmp/pins.dtbo" &&
		flatten "$tmp/pins.dtb" | awk '
			$2 == "status" { disabled[$1] }
			$2 ~ /gpios$/ { for (i = 3; i <= NF; i++) used[$1] = used[$1] ($i + 0) "\n" }
			END { for (node in used) if (!(node in disabled)) printf "%s", used[node] }' |
		sort -n | xargs
}

# same_pins OVERLAY PARAMETERS OTHERS...
same_pins()
{
	overlay=$1 wanted=$(pins "$1" "$2")
	shift 2
	for given; do
		found=$(pins "$overlay" "$given")
		[ "${wanted:?}" = "$found" ] || { echo "$given: $found, not $wanted" && return 1; }
	done
}

# optional_line OVERLAY NAME: no spelling of off or on, in any order, finds another pin.
optional_line()
{
	for word in off no false none NC 0 00 0x0 ''; do
		same_pins "$1" "$2=off" "$2=$word" "$2=$word,$2-inv" "$2-inv,$2=$word" || return
	done
	same_pins "$1" "$2" "$2=up" "$2=down" "$2=01" "$2=0x1" "$2=off,$2" "$2=off,$2-inv,$2" &&
		same_pins "$1" "$2=2" "$2=0x2" "$2=2,$2-inv" "$2-inv,$2=2"
}

# required_line OVERLAY PARAMETERS NAME: a word is no pin.
required_line()
{
	for word in "" =on =down =up =off =no =none; do
		same_pins "$1" "$2" "$2,$3$word" || return
	done
}

test_pins()
{
	for line in ce reset rd dir fs vdd backlight; do
		check "t6963c: no spelling of $line finds another pin" optional_line t6963c $line
	done
	for line in rw dir reset backlight; do
		check "ks0072: no spelling of $line finds another pin" optional_line ks0072 $line
	done
	for line in d0 d1 d2 d3 d4 d5 d6 d7 wr cd; do
		check "t6963c: $line takes only a number" required_line t6963c id=0 $line
	done
	for line in d0 d1 d2 d3 d4 d5 d6 d7 en rs; do
		check "ks0072: $line takes only a number" required_line ks0072 8bit $line
	done
	check "t6963c: a backlight that is off has no pin" same_pins t6963c "" backlight-pwm=none \
		backlight-pwm,backlight=off backlight-pwm,backlight= backlight=2,backlight-pwm,backlight=0
	check "t6963c: a later backlight-pwm has its default pin" same_pins t6963c backlight \
		backlight=off,backlight-pwm backlight=,backlight-pwm backlight=none,backlight-pwm
	check "ks0072: 8bit=none is four bits" same_pins ks0072 "" 8bit=none
}

refuses()
{
	exits 3 "$here/apply" "$tmp/$1.dtbo" "$2" "$tmp/applied.dtbo"
}

test_parameters()
{
	for name in $(list_cases "$1"); do
		check "$1: $name" changes "$1" "$name"
	done
	for name in $(parameters_with_words "$1"); do
		check "$1: every spelling of $name" spellings "$1" "$name"
	done
	check "$1: an id that has no name is refused" refuses "$1" id=4
	check "$1: every parameter is tested" all_tested "$1"
	check "$1: README lists exactly its parameters" all_documented "$1"
}
