# SPDX-License-Identifier: GPL-2.0-only
"""Writers, scrolling, triggers, keys and the refresh race against all that takes a display away.

The kernel's checkers and the models judge. On one CPU the lines sleep, so that other tasks run in
the middle of each transfer. GN16XX_CYCLES is the length of the mixed test.
"""

import contextlib
import errno
import functools
import os
import random
import threading
import time

from rig import report, tree
from rig.case import IRQ_PIN, GuestCase, can_suspend
from rig.display import CLASS, LEDS
from rig.storm import HeldFile, Storm
from rig.tree import row_digit
from rig.watchdog import Watchdog
from uml import evdev, kernel, sim
from uml.evdev import EV_SND, KEY_1, SND_TONE
from uml.kernel import settle

SEED = os.environ.get("GN16XX_SEED", "1")
CYCLES = int(os.environ.get("GN16XX_CYCLES", "10"))
TEXTS = [b"1\n", b"2.5", b"0123456789", b"\n", b"8." * 500]
POWER = 'function = "power"; linux,default-trigger = "heartbeat";'
LED = tree.leds({(7, 0): POWER})
LCD_DIGITS = [tree.Digit(tree.all_cells("gn1621")[8 * n:][:7]) for n in range(2)]
KEYS = tree.keymap({(0, 0): KEY_1}) + "poll-interval = <10>; debounce-delay-ms = <0>; autorepeat;"
TREE = tree.bus(
    tree.chip("gn1629c", KEYS + LED + tree.digits(map(row_digit, (0, 1)))
              + tree.digits(map(row_digit, (2, 3)), "digits-b"), "keys", 0)
    + tree.chip("gn1621", "gnsemic,buzzer; gnsemic,irq-wired;" + LED + tree.digits(LCD_DIGITS),
                "lcd", 1), cs=(1, 2), rd=23
) + tree.bus(tree.chip("gn1640", "matrix { width = <8>; height = <7>; };" + LED, "dots"),
             clk=5, data=6, cs=())
SMALL = tree.leds({(3, 0): POWER}) + tree.digits(map(row_digit, (0, 1)))
# The keys here are debounced as by default, with a second scan.
KEYED = tree.keymap({(0, 0): KEY_1}) + SMALL
ON_SPI = "spi-3wire; spi-max-frequency = <500000>;" + KEYED
FAMILY = (
    tree.bus(tree.chip("tm1637", KEYED, "ack", 0) + tree.chip("gn1640", SMALL, "twin", 1),
             clk=5, data=(6, 7), cs=())
    + tree.spi(tree.chip("tm1628", ON_SPI, "spi", 0) + tree.chip("tm1638", ON_SPI, "spi2", 1),
               clk=8, data=9, cs=(10, 11))
    + tree.i2c(tree.chip("tm1650", KEYED, "i2c", tree.I2C_ADDRESS), clk=12, data=13)
    + tree.bus(tree.chip("tm1618", KEYED, "modes"))
)


def held(path, *values):
    return HeldFile(lambda: path, values)


def writers(display):
    uses = [held(display.file("message"), *TEXTS), held(display.file("message"), *TEXTS),
            held(display.file("frame"), b"1 2 3", b"f"),
            held(display.file("scroll_step_ms"), b"0", b"10", b"30"),
            held(display.file("refresh_ms"), b"0", b"100")]
    if display.label == "dots":
        return uses + [held(display.file("pixels"), b"#.#\n" * 7, b".#\n" * 7)]
    return uses + [held(display.file("segments"), b"3f 06"),
                   held(display.file("align"), b"left", b"right"),
                   held(display.file("map_seg7"), bytes(range(128)))]


def lights(display):
    return [held(led / name, *values) for led in (display.led(), display.led(":power"))
            for name, values in (("brightness", (b"0", b"1", b"8")),
                                 ("trigger", (b"timer", b"heartbeat", b"none")))]


