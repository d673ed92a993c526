# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Tests of the bindings, for suites/overlays.
# shellcheck disable=SC2154 # the suite sets $here and $tmp

ours=Documentation/devicetree/bindings
kernel=/cache/kernels/source

# silent COMMAND...: dtc and dt-schema complain without failing.
silent()
{
	said=$("$@" 2>&1) && [ -z "$said" ] && return
	echo "$said"
	return 1
}

# Ours, and the kernel's for the nodes that the overlays add beside a panel.
make_schema()
{
	dt-mk-schema -j -o "$tmp/schema.json" "$ours" \
		"$kernel/$ours"/leds/backlight/common.yaml \
		"$kernel/$ours"/leds/backlight/gpio-backlight.yaml \
		"$kernel/$ours"/leds/backlight/pwm-backlight.yaml \
		"$kernel/$ours"/pwm/pwm.yaml "$kernel/$ours"/pwm/pwm-gpio.yaml \
		"$kernel/$ours"/regulator/regulator.yaml \
		"$kernel/$ours"/regulator/fixed-regulator.yaml
}

# validate TREE...: against those bindings alone, not the rest of the board.
validate()
{
	dt-validate -s "$tmp/schema.json" \
		-l t6963c:ks0072:-backlight:pwm-gpio:fixed-regulator "$@"
}

examples()
{
	for binding in "$ours"/*/*.yaml; do
		dtb=$tmp/${binding##*/}.example.dtb
		dt-extract-example "$binding" |
			cpp -nostdinc -undef -x assembler-with-cpp -I "$kernel/include" |
			dtc -Wno-avoid_unnecessary_addr_size -o "$dtb" || return
	done
	validate "$tmp"/*.example.dtb
}

list_verdicts()
{
	grep -n '^[a-z]' "$here/bindings.cases" | sed 's/:/ /'
}

# All in one run, since dt-validate is slow to start.
judge_cases()
{
	mkdir "$tmp/cases"
	for overlay in t6963c ks0072; do
		dtc -q -O dts -o "$tmp/$overlay.dts" "$(tree $overlay "")"
	done
	list_verdicts | while read -r line overlay verdict change; do
		echo "/include/ \"$tmp/$overlay.dts\" gpio: &{/gpio} {};" \
			"&{/$overlay} { $change };" | dtc -q -o "$tmp/cases/$line.dtb"
	done
	validate "$tmp"/cases/*.dtb >"$tmp/complaints" 2>&1
}

# judged LINE VERDICT
judged()
{
	[ -s "$tmp/cases/$1.dtb" ] || return
	if [ "$2" = ok ]; then
		! grep "/$1\.dtb:" "$tmp/complaints"
	else
		grep "/$1\.dtb:.*$2" "$tmp/complaints"
	fi
}

test_bindings()
{
	check "the bindings pass yamllint" silent yamllint -c "$kernel/$ours/.yamllint" "$ours"
	check "the bindings pass dt-doc-validate" silent dt-doc-validate "$ours"
	check "the bindings compile" silent make_schema
	check "the bindings' examples are valid" silent examples

	judge_cases
	list_verdicts | while read -r line overlay verdict change; do
		[ "$verdict" = ok ] && verb=accepts || verb=rejects
		check "$overlay binding $verb $change" judged "$line" "$verdict"
	done
}
