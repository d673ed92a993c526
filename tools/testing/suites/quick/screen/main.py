# SPDX-License-Identifier: GPL-2.0-only
"""Each test is a function in one of the modules, and its name says what it checks."""

import os
import tempfile
from pathlib import Path

from PIL import Image

import graphs
import life
import notation
import ready
import recipes
import rows
import running
from glass import PROGRAM, check, save_sheet

top = Path.cwd()
os.environ["PATH"] = f"{Path(PROGRAM).parent}:{top}/Documentation/examples:{os.environ['PATH']}"
os.environ.pop("PYTHONUNBUFFERED", None)
with tempfile.TemporaryDirectory() as work:
    os.chdir(work)
    os.environ["MPD_HOST"] = f"{work}/mpd.socket"
    for module in notation, graphs, rows, running, life, ready, recipes:
        for name, test in vars(module).items():
            if name.startswith("test_"):
                check(name[5:].replace("_", " "), test)
    for name, pictures in ready.sheets.items():
        save_sheet(top / f"build/screen/{name}.png", pictures + [~each for each in pictures], 3)
        Image.fromarray(~pictures[0]).save(top / f"build/screen/{name}.pbm")
    save_sheet(top / "build/screen/rows.png", graphs.sheet, 6)
    save_sheet(top / "build/screen/marks.png", life.sheet, 3)
    Image.fromarray(~life.sheet[0]).save(top / "build/screen/marked.pbm")
    os.chdir(top)
