# SPDX-License-Identifier: GPL-2.0-only
"""The overlay that `gn16xxctl map` writes: its names, pins, settings and parameters."""

import re
import time

from ctl import panels
from ctl.case import SAMPLES, pins
from ctl.panels import ICON, Panel
from ctl.mapping import MapCase
from ctl.viewer import Viewer, spelled
from rig import tree
from rig.display import CLASS
from uml import dtmerge

BELL = {(0, 1): (ICON, "bell")}


class Contents(MapCase):
    def test_an_icons_name_stays_text(self):
        names = ['a"; status = "disabled', "*/ }; /* \\", "°C ??/ // <&gpio>", "%s%n $(x) `y`",
                 '#include "x"', "undo", "__DTS__ é"]
        panel = Panel("gn1640", [], {(0, bit): (ICON, name) for bit, name in enumerate(names)})
        self.finish(self.begin(panel))
        self.assertSaved("icons")
        names = [spelled(name) for name in names]
        source = self.source()
        self.assertEqual([node.properties["function"].decode()
                          for _, node in dtmerge.parse(dtmerge.compile_dts(source)).walk()
                          if node.name.startswith("led@")], [f"{name}\0" for name in names])
        display = self.boot()
        for name in names:
            display.light(1, ":" + name.replace("/", "!"))
        self.assertRows(display, "7f")

    def test_icons_of_one_name_are_numbered_and_the_longest_name_fits(self):
        name = "n" * 52
        panel = Panel("gn1640", [], {(0, 0): (ICON, name), (0, 1): (ICON, name)})
        self.finish(self.begin(panel))
        display = self.boot()
        display.light(1, f":{name}-2")
        self.assertRows(display, "2")

    def test_settings_carry_over_from_the_options(self):
        panel = Panel("gn1621", [], {(0, 1): (ICON, "bell")})
        self.chip = self.attach("gn1621", rd=23)
        self.finish(Viewer(panel, self.chip), "map", *pins("gn1621"), "--rd", "23", "--bias", "2",
                    "--commons", "3", "--clock-frequency", "100000")
        self.chip.power_cycle()
        display = self.check(panel)
        self.assertState(display, bias=2, commons=3)
        self.assertEqual(display.read("repairs"), "0")
        self.assertEqual((CLASS / "panel/device/of_node/clock-frequency").read_bytes(),
                         (100000).to_bytes(4, "big"))

    def test_settings_carry_over_from_the_running_tree(self):
        panel = Panel("gn1621", [], {(1, 1): (ICON, "bell")})
        self.chip = self.attach("gn1621", clk=5, data=6, cs=13)
        self.bare = self.apply(tree.overlay(tree.bus(tree.chip(
            "gn1621", 'gnsemic,commons = <2>; gnsemic,oscillator = "crystal"; gnsemic,buzzer;'
            "gnsemic,irq-wired;", reg=1), clk=5, data=6, cs=(12, 13))))
        self.finish(Viewer(panel, self.chip), "map")
        display = self.check(panel)
        self.assertState(display, commons=2, source=1)
        self.assertTrue(display.event and display.watchdog)

    def test_the_supply_and_a_clones_name_carry_over(self):
        panel = Panel("gn1640", [], BELL)
        self.chip = self.attach("gn1640")
        self.bare = self.apply(tree.overlay(
            'vdd: supply { compatible = "regulator-fixed"; regulator-name = "vdd"; };'
            + tree.bus(tree.chip("titanmec,tm1640 gnsemic,gn1640", "vdd-supply = <&vdd>;"), cs=())))
        # The regulator probes in the background.
        time.sleep(1)
        self.finish(Viewer(panel, self.chip), "map")
        self.assertIn("vdd-supply = <&vdd> /* check this label */;", self.source())
        self.assertIn('compatible = "titanmec,tm1640", "gnsemic,gn1640";', self.source())
        self.assertIn("see its comments", self.words)

    def test_a_gn1640_on_a_shared_clock_or_data_line(self):
        for lines in ({"clk": 5, "data": [27, 6]}, {"clk": [17, 5], "data": 6}):
            self.setUp()
            self.chip = self.attach("gn1640", clk=5, data=6)
            self.bare = self.apply(tree.overlay(tree.bus(
                tree.chip("gn1640", label="left") + tree.chip("gn1640", label="right", reg=1),
                cs=(), **lines)))
            panel = Panel("gn1640", [], BELL)
            self.finish(Viewer(panel, self.chip), "map", "right")
            self.assertIn("Other chips share its lines", self.words)
            self.check(panel)
            self.clear()

    def test_the_command_is_right_for_a_shell(self):
        self.finish(self.begin(Panel("gn1640", [], BELL)), "map", "--output=-my $panel's.dts")
        self.boot().light(1, ":bell")
        self.assertEqual(self.chip.lit(), set(BELL))


