# SPDX-License-Identifier: GPL-2.0-only
"""The TM1637, TM1628 and TM1650, on each of their buses, when the GPIO controller fails.

spi-gpio and i2c-gpio hide most errors, so these tests check that the display recovers.
"""

import contextlib
import re
import time

from rig import tree
from rig.case import can_suspend, virtual_time
from rig.display import CLASS, LEDS
from test_gpio_faults import FaultCase, calls, places
from uml import kernel, sim
from uml.evdev import BTN_TRIGGER_HAPPY1 as BUTTON

WIRINGS = (("tm1637", False), ("tm1628", False), ("tm1628", True), ("tm1650", False))
KEYS = tree.keymap({(row, column): BUTTON + 7 * row + column
                    for row in range(2) for column in range(7)}) + "poll-interval = <20>;"
FRAME = "f 5 0 a"
# Two refreshes at their shortest period
RESTORE_S = 0.25
OF_THE_KERNEL = re.compile("^gpio-|^i2c |^spi_master |SPI transfer failed")


@virtual_time
class Faults(FaultCase):
    def for_each(self, check, body=""):
        for chip_type, on_spi in WIRINGS:
            with self.subTest(chip_type, on_spi=on_spi):
                try:
                    display = self.custom(chip_type, body, on_spi=on_spi)
                    display.write("refresh_ms", 100)
                    if chip_type in tree.ON_I2C:
                        # i2c-gpio spins on a clock that stays low, which must take virtual time.
                        sim.slow_read(20_000)
                    check(display)
                finally:
                    self.clear()

    def warnings(self):
        """Without those of gpiolib and the bus cores, which have one for each failure."""
        return [text for text in super().warnings() if not OF_THE_KERNEL.search(text)]

    def assertRecovers(self, display):
        """The refresh restores the frame, and the model reports no violation after that."""
        time.sleep(RESTORE_S)
        self.assertRows(display, FRAME)
        self.restored(display)
        time.sleep(RESTORE_S)
        self.assertEqual(display.chip.violations(), [])

    def test_a_single_lost_operation(self):
        def check(display):
            for after in places(calls(display.write, "frame", FRAME), 12):
                display.write("frame", "\n")
                with self.failing(display.chip, after, 1), contextlib.suppress(OSError):
                    display.write("frame", FRAME)
                self.assertRecovers(display)

        self.for_each(check)

    def test_a_probe_that_is_cut_short_unwinds_or_recovers(self):
        def check(display):
            display.unbind()
            for after in places(calls(display.bind), 6):
                display.unbind()
                with self.failing(display.chip, after), contextlib.suppress(OSError):
                    display.bind()
                if not (display.device / "driver").exists():
                    self.assertEqual([*CLASS.iterdir(), *LEDS.iterdir(), display.event], [None])
                    display.bind()
                display.write("refresh_ms", 100)
                # A chip that was left in the middle of a byte may spoil one more transfer.
                with contextlib.suppress(OSError):
                    display.write("frame", FRAME)
                self.assertRecovers(display)

        self.for_each(check, KEYS)

    def test_a_key_scan_that_is_cut_short_presses_nothing(self):
        def check(display):
            display.write("frame", FRAME)
            display.write("refresh_ms", 0)
            keypad = self.listen(display)
            display.chip.reset_counters()
            in_a_scan = calls(time.sleep, 0.3) // display.chip.state()["key_reads"]
            for after in places(in_a_scan, 20):
                with self.failing(display.chip, after):
                    time.sleep(0.07)
                time.sleep(0.07)
            self.assertEqual(keypad.keys(), [])

            display.write("refresh_ms", 100)
            self.assertRecovers(display)
            display.chip.tap(1, 2, ms=200)
            time.sleep(0.4)
            self.assertEqual(keypad.keys(), [(BUTTON + 9, 1), (BUTTON + 9, 0)])

        self.for_each(check, KEYS)

    @can_suspend
    def test_a_suspend_that_could_not_reach_the_chip(self):
        def check(display):
            display.write("frame", FRAME)
            with self.failing(display.chip), contextlib.suppress(OSError):
                kernel.suspend(1)
            display.chip.brown_out()
            self.assertRecovers(display)

        self.for_each(check)

    def test_unbind_with_a_dead_controller(self):
        def check(display):
            with self.failing(display.chip):
                display.unbind()
            self.assertEqual([*CLASS.iterdir(), *LEDS.iterdir()], [])
            self.restored(display)

        self.for_each(check, KEYS)

    def test_the_bus_goes_and_comes_back_under_a_busy_display(self):
        def check(display):
            bus = next(path for path in display.device.parents if (path / "driver").exists())
            driver = (bus / "driver").resolve()
            self.listen(display)
            display.write("message", "12345")
            kernel.write(driver / "unbind", bus.name)
            self.assertEqual((list(CLASS.iterdir()), display.chip.lit()), ([], set()))
            kernel.write(driver / "bind", bus.name)
            kernel.wait_for_probes()
            display.write("message", "1")
            self.assertRows(display, "06")

        self.for_each(check, KEYS + tree.digits(map(tree.row_digit, range(2))))
