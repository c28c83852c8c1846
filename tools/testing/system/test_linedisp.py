# SPDX-License-Identifier: GPL-2.0-only
"""The linedisp ABI. These tests pass against our files and against the kernel's own core.

That core updates the chip after the write has returned, and runs here in real time, so every
look at the pins waits for what it expects.
"""

import errno
import itertools
import struct
import time

from rig import irregular, oracle, tree
from rig.case import GuestCase
from rig.tree import Digit, row_digit

PATIENCE = 5


class LinedispCase(GuestCase):
    def show(self, text, rows):
        self.panel.write("message", text)
        self.assertRows(self.panel, rows, PATIENCE)

    def assertScrolls(self, text, *steps):
        self.panel.write("scroll_step_ms", 200)
        self.panel.write("message", text)
        for rows in steps:
            self.assertRows(self.panel, rows, PATIENCE)

    def assertStays(self, rows):
        for _ in range(5):
            self.assertRows(self.panel, rows)
            time.sleep(0.07)


class SevenSegments(LinedispCase):
    def setUp(self):
        self.panel = self.custom("gn1640", tree.digits(map(row_digit, range(4))))

    def test_num_chars_counts_the_digits_and_is_read_only(self):
        self.assertEqual(self.panel.file("num_chars").read_text(), "4\n")
        self.assertErrno(errno.EACCES, self.panel.write, "num_chars", 3)

    def test_a_message_shows_and_reads_back_with_one_newline(self):
        for text, rows in (("1234\n", "06 5b 4f 66"), ("AbCd", "77 7c 39 5e")):
            self.show(text, rows)
            self.assertEqual(self.panel.file("message").read_text(), text.strip() + "\n")

    def test_a_short_message_is_padded_and_not_repeated(self):
        self.panel.write("scroll_step_ms", 50)
        self.show("8888", "7f 7f 7f 7f")
        self.show("12\n", "06 5b")
        self.assertStays("06 5b")

    def test_capitals_differ_from_numerals(self):
        self.show("DOOR", "5e 3f 3f 50")

    def test_an_empty_message_clears(self):
        self.show("8888", "7f 7f 7f 7f")
        self.show("\n", "")

    def test_a_point_joins_its_digit(self):
        for text, rows in (("1.5", "86 6d"), (".5", "80 6d"), ("1..2", "86 80 5b")):
            self.show(text + "\n", rows)
            self.assertEqual(self.panel.read("message"), text)

    def test_points_do_not_make_a_message_too_long(self):
        self.panel.write("scroll_step_ms", 50)
        for text, rows in (("-12.5", "40 06 db 6d"), ("1.2.3.4.", "86 db cf e6")):
            self.show(text + "\n", rows)
            self.assertStays(rows)

    def test_scroll_step_ms_is_500_and_can_be_set(self):
        self.assertEqual(self.panel.file("scroll_step_ms").read_text(), "500\n")
        self.panel.write("scroll_step_ms", "120\n")
        for bad in ("-1", "fast", "4294967296"):
            self.assertRaises(OSError, self.panel.write, "scroll_step_ms", bad)
        self.assertEqual(self.panel.read("scroll_step_ms"), "120")

    def test_a_long_message_scrolls_left_and_wraps_round(self):
        self.assertScrolls("1234A\n",
                           "5b 4f 66 77", "4f 66 77 06", "66 77 06 5b", "77 06 5b 4f",
                           "06 5b 4f 66")

    def test_a_number_gets_a_gap_before_it_repeats(self):
        self.assertScrolls("99999\n", "6f 6f 6f", "6f", "0 0 0 6f", "0 6f 6f 6f", "6f 6f 6f 6f")

    def test_a_counter_scrolls_on_while_it_is_written(self):
        self.panel.write("scroll_step_ms", 400)
        deadline = time.monotonic() + PATIENCE
        for value in itertools.cycle(("10007\n", "10017\n")):
            self.panel.write("message", value)
            time.sleep(0.02)
            if self.panel.chip.rows()[:4] == [0x07, 0, 0, 0]:
                break
            self.assertLess(time.monotonic(), deadline, "the 7 did not pass by")

    def test_a_colon_lights_a_point_if_the_text_fits_no_other_way(self):
        self.show("12:34\n", "06 db 4f 66")
        self.assertStays("06 db 4f 66")

    def test_a_character_may_take_two_digits(self):
        self.show("21℃\n", "5b 06 63 39")

    def test_a_point_scrolls_with_its_digit(self):
        self.assertScrolls("123.45\n",
                           "5b cf 66 6d", "cf 66 6d", "0 06 5b cf", "06 5b cf 66")

    def test_a_character_of_several_bytes_is_one_step(self):
        self.assertScrolls("\ufeff\u221212\u00b0C\r\n",
                           "06 5b 63 39", "5b 63 39 40", "63 39 40 06", "39 40 06 5b",
                           "40 06 5b 63")

    def test_frame_and_segments_end_the_scrolling(self):
        self.panel.write("scroll_step_ms", 50)
        for name in ("frame", "segments"):
            self.show("12345\n", "5b 4f 66 6d")
            self.panel.write(name, "49 36")
            self.assertStays("49 36")

    def test_a_step_of_0_keeps_the_start_until_another_step_is_set(self):
        self.panel.write("scroll_step_ms", 0)
        self.show("12345\n", "06 5b 4f 66")
        self.assertStays("06 5b 4f 66")
        self.panel.write("scroll_step_ms", 200)
        self.assertRows(self.panel, "4f 66 6d", PATIENCE)

    def test_a_short_message_ends_the_scrolling(self):
        self.panel.write("scroll_step_ms", 50)
        self.panel.write("message", "12345\n")
        time.sleep(0.1)
        self.show("7\n", "07")
        self.assertStays("07")

    def test_map_seg7_is_the_kernels_font(self):
        self.assertEqual(list(self.panel.file("map_seg7").read_bytes()), oracle.font(7))
        self.assertFalse(self.panel.file("map_seg14").exists())

    def test_map_seg7_can_be_replaced(self):
        font = bytearray(oracle.font(7))
        font[ord("7")] = 0x27
        self.panel.write("map_seg7", bytes(font))
        self.assertEqual(self.panel.file("map_seg7").read_bytes(), font)
        self.show("17\n", "06 27")

    def test_a_map_of_another_size_is_refused(self):
        for size in (1, 127, 129, 256):
            self.assertErrno(errno.EINVAL, self.panel.write, "map_seg7", bytes(size))
        self.show("17\n", "06 07")


