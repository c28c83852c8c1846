# SPDX-License-Identifier: GPL-2.0-only
"""The chips of the TM1628 family get the display mode that their panel needs."""

from rig import tree
from rig.case import GuestCase
from rig.display import CLASS

# The last row and the last bit of each mode in the datasheets, as a device tree numbers them
MODES = {"tm1628": [(3, 13), (4, 12), (5, 11), (6, 9)], "tm1618": [(3, 7), (4, 6), (5, 5), (6, 4)],
         "tm1620": [(3, 9), (4, 8), (5, 7)], "fd620": [(3, 7), (4, 6)]}


def panel(*cells):
    return tree.leds({cell: 'default-state = "on";' for cell in cells})


class Modes(GuestCase):
    def refusal(self, chip_type, *cells):
        chip = self.attach(chip_type)
        self.apply(tree.overlay(tree.alone(chip_type, panel(*cells))))
        self.assertEqual((list(CLASS.iterdir()), chip.log()), ([], []))
        said = self.warnings()[0]
        self.clear()
        return said

    def test_the_mode_has_the_fewest_rows_that_light_the_panel(self):
        for chip_type, modes in MODES.items():
            for mode, (row, bit) in [(0, (1, 1)), *enumerate(modes)]:
                with self.subTest(chip_type, row=row, bit=bit):
                    cells = (row, 0), (0, bit)
                    display = self.custom(chip_type, panel(*cells), on_spi=mode % 2)
                    self.assertState(display, mode=mode)
                    self.assertEqual(display.chip.lit(), tree.in_ram(chip_type, cells))
                self.clear()

    def test_a_row_and_a_bit_that_share_a_pin_are_refused(self):
        for chip_type, modes in MODES.items():
            for (_, bit), (row, _) in zip(modes, modes[1:]):
                self.assertIn(f"display@0: no mode has both row {row} and bit {bit}",
                              self.refusal(chip_type, (row, 0), (0, bit)))

    def test_a_bit_without_a_pin_is_refused(self):
        self.assertIn("<0 10>", self.refusal("tm1628", (0, 10)))

    def test_an_indicator_without_a_name_is_named_by_its_device_tree_cell(self):
        display = self.custom("tm1618", panel((2, 6)))
        self.assertEqual(len(list(display.led().parent.glob("test:*2*6"))), 1)
