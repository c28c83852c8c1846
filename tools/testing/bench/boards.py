# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: the displays that are measured, and what is done to them."""

import contextlib
import time
from collections.abc import Iterator
from typing import NamedTuple

from rig import tree
from rig.case import GuestCase
from rig.display import Display
from uml import evdev, kernel, sim
from uml.dtmerge import shipped

from . import least
from .meters import Wire

SCROLL_TEXT = "CPU 48.5C LOAd 0.25 UP 12 dAyS "
SCROLL_STEP_S = 0.1


class Board(NamedTuple):
    """A shipped overlay."""

    title: str
    overlay: str
    chip_type: str
    words: int  # of RAM, from address 0 to the last that a digit uses
    highest_hz: int
    counter_goal: int

    def open(self, case: GuestCase) -> Display:
        """Bring it up, quiet."""
        return quiet(case.board(self.overlay))


BOARDS = (
    Board("GN1621, PDC-6X1", "pdc6x1", "gn1621", 12, 300_000, 3248),
    Board("GN1640, 16 digits", "jylm1640", "gn1640", 16, 1_000_000, 5376),
    Board("GN1629C, 8 digits", "gn1629c-cc", "gn1629c", 15, 1_000_000, 5152),
)


class Sibling(NamedTuple):
    """A chip with four digits and, if it has keys, a keymap."""

    chip_type: str
    bus: str

    def open(self, case: GuestCase) -> Display:
        """Bring it up, quiet. A TM1637 has the slow lines of the common modules."""
        body = tree.keymap({(0, 0): evdev.KEY_ENTER}) * (self.chip_type in least.KEY_BYTES)
        body += tree.digits(tree.row_digit(row, point=False) for row in range(4))
        if self.bus == "SPI":
            sim.slow_calls()
        display = case.custom(self.chip_type, body, on_spi=self.bus == "SPI")
        if self.chip_type == "tm1637":
            display.chip.slow_lines()
        return quiet(display)


FAMILY = (
    *(Sibling(chip_type, bus) for chip_type in ("tm1638", "tm1629a", *least.WITH_MODES)
      for bus in ("GPIO", "SPI")),
    Sibling("gn1629c", "SPI"), Sibling("tm1637", "GPIO"),
    *(Sibling(chip_type, "I2C") for chip_type in tree.ON_I2C),
)


def _inhibit(display: Display, on: bool) -> None:
    for path in display.device.glob("input/input*/inhibited"):
        kernel.write(path, int(on))


def quiet(display: Display) -> Display:
    """Stop the refresh and the console's polling, so that only what is asked for gets measured."""
    display.write("refresh_ms", 0)
    _inhibit(display, True)
    return display


@contextlib.contextmanager
def polled(case: GuestCase, display: Display) -> Iterator[None]:
    """Have the keys of a quiet display polled."""
    _inhibit(display, False)
    keys = case.listen(display)
    time.sleep(0.005)
    yield
    keys.close()
    _inhibit(display, True)


def fastest(case: GuestCase, board: Board) -> Display:
    """The board at its highest clock, which a GN1621 only allows at 5 V."""
    chip = case.attach(board.chip_type, volts=5)
    overlay = case.apply(shipped(board.overlay, clock_frequency=board.highest_hz))
    return quiet(case.display(board.overlay, chip, overlay))


def shared_bus(case: GuestCase, chip_types: list[str], body: str) -> list[Display]:
    """Chips on one bus, each with this in its node."""
    selects = range(30, 30 + len(chip_types))
    chips = [case.attach(chip_type, cs=select) for chip_type, select in zip(chip_types, selects)]
    nodes = (tree.chip(chip_type, body if chip_type != "gn1621" else "", f"chip{reg}", reg)
             for reg, chip_type in enumerate(chip_types))
    overlay = case.apply(tree.overlay(tree.bus("".join(nodes), cs=selects)))
    return [quiet(case.display(f"chip{reg}", chip, overlay)) for reg, chip in enumerate(chips)]


def messages(display: Display, first: str, texts: list[str]) -> Wire:
    """Write the texts in turn, over the first."""
    if display.file("align").exists():
        display.write("align", "right")
    display.write("message", f"{first}\n")
    wire = Wire(display.chip)
    for text in texts:
        display.write("message", f"{text}\n")
        wire.step()
    return wire


def counter(display: Display, last: int = 200) -> Wire:
    """Count up from a blank display."""
    return messages(display, "", [str(number) for number in range(1, last + 1)])


def clock(display: Display) -> Wire:
    """The minute round ten o'clock."""
    times = [time.strftime("%H%M%S", time.gmtime(35970 + second)) for second in range(61)]
    return messages(display, times[0], times[1:])


def unchanged(display: Display) -> Wire:
    """The same text again."""
    return messages(display, "21.5", ["21.5"] * 10)


def start_scrolling(display: Display, text: str) -> None:
    """Begin to scroll a text."""
    display.write("scroll_step_ms", int(SCROLL_STEP_S * 1000))
    display.write("message", text)


def scroll(display: Display, steps: int = 30) -> Wire:
    """Follow a text that is scrolling, for so many steps."""
    wire = Wire(display.chip)
    deadline = time.monotonic() + 2 * steps * SCROLL_STEP_S
    while wire.steps < steps:
        assert time.monotonic() < deadline, "the text does not scroll"
        time.sleep(SCROLL_STEP_S / 3)
        state = display.chip.state()
        if state["transfers"] and not state["selected"]:
            wire.step()
    return wire


def scrolling(display: Display) -> Wire:
    """A line of status that is too long for any of the displays."""
    start_scrolling(display, SCROLL_TEXT)
    return scroll(display)


def pictures(chip_type: str) -> list[str]:
    """Two contents for `frame` that differ in every cell."""
    wired = sum(1 << bit for row, bit in tree.all_cells(chip_type) if not row)
    return [" ".join([f"{word & wired:x}"] * tree.SIZE[chip_type][0]) for word in (0x5555, 0xaaaa)]


def full_picture(display: Display) -> Wire:
    """Change every cell. Alternating bits make the data line as busy as it can be."""
    before, after = pictures(display.chip.type)
    display.write("frame", before)
    wire = Wire(display.chip)
    display.write("frame", after)
    wire.step()
    return wire
