# SPDX-License-Identifier: GPL-2.0-only
"""The GPIO bus: types of GPIO controller, clock rates, shared lines, compatibles and names."""

import errno
import itertools
import time

from rig import tree
from rig.case import GuestCase, virtual_time
from rig.display import CLASS
from uml import kernel, sim
from uml.evdev import KEY_1

KEYMAP = tree.keymap({(0, 0): KEY_1, (0, 7): KEY_1 + 7})
FASTEST = {"gn1621": 300000, "gn1640": 1000000, "gn1629c": 1000000, "tm1638": 1000000}


class BusCase(GuestCase):
    def exercise(self, display):
        """Write, refresh, and read whatever the chip can send."""
        display.write("frame", "1 2 4 8 f 0 a 5")
        self.assertRows(display, "1 2 4 8 f 0 a 5")
        if display.event:
            keypad = self.listen(display)
            display.chip.press(0, 7)
        display.chip.poke(2, 3)
        display.write("refresh_ms", 100)
        time.sleep(0.4)
        display.write("refresh_ms", 0)
        self.assertRows(display, "1 2 4 8 f 0 a 5")
        if display.event:
            self.assertEqual(keypad.keys(), [(KEY_1 + 7, 1)])
            keypad.close()
        if display.file("repairs").exists():
            self.assertEqual(display.read("repairs"), "1")

    def wire(self, chip_type, flags=0, hz=None, body=""):
        rd = 23 if chip_type == "gn1621" else None
        body += f"clock-frequency = <{hz}>;" if hz else ""
        body += KEYMAP if chip_type in ("gn1629c", "tm1638") else ""
        chip = self.attach(chip_type, rd=rd, volts=5 if hz and hz > 150000 else 3)
        bus = tree.bus(tree.chip(chip_type, body), cs=() if chip_type == "gn1640" else (22,), rd=rd,
                       flags=flags)
        return self.display("test", chip, self.apply(tree.overlay(bus)))


class Gpios(BusCase):
    def check(self, prepare=lambda: None, flags=0, fastest=False, body=""):
        for chip_type, hz in FASTEST.items():
            with self.subTest(chip_type):
                prepare()
                self.exercise(self.wire(chip_type, flags, hz if fastest else None, body))
            self.clear()

    def test_the_fastest_clock_meets_the_timing(self):
        self.check(sim.slow_rise, fastest=True)

    def test_a_controller_that_posts_its_writes(self):
        self.check(sim.posted, fastest=True)

    def test_a_controller_that_posts_and_reads_slowly(self):
        self.check(lambda: (sim.posted(), sim.slow_read(320)))

    def test_a_controller_that_sleeps(self):
        self.check(sim.sleeping)

    def test_inverting_level_shifters(self):
        self.check(lambda: sim.invert(17, 22, 23, 27), flags=tree.ACTIVE_LOW, body="spi-cs-high;")

    def test_without_spi_cs_high_a_chip_select_is_active_low_whatever_its_flag(self):
        chip = self.attach("gn1629c")
        bus = tree.bus(tree.chip("gn1629c")).replace("<&gpio 22 1>", "<&gpio 22 0>")
        self.exercise(self.display("test", chip, self.apply(tree.overlay(bus))))
        self.warnings()

    def test_an_expander_is_not_read_back_and_takes_at_most_three_calls_a_bit(self):
        for chip_type in (*FASTEST, "tm1637"):
            with self.subTest(chip_type):
                sim.sleeping()
                display = self.custom(chip_type)
                display.write("refresh_ms", 0)
                display.transfers()
                before = sim.state()
                display.write("frame", "5 a 5 a 5 a")
                calls, gets = (sim.state()[name] - before[name] for name in ("calls", "gets"))
                self.assertEqual(gets, 8 if chip_type == "tm1637" else 0, "only ACKs are read")
                self.assertLessEqual(calls, 3 * display.chip.state()["clocks"])
            self.clear()

    @virtual_time
    def test_a_scan_on_an_expander_takes_at_most_three_calls_a_bit(self):
        sim.sleeping()
        display = self.custom("tm1638", KEYMAP + "poll-interval = <1000>;")
        display.write("refresh_ms", 0)
        self.listen(display)
        time.sleep(1.5)
        display.transfers()
        before = sim.state()["calls"]
        time.sleep(3)
        self.assertState(display, key_reads=3)
        self.assertLessEqual(sim.state()["calls"] - before, 3 * display.chip.state()["clocks"])

    def test_open_drain_lines(self):
        self.check(flags=tree.OPEN_DRAIN)

    def test_a_controller_that_appears_late(self):
        sim.unbind()
        chip = self.attach("gn1640")
        overlay = self.apply(tree.overlay(tree.bus(tree.chip("gn1640"), cs=())))
        self.assertFalse((CLASS / "test").exists())
        sim.bind()
        time.sleep(0.2)
        self.exercise(self.display("test", chip, overlay))


