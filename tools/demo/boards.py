# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: the demo's boards, wired to the simulator and drawn from its models."""

import os
import re
import subprocess
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from uml import kernel, sim
from uml.dtmerge import apply_params

BUILD = Path(os.environ["GN16XX_BUILD_ROOT"])
GAP = 3


@dataclass(frozen=True)
class Board:
    """An overlay in the build folder, its label here, its chip, and its width on the screen."""

    overlay: str
    label: str
    chip_type: str
    pins: dict[str, int]
    width: int


BOARDS = [
    Board("overlays/gn16xx-pdc6x1", "lcd", "gn1621", {"clk": 17, "data": 27, "cs": 22}, 24),
    Board("overlays/gn16xx-gn1629c-cc", "keypad", "gn1629c", {"clk": 5, "data": 6, "cs": 13}, 32),
    Board("overlays/gn16xx-tm1637-clock", "clock", "tm1637", {"clk": 18, "data": 19}, 16),
    Board("demo/meter", "meter", "gn1621", {"clk": 9, "data": 10, "cs": 11}, 24),
    Board("overlays/gn16xx-keyestudio8x16", "left", "gn1640", {"clk": 20, "data": 21}, 16),
    Board("overlays/gn16xx-keyestudio8x16", "right", "gn1640", {"clk": 23, "data": 24}, 16),
]


def _pad(row: str, width: int) -> str:
    return row + " " * (width - len(re.sub(r"\033\[[\d;]*m", "", row)))


class Boards:
    """Plugs in all boards. `style` may have the words unicode and colour."""

    def __init__(self, style: list[str]) -> None:
        self._style = f"{'unicode' in style:d} {'colour' in style:d}"
        self._renderer = subprocess.Popen([BUILD / "demo/draw"], stdin=subprocess.PIPE,
                                          stdout=subprocess.PIPE, text=True)
        self._drawn: dict[str, tuple[str, list[str]]] = {}
        self._nodes = {}
        self.chips = {}
        for board in BOARDS:
            pins = board.pins
            self.chips[board.label] = sim.Chip(board.chip_type, pins["clk"], pins["data"],
                                               pins.get("cs"), name=board.label)
            blob = BUILD / f"{board.overlay}.dtbo"
            kernel.apply_overlay(apply_params(
                blob.read_bytes(), label=board.label,
                **{f"{name}_pin": pin for name, pin in pins.items()}))
            node = Path("/sys/class/gn16xx", board.label, "device/of_node")
            self._nodes[board.label] = node.resolve(strict=True)
        os.environ["PATH"] = f"{BUILD / 'gn16xxctl'}:{os.environ['PATH']}"

    def picture(self, board: Board) -> list[str]:
        """The rows of a board's picture."""
        chip = self.chips[board.label]
        state = chip.state()
        level = state["on"] and (1 if board.chip_type == "gn1621" else state["level"] + 1)
        words = " ".join(f"{word:x}" for word in chip.rows())
        request = f"{self._nodes[board.label]} {self._style} {board.width} {level} {words}"
        if self._drawn.get(board.label, ("",))[0] != request:
            assert self._renderer.stdout
            print(request, file=self._renderer.stdin, flush=True)
            rows = []
            while (row := self._renderer.stdout.readline()) not in ("\f\n", ""):
                rows.append(row.rstrip("\n"))
            self._drawn[board.label] = request, rows
        return self._drawn[board.label][1]

    def overview(self, columns: int) -> list[str]:
        """All boards under their labels, side by side as far as they fit."""
        shelves: list[list[Board]] = []
        for board in BOARDS:
            if not shelves or sum(each.width + GAP for each in shelves[-1]) + board.width > columns:
                shelves.append([])
            shelves[-1].append(board)

        rows = []
        for shelf in shelves:
            blocks = [[f"{board.label} ({board.chip_type.upper()})", *self.picture(board)]
                      for board in shelf]
            for parts in zip_longest(*blocks, fillvalue=""):
                rows.append("".join(_pad(part, board.width + GAP)
                                    for part, board in zip(parts, shelf)).rstrip())
        return rows
