# SPDX-License-Identifier: GPL-2.0-only
"""Every command of the datasheets but the test modes reaches the pins, and no other."""

import itertools
import time

from rig.case import GuestCase


class Commands(GuestCase):
    def test_gn1621(self):
        display = self.board("gn1621", buzzer=True, irq_wired=True, rd_pin=23)
        beeper = self.listen(display)
        for hz in (2000, 4000, 0):
            beeper.tone(hz)
        for hz in (1, 2, 4, 8, 16, 32, 64, 128, 0):
            display.write("timebase_hz", hz)
        self.watch(display).stop()
        display.light(0)
        time.sleep(3)
        state = display.chip.state()
        self.assertGreater(state["words_written"], state["words_modified"], "WRITE")
        self.assertGreater(state["words_read"], state["words_modified"], "READ")
        self.assertGreater(state["words_modified"], 0, "READ-MODIFY-WRITE")

        seen = display.chip.commands()
        for (bias, commons), oscillator in zip(itertools.product((2, 3), (2, 3, 4)),
                                               itertools.cycle(("crystal", "external"))):
            self.clear()
            seen |= self.board("gn1621", bias=bias, commons=commons,
                               oscillator=oscillator).chip.commands()
        self.assertEqual(seen, {
            0x00, 0x01, 0x02, 0x03,  # SYS DIS, SYS EN, LCD OFF, LCD ON
            0x04, 0x05, 0x06, 0x07,  # TIMER DIS, WDT DIS, TIMER EN, WDT EN
            0x08, 0x09, 0x40, 0x60,  # TONE OFF, TONE ON, TONE 4K, TONE 2K
            0x0c, 0x0e, 0x80, 0x88,  # CLR TIMER, CLR WDT, IRQ DIS, IRQ EN
            0x14, 0x18, 0x1c,  # XTAL 32K, RC 256K, EXT 256K
            0x20, 0x21, 0x24, 0x25, 0x28, 0x29,  # BIAS and COM
            *range(0xa0, 0xa8),  # F1 to F128
            0xe3,  # NORMAL
        })

    def check_led_chip(self, chip_type, values, more):
        display = self.board(chip_type)
        for row, value in itertools.product(range(16 // len(values)), values):
            display.write("frame", "0 " * row + value)
            display.write("frame", "\n")
        for brightness in range(9):
            display.light(brightness)
        if display.event:
            self.listen(display)
            time.sleep(0.1)
        self.assertEqual(display.chip.commands(),
                         {0x40, 0x44, 0x80, *range(0x88, 0x90), *range(0xc0, 0xd0), *more})

    def test_gn1640(self):
        self.check_led_chip("gn1640", ["1"], [])

    def test_gn1629c(self):
        self.check_led_chip("gn1629c", ["1", "100"], [0x42])

    def test_tm1638(self):
        self.check_led_chip("tm1638", ["1", "100"], [0x42])
