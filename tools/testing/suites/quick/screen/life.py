# SPDX-License-Identifier: GPL-2.0-only
"""What is on the glass is current, or is marked: sources that stall, die, fail and come back."""

import calendar
import contextlib
import functools
import mmap
import os
import random
import select
import struct
import subprocess
import time
from pathlib import Path

import numpy as np
from scipy import signal

from glass import PROGRAM, SIZES, command, draw, frames
from notation import screen
from running import running

NOON = calendar.timegm((2026, 3, 28, 12, 0, 0))
TIME, IDLE_AT = range(2)  # as in clock.c
sheet = []


def freezer(number):
    return f"title Freezer  12:00\nbig -{number}.2 °C\ntext Status  OK\n"


expected = functools.cache(screen)


def has_label(dots, words):
    """In the 6x8 font at either size, in either shade, with the blank sides of letters cut."""
    line, _ = draw("text", words, (400, 8), "--font=6x8", "--align=left")
    letters = [line[:, 6 * i:6 * i + 6] for i, letter in enumerate(words) if letter != " "]
    letters = [each[:, each.any(axis=0)] for each in letters]
    for scale in 1, 2:
        for shade in dots, ~dots:
            places = None
            for letter in letters:
                big = letter.repeat(scale, 0).repeat(scale, 1) * 2 - 1
                match = signal.correlate2d(shade * 2 - 1, big, "valid") == big.size
                found = {(y, x) for y, x in np.argwhere(match).tolist()}
                places = {(y, x + big.shape[1]) for y, x in found
                          if places is None or any((y, x - gap) in places for gap in range(9 * scale))}
            if places:
                return True
    return False


def is_marked(dots, picture, words):
    """The label is there, and nearly all of the picture's edges are as they were."""
    edges = picture[:, 1:] != picture[:, :-1]
    kept = edges & (dots == picture)[:, 1:] & (dots == picture)[:, :-1]
    return kept.sum() >= 0.85 * edges.sum() and (dots != picture).sum() > 500 and has_label(dots, words)


