# SPDX-License-Identifier: GPL-2.0-only
"""Dot matrices: pixels, orientation, and scrolling text."""

import contextlib
import errno
import itertools
import subprocess
import time

from rig import tree
from rig.case import GuestCase, virtual_time

ARROW = "..#\n.###\n#.#.#\n"
ARROW_PIXELS = {(2, 0), (1, 1), (2, 1), (3, 1), (0, 2), (2, 2), (4, 2)}


class Pixels(GuestCase):
    def setUp(self):
        # Its cell <x y> is pixel (x, y).
        self.panel = self.board("keyestudio8x16")

    def test_a_picture_shows_and_reads_back_in_full(self):
        self.panel.write("pixels", ARROW)
        self.assertEqual(self.panel.chip.lit(), ARROW_PIXELS)
        self.assertEqual(self.panel.read("pixels").split("\n"),
                         [row.ljust(16, ".") for row in ARROW.split() + [""] * 5])

    def test_what_is_left_out_is_dark(self):
        self.panel.write("pixels", ("#" * 16 + "\n") * 8)
        self.assertRows(self.panel, "ff " * 16)
        self.panel.write("pixels", "1\n\n01")
        self.assertEqual(self.panel.chip.lit(), {(0, 0), (1, 2)})

    def test_bash_may_write_it_line_by_line(self):
        script = 'printf %s "$1" >"$0"; printf %s "$1" >"$0"'
        subprocess.run(["bash", "-c", script, self.panel.file("pixels"), ARROW], check=True)
        self.assertEqual(self.panel.chip.lit(), ARROW_PIXELS)

    def test_pictures_may_follow_each_other_in_one_open_file(self):
        with open(self.panel.file("pixels"), "wb", buffering=0) as file:
            file.write(b"#\n" * 8)
            file.write(b".#\n" * 8)
        self.assertRows(self.panel, "00 ff")

    def test_bash_writes_rows_that_end_with_cr_at_once(self):
        """With LF it makes a write of each row, and the rows below it are dark in between."""
        self.panel.write("refresh_ms", 0)
        self.panel.write("pixels", "#\n" * 8)
        self.panel.transfers()
        script = r"""printf '%s\r' 1 1 1 1 1 1 1 1 >"$0" """
        subprocess.run(["bash", "-c", script, self.panel.file("pixels")], check=True)
        self.assertEqual(self.panel.transfers(), [])
        self.assertRows(self.panel, "ff")

    def test_writers_that_take_turns_do_not_mix_their_pictures(self):
        with contextlib.ExitStack() as stack:
            files = [stack.enter_context(open(self.panel.file("pixels"), "wb", buffering=0))
                     for _ in range(3)]
            for row in list(range(8)) * 2:
                for x, file in enumerate(files):
                    file.write(b"." * x + b"#" + b"." * (3 - x) + b"\n")
                    self.assertEqual(self.panel.chip.lit(), {(x, y) for y in range(row + 1)})

    def test_a_slow_writer_keeps_its_place_while_many_others_come_and_go(self):
        with open(self.panel.file("pixels"), "wb", buffering=0) as file:
            file.write(b"#\n")
            for _ in range(20):
                self.panel.write("pixels", ".#\n" * 8)
            file.write(b"#\n")
        self.assertRows(self.panel, "03")

    def test_the_writer_that_paused_longest_makes_room_for_a_ninth(self):
        with contextlib.ExitStack() as stack:
            files = [stack.enter_context(open(self.panel.file("pixels"), "wb", buffering=0))
                     for _ in range(9)]
            for file in (*files[:8], files[0], files[8]):
                file.write(b"#\n")
            for file, rows in ((files[0], "07"), (files[2], "03"), (files[1], "01")):
                file.write(b"#\n")
                self.assertRows(self.panel, rows)

    def test_a_picture_that_is_too_large_is_refused(self):
        self.panel.write("pixels", ARROW)
        for picture in ("#" * 17, "#\n" * 9):
            self.assertErrno(errno.EINVAL, self.panel.write, "pixels", picture)
        self.assertEqual(self.panel.chip.lit(), ARROW_PIXELS)

    def test_it_reads_what_frame_lit(self):
        self.panel.write("frame", "01 02")
        self.assertEqual([row[:3] for row in self.panel.read("pixels").split()[:3]],
                         ["#..", ".#.", "..."])

    def test_it_ends_scrolling_and_empties_the_message(self):
        self.panel.write("message", "Hello, world")
        self.panel.write("pixels", ARROW)
        time.sleep(0.5)
        self.assertEqual(self.panel.chip.lit(), ARROW_PIXELS)
        self.assertEqual(self.panel.read("message"), "")

    def test_a_matrix_has_no_files_of_digits(self):
        for name in ("segments", "map_seg7", "map_seg14"):
            self.assertFalse(self.panel.file(name).exists(), name)


