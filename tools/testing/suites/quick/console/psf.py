# SPDX-License-Identifier: GPL-2.0-only
"""A console font, read from its own file."""

import gzip
import struct
import unicodedata


class Font:
    def __init__(self, path):
        with open(path, "rb") as file:
            self.file = file.read()
        if path.endswith(".gz"):
            self.file = gzip.decompress(self.file)

        if self.file[:2] == b"\x36\x04":
            self.start, self.width, self.height = 4, 8, self.file[3]
            self.count = 512 if self.file[2] & 1 else 256
        else:
            header = struct.unpack("<8I", self.file[:32])
            _, _, self.start, _, self.count, _, self.height, self.width = header
        self.pitch = (self.width + 7) // 8

        table = self.file[self.start + self.count * self.height * self.pitch:]
        if self.start == 4:
            entries = [entry.split("\ufffe")[0] for entry in table.decode("utf-16-le").split("\uffff")]
        else:
            entries = [entry.split(b"\xfe")[0].decode() for entry in table.split(b"\xff")]
        self.glyph_of = {letter: glyph for glyph, entry in enumerate(entries) for letter in entry}

    def rows(self, letter):
        """Strings of 0 and 1, from the top."""
        start = self.start + self.glyph_of[letter] * self.height * self.pitch
        rows = (self.file[start + y * self.pitch:][:self.pitch] for y in range(self.height))
        return ["".join(f"{byte:08b}" for byte in row)[:self.width] for row in rows]

    def letter_at(self, glyph):
        """A character of one cell that has this glyph, or None."""
        for letter, place in self.glyph_of.items():
            if (place == glyph and unicodedata.category(letter)[0] in "LNPS"
                    and unicodedata.east_asian_width(letter) not in "WF" and letter < "\u2329"):
                return letter
        return None
