# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl on the GPIO character device, with each libgpiod. The models judge its timing."""

import fcntl
import os
import signal
import struct
import time

from ctl.case import BUSY, NO_DISPLAY, UNFINISHED, USAGE, CtlCase, pins
from ctl.steps import check_test
from rig import tree
from rig.case import virtual_time
from uml import sim

# From linux/gpio.h: the ioctl, a line's offset and flags in its event, and two of the flags
WATCH_LINE, LINE_EVENT = 0xc100b406, struct.Struct("64xI4xQ208x")
INPUT, PULL_UP = 1 << 2, 1 << 8


class Pins:
    def all_on(self, chip, *options):
        dialogue = self.talk("test", "--step", *pins(chip.type), *options)
        dialogue.until("all on [Enter] ")
        self.assertEqual(chip.lit(), set(tree.all_cells(chip.type)))
        transfer = max(chip.log(), key=lambda transfer: transfer.clocks)
        self.assertEqual(dialogue.end(signal.SIGINT)[0], UNFINISHED)
        self.assertEqual(chip.state()["on"], 0)
        return transfer

    def test_it_has_that_libgpiod(self):
        self.attach("gn1640")
        dialogue = self.talk("test", "--step", *pins("gn1640"))
        dialogue.until("[Enter] ")
        with open(f"/proc/{dialogue.process.pid}/maps") as maps:
            self.assertIn(self.library, maps.read())

    def test_each_chip_at_its_fastest_on_a_host_that_posts_writes(self):
        for chip_type, hz in (("gn1621", 300000), ("gn1640", 10**6), ("gn1629c", 10**6),
                              ("tm1638", 10**6)):
            with self.subTest(chip_type):
                sim.posted()
                self.all_on(self.attach(chip_type, volts=5), "--clock-frequency", str(hz))
            self.clear()

    def test_keys_on_a_slow_line_and_an_unplugged_board(self):
        chip = self.attach("gn1629c")
        sim.slow_rise()
        dialogue = self.talk("keys", *pins("gn1629c"), "--clock-frequency", "1000000")
        dialogue.until("Ctrl-C ends.\n")
        for column in (0, 7):
            chip.press(0, column)
            self.assertEqual(dialogue.until("\n"), f"pressed  row 0 column {column}\n")
        chip.release(0, 0)
        self.assertEqual(dialogue.until("\n"), "released row 0 column 0\n")
        chip.unplug()
        time.sleep(0.3)
        self.assertEqual(dialogue.end(signal.SIGINT), (
            0, "gn16xxctl: the gn1629c does not answer: check its wires\n"
            "released row 0 column 7\n"))

    def test_the_data_line_is_pulled_up_while_the_chip_has_it(self):
        self.attach("tm1638")
        watcher = os.open("/dev/gpiochip0", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, watcher)
        fcntl.ioctl(watcher, WATCH_LINE, bytearray(LINE_EVENT.pack(27, 0)[:256]))
        self.ctl("doctor", *pins("tm1638"))
        events = LINE_EVENT.iter_unpack(os.read(watcher, 32 * LINE_EVENT.size))
        self.assertIn(INPUT | PULL_UP, [flags & (INPUT | PULL_UP) for _, flags in events])

    def test_show_reads_a_gn1621_with_rd(self):
        chip = self.attach("gn1621", rd=23)
        rows = self.ctl("show", *pins("gn1621"), "--rd", "23").splitlines()[1:]
        self.assertEqual([row.split()[2:] for row in rows],
                         [[".#"[word >> bit & 1] for word in chip.ram()] for bit in range(4)])
        self.assertIn("--rd", self.ctl("show", *pins("gn1621"), status=USAGE))

    def test_doctor_asks_the_chip(self):
        for chip_type, wiring, options in (("gn1621", {"rd": 23}, ["--rd", "23"]),
                                           ("tm1638", {}, [])):
            chip = self.attach(chip_type, **wiring)
            before = chip.ram()
            self.assertIn(f"The {chip_type} answers",
                          self.ctl("doctor", *pins(chip_type), *options))
            self.assertEqual(chip.ram(), before)
            chip.unplug()
            self.assertIn("does not answer",
                          self.ctl("doctor", *pins(chip_type), *options, status=NO_DISPLAY))
            self.clear()
        self.assertIn("no way to answer", self.ctl("doctor", *pins("gn1640")))

    def test_a_busy_pin_is_named_and_none_moves(self):
        chip = self.attach("gn1621")
        self.talk("test", "--step", *"--chip gn1640 --clk 5 --data 23".split()).until("[Enter]")
        self.assertIn("GPIO 23 (--rd) is held by 'gn16xxctl'",
                      self.ctl("test", *pins("gn1621"), "--rd", "23", status=BUSY))
        self.assertEqual(chip.log(), [])

    def test_a_pin_or_a_controller_that_is_not_there(self):
        self.assertIn("has no GPIO 999 (--rd)",
                      self.ctl("test", *pins("gn1621"), "--rd", "999", status=USAGE))
        for name, path in (("7", "/dev/gpiochip7"), ("null", "/dev/null")):
            self.assertIn(f"{path} is not a GPIO controller",
                          self.ctl("test", *pins("gn1640"), "--gpiochip", name, status=NO_DISPLAY))


class Libgpiod1(Pins, CtlCase):
    program, library = "libgpiod1", "/libgpiod.so.2"

    @virtual_time
    def test_a_slower_clock(self):
        transfer = self.all_on(self.attach("gn1640"), "--clock-frequency", "100000")
        self.assertGreaterEqual(transfer.end_ns - transfer.start_ns, transfer.clocks * 10000)

    def test_one_bad_scan_and_a_bouncing_key(self):
        chip = self.attach("tm1638")
        dialogue = self.talk("keys", *pins("tm1638"))
        dialogue.until("Ctrl-C ends.\n")
        chip.garble(0, 3)
        time.sleep(0.2)
        chip.bounce(10)
        chip.tap(1, 4, 200)
        time.sleep(0.5)
        self.assertEqual(dialogue.end(signal.SIGINT),
                         (0, "pressed  row 1 column 4\nreleased row 1 column 4\n"))

    def test_the_header_is_found_whatever_its_number(self):
        sim.unbind()
        other = self.apply(tree.overlay('other { compatible = "gpio-simulator"; bank { '
                                        "gpio-controller; #gpio-cells = <2>; ngpios = <32>; }; };"))
        sim.bind()
        self.addCleanup(sim.unbind)
        chip = self.attach("gn1640")
        for options in ([], ["--gpiochip", "1"], ["--gpiochip", "gpiochip1"],
                        ["--gpiochip", "/dev/gpiochip1"]):
            self.all_on(chip, *options)
        chip.reset_counters()
        self.ctl("test", "--step", *pins("gn1640"), "--gpiochip", "0", status=UNFINISHED)
        self.assertEqual(chip.log(), [])
        self.remove(other)

    def test_each_brightness_and_both_bytes_of_a_row(self):
        chip = self.attach("tm1638")
        dialogue = self.talk("test", "--step", *pins("tm1638"), "--clock-frequency", "1000000")
        check_test(self, dialogue, chip, beeps=False, stop_at=(1, 0))


class Libgpiod2(Pins, CtlCase):
    program, library = "libgpiod2", "/libgpiod.so.3"

    def test_the_whole_test_on_an_lcd(self):
        chip = self.attach("gn1621", volts=5)
        dialogue = self.talk("test", "--step", *pins("gn1621"), "--clock-frequency", "300000",
                             "--commons", "2")
        check_test(self, dialogue, chip, beeps=True, bits=2)
