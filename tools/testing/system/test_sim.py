# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's files in debugfs. The models themselves have KUnit suites."""

import errno

from rig.case import GuestCase
from uml import kernel, sim


class Files(GuestCase):
    def test_a_chip_comes_and_goes(self):
        chip = sim.Chip("tm1638", cs=22, name="mine")
        self.assertEqual([(each.name, each.type) for each in sim.chips()], [("mine", "tm1638")])
        chip.detach()
        self.assertEqual(sim.chips(), [])

    def test_ram_shows_as_words_and_as_rows(self):
        chip = self.attach("gn1629c")
        chip.poke(2, 0x3f)
        chip.poke(3, 0xff)
        self.assertEqual(chip.ram()[2:4], [0x3f, 0xff])
        self.assertEqual(chip.rows()[1], 0x7f3f)
        self.assertEqual(chip.lit(), set())

    def test_settings_go_back_to_their_defaults(self):
        def settings():
            return [sim.state()[name] for name in
                    ("posted", "rise_ns", "read_ns", "call_ns", "sleep_us")]

        sim.sleeping(us=7)
        sim.posted()
        sim.slow_rise(1500)
        sim.slow_read(320)
        sim.slow_calls(500)
        self.assertEqual(settings(), [1, 1500, 320, 500, 7])
        sim.reset()
        self.assertEqual(settings(), [0, 0, 0, 0, 0])

    def test_chips_without_a_chip_select_may_share_either_line(self):
        for clk, data in ((17, 27), (17, 26), (16, 27)):
            self.attach("gn1640", clk=clk, data=data)
        self.assertEqual(len(sim.chips()), 3)

    def test_a_tap_says_when_it_begins(self):
        chip = self.attach("tm1628")
        before = sim.state()["now_ns"]
        start = chip.tap(1, 9, ms=25, after_ms=500) - 500_000_000
        self.assertTrue(before <= start <= sim.state()["now_ns"])

    def test_chips_outlive_the_controller(self):
        chip = self.attach("gn1640")
        ram = chip.ram()
        sim.unbind()
        self.assertEqual(chip.ram(), ram)

    def test_bad_commands_are_refused(self):
        chip = self.attach("gn1629c")
        for directory, commands in (
                (sim.ROOT, ["\n", "posted", "posted x", "posted 1 1", "invert 128 1", "x" * 200,
                            "attach a", "attach a gn9999 clk=1 data=2", "attach a gn1640 clk=1",
                            "attach a gn1640 clk data=2", "attach a gn1640 clk=1 data=2 volts=4"]),
                (chip.path, ["press 0", "press 1 0", "poke 16 0", "poke 0 256", "unplug 1",
                             "tap 0 8 0 1", "garble 1 0 1", "holtek 1", "rc_khz 256",
                             "random_bits 2", "supply 17", "mosi 128"])):
            for command in commands:
                with self.subTest(command):
                    self.assertErrno(errno.EINVAL, kernel.write, directory / "control", command)
        self.assertErrno(errno.ENOENT, kernel.write, sim.ROOT / "control", "detach nobody")
        self.assertErrno(errno.EEXIST, self.attach, "gn1629c")