class Pins(MapCase):
    def lines(self, chip_type, sample, *options):
        self.attach(chip_type)
        (self.directory / "gn16xx-panel.answers").write_text((SAMPLES / sample).read_text())
        self.words = self.ctl("map", "--force", *pins(chip_type), *options)
        return dict(re.findall(r"(\w+)-gpios = <&gpio (.*)>;", self.source()))

    def test_a_chip_that_answers_gets_a_pull_up(self):
        self.assertEqual(self.lines("gn1629c", "anode"),
                         {"clk": "17 0", "data": "27 16", "cs": "22 1"})

    def test_three_cells_are_bank_pin_and_flags(self):
        self.pretend("gpio/#gpio-cells", (3).to_bytes(4, "big"))
        self.pretend("gpio/compatible", b"allwinner,sun8i-h3-pinctrl\0")
        self.assertEqual(self.lines("gn1621", "pdc6x1", "--rd", "37"),
                         {"clk": "0 17 0", "data": "0 27 16", "cs": "0 22 1", "rd": "1 5 0"})
        self.assertNotIn("_pin", self.source())
        self.assertNotIn("check", self.source())

    def test_cells_of_an_unknown_meaning_are_marked(self):
        self.pretend("gpio/#gpio-cells", (1).to_bytes(4, "big"))
        self.assertEqual(self.lines("gn1640", "matrix"), {"clk": "17", "data": "27"})
        self.assertIn("see its comments", self.words)


class Parameters(MapCase):
    def test_they_are_those_of_the_shipped_overlay(self):
        for chip_type, sample in (("gn1621", "pdc6x1"), ("gn1640", "matrix"), ("gn1629c", "anode")):
            with self.subTest(chip_type):
                self.attach(chip_type)
                self.words = self.ctl("map", "--force", *pins(chip_type), "--answers",
                                      str(SAMPLES / sample))
                self.assertEqual(
                    set(dtmerge.parse(self.compiled()).take("__overrides__").properties),
                    set(dtmerge.parameters(chip_type)) | {"rotate", "message"})
            self.clear()

    def test_each_has_its_effect(self):
        self.finish(self.begin(panels.pdc6x1(), direct=True))
        self.clear()
        self.chip = self.attach("gn1621", clk=5, data=6, cs=13, rd=19, irq=24)
        display = self.boot(clk_pin=5, data_pin=6, cs_pin=13, rd_pin=19, label="oven", bias=2,
                            commons=4, oscillator="crystal", buzzer=True, irq_wired=True,
                            rotate=180, brightness=0, clock_frequency=50000, retain_state=True,
                            message="1")
        self.assertState(display, on=0)
        display.light(1)
        self.assertRows(display, "0 a")
        self.assertState(display, bias=2, source=1)
        self.assertTrue(display.event and display.watchdog and display.file("repairs").exists())
        node = display.device / "of_node"
        self.assertEqual((node.resolve().parent.name, (node / "clock-frequency").read_bytes()),
                         ("display-bus@d", (50000).to_bytes(4, "big")))
        self.assertTrue((node / "retain-state-shutdown").exists())
