# SPDX-License-Identifier: GPL-2.0-only
"""Every LED chip on each of its buses: system suspend, and the warning for a missing chip.

The KUnit suites gn16xx-display and gn16xx-keys cover the rest, from probe to unbind.
"""

import errno
import time

from rig import tree
from rig.case import GuestCase, can_suspend, virtual_time
from rig.tree import KEYS
from uml import kernel, sim
from uml.evdev import BTN_TRIGGER_HAPPY1

LED_CHIPS = [chip_type for chip_type in tree.SIZE if chip_type != "gn1621"]
WIRINGS = ([(chip_type, False) for chip_type in LED_CHIPS]
           + [(chip_type, True) for chip_type in LED_CHIPS if chip_type not in sim.WITHOUT_CS])
ONE_KEY = tree.keymap({(0, 1): BTN_TRIGGER_HAPPY1})
FRAME = "1 2 4 f"


class FamilyCase(GuestCase):
    def for_each(self, check, chip_types=LED_CHIPS, body=lambda chip_type: ""):
        for chip_type, on_spi in WIRINGS:
            if chip_type in chip_types:
                with self.subTest(chip_type, on_spi=on_spi):
                    try:
                        check(self.custom(chip_type, body(chip_type), on_spi=on_spi))
                    finally:
                        self.clear()


class Suspend(FamilyCase):
    @can_suspend
    @virtual_time
    def test_it_is_dark_in_suspend_and_then_as_before(self):
        def check(display):
            display.write("frame", FRAME)
            display.transfers()
            kernel.suspend(1)
            self.assertState(display, on_changes=2)
            self.assertRows(display, FRAME)

        self.for_each(check)


@virtual_time
class Keys(FamilyCase):
    def test_an_unplugged_module_warns_once_presses_nothing_and_comes_back(self):
        def check(display):
            keypad = self.listen(display)
            display.write("refresh_ms", 0)
            display.write("frame", FRAME)
            display.chip.unplug()
            time.sleep(0.3)
            display.chip.plug()
            time.sleep(0.2)
            self.assertRows(display, FRAME)
            self.assertEqual(keypad.keys(), [])
            [warning] = self.warnings()
            self.assertIn("no answer from the chip", warning)

        self.for_each(check, KEYS, lambda chip_type: ONE_KEY)


@virtual_time
class Acknowledged(FamilyCase):
    """The driver notices that a chip which sends ACKs is missing, even without a keymap."""

    CHIP_TYPES = ("tm1637", *tree.ON_I2C)

    def away_and_back(self, display):
        self.assertErrno(errno.ENOLINK, display.write, "frame", FRAME)
        time.sleep(130)
        [warning] = self.warnings()
        self.assertIn("no answer from the chip", warning)
        display.chip.plug()
        self.assertRows(display, FRAME, seconds=2.1)

    def test_a_module_that_goes_warns_once_and_is_restored_when_it_returns(self):
        self.for_each(lambda display: (display.chip.unplug(), self.away_and_back(display)),
                      self.CHIP_TYPES)

    def test_a_module_that_is_absent_at_probe_warns_once_and_is_set_up_later(self):
        for chip_type in self.CHIP_TYPES:
            with self.subTest(chip_type):
                chip = self.attach(chip_type)
                chip.unplug()
                overlay = self.apply(tree.overlay(tree.alone(chip_type)))
                self.away_and_back(self.display("test", chip, overlay))
            self.clear()
