# SPDX-License-Identifier: GPL-2.0-only
"""Text keeps its lines, its columns and its numbers."""

import os
import resource
import subprocess
import tempfile
import time

import numpy as np
from scipy import ndimage

import tabs
from glass import SIZES, bands, check, command, draw, frames, save_sheet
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


def saved_files_look_alike():
    words = "Küche\t21 °C\n„Büro“\t5 € – œ\n"
    for options in (), ("--follow",):
        for mark, encoding in (("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be"),
                               ("", "cp1252")):
            same((mark + words.replace("\n", "\r\n")).encode(encoding), words, *options)
    same(b"a\x81b caf\xe9", "a\ufffdb café")
    same(b"\xff\xfea\0\0\xd8b\0c", "a\ufffdb\ufffd")


def bytes_may_come_singly():
    for data, words in ("\ufeffé🔔".encode("utf-16-be"), "é🔔"), ("é€é".encode("cp1252"), "é€é"):
        with subprocess.Popen(command("text", SIZES[0], "--follow"), bufsize=0,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
            for byte in data:
                time.sleep(0.05)
                run.stdin.write(bytes([byte]))
            shown = frames(run.communicate()[0], SIZES[0])[-1]
        assert (shown == text(words, SIZES[0], "--follow")).all(), words


def tabs_make_columns():
    same("Room\tNow\tMax\nBathroom\t21\t25\nHall\t18\t19",
         "Room      Now  Max\nBathroom  21   25\nHall      18   19")
    same(tabs.FSTAB, tabs.spaced([[cell for cell in line.split("\t") if cell]
                                  for line in tabs.FSTAB.splitlines()]))
    for words in tabs.ALIGNED:
        same(words, words.expandtabs())


def generated_tabs():
    for seed in range(200):
        tabbed, right = tabs.generate(seed)
        dots = draw("text", tabbed, SIZES[0], "--font=6x8")[0]
        assert any((dots == draw("text", each, SIZES[0], "--font=6x8")[0]).all() for each in right), tabbed


def a_sign_costs_no_line():
    pictures = set()
    for sign in "☂⚡🔔∮⁵ệ":
        lines = f"Wind {sign} 14\n" + "Rain 0\n" * 6
        for options in (), ("--follow",), ("--height=8",):
            dots = text(lines, SIZES[1], *options)
            assert dots.any() and len(bands(dots[:, :dots.any(axis=0).argmax() + 6])) == 7, (sign, options)
            pictures.add(dots.tobytes())
        lines = "".join(f"text {line}\n" for line in lines.splitlines())
        rows, said = draw("screen", lines, SIZES[1])
        seen.append(rows)
        plain = draw("screen", lines.replace(sign, "x"), SIZES[1])[0]
        assert not said and len(changes(rows, plain)) == 1, sign
    assert len(pictures) == 18, "each sign has its own glyph"
    dots, said = draw("text", "a\U0010fffd\n" * 7, SIZES[1])
    assert "U+10FFFD" in said and "does not fit" not in said
    assert "does not fit" in draw("text", "日本語\n" * 7, SIZES[1])[1], "8 dots are too few for these"


def codes_scan(kind):
    for size in SIZES[:2]:
        for margin, words in (4, "hello"), (0, "a"), (1, "https://example.org/a/longer/address"):
            code = subprocess.check_output(["qrencode", "-t", kind, "-m", str(margin), words])
            dots = text(code, size)
            height, width = crop(dots).shape
            assert height == width
            with tempfile.NamedTemporaryFile(suffix=".png") as file:
                save_sheet(file.name, [dots])
                assert output_of(f"zbarimg -q --raw --nodbus {file.name}") == words + "\n"


def blocks_are_square():
    for blocks, dots in ("▀▄\n█", [[1, 0], [0, 1], [1, 0], [1, 0]]), ("▚▌", [[1, 0, 1], [0, 1, 1]]):
        ink = crop(text(blocks))
        assert (ink == np.kron(dots, np.ones((len(ink) // len(dots),) * 2))).all()
    for large in "▀" * 241, "▀\n" * 65:
        assert "does not fit" in draw("text", large)[1]


def breaks_without_spaces():
    for count in range(3, 12):
        dots = text("日" * count + "。", SIZES[0], "--height=40")
        assert crop(dots[slice(*bands(dots)[-1])]).shape[0] > 20, "a full stop is alone on its row"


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
check("files from Windows give the same picture", saved_files_look_alike)
check("even if their bytes come singly", bytes_may_come_singly)
check("tabs make columns", tabs_make_columns)
check("also in generated tables", generated_tabs)
check("a sign that the 6x8 lacks costs no line", a_sign_costs_no_line)
for each in "ANSIUTF8", "UTF8", "UTF8i", "ANSI", "ANSI256":
    check(f"qrencode's {each} scans", codes_scan, each)
check("blocks have square dots, and are not cut in silence", blocks_are_square)
check("Japanese is not broken before a full stop", breaks_without_spaces)
check("symbols have glyphs, or a font is named", symbols_have_glyphs)
for alias in "mono", "sans-serif", "Monospace Bold":
    check(f"{alias} is a font", text, "a", SIZES[0], f"--font={alias}")
check("text works in little address space, or says why not", works_in_little_address_space)
check("no text takes five times as long as a full glass", any_text_is_quick)
save_sheet("build/text/cases.png", seen, 5)
