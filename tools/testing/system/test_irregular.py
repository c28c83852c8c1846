# SPDX-License-Identifier: GPL-2.0-only
"""Irregular panels from public projects: digits of any make-up, symbols, matrices, rotation."""

import errno
import struct

from rig import irregular, oracle, tree
from rig.case import GuestCase
from rig.irregular import Digit, lcd_digit
from uml import kernel

RIGHT = 'align = "right";'
HYGROMETER = [Digit({(0, 3): "bc"}), lcd_digit(0, "fge-abcd"), lcd_digit(2, "fge-abcd", [(4, 3)]),
              lcd_digit(4, "fge-abcd")]
CLOCK = [Digit({(26, 1): "b", (26, 2): "c", (26, 0): "adeg"}),
         lcd_digit(24, "abcdfge-", colon=[(21, 3)]), lcd_digit(22, "abcdfge-"),
         lcd_digit(20, "abcdfge-")]
DEGREES = tree.digits(tree.Digit([(row, i) for row in range(7)], [(7, i)] * (i < 2),
                                 [(7, 1), (7, 2)] * (i == 1)) for i in range(4))
SIXTEEN = "a a b c d d e f g1 g2 h i j k l m".split()


def row(number, names="abcdefg", point=()):
    return Digit({(number, bit): name for bit, name in enumerate(names)}, point)


class PanelCase(GuestCase):
    def shows(self, display, *vectors, first=0):
        display.write("scroll_step_ms", 0)
        for text, rows in vectors:
            with self.subTest(text=text):
                display.write("message", text + "\n")
                self.assertRows(display, "0 " * first + rows)


