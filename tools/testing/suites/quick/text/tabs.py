# SPDX-License-Identifier: GPL-2.0-only
"""Tables with tabs, each with the same table in spaces, whose picture it has to give."""

import random

from tables import HEADINGS

FSTAB = """# <file system>\t<mount>\t<type>\t<pass>
proc\t\t/proc\tproc\t0
PARTUUID=4e639091-01\t/boot\tvfat\t2
/swap\t\tnone\tswap\t0
"""
# These already stand in columns on a terminal.
ALIGNED = (
    "processor\t: 0\nBogoMIPS\t: 108.00\nCPU implementer\t: 0x41\nCPU architecture: 8\nModel\t\t: Pi 4",
    "echo\t\t7/tcp\ndiscard\t\t9/tcp\t\tsink\nssh\t\t22/tcp\t\t\t# login",
    "Location\tNow\tMax\nHall\t\t\t19\nAttic\t\t4",
    "if (a) {\n\twhile (b)\n\t\tb--;\n}",
)


def spaced(rows):
    widths = [max(map(len, cells)) + 2 for cells in zip(*rows)]
    return "\n".join("".join(map(str.ljust, row, widths)) for row in rows)


def generate(seed):
    """A table with tabs, and the texts without tabs that keep its columns."""
    pick = random.Random(seed)
    count, how = pick.randint(2, 4), pick.choice(["single", "holes", "padded", "overrun"])
    rows = [pick.sample(HEADINGS, count)]
    rows += [["".join(pick.choices("aenü012", k=pick.choice([1, 2, 3, 7, 8, 9, 16])))
              for _ in range(count)] for _ in range(pick.randint(1, 6))]
    if how == "holes":
        for row in rows[1:]:
            row[pick.randrange(count)] = ""
    stops = [max(map(len, cells)) // 8 if how in ("padded", "overrun") else 0 for cells in zip(*rows)]
    if how == "overrun":
        rows[-1][0] += "x" * 9
    tabbed = "\n".join("".join(cell + "\t" * (max(stop - len(cell) // 8, 0) + 1)
                               for cell, stop in zip(row[:-1], stops)) + row[-1] for row in rows)

    lines = tabbed.expandtabs().split("\n")
    starts = [len(start.expandtabs()) for start in prefixes(tabbed.split("\n")[0])]
    is_aligned = all(line[start:].startswith(cell) and line[:start][-1:] in " "
                     for line, row in zip(lines, rows) for start, cell in zip(starts, row) if cell)
    return tabbed, [spaced(rows)] + ["\n".join(lines)] * is_aligned


def prefixes(line):
    """What stands before each cell."""
    return [line[:at] for at in range(len(line)) if line[at] != "\t" and line[:at][-1:] in "\t"]
