# SPDX-License-Identifier: GPL-2.0-only
"""What `gn16xxctl test --step` must say and light."""

import unittest

from rig import tree
from uml import sim

from .case import Dialogue


def check_test(case: unittest.TestCase, dialogue: Dialogue, chip: sim.Chip, beeps: bool,
               bits: int = 16, stop_at: tree.Cell | None = None) -> None:
    """Follow it to its end, or to a cell. `bits` limits those of a row."""
    def step(words: str, lit: set[tree.Cell], **state: int) -> None:
        case.assertEqual(dialogue.until("[Enter] "), f"{words} [Enter] ")
        case.assertEqual(chip.lit(), lit, words)
        case.assertEqual({name: chip.state()[name] for name in state}, state, words)
        dialogue.type("\n")

    cells = [(row, bit) for row, bit in tree.all_cells(chip.type) if bit < bits]
    step("all on", set(cells))
    step("all off", set(), on=1)
    step("brightness 0", set(), on=0)
    if chip.type == "gn1621":
        step("brightness 1", set(cells), tone=0)
    else:
        for level in range(8):
            step(f"brightness {level + 1}", set(cells), level=level)
    for row, bit in cells:
        step(f"cell <{row} {bit}>", {(row, bit)})
        if (row, bit) == stop_at:
            return
    if beeps:
        step("beep", set(), tone=2000)

    status, rest = dialogue.end()
    case.assertEqual((status, rest[:8]), (0, "" if beeps else "no beep:"))
    case.assertEqual(chip.state().get("tone", 0), 0)
