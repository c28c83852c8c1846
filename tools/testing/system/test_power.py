# SPDX-License-Identifier: GPL-2.0-only
"""Suspend, the supply, and unbinding."""

import re
import time
from pathlib import Path

from rig import tree
from rig.case import GuestCase, can_suspend, outwait_deferred_probes, virtual_time
from rig.display import CLASS, LEDS
from uml import kernel
from uml.dtmerge import shipped
from uml.evdev import KEY_1
from uml.kernel import settle

BOARDS = ("pdc6x1", "sonoff", "jylm1640", "gn1629c-cc", "ledkey")
ASLEEP_S = 5
SUPPLY = """vdd: supply { compatible = "regulator-fixed"; regulator-name = "panel";
    gpios = <&gpio 30 0>; enable-active-high; startup-delay-us = <3000000>; };"""


def across_suspend(display):
    """Suspend. Return the transfers before the pause, its length in seconds, and those after it."""
    display.transfers()
    kernel.suspend(ASLEEP_S)
    log = display.chip.log()
    gap, index = max((log[n].start_ns - log[n - 1].end_ns, n) for n in range(1, len(log)))
    return [each.text for each in log[:index]], gap / 1e9, [each.text for each in log[index:]]


def commands(transfers):
    return " ".join(transfer for transfer in transfers if transfer.startswith("command")).split()


@can_suspend
@virtual_time
class Suspend(GuestCase):
    def test_the_display_is_dark_and_quiet_and_then_as_before(self):
        for name in BOARDS:
            with self.subTest(name):
                display = self.board(name)
                display.write("frame", "1 2 3")
                display.light(3)
                before = display.chip.state()
                down, gap, _ = across_suspend(display)
                self.assertGreaterEqual(gap, ASLEEP_S)
                self.assertRegex(down[-1], r"^80$|^command.* 00")
                self.assertState(display, on_changes=2)
                self.assertEqual(display.chip.state().get("level"), before.get("level"))
                self.assertRows(display, "1 2 3")
            self.clear()

    def test_resume_sets_up_a_chip_that_lost_its_power(self):
        for name in BOARDS:
            display = self.board(name)
            display.write("refresh_ms", 0)
            display.write("frame", "1 2 3")
            display.chip.power_cycle()
            kernel.suspend()
            self.assertRows(display, "1 2 3")
            self.clear()

    def test_a_dark_display_stays_dark(self):
        display = self.board("jylm1640", brightness=0)
        kernel.suspend()
        settle()
        self.assertState(display, on=0, on_changes=0)

    def test_scrolling_keys_indicators_and_refresh_go_on(self):
        display = self.board("ledkey")
        keypad = self.listen(display)
        display.light(1, "red:indicator-8")
        display.write("message", "1        ")
        kernel.write(display.led("red:indicator-1") / "trigger", "timer")
        self.assertGreaterEqual(across_suspend(display)[1], ASLEEP_S)

        kernel.write(display.led("red:indicator-1") / "trigger", "none")
        self.assertRows(display, "0 0 0 06 0 0 0 100", 5)
        display.chip.press(2, 0)
        time.sleep(0.1)
        self.assertEqual(keypad.keys(), [(KEY_1, 1)])
        display.write("message", "1")
        display.chip.brown_out()
        self.assertRows(display, "06 0 0 0 0 0 0 100", 4)

    def test_a_key_held_all_along_is_down_again_and_then_released(self):
        display = self.board("gn1629c-cc")
        keypad = self.listen(display)
        display.chip.press(0, 0)
        time.sleep(0.1)
        kernel.suspend()
        time.sleep(0.1)
        self.assertEqual(keypad.keys()[-1], (KEY_1, 1))
        display.chip.release(0, 0)
        time.sleep(0.1)
        self.assertEqual(keypad.keys(), [(KEY_1, 0)])

    def test_a_tone_ends_for_good(self):
        display = self.board("gn1621", buzzer=True)
        beeper = self.listen(display)
        beeper.tone(2000)
        self.assertIn("08", commands(across_suspend(display)[0]))
        time.sleep(3)
        self.assertState(display, tone=0, tone_starts=0)
        beeper.tone(2000)
        self.assertState(display, tone=2000)

    def test_the_watchdog_pauses(self):
        display = self.board("gn1621", irq_wired=True)
        self.watch(display).set_timeout(2)
        time.sleep(1.5)
        kernel.suspend(ASLEEP_S)
        time.sleep(1.5)
        self.assertState(display, watchdog_ms=2000, irq_falls=0)
        time.sleep(0.6)
        self.assertState(display, irq_low=1)

    def test_the_time_base_pauses(self):
        display = self.board("gn1621", irq_wired=True)
        display.write("timebase_hz", 8)
        across_suspend(display)
        self.assertState(display, timebase_hz=8)
        self.assertLess(display.chip.state()["irq_falls"], 4)


