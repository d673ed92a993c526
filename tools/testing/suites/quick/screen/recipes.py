# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipes for keys and for a broker."""

import shutil
import subprocess
from pathlib import Path

from notation import screen
from ready import sh
from running import running


def is_short(name):
    return len(Path(shutil.which(name)).read_text().splitlines()) <= 15


def test_the_recipe_for_a_menu():
    for key, degrees, hint in (("", 20, "Press"), ("KEY_RIGHT", 20, "Press"), ("KEY_ENTER", 20, "Turn"),
                               ("KEY_RIGHT", 21, "Turn"), ("KEY_RIGHT", 22, "Turn"), ("", 22, "Turn"),
                               ("KEY_LEFT", 21, "Turn"), ("KEY_ENTER", 21, "Press")):
        assert sh(f"T6963C_KEY={key} menu.sh").startswith(f"big {degrees} °C\ntext {hint}"), key
    assert is_short("menu.sh")


def test_the_recipe_for_a_broker():
    sh("ip link set lo up; printf 'user root\\nlistener 1883 127.0.0.1\\nallow_anonymous true\\n' >broker.conf")
    broker = subprocess.Popen(["mosquitto", "-c", "broker.conf"], stderr=subprocess.DEVNULL)
    try:
        sh("for try in $(seq 99); do mosquitto_pub -h 127.0.0.1 -r -t home/inside -m 21.5 && exit;"
           "sleep 0.1; done; false")
        with running("mqtt.sh", "-h", "127.0.0.1") as it:
            assert (it.frame() == screen("big 21.5 °C\ntext Outside  ? °C")).all()
            sh("mosquitto_pub -h 127.0.0.1 -t home/outside -m -3")
            assert (it.frame() == screen("big 21.5 °C\ntext Outside  -3 °C")).all()
    finally:
        broker.terminate()
        broker.wait()
    with running("mqtt.sh", "-h", "127.0.0.1") as it:
        assert it.frame().any(), "without its broker, the glass says so"
    assert is_short("mqtt.sh")
