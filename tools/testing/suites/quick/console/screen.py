# SPDX-License-Identifier: GPL-2.0-only
"""What a terminal has been sent, and the glass that this should give."""

import re

SGR = {"bold": 1, "underline": 4, "reverse": 7, "green": 32, "bright": 94}


class Screen:
    def __init__(self, font, width, height, depth=1):
        self.font, self.width, self.height, self.depth = font, width, height, depth
        self.columns, self.rows = width // font.width, height // font.height
        self.lines = [[]]
        self.reverse_video = False

    def put(self, text, *attributes):
        """Returns the bytes to send."""
        for letter in text:
            if letter == "\n" or len(self.lines[-1]) == self.columns:
                self.lines.append([])
            if letter != "\n":
                self.lines[-1].append((letter, attributes))
        return "".join(f"\033[{SGR[name]}m" for name in attributes) + text + "\033[m"

    def cell(self, letter, attributes):
        rows = self.font.rows(letter)
        if self.depth == 1 and {"bold", "bright"} & set(attributes):
            rows = [re.sub("10(?=0)", "11", row) for row in rows]
        if self.depth == 1 and "underline" in attributes:
            thickness = 1 if len(rows) < 10 else 2
            rows[-thickness:] = ["1" * self.font.width] * thickness
        if ("reverse" in attributes) != self.reverse_video:
            rows = [invert(row) for row in rows]
        return rows

    def pbm(self):
        dots = []
        for line in (self.lines[-self.rows:] + [[]] * self.rows)[:self.rows]:
            cells = (line + [(" ", ())] * self.columns)[:self.columns]
            dots += map("".join, zip(*(self.cell(*cell) for cell in cells)))
        dots = "".join(row.ljust(self.width, "0") for row in dots).ljust(self.width * self.height, "0")

        # Deeper pixels say how a dot looks, and the console's background is black.
        if self.depth > 1:
            dots = invert(dots)
        return b"P4\n%d %d\n" % (self.width, self.height) + int(dots, 2).to_bytes(len(dots) // 8)


def invert(dots):
    return dots.translate(str.maketrans("01", "10"))
