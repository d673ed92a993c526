# SPDX-License-Identifier: GPL-2.0-only
"""The ready screens and the manual's recipes, on a machine that the tests make up."""

import contextlib
import math
import os
import re
import struct
import subprocess
import time
from pathlib import Path

from glass import SIZES, frames
from notation import frames_of_bars, run
from running import running

sheets = {}


def sh(line):
    return subprocess.run(line, shell=True, check=True, capture_output=True, text=True).stdout


def look(name, lines, first_of=1):
    """At each size, after some history."""
    results = [run(lines, size) for size in SIZES]
    assert not any(each.returncode or each.stderr for each in results), results[0].stderr
    sheets[name] = [frames(each.stdout, size)[-first_of] for each, size in zip(results, SIZES)]


def with_history(lines, peak):
    name = re.search(r"graph \S+ (\w+)", lines)[1]
    return "".join(f"graph {peak * (1.1 + math.sin(i / 9) * math.sin(i / 23)) / 2.2} {name}\nshow\n"
                   for i in range(240)) + lines


def system():
    return sh("t6963ctl screen --print system")


def test_system_without_a_network_or_a_sensor():
    sh("hostname nas; mount -t tmpfs none /sys")
    assert re.match(r"title nas\t\d\d:\d\d\ntext No network\tup \d+ \w+\nbar \d+ CPU\t\d+ %\n"
                    r"bar [\d.]+ Memory\t[\d.]+ .B\nbar [\d.]+ Disk\t", system()), system()
    used = int(sh("df --output=pcent / | tr -dc 0-9"))
    assert abs(float(re.search(r"bar (\S+) Disk", system())[1]) - used) <= 1


def test_system_finds_the_address_that_others_can_reach():
    sh("ip link add eth0 type veth peer name docker0; ip link set eth0 up; ip link set docker0 up;"
       "ip address add 172.17.0.1/16 dev docker0; ip address add fe80::5/64 dev eth0 nodad")
    time.sleep(1.1)
    assert "text No network" in system()
    sh("ip address add 2001:db8::20/64 dev eth0 nodad")
    assert "text 2001:db8::20\t" in system()
    sh("ip address add 192.168.1.20/24 dev eth0")
    assert "text 192.168.1.20\t" in system()


def test_system_has_the_temperature_and_warns_of_under_voltage():
    sh("cd /sys; mkdir -p class/hwmon/hwmon0 class/hwmon/hwmon1; cd class/hwmon;"
       "echo cpu_thermal >hwmon0/name; echo 48312 >hwmon0/temp1_input;"
       "echo rpi_volt >hwmon1/name; echo 0 >hwmon1/in0_lcrit_alarm")
    assert "CPU\t48 °C\n" in system() and "voltage" not in system()
    one_disk = re.sub(r"(Disk.*\n)(bar.*\n)*", r"\1", system())
    look("system", with_history(one_disk, 1e6))
    assert all(len(frames_of_bars(each)) == 3 for each in sheets["system"]), "all on one page"
    sh("echo 1 >/sys/class/hwmon/hwmon1/in0_lcrit_alarm")
    assert "Under-voltage" in system()
    with running("system") as it:
        assert frames_of_bars(it.frame())


def test_clock_follows_the_locale():
    for name, pattern in (("de_DE", r"big \d\d:\d\d\ntext (\w+tag|Mittwoch), \d+\. \w+\n$"),
                          ("en_US", r"big 1?\d:\d\d\ntext \w+day, \w+ \d+\t[AP]M\n$"),
                          ("en_GB", r"big \d\d:\d\d\ntext \w+day \d+ \w+\n$")):
        sh(f"localedef -i {name} -f UTF-8 ./{name}")
        lines = sh(f"LOCPATH=. LC_ALL={name} t6963ctl screen --print clock")
        assert re.match(pattern, lines), lines
    look("clock", lines)


def write_song(path, **tags):
    """Two minutes of silence as a WAV file, with an ID3 tag."""
    body = b"".join(key.encode() + struct.pack(">IH", len(value.encode()) + 1, 0) + b"\3" + value.encode()
                    for key, value in tags.items())
    tag = b"ID3\4\0\0\0\0" + bytes([len(body) >> 7, len(body) & 127]) + body
    chunks = b"WAVEfmt " + struct.pack("<IHHIIHH", 16, 1, 1, 8000, 8000, 1, 8) + \
        b"data" + struct.pack("<I", 960000) + b"\x80" * 960000 + b"id3 " + struct.pack("<I", len(tag)) + tag
    Path(path).write_bytes(b"RIFF" + struct.pack("<I", len(chunks)) + chunks)


