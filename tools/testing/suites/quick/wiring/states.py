# SPDX-License-Identifier: GPL-2.0-only
"""states.py MODULE: the voltage on each net of its wirings, in each state of the Pi.

The parts are modelled from their datasheets, and share nothing with the command. A Pi whose
3.3 V is off holds its pins weakly low, through its pulls and the diodes to that rail.
"""

import itertools
import random
import re
import subprocess
import sys

FIVE, PI = 5.1, 3.3
GROUND = "VSS"
NEGATIVE = {"lh240128d": -15, "wg240128b": -16, "pg24064": -10, "unknown": -10}
LIMIT = {"lh240128d": 28, "wg240128b": 21, "m4157": 15}       # VDD - V0
LED = {"wg240128b": (3.4, .225), "pg24064": (4.1, .65), "lh240128d": (2, .5)}  # volts, amperes
DATA = [f"D{bit}" for bit in range(8)]
PINS = {
    "t6963c": dict(wr=5, cd=16, ce=6, reset=17, rd=4, dir=13, fs=19, vdd=12, backlight=18,
                   **{f"d{bit}": 20 + bit for bit in range(8)}),
    "ks0072": dict(en=12, rs=7, rw=13, dir=19, reset=17, backlight=18, d0=20, d1=21, d2=22,
                   d3=23, d4=8, d5=9, d6=10, d7=11),
}
ACTIVE_LOW = {"wr", "ce", "rd", "reset"}
# Without a driver, the pins keep their pulls. Raspberry Pi's kernel leaves them as they were.
STATES = ["unplugged", "halted", "halted without 3.3 V", "in the firmware", "writing", "reading",
          "between reads", "suspended", "unloaded"]


class Unsafe(Exception):
    pass


def require(condition, complaint):
    if not condition:
        raise Unsafe(complaint)


def ohms(value):
    match = re.match(r"([\d.]+) (k?)Ohm", value)
    return match and float(match[1]) * (1000 if match[2] else 1)


class Display:
    """What config.txt says, and the levels that the firmware and the driver then set."""

    def __init__(self, words):
        self.overlay, *words = words.split()
        self.given = dict((word + "=on").split("=")[:2] for word in words)
        self.module = next((word for word in words if word in NEGATIVE or word == "m4157"), None)
        self.graphic = self.overlay == "t6963c"
        always = {"wr", "cd", "ce", "en", "rs", "d4", "d5", "d6", "d7"}
        if self.graphic or "8bit" in self.given:
            always |= {"d0", "d1", "d2", "d3"}
        if self.graphic:
            always.add("reset")
        self.gpios = {}
        for line, usual in PINS[self.overlay].items():
            value = self.given.get(line, "on" if line in always else "off")
            if value != "off":
                self.gpios[line] = usual if value == "on" else int(value)
        self.reads = "rd" in self.gpios or "rw" in self.gpios

    def asserted(self, state):
        """{line: whether it is asserted}, for the lines that are outputs."""
        if state == "in the firmware":
            return {"reset": False} if self.graphic and "vdd" not in self.gpios else {}
        if state in ("unplugged", "unloaded") or state.startswith("halted"):
            return {}
        lines = {line: line in ("ce", "vdd", "backlight") for line in self.gpios}
        lines.update({f"d{bit}": bit % 3 == 0 for bit in range(8)})
        parked = state == "suspended" and "vdd" in self.gpios
        if state == "writing":
            lines.update(wr=True, en=True)
        elif state == "suspended":
            lines.update(vdd=False, backlight=False, ce=parked, wr=parked, rd=parked, reset=parked)
        if self.reads and (parked or state in ("reading", "between reads")):
            lines = {line: on for line, on in lines.items() if not re.fullmatch(r"d\d", line)}
            lines.update(dir=True, rw=True)
            if state == "reading":
                lines.update(rd=True, en=True)
        return lines

    def outputs(self, state):
        return {self.gpios[line]: on ^ (line in ACTIVE_LOW) ^ self.inverts(line)
                for line, on in self.asserted(state).items() if line in self.gpios}

    def inverts(self, line):
        return re.sub(r"^d\d", "data", line) + "-inv" in self.given


