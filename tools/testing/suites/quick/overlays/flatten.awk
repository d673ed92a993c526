# SPDX-License-Identifier: GPL-2.0-only
# Turn dtc's source output into sorted lines of "NODE PROPERTY VALUE", in which
# numbers are decimal and a phandle is its node's name. A line of the node
# "gpio" is only its number, followed by "L" if it is active low.

function decimal(hex,	i, n)
{
	for (i = 3; i <= length(hex); i++)
		n = 16 * n + index("0123456789abcdef", substr(hex, i, 1)) - 1
	return n
}

function cells(name, list,	cell, count, i, text)
{
	count = split(list, cell, " ")
	for (i = 1; i <= count; i++) {
		if (name ~ /gpios$/ && named[cell[i]] == "gpio" && cell[i + 2] ~ /^0x0[01]$/) {
			text = text " " decimal(cell[i + 1]) (decimal(cell[i + 2]) ? "L" : "")
			i += 2
		} else if (i == 1 && name ~ /^(backlight|pwms|.*-supply)$/) {
			text = " &" named[cell[i]]
		} else {
			text = text " " decimal(cell[i])
		}
	}
	return text
}

{ sub(/;$/, "") }
/\{$/ { node = $1 }
/[{}]$/ || !/^\t\t/ || node == "__symbols__" { next }
$1 == "phandle" { named[substr($3, 2, length($3) - 2)] = node; next }
node != "gpio" { values[node " " $1] = NF > 1 ? substr($0, index($0, "=") + 1) : "" }

END {
	for (key in values) {
		value = values[key]
		if (value ~ /^ </)
			value = cells(substr(key, index(key, " ") + 1),
				      substr(value, 3, length(value) - 3))
		print key value | "sort"
	}
}
