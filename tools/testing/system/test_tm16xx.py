# SPDX-License-Identifier: GPL-2.0-only
"""Trees in the manner of the tm16xx driver's, one for each kind of TV box, work unchanged.

They have no label, name a clone before the original, and leave the SPI mode at 0.
"""

import time

from rig import tree
from rig.case import GuestCase
from rig.display import CLASS
from uml import kernel, sim

FD628 = "fdhisi,fd628 titanmec,tm1628"
FD650 = "fdhisi,fd650 titanmec,tm1650"
SPI = "spi-3wire; spi-lsb-first; spi-max-frequency = <500000>;"
KEY_ENTER = 28
# Longer than a chip's scan, a poll and its confirmation
KEY_S = 0.2


def cathode(*rows, bits=range(7)):
    """Digits with a row each."""
    return [tree.Digit([(row, bit) for bit in bits]) for row in rows]


def anode(*bits):
    """Digits with a bit each, in seven rows."""
    return [tree.Digit([(row, bit) for row in range(7)]) for bit in bits]


class Boxes(GuestCase):
    def load(self, chip_type, compatible, digits, colon, key=None, bus=""):
        """Apply a tree. Returns the model, and the overlay's number."""
        body = tree.keymap({key: KEY_ENTER}) + "poll-interval = <10>;" if key else ""
        body += tree.digits(digits) + tree.leds(
            {colon: 'function = "colon"; linux,default-trigger = "no-such-trigger";'})
        if chip_type in tree.ON_I2C:
            nodes = tree.i2c(bus + tree.chip(compatible, body, None, tree.I2C_ADDRESS))
        else:
            sim.slow_calls()
            nodes = tree.spi(tree.chip(compatible, SPI + body, None))
        return self.attach(chip_type), self.apply(tree.overlay(nodes))

    def check(self, chip_type, compatible, digits, colon, rows, key=None, bus=""):
        """With 1234 and the colon, the chip shows `rows`; and the key is heard."""
        display = self.display("display",
                               *self.load(chip_type, compatible, digits, colon, key, bus))
        display.write("message", "1234")
        display.light(1, ":colon")
        self.assertRows(display, rows)
        if key:
            device = self.listen(display)
            display.chip.tap(*key, ms=1000 * KEY_S)
            time.sleep(2 * KEY_S)
            self.assertEqual(device.keys(), [(KEY_ENTER, 1), (KEY_ENTER, 0)])

    def test_an_fd628_with_common_cathodes(self):
        self.check("tm1628", FD628, cathode(3, 2, 1, 0), (4, 4), "66 4f 5b 06 10", key=(1, 9))

    def test_an_fd628_with_common_anodes(self):
        self.check("tm1628", FD628, anode(0, 1, 2, 3), (4, 7), "6 f d 6 82 8 e", key=(0, 0))

    def test_a_tm1618_whose_last_segments_are_in_the_second_byte(self):
        self.check("tm1618", "titanmec,tm1618", cathode(0, 1, 2, 3), (4, 5),
                   "6 101b 100f 1806 800", key=(0, 4))

    def test_an_fd620(self):
        self.check("fd620", "fdhisi,fd620", cathode(1, 2, 3, 4), (0, 4), "10 06 5b 4f 66",
                   key=(0, 5))

    def test_an_fd650_with_the_colon_as_a_point(self):
        self.check("tm1650", FD650, cathode(0, 1, 2, 3), (1, 7), "06 db 4f 66", key=(3, 6))

    def test_an_fd650_whose_rows_are_counted_from_1(self):
        self.check("tm1650", FD650, cathode(4, 3, 2, 1), (1, 7), "e6 4f 5b 06", key=(0, 0))

    def test_an_fd650_with_the_fallback_of_another_family(self):
        self.check("tm1650", "fdhisi,fd650 titanmec,tm1628", cathode(1, 2, 3, 4), (4, 7),
                   "06 5b 4f e6")

    def test_an_fd655(self):
        self.check("fd655", "fdhisi,fd655", cathode(4, 3, 2, 1), (0, 4), "10 66 4f 5b 06",
                   key=(2, 1))

    def test_a_key_in_the_fifth_row_of_an_fd655_is_left_out_with_a_warning(self):
        display = self.custom("fd655", tree.keymap({(3, 0): KEY_ENTER, (4, 6): KEY_ENTER + 1}))
        [warning] = self.warnings()
        self.assertIn("linux,keymap: row 4 cannot be read", warning)
        offered = kernel.read(f"/sys/class/input/{display.event.name}/device/capabilities/key")
        self.assertEqual(int(offered, 16), 1 << KEY_ENTER)

    def test_an_fd6551_with_its_segments_in_another_order(self):
        self.check("fd6551", "fdhisi,fd6551", cathode(1, 2, 3, 4, bits=range(6, -1, -1)), (0, 0),
                   "01 30 6d 79 33")

    def test_an_fd6551_on_lines_that_cannot_be_read(self):
        self.check("fd6551", "fdhisi,fd6551", cathode(1, 2, 3, 4), (0, 4), "10 06 5b 4f 66",
                   bus="i2c-gpio,sda-output-only; i2c-gpio,scl-output-only;")
        # The I2C core warns of such a bus.
        self.assertEqual([text for text in self.warnings() if not text.startswith("i2c ")], [])

    def test_seven_rows_on_an_fd655_are_refused_with_the_cause(self):
        self.load("fd655", "fdhisi,fd655", anode(3, 4, 5, 6), (0, 0))
        self.assertFalse((CLASS / "display").exists())
        self.assertRegex("\n".join(self.warnings()),
                         r"digit@\d: segments: cell <5 \d> is out of range")