class Digits(PanelCase):
    def hygrometer(self):
        return self.custom("gn1621", irregular.digits(HYGROMETER, body=RIGHT))

    def test_a_half_digit(self):
        self.shows(self.hygrometer(), ("100.0", "d f 5 f d f"), ("45.6", "3 6 3 d f d"),
                   ("045.6", "3 6 3 d f d"), ("-2.5", "2 0 6 b b d"))

    def test_what_a_half_digit_cannot_form_does_not_fit(self):
        self.shows(self.hygrometer(), ("200.0", "6 b 5 f 5 f"), ("-12.5", "2 0 0 6 6 b"))

    def test_it_scrolls_past_a_dark_half_digit(self):
        display = self.hygrometer()
        display.write("message", "2100")
        for rows in ("6 b 0 6 5 f", "0 6 5 f 5 f", "5 f 5 f", "5 f", "",
                     "0 0 0 0 6 b"):
            self.assertRows(display, rows, 1)

    def test_joined_segments(self):
        self.shows(self.custom("gn1621", irregular.digits(CLOCK)), ("23:59", "f b d 3 f 2 3"),
                   ("19:05", "d b f 5 f 3 6"), ("09:05", "d b f 5 f 3 0"), first=20)

    def test_a_sign_stands_apart(self):
        line = [row(0, ["g"]), row(1, ["bc"]), row(2), row(3, point=[(3, 7)]), row(4)]
        self.shows(self.custom("gn1640", irregular.digits(line, body=RIGHT)),
                   ("-125.0", "1 1 5b ed 3f"), ("-25.0", "1 0 5b ed 3f"), ("-5.0", "0 0 40 ed 3f"))

    def test_a_point_that_is_half_a_colon(self):
        display = self.custom("gn1621", DEGREES)
        for text, rows, words in (("12:34", "6 f d 6 2 8 e 6", "06 15b 4f 66"),
                                  ("12.34", "6 f d 6 2 8 e 2", "06 db 4f 66")):
            self.shows(display, (text, rows))
            self.assertEqual(display.read("segments"), words)
            display.write("frame", "0")
            display.write("segments", words)
            self.assertRows(display, rows)

    def test_sixteen_segments(self):
        line = [Digit({(number, i): name for number, name in enumerate(SIXTEEN)}) for i in range(8)]
        display = self.custom("gn1640", irregular.digits(line))
        self.shows(display, ("O", "1 1 1 1 1 1 1 1"), ("-T", "2 2 0 0 0 0 0 0 1 1 0 2 0 0 2"))
        self.assertEqual(display.read("num_chars"), "8")

    def test_thirteen_segments_with_a_font_for_them(self):
        display = self.custom("gn1629c", irregular.digits([row(0, "abcdefghijklm")]))
        self.shows(display, ("H", "76"), ("3", ""))
        font = oracle.font(14).copy()
        font[ord("3")] |= 0xc0
        display.write("map_seg14", struct.pack(">128H", *font))
        self.assertRows(display, "4f")

    def test_a_plain_digit_in_a_line_of_14_segments(self):
        line = [tree.row_digit(0), tree.Digit([(1, bit) for bit in range(14)])]
        self.shows(self.custom("gn1629c", tree.digits(line)), ("HH", "76 f6"))

    def test_a_users_font_decides_what_a_digit_can_form(self):
        display = self.hygrometer()
        font = bytearray(oracle.font(7))
        font[ord("x")] = 0x06
        self.shows(display, ("x888", "7 6 7 f 7 f"))
        display.write("map_seg7", bytes(font))
        self.assertRows(display, "f f 7 f 7 f")

    def test_the_segments_file(self):
        display = self.custom("gn1621", irregular.digits(CLOCK))
        display.write("segments", "5b 100")
        self.assertEqual(display.chip.lit(), {(26, 0), (26, 1), (21, 3)})
        self.assertEqual(display.read("segments"), "5b 100 00 00")
        for unformable in ("01", "7f", "20", "80"):
            self.assertErrno(errno.EINVAL, display.write, "segments", unformable)
        self.assertEqual(display.chip.lit(), {(26, 0), (26, 1), (21, 3)})

    def test_a_padded_half_digit_shows_what_it_always_did(self):
        padded = tree.Digit([(30, 0), (0, 3), (30, 1), (30, 2), (30, 3), (31, 0), (31, 1)])
        display = self.custom("gn1621", tree.digits([padded]))
        display.write("message", "2")
        self.assertEqual(display.chip.lit(), {(30, 0), (0, 3), (30, 2), (30, 3), (31, 1)})

    def test_the_most_digits_and_many_short_lines(self):
        cells = iter(tree.all_cells("gn1621"))
        body = irregular.digits(Digit({next(cells): "bc"}) for _ in range(32))
        for line in range(24):
            body += irregular.digits([Digit({next(cells): "bc"})], f"digits-{line}")
        display = self.custom("gn1621", body)
        display.write("message", "1" * 32)
        display.write("message", "1", "23")
        self.assertRows(display, "f " * 8 + "0 " * 5 + "8")

    def test_legible_capitals(self):
        self.shows(self.board("jylm1640"), ("BDGIQRY", "7c 5e 3d 30 67 50 6e"),
                   ("DOOR", "5e 3f 3f 50"))


class Symbols(PanelCase):
    METER = {"volt": [(17, 0), (17, 1)], "watt": [(17, 3), (17, 2), (17, 1), (17, 0)]}

    def levels(self, display, *names):
        return [int(kernel.read(display.led(f":{name}") / "brightness")) for name in names]

    def test_the_last_writer_of_a_shared_cell_wins(self):
        display = self.custom("gn1621", irregular.symbols(self.METER))
        for name, level, word, levels in (("volt", 1, "3", [1, 0]), ("watt", 1, "f", [1, 1]),
                                          ("volt", 0, "c", [0, 0]), ("watt", 0, "0", [0, 0])):
            display.light(level, f":{name}")
            self.assertRows(display, "0 " * 17 + word)
            self.assertEqual(self.levels(display, "volt", "watt"), levels)

    def test_a_symbol_that_starts_off_leaves_one_that_starts_on(self):
        for order in (self.METER, dict(reversed(self.METER.items()))):
            display = self.custom("gn1621", irregular.symbols(order, volt='default-state = "on";'))
            self.assertRows(display, "0 " * 17 + "3")
            self.clear()

    def test_a_gauge(self):
        cells = [(11, 3), (11, 2), (11, 1), (12, 1)]
        display = self.custom("gn1621",
                              irregular.symbols({"battery": cells}, battery="gnsemic,gauge;"))
        self.assertEqual(kernel.read(display.led(":battery") / "max_brightness"), "4")
        for level, rows in ((3, "e"), (1, "8"), (4, "e 2"), (0, ""), (255, "e 2")):
            display.light(level, ":battery")
            self.assertRows(display, "0 " * 11 + rows)
            self.assertEqual(self.levels(display, "battery"), [min(level, 4)])

    def test_a_gauge_of_all_cells_that_starts_on(self):
        display = self.custom("gn1640", irregular.symbols(
            {"bar": tree.all_cells("gn1640")}, bar='gnsemic,gauge; default-state = "on";'))
        self.assertRows(display, "ff " * 16)
        display.light(20, ":bar")
        self.assertRows(display, "ff ff 0f")


