# SPDX-License-Identifier: GPL-2.0-only
"""Screens that go on."""

import contextlib
import re
import select
import subprocess
import time
from pathlib import Path

from glass import SIZES, command, frames
from notation import run, screen


class Running:
    def __init__(self, *words, size=SIZES[0], **more):
        self.size = size
        self.child = subprocess.Popen(command("screen", size, *words), bufsize=0, **more,
                                      stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                      stderr=subprocess.PIPE)

    def frame(self, seconds=30):
        """Or None."""
        data = b""
        while not frames(data, self.size):
            if not select.select([self.child.stdout], [], [], seconds)[0]:
                return None
            more = self.child.stdout.read(len(b"P4\n%d %d\n" % self.size) +
                                          self.size[0] // 8 * self.size[1] - len(data))
            assert more, self.child.stderr.read()
            data += more
        return frames(data, self.size)[0]

    def comes_to(self, wanted):
        return any((self.frame(5) == wanted).all() for _ in range(20))

    def status(self, key):
        return int(re.search(rf"\n{key}:\s*(\d+)", Path(f"/proc/{self.child.pid}/status").read_text())[1])

    def close(self):
        self.child.terminate()
        self.said = self.child.communicate()[1].decode()


def running(*words, **more):
    return contextlib.closing(Running(*words, **more))


def test_a_running_screen_names_a_mistake_once_and_carries_on():
    result = run("text a\nshow\nbra 1\ntext b\nshow\nbra 2\ntext c")
    assert result.returncode == 0 and result.stderr.count(b'"bra"') == 1 and b"line 3" in result.stderr
    assert (frames(result.stdout, SIZES[0])[-1] == screen("text c")).all()


def test_a_program_that_ends_is_run_again_with_its_history_and_a_gap():
    with running("-n0.05", "sh", "-c", "echo >>runs; [ $(wc -l <runs) != 3 ] || exit 3; echo graph 5 g") as it:
        seen = [it.frame() for _ in range(4)]
    assert "failed with status 3" in it.said
    assert (seen[1] == screen("graph 5 g\nshow\n" * 2)).all()
    assert (seen[3] == screen("".join(f"graph {value} g\nshow\n" for value in "55?5"))).all()


def test_a_long_row_pauses_and_then_scrolls_slowly():
    with running() as it:
        it.child.stdin.write(b"text " + b"a long row of words " * 4 + b"\tstill\nshow\n")
        seen = [(it.frame(), time.monotonic()) for _ in range(8)]
    assert seen[-1][1] - seen[0][1] > 1.0 + 5 * 0.3
    assert all((each[:, -25:] == seen[0][0][:, -25:]).all() for each, _ in seen)
    assert any((seen[1][0][:, 2:100] == seen[0][0][:, 2 + step:100 + step]).all()
               for step in range(8, 65, 8))


def test_pages_take_turns_and_nobody_is_woken_between_changes():
    with running() as it:
        lines = "page 0.5\nbig 1\npage 0.5\nbig 2\nshow\n"
        pages = frames(run(lines).stdout, SIZES[0])
        it.child.stdin.write(lines.encode())
        assert (pages[0] != pages[1]).any() and all(it.comes_to(pages[n]) for n in (0, 1, 0))
        it.child.stdin.write(b"big still\nshow\n")
        assert it.comes_to(screen("big still"))
        time.sleep(0.5)
        before = it.status("voluntary_ctxt_switches")
        assert it.frame(3) is None and it.status("voluntary_ctxt_switches") == before


def test_memory_stays_within_20_MiB_over_100000_screens():
    lines = "".join(f"title t\t{i}\nbig {i % 1000}\nbar {i % 100} a  {i}\ngraph {i % 77} g{i // 999}  {i}\nshow\n"
                    for i in range(100000))
    child = subprocess.Popen(command("screen", SIZES[0]), stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
    child.stdin.write(lines.encode())
    peak = int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{child.pid}/status").read_text())[1])
    child.stdin.close()
    print(f"# the peak is {peak} KiB")
    assert child.wait() == 0 and peak < 20 << 10
