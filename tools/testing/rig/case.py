# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: the base class of the system tests."""

import subprocess
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

from uml import dtmerge, evdev, kernel, sim

from . import tree
from .boards import BOARDS, CONTROLLERS, WIRING, controller
from .display import CLASS, Display
from .watchdog import Watchdog

IRQ_PIN = 24


# For tests of what only shows in exact time
virtual_time = unittest.skipUnless("time-travel" in kernel.read("/proc/cmdline"),
                                   "needs the debug kernel's virtual time")
can_suspend = unittest.skipUnless(kernel.can_suspend(), "UML offers suspend only without SMP")


def outwait_deferred_probes() -> None:
    """10 s after its last driver came, the kernel warns of each probe that is still deferred."""
    time.sleep(11)


def words(text: str) -> list[int]:
    """Hex words, as the boards' known RAM contents are written."""
    return [int(word, 16) for word in text.split()]


class GuestCase(unittest.TestCase):
    """Undoes what a test set up, and fails it for a violation at the pins or a kernel warning.

        def test_text(self):
            display = self.board("jylm1640")
            display.write("message", "1.5")
            self.assertEqual(display.chip.ram()[:2], [0x86, 0x6d])

    A test that expects a warning takes it with warnings(); a violation, with Chip.forgive().
    """

    def run(self, result: unittest.TestResult | None = None) -> unittest.TestResult | None:
        # Not in setUp(), which a subclass might replace.
        self._chips: list[sim.Chip] = []
        self._overlays: list[int] = []
        self._log = kernel.Log()
        self.addCleanup(self._log.close)
        self.addCleanup(self.clear)
        return super().run(result)

    def clear(self) -> None:
        """Remove all overlays and chips, and judge what happened. Each test ends with this."""
        try:
            sim.heal()
            while self._overlays:
                self.remove(self._overlays[-1])
            violations = [f"{chip.name}: {text}"
                          for chip in self._chips for text in chip.violations()]
        finally:
            while self._chips:
                self._chips.pop().detach()
            sim.reset()
        self.assertEqual(violations, [], "violations at the pins")
        self.assertEqual(self.warnings(), [], "warnings in the kernel's log")

    def warnings(self) -> list[str]:
        """The kernel's warnings and errors since the last call of this or messages()."""
        return self._log.take(kernel.LOG_WARNING)

    def messages(self) -> list[str]:
        """The same, at any level."""
        return self._log.take()

    def attach(self, chip_type: str, **wiring: Any) -> sim.Chip:
        """Attach a model; see sim.Chip. The pins default to those of the overlays."""
        wiring.setdefault("cs", None if chip_type in sim.WITHOUT_CS else 22)
        chip = sim.Chip(chip_type, **wiring)
        self._chips.append(chip)
        return chip

    def apply(self, overlay: bytes | str) -> int:
        """Apply a compiled overlay or the source of one, and return its number."""
        blob = dtmerge.compile_dts(overlay) if isinstance(overlay, str) else overlay
        self._overlays.append(kernel.apply_overlay(blob))
        return self._overlays[-1]

    def remove(self, number: int) -> None:
        """Remove an overlay before the test ends."""
        self._overlays.remove(number)
        kernel.remove_overlay(number)

    def display(self, label: str, chip: sim.Chip, overlay: int) -> Display:
        """The display that an overlay must have brought."""
        if not (CLASS / label).exists():
            self.fail(f"no display {label}; the kernel said: {self.messages()}")
        return Display(label, chip, overlay)

    def board(self, name: str, **params: Any) -> Display:
        """Attach the chip of a shipped overlay, and apply that with these parameters."""
        pins = dict(WIRING.get(name, {}))
        pins |= {"irq": IRQ_PIN} if params.get("irq_wired") else {}
        pins |= {key.removesuffix("_pin"): pin for key, pin in params.items() if "_pin" in key}
        chip = self.attach(BOARDS[name], **pins)
        if name in CONTROLLERS:
            sim.slow_calls()
            self.apply(controller(name))
        overlay = self.apply(dtmerge.shipped(name, **params))
        return self.display(params.get("label", name), chip, overlay)

    def custom(self, chip_type: str, body: str = "", on_spi: bool = False, **pins: int) -> Display:
        """A display "test", with `body` in its chip node; see rig.tree. `pins` are rd and irq."""
        chip = self.attach(chip_type, **pins)
        if on_spi:
            sim.slow_calls()
        bus = tree.alone(chip_type, body, on_spi=on_spi, rd=pins.get("rd"))
        return self.display("test", chip, self.apply(tree.overlay(bus)))

    def listen(self, display: Display) -> evdev.Device:
        """Open a display's event device until the test ends."""
        assert display.event, f"{display.label} has no event device"
        device = evdev.Device(display.event)
        self.addCleanup(device.close)
        return device

    def watch(self, display: Display) -> Watchdog:
        """Open a display's watchdog until the test ends."""
        assert display.watchdog, f"{display.label} has no watchdog"
        watchdog = Watchdog(display.watchdog)
        self.addCleanup(watchdog.stop)
        return watchdog

    def start(self, *command: str | Path) -> "subprocess.Popen[str]":
        """Start a program, with its output in a pipe. It ends with the test at the latest."""
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                   stderr=subprocess.STDOUT, text=True)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def assertRows(self, display: Display, expected: str, seconds: float = 0) -> None:
        """The display is on and shows these hex words from row 0 on, and nothing else.

        It must do so now, or within `seconds`.
        """
        cells = {(row, bit) for row, word in enumerate(words(expected))
                 for bit in range(16) if word >> bit & 1}
        deadline = time.monotonic() + seconds
        while (lit := display.chip.lit()) != cells and time.monotonic() < deadline:
            time.sleep(0.01)
        if lit != cells:
            rows = " ".join(f"{word:x}" for word in display.chip.rows())
            self.fail(f"{display.label} should show '{expected}', but its rows are '{rows}' "
                      f"and 'on' is {display.chip.state()['on']}")

    def assertState(self, display: Display, **expected: int) -> None:
        """The model has these values; see sim.Chip.state()."""
        state = display.chip.state()
        self.assertEqual({name: state[name] for name in expected}, expected)

    def assertErrno(self, number: int, action: Callable[..., object], *arguments: object) -> None:
        """Calling `action` must fail with this error number."""
        with self.assertRaises(OSError) as caught:
            action(*arguments)
        self.assertEqual(caught.exception.errno, number, caught.exception)