@virtual_time
class Supply(GuestCase):
    def setUp(self):
        outwait_deferred_probes()

    def supplied(self, chip_type, body=""):
        rd = 23 if chip_type == "gn1621" else None
        chip = self.attach(chip_type, rd=rd, vdd=30)
        bus = tree.alone(chip_type, "vdd-supply = <&vdd>;" + body, rd=rd)
        # The bus comes first, so it has to wait for the supply.
        with kernel.probes_in_the_background():
            overlay = self.apply(tree.overlay(bus + SUPPLY))
        time.sleep(2.9)
        self.assertEqual(chip.log(), [], "a transfer before the supply was up")
        time.sleep(0.5)
        return self.display("test", chip, overlay)

    def supply(self):
        [path] = [path.parent for path in Path("/sys/class/regulator").glob("*/name")
                  if kernel.read(path) == "panel"]
        return kernel.read(path / "state")

    def test_it_is_on_while_the_driver_is_bound_and_no_line_feeds_the_chip_else(self):
        for chip_type in ("gn1621", "gn1640", "gn1629c", "tm1637", "tm1650"):
            display = self.supplied(chip_type)
            self.assertEqual(self.supply(), "enabled")
            display.unbind()
            self.assertEqual(self.supply(), "disabled")
            self.clear()

    @can_suspend
    def test_it_is_off_during_suspend(self):
        for chip_type in ("gn1621", "gn1640", "tm1628", "tm1637", "tm1650"):
            display = self.supplied(chip_type)
            display.write("frame", "1 2")
            display.write("refresh_ms", 0)
            # Only a supply that was off takes its start-up time.
            gap = across_suspend(display)[1]
            shown, supply = display.chip.lit(), self.supply()
            # Removing the overlay would take the supply away first.
            display.unbind()
            self.assertAlmostEqual(gap, ASLEEP_S + 3, delta=0.5)
            self.assertEqual((shown, supply), ({(0, 0), (1, 1)}, "enabled"))
            self.clear()

    def test_unbind_gives_it_back_even_if_the_picture_is_to_stay(self):
        display = self.supplied("gn1640", "retain-state-shutdown;")
        display.unbind()
        self.assertEqual(self.supply(), "disabled")

    def pair(self, chip_type, supply, vdd=None, **lines):
        """Two chips on one supply. Their selects or clocks are lines 1 and 2."""
        [own] = [name for name, line in lines.items() if line]
        chips = [self.attach(chip_type, vdd=vdd, **{own: n + 1}) for n in range(2)]
        nodes = "".join(tree.chip(chip_type, "vdd-supply = <&vdd>; retain-state-shutdown;",
                                  f"chip{n}", n) for n in range(2))
        overlay = self.apply(tree.overlay(tree.bus(nodes, **lines) + supply))
        time.sleep(3.5)
        return [self.display(f"chip{n}", chip, overlay) for n, chip in enumerate(chips)]

    def test_the_lines_go_low_with_the_last_chip_of_a_bus(self):
        for chip_type, lines in (("gn1629c", {"cs": (1, 2)}),
                                 ("gn1640", {"clk": (1, 2), "cs": ()})):
            first, second = self.pair(chip_type, SUPPLY, vdd=30, **lines)
            first.unbind()
            first.chip.reset_counters()
            second.write("frame", "1 2")
            shown, overheard = second.chip.lit(), first.chip.log()
            second.unbind()
            self.assertEqual((shown, overheard), ({(0, 0), (1, 1)}, []))
            self.assertEqual(self.supply(), "disabled")
            self.clear()

    def test_a_supply_that_stays_on_keeps_the_picture_under_low_lines(self):
        always = SUPPLY.replace("enable-active-high;", "enable-active-high; regulator-always-on;")
        for chip_type, lines in (("gn1621", {"cs": (1, 2)}), ("gn1629c", {"cs": (1, 2)}),
                                 ("gn1640", {"data": (1, 2), "cs": ()})):
            first, second = self.pair(chip_type, always, **lines)
            second.write("frame", "1 2")
            first.unbind()
            second.unbind()
            first.bind()
            first.unbind()
            self.assertRows(second, "1 2")
            self.clear()


class Unbind(GuestCase):
    def test_it_blanks_the_display_and_removes_the_files(self):
        for name in BOARDS:
            display = self.board(name)
            display.write("frame", "1 2 3")
            display.unbind()
            self.assertRows(display, "")
            self.assertEqual(display.chip.state().get("oscillator", 0), 0)
            self.assertEqual([*CLASS.iterdir(), *LEDS.iterdir(), display.event], [None])
            display.transfers()
            time.sleep(3)
            self.assertEqual(display.transfers(), [])
            self.clear()

    def test_retain_state_shutdown_keeps_text_indicators_and_brightness(self):
        for name, indicator in (("pdc6x1", ":battery-1"), ("ledkey", "red:indicator-1")):
            display = self.board(name, retain_state=True)
            display.write("message", "123")
            display.light(1, indicator)
            display.light(1)
            lit, level = display.chip.lit(), display.chip.state().get("level")
            display.transfers()
            self.remove(display.overlay)
            settle()
            self.assertEqual((display.chip.lit(), display.chip.state().get("level")), (lit, level))
            self.assertState(display, on_changes=0, words_changed=0)
            self.clear()

    def test_old_digits_are_gone_before_the_display_goes_on_again(self):
        for name in BOARDS:
            display = self.board(name, retain_state=True)
            display.write("frame", "1 2 3")
            self.remove(display.overlay)
            display.transfers()
            self.apply(shipped(name))
            transfers = display.transfers()
            self.assertRows(display, "")
            switched_on = min(n for n, transfer in enumerate(transfers)
                              if re.match(r"8[89a-f]$|command.* 03", transfer))
            self.assertRegex("\n".join(transfers[:switched_on]),
                             r"c0( 00){16}|write 00:( 0){32}")
            self.clear()
