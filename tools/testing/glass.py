# SPDX-License-Identifier: GPL-2.0-only
"""For the suites in Python: running t6963ctl for a picture, reading that, and printing TAP."""

import io
import os
import subprocess
import traceback
from pathlib import Path

import numpy as np
from PIL import Image

PROGRAM = os.path.abspath(os.environ.get("T6963CTL", "build/tests/plain/t6963ctl"))
SIZES = (240, 128), (240, 64), (128, 64)


def frames(data, size):
    """The pictures in a stream of PBMs, in which True is black."""
    step = len(b"P4\n%d %d\n" % size) + (size[0] + 7) // 8 * size[1]
    return [~np.array(Image.open(io.BytesIO(data[at:at + step])))
            for at in range(0, len(data) - step + 1, step)]


def command(verb, size, *options):
    return [PROGRAM, verb, "--output=-", "--size=%dx%d" % size, *options]


def draw(verb, text, size=SIZES[0], *options, **more):
    """The last picture for this input, and all that was said."""
    run = subprocess.run(command(verb, size, *options), capture_output=True, timeout=60,
                         input=text.encode() if isinstance(text, str) else text, **more)
    assert run.returncode == 0, (run.returncode, run.stderr)
    return frames(run.stdout, size)[-1], run.stderr.decode()


def spans(flags):
    """Where each run of True starts and ends."""
    edges = np.flatnonzero(np.diff(np.r_[False, flags, False]))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist()))


def bands(dots):
    return spans(dots.any(axis=1))


def save_sheet(path, pictures, across=4):
    height = max(each.shape[0] for each in pictures) + 6
    width = max(each.shape[1] for each in pictures) + 6
    sheet = np.full((-(-len(pictures) // across) * height, across * width), 160, np.uint8)
    for i, each in enumerate(pictures):
        top, left = i // across * height + 3, i % across * width + 3
        sheet[top:top + each.shape[0], left:left + each.shape[1]] = np.where(each, 0, 255)
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Image.fromarray(sheet.repeat(2, 0).repeat(2, 1)).save(path)


def check(name, test, *arguments):
    try:
        test(*arguments)
        print("ok -", name, flush=True)
    except Exception:
        for line in traceback.format_exc().splitlines()[-12:]:
            print("#", line)
        print("not ok -", name, flush=True)
