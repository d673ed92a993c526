# SPDX-License-Identifier: GPL-2.0-only
"""Graphs: their range, their span, their gaps, and series."""

import functools
import math
import random

import numpy as np

from glass import SIZES, bands, frames, spans
from life import NOON, timed
from notation import run, screen

ALL_SIZES = SIZES + ((128, 240), (64, 240))
sheet = []


@functools.cache
def lettering(words):
    """The words in the proportional 6x8 and in the narrow one, as rows of a screen have them."""
    wide = trimmed(screen(f"text {words}", (400, 16)))
    return wide, trimmed(screen(f"text {words}", (wide.shape[1] + 3, 16)))


def trimmed(dots):
    rows, columns = np.nonzero(dots)
    return dots[rows.min():rows.max() + 1, columns.min():columns.max() + 1]


def places(dots, part):
    """The top and left of each place at which this part stands."""
    if part.shape[0] > dots.shape[0] or part.shape[1] > dots.shape[1]:
        return []
    windows = np.lib.stride_tricks.sliding_window_view(dots, part.shape)
    return np.argwhere((windows == part).all(axis=(2, 3))).tolist()


def find(dots, words):
    return [place for each in lettering(words) for place in places(dots, each)]


def history(values):
    return "".join(f"graph {value} g\nshow\n" for value in values)


def beneath_label(dots):
    return dots[bands(dots)[0][1]:]


def test_a_storm_is_a_falling_line_between_its_ends():
    for size in ALL_SIZES[:4]:
        dots = screen(history(np.linspace(1025, 990, 120).round(1)), size)
        sheet.append(dots)
        (top, _), (bottom, _) = find(dots, "1025")[0], find(dots, "990")[0]
        assert bottom - top > size[1] / 2 and dots.mean() < 0.1
        line = beneath_label(dots)[:, -95:-2].argmax(axis=0)
        assert (np.diff(line) >= 0).all() and line[-1] - line[0] > size[1] / 2
        assert not find(dots, "last"), "a file has no span"


def test_seeded_values_far_from_zero_use_the_height_in_a_range_that_seldom_changes():
    pick = random.Random(35)
    for _ in range(25):
        level = pick.choice([-1, 1]) * 10 ** pick.uniform(-2, 9)
        swing, period = level / pick.choice([6, 50, 3000]), pick.uniform(5, 15)
        values = [level + swing * math.sin(i / period) for i in range(100)]
        seen = [beneath_label(each) for each in frames(run(history(values)).stdout, SIZES[0])]
        rows = np.flatnonzero(seen[-1][:, -100:].any(axis=1))
        assert rows[-1] - rows[0] > 35 and seen[-1].mean() < 0.1, (level, swing)
        changes = sum((one[:, :40] != other[:, :40]).any() for one, other in zip(seen, seen[1:]))
        assert 1 <= changes <= 12, (level, swing, changes)


def test_the_ends_of_a_low_graph_stand_on_one_line():
    dots = screen("text a\n" * 5 + history([20.5, 21.5, 23]).replace("show", ""), SIZES[1])
    sheet.append(dots)
    assert find(dots, "20…25")


def test_a_series_fills_the_width_and_replaces_the_last():
    pick = random.Random(2)
    for count in 2, 3, 24, 100, 600:
        for size in ALL_SIZES:
            values = [10, 2] + [pick.uniform(1, 9) for _ in range(count - 2)]
            lines = "".join(f"graph {value} g\n" for value in values)
            dots = screen(lines, size)
            heights = beneath_label(dots).sum(axis=0)[2:-2]
            assert heights.all() and heights[0] == heights.max(), (count, size)
            for i, value in enumerate(values if count < 25 else []):
                middle = heights[int((i + 0.5) * len(heights) / count)]
                assert abs(middle - heights[0] * value / 10) < 2, (count, size, i)
        sheet.append(screen(lines))
        assert (screen("graph 500 g\ngraph 0 g\nshow\n" + lines) == sheet[-1]).all()


def test_a_unit_may_follow_a_value():
    wanted = screen(history([20.5, 21.5, 23]))
    for unit in "°C", " °C", "V", "hPa", "%", "m/s", "µg":
        assert (screen(history(f"{value}{unit}" for value in (20.5, 21.5, 23))) == wanted).all(), unit
    assert (screen(history(["900M", "1.2G", "0", "80000k"])) == screen(history([9e8, 12e8, 0, 8e7]))).all()


def test_the_span_is_that_of_the_samples_in_the_plot():
    rows = "text a\n" * 5
    for size, above, pauses, words in (
            (SIZES[0], "", [2] * 9, "last 18 s"), (SIZES[2], "", [900, 2, 4, 894], "last 30 min"),
            (SIZES[1], rows, [3600] * 5, "last 5 h"), ((128, 240), "", [86400] * 4, "last 4 d"),
            ((64, 240), "", [3600] * 5 + [60] * 62, "last 59 min")):
        with timed("screen", "--timeout=never", program=False, size=size) as it:
            for i, pause in enumerate([0] + pauses):
                it.wait(pause)
                it.send(f"{above}graph {i % 3} g\nshow\n")
                it.wait()
            sheet.append(it.glass())
            assert find(sheet[-1], words), words


def test_retries_leave_a_gap_for_each_interval_and_later_samples_count():
    with timed("screen", "--interval=64", start=NOON // 64 * 64) as it:
        def answer(number, lines, status, pause):
            it.has_run(number)
            it.order(lines, f"exit {status}")
            it.has_ended()
            it.wait(pause + 0.01)

        answer(1, "graph 0 g\n", 0, 64)
        answer(2, "graph 9 g\n", 0, 64)
        for number, pause in enumerate([2, 4, 8, 16, 32, 2, 64], 3):
            answer(number, "", 1, pause)
        answer(10, "graph 9 g\nshow\ngraph 9 g\n", 1, 64)
        answer(11, "graph 9 g\n", 0, 0)
        sheet.append(it.glass())
        columns = spans(sheet[-1][60])
        assert [end - start for start, end in columns] == [1, 3], columns
        assert columns[1][0] - columns[0][1] == 2, columns
