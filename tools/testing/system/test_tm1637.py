# SPDX-License-Identifier: GPL-2.0-only
"""The TM1637: its ACK, the slow lines of common modules, and the quirks of its keys."""

import itertools
import time

from rig import tree
from rig.case import GuestCase, virtual_time
from uml import sim
from uml.evdev import KEY_1

KEYS = {(0, 0): KEY_1, (0, 5): KEY_1 + 1, (1, 2): KEY_1 + 2, (1, 7): KEY_1 + 3}


@virtual_time
class Tm1637(GuestCase):
    def wire(self, body="", hz=None, slow=True):
        body += f"clock-frequency = <{hz}>;" if hz else ""
        chip = self.attach("tm1637")
        if slow:
            chip.slow_lines()
        return self.display("test", chip, self.apply(tree.overlay(tree.alone("tm1637", body))))

    def test_no_ack_meets_a_driven_line_whatever_the_bits_around_it(self):
        for hz, slow in ((None, True), (500000, False), (4000, True)):
            with self.subTest(hz=hz):
                display = self.wire(hz=hz, slow=slow)
                for rows in ("80 01 81 80 7e 7f", "01 80 00 ff ff 80"):
                    display.write("frame", rows)
                    self.assertRows(display, rows)
            self.clear()

    def test_a_controller_that_posts_its_writes(self):
        sim.posted()
        display = self.wire()
        display.write("frame", "80 01 81")
        self.assertRows(display, "80 01 81")

    def test_four_digits_take_less_than_3_ms_of_the_wire_on_a_slow_module(self):
        display = self.wire(tree.digits(map(tree.row_digit, range(4))))
        display.transfers()
        display.write("message", "1.2.3.4.")
        self.assertRows(display, "86 db cf e6")
        log = display.chip.log()
        self.assertEqual([transfer.text for transfer in log], ["40", "c0 86 db cf e6"])
        self.assertLess(log[-1].end_ns - log[0].start_ns, 3_000_000)

    def test_a_held_key_is_one_press_with_every_chip_option_and_on_slow_lines(self):
        for once, ack, hz in itertools.product((False, True), (False, True), (None, 500000)):
            with self.subTest(once=once, ack=ack, hz=hz):
                display = self.wire(tree.keymap(KEYS), hz, slow=not hz)
                display.chip.keys_once(once)
                display.chip.key_ack(ack)
                keypad = self.listen(display)
                for place, code in KEYS.items():
                    display.chip.press(*place)
                    time.sleep(0.15)
                    self.assertEqual(keypad.keys(), [(code, 1)])
                    display.chip.release(*place)
                    time.sleep(0.05)
                    self.assertEqual(keypad.keys(), [(code, 0)])
            self.clear()

    def test_after_a_failed_scan_there_is_no_contention_on_the_data_line(self):
        display = self.wire(tree.keymap(KEYS), slow=False)
        display.write("refresh_ms", 0)
        display.write("frame", "1 2")
        keypad = self.listen(display)
        display.chip.press(1, 7)
        for after in range(0, 130, 2):
            sim.fail(after)
            time.sleep(0.05)
            display.chip.forgive()
            sim.heal()
            time.sleep(0.05)
            self.assertEqual([text for text in display.chip.forgive() if "contention" in text], [],
                             after)
            self.assertRows(display, "1 2")
        self.assertEqual({code for code, _ in keypad.keys()}, {KEY_1 + 3})
        self.assertEqual(len(self.warnings()), 1)