@virtual_time
class Clock(BusCase):
    def frequency(self, display):
        display.transfers()
        display.write("frame", " ".join(["5"] * 8 if display.chip.type != "gn1629c" else
                                        ["505"] * 8))
        transfer = max(display.chip.log(), key=lambda transfer: transfer.clocks)
        return transfer.clocks * 1e9 / (transfer.end_ns - transfer.start_ns)

    def test_the_default_and_clock_frequency(self):
        for chip_type, hz, expected in (("gn1621", None, 150000), ("gn1640", None, 500000),
                                        ("gn1629c", None, 500000), ("gn1621", 4000, 4000),
                                        ("gn1640", 20000, 20000), ("gn1629c", 100000, 100000)):
            with self.subTest(chip_type, hz=hz):
                measured = self.frequency(self.wire(chip_type, hz=hz))
                self.assertLessEqual(measured, expected)
                self.assertGreater(measured, expected * 0.6)
            self.clear()

    def test_a_slow_clock_copes_with_capacitors_on_the_lines(self):
        sim.slow_rise(20000)
        self.exercise(self.wire("gn1629c", hz=20000))


class SharedLines(BusCase):
    def share(self, *chips, rd=None):
        """Each of `chips` is a chip type and more of its node. Their chip selects are 1, 2 ..."""
        models = [self.attach(chip_type, cs=n + 1, rd=rd if chip_type == "gn1621" else None)
                  for n, (chip_type, _) in enumerate(chips)]
        nodes = "".join(tree.chip(chip_type, body, f"chip{n}", n)
                        for n, (chip_type, body) in enumerate(chips))
        overlay = self.apply(tree.overlay(tree.bus(nodes, cs=range(1, len(chips) + 1), rd=rd)))
        return [self.display(f"chip{n}", model, overlay) for n, model in enumerate(models)]

    def test_each_chip_gets_only_its_own_transfers_at_its_own_clock_rate(self):
        displays = self.share(("gn1629c", KEYMAP + "clock-frequency = <1000000>;"), ("gn1621", ""),
                              ("tm1638", KEYMAP), ("gn1621", ""), rd=23)
        for display in displays:
            display.write("refresh_ms", 0)
        for display in displays:
            others = [other for other in displays if other is not display]
            for other in others:
                other.transfers()
            self.exercise(display)
            # A console keeps the others' keys polled.
            self.assertEqual([text for other in others for text in other.transfers()
                              if not text.startswith("42 ")], [])

    def test_keys_text_and_refresh_interleave_on_sleeping_lines(self):
        sim.sleeping()
        first, second = self.share(("gn1629c", KEYMAP), ("gn1629c", KEYMAP))
        keypads = [self.listen(first), self.listen(second)]
        first.write("refresh_ms", 100)
        second.chip.press(0, 0)
        for count in range(1, 40):
            first.write("frame", f"{count:x}")
            second.write("frame", f"0 {count:x}")
            self.assertRows(first, f"{count:x}")
            self.assertRows(second, f"0 {count:x}")
        self.assertEqual([keypad.keys() for keypad in keypads], [[], [(KEY_1, 1)]])

    def test_one_chip_comes_and_goes_while_the_other_works(self):
        first, second = self.share(("gn1629c", KEYMAP), ("gn1621", ""))
        second.unbind()
        self.exercise(first)
        second.bind()
        self.exercise(second)

    def test_reg_picks_the_chip_select_and_the_others_stay_idle(self):
        idle, chip = self.attach("gn1629c", cs=1), self.attach("gn1629c", cs=2)
        nodes = tree.chip("gn1629c", 'status = "disabled";', "off") + tree.chip("gn1629c", reg=1)
        overlay = self.apply(tree.overlay(tree.bus(nodes, cs=(1, 2))))
        self.exercise(self.display("test", chip, overlay))
        self.assertEqual(idle.log(), [])
        self.assertFalse((CLASS / "off").exists())

    def test_three_buses_side_by_side(self):
        displays = [self.board("pdc6x1"), self.board("jylm1640", clk_pin=5, data_pin=6),
                    self.board("gn1629c-cc", clk_pin=7, data_pin=8, cs_pin=9)]
        for display in displays:
            display.write("message", "1")
        for display, rows in zip(displays, ("6", "06", "06")):
            self.assertRows(display, rows)