class Circuit:
    def __init__(self, display, listing):
        self.display, self.alias, self.parts, self.pins = display, {}, [], []
        rows = [row.split("\t") for row in listing.splitlines()]
        for kind, name, *rest in rows:
            if kind == "wire":
                self.pins.append(name)
                if rest[0]:
                    self.join(name, rest[0])
        for kind, name, *rest in rows:
            if kind == "part":
                legs = [leg.split("=") for leg in rest]
                self.parts.append((name, [(leg, self.net(net)) for leg, net in legs]))
        names = set(self.alias) | {net for _, legs in self.parts for _, net in legs}
        names |= set(self.alias.values())
        self.gpios = {int(match[1]): self.net(name) for name in names
                      if (match := re.search(r"GPIO (\d+)", name))}

    def net(self, name):
        return self.net(self.alias[name]) if name in self.alias else name

    def join(self, one, other):
        one, other = self.net(one), self.net(other)
        if one != other:
            self.alias[one] = other

    def at(self, name):
        return self.volts.get(self.net(name))

    def drive(self, name, volts, who):
        self.drivers.setdefault(self.net(name), {})[who] = volts

    def resist(self, one, other, resistance):
        one, other = self.net(one), self.net(other)
        self.resistors.setdefault(one, []).append((other, resistance))
        self.resistors.setdefault(other, []).append((one, resistance))

    def high(self, name, low, high):
        """An input, which has to be at a level once the circuit has settled."""
        volts = self.at(name)
        if volts is None or low < volts < high:
            self.complaints.append(f"{name} floats" if volts is None else
                                   f"{name} is at {volts:.1f} V, which is no level")
        return volts is not None and volts >= high

    def run_pi(self, state):
        five = 0 if state == "unplugged" else FIVE
        rail = PI if five and "without" not in state else 0
        outputs = self.display.outputs(state)
        self.drive(GROUND, 0, "ground")
        self.drive("header pin 1 (3.3 V)", rail, "the Pi")
        for pin in 2, 4:
            self.drive(f"header pin {pin} (5 V)", five, "the Pi")
        for gpio, net in self.gpios.items():
            if gpio in outputs:
                self.drive(net, PI * outputs[gpio], "the Pi")
            else:
                self.resist(net, "header pin 1 (3.3 V)" if gpio <= 8 else GROUND,
                            1800 if gpio in (2, 3) else 50000)

    def run_module(self):
        display, vdd = self.display, self.at("VDD") or 0
        self.resist("VDD", GROUND, 300)
        if display.graphic:
            self.resist("RESET", "VDD", 50000)
            self.resist("FS", "VDD", 10000)
        if vdd < 4.5:
            return
        if display.module in NEGATIVE and display.graphic:
            self.drive("VEE", NEGATIVE[display.module], "the module")
        clone = "buffers" in display.given or not display.graphic
        least = .8 * vdd if clone else .7 * vdd if display.module == "m4157" else vdd - 2.2
        used = DATA if "d0" in display.gpios else DATA[4:]
        inputs = {"WR", "RD", "CE", "C/D", "RS", "R/W", "E", "RESET", "FS", "MD2", *used}
        level = {pin: self.high(pin, .8, least) for pin in self.pins if pin in inputs}
        self.resets = not level["RESET"]
        self.answers = (not level["RD"] and not level["CE"] if display.graphic else
                        level["R/W"] and level["E"])
        self.levels = level
        for bit, pin in enumerate(used if self.answers else []):
            self.drive(pin, vdd * (bit % 2), "the module")

    def run_buffer(self, name, leg):
        supply = self.at(leg["20"]) or 0
        require(leg["10"] == self.net(GROUND), f"{name} has no ground")
        if supply < 4.5 or self.high(leg["1"], .8, 2) or self.high(leg["19"], .8, 2):
            return
        for channel in range(8):
            level = self.high(leg[str(2 + channel)], .8, 2) != name.endswith("540")
            if str(18 - channel) in leg:
                self.drive(leg[str(18 - channel)], supply * level, f"{name}, {leg['2']} {channel}")

    def run_shifter(self, leg):
        supply_a, supply_b = self.at(leg["1"]) or 0, self.at(leg["23"]) or 0
        require(leg["23"] == leg["24"] and
                {leg[n] for n in ("11", "12", "13", "22")} == {self.net(GROUND)},
                "the shifter lacks a supply")
        if min(supply_a, supply_b) < 1.65:
            return

        def limits(supply):
            return (.3 * supply, .7 * supply) if supply > 4 else (.8, 2)

        a_to_b = self.high(leg["2"], *limits(supply_a))
        for channel in range(8):
            sides = [(leg[str(3 + channel)], supply_a), (leg[str(21 - channel)], supply_b)]
            (source, low_supply), (target, supply) = sides if a_to_b else sides[::-1]
            level = self.high(source, *limits(low_supply))
            # An unused channel has both sides on ground.
            if source != target:
                self.drive(target, supply * level, "the shifter")

    def run_part(self, name, legs):
        leg = dict(legs)
        if ohms(name):
            for _, net in legs[1:]:
                self.resist(legs[0][1], net, ohms(name))
        elif name.startswith("Potentiometer"):     # at the end that is furthest from VDD
            self.resist(leg["first leg"], leg["last leg"], 12000)
            self.resist(leg["first leg"], leg["middle leg"], 1)
        elif name in ("74AHCT541", "74AHCT540"):
            self.run_buffer(name, leg)
        elif name == "74LVC8T245":
            self.run_shifter(leg)
        elif name.startswith("TPS20"):
            require(leg["1"] == self.net(GROUND) and leg["2"] == leg["3"] and
                    leg["6"] == leg["7"] == leg["8"], "the switch has a wrong leg")
            if self.at(leg["2"]) and self.high(leg["4"], .8, 2) == ("2051" in name):
                self.drive(leg["6"], FIVE, "the switch")
        elif name.startswith("N-MOSFET"):
            if self.high(leg["gate"], .8, 3):
                self.resist(leg["drain"], leg["source"], .05)
        elif name.startswith("Converter"):
            if (self.at(leg["input"]) or 0) > 4.5:
                self.drive(leg["output"], float(name.split()[2]), "the converter")
        elif name.startswith("Its own supply"):
            require(leg["minus"] == self.net(GROUND), "the grounds are not joined")
            self.drive(leg["plus"], FIVE, "its own supply")
        elif name.startswith("Diode"):
            require((leg["ring"], leg["other end"]) == (self.net("VDD"), self.net("RESET")),
                    "the diode is the wrong way round")
        else:
            require(re.fullmatch(r"[\d.]+ [nu]F|Resistor|The module's LED", name),
                    f"there is no model of {name}")

    def solve(self):
        """The nets that only resistors hold are few, and no two of them are in a loop."""
        volts = {net: next(iter(drivers.values())) for net, drivers in self.drivers.items()}
        loose = [net for net in self.resistors if net not in volts]
        for net in loose * 3:
            ends = [(volts[other], 1 / r) for other, r in self.resistors[net]
                    if other in volts and (other not in loose or len(self.resistors[other]) > 1)]
            if ends:
                volts[net] = round(sum(v * g for v, g in ends) / sum(g for _, g in ends), 2)
        return volts

    def settle(self, state):
        self.volts = {}
        for _ in range(12):
            self.drivers, self.resistors, self.complaints = {}, {}, []
            self.resets = self.answers = self.levels = None
            self.run_pi(state)
            self.run_module()
            for part in self.parts:
                self.run_part(*part)
            before, self.volts = self.volts, self.solve()
            if before == self.volts:
                return
        raise Unsafe("the circuit does not settle")

    def check_safety(self):
        require(not self.complaints, "; ".join(self.complaints))
        for net, drivers in self.drivers.items():
            require(len(drivers) == 1, f"{' and '.join(drivers)} meet on {net}")
        for gpio, net in self.gpios.items():
            require(0 <= self.volts[net] <= PI, f"GPIO {gpio} is at {self.volts[net]} V")
        vdd = self.at("VDD")
        require(vdd > 4.5 or vdd < .1, f"something feeds the dead module {vdd} V")
        for pin in set(self.pins) - {"VEE", "V0", "BLA", "BLK"}:
            require(0 <= (self.at(pin) or 0) <= vdd + .3, f"{pin} is above VDD")
        require(not self.resets, "RESET is held while the glass has its supply")
        require(vdd - (self.at("V0") or 0) <= LIMIT.get(self.display.module, 30), "V0 is too low")

    def check_function(self, state):
        """A wiring that connects nothing would be safe too."""
        display = self.display
        if state in ("halted", "in the firmware", "unloaded") and self.levels:
            require(self.levels.get("WR", True) and self.levels.get("RD", True) and
                    not self.levels.get("E"), "a strobe is active")
        if state == "writing":
            require(self.levels and self.levels.get("E", not self.levels.get("WR")), "no strobe")
            for pin in DATA[4:]:
                wanted = (pin == "D6") ^ (display.reads and display.inverts("d0"))
                require(self.levels[pin] == wanted, f"{pin} does not arrive")
        if state == "reading" and display.reads:
            read = [self.volts[self.gpios[display.gpios[f"d{bit}"]]] for bit in range(4, 8)]
            require(read == [0, PI, 0, PI], f"the Pi reads {read}")
        if state in ("writing", "suspended"):
            self.check_backlight(state == "writing" or "backlight" not in display.gpios)

    def check_backlight(self, is_lit):
        for name, legs in self.parts:
            if name != "The module's LED" or self.display.module not in (*LED, "m4157"):
                continue
            plus, minus = (self.at(net) for _, net in legs)
            if self.at("VDD") > 4.5:
                require((plus == FIVE and minus == 0) == is_lit, "the backlight is wrong")
            if self.display.module in LED:
                volts, most = LED[self.display.module]
                value = next(name for name, ends in self.parts
                             if ohms(name) and legs[0][1] in dict(ends).values())
                amperes = (FIVE - volts) / ohms(value)
                require(most / 2 < amperes <= most, f"the LED gets {amperes:.2f} A")
                require(amperes ** 2 * ohms(value) <= float(value.split()[-2]) / 2,
                        "its resistor gets hot")

    def check_capacitors(self):
        chips = [name for name, _ in self.parts if name.startswith(("74", "TPS"))]
        supplies = len(chips) + chips.count("74LVC8T245")
        require([name for name, _ in self.parts].count("100 nF") == supplies,
                "a chip has no capacitor")


