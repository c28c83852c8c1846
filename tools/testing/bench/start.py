# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: the time from the start of a probe until the default-message is on show."""

import time

from rig import tree
from rig.case import GuestCase
from uml import sim

from . import least, sheet

SUPPLY = """vdd: supply { compatible = "regulator-fixed"; regulator-name = "panel";
    gpios = <&gpio 30 0>; enable-active-high; };"""
DIGIT = tree.Digit([(bit // 4, bit % 4) for bit in range(7)])
BODY = "vdd-supply = <&vdd>;" + tree.digits([DIGIT], body='default-message = "8";')
# The chip, its default clock in Hz, its datasheet's reset time in ms, and the line of /RD
CHIPS = (("gn1621", 150_000, 0, None), ("gn1640", 500_000, 0, None), ("gn1629c", 500_000, 0, None),
         ("tm1628", 500_000, 0, None), ("tm1637", 50_000, 0, None), ("tm1650", 100_000, 60, None),
         ("gn1621", 150_000, 0, 23))


def _reset_clocks(name: str) -> int:
    """No chip has a reset pin, so commands must switch off whatever an earlier boot left on."""
    # A GN1621 also needs TIMER DIS and WDT DIS.
    return least.switch(name, False) + (2 * least.LCD_COMMAND if name == "gn1621" else 0)


def first_text(case: GuestCase) -> None:
    """Compare that time with what the chip needs for its reset and for one full frame."""
    rows = []
    for name, hz, reset_ms, rd in CHIPS:
        chip = case.attach(name, rd=rd, vdd=30)
        overlay = case.apply(tree.overlay(SUPPLY + tree.alone(name, BODY, rd=rd)))
        display = case.display("test", chip, overlay)
        display.unbind()
        time.sleep(0.1)
        chip.reset_counters()

        start_ns = sim.state()["now_ns"]
        display.bind()
        time.sleep(0.01)
        assert chip.lit() == set(DIGIT.segments), f"the {name} does not show the text"
        taken_ms = (chip.log()[-1].end_ns - start_ns) / 1e6

        clocks = _reset_clocks(name) + least.refresh(name, chip.ram())
        needed_ms = reset_ms + clocks * 1e3 / hz
        rows.append((name.upper() + (" with /RD" if rd else ""), taken_ms, needed_ms))
        case.clear()

    sheet.table("From probe to text", ("Chip", "Time in ms", "Reset and one frame", "Ratio"),
                [(title, taken, needed, taken / needed) for title, taken, needed in rows])
    # With /RD, the probe first checks that the chip answers, which is not part of the goal.
    for title, taken, needed in rows[:-1]:
        sheet.at_most(f"{title}: from probe to text", taken / needed, 1.10)