class FourteenSegments(LinedispCase):
    def setUp(self):
        line = [Digit([(row, bit) for bit in range(14)], [(row, 14)]) for row in range(4)]
        self.panel = self.custom("gn1629c", tree.digits(line))

    def test_a_message_with_a_point(self):
        self.show("+.-\n", "52c0 00c0")

    def test_map_seg14_is_the_kernels_font_in_big_endian(self):
        self.assertEqual(self.panel.file("map_seg14").read_bytes(),
                         struct.pack(">128H", *oracle.font(14)))
        self.assertFalse(self.panel.file("map_seg7").exists())

    def test_map_seg14_can_be_replaced(self):
        self.assertErrno(errno.EINVAL, self.panel.write, "map_seg14", bytes(128))
        self.panel.write("map_seg14", struct.pack(">128H", *(0x2100 + n for n in range(128))))
        self.show("ABCD\n", "2141 2142 2143 2144")


class TwoLines(GuestCase):
    def test_each_line_has_its_own_files(self):
        display = self.custom("gn1640", tree.digits(map(row_digit, (0, 1)), "digits-a")
                              + tree.digits(map(row_digit, (2, 3, 4)), "digits-b"))
        display.write("message", "12\n", "a")
        display.write("message", "345\n", "b")
        self.assertRows(display, "06 5b 4f 66 6d", PATIENCE)
        self.assertEqual([display.read("num_chars", line) for line in "ab"], ["2", "3"])


class HalfDigit(LinedispCase):
    def test_a_short_text_that_it_cannot_form_scrolls(self):
        line = [irregular.Digit({(0, 0): "bc"}).node(0), row_digit(1), row_digit(2)]
        self.panel = self.custom("gn1640", tree.digits(line))
        self.assertScrolls("234\n", "0 4f 66", "0 66", "0 0 5b", "0 5b 4f", "0 4f 66")
        self.show("134\n", "1 4f 66")
        self.assertStays("1 4f 66")
