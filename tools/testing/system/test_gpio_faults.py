# SPDX-License-Identifier: GPL-2.0-only
"""A GPIO controller that fails, or goes away. The transfers that it cuts short are forgiven."""

import contextlib
import errno
import itertools
import time

from rig import tree
from rig.case import GuestCase, can_suspend
from rig.display import CLASS, DRIVERS, LEDS
from uml import kernel, sim
from uml.dtmerge import shipped
from uml.evdev import KEY_1
from uml.kernel import settle

BOARDS = ("pdc6x1", "sonoff", "jylm1640", "ledkey")


def calls(action, *arguments):
    before = sim.state()["calls"]
    action(*arguments)
    return sim.state()["calls"] - before


def places(total, count):
    """The first and last few of `total` operations, and about `count` between them."""
    return sorted({*range(6), *range(0, total, total // count | 1), *range(total - 6, total)})


class FaultCase(GuestCase):
    @contextlib.contextmanager
    def failing(self, chip, after=0, count=sim.FOREVER):
        sim.fail(after, count)
        try:
            yield
        finally:
            sim.heal()
            chip.forgive()

    def restored(self, display):
        """Forget what the models and the driver said about the failure."""
        display.chip.forgive()
        self.assertLessEqual(len(self.warnings()), 10)


class Transfers(FaultCase):
    def test_the_next_write_makes_good_wherever_the_controller_gave_up(self):
        for name in BOARDS:
            display = self.board(name)
            display.write("refresh_ms", 0)
            for after in places(calls(display.write, "frame", "f 5 0 0 0 0 a"), 25):
                with self.subTest(name, after=after):
                    display.write("frame", "\n")
                    with self.failing(display.chip, after):
                        self.assertErrno(errno.EIO, display.write, "frame", "f 5 0 0 0 0 a")
                    display.write("frame", "f 0 0 3")
                    self.assertRows(display, "f 0 0 3")
                self.restored(display)
            self.clear()

    def test_so_it_does_on_the_other_families_and_buses(self):
        for chip_type, on_spi in (("tm1637", False), ("tm1628", False), ("tm1628", True),
                                  ("tm1650", False)):
            display = self.custom(chip_type, on_spi=on_spi)
            display.write("refresh_ms", 100)
            for after in places(calls(display.write, "frame", "f 5 0 a"), 12):
                with self.subTest(chip_type, on_spi=on_spi, after=after):
                    display.write("frame", "\n")
                    # The kernel's own buses do not see every error, and leave it to the refresh.
                    with self.failing(display.chip, after), contextlib.suppress(OSError):
                        display.write("frame", "f 5 0 a")
                    time.sleep(0.25)
                    self.assertRows(display, "f 5 0 a")
                display.chip.forgive()
                # The SPI core logs each failure itself.
                self.assertLessEqual(sum("cannot drive" in line for line in self.warnings()), 1)
            self.clear()

    def test_the_same_text_again_is_sent_again(self):
        display = self.board("jylm1640")
        display.write("refresh_ms", 0)
        with self.failing(display.chip, 60):
            self.assertErrno(errno.EIO, display.write, "message", "123")
        display.write("message", "123")
        self.assertRows(display, "06 5b 4f")
        self.restored(display)

    def test_the_refresh_makes_good_a_single_lost_operation(self):
        for name in BOARDS:
            display = self.board(name)
            display.write("refresh_ms", 100)
            for after in range(0, 90, 7):
                display.write("frame", "\n")
                with self.failing(display.chip, after, 1), contextlib.suppress(OSError):
                    display.write("frame", "f 5 0 0 0 0 a")
                time.sleep(0.25)
                self.assertRows(display, display.read("frame"))
                self.restored(display)
            self.clear()

    def test_a_long_outage_is_quiet_and_all_comes_back(self):
        display = self.board("ledkey")
        keypad = self.listen(display)
        display.write("refresh_ms", 100)
        display.write("scroll_step_ms", 50)
        display.write("message", "L" * 9)
        with self.failing(display.chip):
            display.light(1, "red:indicator-1")
            display.light(2)
            time.sleep(20)
        self.assertEqual(keypad.keys(), [])
        display.chip.press(2, 0)
        time.sleep(0.3)
        self.assertRows(display, "138" + " 38" * 7)
        self.assertState(display, level=1)
        self.assertEqual(keypad.keys(), [(KEY_1, 1)])
        self.restored(display)

    def test_a_key_scan_that_is_cut_short_presses_nothing(self):
        display = self.board("gn1629c-cc")
        display.write("refresh_ms", 0)
        keypad = self.listen(display)
        for after in range(0, 240, 7):
            with self.failing(display.chip, after):
                time.sleep(0.07)
            time.sleep(0.05)
        self.assertEqual(keypad.keys(), [])
        self.restored(display)

    def test_the_timer_reports_a_failure_and_works_afterwards(self):
        display = self.board("gn1621", irq_wired=True)
        with self.failing(display.chip):
            self.assertErrno(errno.EIO, display.write, "timebase_hz", 8)
            self.assertEqual(display.read("timebase_hz"), "0")
            self.assertErrno(errno.EIO, self.watch, display)
        time.sleep(3)
        self.assertState(display, timebase_hz=0, watchdog_ms=0)
        watchdog = self.watch(display)
        with self.failing(display.chip):
            self.assertErrno(errno.EIO, watchdog.feed)
            self.assertErrno(errno.EIO, watchdog.set_timeout, 1)
        time.sleep(3)
        self.assertState(display, watchdog_ms=4000)
        self.restored(display)

    def test_a_tone_that_could_not_be_ended_ends_with_the_refresh(self):
        display = self.board("gn1621", buzzer=True)
        beeper = self.listen(display)
        beeper.tone(2000)
        with self.failing(display.chip):
            beeper.tone(0)
        time.sleep(3)
        self.assertState(display, tone=0)
        self.restored(display)

    @can_suspend
    def test_the_display_works_after_a_suspend_that_could_not_reach_it(self):
        for name in ("pdc6x1", "ledkey"):
            display = self.board(name)
            display.write("frame", "1 2")
            with self.failing(display.chip), contextlib.suppress(OSError):
                kernel.suspend(1)
            display.chip.brown_out()
            self.assertRows(display, "1 2", 4)
            self.restored(display)
            self.clear()


class Probe(FaultCase):
    def test_it_unwinds_wherever_the_controller_gave_up(self):
        for name in BOARDS:
            display = self.board(name)
            display.unbind()
            for after in places(calls(display.bind), 8):
                with self.subTest(name, after=after):
                    display.unbind()
                    with self.failing(display.chip, after):
                        self.assertErrno(errno.EIO, display.bind)
                    self.assertEqual([*CLASS.iterdir(), *LEDS.iterdir(), display.event], [None])
                    display.bind()
                    display.write("frame", "1 2")
                    self.assertRows(display, "1 2")
                self.restored(display)
            self.clear()

    def test_the_bus_gives_back_the_lines_that_it_got(self):
        chip = self.attach("gn1621", rd=23)
        for after in itertools.count():
            with self.failing(chip, after):
                overlay = self.apply(shipped("sonoff"))
            bound = any(DRIVERS.glob("gn16xx-gpio/*display-bus*"))
            self.assertTrue(self.warnings())
            self.remove(overlay)
            if bound:
                break
        self.assertGreaterEqual(after, 4)
        display = self.display("sonoff", chip, self.apply(shipped("sonoff")))
        display.write("frame", "1 2")
        self.assertRows(display, "1 2")
        self.restored(display)

    def test_unbind_with_a_dead_controller(self):
        for name in BOARDS:
            display = self.board(name)
            with self.failing(display.chip):
                display.unbind()
            self.assertEqual(list(CLASS.iterdir()), [])
            self.restored(display)
            self.clear()


class Removal(FaultCase):
    def test_the_controller_goes_and_comes_back_under_a_busy_display(self):
        display = self.custom("gn1629c", tree.keymap({(0, 0): KEY_1})
                              + tree.digits(map(tree.row_digit, range(2))))
        bus = display.device.parent
        driver = (bus / "driver").resolve()
        self.listen(display)
        display.write("message", "12345")
        sim.unbind()
        time.sleep(3)
        sim.bind()
        settle()
        # Device links may have unbound the bus with its controller. If not, its lines are stale.
        if (bus / "driver").exists():
            kernel.write(driver / "unbind", bus.name)
        self.warnings()
        kernel.write(driver / "bind", bus.name)
        kernel.wait_for_probes()
        display.write("message", "1")
        self.assertRows(display, "06")
