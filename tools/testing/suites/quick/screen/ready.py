# SPDX-License-Identifier: GPL-2.0-only
"""The ready screens and the manual's recipes, on a machine that the tests make up."""

import contextlib
import math
import os
import re
import socket
import struct
import subprocess
import threading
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


def on_disks(mounts, line="t6963ctl screen --print system"):
    """With that table of mounts, and with counters that stand still."""
    sh("mkdir -p proc/self; cp /proc/stat /proc/meminfo proc")
    Path("proc/self/mounts").write_text("".join(f"{each} 0 0\n" for each in mounts))
    return sh(f"unshare --mount sh -c 'mount --bind proc /proc; {line}'")


def disk(source, folder, used, options="ext4 rw"):
    """Of 100 MiB. Returns its line in the table of mounts."""
    sh(f"mkdir -p /sys/{folder}; mount -t tmpfs -o size=100M none /sys/{folder};"
       f"fallocate -l {used}M /sys/{folder}/file")
    return f"{source} /sys/{folder} {options}"


def disk_rows(lines):
    return lines.splitlines()[4:-1]


def test_system_without_a_network_or_a_sensor():
    sh("hostname nas; mount -t tmpfs none /sys")
    assert re.match(r"title nas\t\d\d:\d\d\ntext No network\tup \d+ \w+\nbar \d+ CPU\t\d+ %\n"
                    r"bar [\d.]+ Memory\t[\d.]+. free\nbar [\d.]+ Disk\t", system()), system()
    used = int(sh("df --output=pcent / | tr -dc 0-9"))
    assert abs(float(re.search(r"bar (\S+) Disk", system())[1]) - used) <= 1


def test_system_finds_the_address_that_others_can_reach():
    sh("ip link add eth0 type veth peer name cni0; ip link set eth0 up; ip link set cni0 up;"
       "ip link add br0 type veth peer name port; ip link set br0 up; ip link set port up;"
       "mkdir -p /sys/class/net/eth0/device /sys/class/net/br0;"
       "ip address add 10.88.0.1/16 dev cni0; ip address add fe80::5/64 dev eth0 nodad")
    time.sleep(1.1)
    assert "text No network" in system(), "a container's bridge has no hardware"
    sh("ip address add 2001:db8::20/64 dev eth0 nodad")
    assert "text 2001:db8::20\t" in system()
    sh("ip address add 192.168.7.2/24 dev br0; ln -s ../eth0 /sys/class/net/br0/lower_eth0")
    assert "text 192.168.7.2\t" in system(), "a bridge of hardware needs no gateway"
    sh("ip address add 192.168.1.20/24 dev eth0; ip route add default via 192.168.1.1")
    assert "text 192.168.1.20\t" in system()


def test_system_counts_only_the_traffic_of_hardware():
    def rate_while_sending_to(address):
        sh(f"ip neighbour replace {address} lladdr 02:00:00:00:00:01 "
           f"$(ip route get {address} | grep -o 'dev [^ ]*')")
        with subprocess.Popen("t6963ctl screen --print system".split(), stdout=subprocess.PIPE) as child, \
                socket.socket(type=socket.SOCK_DGRAM) as sender:
            while child.poll() is None:
                sender.sendto(bytes(1400), (address, 9))
                time.sleep(0.001)
            return int(re.search(rb"graph (\d+)", child.stdout.read())[1])

    assert rate_while_sending_to("192.168.7.9") < 5000 < rate_while_sending_to("192.168.1.9")


def test_system_names_disks_and_pools_and_counts_the_rest():
    sh("cd /sys; mkdir -p devs/disk/by-label; touch devs/sdb1; ln -s ../../sdb1 'devs/disk/by-label/My\\x20films'")
    mounts = [disk("/dev/sdb1", "dev-disk-by-uuid-1", 1), disk("/dev/sdc1", "dev-disk-by-uuid-2", 2),
              disk("tank", "tank", 3, "zfs rw"), disk("tank/a", "tank/a", 3, "zfs rw"),
              disk("1:2", "merged", 4, "fuse.mergerfs rw"), disk("/dev/loop0", "snap", 1, "squashfs ro"),
              "/dev/sdb1 /sys/merged ext4 rw"]
    mounts += [f"/dev/sdd{i} /sys/merged ext4 rw" for i in range(6)]
    mounts += ["/dev/sde1 /sys/tank ext4 ro", "/dev/sdf1 /sys/tank ext4 rw,emergency_ro", "/dev/sdg1 /gone xfs rw"]
    rows = disk_rows(on_disks(mounts, "mount --bind /sys/devs /dev; t6963ctl screen --print system"))
    assert rows == ["bar 1.0 My films\t99M free", "bar 2.0 sdc1\t98M free", "bar 5.8 tank\t97M free",
                    *5 * ["bar 4.0 merged\t96M free"], *2 * ["bar 3.0 tank\tRead-only!"],
                    "bar ? gone\tNo answer!", "text Disks not shown\t2"], rows


