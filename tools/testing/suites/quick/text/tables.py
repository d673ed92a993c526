# SPDX-License-Identifier: GPL-2.0-only
"""Generated tables and real programs' output, and what a reader gets back from them.

The reader knows no font. It finds a value by drawing the table again with one of that
value's characters swapped for another of the same width, and seeing which dots change.
"""

import random
import re
import subprocess

import numpy as np

from glass import bands, draw, spans

SWAP = str.maketrans("0123456789nu", "8888888838un")
HEADINGS = "Name Size Used Free Port Temp State Load Rate Total Errors Received ID Peak".split()

COMMANDS = [
    "df -h / /tmp /dev", "df /", "free -h", "free -m", "ls -l /usr", "ls -lh /etc/apt /usr/sbin/ip",
    "ls -l /usr/bin/ls /usr/bin/cp", "ip -br a", "ip route", "ps", "ps aux", "ps -eo pid,rss,comm",
    "top -bn1", "vmstat", "ss -s", "uptime", "date", "uname -a", "id", "du -sk /etc/apt/*",
    "wc /etc/passwd /etc/group", "head -n 8 /proc/meminfo", "cat /proc/net/dev", "stat /etc",
    "tree -L 2 --noreport /etc/apt", "findmnt -o TARGET,FSTYPE /", "dpkg -l make gcc bc",
    "head -n 6 /etc/passwd", "prlimit", "seq 5",
]

# As a Raspberry Pi prints them
DISKS = """Filesystem      Size  Used Avail Use% Mounted on
udev            1.6G     0  1.6G   0% /dev
tmpfs           380M  1.2M  379M   1% /run
/dev/mmcblk0p2   29G  6.1G   22G  23% /
tmpfs           1.9G     0  1.9G   0% /dev/shm
/dev/mmcblk0p1  510M   66M  445M  13% /boot/firmware
tmpfs           380M     0  380M   0% /run/user/1000
"""
MEMORY = """               total        used        free      shared  buff/cache   available
Mem:           3.7Gi       412Mi       2.1Gi        18Mi       1.3Gi       3.3Gi
Swap:          511Mi          0B       511Mi
"""


def output_of(line):
    return subprocess.run(line, shell=True, capture_output=True, text=True, check=True).stdout


def swapped(lines, places):
    return "\n".join("".join(c.translate(SWAP) if (row, at) in places else c
                             for at, c in enumerate(line)) for row, line in enumerate(lines))


def rows_of(dots, count):
    """On a full glass, the tail of a 6x8 letter may touch the row below."""
    found = bands(dots)
    if count * 9 <= dots.shape[0] or len(found) >= count:
        return found
    first = max(dots.shape[0] - 8 * count, 0) // 2
    return [(top, top + 8) for top in range(first, first + 8 * count, 8)]


def changes(dots, other, count=0):
    """For each row in which dots differ: its top, and the first and last column that do."""
    differ = dots ^ other
    found = []
    for top, bottom in rows_of(dots | other, count):
        columns = np.flatnonzero(differ[top:bottom].any(axis=0))
        if len(columns):
            found.append((top, int(columns[0]), int(columns[-1])))
    return found


class Table:
    def __init__(self, seed):
        pick = random.Random(seed)
        self.rows, count = pick.randint(2, 7), pick.randint(2, 7)
        self.how = pick.choice(["spaces", "spaces", "tabs", "moves"])
        self.gap = pick.choice([1, 2, 2, 3, 6])
        self.right = [self.how != "tabs" and pick.random() < 0.6 for _ in range(count)]
        self.cells = [pick.sample(HEADINGS, count)]
        for _ in range(self.rows):
            self.cells.append([str(pick.randrange(10 ** pick.randint(1, 6))) if right else
                               "n" + "".join(pick.choices("aeimorstw", k=pick.randint(1, 6)))
                               for right in self.right])

    def text(self, column=None):
        """With the outer character of each value in that column swapped."""
        widths = [max(map(len, cells)) for cells in zip(*self.cells)]
        lines = []
        for row, cells in enumerate(self.cells):
            line, start = "", 0
            for i, (cell, width, right) in enumerate(zip(cells, widths, self.right)):
                if row and i == column:
                    cell = (cell[:-1] + cell[-1].translate(SWAP) if right else "u" + cell[1:])
                if self.how == "tabs":
                    line += cell + "\t" * (width // 8 - len(cell) // 8 + 1)
                elif self.how == "moves":
                    line += f"\033[{start + right * (width - len(cell)) + 1}G{cell}"
                else:
                    line += (cell.rjust if right else cell.ljust)(width) + " " * self.gap
                start += width + self.gap
            lines.append(line)
        return "\n".join(lines)


def read_table(table, size):
    """Returns the picture, and whether it is whole."""
    dots, said = draw("text", table.text(), size)
    heading = dots[slice(*rows_of(dots, table.rows + 1)[0])].any(axis=0)
    edges, last = spans(heading), -1

    for column, right in enumerate(table.right):
        found = changes(dots, draw("text", table.text(column), size)[0], table.rows + 1)
        if len(found) < table.rows:
            assert "left out" in said and dots[:, -3].any(), "a value is lost in silence"
            return dots, False
        tops, lefts, rights = zip(*found)
        assert len(found) == table.rows, "a row is folded"
        pitch = np.diff(tops).max(initial=8)
        assert max(lefts) - min(lefts) <= pitch // 2, f"column {column} is ragged"
        assert min(lefts) > last, f"column {column} is out of order"
        last = max(rights)
        # A heading ends above its numbers, and starts above its words.
        ends = [edge[1] - last if right else edge[0] - min(lefts) for edge in edges]
        assert said or min(map(abs, ends)) <= pitch // 2, f"{column} has no heading"
    assert not said or "left out" in said, said
    return dots, not said


def read_output(text, size):
    """Each line's first number is on a row of its own, and numbers that end alike still do."""
    lines = text.expandtabs().rstrip().split("\n")
    dots, said = draw("text", text, size)
    numbers = [[each.end() - 1 for each in re.finditer(r"\d(?= |$)", line)] for line in lines]
    if said or len(lines) < 2:
        assert not said or "does not fit" in said, said
        return dots

    firsts = {(row, ends[0]) for row, ends in enumerate(numbers) if ends}
    found = changes(dots, draw("text", swapped(lines, firsts), size)[0], len(lines))
    assert len(found) == len(firsts) or re.search("[│─]", text), "lines share a row"
    for end in set(sum(numbers, [])):
        places = {(row, end) for row, ends in enumerate(numbers) if end in ends}
        if len(places) > max(1, len(lines) // 2) and "  " in text:
            found = changes(dots, draw("text", swapped(lines, places), size)[0], len(lines))
            rights = [each[2] for each in found]
            assert max(rights) - min(rights) <= 4, f"the numbers that end at {end} are ragged"
    return dots
