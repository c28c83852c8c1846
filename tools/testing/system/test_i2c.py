# SPDX-License-Identifier: GPL-2.0-only
"""The TM1650 family on the kernel's i2c-gpio: addresses, row numbers and quirks."""

import time

from rig import tree
from rig.case import GuestCase, outwait_deferred_probes, virtual_time
from rig.display import CLASS
from uml import kernel
from uml.evdev import KEY_1

ROWS, CONTROLS = {0x34, 0x35, 0x36, 0x37}, {0x24, 0x25, 0x26, 0x27}
ADDRESSES = {"tm1650": CONTROLS | ROWS, "fd655": CONTROLS | ROWS | {0x33},
             "fd6551": ROWS | {0x24, 0x33}}


def taken(adapter):
    return {int(path.name[-4:], 16) for path in adapter.glob("*-00??")}


class Addresses(GuestCase):
    def refusal(self, nodes):
        chip = self.attach("tm1650")
        self.apply(tree.overlay(tree.i2c(nodes)))
        self.assertEqual((list(CLASS.iterdir()), chip.log()), ([], []))
        return "\n".join(self.warnings())

    def test_all_are_claimed_and_given_back(self):
        for chip_type, addresses in ADDRESSES.items():
            display = self.custom(chip_type)
            self.assertEqual(taken(display.device.parent), addresses)
            display.unbind()
            self.assertEqual(taken(display.device.parent), {tree.I2C_ADDRESS})
            self.clear()

    def test_a_device_at_one_of_them_is_left_alone(self):
        other = 'gauge@36 { compatible = "test,gauge"; reg = <0x36>; };'
        self.assertIn("display@24: cannot claim address 0x36",
                      self.refusal(tree.chip("tm1650", reg=0x24) + other))

    @virtual_time
    def test_none_is_claimed_while_the_probe_waits_for_a_supply(self):
        outwait_deferred_probes()
        supply = 'vdd: supply { compatible = "test,never-bound"; };'
        self.attach("tm1650")
        before = int(kernel.read("/sys/kernel/uevent_seqnum"))
        self.apply(tree.overlay(tree.alone("tm1650", "vdd-supply = <&vdd>;") + supply))
        time.sleep(0.1)
        self.assertEqual(list(CLASS.iterdir()), [])
        # Each claimed address makes four uevents, and would trigger the deferred probe again.
        self.assertLess(int(kernel.read("/sys/kernel/uevent_seqnum")) - before, 20)

    def test_an_address_that_the_chip_lacks_is_refused(self):
        for reg in (0x20, 0x48):
            self.assertIn("reg must be an address of the chip, such as 0x24",
                          self.refusal(tree.chip("tm1650", reg=reg)))
            self.clear()

    def test_a_compatible_chip_without_a_label_is_named_after_its_node(self):
        chip = self.attach("tm1650")
        node = tree.chip("fdhisi,fd650 titanmec,tm1650", label=None, reg=0x24)
        display = self.display("display", chip, self.apply(tree.overlay(tree.i2c(node))))
        display.write("frame", "1 82")
        self.assertRows(display, "1 82")


class Rows(GuestCase):
    def test_a_tm1650_with_a_digit_in_row_4_counts_from_1(self):
        display = self.custom("tm1650", tree.leds({(2, 7): 'function = "colon";'})
                              + tree.digits(tree.row_digit(row, False) for row in (1, 2, 3, 4)))
        display.write("message", "1234")
        display.light(1, ":colon")
        self.assertRows(display, "06 db 4f 66")
        self.assertEqual(display.read("frame").split(), ["00", "06", "db", "4f", "66"])

    def test_it_then_has_no_row_0(self):
        self.attach("tm1650")
        self.apply(tree.overlay(tree.alone("tm1650", tree.digits(map(tree.row_digit, (0, 4))))))
        self.assertIn("no cell <0 0>", self.warnings()[0])


@virtual_time
class Quirks(GuestCase):
    def test_the_one_pair_of_keys_that_has_a_code(self):
        display = self.custom("tm1650", tree.keymap({(2, 0): KEY_1, (2, 1): KEY_1 + 1}))
        keypad = self.listen(display)
        display.chip.press(2, 0)
        display.chip.press(2, 1)
        time.sleep(0.2)
        self.assertEqual(keypad.keys(), [(KEY_1, 1), (KEY_1 + 1, 1)])

    def test_an_fd655_that_loads_nothing_while_it_is_off(self):
        chip = self.attach("fd655")
        chip.loads_only_when_on()
        display = self.display("test", chip, self.apply(tree.overlay(tree.alone("fd655"))))
        self.assertEqual(chip.ram(), [0] * 5)
        display.light(0)
        display.write("frame", "1 2")
        display.light(1)
        self.assertRows(display, "1 2")
