# SPDX-License-Identifier: GPL-2.0-only
"""What `gn16xxctl enable` writes for the running board gives displays that work."""

import shutil
import signal
import time

from ctl.case import BUSY, EXISTS, UNFINISHED, USAGE
from ctl.panels import ICON, Panel
from ctl.mapping import MapCase
from rig import boards, tree
from rig.display import DRIVERS
from uml import kernel, sim

KEY_1, KEY_2 = 2, 3


class EnableCase(MapCase):
    def enable(self, *words):
        """The one overlay that the command writes."""
        shutil.rmtree(self.directory / "out", ignore_errors=True)
        self.words = self.ctl("enable", *words, "--output", "out")
        overlay, = (self.directory / "out").glob("*.dtbo")
        return overlay.read_bytes()

    def assertTwoLedkeys(self, chips, overlay):
        displays = [self.display(label, chip, overlay) for label, chip in chips.items()]
        keypads = [self.listen(display) for display in displays]
        for display, text in zip(displays, ("1.5", "42"), strict=True):
            display.write("message", text)
        self.assertRows(displays[0], "86 6d")
        self.assertRows(displays[1], "66 5b")
        for change in (sim.Chip.press, sim.Chip.release):
            change(chips["left"], 2, 0)
            change(chips["right"], 2, 2)
            time.sleep(0.2)
        self.assertEqual([keypad.keys() for keypad in keypads],
                         [[(KEY_1, 1), (KEY_1, 0)], [(KEY_2, 1), (KEY_2, 0)]])


