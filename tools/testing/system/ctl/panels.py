# SPDX-License-Identifier: GPL-2.0-only
"""Panels as they are wired, which gn16xxctl is never told."""

import random
from dataclasses import dataclass, field

from rig.tree import Cell, all_cells, in_ram

SEGMENTS = {7: list("abcdefg"), 14: [*"abcdef", "g1", "g2", *"hijklm"]}
ICON, PIXEL, SYMBOL, BAR = 0, -1, -2, -3
# A digit's number from 1 and its part; ICON and a name; PIXEL and "x y"; SYMBOL and the name
# of something that several cells light; or BAR and "1 of battery"
Thing = tuple[int, str]


@dataclass
class Panel:
    """`lines` has the digits and segments of each line, and `keys` each key's name and code.

    `more` has what cells light besides their `things`.
    """

    chip_type: str
    lines: list[tuple[int, int]]
    things: dict[Cell, Thing] = field(default_factory=dict)
    keys: dict[tuple[int, int], tuple[str, int]] = field(default_factory=dict)
    matrix: tuple[int, int] | None = None
    more: list[tuple[Cell, Thing]] = field(default_factory=list)

    def wire(self, digit: int, parts: str, cells: list[Cell]) -> None:
        """Connect parts whose names are one character each. A - is none."""
        for cell, part in zip(cells, parts, strict=True):
            if cell in self.things and part != "-":
                self.more.append((cell, (digit, part)))
            elif part != "-":
                self.things[cell] = (digit, part)

    def swap(self, a: Cell, b: Cell) -> None:
        """Cross two wires."""
        self.things[a], self.things[b] = self.things[b], self.things[a]

    def cells(self, thing: Thing) -> set[Cell]:
        """The cells that light it, as the model calls them."""
        return in_ram(self.chip_type, [cell for cell, other in [*self.things.items(), *self.more]
                                       if other == thing])

    def everything(self) -> set[Thing]:
        """All that can be lit."""
        return {*self.things.values(), *(thing for _, thing in self.more)}

    def seen(self, lit: set[Cell]) -> set[Thing]:
        """What a viewer sees of the model's lit cells, wholly or in part."""
        return {thing for cell, thing in [*self.things.items(), *self.more]
                if in_ram(self.chip_type, [cell]) <= lit}


def two_rows(row: int) -> list[Cell]:
    """The cells of an LCD's digit."""
    return [(row + i // 4, i % 4) for i in range(8)]


def hygrometer() -> Panel:
    """A leading 1 that is one cell, three digits and a point."""
    panel = Panel("gn1621", [(4, 7)])
    panel.wire(1, "bc", [(0, 3)] * 2)
    for i in range(3):
        panel.wire(i + 2, "fge-abcd", two_rows(2 * i))
    panel.things[4, 3] = (3, ".")
    return panel


def clock() -> Panel:
    """The tens of hours have three cells, of which one lights four segments."""
    panel = Panel("gn1621", [(4, 7)])
    panel.wire(1, "bcadeg", [(26, 1), (26, 2), *[(26, 0)] * 4])
    for i in range(3):
        panel.wire(i + 2, "abcdfge-", two_rows(24 - 2 * i))
    panel.things[21, 3] = (2, ":")
    return panel


def meter() -> Panel:
    """Digits whose second point is half the colon, a V that is part of a W, and a battery."""
    panel = Panel("gn1621", [(4, 7)])
    for i in range(4):
        panel.wire(i + 1, "abcdefg", [(row, i) for row in range(7)])
    panel.wire(1, ".", [(7, 0)])
    panel.wire(2, ".::", [(7, 1), (7, 1), (7, 2)])
    panel.things |= {(17, bit): (SYMBOL, "W") for bit in range(4)}
    panel.more += [((17, bit), (SYMBOL, "V")) for bit in range(2)]
    panel.things |= {cell: (BAR, f"{bar} of battery")
                     for bar, cell in enumerate([(11, 3), (11, 2), (11, 1), (12, 1)], 1)}
    return panel


def sixteen_segments(digits: int) -> Panel:
    """The top and the bottom bar have two cells each."""
    names = ["a", "d", *SEGMENTS[14]]
    return Panel("gn1640", [(digits, 14)], {(row, i): (i + 1, name) for i in range(digits)
                                            for row, name in enumerate(names)})


def pdc6x1() -> Panel:
    """Six digits, three points and a battery."""
    panel = Panel("gn1621", [(6, 7)])
    for i in range(6):
        panel.wire(i + 1, "cba", [(10 - 2 * i, bit) for bit in (1, 2, 3)])
        panel.wire(i + 1, "degf", [(11 - 2 * i, bit) for bit in range(4)])
    panel.things |= {(4, 0): (3, "."), (2, 0): (4, "."), (0, 0): (5, ".")}
    panel.things |= {(6, 0): (ICON, "low"), (8, 0): (ICON, "middle"), (10, 0): (ICON, "full")}
    return panel


def sonoff() -> Panel:
    """Two lines that run in opposite directions, in the upper half of RAM."""
    panel = Panel("gn1621", [(4, 7), (4, 7)])
    for i in range(4):
        panel.wire(i + 1, "afed", [(16 + 2 * i, bit) for bit in range(4)])
        panel.wire(i + 1, "bgc", [(17 + 2 * i, bit) for bit in range(3)])
        panel.wire(i + 5, "cgb", [(30 - 2 * i, bit) for bit in range(3)])
        panel.wire(i + 5, "defa", [(31 - 2 * i, bit) for bit in range(4)])
    panel.things |= {(21, 3): (3, "."), (26, 3): (7, ".")}
    icons = {19: "fahrenheit", 23: "celsius", 24: "kWh", 28: "%RH", 30: "V and A"}
    panel.things |= {(row, 3): (ICON, name) for row, name in icons.items()}
    return panel


def regular(chip_type: str, digits: int, anode: bool = False) -> Panel:
    """LED digits with points, wired as in the datasheets."""
    panel = Panel(chip_type, [(digits, 7)])
    for i in range(digits):
        panel.wire(i + 1, "abcdefg.", [(n, i) if anode else (i, n) for n in range(8)])
    return panel


def scrambled(chip_type: str, lines: list[tuple[int, int]], seed: int) -> Panel:
    """Every wire at random, with some points, a colon of two dots and two icons."""
    rng = random.Random(seed)
    sizes = [segments for digits, segments in lines for _ in range(digits)]
    things = [(i + 1, part) for i, size in enumerate(sizes) for part in SEGMENTS[size]]
    things += [(i + 1, ".") for i in range(len(sizes)) if rng.random() < 0.5]
    things += [(1, ":"), (1, ":"), (ICON, "bell"), (ICON, "wifi")]
    return Panel(chip_type, lines, dict(zip(rng.sample(all_cells(chip_type), len(things)), things)))


def wemos8x8() -> Panel:
    """A dot matrix whose rows count from the bottom."""
    pixels = {(7 - y, x): (PIXEL, f"{x} {y}") for x in range(8) for y in range(8)}
    return Panel("gn1640", [], pixels, matrix=(8, 8))
