# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl with the sibling chips: on their pins, and bound on each bus."""

import json
import signal

from ctl import panels
from ctl.case import NO_DISPLAY, UNFINISHED, CtlCase, pins
from ctl.panels import ICON
from ctl.mapping import MapCase
from ctl.viewer import Viewer
from rig import tree
from rig.case import virtual_time
from uml import sim

# The rows of a chip's last mode, and the bits that are left in it
LAST_MODE = {"tm1628": (7, 10), "tm1618": (7, 5), "tm1620": (6, 8), "fd620": (5, 7),
             "tm1629": (8, 16), "tm1629a": (8, 16), "tm1637": (6, 8)}


class FamilyCase(CtlCase):
    def all_on(self, chip, rows, bits, *options):
        dialogue = self.talk("test", "--step", *options)
        self.assertEqual(dialogue.until("[Enter] "), "all on [Enter] ")
        self.assertEqual(chip.lit(), tree.in_ram(chip.type, [
            (row, bit) for row, bit in tree.all_cells(chip.type) if row < rows and bit < bits]))
        self.assertEqual(dialogue.end(signal.SIGINT)[0], UNFINISHED)

    def hears(self, chip, keys, *options):
        dialogue = self.talk("keys", *options)
        dialogue.until("Ctrl-C ends.\n")
        if chip.type == "tm1628":
            self.assertEqual(chip.state()["on"], 1, "its clone FD628 scans only while it is on")
        for row, column in keys:
            for change, word in ((chip.press, "pressed "), (chip.release, "released")):
                change(row, column)
                self.assertEqual(dialogue.until("\n"), f"{word} row {row} column {column}\n")
        self.assertEqual(dialogue.end(signal.SIGINT), (0, ""))


class OnPins(FamilyCase):
    def test_each_lights_all_that_it_can(self):
        for chip_type, size in LAST_MODE.items():
            with self.subTest(chip_type):
                self.all_on(self.attach(chip_type), *size, *pins(chip_type))
            self.clear()

    def test_fewer_rows_give_more_bits(self):
        for chip_type, rows, bits in (("tm1628", 4, 14), ("tm1628", 6, 12), ("tm1618", 5, 7),
                                      ("tm1620", 4, 10), ("fd620", 4, 8)):
            with self.subTest(chip_type=chip_type, rows=rows):
                chip = self.attach(chip_type)
                self.all_on(chip, rows, bits, *pins(chip_type), "--rows", str(rows))
                self.assertEqual(chip.state()["mode"], rows - 4)
            self.clear()

    def test_keys(self):
        for chip_type, keys in (("tm1628", [(0, 9), (1, 8)]), ("tm1618", [(0, 4)]),
                                ("tm1629", [(0, 0), (3, 7)])):
            with self.subTest(chip_type):
                self.hears(self.attach(chip_type), keys, *pins(chip_type))
            self.clear()

    @virtual_time
    def test_a_tm1637_on_slow_lines(self):
        chip = self.attach("tm1637")
        chip.slow_lines()
        chip.keys_once()
        self.all_on(chip, 6, 8, *pins("tm1637"))
        self.hears(chip, [(0, 0), (0, 7), (1, 2)], *pins("tm1637"))

    def test_a_missing_tm1637_is_noticed(self):
        chip = self.attach("tm1637")
        self.assertIn("The tm1637 answers", self.ctl("doctor", *pins("tm1637")))
        chip.unplug()
        for command in ("doctor", "test"):
            self.assertIn("tm1637 does not answer",
                          self.ctl(command, *pins("tm1637"), status=NO_DISPLAY))