def test_a_hung_disk_is_marked_and_holds_up_no_screen():
    Path("hang.c").write_text("#include <unistd.h>\nint statvfs64(void) { for (;;) pause(); }\n")
    sh("cc -shared -fPIC -o hang.so hang.c")
    assert "bar ? Disk\tNo answer!\n" in sh("LD_PRELOAD=./hang.so timeout 20 t6963ctl screen --print system")
    with running("-n0.1", "system", env=os.environ | {"LD_PRELOAD": "./hang.so"}) as it:
        assert all(it.frame() is not None for _ in range(5))


def test_system_has_the_temperature_and_warns_of_under_voltage():
    def after_log(seconds_ago):
        then = round((time.monotonic() - seconds_ago) * 1e6)
        Path("/sys/devs/kmsg").write_text(f"6,1,0,-;Booting\n2,2,{then},-;hwmon hwmon1: Undervoltage detected!\n")
        return on_disks([], "mount --bind /sys/devs /dev; t6963ctl screen --print system")

    sh("cd /sys; mkdir -p class/hwmon/hwmon0 class/hwmon/hwmon1; cd class/hwmon;"
       "echo cpu_thermal >hwmon0/name; echo 48312 >hwmon0/temp1_input;"
       "echo rpi_volt >hwmon1/name; echo 0 >hwmon1/in0_lcrit_alarm")
    assert "CPU\t48 °C\n" in system() and "voltage" not in system()
    one_disk = disk_rows(on_disks(["/dev/root / ext4 rw"]))[0]
    look("system", with_history(re.sub(r"bar \S+ Disk.*\n(bar.*\n)*", one_disk + "\n", system()), 1e6))
    assert all(len(frames_of_bars(each)) == 3 for each in sheets["system"]), "all on one page"
    assert "title Under-voltage\t3 h ago\n" in after_log(3.5 * 3600) and "voltage" not in after_log(25 * 3600)
    sh("echo 1 >/sys/class/hwmon/hwmon1/in0_lcrit_alarm")
    assert "title Under-voltage!\tCheck the supply\n" in system()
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
        f'bind_to_address "{os.environ["MPD_HOST"]}"\naudio_output {{\ntype "null"\nname "null"\nmixer_type "null"\n}}\n')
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
            sh("mpc play 1; mpc pause; mpc seek 0:30; mpc volume 70")
            assert music() == "title ❚❚ Trio Fantôme\t1/2\nbig Pièce en ré mineur pour piano\n" \
                              "text Nocturnes\tVol 70 %\nbar 25.0 0:30\t2:00\n", music()
            assert any(it.frame()[0].all() for _ in range(3)), "it finds a server that comes late"
            sh("mpc play")
            look("music", music())
            sh("mpc next")
            assert re.fullmatch("title ▶ 坂本 龍一 שלום\t2/2\nbig one two show big no\ntext \tVol 70 %\nbar .*\n",
                                music())
        assert any(not it.frame()[0].all() for _ in range(40)), "and outlives it"
    assert it.said.count("note: cannot ask MPD") == 2 == it.said.count("\n"), it.said