class SharedWithoutChipSelects(GuestCase):
    """Chips that share only their clock, or only their data line."""

    SHARINGS = ({"clk": 17, "data": (1, 2, 3, 4, 5)}, {"clk": (1, 2, 3, 4, 5), "data": 27})
    CHIP_TYPES = ("gn1640", "gn1640", "tm1637", "gn1640", "gn1640")

    def share(self, lines):
        models = [self.attach(chip_type, **{name: line if isinstance(line, int) else line[n]
                                            for name, line in lines.items()})
                  for n, chip_type in enumerate(self.CHIP_TYPES)]
        nodes = "".join(tree.chip(chip_type, "", f"chip{n}", n)
                        for n, chip_type in enumerate(self.CHIP_TYPES))
        overlay = self.apply(tree.overlay(tree.bus(nodes, cs=(), **lines)))
        displays = [self.display(f"chip{n}", model, overlay) for n, model in enumerate(models)]
        for display in displays:
            display.write("refresh_ms", 0)
        return displays

    def assertOnlyReaches(self, display, displays, rows):
        for other in displays:
            other.transfers()
        display.write("frame", rows)
        self.assertRows(display, rows)
        for other in displays:
            if other is not display:
                self.assertState(other, starts=0, stops=0, clocks=0, transfers=0)

    def test_a_transfer_makes_no_start_stop_or_bit_for_another(self):
        for lines, prepare in itertools.product(self.SHARINGS, (sim.posted, sim.sleeping)):
            with self.subTest(prepare.__name__, **lines):
                prepare()
                displays = self.share(lines)
                for n, display in enumerate(displays):
                    self.assertOnlyReaches(display, displays, f"{n + 1} aa 55 80")
                    self.assertOnlyReaches(display, displays, f"{n + 1} aa 55 7f")
            self.clear()

    def test_a_failed_transfer_does_not_disturb_the_next_chip(self):
        for lines in self.SHARINGS:
            displays = first, second, *_ = self.share(lines)
            for after in range(1, 80, 3):
                with self.subTest(after=after, **lines):
                    first.write("frame", "\n")
                    sim.fail(after)
                    self.assertErrno(errno.EIO, first.write, "frame", "1")
                    sim.heal()
                    second.write("frame", f"0 0 {after:x}")
                    self.assertRows(second, f"0 0 {after:x}")
                    self.assertLessEqual(first.chip.lit(), {(0, 0), (0, 7)})
                    self.assertOnlyReaches(second, displays, "f")
                    first.chip.forgive()
            self.warnings()
            self.clear()

    def test_only_one_list_can_tell_chips_apart(self):
        for lines, cause in (({"clk": (1, 2), "data": (3, 4), "cs": ()}, "only one of"),
                             ({"clk": (1, 2)}, "only one of"), ({"data": (1, 2)}, "only one of"),
                             ({"data": range(17), "cs": ()}, "more than 16 data-gpios"),
                             ({"clk": (1, 2), "cs": ()}, "reg must be a number from 0 to 1")):
            self.apply(tree.overlay(tree.bus(tree.chip("gn1640", reg=2), **lines)))
            self.assertIn(cause, self.warnings()[0])
            self.assertEqual(list(CLASS.iterdir()), [])
            self.clear()


class Names(BusCase):
    def test_compatible_chips_fall_back_to_our_compatibles(self):
        for clone, chip_type in (("holtek,ht1621", "gn1621"), ("titanmec,tm1621", "gn1621"),
                                 ("titanmec,tm1640", "gn1640"), ("wxicore,aip1640", "gn1640"),
                                 ("titanmec,tm1629c", "gn1629c"), ("wxicore,aip1629c", "gn1629c"),
                                 ("titanmec,tm1629b", "tm1629"), ("titanmec,tm1629d", "tm1629")):
            chip = self.attach(chip_type)
            bus = tree.bus(tree.chip(f"{clone} {tree.COMPATIBLE[chip_type]}"),
                           cs=() if chip_type == "gn1640" else (22,))
            display = self.display("test", chip, self.apply(tree.overlay(bus)))
            display.write("frame", "1 2")
            self.assertRows(display, "1 2")
            self.clear()

    def test_names_without_a_label_are_unique_whatever_the_order_of_probing(self):
        buses = [tree.overlay(tree.bus(tree.chip("gn1629c", label=None, reg=0)
                                       + tree.chip("gn1621", label=None, reg=1),
                                       clk=base, data=base + 1, cs=(base + 2, base + 3)))
                 for base in (0, 10)]
        seen = []
        for order in (buses, reversed(buses)):
            for bus in order:
                self.apply(bus)
            seen.append({path.name: (path / "device/of_node").resolve()
                         for path in CLASS.iterdir()})
            self.clear()
        self.assertEqual(len(seen[0]), 4)
        self.assertEqual(seen[0], seen[1])

    def test_the_longest_label(self):
        label = "a.B_-" + "9" * 26
        display = self.board("sonoff", label=label)
        display.write("message", "1", "bottom")
        self.assertEqual(display.chip.lit(), {(30, 0), (30, 2)})
        self.assertTrue(display.led(":volt-ampere").exists())

    def test_a_chip_is_a_platform_device_below_its_bus_and_loads_its_module(self):
        for chip_type, driver in (("gn1621", "gn1621"), ("gn1640", "gn1640"),
                                  ("gn1629c", "gn1629c"), ("tm1638", "gn1629c")):
            display = self.board(chip_type)
            self.assertEqual(display.driver.name, driver)
            self.assertEqual((display.device.parent / "driver").resolve().name, "gn16xx-gpio")
            self.assertTrue(kernel.read(display.device / "modalias")
                            .endswith(f"C{tree.COMPATIBLE[chip_type]}"))
            self.assertEqual([line for line in self.messages() if not line.startswith("input: ")],
                             [], "a probe that succeeds is silent")
            self.clear()
