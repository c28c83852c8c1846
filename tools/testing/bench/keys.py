# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: which taps are seen, how soon, and what the polling costs."""

from statistics import mean

from rig.case import GuestCase
from rig.taps import tap

from . import boards, sheet
from .boards import Sibling
from .meters import Wire

TAPS, SHORT_MS, LONG_MS = 40, 25, 100
# The goals are for the first two. The others' keys or lines are slower by nature.
KEYPADS = (Sibling("gn1629c", "GPIO"), Sibling("tm1638", "GPIO"), Sibling("tm1628", "GPIO"),
           Sibling("tm1628", "SPI"), Sibling("tm1637", "GPIO"), Sibling("tm1650", "I2C"))
# A little off the sheets' 8 and 40 ms, as no chip's own scan is in step with the poll
SCAN_US = {"tm1628": 8300, "tm1650": 41300}


def taps(case: GuestCase) -> None:
    """Taps at every phase of the poll, with the default settings."""
    rows = []
    for keypad in KEYPADS:
        display = keypad.open(case)
        display.chip.scan_every(SCAN_US.get(keypad.chip_type, 0))
        with boards.polled(case, display):
            percent = Wire(display.chip).during(1).busy_ns / 1e7
            seen = sum(each.values == [1, 0] for each in tap(display, SHORT_MS, TAPS))
            delays = [each.delay_ms or float("inf") for each in tap(display, LONG_MS, TAPS)]
        rows.append((keypad.chip_type.upper(), keypad.bus, seen, round(mean(delays), 1),
                     round(max(delays), 1), round(percent, 2)))
        case.clear()

    sheet.table("Keys", ("Chip", "Bus", f"Seen of {TAPS} taps of {SHORT_MS} ms", "Mean delay, ms",
                         "Worst, ms", "Bus time, %"), rows)
    for name, bus, seen, *_ in rows:
        if name != "TM1650":
            sheet.exactly(f"{name} on {bus}: taps seen", seen, TAPS)
    for name, _, _, usual_ms, worst_ms, percent in rows[:2]:
        sheet.at_most(f"{name}: mean delay, ms", usual_ms, 12)
        sheet.at_most(f"{name}: worst delay, ms", worst_ms, 22)
        sheet.verdict(0 < percent < 0.6, f"{name}: polling takes {percent}% of a CPU, under 0.6%")