class Bound(FamilyCase):
    def test_the_mode_follows_from_the_panel(self):
        digits = tree.digits(tree.Digit([(row, bit) for bit in (0, 1, 2, 3, 9, 11, 12)])
                             for row in range(5))
        display = self.custom("tm1628", digits, on_spi=True)
        display.write("message", "   17")
        listed, = json.loads(self.ctl("list", "--json"))
        self.assertEqual([listed[key] for key in ("chip", "rows", "bits")], ["tm1628", 5, 13])
        self.assertEqual([row[12:] for row in self.ctl("show").splitlines()],
                         ["     _", "  |   |", "  |   |"])
        self.all_on(display.chip, 5, 13)

    def test_keys_beyond_eight_columns_and_on_i2c(self):
        for chip_type, keys in (("tm1628", [(1, 9), (0, 8)]), ("tm1650", [(3, 6), (1, 0)])):
            with self.subTest(chip_type):
                self.hears(self.custom(chip_type, tree.keymap({(0, 0): 2})).chip, keys)
            self.clear()

    def test_a_clones_tree_that_counts_rows_from_1(self):
        chip = self.attach("tm1650")
        digits = tree.digits(tree.row_digit(row) for row in range(1, 5))
        overlay = tree.overlay(tree.i2c(tree.chip("fdhisi,fd650", digits, reg=tree.I2C_ADDRESS)))
        self.display("test", chip, self.apply(overlay)).write("message", "1  7")
        self.assertIn("test: tm1650, 4 rows of 8 bits", self.ctl("list"))
        self.assertEqual(self.ctl("show").splitlines()[1], "  |           |")
        self.all_on(chip, 4, 8)

    def test_an_unplugged_tm1637_is_named_and_keeps_its_text(self):
        display = self.custom("tm1637", tree.digits([tree.row_digit(0)]))
        display.write("message", "7")
        display.chip.unplug()
        self.assertEqual(self.ctl("test", status=NO_DISPLAY),
                         "gn16xxctl: test does not answer: check its wires\n")
        self.assertEqual(display.read("message"), "7")
        self.assertRegex("".join(self.warnings()), "no answer")

    def test_three_levels_of_brightness(self):
        self.custom("fd655")
        steps = self.ctl("test", "--delay", "0").splitlines()
        self.assertEqual(steps[5:7], ["brightness 3", "cell <0 0>"])
        self.assertEqual(steps[-2], "cell <4 6>")


class Mapped(MapCase):
    def test_a_tm1628_on_its_pins_with_four_rows(self):
        panel = panels.regular("tm1628", 2)
        panel.things[3, 13] = (ICON, "usb")
        panel.keys = {(1, 9): ("set", 141)}
        self.finish(self.begin(panel, direct=True), *self.options, "--rows", "4")
        self.assertState(self.check(panel), mode=0)

    def test_a_tm1637_on_its_pins(self):
        self.map(panels.regular("tm1637", 2), direct=True)
        self.assertIn("data-gpios = <&gpio 27 16>;", self.source())

    def test_on_spi(self):
        panel = panels.regular("tm1638", 2)
        panel.keys = {(2, 1): ("+", 78)}
        display = self.map(panel, on_spi=True)
        self.assertEqual((display.device / "subsystem").resolve().name, "spi")
        self.assertIn("spi-3wire;", self.source())

    def test_on_i2c(self):
        display = self.map(panels.regular("tm1650", 2))
        self.assertEqual((display.device / "subsystem").resolve().name, "i2c")
        self.assertEqual(self.boot(label="front", rotate=180).label, "front")

    def test_on_a_controller_of_the_board(self):
        """The overlay leaves the controller alone, and keeps spidev off the chip's select."""
        panel = panels.Panel("tm1638", [], {(0, 0): (ICON, "bell")})
        self.chip = self.attach("tm1638")
        sim.slow_calls(500)
        self.apply(tree.overlay(tree.spi(
            'spidev@0 { reg = <0>; status = "disabled"; };'
            + tree.chip("tm1638", "spi-max-frequency = <500000>;"))))
        self.pretend("spi-17/compatible", b"brcm,bcm2835-spi\0")
        self.finish(Viewer(panel, self.chip), "map")
        self.assertRegex(self.source(), r'(?s)target-path = "/spi-17";.*status = "okay";\s+'
                                        r'spidev@0 {\s+status = "disabled";\s+};\s+display@0 {')
        self.assertNotIn("gpios", self.source())
        self.assertTrue(self.compiled())