@contextlib.contextmanager
def mock_mpd(song, greeting="OK MPD 0.19.0\n"):
    """Like Mopidy, it has no "duration". Yields the lines that it gets, with "" for a new client."""
    answers = {"status": "state: play\nsong: 0\nplaylistlength: 1\ntime: 30:120\nOK\n",
               "currentsong": f"{song}\nOK\n", "idle": ""}
    heard = []

    def serve():
        with contextlib.suppress(OSError):
            while True:
                with listener.accept()[0] as client:
                    heard.append("")
                    client.sendall(greeting.encode())
                    in_list = False
                    for line in client.makefile():
                        heard.append(line)
                        in_list = line == "command_list_ok_begin\n" or in_list and "list_end" not in line
                        answer = "" if "list_ok" in line else answers.get(line.split()[0], "OK\n")
                        client.sendall((answer.replace("OK", "list_OK") if in_list else answer).encode())

    Path(os.environ["MPD_HOST"]).unlink(missing_ok=True)
    with socket.create_server(os.environ["MPD_HOST"], family=socket.AF_UNIX) as listener:
        threading.Thread(target=serve, daemon=True).start()
        yield heard
        listener.shutdown(socket.SHUT_RDWR)


def test_music_falls_back_to_other_tags_and_shows_no_secret():
    url = "file: http://me:secret@radio.example:8000/secret?key=secret"
    for song, artist, title in (("file: a/b.ogg\nComposer: Anon", "Anon", "b.ogg"),
                                (f"{url}\nName: FM\nTitle: News", "FM", "News"), (f"{url}\nName: FM", "", "FM"),
                                (url, "", "radio.example"), (f"{url}\nName: {url[6:]}", "", "radio.example")):
        with mock_mpd(song) as heard:
            lines = sh("MPD_HOST='a\"b\\c'@$MPD_HOST t6963ctl screen --print music")
        assert lines == f"title ▶ {artist}\t1/1\nbig {title}\nbar 25.0 0:30\t2:00\n", lines
        assert 'password "a\\"b\\\\c"\n' in heard, heard


def test_a_silent_mpd_holds_up_no_clock_and_a_wrong_one_is_left_alone():
    with mock_mpd("", greeting=""):
        assert sh("timeout 10 t6963ctl screen --print music").startswith("big ")
    with mock_mpd("", greeting="Hello\n") as heard, running("music") as it:
        it.frame()
        time.sleep(5)
    assert 2 <= heard.count("") <= 4 and it.said.count("\n") == 1, (heard, it.said)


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
    Path("mdstat").write_text("md1 : inactive sdb[0](S)\n      976630488 blocks super 1.2\n")
    assert "text RAID md1  INACTIVE\n" in sh("MDSTAT=mdstat nas.sh /")
    for pool in "/usr", "/gone":
        assert "\nbig No pool!\ntext RAID  none\n" in sh(f"MDSTAT=gone nas.sh {pool}")


def test_the_recipe_for_a_player():
    sh("ppmforge -quiet -seed 6963 -width 256 -height 256 -hour 13 -stars 0 | pnmgamma 1.8 >cover.ppm")
    with mpd():
        assert recipe("player", "player.sh cover.ppm").startswith("big ")
        sh("mpc play 1; mpc pause; mpc seek 0:30")
        lines = recipe("player", "player.sh cover.ppm")
    assert "text Nocturnes\n" in lines and re.search(r"bar +25% 0:30\t2:00", lines), lines
    look("player", lines)
    assert sh("! player.sh cover.ppm") == "", "without MPD it fails"
    with mock_mpd("file: http://me:secret@radio.example/?secret", greeting="OK MPD 0.23.0\n"):
        assert "big Stream\n" in sh("player.sh cover.ppm")


def test_the_recipe_for_a_hall():
    Path("sensor").write_text("21500\n")
    hour = time.gmtime().tm_hour
    assert recipe("hall", f"TZ=XXX{(hour - 2) % 24} hall.sh sensor").startswith("light 0\n")
    lines = recipe("hall", f"TZ=XXX{(hour - 14) % 24} hall.sh sensor")
    assert lines.startswith("light 60\n") and "21.5 °C" in lines and "? °C" in sh("hall.sh gone")
    look("hall", lines)
    for broken in "", "error", "85000":
        assert "? °C" in sh(f"echo {broken} >sensor; hall.sh sensor")


def test_the_other_recipes_fail_without_their_device_or_server():
    examples = Path(__file__).parents[5] / "Documentation/examples"
    sh(f"! sh {examples}/hello.sh gone/fb text")
    assert "has ended" in sh(f"! PATH=/gone /bin/sh {examples}/lcdd.sh 16x1 2>&1")
