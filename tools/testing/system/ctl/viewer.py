# SPDX-License-Identifier: GPL-2.0-only
"""A user of `gn16xxctl map`, who sees the terminal and what the model lights on the panel."""

import re
import time

from rig.tree import Cell
from uml import sim

from .case import Dialogue
from .panels import BAR, ICON, PIXEL, SEGMENTS, SYMBOL, Panel, Thing

# Where each part is in the drawing of a digit. Below it comes a row with the digit's number.
DRAWING = {
    7: [" a  ", "fgb:", "edc."],
    14: [" a    ", "fhijb ", " 1 2 :", "eklmc ", " d   ."],
}


def spelled(name: str) -> str:
    """An icon's name as a device tree can hold it."""
    return name.replace("°", "deg").replace("é", "U+00E9")


def _icons(rows: list[str]) -> set[Thing]:
    things = set()
    for marks, name in re.findall(r"\[([ +#.]+)\] (.+?)(?:  |$)", "\n".join(rows), flags=re.M):
        if len(marks) > 1:
            things |= {(BAR, f"{i} of {name}") for i, mark in enumerate(marks, 1) if mark == "#"}
        elif marks in "#+":
            things.add((ICON if marks == "#" else SYMBOL, name))
    return things


class Viewer:
    """Answers truthfully, and keeps the answers."""

    def __init__(self, panel: Panel, chip: sim.Chip) -> None:
        self.panel = panel
        self.chip = chip
        self.answers: list[str] = []
        self.refusals: list[str] = []
        self._keys = list(panel.keys)

    def _drawn(self, question: str) -> set[Thing]:
        rows = question.splitlines()[1:]
        things, first = _icons(rows), 1
        if self.panel.matrix:
            return things | {(PIXEL, f"{x} {y}") for y, row in enumerate(rows)
                             for x, dot in enumerate(row) if dot == "#" and "[" not in row}
        for digits, segments in self.panel.lines:
            for spots in DRAWING[segments]:
                for x, ink in enumerate(rows.pop(0)):
                    part = ink if ink == "'" else spots[x % len(spots)]
                    if ink != " ":
                        things.add((first + x // len(spots), f"g{part}" if part in "12" else part))
            assert rows.pop(0).split() == [str(first + i) for i in range(digits)], question
            first += digits
        # The corners of 14 segments belong to several.
        return {thing for thing in things if thing[1] != " "}

    def _picture(self, lit: set[Cell]) -> set[Thing]:
        """As it would be drawn: a whole symbol is an ICON, and half a colon is '."""
        panel, things = self.panel, set()
        for kind, name in panel.seen(lit):
            cells = panel.cells((kind, name))
            if kind == ICON or (kind == SYMBOL and cells <= lit):
                things.add((ICON, spelled(name)))
            elif kind <= 0 or name != ":" or cells <= lit:
                things.add((kind, name))
            elif cells & lit - panel.cells((kind, ".")):
                things.add((kind, "'"))
        return things

    def _name(self, seen: set[Thing]) -> str:
        if not seen:
            return "nothing"
        kind, = {kind for kind, _ in seen}
        names = sorted(name for _, name in seen)
        if kind > 0:
            return f"{kind}{''.join(names)}"
        return {ICON: "icon ", SYMBOL: "part of ", BAR: "bar "}[kind] + ", ".join(names)

    def _decide(self, question: str) -> str | None:
        panel, lit = self.panel, self.chip.lit()
        seen = panel.seen(lit)
        if slip := re.search(r"Not taken: .* already; .* type (redo \d+)", question):
            self.refusals.append(slip[0])
            shared = any(len(panel.cells(thing)) > 1 for thing in seen)
            return f"also {self._name(seen)}" if shared else slip[1]
        assert "Not taken" not in question, (self.answers, question)
        if "How many digits" in question:
            assert seen == panel.everything(), "not everything is lit"
            if panel.matrix:
                return "{}x{}".format(*panel.matrix)
            return " ".join(str(digits) for digits, _ in panel.lines) or "0"
        if line := re.search(r"How many segments has a digit of line (\d+)", question):
            return str(len(SEGMENTS[panel.lines[int(line[1]) - 1][1]]))
        if "Is anything lit" in question:
            return "yes" if seen else "no"
        if "What is lit" in question:
            return self._name(seen)
        if "Press a key" in question:
            return None if self._keys else "done"
        if "What is the key" in question:
            return panel.keys[self._keys.pop(0)][0]
        different = self._picture(lit) ^ self._drawn(question)
        digits = sorted({str(digit) for digit, _ in different if digit > 0})
        if "Which digits" in question:
            return " ".join(digits) or "all"
        if "What is different" in question:
            return " ".join(digits + ["icons"] * any(kind <= 0 for kind, _ in different))
        assert "look like this" in question or "dark now" in question, question
        return "no" if different else "yes"

    def step(self, dialogue: Dialogue, lie: str | None = None) -> str:
        """Wait for a question and answer it. Returns what was printed, with a question or not."""
        text = dialogue.until("\n> ")
        if not text.endswith("\n> "):
            return text
        answer = lie or self._decide(re.split(r"^\d+\. ", text, flags=re.M)[-1])
        self.answers.append(answer or "a press")
        if answer:
            dialogue.type(f"{answer}\n")
        else:
            self.chip.press(*self._keys[0])
            time.sleep(0.2)
            self.chip.release(*self._keys[0])
            time.sleep(0.2)
        return text

    def finish(self, dialogue: Dialogue) -> str:
        """Answer to the end, and return the last words."""
        while (text := self.step(dialogue)).endswith("\n> "):
            assert len(self.answers) < 300, self.answers
        assert dialogue.end()[0] == 0, text
        return text
