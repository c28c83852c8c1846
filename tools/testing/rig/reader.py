# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: reading the shipped display modules as a person does.

The wiring is taken from the modules' documentation and not from the overlays, and the reader
knows nothing of how the drivers place a text.
"""

import re
from collections.abc import Callable, Sequence

from .irregular import Digit
from .tree import Cell

# What a person takes seven segments for, including the other common forms of 1, 6, 7 and 9.
# A lone segment e is a point that had to take a digit, and d with g is such a colon.
CHARACTERS = {
    "abcdef": "0", "bc": "1", "ef": "1", "abdeg": "2", "abcdg": "3", "bcfg": "4", "acdfg": "5",
    "acdefg": "6", "abc": "7", "abcf": "7", "abcdefg": "8", "abcdfg": "9", "abcfg": "9",
    "": " ", "g": "-", "bcg": "-1", "efg": "+", "abfg": "°", "adef": "C", "aefg": "F",
    "cf": "%", "acdef": "g", "acdf": "$", "abeg": "?", "e": "ˌ", "dg": "=",
}


def _digit(segments: Sequence[Cell], point: Cell | None = None,
           colon: Cell | None = None) -> Digit:
    return Digit(dict(zip(segments, "abcdefg")), [point] if point else [], [colon] if colon else [])


def _cathode(rows: Sequence[int]) -> list[Digit]:
    return [_digit([(row, bit) for bit in range(7)], (row, 7)) for row in rows]


def _anode(bits: Sequence[int]) -> list[Digit]:
    return [_digit([(row, bit) for row in range(7)], (7, bit)) for bit in bits]


def _lcd(rows: Sequence[int], order: str, points: dict[int, Cell]) -> list[Digit]:
    """`order` names the cells <row 0> to <row+1 3> of each digit."""
    offsets = [divmod(order.index(segment), 4) for segment in "abcdefg"]
    return [_digit([(row + high, bit) for high, bit in offsets], points.get(position))
            for position, row in enumerate(rows)]


# For each overlay, and each name of a line in it
DIGITS: dict[str, dict[str, list[Digit]]] = {
    "pdc6x1": {"": _lcd(range(10, -1, -2), "-cbadegf", {2: (4, 0), 3: (2, 0), 4: (0, 0)})},
    "sonoff": {"top": _lcd(range(16, 24, 2), "afedbgc-", {2: (21, 3)}),
               "bottom": _lcd(range(30, 22, -2), "cgb-defa", {2: (26, 3)})},
    "jylm1640": {"": _cathode(range(16))},
    "gn1629c-cc": {"": _cathode(range(8))},
    "gn1629c-ca": {"": _anode(range(15))},
    "ledkey": {"": _cathode(range(8))},
    "ledkey-spi": {"": _cathode(range(8))},
    "jylkm1638": {"": _cathode(range(8))},
    "qyf": {"": _anode(range(7, -1, -1))},
    "tm1637-clock": {"": [_digit([(row, bit) for bit in range(7)],
                                 colon=(1, 7) if row == 1 else None) for row in range(4)]},
    "tm1637-points": {"": _cathode(range(4))},
    "tm1637-six": {"": _cathode((2, 1, 0, 5, 4, 3))},
    "tm1650": {"": _cathode(range(4))},
}

# For each overlay: its width, and the cell of pixel (x, y)
MATRICES: dict[str, tuple[int, Callable[[int, int], Cell]]] = {
    "wemos8x8": (8, lambda x, y: (7 - y, x)),
    "keyestudio8x16": (16, lambda x, y: (x, y)),
}


def read_digits(line: Sequence[Digit], lit: set[Cell]) -> str:
    """The characters on a line, with a space for each dark digit and # for anything illegible."""
    text = ""
    for digit in line:
        segments = "".join(name for cell, name in digit.names.items() if cell in lit)
        text += CHARACTERS.get(segments, "#")
        text += "." * bool(lit & set(digit.point)) + ":" * bool(lit & set(digit.colon))
    return text


def columns(name: str, lit: set[Cell]) -> bytes:
    """The columns of a shipped matrix from the left, each with its top pixel in bit 0."""
    width, cell = MATRICES[name]
    return bytes(sum(1 << y for y in range(8) if cell(x, y) in lit) for x in range(width))


def read_columns(picture: bytes, glyphs: dict[bytes, str]) -> str:
    """The known glyphs in a picture, with a space for each wide gap and # for anything else."""
    known = b"|".join(map(re.escape, sorted(glyphs, key=len, reverse=True)))
    return "".join(glyphs.get(piece, "#") if any(piece) else " "
                   for piece in re.findall(known + rb"|\0{3,}|[^\0]", picture))