class Matrices(PanelCase):
    def test_two_colours(self):
        display = self.custom("gn1640", "".join(
            irregular.matrix([[(last - x, 7 - y) for x in range(8)] for y in range(8)],
                             f"matrix-{colour}") for colour, last in (("red", 7), ("green", 15))))
        display.write("message", "L", "red")
        self.assertRows(display, "0 0 0 0 2 2 2 fe")
        display.write("message", "-", "green")
        self.assertRows(display, "0 0 0 0 2 2 2 fe 0 0 0 0 0 10 10 10")
        display.write("pixels", ".#", "red")
        self.assertRows(display, "0 0 0 0 0 0 80 0 0 0 0 0 0 10 10 10")

    def test_characters_of_5_by_7_dots_beside_a_digit(self):
        body = tree.digits([tree.row_digit(15)])
        for i in range(3):
            body += irregular.matrix([[(5 * i + x, y) for x in range(5)] for y in range(7)],
                                     f"matrix-{i}")
        display = self.custom("gn1640", body)
        display.write("message", "M", "1")
        display.write("message", "4.")
        self.assertRows(display, "0 0 0 0 0 7f 2 4 2 7f 0 0 0 0 0 e6")

    def test_the_widest(self):
        display = self.custom("gn1621", irregular.matrix([[(x, y) for x in range(32)]
                                                          for y in range(4)]))
        picture = "#" + "." * 31 + "\n" + ("." * 32 + "\n") * 2 + "." * 31 + "#"
        display.write("pixels", picture)
        self.assertEqual(display.chip.lit(), {(0, 0), (31, 3)})
        self.assertEqual(display.read("pixels"), picture)


class Rotation(PanelCase):
    def test_a_point_stays_between_its_numerals(self):
        display = self.custom("gn1640", "rotation = <180>;" +
                              tree.digits(map(tree.row_digit, range(8))))
        display.write("frame", "ff " * 8)
        self.shows(display, ("12.5", "0 0 0 0 0 ed 5b 30"))
        self.assertEqual(display.read("segments"), "06 db 6d 00 00 00 00 00")
        self.assertErrno(errno.EINVAL, display.write, "segments", "0 0 0 0 0 0 0 80")

    def test_so_does_a_colon(self):
        line = [tree.row_digit(number, False, number == 1) for number in range(4)]
        self.shows(self.custom("gn1629c", "rotation = <180>;" + tree.digits(line)),
                   ("12:34", "74 379 5b 30"))

    def test_a_matrix_turns_counter_clockwise(self):
        """The viewer's top left, and the pixel to its right, on a panel of 3 by 2."""
        for degrees, picture, first, second in ((0, "##.\n...", (0, 0), (0, 1)),
                                                (90, "##\n..\n..", (0, 2), (1, 2)),
                                                (180, "##.\n...", (1, 2), (1, 1)),
                                                (270, "##\n..\n..", (1, 0), (0, 0))):
            for node in ("matrix { width = <3>; height = <2>; };",
                         irregular.matrix([[(y, x) for x in range(3)] for y in range(2)])):
                display = self.custom("gn1640", f"rotation = <{degrees}>; {node}")
                display.write("pixels", "#")
                self.assertEqual(display.chip.lit(), {first})
                display.write("pixels", "##")
                self.assertEqual(display.chip.lit(), {first, second})
                self.assertEqual(display.read("pixels"), picture)
                self.clear()
