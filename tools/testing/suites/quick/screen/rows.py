# SPDX-License-Identifier: GPL-2.0-only
"""Columns, numbers that stay whole, the page sign, and big words that wrap."""

import random

from glass import SIZES, bands, frames, spans
from graphs import ALL_SIZES, find, lettering, places, sheet, trimmed
from life import timed
from notation import frames_of_bars, run, screen

PLACES = "Wittenau", "Brandenburger Tor", "Sonnenallee/Baumschulenstr.", "Zoo", "Magdeburg Hbf"


def test_seeded_departures_make_columns_and_keep_their_numbers():
    pick = random.Random(3)
    for _ in range(100):
        size, gap = pick.choice(ALL_SIZES[1:]), pick.choice(["\t", "  ", "     "])
        rows = [(pick.choice(["S1", "U55", "120"]), "H" + pick.choice(PLACES), f"{minutes} min")
                for minutes in pick.sample([2, 4, 11, 15, 38, 120], 6)]
        dots = screen("".join(f"text {gap.join(row)}\n" for row in rows), size)
        tops = [top for top, _ in bands(dots)][::2 if size[0] == 64 else 1]
        starts = {min(left for _, left in find(dots[top:top + 8], "H")) for top in tops}
        assert len(tops) == 6 and len(starts) == 1, (size, rows)
        for line, _, minutes in rows:
            assert any(left < 5 for _, left in find(dots, line)), (size, rows)
            assert find(dots[:, -45:], minutes), (size, rows)
    sheet.append(dots)


def test_numbers_in_a_column_end_together_beneath_their_heading():
    dots = screen("title Disk\tUsed\tFree\n" + "text sda\t7 G\t1\ntext backup\t1207 G\t22\n" * 2 +
                  "text\n", SIZES[1])
    sheet.append(dots)
    assert len({left for _, left in find(dots, "7 G")}) == 1 and len(find(dots, "7 G")) == 4
    end = find(dots, "7 G")[0][1] + lettering("7 G")[0].shape[1]
    assert find(~dots, "Used")[0][1] + lettering("Used")[0].shape[1] == end


def test_a_number_in_a_row_that_scrolls_is_whole_or_hidden():
    with timed("screen", program=False, size=(128, 16)) as it:
        it.send("text a long row of words with 888888 somewhere in its middle\tok\nshow\n")
        eights = set()
        for _ in range(50):
            it.wait(0.3)
            eights.add(len(places(it.glass(), lettering("8")[0])))
    assert eights == {0, 6}, eights


def test_labels_and_numbers_stand_whole_beside_bars_and_on_upright_glass():
    rows = ("bar 37", "CPU", "48 °C"), ("bar 21", "Memory", "0.9 GB"), ("bar 70", "Disk", "121 GB"), \
           ("graph 12", "Network", "1.2 MB/s")
    lines = "title nas\t12:30\ntext 10.0.0.2\tup 12 d\n" + "".join("%s %s\t%s\n" % row for row in rows)
    for size in ALL_SIZES[1:]:
        dots = screen(lines, size)
        sheet.append(dots)
        for words in [each for row in rows for each in row[1:]] + ["10.0.0.2", "up 12 d"]:
            assert find(dots, words), (size, words)
        assert len(frames_of_bars(dots)) >= 3
    assert find(screen("bar 5 A label that is far too long\t1234567.8 kWh\n" * 6, SIZES[2]), "1234567.8 kWh")


def test_each_of_several_pages_has_a_sign_of_its_place():
    for size in ALL_SIZES:
        assert not screen("text a\ntext b", size)[:, -1].any()
        for count in 2, 3, 9:
            pages = frames(run("page\ntext a\tok\n" * count, size).stdout, size)
            for number, dots in enumerate(pages):
                pieces = spans(dots[:, -1])
                assert len(pieces) == count == len(pages) and spans(dots[:, -3]) == [pieces[number]]
        sheet.append(frames(run("title T\n" + "text Disk  ok\n" * 40, size).stdout, size)[1])


def test_a_long_big_line_wraps_where_there_is_room():
    words = "big The Placeholders and a Made-Up Song\n"
    for size in ALL_SIZES:
        with timed("screen", program=False, size=size) as it:
            it.send(words + "show\n")
            it.wait()
            dots = it.glass()
            it.wait(2)
            sheet.append(dots)
            assert (it.glass() == dots).all() and len(bands(dots)) > 1, size

    with timed("screen", program=False, size=(128, 24)) as it:
        it.send(words.replace("Song", "Song " * 9) + "show\n")
        it.wait()
        dots = it.glass()
        it.wait(2)
        assert len(bands(dots)) == 1 and (it.glass() != dots).any()


def test_a_long_big_number_shrinks_and_stays_whole():
    for size in ALL_SIZES[:4]:
        dots = trimmed(screen("big 100000000000001", size))
        assert len(spans(dots.any(axis=0))) == 15, size