@contextlib.contextmanager
def mpd():
    os.makedirs("music", exist_ok=True)
    write_song("music/1.wav", TIT2="Pièce en ré mineur pour piano", TPE1="Trio Fantôme", TALB="Nocturnes")
    write_song("music/2.wav", TIT2="one\ttwo\nshow\nbig  no", TPE1="坂本\t龍一  שלום")
    Path("mpd.conf").write_text(
        f'music_directory "{os.getcwd()}/music"\ndb_file "{os.getcwd()}/mpd.db"\nzeroconf_enabled "no"\n'
        f'bind_to_address "{os.environ["MPD_HOST"]}"\naudio_output {{\ntype "null"\nname "null"\n}}\n')
    server = subprocess.Popen(["mpd", "--no-daemon", "mpd.conf"], stderr=subprocess.DEVNULL)
    try:
        sh("for try in $(seq 300); do mpc -q update --wait && exit; sleep 0.1; done; false")
        sh("mpc add 1.wav 2.wav")
        yield
    finally:
        server.terminate()
        server.wait()


def music():
    return sh("t6963ctl screen --print music")


def test_music_follows_mpd_and_is_a_clock_without_it():
    is_clock = re.compile(r"big \d\d:\d\d\ntext ").match
    assert is_clock(music())
    with running("music") as it:
        with mpd():
            assert is_clock(music())
            sh("mpc play 1; mpc pause; mpc seek 0:30")
            assert music() == "title ❚❚ Trio Fantôme\t1/2\nbig Pièce en ré mineur pour piano\n" \
                              "text Nocturnes\nbar 25.0 0:30\t2:00\n", music()
            assert any(it.frame()[0].all() for _ in range(3)), "it finds a server that comes late"
            sh("mpc play")
            look("music", music())
            sh("mpc next")
            assert re.fullmatch("title ▶ 坂本 龍一 שלום\t2/2\nbig one two show big no\nbar .*\n", music())
        assert any(not it.frame()[0].all() for _ in range(40)), "and outlives it"
    assert not it.said, it.said


def recipe(name, line):
    assert len((Path(__file__).parents[5] / f"Documentation/examples/{name}.sh").read_text().splitlines()) <= 10
    return sh(line)


def test_the_recipe_for_a_nas():
    Path("mdstat").write_text("md0 : active raid1 sdb1[1] sda1[0]\n      976630464 blocks [2/2] [UU]\n")
    lines = recipe("nas", "MDSTAT=mdstat nas.sh /")
    assert re.fullmatch(r"title nas  \S+\nbig \S+ free\nbar \d+% Pool  \d+%\ntext RAID md0  healthy\n"
                        r"graph [\d.]+ Load  [\d.]+\n", lines), lines
    look("nas", with_history(lines, 3))
    assert "DEGRADED" in sh("sed -i s/UU/U_/ mdstat; MDSTAT=mdstat nas.sh /")


def test_the_recipe_for_a_player():
    sh("ppmforge -quiet -seed 6963 -width 256 -height 256 -hour 13 -stars 0 | pnmgamma 1.8 >cover.ppm")
    with mpd():
        assert recipe("player", "player.sh cover.ppm").startswith("big ")
        sh("mpc play 1; mpc pause; mpc seek 0:30")
        lines = recipe("player", "player.sh cover.ppm")
    assert "text Nocturnes\n" in lines and re.search(r"bar +25% 0:30\t2:00", lines), lines
    look("player", lines)


def test_the_recipe_for_a_hall():
    Path("sensor").write_text("21500\n")
    hour = time.gmtime().tm_hour
    assert recipe("hall", f"TZ=XXX{(hour - 2) % 24} hall.sh sensor").startswith("light 0\n")
    lines = recipe("hall", f"TZ=XXX{(hour - 14) % 24} hall.sh sensor")
    assert lines.startswith("light 60\n") and "21.5 °C" in lines and "? °C" in sh("hall.sh gone")
    look("hall", lines)
