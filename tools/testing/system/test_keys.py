# SPDX-License-Identifier: GPL-2.0-only
"""The keypad, on the GN1629C and the TM1638."""

import time

from rig import taps, tree
from rig.case import GuestCase, virtual_time
from uml import kernel, sim
from uml.evdev import BTN_TRIGGER_HAPPY1, EV_KEY, EV_MSC, EV_SYN, KEY_1, KEY_ENTER, MSC_SCAN

ENTER = tree.keymap({(0, 0): KEY_ENTER})
# The input core's timer fires up to one tick of the guest's clock late.
TICK_MS = 10
MSC_RAW = 3


def hold(chip, *keys, seconds=0.1):
    for key in keys:
        chip.press(*key)
    time.sleep(seconds)
    for key in keys:
        chip.release(*key)
    time.sleep(0.1)


class Keys(GuestCase):
    def check_keymap(self, display, codes):
        keypad = self.listen(display)
        for (row, column), code in codes.items():
            hold(display.chip, (row, column))
            self.assertEqual(keypad.events(), [
                event for value in (1, 0)
                for event in ((EV_MSC, MSC_SCAN, row * 8 + column), (EV_KEY, code, value),
                              (EV_SYN, 0, 0))])

    def test_evtest_sees_a_key(self):
        display = self.board("gn1629c-cc")
        evtest = self.start("evtest", display.event)
        for line in evtest.stdout:
            if line.startswith("Testing"):
                break
        hold(display.chip, (0, 2))
        evtest.terminate()
        self.assertRegex(evtest.stdout.read(),
                         r"(?s)\(MSC_SCAN\), value 02.*\(KEY_3\), value 1.*\(KEY_3\), value 0")

    def test_each_key_of_a_gn1629c(self):
        self.check_keymap(self.board("gn1629c-cc"), {(0, n): KEY_1 + n for n in range(8)})

    def test_each_key_of_a_tm1638(self):
        self.check_keymap(self.board("tm1638"),
                          {divmod(n, 8): BTN_TRIGGER_HAPPY1 + n for n in range(24)})

    def test_each_key_of_the_ledkey_board(self):
        # S1-S4 are bit 0 of the four key bytes and S5-S8 bit 4: K3 with KS1, KS3 ... KS2, KS4 ...
        self.check_keymap(self.board("ledkey"),
                          {(2, n % 4 * 2 + n // 4): KEY_1 + n for n in range(8)})

    def test_another_order_needs_only_another_keymap(self):
        codes = {(0, 7): KEY_1, (0, 0): KEY_ENTER}
        self.check_keymap(self.custom("gn1629c", tree.keymap(codes)), codes)

    def test_a_key_without_a_code_has_its_scan_code_and_its_direction(self):
        display = self.custom("gn1629c", ENTER)
        keypad = self.listen(display)
        hold(display.chip, (0, 5))
        self.assertEqual(keypad.events(), [
            event for value in (1, 0)
            for event in ((EV_MSC, MSC_SCAN, 5), (EV_MSC, MSC_RAW, value), (EV_SYN, 0, 0))])

    def test_all_keys_at_once(self):
        for name, rows, first in (("gn1629c-cc", 1, KEY_1), ("tm1638", 3, BTN_TRIGGER_HAPPY1)):
            display = self.board(name)
            keypad = self.listen(display)
            for value, act in ((1, display.chip.press), (0, display.chip.release)):
                seen = []
                for row in range(rows):
                    for column in range(8):
                        act(row, column)
                    time.sleep(0.1)
                    seen += keypad.keys()
                self.assertEqual(sorted(seen), [(first + n, value) for n in range(rows * 8)])
            self.clear()

    def test_there_is_no_keypad_without_a_keymap(self):
        self.assertIsNone(self.custom("gn1629c").event)

    def test_the_device_is_named_after_the_display(self):
        display = self.board("ledkey", label="front")
        self.assertIn("front", kernel.read(f"/sys/class/input/{display.event.name}/device/name"))

    def test_keys_work_in_the_dark_and_leave_the_text_alone(self):
        display = self.board("gn1629c-cc")
        keypad = self.listen(display)
        display.light(0)
        display.write("message", "1")
        hold(display.chip, (0, 0))
        display.write("message", "123")
        display.light(8)
        self.assertEqual(keypad.keys(), [(KEY_1, 1), (KEY_1, 0)])
        self.assertRows(display, "06 5b 4f")

    def test_a_key_released_while_closed_is_not_stuck(self):
        display = self.board("tm1638")
        keypad = self.listen(display)
        display.chip.press(0, 0)
        time.sleep(0.1)
        keypad.close()
        display.chip.release(0, 0)
        keypad = self.listen(display)
        time.sleep(0.1)
        keypad.events()
        hold(display.chip, (0, 0))
        self.assertEqual(keypad.keys(), [(BTN_TRIGGER_HAPPY1, 1), (BTN_TRIGGER_HAPPY1, 0)])

    @virtual_time
    def test_a_slow_data_line_gives_no_phantom_keys(self):
        sim.slow_rise(1500)
        display = self.board("gn1629c-cc", clock_frequency=1000000)
        self.check_keymap(display, {(0, n): KEY_1 + n for n in (0, 3, 7)})

    def test_an_unplugged_board_presses_nothing_and_warns_once(self):
        for name, key in (("gn1629c-cc", (0, 0)), ("ledkey", (2, 0))):
            display = self.board(name)
            keypad = self.listen(display)
            display.chip.press(*key)
            time.sleep(0.1)
            display.chip.unplug()
            time.sleep(5)
            self.assertEqual(keypad.keys(), [(KEY_1, 1), (KEY_1, 0)])
            self.assertEqual(len(self.warnings()), 1)

            display.chip.release(*key)
            display.chip.plug()
            hold(display.chip, key)
            self.assertEqual(keypad.keys(), [(KEY_1, 1), (KEY_1, 0)])
            self.clear()

    def test_a_loose_plug_does_not_flood_the_log(self):
        display = self.board("gn1629c-cc")
        keypad = self.listen(display)
        for _ in range(40):
            for act in (display.chip.unplug, display.chip.plug):
                act()
                time.sleep(0.05)
        self.assertEqual(keypad.keys(), [])
        self.assertIn(len(self.messages()), range(1, 11))


@virtual_time
class Timing(GuestCase):
    def polls(self, display):
        display.transfers()
        time.sleep(2)
        return display.chip.state()["key_reads"]

    def test_it_polls_every_20_ms_and_only_while_open(self):
        # The console leaves a device alone that has only buttons.
        display = self.board("tm1638")
        self.assertEqual(self.polls(display), 0)
        keypad = self.listen(display)
        self.assertAlmostEqual(self.polls(display), 100, delta=1)
        keypad.close()
        self.assertEqual(self.polls(display), 0)

    def test_the_console_keeps_a_keyboard_polled_unless_it_is_inhibited(self):
        display = self.board("ledkey")
        self.assertAlmostEqual(self.polls(display), 100, delta=1)
        kernel.write(f"/sys/class/input/{display.event.name}/device/inhibited", 1)
        self.assertEqual(self.polls(display), 0)

    def test_poll_interval(self):
        display = self.custom("gn1629c", ENTER + "poll-interval = <100>;")
        self.listen(display)
        self.assertEqual(kernel.read(f"/sys/class/input/{display.event.name}/device/poll"), "100")
        self.assertIn(self.polls(display), range(2000 // (100 + TICK_MS), 2000 // 100 + 2))

    def test_a_held_key_costs_no_further_scans(self):
        display = self.board("gn1629c-cc")
        self.listen(display)
        display.chip.press(0, 0)
        self.assertAlmostEqual(self.polls(display), 101, delta=1)

    def assertEachTapIsSeenOnce(self, display, ms, **more):
        seen = taps.tap(display, ms, count=20, **more)
        self.assertEqual([tap.values for tap in seen], [[1, 0]] * 20)

    def test_taps_of_25_ms_in_quick_succession(self):
        self.assertEachTapIsSeenOnce(self.board("gn1629c-cc"), 25, gap_ms=25)

    def test_taps_of_25_ms_on_a_chip_that_looks_at_its_keys_every_8_ms(self):
        display = self.board("gn1629c-cc")
        display.chip.scan_every(8000)
        self.assertEachTapIsSeenOnce(display, 25)

    def test_a_bouncing_contact_gives_one_press_and_one_release(self):
        display = self.board("gn1629c-cc")
        for bounce_ms in (2, 5, 14):
            display.chip.bounce(bounce_ms)
            self.assertEachTapIsSeenOnce(display, 60)

    def test_a_corrupted_scan_is_neither_a_press_nor_a_release(self):
        display = self.board("gn1629c-cc")
        keypad = self.listen(display)
        for act, expected in ((display.chip.release, []), (display.chip.press, [(KEY_1, 1)])):
            act(0, 0)
            for _ in range(3):
                time.sleep(0.05)
                display.chip.garble(0, 0)
            time.sleep(0.05)
            self.assertEqual(keypad.keys(), expected)

    def test_a_change_that_only_each_first_scan_shows_is_still_reported(self):
        display = self.custom("gn1629c", ENTER + "poll-interval = <100>;")
        keypad = self.listen(display)
        for _ in range(2):
            display.transfers()
            display.chip.garble(0, 0)
            while not display.chip.state()["key_reads"]:
                time.sleep(0.01)
            time.sleep(0.01)
        self.assertEqual(keypad.keys(), [(KEY_ENTER, 1)])

    def test_a_chattering_key_does_not_hold_up_another(self):
        display = self.custom("gn1629c", tree.keymap({(0, 0): KEY_1, (0, 1): KEY_1 + 1})
                              + "poll-interval = <10>; debounce-delay-ms = <50>;")
        keypad = self.listen(display)
        display.chip.press(0, 1)
        for act in (display.chip.press, display.chip.release) * 4:
            act(0, 0)
            time.sleep(0.02)
        self.assertEqual(keypad.keys(), [(KEY_1 + 1, 1)])

    def test_debounce_delay_ms(self):
        display = self.custom("gn1629c", ENTER + "debounce-delay-ms = <200>;")
        keypad = self.listen(display)
        hold(display.chip, (0, 0), seconds=0.17)
        self.assertEqual(keypad.keys(), [])
        hold(display.chip, (0, 0), seconds=0.25)
        self.assertEqual(keypad.keys(), [(KEY_ENTER, 1)])

    def test_no_debounce(self):
        display = self.custom("gn1629c", ENTER + "debounce-delay-ms = <0>;")
        keypad = self.listen(display)
        hold(display.chip, (0, 0), seconds=(21 + TICK_MS) / 1000)
        self.assertEqual(keypad.keys(), [(KEY_ENTER, 1), (KEY_ENTER, 0)])

    def test_overlays_have_a_parameter_for_autorepeat(self):
        for params in ({}, {"autorepeat": True}):
            display = self.board("gn1629c-cc", **params)
            keypad = self.listen(display)
            hold(display.chip, (0, 0), seconds=0.6)
            self.assertEqual(2 in [value for _, value in keypad.keys()], bool(params))
            self.clear()

    def test_keys_repeat_only_with_autorepeat(self):
        for body, repeats in (("", False), ("autorepeat;", True)):
            display = self.custom("gn1629c", ENTER + body)
            keypad = self.listen(display)
            hold(display.chip, (0, 0), seconds=0.6)
            self.assertEqual((KEY_ENTER, 2) in keypad.keys(), repeats)
            self.clear()
