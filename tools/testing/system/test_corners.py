# SPDX-License-Identifier: GPL-2.0-only
"""Faults that are easy to make, and that do not show in ordinary use."""

import threading
import time

from rig import oracle, tree
from rig.case import GuestCase, virtual_time
from rig.display import LEDS
from uml import kernel, sim
from uml.dtmerge import shipped
from uml.evdev import BTN_TRIGGER_HAPPY1
from uml.kernel import settle


class Corners(GuestCase):
    def test_a_chip_that_was_left_on_goes_dark_before_its_ram_is_written(self):
        for chip_type, blank in (("gn1621", "command e3 02"), ("gn1640", "80"), ("gn1629c", "80")):
            with self.subTest(chip_type):
                chip = self.attach(chip_type)
                for seed in range(100):
                    chip.scramble(seed)
                    if chip.state()["on"]:
                        break
                chip.reset_counters()
                self.apply(shipped(chip_type))
                self.assertEqual(chip.log()[0].text, blank)
                self.assertEqual(chip.state()["on_changes"], 2)
            self.clear()

    def test_a_users_font_cannot_light_the_point(self):
        display = self.board("jylm1640")
        font = bytearray(oracle.font(7))
        font[ord("8")] = 0xff
        display.write("map_seg7", bytes(font))
        display.write("message", "88.")
        self.assertRows(display, "7f ff", seconds=5)

    def test_a_reader_does_not_inherit_the_keys_of_the_last(self):
        # A console would keep a keyboard open.
        first, second = BTN_TRIGGER_HAPPY1, BTN_TRIGGER_HAPPY1 + 1
        display = self.custom("gn1629c", tree.keymap({(0, 0): first, (0, 1): second}))
        keypad = self.listen(display)
        display.chip.press(0, 0)
        display.chip.press(0, 1)
        time.sleep(0.5)
        self.assertEqual(keypad.keys(), [(first, 1), (second, 1)])
        keypad.close()

        display.chip.release(0, 0)
        keypad = self.listen(display)
        time.sleep(0.5)
        self.assertEqual(keypad.keys(), [(second, 1)])

    @virtual_time
    def test_a_slowly_falling_clock_makes_no_false_start_or_stop(self):
        for hz, fall_ns in ((1000000, 100), (20000, 5000)):
            with self.subTest(hz=hz):
                sim.slow_fall(fall_ns)
                display = self.board("gn1640", clock_frequency=hz)
                display.write("frame", "55 aa")
                self.assertRows(display, "55 aa")
            self.clear()

    @virtual_time
    def test_late_scroll_steps_do_not_add_up(self):
        # At 4 kHz a step spends 12 ms on the bus.
        digits = tree.digits(map(tree.row_digit, range(4)))
        display = self.custom("gn1640", "clock-frequency = <4000>;" + digits)
        display.write("refresh_ms", 0)
        display.write("scroll_step_ms", 100)
        display.write("message", "1234A")
        display.transfers()
        time.sleep(3.05)
        self.assertEqual(display.transfers().count("40"), 30)

    @virtual_time
    def test_a_step_that_waited_behind_a_writer_does_not_move_the_new_message(self):
        sim.sleeping()
        display = self.custom("gn1640", tree.digits(map(tree.row_digit, range(4)))
                              + tree.digits(map(tree.row_digit, range(4, 16)), "digits-b"))
        display.write("refresh_ms", 0)
        display.write("scroll_step_ms", 5000)
        display.write("message", "1234A")
        time.sleep(4.5)

        # The other line keeps the chip busy for over a second, in which the step falls due.
        sim.sleeping(us=3000)
        other = threading.Thread(target=display.write, args=("message", "1" * 12, "b"))
        other.start()
        time.sleep(0.2)
        display.write("message", "67890")
        other.join()
        time.sleep(2)
        self.assertRows(display, "7d 07 7f 6f" + " 06" * 12)
        self.assertRows(display, "07 7f 6f 3f" + " 06" * 12, seconds=5)

    def test_a_directory_is_announced_once(self):
        # A second event would be an early one, at which udev finds no file to hand to the group.
        events = []
        for count in (1, 2):
            before = int(kernel.read("/sys/kernel/uevent_seqnum"))
            self.custom("gn1640", "".join(tree.digits([tree.row_digit(row)], f"digits-l{row}")
                                          for row in range(count)))
            events.append(int(kernel.read("/sys/kernel/uevent_seqnum")) - before)
            self.clear()
        self.assertEqual(events[1] - events[0], 1)

    @virtual_time
    def test_a_burst_is_one_update_even_if_the_writer_sleeps_in_it(self):
        display = self.board("ledkey")
        display.write("refresh_ms", 0)
        settle()
        display.transfers()
        for path in LEDS.glob("ledkey:*/brightness"):
            kernel.write(path, 1)
            time.sleep(0.0003)
        settle()
        self.assertRows(display, "100 " * 8)
        self.assertEqual(sum(transfer in ("40", "44") for transfer in display.transfers()), 1)
