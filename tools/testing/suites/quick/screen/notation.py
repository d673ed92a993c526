# SPDX-License-Identifier: GPL-2.0-only
"""Single screens."""

import random
import subprocess

import numpy as np
from scipy import ndimage

from glass import SIZES, bands, command, draw, frames, spans

PAGE = "title nas\t12:30\ntext 192.168.1.20\tup 12 d\nbar 37 CPU\t48 °C\nbar 21.5 Memory\t0.9 GB\n" \
       "graph 12 Network\t1.2 MB/s\n"


def screen(lines, size=SIZES[0]):
    dots, said = draw("screen", lines, size)
    assert not said, said
    return dots


def run(lines, size=SIZES[0]):
    return subprocess.run(command("screen", size), input=lines.encode(), capture_output=True)


def frames_of_bars(dots):
    """The slices of the widest pieces, which are hollow rectangles."""
    pieces = ndimage.find_objects(ndimage.label(dots)[0])
    return [each for each in pieces if (each[0].start or each[1].start) and each[1].stop - each[1].start > 12 and
            4 < each[0].stop - each[0].start < 24 and dots[each][[0, -1]].all() and
            dots[each][:, [0, -1]].all() and not dots[each].all()]


def reading(dots, frame):
    inside = dots[frame][dots[frame].shape[0] // 2, 2:-2]
    return 100 * inside.sum() / len(inside)


def test_input_as_people_type_it_gives_the_same_picture():
    wanted = screen(PAGE)
    for typed in (PAGE.replace("\n", "\r\n"), PAGE.replace("\n", "\r"), "\ufeff" + PAGE,
                  PAGE.replace("\n", "\n \t\n  # note\n\t"), PAGE.replace("\t", "   "),
                  PAGE.replace("bar", "BAR").replace("title", "Title"), PAGE.replace("37", "37%"),
                  PAGE.replace("37", "37 %"), PAGE.replace("21.5", "21,5"), PAGE.rstrip(),
                  PAGE + "show\n", PAGE.replace("bar 37 ", "bar\t37\t"), PAGE.encode("latin-1"),
                  PAGE.replace("nas", "\033[1mnas\033[m")):
        assert (screen(typed) == wanted).all(), typed


def test_words_are_never_markup():
    assert (screen("text <b>a</b>") != screen("text a")).any()
    assert (screen("text a # b") != screen("text a")).any()


def test_bars_line_up_and_are_to_scale_at_any_size():
    pick = random.Random(27)
    for _ in range(150):
        size = pick.choice(SIZES + ((128, 240), (160, 80), (320, 240), (640, 128)))
        values = [pick.uniform(-20, 120) for _ in range(pick.randint(2, 4))]
        lines = "title T\n" + "".join(
            f"bar {value:.1f} {pick.choice(['CPU', 'Memory', 'I/O'])}  {pick.randrange(999)} G\n"
            for value in values)
        dots = screen(lines, size)
        found = frames_of_bars(dots)[-len(values):]
        assert len(found) == len(values) and len({str(each[1]) for each in found}) == 1, (size, lines)
        for value, frame in zip(values, found):
            assert abs(reading(dots, frame) - min(max(value, 0), 100)) <= 3, (size, lines)


def test_nothing_jumps_as_digits_change():
    for size in SIZES:
        places = {str(frames_of_bars(screen(f"bar {n} CPU  {n} %\ngraph {n} Net  {n}", size))[0])
                  for n in (0, 9, 11, 48, 100)}
        assert len(places) == 1, places
        one, other = screen("big 10:08\ntext a", size), screen("big 10:01\ntext a", size)
        assert (one == other)[:, :size[0] * 2 // 3].all()
        assert spans(one.any(axis=0))[-1][1] - spans(one.any(axis=0))[0][0] > size[0] / 2


def test_an_unknown_value_is_no_zero():
    unknown = screen("bar ? CPU  x")
    assert (unknown != screen("bar 0 CPU  x")).any() and (unknown != screen("bar 100 CPU  x")).any()
    for value in "", "n/a", "NaN", "null", "oops", "12h30", "-", "%", "1,234.5", "0x10":
        assert (screen(f"bar {value} CPU  x") == unknown).all(), value


def test_a_graph_is_to_scale_with_gaps():
    values = [10, 5, 0, "?", "", "error", 10, 2.5]
    dots = screen("".join(f"graph {value} Rate  x\nshow\n" for value in values))
    plot = dots[bands(dots)[1][0]:]
    end = np.flatnonzero(plot.any(axis=0))[-1] + 1
    heights = plot[:, end - len(values):end].sum(axis=0)
    assert heights[0] == heights[6] > 90 and abs(heights[1] - heights[0] / 2) <= 1, heights
    assert heights[2] == 1 and heights[3:6].sum() <= 1 and abs(heights[7] - heights[0] / 4) <= 1


def test_rows_that_do_not_fit_go_to_further_pages():
    for size in SIZES:
        pages = frames(run("title T\n" + "".join(f"bar 50 a  {n}\n" for n in range(30)), size).stdout, size)
        assert len(pages) > 2 and sum(len(frames_of_bars(each)) for each in pages) == 30
        assert all(each[0].all() for each in pages), "each has the title"
    assert len(frames(run("text a\npage 3\ntext b\npage\npage\n").stdout, SIZES[0])) == 2


def test_a_picture_is_drawn_as_show_would():
    subprocess.run("pgmramp -ellipse 300 200 >'a picture.pgm'", shell=True, check=True)
    wanted = subprocess.run(["t6963ctl", "render", "a picture.pgm", "-"], capture_output=True).stdout
    assert (screen("picture a picture.pgm") == frames(wanted, SIZES[0])[0]).all()
    beside = screen("picture a picture.pgm\nbar 50 a")
    assert beside[:, :90].any() and frames_of_bars(beside[:, 97:])


def test_any_script_works():
    for size in SIZES:
        assert screen("title 日本語\tשלום\ntext Привет\tمرحبا\nbig 🔔 音楽", size).any()


def test_a_single_input_with_a_mistake_is_refused():
    for lines, words in (("text a\n\nbra 5 x\n", 'line 3: "bra"'), ("page soon\ntext a", "line 1"),
                         ("page 5min\ntext a", "seconds"),
                         ("text a\npage\npicture gone.png", "gone.png"), ("", "empty"),
                         ("text a\n" * 65, "64 rows"),
                         ("".join(f"graph 1 g{i}\n" for i in range(17)), "16 graphs")):
        result = run(lines)
        assert result.returncode == 1 and not result.stdout and words in result.stderr.decode(), result


def test_an_empty_big_and_an_unreadable_light_get_one_note():
    for line, word in ("big", b'"big"'), ("light dim", b'"light"'), ("light", b'"light"'):
        result = run(f"text a\n{line}\nshow\n" * 3)
        assert result.returncode == 0 and result.stderr.count(word) == 1, result.stderr
    screen("text a\nlight ON\nlight off\nlight 40 %")


def test_tiny_glass_and_random_lines_do_no_harm():
    pick = random.Random(1)
    words = "title text big bar graph light page show 1e99 5e-324 -5 nan 12 日本 W é".split()
    words += ["x" * 900, "7" * 300, "\t", "\t" * 9, " "]
    for _ in range(60):
        lines = "\n".join(pick.choice(words[:8]) + " " + " ".join(pick.choices(words, k=pick.randrange(5)))
                          for _ in range(pick.randrange(1, 40)))
        size = pick.choice([(8, 8), (16, 200), (200, 8), (33, 17), (240, 128), (640, 256)])
        assert run(lines, size).returncode in (0, 1), (lines, size)
