# SPDX-License-Identifier: GPL-2.0-only
"""Part of the suite: seeded files, and what the real overlays make of setup's lines."""

import random
import re
import subprocess
import sys
from pathlib import Path

TOP = Path(sys.argv[1])
CONFIG = Path("config.txt")
SEEDS = 200
SECTIONED = 400

OTHERS = ["", "# a comment", "#dtoverlay=t6963c", "arm_boost=1", "[pi4]", "[cm5]", "[all]",
          "dtoverlay=vc4-kms-v3d", "dtparam=audio=on", "include extra.txt", "  indented=1"]
LINES = {"t6963c": ["wr", "cd", "ce", "reset", "rd", "fs", "vdd", "backlight"],
         "ks0072": ["en", "rs", "rw", "reset", "backlight"]}
SETTINGS = {"t6963c": ["pg24064", "font=6", "rotate=90", "glass=negative", "dither", "no-tiles",
                       "ce-inv", "reset-inv", "data-inv", "backlight-pwm", "clock=1000000",
                       "wait-reg=128", "repair=off", "fps=0x10", "invert=yes", "id=1", "rom=0201"],
            "ks0072": ["8bit", "width=8", "pin-config=b", "en-inv", "keep-picture", "id=2"]}


def run(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def setup(*words):
    run("t6963ctl", "setup", "--config", CONFIG, *words)
    return CONFIG.read_bytes().decode()


def applied(overlay, words):
    """The overlay with those parameters, in an order that does not depend on theirs."""
    source = run(TOP / "build/tests/overrides", f"{overlay}.dtbo", ",".join(words))
    return sorted(source.splitlines())


def parameters(rng, overlay):
    pins = rng.sample(range(2, 28), 16)
    words = [f"d{bit}={pins.pop()}" for bit in range(8)]
    for line in LINES[overlay]:
        optional = line not in ("wr", "cd", "en", "rs")
        words.append(f"{line}={'off' if optional and rng.random() < 0.4 else pins.pop()}")
    settings = rng.sample(SETTINGS[overlay], rng.randrange(6))
    return words + [word for word in settings if word != "backlight-pwm" or "=off" not in words[-1]]


def takes_over(seed):
    """Lines by hand among others: the same tree results, and the others stay."""
    rng = random.Random(seed)
    overlay = rng.choice(["t6963c", "t6963c", "ks0072"])
    words = parameters(rng, overlay)
    ours = [f"dtoverlay={overlay}"]
    ours += ["dtparam=" + ",".join(words[at:at + 5]) for at in range(0, len(words), 5)]
    before, after = (rng.choices(OTHERS, k=rng.randrange(6)) for _ in range(2))
    newline = rng.choice(["\n", "\r\n"])
    CONFIG.write_bytes((newline.join(before + ours + after) + newline).encode())

    text = setup("--yes")
    block = re.search(f"(?s){newline}# t6963c: begin.*# t6963c: end{newline}", text)[0]
    assert max(map(len, block.splitlines())) <= 80 and "[all]" in block
    assert block.count("\n") == block.count(newline)
    rest = [line for line in text.replace(block, "").splitlines() if line != "dtoverlay="]
    assert rest == before + after, rest

    written = ",".join(re.findall(r"(?m)^dt\w+=(\S+)", block)).split(",")
    assert written[0] == overlay
    assert applied(overlay, written[1:]) == applied(overlay, words), written
    assert setup("--yes") == text


def comes_out(seed):
    rng = random.Random(seed)
    newline = rng.choice(["\n", "\r\n"])
    text = newline.join(rng.choices(OTHERS, k=rng.randrange(8))) + rng.choice(["", newline])
    CONFIG.write_bytes(text.encode())
    assert setup("--yes", *parameters(rng, "t6963c")).startswith(text)
    assert setup("--remove") == text


FILTERS = ["[all]", "[all]", "[all]", "[pi4]", "[cm5]", "[HDMI:1]", "[none]"]
BOARDS = [{"model": model, "screen": screen} for model in ("[pi4]", "[cm5]", "[pi3]")
          for screen in ("[HDMI:0]", "[HDMI:1]")]
THEIRS = ["dtoverlay=dwc2", "dtoverlay=vc4-kms-v3d", "dtoverlay=", "dtparam=audio=on",
          "dtparam=audio=off", "arm_boost=1", "gpio=4=op,dl", "# a comment"]
BLOCK = ('\n# t6963c: begin. "t6963ctl setup" rewrites these lines.\n[all]\ngpio=17=op,dh\n'
         "dtoverlay=t6963c\ndtoverlay=\n# t6963c: end")
OURS = ["dtoverlay=t6963c", "gpio=17=op,dh\ndtoverlay=t6963c", "dtoverlay=t6963c,audio=on",
        "dtoverlay=t6963c\ndtparam=audio=on,font=6", "dtoverlay=ks0072", BLOCK, BLOCK,
        BLOCK.replace("dh\n", "dh\ndtparam=audio=on\n"),
        BLOCK.replace("[all]\n", "[all]\ngpio=4=op,dl\n")]


def firmware(text, board):
    """What a board makes of a file, but for our displays: its settings, the overlay that each
    parameter goes to, and whether a HAT's overlay is loaded."""
    filters, scope, hat, settings, targets = {}, None, None, [], []
    displays = set()
    for line in text.splitlines():
        key, _, value = line.partition("=")
        if line == "[all]":
            filters = {}
        elif line.startswith("["):
            # One filter replaces another of its kind, and adds to the rest.
            filters[{"[none]": "none", "[HDMI:1]": "screen"}.get(line, "model")] = line
        elif line[:1] in "#" or any(board.get(kind) != each for kind, each in filters.items()):
            continue
        elif key in ("dtoverlay", "dtparam"):
            hat = line != "dtoverlay=" if hat is None else hat
            words = value.split(",")
            if key == "dtoverlay":
                scope = words.pop(0) or None
                displays |= {scope} & {"t6963c", "ks0072"}
                settings += [scope] * (scope not in (None, "t6963c", "ks0072"))
            for word in words:
                if scope in ("t6963c", "ks0072"):
                    if word.startswith("audio"):
                        settings, targets = settings + [word], targets + [None]
                elif scope or word.startswith("audio"):
                    settings, targets = settings + [word], targets + [scope]
        elif not line.endswith("=op,dh"):
            settings.append(line)
    return {"settings": settings, "targets": targets, "hat": hat is not False,
            "displays": displays}


def means_the_same(seed):
    """For every board the file means what it meant, but for our display, or setup says so."""
    rng = random.Random(seed)
    lines = rng.choices(THEIRS + FILTERS, k=rng.randrange(10))
    extras = rng.choices(OURS, k=rng.choice([0, 1, 1, 1, 2]))
    for line in extras + rng.choices(["", "gpio=17=op,dl", "dtparam=rotate=90"], [4, 1, 1]):
        lines.insert(rng.randrange(len(lines) + 1), line)
    before = "\n".join(lines) + "\n"

    for words in ["--yes"], ["--remove"]:
        CONFIG.write_text(before)
        done = subprocess.run(["t6963ctl", "setup", "--config", CONFIG, *words],
                              capture_output=True, text=True, check=False)
        after, said = CONFIG.read_text(), done.stdout + done.stderr
        story = words, before, after
        if done.returncode:
            assert done.returncode == 1 and words == ["--yes"] and after == before, story
            assert re.search("two users|in another under|used twice", said), said
            continue
        for board in BOARDS:
            old, new = firmware(before, board), firmware(after, board)
            lost_line = "becomes a comment" in said
            assert new["hat"] or not old["hat"], ("a HAT goes off", story)
            assert new["hat"] == old["hat"] or lost_line, ("a HAT comes on", story)
            if "Taking out dtparam=rotate=90" in said:
                continue
            if lost_line or "may now go to an overlay" in said:
                for each in old, new:
                    each["settings"] = [word for word in each["settings"] if word != "rotate=90"]
            else:
                assert new["targets"] == old["targets"], ("a parameter strays", story)
            assert new["settings"] == old["settings"], ("a setting changes", story)
            if "gpio=17=op,dl" in new["settings"]:
                assert "t6963c" not in new["displays"] or "reset=" in after, ("reversed", story)
            if old["displays"] != new["displays"] and words == ["--yes"]:
                assert "was under" in said or not any(
                    firmware(before, each)["displays"] for each in BOARDS), ("a filter", story)


def knows_every_parameter(overlay):
    source = (TOP / "tools/t6963ctl/config/parameters.c").read_text()
    table = re.search(rf"(?s)parameter {overlay}\[\] = (.*?)\n}};", source)[1]
    known = re.findall(r'[A-Z]\("([^"]+)"', table)
    known += ["d" + bit for bit in re.findall(r"DATA\((\d)", table)]
    assert sorted(known) == sorted(run("fdtget", "-p", f"{overlay}.dtbo", "/__overrides__").split())

    # A line's default pin is the one that the overlay uses when it is given none.
    pins = re.findall(r'(?:LINE|WIRED)\("(\w+)", (\d+)', table)
    pins += [("d" + bit, gpio) for bit, gpio in re.findall(r"DATA\((\d), (\d+)", table)]
    for name, gpio in pins:
        base = ["8bit"] if overlay == "ks0072" else []
        base += [name] if f'WIRED("{name}"' in table else []
        assert applied(overlay, base) == applied(overlay, base + [f"{name}={gpio}"]), name


def check(name, test, cases):
    for case in cases:
        try:
            test(case)
        except (AssertionError, subprocess.CalledProcessError) as error:
            print(f"# {case}: {error!r} {getattr(error, 'stderr', '')}\nnot ok - {name}")
            return
    print(f"ok - {name}")


for each in LINES:
    run("dtc", "-@", "-I", "dts", "-O", "dtb", "-o", f"{each}.dtbo", TOP / f"dts/{each}-overlay.dts")
check("setup knows each parameter and default pin of the overlays", knows_every_parameter, LINES)
check(f"{SEEDS} files written by hand are taken over, to the same tree", takes_over, range(SEEDS))
check(f"{SEEDS} files come back byte for byte", comes_out, range(SEEDS))
check(f"{SECTIONED} files with sections mean the same for every board, or setup says what changes",
      means_the_same, range(SECTIONED))
