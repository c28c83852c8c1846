# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays put the known RAM contents of real modules on the pins."""

import time

from rig.boards import BARE_OVERLAYS, BOARDS
from rig.case import GuestCase, words
from uml import dtmerge

# KEY_1 to KEY_9, KEY_A to KEY_F, and KEY_0
HEX_KEYS = [*range(2, 11), 30, 48, 46, 32, 18, 33, 11]


class Boards(GuestCase):
    def check(self, name, vectors):
        display = self.board(name)
        for text, ram in vectors.items():
            with self.subTest(text):
                display.write("message", text + "\n")
                seen = display.chip.ram()
                self.assertEqual(seen, (words(ram) + [0] * 32)[:len(seen)])
                self.assertState(display, on=1)
        return display

    def check_indicators(self, display, cells):
        display.write("message", "\n")
        for name, cell in cells.items():
            with self.subTest(name):
                display.light(1, name)
                self.assertEqual(display.chip.lit(), {cell})
                display.light(0, name)

    def test_pdc6x1(self):
        display = self.check("pdc6x1", {"123456": "A F A D 6 C E 5 C 7 6 0",
                                        "-12.5": "B D C 7 6 0 0 4 0 0 0 0",
                                        "0.00": "E B F B E B 0 0 0 0 0 0"})
        self.assertState(display, bias=3, commons=4, source=0)
        self.check_indicators(display, {":battery-1": (6, 0), ":battery-2": (8, 0),
                                        ":battery-3": (10, 0)})

    def test_sonoff(self):
        display = self.board("sonoff")
        display.write("message", "1234\n", "top")
        display.write("message", "5678\n", "bottom")
        self.assertEqual(display.chip.ram(), [0] * 16 + words("0 5 D 3 9 7 2 7 7 F 5 8 3 F 3 D"))
        self.assertState(display, on=1, bias=3, commons=4)

        before = display.chip.lit()
        display.write("message", "123.4\n", "top")
        display.write("message", "567.8\n", "bottom")
        self.assertEqual(display.chip.lit(), before | {(21, 3), (26, 3)})

        display.write("message", "0.4\n", "top")
        self.assertEqual(display.chip.ram()[16:24], words("0 0 0 0 F D 2 7"))

    def test_sonoff_indicators(self):
        display = self.board("sonoff")
        for name, row in (("fahrenheit", 19), ("celsius", 23), ("kwh-watt", 24),
                          ("humidity", 28), ("volt-ampere", 30)):
            display.light(1, f":{name}")
            self.assertEqual(display.chip.lit(), {(row, 3)})
            display.light(0, f":{name}")

    def test_jylm1640(self):
        self.check("jylm1640", {"-12.5": "40 06 DB 6D", "1..2": "86 80 5B", ".5": "80 6D",
                                "1.5": "86 6D", "12": "06 5B", "21°C": "5B 06 63 39",
                                "8" * 16: "7F " * 16})

    def test_gn1629c_common_cathode(self):
        self.check("gn1629c-cc", {"0": "3F", "1.5": "86 00 6D", "8" * 8: "7F 00 " * 8})

    def test_gn1629c_common_anode(self):
        self.check("gn1629c-ca", {
            "0": "01 00 " * 6,
            "123456789012": "F6 0B CF 0F FD 07 B6 0B A2 0A B8 03 BE 09 00 00",
            "8." * 15: "FF 7F " * 8})

    def check_keys(self, display, keys):
        device = self.listen(display)
        for place, code in keys.items():
            with self.subTest(place):
                display.chip.press(*place)
                time.sleep(0.2)
                display.chip.release(*place)
                time.sleep(0.2)
                self.assertEqual(device.keys(), [(code, 1), (code, 0)])

    def check_ledkey(self, name, **colours):
        display = self.check(name, {"1.5": "86 00 6D"})
        self.check_indicators(display, {f"{colour}:indicator-{n + 1}": (n, bit)
                                        for colour, bit in colours.items() for n in range(8)})
        # S1 to S4 are K3 with the odd KS lines, S5 to S8 with the even ones.
        self.check_keys(display, {(2, column): code
                                  for column, code in zip((0, 2, 4, 6, 1, 3, 5, 7), HEX_KEYS)})

    def test_ledkey(self):
        self.check_ledkey("ledkey", red=8)

    def test_jylkm1638(self):
        self.check_ledkey("jylkm1638", red=8, green=9)

    def test_ledkey_on_spi(self):
        self.check_ledkey("ledkey-spi", red=8)

    def test_tm1637_clock(self):
        self.check("tm1637-clock", {"12:34": "06 DB 4F 66", "1234": "06 5B 4F 66",
                                    "9:05": "00 EF 3F 6D"})

    def test_a_point_never_lights_the_clocks_colon(self):
        display = self.board("tm1637-clock")
        display.write("scroll_step_ms", 0)
        display.write("message", "29.65\n")
        self.assertIn((0, 0), display.chip.lit())
        self.assertNotIn((1, 7), display.chip.lit())

    def test_tm1637_points(self):
        self.check("tm1637-points", {"-12.5": "40 06 DB 6D", "8.8.8.8.": "FF " * 4,
                                     "12:34": "06 DB 4F 66", "+21.5": "70 5B 86 6D",
                                     "21℃": "5B 06 63 39"})

    def test_tm1637_six(self):
        self.check("tm1637-six", {"123456": "4F 5B 06 7D 6D 66", "1.2345.6": "4F 5B 86 7D ED 66"})

    def test_tm1650(self):
        self.check("tm1650", {"-12.5": "40 06 DB 6D", "8.8.8.8.": "FF " * 4})

    def test_qyf(self):
        display = self.check("qyf", {"12345678": " 00 ".join("6F F3 BF 6D 45 1D 7D 00".split()),
                                     "1.": "00 00 80 00 80" + " 00" * 9 + " 80"})
        self.check_keys(display, {divmod(n, 8): code for n, code in enumerate(HEX_KEYS)})

    def test_every_panel_can_be_upside_down(self):
        """Turned, 6 reads as 9 and the text begins at the other end."""
        for name in BARE_OVERLAYS:
            self.assertRaisesRegex(ValueError, "unknown", dtmerge.shipped, name, rotate=180)
        self.assertEqual(sorted(BOARDS), dtmerge.names())
        for name in sorted(set(BOARDS) - {*BARE_OVERLAYS, "wemos8x8", "keyestudio8x16"}):
            with self.subTest(name):
                line = "top" if name == "sonoff" else ""
                display = self.board(name, rotate=180)
                eights = "8" * (int(display.read("num_chars", line)) - 1)
                display.write("message", f"6{eights}", line)
                turned = display.chip.lit()
                self.clear()
                display = self.board(name)
                display.write("message", f"{eights}9", line)
                self.assertEqual(turned, display.chip.lit())
            self.clear()

    def test_a_matrix_upside_down(self):
        self.check_matrix("keyestudio8x16", 16, lambda x, y: (15 - x, 7 - y), rotate=180)

    def check_matrix(self, name, width, cell, **params):
        display = self.board(name, **params)
        for x, y in ((0, 0), (width - 1, 0), (0, 7), (width - 1, 7), (2, 5)):
            with self.subTest(x=x, y=y):
                display.write("pixels", ".\n" * y + "." * x + "#\n")
                self.assertEqual(display.chip.lit(), {cell(x, y)})

    def test_wemos8x8(self):
        self.check_matrix("wemos8x8", 8, lambda x, y: (7 - y, x))

    def test_keyestudio8x16(self):
        self.check_matrix("keyestudio8x16", 16, lambda x, y: (x, y))
