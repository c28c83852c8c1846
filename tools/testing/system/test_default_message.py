# SPDX-License-Identifier: GPL-2.0-only
"""A line's default-message is in the first frame, and the probe holds nobody up."""

import time

from rig import tree
from rig.boards import BARE_OVERLAYS, BOARDS
from rig.case import GuestCase, virtual_time
from rig.display import CLASS
from rig.tree import row_digit
from uml import dtmerge, kernel, sim

PATIENCE = 3
SLOW_SUPPLY = """/dts-v1/; /plugin/; &{/} { vdd: supply { compatible = "regulator-fixed";
    regulator-name = "panel"; gpios = <&gpio 30 0>; enable-active-high;
    startup-delay-us = <500000>; }; };"""


def line(text, rows=range(4), name="digits"):
    return tree.digits([row_digit(row, point=False) for row in rows], name,
                       f'default-message = "{text}";')


class FirstFrame(GuestCase):
    def test_it_is_the_only_frame_that_an_led_chip_gets(self):
        for chip_type, frame in (("gn1640", "c0 06 5b 4f 00"), ("tm1637", "c0 06 5b 4f 00"),
                                 ("gn1629c", "c0 06 00 5b 00 4f 00"), ("tm1650", "68 06")):
            with self.subTest(chip_type):
                display = self.custom(chip_type, line("123"))
                time.sleep(0.2)
                frames = [each.text for each in display.chip.log()
                          if each.text.startswith(frame[:2])]
                self.assertEqual([text[:len(frame)] for text in frames], [frame])
                self.assertRows(display, "06 5b 4f")
                self.assertEqual(display.read("message"), "123")
            self.clear()

    def test_an_lcd_gets_its_ram_written_once(self):
        digit = tree.Digit([(bit // 4, bit % 4) for bit in range(7)])
        display = self.custom("gn1621", tree.digits([digit], body='default-message = "2";'))
        time.sleep(0.2)
        self.assertRows(display, "b 5")
        self.assertState(display, words_written=32)

    def test_each_line_has_its_own(self):
        display = self.custom("gn1640", line("1", (0, 1), "digits-a") + line("", (2,), "digits-b")
                              + line("23", (3, 4)))
        self.assertRows(display, "06 00 00 5b 4f")

    def test_a_matrix_shows_what_a_write_would(self):
        display = self.custom("gn1640",
                              'matrix { width = <8>; height = <8>; default-message = "A"; };')
        first = display.chip.lit()
        self.assertTrue(first)
        self.assertState(display, words_written=16)
        display.write("message", "A")
        self.assertEqual(display.chip.lit(), first)

    def test_a_long_one_scrolls_from_its_start_until_a_write_replaces_it(self):
        display = self.custom("gn1640", line("1A2b3C"))
        first = next(each.text for each in display.chip.log() if each.text.startswith("c0"))
        self.assertEqual(first[:14], "c0 06 77 5b 7c")
        self.assertRows(display, "5b 7c 4f 39", PATIENCE)
        display.write("message", "7")
        time.sleep(1)
        self.assertRows(display, "07")


class Overlays(GuestCase):
    def test_the_parameter_message_shows_what_a_write_would(self):
        for name in BOARDS.keys() - BARE_OVERLAYS:
            with self.subTest(name):
                display = self.board(name, message="1")
                first, line_name = display.chip.lit(), "top" if name == "sonoff" else ""
                self.assertTrue(first)
                display.write("message", "1", line_name)
                self.assertEqual(display.chip.lit(), first)
            self.clear()


class Probe(GuestCase):
    @virtual_time
    def test_a_slow_supply_does_not_hold_up_whoever_adds_it(self):
        for chip_type, on_spi in (("gn1621", False), ("gn1640", False), ("gn1629c", False),
                                  ("tm1628", False), ("tm1637", False), ("tm1650", False),
                                  ("gn1629c", True), ("tm1628", True)):
            with self.subTest(chip_type, on_spi=on_spi):
                self.attach(chip_type)
                if on_spi:
                    sim.slow_calls()
                # The supply comes first, because a deferred probe runs in the background anyway.
                self.apply(dtmerge.with_labels(SLOW_SUPPLY))
                nodes = tree.alone(chip_type, "vdd-supply = <&vdd>;", on_spi=on_spi)
                with kernel.probes_in_the_background():
                    self.apply(tree.overlay(nodes))
                self.assertFalse((CLASS / "test").exists())
                time.sleep(1)
                self.assertTrue((CLASS / "test").exists())
            self.clear()
