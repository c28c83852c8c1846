# SPDX-License-Identifier: GPL-2.0-only
"""Random panels and texts against rig.oracle, and read back. GN16XX_SEED picks other ones."""

import os
import random
import re

from rig import oracle, tree
from rig.case import GuestCase
from rig.irregular import Digit

SEED = os.environ.get("GN16XX_SEED", "1")
WIRINGS = 10
TEXTS = 30
PIECES = [piece.encode() for piece in "0123456789" * 2 + ".....,,:::  -AbHx#~\t\n°ºéÜ−–\u00a0€😀"]
PIECES += [piece.encode() for piece in "+℃ő’"]
PIECES += [b"\xb0", b"\xe9", b"\xc3", b"\xff"]
PARTIAL = (["bc"], ["g"], ["b", "c"], ["g", "bc"], ["b", "c", "adeg"], ["ef"], ["aef", "d", "g"])


def random_names(rng, segments, irregular):
    names = list(oracle.ORDER[segments])
    if rng.random() >= irregular:
        return names
    rng.shuffle(names)
    return rng.choice((*PARTIAL, names[1:], names + names[:2], names + [names[0] + names[1]],
                       [names[0] + names[1], *names[2:]]))


def random_line(rng, free):
    segments, irregular = rng.choice((7, 7, 7, 14)), rng.choice((0, 0.3, 0.6))
    points, colons = rng.choice((0, 0.3, 1)), rng.choice((0, 0.3, 1))

    def take(chance):
        return [free.pop() for _ in range(rng.randint(1, 2) * (rng.random() < chance))]

    line = []
    for position in range(rng.randint(1, 8)):
        names = random_names(rng, segments, irregular * (2 if position < 2 else 0.5))
        if len(free) >= len(names) + 4:
            point, colon = take(points), take(colons)
            shared = point if colon and rng.random() < irregular else []
            line.append(Digit({free.pop(): name for name in names}, point, colon + shared))
    return line


def random_number(rng, digits):
    numerals = "".join(rng.choices("000111223456789", k=rng.randint(1, digits)))
    cut = rng.randint(1, len(numerals))
    whole, rest = numerals[:cut], numerals[cut:]
    return rng.choice(("", "-")) + whole + (rest and rng.choice(".:")) + rest


def random_text(rng, digits):
    if rng.random() < 0.6:
        return random_number(rng, digits).encode()
    text = b"".join(rng.choices(PIECES, k=rng.randint(1, digits + 3)))
    return rng.choice((b"", b"", b"", b"\xef\xbb\xbf")) + text + rng.choice((b"", b"\n", b"\r\n"))


def read_number(line, lit):
    """What a viewer reads who knows the font, and nothing of how texts are placed."""
    characters = {line.glyph(character): character for character in "0123456789-.: "}
    text = ""
    for position in range(len(line.digits)):
        text += characters.get(line.seen(position, lit), "?") if line.seen(position, lit) else " "
        text += next((each for each in ":." if set() < line.separator(position, each) <= lit), "")
    return text


def value(number):
    """A number without its leading zeros, and without dark digits inside it."""
    return re.sub(r"^(-?) *0*(?=\d)", r"\1", re.sub(r" (?=[.:])", "", number.strip()))


class RandomWirings(GuestCase):
    def check_wiring(self, chip_type, rng):
        free = tree.all_cells(chip_type)
        rng.shuffle(free)
        indicator = free.pop()
        rotation = rng.choice((0, 0, 180))
        body = f"rotation = <{rotation}>;"
        body += tree.leds({indicator: 'function = "power"; default-state = "on";'})
        lines = {}
        for name in "ab":
            if line := random_line(rng, free):
                nodes = [digit.node(position, list(digit.names.values()) not in
                                    oracle.ORDER.values() or rng.random() < 0.3)
                         for position, digit in enumerate(line)]
                body += tree.digits(rng.sample(nodes, len(nodes)), f"digits-{name}")
                lines[name] = oracle.Line(oracle.turned(line) if rotation else line)
        display = self.custom(chip_type, body)

        lit = {"indicator": {indicator}}
        for name in lines:
            display.write("scroll_step_ms", 0, name)
        for _ in range(TEXTS):
            name, align = rng.choice(list(lines)), rng.choice(("left", "right", "center"))
            line = lines[name]
            text = random_text(rng, len(line.digits))
            display.write("align", align, name)
            display.write("message", text, name)
            lit[name], fits = line.place(text, align)
            seen = display.chip.lit()
            case = f"seed {SEED}: {text!r}, {align}, on {line.digits}"
            self.assertEqual(seen, set().union(*lit.values()), case)
            if fits and re.fullmatch(rb"-?\d+([.:]\d+)?", text):
                # A colon may be read as a point, but a point never as a colon.
                self.assertIn(value(read_number(line, seen)),
                              (value(text.decode()), value(text.decode().replace(":", "."))), case)

    def check(self, chip_type):
        rng = random.Random(f"{SEED} {chip_type}")
        for _ in range(WIRINGS):
            self.check_wiring(chip_type, rng)
            self.clear()

    def test_gn1621(self):
        self.check("gn1621")

    def test_gn1640(self):
        self.check("gn1640")

    def test_gn1629c(self):
        self.check("gn1629c")

    def test_tm1638(self):
        self.check("tm1638")
