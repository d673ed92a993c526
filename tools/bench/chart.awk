# SPDX-License-Identifier: GPL-2.0-only
# From the benchmark's tables to an SVG bar chart of bus writes.

function label(x, anchor, words)
{
	body = body sprintf("<text x='%d' y='%d' text-anchor='%s'>%s</text>\n", x, y + 10, anchor, words)
}

function bar(name, writes, colour)
{
	label(250, "end", name)
	body = body sprintf("<rect x='256' y='%d' width='%.1f' height='11' fill='%s'/>\n",
			    y, writes / 14 + 0.5, colour)
	label(261 + writes / 14, "start", writes)
	y += 15
}

/^Simulated/ { label(4, "start", "Simulated: bus writes for a mean frame; fewer is better"); y += 15 }
/^Mean frame/ { y += 8; scene = substr($0, 13, 16); label(4, "start", scene) }
/^  write-only  / { bar("this driver", $2, "#2a7a2a") }
/^  write-only, no-tiles/ { bar("with no-tiles", $3, "#9c9") }
/^  baseline/ && (!best || $(NF - 1) < best) { best = $(NF - 1); peer = substr($0, 12, 17) }
/^$/ && best { bar("best baseline: " peer, best, "#999"); best = 0 }

END {
	printf "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='%d' ", y + 6
	print "font-family='sans-serif' font-size='12'>"
	printf "<rect width='640' height='%d' fill='#fff'/>\n%s</svg>\n", y + 6, body
}