class Displays(EnableCase):
    def test_pins_by_number_label_path_and_gpiochip(self):
        chip = self.attach("gn1621", clk=5, data=6, cs=13, rd=19)
        overlay = self.enable("pdc6x1", "--clk", "5", "--data", "gpio:6", "--cs", "/gpio:13",
                              "--rd", "GPIOCHIP0:19", "--label", "scale", "rotate=180")
        display = self.display("scale", chip, self.apply(overlay))
        display.write("message", "1")
        self.assertRows(display, "0 0 0 0 0 0 0 0 0 0 0 a")
        self.assertEqual(display.read("repairs"), "0")

    def test_two_ledkeys_from_a_list(self):
        chips = {"left": self.attach("tm1638", cs=22), "right": self.attach("tm1638", cs=23)}
        overlay = self.enable(*"ledkey --clk 17 --data 27 --cs 22,23 --label left,right".split())
        self.assertTwoLedkeys(chips, self.apply(overlay))

    def test_a_second_ledkey_joins_the_bus_of_the_first(self):
        chips = {"left": self.attach("tm1638", cs=22), "right": self.attach("tm1638", cs=23)}
        command = "ledkey --clk 17 --data 27 --cs".split()
        first = self.apply(self.enable(*command, "22", "--label", "left"))
        for words, status in (("22 --label right", BUSY), ("23 --label left", EXISTS)):
            self.assertIn("'left'", self.ctl("enable", *command, *words.split(), "--output", "out",
                                             status=status))
        overlay = self.enable(*command, "23", "--label", "right")

        # A boot loader applies both before the bus is probed. A running kernel warns of an
        # overlay that changes a node.
        kernel.write(DRIVERS / "gn16xx-gpio/unbind", "display-bus-left")
        second = self.apply(overlay)
        self.assertEqual([text for text in self.warnings() if "memory leak" not in text], [])
        kernel.write(DRIVERS / "gn16xx-gpio/bind", "display-bus-left")
        kernel.wait_for_probes()
        self.assertTwoLedkeys(chips, first)

        # The second overlay also works if the first one goes.
        kernel.write(DRIVERS / "gn16xx-gpio/unbind", "display-bus-left")
        self.remove(second)
        self.remove(first)
        self.warnings()
        display = self.display("right", chips["right"], self.apply(overlay))
        display.write("message", "7")
        self.assertRows(display, "7")

    def test_chips_without_a_chip_select_share_one_line(self):
        for clk, data in (((5, 5), (6, 13)), ((5, 12), (6, 6))):
            with self.subTest(clk=clk, data=data):
                chips = [self.attach("tm1637", clk=clk[n], data=data[n]) for n in (0, 1)]
                lists = [",".join(map(str, sorted(set(pins)))) for pins in (clk, data)]
                overlay = self.apply(self.enable("tm1637-points", "--clk", lists[0],
                                                 "--data", lists[1]))
                displays = [self.display(f"tm1637-points-{n + 1}", chips[n], overlay)
                            for n in (0, 1)]
                displays[0].write("message", "1.5")
                displays[1].write("message", "42")
                self.assertRows(displays[0], "86 6d")
                self.assertRows(displays[1], "66 5b")
            self.clear()

    def test_spi_and_i2c(self):
        for name, option in (("ledkey-spi", "--spi=spi0.0"), ("tm1650", "--i2c=/i2c")):
            with self.subTest(name):
                chip = self.attach(boards.BOARDS[name], **boards.WIRING[name])
                sim.slow_calls()
                self.apply(boards.controller(name))
                display = self.display(name, chip, self.apply(self.enable(name, option)))
                self.assertEqual([text for text in self.warnings() if "memory leak" not in text],
                                 [])
                display.write("message", "1.5")
                self.assertRows(display, "86 6d")
            self.clear()

    def test_a_bus_has_the_number_that_it_has_in_dev(self):
        self.apply(tree.overlay(tree.i2c("") + tree.spi("", clk=5, data=6, cs=(12, 13))))
        i2c, = (DRIVERS / "i2c-gpio/i2c-17").glob("i2c-[0-9]*")
        spi, = (DRIVERS / "spi_gpio/spi-5/spi_master").iterdir()
        self.enable("tm1650", "--i2c", i2c.name.removeprefix("i2c-"))
        self.assertIn("tm1650: on /i2c-17\n", self.words)
        self.enable("ledkey-spi", "--spi", spi.name.removeprefix("spi") + ".1")
        self.assertIn("ledkey-spi: on /spi-5, chip select 1\n", self.words)

    def test_output_needs_no_root(self):
        self.directory.chmod(0o777)
        overlay = self.enable("jylm1640", "--clk", "5", "--data", "6")
        shutil.copy(self._launch(())["executable"], self.directory)
        (self.directory / "module.dtbo").write_bytes(overlay)
        self.ctl("enable", "module.dtbo", "--output", "user", user=1000, group=1000,
                 executable="./gn16xxctl")
        self.assertTrue((self.directory / "user/gn16xx-jylm1640.dtbo").exists())


class OtherCommands(EnableCase):
    def test_they_take_the_same_pin_names(self):
        chip = self.attach("tm1638", clk=5, data=6, cs=13)
        dialogue = self.talk(*"test --step --chip tm1638 --clk gpio:5 --data /GPIO:6".split(),
                             "--cs", "gpiochip0:13")
        dialogue.until("all on [Enter] ")
        self.assertEqual(chip.lit(), set(tree.all_cells("tm1638")))
        self.assertEqual(dialogue.end(signal.SIGINT)[0], UNFINISHED)
        for data, error in (("PC7", "unknown pin"), ("gpio:5", "are both GPIO 5")):
            self.assertIn(error, self.ctl(*"keys --chip tm1637 --clk 5 --data".split(), data,
                                          status=USAGE))

    def test_map_ends_with_the_command_that_enables_the_panel(self):
        panel = Panel("gn1640", [], {(0, 1): (ICON, "bell")})
        for direct in (True, False):
            with self.subTest(direct=direct):
                self.setUp()
                self.finish(self.begin(panel, direct))
                command = self.enable_command()
                self.assertEqual(command[2:], ["--clk", "17", "--data", "27"])
                self.assertEqual("gn16xxctl disable test" in self.words, not direct)
                if self.bare is not None:
                    self.remove(self.bare)
                display = self.display("panel", self.chip, self.apply(self.enable(*command[1:])))
                display.light(1, ":bell")
                self.assertEqual(self.chip.lit(), {(0, 1)})
            self.clear()
