# SPDX-License-Identifier: GPL-2.0-only
# For each row of the manual's table: a name for its check, a space, and its line.

function end_row()
{
	if (name != "")
		print name line
	name = line = ""
}

!/^     / { end_row() }

/^   \* - / && rows++ {
	name = tolower(substr($0, 8))
	gsub(/[^a-z0-9]+/, "_", name)
}

/^     / && name != "" {
	sub(/^ *(- )?/, "")
	gsub(/``/, "")
	line = line " " $0
}

END { end_row() }
