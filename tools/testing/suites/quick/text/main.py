# SPDX-License-Identifier: GPL-2.0-only
"""Text keeps its lines, its columns and its numbers."""

import os
import resource
import subprocess
import tempfile

import numpy as np
from scipy import ndimage

from glass import SIZES, bands, check, command, draw, save_sheet
from tables import COMMANDS, DISKS, MEMORY, Table, changes, output_of, read_output, read_table

TABLES = 100
BOX = "┌──────┬──────┐\n│ Mon  │ Tue  │\n├──────┼──────┤\n│ 4 °C │ 7 °C │\n└──────┴──────┘"
TREE = ".\n├── music\n│   └── live\n└── photos"
DEPARTURES = "Fox 12:30 Harbour via Market Square 3 min\nOwl 12:41 Airport 14 min"
seen = []


def text(words, size=SIZES[0], *options, **more):
    dots, said = draw("text", words, size, *options, **more)
    assert not said, said
    seen.append(dots)
    return dots


def place(words, old, new, size=SIZES[0], *options):
    """Top, left and right of where the two differ, which has to be on one row."""
    found, = changes(text(words, size, *options),
                     draw("text", words.replace(old, new), size, *options)[0])
    return found


def generated_tables(size):
    pictures, whole = [], 0
    for seed in range(TABLES):
        table = Table(seed * 1000 + size[0] + size[1])
        try:
            dots, is_whole = read_table(table, size)
        except (AssertionError, IndexError) as error:
            raise AssertionError(f"{error}\n{table.text()}") from None
        pictures.append(dots)
        whole += is_whole
    print(f"# {whole} of {TABLES} are whole, and the others warn")
    save_sheet("build/text/tables-%dx%d.png" % size, pictures[:24])
    assert whole >= (TABLES * 0.9 if size[0] > 200 else TABLES * 0.4)


def real_output(size):
    pictures = []
    for line, output in outputs.items():
        try:
            pictures.append(read_output(output, size))
        except AssertionError as error:
            raise AssertionError(f"{line}: {error}") from None
    save_sheet("build/text/commands-%dx%d.png" % size, pictures)


def small_pi_fits():
    for table in DISKS, MEMORY:
        for size in SIZES[:2]:
            text(table, size)
            read_output(table, size)


def a_line_keeps_its_row():
    assert len(bands(text(DEPARTURES))) == 2
    assert len(bands(text("04:41\n21.5 °C 48 %"))) == 2
    assert len(bands(text("Back at 3.\nPlease leave any parcels with the neighbours."))) > 2


def a_wrapped_row_is_seen_to_go_on():
    dots = text(DEPARTURES, SIZES[2])
    first = place(DEPARTURES, "Fox", "Fex", SIZES[2])
    second = place(DEPARTURES, "12:41", "12:47", SIZES[2])
    rest = place(DEPARTURES, "3 min", "8 min", SIZES[2])
    assert first[0] < rest[0] < second[0]
    arrow = text("↳", SIZES[2], "--height=8", "--align=left")
    assert (crop(dots[slice(*bands(dots)[1]), :6]) == crop(arrow)).all()


def crop(dots):
    return dots[ndimage.find_objects(dots.astype(int))[0]]


def numbers_stay_whole():
    """A tilde stands for a space at which no row may end."""
    for size in SIZES:
        for words in ("1~234~567~kWh", "Humidity 48~%", "Wind 12~km/h", "Only €~5", "In 3~min",
                      "Outside -3.5~°C and falling"):
            bound = text(words.replace("~", "\u00a0"), size)
            assert (text(words.replace("~", " "), size) == bound).all(), words
    assert len(bands(text("1 234 567 kWh"))) == 1
    assert len(bands(text("1 234 567 kWh", (40, 128)))) > 1, "unless it cannot fit otherwise"


def nothing_is_lost_for_a_likeness():
    assert "left out" in draw("text", "Backup of the home folder to the NAS in the cellar has "
                                      "FAILED\n████░░░░ 50%", SIZES[2])[1]
    text("backup: could not open the file because the disk is full\n"
         "backup: could not send the mail because the network is down")
    table = "Sensor                      Value\nOutside north wall    1 234 567 kWh\n" \
            "Cellar                   12 345 kWh"
    assert (draw("text", table, SIZES[2])[0] == draw("text", table.replace("12 ", "88 "), SIZES[2])[0]).all()
    assert (text("Gate 5 Closed") != text("Gate 5\u00a0Closed")).any()
    words = "The meter reading for today is 1 234 567 kWh"
    assert place(words, "1 ", "8 ", SIZES[0], "-F")[0] == place(words, "Wh", "Wn", SIZES[0], "-F")[0]


def largest_piece(dots):
    labels, _ = ndimage.label(dots)
    return labels == 1 + np.bincount(labels.flat)[1:].argmax()


