# SPDX-License-Identifier: GPL-2.0-only
"""Chips on the kernel's spi-gpio: any mode in the device tree, a shared bus, and names."""

import os
import time
from pathlib import Path

from rig import tree
from rig.case import GuestCase
from uml import kernel, sim
from uml.evdev import KEY_1

SPEED = "spi-max-frequency = <500000>;"
KEYMAP = tree.keymap({(0, 0): KEY_1, (1, 7): KEY_1 + 1})


class Spi(GuestCase):
    def setUp(self):
        sim.slow_calls()

    def wire(self, chip_type, body, **chip):
        sim.slow_calls()
        model = self.attach(chip_type)
        bus = tree.spi(tree.chip(chip.pop("names", chip_type), body, **chip))
        return self.display(chip.get("label", "test") or "display", model,
                            self.apply(tree.overlay(bus)))

    def exercise(self, display):
        display.write("frame", "1 82 0 37")
        self.assertRows(display, "1 82 0 37")
        keypad = self.listen(display)
        display.chip.press(1, 7)
        time.sleep(0.2)
        self.assertEqual(keypad.keys(), [(KEY_1 + 1, 1)])

    def test_the_order_of_bits_and_the_mode_do_not_depend_on_the_device_tree(self):
        for body in ("", "spi-lsb-first;", "spi-cpol; spi-cpha;", "spi-cpha; spi-lsb-first;"):
            with self.subTest(body):
                self.exercise(self.wire("tm1628", "spi-3wire;" + body + KEYMAP))
            self.clear()

    def test_two_chips_share_the_lines(self):
        models = [self.attach(chip_type, cs=reg + 1)
                  for reg, chip_type in enumerate(("tm1638", "tm1628"))]
        nodes = "".join(tree.chip(model.type, "spi-3wire;" + KEYMAP, model.type, reg)
                        for reg, model in enumerate(models))
        overlay = self.apply(tree.overlay(tree.spi(nodes, cs=(1, 2))))
        for model in models:
            self.exercise(self.display(model.type, model, overlay))

    def test_without_a_label_it_is_named_after_its_node(self):
        display = self.wire("tm1628", tree.leds({(0, 0): 'function = "lan";'}), label=None)
        self.assertEqual(display.label, "display")
        display.light(1, ":lan")
        self.assertRows(display, "1")

    def test_a_compatible_chip_asks_for_the_kernel_module_that_drives_it(self):
        for clone, chip_type, module in (
                ("fdhisi,fd628", "tm1628", "tm1628"), ("princeton,pt6964", "tm1628", "tm1628"),
                ("wxicore,aip1628", "tm1628", "tm1628"), ("titanmec,tm1668", "tm1628", "tm1628"),
                ("wxicore,aip1618", "tm1618", "tm1628"), ("titanmec,tm1629c", "gn1629c", "gn1629c"),
                ("wxicore,aip1629c", "gn1629c", "gn1629c"),
                ("titanmec,tm1629b", "tm1629", "gn1629c"),
                ("titanmec,tm1629d", "tm1629", "gn1629c")):
            display = self.wire(chip_type, SPEED, names=f"{clone} {tree.COMPATIBLE[chip_type]}")
            self.assertEqual(display.driver.name, module)
            path = Path(os.environ["GN16XX_BUILD"], f"drivers/chips/{module}-spi.ko")
            alias = f"\0alias={kernel.read(display.device / 'modalias')}\0"
            self.assertTrue(alias.encode() in path.read_bytes(), clone)
            self.clear()
