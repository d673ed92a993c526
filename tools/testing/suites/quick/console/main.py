# SPDX-License-Identifier: GPL-2.0-only
"""main.py FOLDER [FONT...]: write the guest's script, its fonts and the right pictures there.

The fonts are Debian's, by name. Without any, all of them are tried.
"""

import glob
import os
import shlex
import sys

from psf import Font
from screen import Screen

OURS = "build/tests/6x8.psf"
DEBIAN = "/cache/programs/console-fonts/usr/share/consolefonts/{}.psf.gz".format

folder, *names = sys.argv[1:]
paths = [OURS] + ([DEBIAN(name) for name in names] or sorted(glob.glob(DEBIAN("*"))))
script = open(f"{folder}/script", "w", encoding="utf-8")
pictures = 0


def run(*words):
    print(shlex.join(words), file=script)


def send(screen, text, *attributes):
    run("send", screen.put(text, *attributes))


def log(screen, message):
    screen.put(message + "\n")
    run("log", message)


def expect(screen, name):
    global pictures
    pictures += 1
    with open(f"{folder}/{pictures}.pbm", "wb") as file:
        file.write(screen.pbm())
    run("expect", f"{pictures}.pbm", name)


def set_font(path):
    font, name = Font(path), os.path.basename(path).removesuffix(".gz")
    with open(f"{folder}/{name}", "wb") as file:
        file.write(font.file)
    run("setfont", "-C", "/dev/tty1", name)
    return font


def new_screen(path, width, height, depth=1):
    screen = Screen(set_font(path), width, height, depth)
    run("send", "\033c\033[?25l")
    return screen


def upper_letters(font, twins):
    """The letters that lie 256 glyphs after these."""
    return "".join(font.letter_at(256 + ord(twin)) or "" for twin in twins)


def try_font(path, width, height, depth=1):
    if Font(path).height > height:
        return
    screen = new_screen(path, width, height, depth)
    name = f"{os.path.basename(path)} at {width}x{height}, {depth} bpp"

    # A terminal of one row cannot scroll.
    if screen.rows == 1:
        send(screen, "m#", "bold")
        expect(screen, f"{name}: bold")
        return

    log(screen, "Undervoltage detected!")
    send(screen, "pi@mwM#", "bold", "green")
    send(screen, " ul", "underline")
    send(screen, "mW#", "bold", "underline", "reverse")
    send(screen, "dir", "bright")
    send(screen, upper_letters(screen.font, "Az~"), "bold")
    send(screen, upper_letters(screen.font, "!bcd"))
    expect(screen, f"{name}: attributes and a kernel message")

    # The same cells, one above the other, and yet other letters.
    send(screen, "\n" * screen.rows + upper_letters(screen.font, "abc") + "\n")
    log(screen, "abc")
    send(screen, upper_letters(screen.font, "abc") + "\nend")
    expect(screen, f"{name}: after a scroll")

    run("send", "\033[?5h")
    screen.reverse_video = True
    send(screen, "\nnew\n")
    expect(screen, f"{name}: new rows in reverse video")


def try_alphabets(path, depth):
    """Every glyph of the font, with a kernel message among them."""
    screen = new_screen(path, 240, 128, depth)
    log(screen, "".join(map(chr, range(ord("!"), ord("~") + 1))).replace("\\", ""))
    send(screen, "".join({glyph: letter for letter, glyph in reversed(screen.font.glyph_of.items())
                          if letter > "~" and letter != "\xad"}.values()))
    expect(screen, f"all of {os.path.basename(path)} at {depth} bpp")


def try_change_of_font(old, new):
    """Both give the same rows and columns."""
    screen = new_screen(old, 240, 128)
    send(screen, "@" * (screen.columns * screen.rows - 1), "reverse")
    expect(screen, "a full screen")
    screen.font = set_font(new)
    send(screen, "@")
    expect(screen, "a font that keeps the grid leaves nothing of the last")


for height in 64, 128:
    run("panel", str(height))
    for path in paths:
        try_font(path, 240, height)

try_change_of_font(DEBIAN("Lat15-Fixed14"), DEBIAN("Lat15-Fixed13"))
for depth in 16, 32, 1:
    run("depth", str(depth))
    try_font(OURS, 240, 128, depth)
    try_alphabets(OURS, depth)

set_font(DEBIAN("Uni2-Fixed16"))
run("try_status")