class Timed:
    """The command on a clock of the test's. Its program runs the shell lines that it is sent."""

    def __init__(self, verb, *words, size=SIZES[0], start=NOON, program=True, **more):
        Path("clock").write_bytes(struct.pack("qq", int(start * 1e6), 0))
        Path("runs").write_text("")
        with open("clock", "r+b") as file:
            # A view stores each number at once. struct.pack_into() clears it first, and the
            # command can read that 0.
            self.clock = memoryview(mmap.mmap(file.fileno(), 0)).cast("q")
        with contextlib.suppress(FileNotFoundError):
            os.unlink("orders")
        os.mkfifo("orders")
        self.orders = os.open("orders", os.O_RDWR)
        obey = ["sh", "-c", 'echo >>runs; while read -r line; do eval "$line"; done <orders']
        preload = str(Path(PROGRAM).with_name("clock.so"))
        self.child = subprocess.Popen(
            command(verb, size, *words, *(obey if program else [])), stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0,
            env={**os.environ, "LD_PRELOAD": preload, **more})
        self.size, self.data = size, b""

    def order(self, lines="", then=":"):
        text = lines.replace("\n", "\\n")
        os.write(self.orders, f"printf '{text}'; {then}\n".encode())

    def send(self, lines):
        self.child.stdin.write(lines.encode())

    def now(self):
        return self.clock[TIME] / 1e6

    def wait(self, seconds=0):
        """Until the command has been idle at the new time."""
        for step in 1, int(seconds * 1e6):
            self.clock[TIME] += step
            self.until(lambda: self.clock[IDLE_AT] == self.clock[TIME])

    def until(self, test):
        deadline = time.monotonic() + 10
        while not test():
            assert time.monotonic() < deadline, "it does not come to that"
            if select.select([self.child.stdout], [], [], 0.002)[0]:
                self.data += self.child.stdout.read(1 << 20)

    def glass(self):
        while select.select([self.child.stdout], [], [], 0)[0] and (more := self.child.stdout.read(1 << 20)):
            self.data += more
        step = len(b"P4\n%d %d\n" % self.size) + self.size[0] // 8 * self.size[1]
        self.data = self.data[max(len(self.data) // step - 1, 0) * step:]
        return (frames(self.data, self.size) or [np.zeros(self.size[::-1], bool)])[-1]

    def shows(self, picture, label=None):
        try:
            self.until(lambda: is_marked(self.glass(), picture, label) if label else
                       (self.glass() == picture).all())
        except AssertionError as error:
            sheet.extend([picture, self.glass()])
            raise AssertionError(f"the end of marks.png has no {label or 'match'}") from error

    def has_run(self, count):
        self.until(lambda: len(Path("runs").read_text()) >= count)
        self.wait()
        assert len(Path("runs").read_text()) == count

    def has_ended(self):
        """Only between runs does the command have a timer."""
        self.until(lambda: "timerfd" in subprocess.run(["ls", "-l", f"/proc/{self.child.pid}/fd"],
                                                       capture_output=True, text=True).stdout)
        self.wait()

    def close(self):
        self.child.terminate()
        self.said = self.child.communicate()[1].decode()
        os.close(self.orders)


def timed(*words, **more):
    return contextlib.closing(Timed(*words, **more))


def label(why, seconds):
    minutes = int(seconds // 60)
    if minutes >= 48 * 60:
        return f"{why} {minutes // (24 * 60)} days"
    return why + (f" {minutes // 60} h" if minutes >= 120 else f" {minutes} min" if minutes else "")


def test_a_seeded_stream_is_old_exactly_when_its_pauses_say_so():
    for seed, size in enumerate(SIZES):
        pick, longest = random.Random(seed), 0
        with timed("screen", program=False, size=size) as it:
            for number in range(6):
                picture = expected(freezer(number), size)
                it.send(freezer(number) + "show\n")
                it.shows(picture)
                limit = max(5 * longest, 60) if longest else 3600
                pause = pick.choice([2, 20, limit + 1, limit + 130]) if number else 3601 * (seed == 0) + 5
                it.wait(min(pause, limit - 1))
                assert (it.glass() == picture).all(), (seed, number)
                if pause > limit:
                    it.wait(pause - limit + 1)
                    it.shows(picture, label("OLD", pause))
                longest = max(longest, pause)
            it.send("title Unfinished\n")
            it.wait(1)
            it.child.stdin.close()
            assert it.child.wait() == 0
            it.shows(picture, "ENDED")
            it.child.stdin = None


def test_a_seeded_program_that_fails_is_marked_every_time_and_tried_again_soon():
    for seed, verb in enumerate(["screen", "watch"]):
        pick, picture, retry, shown_at = random.Random(seed), None, 0, 0
        with timed(verb, "--interval=900") as it:
            for run, outcome in enumerate(["mute", "mute", "good"] + pick.choices(
                    ["good", "mute", "mute", "partial"], k=12), 1):
                it.has_run(run)
                lines = freezer(run) if verb == "screen" else f"State {chr(64 + run)}\n"
                if outcome == "mute":
                    it.order(then="echo no route >&2; exit 6")
                else:
                    it.order(lines, "exit 1" if outcome == "partial" else "exit")
                    picture, shown_at = draw(verb.replace("watch", "text"), lines)[0], it.now()
                if picture is None:
                    it.shows(draw("text", "sh failed with status 6\nno route")[0])
                else:
                    it.shows(picture, outcome != "good" and label("FAILED", it.now() - shown_at))

                it.has_ended()
                retry = 0 if outcome == "good" else 2 * retry or 2
                turn = 900 - it.now() % 900
                pause = min(retry or turn, turn)
                it.wait(pause - 0.5)
                it.has_run(run)
                it.wait(0.51 + run / 100)


def test_timeout_restarts_a_program_that_hangs_and_never_does_not():
    picture = expected(freezer(18))
    with timed("screen", "--timeout=3") as it:
        it.order(freezer(18) + "show\n")
        it.shows(picture)
        it.wait(3.1)
        it.shows(picture, "FAILED")
        it.has_ended()
        it.wait(2.01)
        it.has_run(2)
        it.order(freezer(18) + "show\n")
        it.shows(picture)
    assert 'said no "show" within 3 s' in it.said
    with timed("screen", "--timeout=never") as it:
        it.wait(999)
        it.order(freezer(18) + "show\n")
        it.shows(picture)
        it.wait(99999)
        it.has_run(1)
        assert (it.glass() == picture).all()


def test_a_program_that_has_streamed_and_ends_is_marked_without_its_unfinished_screen():
    for status, why in (0, "ENDED"), (1, "FAILED"):
        with timed("screen", "--interval=900") as it:
            for number in 0, 1, 2:
                it.order(freezer(number) + "show\n")
                it.shows(expected(freezer(number)))
                it.wait(1)
            it.order("title Unfinished\n", f"exit {status}")
            it.shows(expected(freezer(2)), why)


def test_a_program_that_shows_twice_on_its_way_keeps_its_interval():
    with timed("screen", "--interval=3600") as it:
        for words, then in ("Loading", ":"), ("3 °C", "exit"):
            it.wait(1)
            it.order(f"big {words}\nshow\n", then)
            it.shows(expected(f"big {words}"))
        it.has_ended()
        it.wait(3000)
        it.has_run(1)
        assert (it.glass() == expected("big 3 °C")).all()


def test_a_picture_that_keeps_changing_holds_no_screen_back():
    camera = subprocess.Popen("pgmnoise 1500 1500 >camera.pgm; while touch camera.pgm; do sleep 0.01; done",
                              shell=True)
    try:
        with running("-n0.05", "sh", "-c", "echo picture camera.pgm; date +'big %N'") as it:
            assert all(it.frame(9) is not None for _ in range(4))
    finally:
        camera.kill()


def test_an_error_is_not_wiped_by_the_scrolling_of_the_screen_before():
    with timed("screen") as it:
        it.order("text " + "a long row " * 9 + "\nshow\nError: no sensor\nshow\n")
        it.until(lambda: it.glass()[30:].any())
        it.wait(1)
        error = it.glass()
        it.wait(9)
        assert error.sum() > 999 and (it.glass() == error).all()


def test_a_run_just_before_the_minute_does_not_miss_it_and_a_day_turns_at_local_midnight():
    with timed("watch", "--interval=60", start=NOON - 0.1) as it:
        it.has_run(1)
        it.wait(0.2)
        it.order("11:59", "exit")
        it.has_run(2)
    # In the second night, the clocks go forward.
    with timed("watch", "--interval=86400", TZ="CET-1CEST,M3.5.0,M10.5.0/3") as it:
        for run, hours in (1, 11), (2, 23):
            it.order("day" * run, "exit")
            it.shows(draw("text", "day" * run)[0])
            it.has_ended()
            it.wait(hours * 3600 - 1)
            it.has_run(run)
            it.wait(1.01)
            it.has_run(run + 1)


def test_a_silent_pipe_gets_one_note():
    with timed("screen", program=False) as it:
        for _ in range(3):
            it.wait(6)
    assert it.said.count("buffer") == 1, it.said


def test_loops_that_do_not_flush_are_shown():
    for words in (["python3", "-c", "import time\nprint('big 1'); print('show'); time.sleep(99)"],
                  ["perl", "-e", r'print "\e[1mbig\e[m 1\nshow\n"; sleep 99']):
        with running(*words) as it:
            assert (it.frame(9) == expected("big 1")).all()


def test_children_that_runs_leave_behind_do_not_pile_up():
    with running("-n0.02", "sh", "-c", "sleep 77 >&- 2>&- & echo >>count; echo big $(wc -l <count)") as it:
        for _ in range(20):
            it.frame()
    left = subprocess.run(["pgrep", "-fx", "sleep 77"], capture_output=True, text=True).stdout.split()
    for pid in left:
        os.kill(int(pid), 9)
    assert 1 <= len(left) <= 2, left


def test_a_fifo_as_a_picture_holds_nothing_up_and_a_link_is_followed_anew():
    subprocess.run("mkfifo fifo; pbmmake -black 9 9 >a.pbm; pbmmake -gray 9 9 >b.pbm; "
                   "touch a.pbm b.pbm; ln -s a.pbm link", shell=True, check=True)
    with running() as it:
        for number in 1, 2:
            it.child.stdin.write(b"picture fifo\nbig %d\nshow\n" % number)
            assert it.frame(5) is not None
    with running() as it:
        for name in "a.pbm", "b.pbm":
            subprocess.run(["ln", "-sf", name, "link"], check=True)
            it.child.stdin.write(b"picture link\nshow\n")
            assert (it.frame() == screen(f"picture {name}")).all()


def test_the_mark_on_each_kind_of_screen():
    rows = "title nas\t12:30\ntext 192.168.1.20\tup 12 d\nbar 37 CPU\t48 °C\nbar 21 Memory\t0.9 GB\n" \
           "bar 70 Disk\t21 GB\ngraph 12 Network\t1.2 MB/s\n"
    for lines in freezer(18), rows, "big 12:30\n":
        for size in SIZES:
            with timed("screen", "--timeout=9", program=False, size=size) as it:
                it.send(lines + "show\n")
                it.shows(expected(lines, size))
                it.wait(312)
                it.shows(expected(lines, size), "OLD 5 min")
                sheet.append(it.glass())
