# SPDX-License-Identifier: GPL-2.0-only
# awk -v name=CASE -f changes.awk CASES BEFORE AFTER: fail unless two outputs of
# flatten.awk differ by exactly the lines of that case.

function change(line)
{
	if (!(line in wanted))
		wrong = wrong "\nunexpected: " line
	delete wanted[line]
	changed = 1
}

FILENAME == ARGV[1] && !sub(/^\t/, "") { ours = $0 == name; next }
FILENAME == ARGV[1] && ours { wanted[$0] }
FILENAME == ARGV[2] { before[$1 " " $2] = $0 }
FILENAME == ARGV[3] {
	if (before[$1 " " $2] != $0)
		change($0)
	delete before[$1 " " $2]
}

END {
	for (key in before)
		change("- " key)
	for (line in wanted)
		wrong = wrong "\nmissing: " line
	print changed ? "the wrong changes" wrong : "no change"
	exit !changed || wrong != ""
}
