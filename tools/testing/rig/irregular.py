# SPDX-License-Identifier: GPL-2.0-only
"""Device-tree source for irregular panels; see rig.tree for the rest."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from . import tree
from .tree import Cell


class Digit(NamedTuple):
    """A digit with segment-names: each cell with its name, and the cells of its separators."""

    names: Mapping[Cell, str]
    point: Sequence[Cell] = ()
    colon: Sequence[Cell] = ()

    def node(self, position: int, named: bool = True) -> str:
        """Its node. Without names, its cells must be in the order of the font."""
        names = ", ".join(f'"{name}"' for name in self.names.values())
        return tree.digit(position, tree.Digit(list(self.names), self.point, self.colon),
                          f"segment-names = {names};" * named)


def lcd_digit(row: int, order: str, point: Sequence[Cell] = (),
              colon: Sequence[Cell] = ()) -> Digit:
    """On a GN1621: `order` names the cells <row 0> to <row+1 3>, with - for none."""
    return Digit({(row + i // 4, i % 4): name for i, name in enumerate(order) if name != "-"},
                 point, colon)


def digits(line: Iterable[Digit], name: str = "digits", body: str = "") -> str:
    """A line of such digits, from the left."""
    return tree.digits((digit.node(position) for position, digit in enumerate(line)), name, body)


def _cells(cells: Iterable[Cell]) -> str:
    return ", ".join(f"<{row} {bit}>" for row, bit in cells)


def symbols(functions: Mapping[str, Sequence[Cell]], **bodies: str) -> str:
    """A leds node, from each symbol's function and cells. `bodies` has further properties."""
    nodes = (f'led@{cells[0][0]:x},{cells[0][1]:x} {{ reg = {_cells(cells)}; function = "{name}"; '
             f"{bodies.get(name, '')} }};" for name, cells in functions.items())
    return f"leds {{ #address-cells = <2>; #size-cells = <0>; {' '.join(nodes)} }};"


def matrix(rows: Sequence[Sequence[Cell]], name: str = "matrix") -> str:
    """A matrix node, from the cells of each row of pixels."""
    return (f"{name} {{ width = <{len(rows[0])}>; height = <{len(rows)}>; "
            f"pixels = {_cells(cell for row in rows for cell in row)}; }};")
