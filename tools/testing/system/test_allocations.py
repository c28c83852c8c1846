# SPDX-License-Identifier: GPL-2.0-only
"""Each allocation fails in turn. The guest's leak check, at its end, sees what was not undone."""

import errno
import itertools
import time

from rig import tree
from rig.case import IRQ_PIN, GuestCase
from rig.display import CLASS, LEDS
from rig.tree import row_digit
from uml import kernel
from uml.evdev import KEY_1

LED = tree.leds({(7, 0): 'function = "power";'})


class Probe(GuestCase):
    def fail_each(self, display, device, driver):
        """Bind `device` again and again, until a probe has all its memory."""
        failures = 0
        kernel.write(driver / "unbind", device.name)
        for nth in itertools.count(1):
            error, reached = kernel.write_short_of_memory(driver / "bind", device.name, nth)
            kernel.wait_for_probes()
            if not display.path.exists():
                failures += 1
                self.assertEqual([*CLASS.iterdir(), *LEDS.iterdir(), display.event,
                                  display.watchdog], [None, None], f"allocation {nth}")
                self.assertEqual(display.chip.lit(), set())
            if not reached:
                break
            if not error:
                kernel.write(driver / "unbind", device.name)
            # The kernel's core may complain. Its splats fail the guest as a whole.
            self.messages()
        # Work that a failed probe left behind would run now.
        time.sleep(3)
        display.write("frame", "1 2")
        self.assertRows(display, "1 2")
        self.assertGreater(failures, 10)

    def check(self, display):
        self.fail_each(display, display.device, display.driver)

    def test_lines_indicators_and_keys(self):
        self.check(self.custom("gn1629c", tree.keymap({(0, 0): KEY_1}) + LED
                               + tree.digits([row_digit(0)])
                               + tree.digits([row_digit(1)], "digits-b")))

    def test_buzzer_watchdog_and_matrix(self):
        self.check(self.custom("gn1621", "gnsemic,buzzer; gnsemic,irq-wired;"
                               "matrix { width = <4>; height = <4>; };", irq=IRQ_PIN, rd=23))

    def test_a_chip_on_spi(self):
        self.check(self.custom("tm1628", LED.replace("7", "3"), on_spi=True))

    def test_a_chip_on_i2c(self):
        self.check(self.custom("tm1650"))

    def test_the_bus_and_its_child(self):
        display = self.custom("gn1629c")
        bus = display.device.parent
        self.fail_each(display, bus, (bus / "driver").resolve())


class Writes(GuestCase):
    def test_a_write_works_or_changes_nothing(self):
        display = self.board("jylm1640")
        for name, value, rows in (("message", "12", "06 5b"), ("segments", "1 2", "1 2"),
                                  ("frame", "3 4", "3 4")):
            for nth in itertools.count(1):
                display.write("message", "7")
                error, reached = kernel.write_short_of_memory(display.file(name), value, nth)
                self.assertIn(error, (0, errno.ENOMEM))
                self.assertRows(display, "07" if error else rows)
                self.assertEqual(display.read("message") == "7", bool(error))
                if not reached:
                    break
            self.assertGreater(nth, 1)
