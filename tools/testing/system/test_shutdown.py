# SPDX-License-Identifier: GPL-2.0-only
"""What the chips are left doing when the system powers off. A guest can do that only once."""

import itertools
import time
import unittest

from rig import tree
from rig.boards import BARE_OVERLAYS
from rig.display import Display
from rig.watchdog import Watchdog
from uml import kernel, sim
from uml.dtmerge import shipped
from uml.evdev import Device
from uml.kernel import settle

PICTURE = {(0, 0), (1, 1)}
# The drivers that no bare overlay loads, each with a type of chip and its bus
OTHERS = {"gn1629c-spi": ("gn1629c", tree.spi), "tm1628": ("tm1628", tree.bus),
          "tm1628-spi": ("tm1628", tree.spi), "tm1637": ("tm1637", tree.bus),
          "tm1650": ("tm1650", tree.i2c)}
LABELS = (*BARE_OVERLAYS, *OTHERS)


class Shutdown(unittest.TestCase):
    @classmethod
    def pins(cls, chip_type):
        return dict(zip(("clk", "data") + ("cs",) * (chip_type not in sim.WITHOUT_CS), cls.lines))

    @classmethod
    def wire(cls, label, board, chip_type, **params):
        pins = cls.pins(chip_type)
        chip = sim.Chip(chip_type, irq=next(cls.lines) if params.get("irq_wired") else None, **pins)
        params |= {f"{name}_pin": pin for name, pin in pins.items()}
        return cls.show(label, chip, shipped(board, label=label, **params))

    @classmethod
    def wire_on(cls, bus, label, chip_type, body):
        pins = cls.pins(chip_type)
        if bus is tree.i2c:
            address, lines = tree.I2C_ADDRESS, pins
        else:
            address, lines = 0, pins | {"cs": [pins["cs"]] if "cs" in pins else []}
        node = tree.chip(chip_type, body, label, address)
        cls.show(label, sim.Chip(chip_type, **pins), tree.overlay(bus(node, **lines)))

    @classmethod
    def show(cls, label, chip, overlay):
        display = cls.displays[label] = Display(label, chip, kernel.apply_overlay(overlay))
        display.write("frame", "1 2")
        display.write("refresh_ms", 100)
        return display

    @classmethod
    def setUpClass(cls):
        cls.displays, cls.open, cls.lines = {}, [], itertools.count()
        log = kernel.Log()
        sim.slow_calls()
        for label, (chip_type, bus) in OTHERS.items():
            cls.wire_on(bus, label, chip_type, "")
            cls.wire_on(bus, f"{label}-kept", chip_type, "retain-state-shutdown;")
        for chip_type in BARE_OVERLAYS:
            cls.wire(chip_type, chip_type, chip_type)
            cls.wire(f"{chip_type}-kept", chip_type, chip_type, retain_state=True)
        for label, retain in (("noisy", False), ("noisy-kept", True)):
            display = cls.wire(label, "gn1621", "gn1621", buzzer=True, irq_wired=True,
                               retain_state=retain)
            display.write("timebase_hz", 8)
            cls.open.append(Device(display.event))
            cls.open[-1].tone(2000)
        cls.open.append(Watchdog(cls.wire("watched", "gn1621", "gn1621", irq_wired=True).watchdog))
        for label, retain in (("busy", False), ("busy-kept", True)):
            display = cls.wire(label, "ledkey", "tm1638", retain_state=retain)
            display.write("scroll_step_ms", 50)
            display.write("message", "0123456789")
            kernel.write(display.led("red:indicator-1") / "trigger", "heartbeat")
            display.light(1, "red:indicator-2")
            cls.open.append(Device(display.event))
        cls.displays["watched"].write("refresh_ms", 0)
        cls.open[2].feed()
        settle()
        cls.before = {label: display.chip.state() for label, display in cls.displays.items()}
        kernel.shut_down()
        cls.after = {label: display.chip.state() for label, display in cls.displays.items()}
        time.sleep(5)
        cls.warnings = log.take(kernel.LOG_WARNING)
        log.close()

    def check(self, label, **changes):
        self.assertEqual({name: (self.before[label][name], self.after[label][name])
                          for name in changes}, changes, label)

    def test_displays_go_dark(self):
        for label in (*LABELS, "busy"):
            self.check(label, on=(1, 0))
        self.check("gn1621", oscillator=(1, 0))

    def test_retain_state_shutdown_keeps_the_picture(self):
        for label in LABELS:
            self.assertEqual(self.displays[f"{label}-kept"].chip.lit(), PICTURE)
            self.check(f"{label}-kept", on_changes=(1, 1))
        self.assertIn((1, 8), self.displays["busy-kept"].chip.lit())

    def test_tone_and_time_base_end_even_if_the_picture_stays(self):
        self.check("noisy", tone=(2000, 0), timebase_hz=(8, 0), oscillator=(1, 0))
        self.check("noisy-kept", tone=(2000, 0), timebase_hz=(8, 0), on=(1, 1))

    def test_the_watchdog_stops(self):
        self.check("watched", watchdog_ms=(4000, 0))
        self.assertEqual(self.displays["watched"].chip.state()["irq_falls"], 0)

    def test_scrolling_triggers_keys_and_refresh_leave_the_pins_alone(self):
        for label, display in self.displays.items():
            self.assertEqual(display.chip.state()["transfers"], self.after[label]["transfers"],
                             label)

    def test_a_late_write_does_not_light_a_display(self):
        display = self.displays["gn1640"]
        display.light(5)
        self.assertEqual(display.chip.lit(), set())

    def test_no_transfer_is_left_open_and_nothing_is_reported(self):
        for label, display in self.displays.items():
            self.assertEqual((display.chip.state()["selected"], display.chip.violations()), (0, []),
                             label)
        self.assertEqual(self.warnings, [])