class Orientation(GuestCase):
    def test_flips_apply_first_and_then_the_swap(self):
        for flip_x, flip_y, swap in itertools.product((False, True), repeat=3):
            flags = "flip-x;" * flip_x + "flip-y;" * flip_y + "swap-xy;" * swap
            with self.subTest(flags):
                display = self.custom("gn1629c", f"matrix {{ width=<7>; height=<5>; {flags} }};")
                display.write("pixels", ARROW)
                flipped = {(6 - x if flip_x else x, 4 - y if flip_y else y)
                           for x, y in ARROW_PIXELS}
                self.assertEqual(display.chip.lit(),
                                 {(x, y) if swap else (y, x) for x, y in flipped})
            self.clear()

    def test_indicators_may_have_the_cells_beside_it(self):
        display = self.custom("gn1621", "matrix { width = <32>; height = <3>; swap-xy; };"
                              + tree.leds({(0, 3): 'function = "power"; default-state = "on";'}))
        display.write("pixels", ARROW)
        self.assertEqual(display.chip.lit(), ARROW_PIXELS | {(0, 3)})
        display.write("message", "\n")
        self.assertEqual(display.chip.lit(), {(0, 3)})


class Text(GuestCase):
    def setUp(self):
        self.panel = self.board("keyestudio8x16")

    def columns(self, text):
        self.panel.write("message", text)
        return bytes(self.panel.chip.rows())

    def glyph(self, text):
        return self.columns(text).strip(b"\0")

    def test_every_character_has_a_glyph_of_its_own(self):
        characters = [chr(code) for code in range(33, 127)] + ["°"]
        glyphs = {self.glyph(character) for character in characters}
        self.assertEqual(len(glyphs - {b""}), len(characters))

    def test_letters_stand_upright(self):
        stem, *foot = self.glyph("L")
        self.assertGreaterEqual(stem.bit_count(), 5)
        self.assertEqual(set(foot), {1 << stem.bit_length() - 1})

    def test_the_font_is_proportional_with_a_column_between_letters(self):
        self.assertLess(len(self.glyph("i")), len(self.glyph("W")))
        self.assertEqual(self.glyph("Hi"), self.glyph("H") + b"\0" + self.glyph("i"))
        self.assertGreater(len(self.glyph("H i")), len(self.glyph("Hi")))

    def test_the_rules_of_text_hold(self):
        self.assertEqual(self.columns("\ufeff−é€\r\n"), self.columns("-e?"))
        self.assertEqual(self.panel.read("message"), "-e?")
        self.assertErrno(errno.EMSGSIZE, self.panel.write, "message", "1" * 1025)
        self.assertEqual(self.columns("\n"), bytes(16))

    def test_align_moves_the_text_that_is_on_show(self):
        self.assertEqual(self.panel.read("align"), "left")
        glyph = self.glyph("L")
        for align, left in (("right", 12), ("center", 6), ("left", 0)):
            self.panel.write("align", align)
            self.assertEqual(bytes(self.panel.chip.rows()).index(glyph), left)

    def test_a_time_stands_still(self):
        start = self.columns("20:48")
        time.sleep(0.55)
        self.assertEqual(bytes(self.panel.chip.rows()), start)

    def test_text_that_fits_stays_and_so_does_any_at_step_0(self):
        for step, text in ((100, "Hi"), (0, "Hello, world")):
            self.panel.write("scroll_step_ms", step)
            start = self.columns(text)
            self.assertTrue(start.startswith(self.glyph("H")))
            self.panel.write("message", text)
            time.sleep(0.55)
            self.assertEqual(bytes(self.panel.chip.rows()), start)

    @virtual_time
    def test_long_text_moves_a_column_every_100_ms_and_wraps_round(self):
        self.assertEqual(self.panel.read("scroll_step_ms"), "100")
        start = before = self.columns("HELLO")
        time.sleep(0.05)
        for _ in range(60):
            time.sleep(0.1)
            now = bytes(self.panel.chip.rows())
            self.assertEqual(now[:-1], before[1:])
            if now == start:
                return
            before = now
        self.fail("the start did not come round again")

    @virtual_time
    def test_other_numerals_keep_the_position_and_the_timing(self):
        def after_a_second(texts):
            self.panel.write("message", "\n")
            for text in texts:
                self.panel.write("message", text)
                time.sleep(1.05 / len(texts))
            return self.panel.chip.rows()

        self.assertEqual(after_a_second(["88888", "23456"] * 7), after_a_second(["23456"]))


class FiveRows(GuestCase):
    def test_text_has_a_font_that_fits_and_the_device_tree_aligns_it(self):
        display = self.custom("gn1640", 'matrix { width = <16>; height = <5>; swap-xy; '
                                        'align = "right"; };')
        display.write("message", "48.3")
        self.assertEqual(display.read("pixels").split(), ["...#.#.###...###",
                                                          "...#.#.#.#.....#",
                                                          "...###.###...###",
                                                          ".....#.#.#.....#",
                                                          ".....#.###.#.###"])
        self.assertRows(display, "0 0 0 07 04 1f 0 1f 15 1f 0 10 0 15 15 1f")