class RaceCase(GuestCase):
    """A subclass has `nodes`, the chips in them by label, and the crews."""

    def setUp(self):
        self.rng = random.Random(f"{SEED} {self.id()}")
        self.between_blows = threading.Lock()
        if not kernel.is_smp():
            sim.sleeping()
        chips = self.chips()
        self.overlay = self.apply(tree.overlay(self.nodes))
        self.displays = [self.display(label, chip, self.overlay) for label, chip in chips.items()]
        self.keypads = [display for display in self.displays
                        if display.event and display.chip.type != "gn1621"]

    def pause(self):
        time.sleep(self.rng.uniform(0, 0.06))

    def rebind_a_chip(self, display=None):
        display = display or self.rng.choice(self.displays)
        display.unbind()
        self.assertFalse(display.path.exists())
        self.pause()
        display.bind()

    def rebind_a_bus(self, display=None):
        display = display or self.rng.choice(self.displays)
        bus = next(path for path in display.device.parents if (path / "driver").exists())
        driver = (bus / "driver").resolve()
        kernel.write(driver / "unbind", bus.name)
        self.pause()
        kernel.write(driver / "bind", bus.name)
        kernel.wait_for_probes()

    def replace_the_overlay(self):
        self.remove(self.overlay)
        self.assertEqual([*CLASS.iterdir(), *LEDS.iterdir()], [])
        self.pause()
        self.overlay = self.apply(tree.overlay(self.nodes))

    def reload_the_modules(self):
        modules = kernel.driver_modules()
        for module in reversed(modules):
            self.unload(module)
        self.assertFalse(CLASS.exists())
        self.pause()
        for module in modules:
            kernel.load(module)

    def unload(self, module):
        # An open watchdog pins its module for a moment.
        for _ in range(1000):
            with contextlib.suppress(BlockingIOError):
                return kernel.unload(module)
            time.sleep(0.02)
        self.fail(f"{module.name} stays in use")

    def suspend(self):
        kernel.suspend(0)

    def race(self, blows):
        with Storm(self.crews(), SEED, pause=0.01) as storm:
            for number, blow in enumerate(blows, 1):
                self.make_busy()
                self.pause()
                with self.between_blows:
                    blow()
                self.assertEqual([each.label for each in self.displays if not each.path.exists()],
                                 [])
                self.assertEqual(storm.errors, [])
                self.assertQuiet()
                if number % 50 == 0:
                    report.emit("note", "", f"{number} cycles, {dict(storm.outcomes)}")
        self.assertEqual(storm.errors, [])
        self.assertGreater(storm.outcomes["served"], len(blows))
        self.assertQuiet()
        self.assertAllWorks()

    def make_busy(self):
        for display in self.displays:
            display.write("scroll_step_ms", 20)
            display.write("message", "0123456789")
            display.write("refresh_ms", 100)

    def assertQuiet(self):
        # A watchdog whose device went away while it was open cannot be stopped.
        # i2c-gpio warns of lines that sleep.
        self.assertEqual([line for line in self.warnings()
                          if "watchdog did not stop" not in line and "Slow GPIO" not in line], [])

    def assertAllWorks(self):
        for display in self.displays:
            display.write("refresh_ms", 0)
            for led in (display.led(), display.led(":power")):
                kernel.write(led / "trigger", "none")
            display.light(0, ":power")
            display.light(1)
            display.write("frame", "1 2 3")
            self.assertRows(display, "1 2 3", 10)
        for display in self.keypads:
            display.chip.scan_every(0)
            display.chip.release(0, 0)
            keypad = self.listen(display)
            self.wait_for_scans(display.chip)
            keypad.events()
            display.chip.press(0, 0)
            self.wait_for_scans(display.chip)
            self.assertEqual(keypad.keys()[:1], [(KEY_1, 1)], display.label)

    def wait_for_scans(self, chip):
        goal = chip.state()["key_reads"] + 4
        for _ in range(200):
            if chip.state()["key_reads"] >= goal:
                return
            settle()
        self.fail("the keys are not polled")

    def blows(self):
        """One of each kind that this kernel allows"""
        return ([self.rebind_a_chip, self.rebind_a_bus, self.replace_the_overlay]
                + [self.reload_the_modules] * bool(kernel.driver_modules())
                + [self.suspend] * kernel.can_suspend())


