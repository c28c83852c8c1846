# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: what irregular panels cost."""

from rig import tree
from rig.case import GuestCase
from rig.irregular import Digit, digits, lcd_digit, matrix

from . import boards, meters, sheet, wire

METER = [Digit({(9, 0): "g"}), Digit({(9, 1): "b", (9, 2): "c", (9, 3): "adeg"}),
         *(lcd_digit(row, "abcdfge-", [(row + 1, 3)]) for row in (4, 0, 6))]
SIXTEEN = [Digit({(row, bit): name for row, name in
                  enumerate("a a b c d d e f g1 g2 h i j k l m".split())}) for bit in range(8)]
SNAKE = [[(x if y % 2 else 15 - x, y) for x in range(16)] for y in range(8)]
PANELS = {
    "GN1621: a sign, joined segments and three digits": ("gn1621", digits(METER)),
    "GN1640: 8 digits of 16 segments": ("gn1640", digits(SIXTEEN)),
    "GN1629C: 8 digits, upside down":
        ("gn1629c", "rotation = <180>;" + tree.digits(map(tree.row_digit, range(8)))),
    "GN1640: 16x8 pixels, wired as a snake": ("gn1640", matrix(SNAKE)),
}


def irregular(case: GuestCase) -> None:
    """Numbers that need the panel's every part, and text that scrolls."""
    texts = [f"{tenths / 10:.1f}" for tenths in range(-2200, 2200, 73)]
    rows, results = [], []
    for title, (chip_type, body) in PANELS.items():
        display = boards.quiet(case.custom(chip_type, body))
        display.write("scroll_step_ms", 0)
        wires = {"Numbers": boards.messages(display, "", texts),
                 "Scrolling text": boards.scrolling(display)}
        allocations = meters.write_allocations(display.file("message"),
                                               [*texts[::10], boards.SCROLL_TEXT])
        rows.append((title, *(each.clocks for each in wires.values()), allocations))
        results.append((title, wires, allocations))
        case.clear()

    sheet.table("Irregular panels", ("Panel", f"Clocks for {len(texts)} numbers",
                                     "For 30 steps of scrolling", "Allocations"), rows)
    for title, wires, allocations in results:
        wire.at_the_least(title, wires)
        sheet.exactly(f"{title}: allocations", allocations, 0)
