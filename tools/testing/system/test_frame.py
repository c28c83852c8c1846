# SPDX-License-Identifier: GPL-2.0-only
"""The frame file, and what an update puts on the wire."""

import errno
import random
import time

from rig import tree
from rig.boards import BARE_OVERLAYS
from rig.case import GuestCase, words

HEX_DIGITS = {4: 1, 7: 2, 8: 2, 10: 4, 14: 4, 15: 4, 16: 4}     # for the bits of a row


def cells(rows):
    return {(row, bit) for row, word in enumerate(rows) for bit in range(16) if word >> bit & 1}


class BareChips(GuestCase):
    def each_chip(self):
        for chip_type, (rows, bits) in tree.SIZE.items():
            load = self.board if chip_type in BARE_OVERLAYS else self.custom
            yield load(chip_type), rows, bits
            self.clear()

    def test_probe_clears_the_random_ram_contents_and_switches_on(self):
        for display, rows, _ in self.each_chip():
            self.assertEqual(set(display.chip.ram()), {0})
            self.assertState(display, on=1, on_changes=1)
            self.assertEqual(words(display.read("frame")), [0] * rows)
            self.assertFalse(display.file("message").exists())

    def test_any_sequence_of_frames_arrives(self):
        rng = random.Random(1)
        for display, rows, bits in self.each_chip():
            chip_type, frame = display.chip.type, [0] * rows
            present = sum(1 << bit for row, bit in tree.all_cells(chip_type) if row == 0)
            for _ in range(20):
                for row in rng.sample(range(rows), rng.choice((1, 2, 3, rows))):
                    frame[row] = rng.getrandbits(bits) & present
                text = " ".join(f"{word:0{HEX_DIGITS[bits]}x}" for word in frame)
                display.write("frame", text + "\n")
                self.assertEqual(cells(display.chip.rows()), tree.in_ram(chip_type, cells(frame)))
                self.assertEqual(display.read("frame"), text)

    def test_rows_left_out_are_cleared(self):
        for display, rows, _ in self.each_chip():
            display.write("frame", "f " * rows)
            display.write("frame", "1 2")
            self.assertRows(display, "1 2")
            display.write("frame", "\n")
            self.assertRows(display, "")

    def test_what_the_chip_lacks_is_refused(self):
        for display, rows, bits in self.each_chip():
            for text in (f"1 {1 << bits:x}", "1 " * (rows + 1)):
                self.assertErrno(errno.EINVAL, display.write, "frame", text)
            self.assertRows(display, "")


class LastWriter(GuestCase):
    def setUp(self):
        self.panel = self.board("ledkey")

    def test_frame_reads_what_text_and_indicators_lit(self):
        self.panel.write("message", "1.5")
        self.panel.light(1, "red:indicator-3")
        self.assertEqual(words(self.panel.read("frame")), words("86 6d 100 0 0 0 0 0"))

    def test_frame_ends_scrolling_and_empties_the_message(self):
        self.panel.write("message", "0123456789")
        self.panel.write("frame", "49")
        time.sleep(1.2)
        self.assertRows(self.panel, "49")
        self.assertEqual(self.panel.read("message"), "")

    def test_frame_empties_every_line(self):
        self.clear()
        display = self.board("sonoff")
        for line in ("top", "bottom"):
            display.write("message", "123456", line)
        display.write("frame", "5")
        time.sleep(1.2)
        self.assertRows(display, "5")
        self.assertEqual([display.read("message", line) for line in ("top", "bottom")], ["", ""])

    def test_text_leaves_indicators_and_spare_cells_alone(self):
        self.panel.write("frame", "2ff ff")
        self.panel.light(1, "red:indicator-2")
        self.panel.write("message", "1")
        self.assertRows(self.panel, "206 100")
        self.panel.write("segments", "0 3f")
        self.assertRows(self.panel, "200 13f")

    def test_frame_and_an_indicator_overwrite_each_other(self):
        self.panel.light(1, "red:indicator-1")
        self.panel.write("frame", "0 100")
        self.assertRows(self.panel, "0 100")
        self.panel.light(1, "red:indicator-1")
        self.panel.light(0, "red:indicator-2")
        self.assertRows(self.panel, "100")


class Updates(GuestCase):
    def quiet(self, name):
        display = self.board(name)
        display.write("refresh_ms", 0)
        display.transfers()
        return display

    def check(self, name, steps):
        display = self.quiet(name)
        for frame, sent in steps:
            display.write("frame", frame)
            self.assertEqual(display.transfers(), sent, frame)

    def test_unchanged_content_sends_nothing(self):
        for name in ("pdc6x1", "jylm1640", "ledkey"):
            display = self.quiet(name)
            display.write("message", "123")
            display.light(1)
            self.assertTrue(display.transfers())
            display.write("message", "123\n")
            display.write("segments", display.read("segments"))
            display.write("frame", display.read("frame"))
            display.light(1)
            sent = display.transfers()
            time.sleep(1)
            # The console has the keys open, so they are scanned.
            self.assertEqual([each for each in sent + display.transfers() if "<" not in each], [])
            self.clear()

    def test_gn1621_bridges_a_gap_only_if_that_is_cheaper(self):
        # A new transfer costs 9 clocks, a nibble 4.
        self.check("gn1621", [("0 0 5", ["write 02: 5"]),
                              ("1 0 5 2", ["write 00: 1 0 5 2"]),
                              ("3 0 5 2 4", ["write 00: 3", "write 04: 4"])])

    def test_gn1640_sends_only_the_changed_bytes(self):
        self.check("gn1640", [("0 0 5", ["44", "c2 05"]),
                              ("1 2 5 0 0 0 0 0 3", ["40", "c0 01 02", "c8 03"]),
                              ("7 2 5 0 0 0 0 0 6", ["44", "c0 07", "c8 06"])])

    def test_gn1629c_sends_only_the_changed_half_of_a_row(self):
        self.check("gn1629c", [("0 3f", ["44", "c2 3f"]), ("0 13f", ["44", "c3 01"]),
                               ("0 206", ["40", "c2 06 02"])])

    def test_gn1640_a_digit_with_its_point_leaves_its_neighbour_alone(self):
        display = self.quiet("jylm1640")
        for digit, glyph in (("1", "86"), ("2", "db"), ("2", "db"), ("1", "86")):
            display.write("message", f"{digit}.7")
            self.assertRows(display, f"{glyph} 07")
