# SPDX-License-Identifier: GPL-2.0-only
"""One boot of an emulated Raspberry Pi with eight overlays. What its users do is in init.sh."""

import os
import re
import unittest
from pathlib import Path

import decode
import machine

OVERLAYS = [
    "pdc6x1,cs_pin=22,clk_pin=17,data_pin=27",
    "jylm1640,clk_pin=5,data_pin=6",
    "jylm1640,clk_pin=12,data_pin=13,label=it's$(2),clock_frequency=50000",
    "gn1629c-ca,cs_pin=23,clk_pin=24,data_pin=25",
    "ledkey,cs_pin=16,clk_pin=20,data_pin=21",
    "sonoff,cs_pin=8,clk_pin=11,data_pin=10,rd_pin=9",
    "tm1637-clock,clk_pin=19,data_pin=26",
    "tm1637-points,clk_pin=7,data_pin=18",
]


class Pi(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.console, writes = machine.boot(OVERLAYS, answering="/display-bus@1a")
        log = Path(os.environ["GN16XX_BUILD_ROOT"], "pi-console.log")
        log.write_text(cls.console)
        if "reboot: System halted" not in cls.console:
            raise AssertionError(f"the Pi did not run to the end; see {log}\n{cls.console[-3000:]}")
        cls.reports = dict(re.findall(r"report: (\S+) (.*)", cls.console))
        cls.chips = {"pdc6x1": decode.Lcd(17, 27, 22), "jylm1640": decode.Led(5, 6),
                     "second": decode.Led(12, 13), "gn1629c": decode.Led(24, 25, 23),
                     "ledkey": decode.Led(20, 21, 16), "clock": decode.Tm1637(19, 26),
                     "missing": decode.Tm1637(7, 18)}
        cls.gpio = decode.Gpio(list(cls.chips.values()))
        for offset, value in writes:
            cls.gpio.write(offset, value)

    def assert_shows(self, name, *pictures):
        """The chip came on blank, showed these (brightness, RAM) in turn, and went off."""
        chip = self.chips[name]
        blank = ["0" * chip.digits] * chip.words
        lit = [state for state in chip.history if state.brightness]
        self.assertEqual(chip.errors, [])
        self.assertEqual(lit[0].ram.split(), blank)
        remaining = iter(lit)
        for brightness, ram in pictures:
            words = ram.split()
            self.assertTrue((brightness, " ".join(words + blank[len(words):])) in remaining,
                            f"{ram} at {brightness} is not next in {list(dict.fromkeys(lit))}")
        self.assertEqual(chip.history[-1].brightness, 0)

    def test_udev_loads_the_modules(self):
        self.assertLessEqual({"gn16xx_gpio", "gn16xx_display", "gn1621", "gn1640", "gn1629c",
                              "tm1637"}, set(self.reports["modules"].split()))

    def test_the_modules_for_spi_and_i2c_load_too(self):
        self.assertLessEqual({"gn16xx_spi", "gn1629c_spi", "tm1628_spi", "gn16xx_i2c", "tm1650"},
                             set(self.reports["all-modules"].split()))

    def test_each_overlay_with_a_chip_gives_a_display(self):
        self.assertEqual(self.reports["displays"].split(),
                         ["gn1629c-ca", "it's$(2)", "jylm1640", "ledkey", "pdc6x1",
                          "tm1637-clock", "tm1637-points"])

    def test_gn1621(self):
        self.assert_shows("pdc6x1", (1, "A F A D 6 C E 5 C 7 6 0"), (1, "B D C 7 6 0 0 4 0 0 0 0"),
                          (1, "B D C 7 6 0 0 4 0 0 1 0"))
        # The RC oscillator, and 1/3 bias with four commons
        self.assertLessEqual({0x18, 0x29}, self.chips["pdc6x1"].commands)

    def test_gn1640(self):
        self.assert_shows("jylm1640", (8, "40 06 DB 6D"), (3, "40 06 DB 6D"))

    def test_gn1640_from_the_same_overlay_again(self):
        self.assert_shows("second", (8, "86 80 5B"))

    def test_gn1629c(self):
        self.assert_shows("gn1629c", (8, "F6 0B CF 0F FD 07 B6 0B A2 0A B8 03 BE 09 00 00"))

    def test_tm1638_with_a_blinking_led(self):
        text = "5B 00 06 00 63 00 39 00"
        self.assert_shows("ledkey", (8, text), (8, f"{text} 00 00 00 00 00 00 00 01"))

    def test_tm1637(self):
        self.assert_shows("clock", (8, "06 DB 4F 66"))

    def test_tm1637_that_does_not_answer_is_reported_once(self):
        self.assertEqual(len(re.findall(r"tm1637 .*display-bus@12.*no answer", self.console)), 1)
        self.assertEqual(self.chips["missing"].errors, [])
        self.assertIn(18, self.gpio.pulled_up)

    def test_keys_are_read_with_the_data_line_released_and_pulled_up(self):
        self.assertGreater(self.chips["ledkey"].key_reads, 0)
        self.assertIn(21, self.gpio.pulled_up)

    def test_gn1621_that_does_not_answer_is_reported(self):
        self.assertRegex(self.console, r"gn1621 .*display-bus@a.*no answer from the chip")

    def test_the_group_may_write_and_others_may_not(self):
        self.assertEqual(
            {name: outcome for name, outcome in self.reports.items()
             if outcome in ("written", "refused")},
            dict.fromkeys(["pdc6x1", "pdc6x1-again", "battery", "jylm1640", "brightness", "second",
                           "gn1629c", "ledkey", "clock", "trigger", "delay"], "written")
            | dict.fromkeys(["stranger", "uevent"], "refused"))

    def test_the_kernel_has_no_complaint(self):
        # A busy host can make the guest seem locked up.
        out_of_tree, unsigned, soft_lockup = 1 << 12, 1 << 13, 1 << 14
        self.assertEqual(int(self.reports["taint"]) & ~(out_of_tree | unsigned | soft_lockup), 0)
