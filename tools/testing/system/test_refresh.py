# SPDX-License-Identifier: GPL-2.0-only
"""The refresh restores a disturbed chip, keeps its period, and leaves tone and timer alone."""

import errno
import time

from rig.case import GuestCase, virtual_time

BOARDS = ("pdc6x1", "sonoff", "jylm1640", "gn1629c-cc", "ledkey")
FRAME = "1 2 4 8 f 0 a 5"
SETTINGS = ("on", "test_mode", "level", "oscillator", "source", "bias", "commons", "tone",
            "timebase_hz", "watchdog_ms")


def settings(display):
    state = display.chip.state()
    if not state["on"]:
        state.pop("level", None)
    return {name: state[name] for name in SETTINGS if name in state}


@virtual_time
class Refresh(GuestCase):
    def each_board(self):
        for name in BOARDS:
            display = self.board(name, brightness=1)
            display.write("frame", FRAME)
            yield display
            self.clear()

    def assertRecovers(self, display, seconds=4.0):
        right, ram = settings(display), display.chip.ram()
        chip = display.chip
        for disturb in (chip.brown_out, lambda: (chip.unplug(), time.sleep(3), chip.plug()),
                        *(lambda seed=seed: chip.scramble(seed) for seed in range(1, 7))):
            disturb()
            self.assertNotEqual(chip.ram(), ram)
            time.sleep(seconds)
            self.assertEqual((settings(display), chip.ram()), (right, ram), display.label)
        self.assertLessEqual(len(self.warnings()), 1)

    def test_ram_and_settings_are_right_within_two_periods(self):
        for display in self.each_board():
            self.assertRecovers(display)

    def test_a_dark_display_goes_dark_again(self):
        for display in self.each_board():
            display.light(0)
            self.assertRecovers(display)

    def test_a_tone_and_the_time_base_come_back(self):
        display = self.board("gn1621", buzzer=True, irq_wired=True, commons=3, bias=2)
        self.listen(display).tone(4000)
        display.write("timebase_hz", 2)
        self.assertRecovers(display)

    def test_the_watchdog_comes_back(self):
        display = self.board("gn1621", irq_wired=True)
        self.watch(display).set_timeout(2)
        self.assertRecovers(display)

    def test_a_stream_of_writes_does_not_postpone_it(self):
        display = self.board("jylm1640")
        display.chip.brown_out()
        for count in range(41):
            display.write("message", count % 10)
            time.sleep(0.1)
        self.assertRows(display, "3f")

    def test_it_does_not_restart_a_tone_or_disturb_the_time_base(self):
        display = self.board("gn1621", buzzer=True, irq_wired=True)
        self.listen(display).tone(2000)
        display.write("timebase_hz", 1)
        display.write("refresh_ms", 100)
        display.transfers()
        time.sleep(3)
        self.assertState(display, tone=2000, tone_starts=0, irq_falls=3)

    def test_it_does_not_feed_or_reset_the_watchdog(self):
        display = self.board("gn1621", irq_wired=True)
        display.write("refresh_ms", 100)
        self.watch(display).set_timeout(1)
        display.transfers()
        time.sleep(0.9)
        self.assertState(display, irq_low=0)
        time.sleep(1.6)
        self.assertState(display, irq_low=1, irq_falls=1, timer_clears=0)

    def test_refresh_ms_sets_the_period(self):
        display = self.board("jylm1640")
        self.assertEqual(display.read("refresh_ms"), "2000")
        for period, passes in ((100, 10), (0, 0), (60000, 0), (500, 2), (4294967295, 0)):
            display.write("refresh_ms", period)
            time.sleep(0.001)
            display.transfers()
            time.sleep(1.15)
            self.assertAlmostEqual(display.chip.state()["words_written"] / 16, passes,
                                   delta=passes / 10)
            self.assertEqual(display.read("refresh_ms"), str(period))

    def test_the_shortest_period_is_100_ms(self):
        display = self.board("jylm1640")
        for period in (1, 99):
            self.assertErrno(errno.EINVAL, display.write, "refresh_ms", period)
        display.write("refresh_ms", 100)
        self.assertRecovers(display, 0.2)
