# SPDX-License-Identifier: GPL-2.0-only
"""shown.py DISPLAY: a reader of the words or of the sheet gets the nets that states.py tests."""

import re
import subprocess
import sys
from xml.etree import ElementTree


def describe(what):
    return subprocess.check_output(["build/tests/describe", what], input=sys.argv[1],
                                   encoding="utf-8").rstrip("\f")


def legs_in_words(words):
    """A set of (leg, net), from the list of wires and the list of parts."""
    wires, parts = words.split("From each")[1].split("The parts:")
    legs = set()
    for name, net, before, after in re.findall(r"(?m)^[ \d]+(\S+) +(.*), by .*: (\S+) to (\S+)", wires):
        legs |= {(before, net), (after, name)}
    parts = " ".join(parts.split())
    for names, net in re.findall(r"(?:with|;) (?:legs? )?([^;:]+?) on (?!at)(.+?)(?=;|\.(?: |$))", parts):
        legs |= {(name, net) for name in re.split(", | and ", names)}
    for first, others in re.findall(r" from (.+?) to (?:each of )?(.+?)\.(?: |$)", parts):
        legs |= {("", net) for net in [first, *re.split(", | and ", others)]}
    return legs


words = describe("wiring")
legs = {tuple(leg.split("=")) for row in describe("nets").splitlines() if row.startswith("part")
        for leg in row.split("\t")[2:]}
assert legs_in_words(words) == legs, legs_in_words(words) ^ legs

texts = {element.text for element in ElementTree.fromstring(describe("sheet")).iter()}
warnings, wires, parts = words.split("\n\n")
for line in warnings.splitlines()[1:] + parts.splitlines()[1:]:
    assert line[2:] in texts, line
for pin, gpio in re.findall(r"header pin (\d+) \((GPIO \d+)\)", wires):
    assert f"{pin}: {gpio}" in texts and f"from {pin}" in texts, gpio
for chip, before, after in re.findall(r"by (.*): (\S+) to (\S+)", wires):
    assert f"{chip}: {before}→{after}" in texts, chip