def lines_join(*options):
    for size in SIZES:
        dots = text(BOX, size, *options)
        frame = largest_piece(dots)
        assert ndimage.label(~np.pad(frame, 1))[1] == 5, "a box has four closed cells"
        assert (frame.any(axis=0) == dots.any(axis=0)).all()


def trees_and_indentation_keep_their_shape():
    outer, inner = place(TREE, "music", "nusic")[1], place(TREE, "live", "Live")[1]
    assert abs(place(TREE, "photos", "qhotos")[1] - outer) < 8 and inner > outer + 20
    nested = "1 top\n  2 inner and long\n    4 innermost"
    lefts = [place(nested, digit, "8")[1] for digit in "124"]
    assert lefts[0] + 6 < lefts[1] < lefts[2] - 6


def bars_stay_apart():
    for bars in 3, 16:
        assert len(bands(text("\n".join("█" * (9 + i) for i in range(bars))))) == bars
    assert len(bands(text("█▀▀█\n█▄▄█"))) == 1, "half blocks are a picture"
    assert len(bands(draw("text", "██\n███\n", SIZES[0], "--follow")[0])) == 2


def same(one, other, *options):
    assert (text(one, SIZES[0], *options) == text(other, SIZES[0], *options)).all()


def follows_utf16():
    lines = "".join(f"Zeile {i} ü\r\n" for i in range(5000))
    for encoding in "utf-16-le", "utf-16-be":
        same(("\ufeff" + lines).encode(encoding), lines, "--follow")


def symbols_have_glyphs():
    text("🔔 💧 🌧 ⛅ 🌡 ⏸")
    text("⏸️ ⏹ ♥ ☐ ☑ ☒", SIZES[0], "--font=6x8")
    with tempfile.NamedTemporaryFile("w") as fonts:
        print("<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir></fontconfig>", file=fonts,
              flush=True)
        bare = dict(env=os.environ | {"FONTCONFIG_FILE": fonts.name})
        assert "fonts-symbola" in draw("text", "🔔 Door", **bare)[1]
        text("⏸ Paused", **bare)


def works_in_little_address_space():
    for kib in [100000] * 20 + list(range(20000, 60000, 2000)):
        run = subprocess.run(command("text", SIZES[0], "Back at 3"), capture_output=True,
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (kib << 10,) * 2))
        assert run.returncode == 0 or (kib < 100000 and run.returncode != -5 and run.stderr), (kib, run)


def any_text_is_quick():
    report = subprocess.run(["tools/bench/text"], capture_output=True, text=True, check=True).stdout
    ratios = [float(line.split()[-2]) for line in report.splitlines() if line.endswith("times")]
    assert len(ratios) == 3 and max(ratios) <= 5, report


outputs = {line: output_of(line) for line in COMMANDS}
for each in SIZES:
    check("generated tables at %dx%d" % each, generated_tables, each)
    check("the output of %d commands at %dx%d" % (len(COMMANDS), *each), real_output, each)
check("df -h and free -h of a small Pi are whole", small_pi_fits)
check("a line keeps its row, unless it is prose", a_line_keeps_its_row)
check("a wrapped row is seen to go on", a_wrapped_row_is_seen_to_go_on)
check("a number stays in one piece, with its unit", numbers_stay_whole)
check("no title, sentence or number is cut in silence", nothing_is_lost_for_a_likeness)
check("lines join", lines_join)
for font in "Noto Sans Mono", "Serif", "6x8":
    check(f"also in {font}", lines_join, f"--font={font}")
check("trees and indentation keep their shape", trees_and_indentation_keep_their_shape)
check("bars stay apart", bars_stay_apart)
check("the cursor makes gaps", same, "CPU\033[10C48\033[5C52", "CPU          48     52")
check("and rows", same, "gone\033[2J\033[2;6Hd\033[Ha\033[4Cb\033[2;1Hc", "a    b\nc    d")
check("a device tree's string is text", same, b"Raspberry Pi 4 Model B\0", "Raspberry Pi 4 Model B")
check("and so is its list", same, b"raspberrypi,4\0brcm,bcm2711\0", "raspberrypi,4\nbrcm,bcm2711")
check("a meter overwrites its line", same, "get\n" + " 10 %\r" * 20000 + "100 % done\rall\033[K",
      "get\nall", "--follow")
check("UTF-16 lasts while it scrolls", follows_utf16)
check("symbols have glyphs, or a font is named", symbols_have_glyphs)
for alias in "mono", "sans-serif", "Monospace Bold":
    check(f"{alias} is a font", text, "a", SIZES[0], f"--font={alias}")
check("text works in little address space, or says why not", works_in_little_address_space)
check("no text takes five times as long as a full glass", any_text_is_quick)
save_sheet("build/text/cases.png", seen, 5)
