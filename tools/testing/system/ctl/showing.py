# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: panels for the tests of print and run, and reading them off the pins."""

import contextlib
import itertools
import os
import signal
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from rig import tree
from rig.display import Display

from .case import CtlCase

Seen = TypeVar("Seen")
GLYPHS = dict(zip(bytes.fromhex("3f 06 5b 4f 66 6d 7d 07 7f 6f 00 40 63 39 77 76 38 73"),
                  "0123456789 -°CAHLP"))
POINT, COLON = 0x80, 0x300


def reads(*displays: Display) -> str:
    """What a viewer reads on common-cathode digits that stand side by side."""
    text = ""
    for display in displays:
        for word in display.chip.rows()[:int(display.read("num_chars"))]:
            text += GLYPHS.get(word & 0x7f, "?") + "." * bool(word & POINT)
            text += ":" * (word & COLON == COLON)
    return text.rstrip()


def film(look: Callable[[], Seen], seconds: float, every: float = 0.05) -> list[Seen]:
    """Each different thing that is seen in that time, in order."""
    seen: list[Seen] = []
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        if [look()] != seen[-1:]:
            # Joined displays are written one after the other, so wait for the last of them.
            time.sleep(0.003)
            if [now := look()] != seen[-1:]:
                seen.append(now)
        time.sleep(every)
    return seen


def running() -> list[int]:
    """The IDs of all processes of gn16xxctl, also of those in the background."""
    found = []
    for path in Path("/proc").glob("[0-9]*/cmdline"):
        with contextlib.suppress(OSError):
            if path.read_bytes().startswith(b"gn16xxctl"):
                found.append(int(path.parent.name))
    return found


class ShowingCase(CtlCase):
    """Adds panels of any size, each on pins of its own."""

    def setUp(self) -> None:
        super().setUp()
        self._pins = itertools.cycle(range(30))
        self.addCleanup(self._end_background_processes)

    def _end_background_processes(self) -> None:
        """A scroller notices only at its next step that its displays have gone."""
        for process in running():
            with contextlib.suppress(ProcessLookupError):
                os.kill(process, signal.SIGKILL)

    def plug(self, label: str, body: str, chip_type: str = "gn1629c") -> Display:
        """A chip with `body` in its node."""
        clk, data, cs = (next(self._pins) for _ in range(3))
        chip = self.attach(chip_type, clk=clk, data=data, cs=cs)
        bus = tree.bus(tree.chip(chip_type, body, label), clk, data, (cs,))
        return self.display(label, chip, self.apply(tree.overlay(bus)))

    def panel(self, face: str, label: str = "test", body: str = "", align: str = "left") -> Display:
        """Digits with the separators of a face such as "88:8.8"."""
        line = (tree.row_digit(row, "." in separators, ":" in separators)
                for row, separators in enumerate(face.split("8")[1:]))
        return self.plug(label, tree.digits(line, body=f'align = "{align}";') + body)

    def matrix(self, name: str, label: str) -> Display:
        """A shipped matrix."""
        return self.board(name, label=label, clk_pin=next(self._pins), data_pin=next(self._pins))

    def assertSoon(self, look: Callable[[], Seen], expected: Seen, seconds: float = 0.3) -> None:
        """That is seen within this time."""
        end = time.monotonic() + seconds
        while (seen := look()) != expected and time.monotonic() < end:
            time.sleep(0.02)
        self.assertEqual(seen, expected)

    def assertReads(self, display: Display, expected: str, seconds: float = 0.3) -> None:
        """The display reads so within this time."""
        self.assertSoon(lambda: reads(display), expected, seconds)

    def set_clock(self, text: str) -> None:
        """Set the system's clock to a time of 2031-03-09 UTC, until the test ends."""
        offset = time.time() - time.monotonic()
        self.addCleanup(lambda: time.clock_settime(time.CLOCK_REALTIME, time.monotonic() + offset))
        hour, minute, second = map(float, text.split(":"))
        time.clock_settime(time.CLOCK_REALTIME, 1930780800 + hour * 3600 + minute * 60 + second)