def displays(module):
    """Each option alone, each pair of the kinds of circuit, and seeded mixtures of all."""
    graphic = not module.startswith("ks0072")
    read = "rd" if graphic else "rw"
    groups = [[read, f"{read} dir", f"{read} dir dir-inv", f"{read} {read}-inv", f"{read}=14",
               f"{read}=2 {read}-inv"],
              ["backlight", "backlight backlight-inv", "backlight=3", "backlight=0 backlight-inv"],
              ["reset", "reset=off", "reset reset-inv", "reset=1 reset-inv"], ["data-inv"]]
    if graphic:
        groups += [["vdd", "vdd vdd-inv", "vdd=8", "vdd=8 vdd-inv"], ["buffers", "direct"],
                   ["ce=off", "ce-inv", "ce=15"], ["wr-inv", "wr=9", "wr=34"], ["fs", "fs fs-inv"],
                   ["font=6"], ["cd-inv"], ["d4=7"]]
    else:
        groups += [["8bit"], ["en-inv", "en=5"], ["rs-inv"]]
    options = [""] + [option for group in groups for option in group]
    options += [" ".join(pair) for pair in itertools.product(groups[0], groups[4])]
    chance = random.Random(module)
    options += [" ".join(chance.choice(group) for group in groups if chance.random() < .5)
                for _ in range(60)]
    return [f"{module} {option}" for option in options]


def main(module):
    lines = displays(module)
    listings = subprocess.check_output(["build/tests/describe", "nets"], input="\n".join(lines),
                                       encoding="utf-8").split("\f")
    failures = 0
    for line, listing in zip(lines, listings[:-1], strict=True):
        circuit = Circuit(Display(line), listing)
        for state in STATES:
            try:
                circuit.settle(state)
                circuit.check_safety()
                circuit.check_function(state)
                circuit.check_capacitors()
            except Unsafe as complaint:
                print(f"{line}, {state}: {complaint}")
                failures += 1
    print(f"{len(lines)} wirings in {len(STATES)} states")
    return failures > 0


sys.exit(main(sys.argv[1]))