class Races(RaceCase):
    nodes = TREE

    def chips(self):
        return {"keys": self.attach("gn1629c", cs=1),
                "lcd": self.attach("gn1621", cs=2, rd=23, irq=IRQ_PIN),
                "dots": self.attach("gn1640", clk=5, data=6)}

    def setUp(self):
        super().setUp()
        self.keys, self.lcd, _ = self.displays

    def crews(self):
        tones = [evdev.pack(EV_SND, SND_TONE, hz) for hz in (0, 2000, 4000)]
        everything = [use for display in self.displays for use in writers(display)]
        return [
            *(writers(display) for display in self.displays),
            everything + [held(self.keys.file("message", "b"), *TEXTS)],
            [use for display in self.displays for use in lights(display)],
            [HeldFile(lambda: self.keys.event), HeldFile(lambda: self.lcd.event, tones),
             held(self.lcd.file("timebase_hz"), b"0", b"0", b"16"), self.use_watchdog,
             lambda rng: rng.choice((self.keys.chip.press, self.keys.chip.release))(0, 0)],
        ]

    def use_watchdog(self, rng):
        # The watchdog core takes no lock in open(), and crashes if an unbind overtakes that.
        if not self.between_blows.acquire(blocking=False):
            return
        try:
            watchdog = Watchdog(self.lcd.watchdog)
        finally:
            self.between_blows.release()
        try:
            for _ in range(3):
                watchdog.set_timeout(rng.choice((1, 2, 4)))
                watchdog.feed()
                time.sleep(0.01)
        finally:
            watchdog.stop()

    def test_nothing_but_each_other(self):
        self.race([self.pause] * 5)

    def test_unbinding_a_chip(self):
        self.race([self.rebind_a_chip] * 5)

    def test_unbinding_a_bus(self):
        self.race([self.rebind_a_bus] * 3)

    def test_removing_the_overlay(self):
        self.race([self.replace_the_overlay] * 3)

    def test_unloading_the_modules(self):
        if not kernel.driver_modules():
            self.skipTest("the drivers are built in")
        self.race([self.reload_the_modules] * 2)

    @can_suspend
    def test_suspend(self):
        self.race([self.suspend] * 3)

    def test_all_in_random_order(self):
        self.race(self.rng.choices(self.blows(), k=CYCLES))


class Family(RaceCase):
    """A shared clock with an ACK, SPI, I2C, and a chip with modes"""

    nodes = FAMILY

    def chips(self):
        return {"ack": self.attach("tm1637", clk=5, data=6),
                "twin": self.attach("gn1640", clk=5, data=7),
                "spi": self.attach("tm1628", clk=8, data=9, cs=10),
                "spi2": self.attach("tm1638", clk=8, data=9, cs=11),
                "i2c": self.attach("tm1650", clk=12, data=13),
                "modes": self.attach("tm1618")}

    def crews(self):
        fingers = [lambda rng, chip=display.chip: rng.choice((chip.press, chip.release))(0, 0)
                   for display in self.keypads]
        return [
            *([use for display in self.displays for use in writers(display)] for _ in range(3)),
            [use for display in self.displays for use in lights(display)],
            fingers + [HeldFile(lambda each=display: each.event) for display in self.keypads],
        ]

    def test_unbinding_each_chip_and_each_bus(self):
        one_a_bus = [each for each in self.displays if each.label not in ("twin", "spi2")]
        self.race([*(functools.partial(self.rebind_a_chip, each) for each in self.displays),
                   *(functools.partial(self.rebind_a_bus, each) for each in one_a_bus)])

    def test_all_in_random_order(self):
        blows = self.blows()
        self.race(self.rng.sample(blows, len(blows))
                  + self.rng.choices(blows, k=max(0, CYCLES - 10)))


class HeldOpen(GuestCase):
    def test_files_and_devices_outlive_their_display(self):
        for name, params in (("ledkey", {}), ("gn1621", {"buzzer": True})):
            display = self.board(name, **params)
            device = self.listen(display)
            paths = [path for path in display.path.iterdir()
                     if path.is_file() and path.stat().st_mode & 0o200]
            with contextlib.ExitStack() as stack:
                files = [stack.enter_context(open(path, "r+b", buffering=0))
                         for path in (*paths, display.led() / "brightness")]
                self.remove(display.overlay)
                display.transfers()
                for file in files:
                    self.assertErrno(errno.ENODEV, file.read, 100)
                    self.assertErrno(errno.ENODEV, file.write, b"1")
            self.assertErrno(errno.ENODEV, device.events)
            self.assertErrno(errno.ENODEV, device.tone, 2000)
            device.close()
            settle()
            self.assertEqual(display.transfers(), [])
            self.clear()
