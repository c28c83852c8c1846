# SPDX-License-Identifier: GPL-2.0-only
"""What a message looks like: encodings, separators, alignment, lines and raw glyphs."""

import errno
import subprocess
import time

from rig import oracle, tree
from rig.case import GuestCase, virtual_time, words
from rig.tree import Digit, row_digit

CLOCK = tree.digits([row_digit(n, point=False, colon=n == 1) for n in range(5)])


class TextCase(GuestCase):
    def check(self, display, vectors):
        for text, rows in vectors.items():
            with self.subTest(text):
                display.write("message", text)
                self.assertRows(display, rows)


class Characters(TextCase):
    def setUp(self):
        self.panel = self.board("jylm1640")

    def test_echo_from_a_shell(self):
        subprocess.run(["sh", "-c", f"echo 21.5°C >{self.panel.file('message')}"], check=True)
        self.assertRows(self.panel, "5b 86 6d 63 39")

    def test_one_line_end_is_dropped(self):
        self.panel.write("align", "right")
        for end in ("", "\n", "\r\n", "\r"):
            with self.subTest(end):
                self.panel.write("message", "12" + end)
                self.assertRows(self.panel, "0 " * 14 + "06 5b")
                self.assertEqual(self.panel.read("message"), "12")
        self.check(self.panel, {"12\n\n": "0 " * 13 + "06 5b", "12\n\r": "0 " * 13 + "06 5b"})

    def test_only_a_leading_byte_order_mark_is_dropped(self):
        self.check(self.panel, {"\ufeff12\r\n": "06 5b", "1\ufeff2": "06 53 5b", "\ufeff": ""})

    def test_control_characters_are_spaces(self):
        self.check(self.panel, {f"1{control}2": "06 00 5b"
                                for control in "\0\t\n\r\x1b\x7f\x85"})

    def test_empty_text_clears_and_reads_as_an_empty_line(self):
        for empty in ("\n", "\r\n"):
            self.check(self.panel, {"88": "7f 7f", empty: ""})
            self.assertEqual(self.panel.file("message").read_bytes(), b"\n")

    def test_a_new_display_is_blank(self):
        self.assertRows(self.panel, "")
        self.assertEqual(self.panel.file("message").read_bytes(), b"\n")

    def test_reading_returns_the_text_as_written(self):
        for text in ("21.5°C ".encode(), b" \xe9\t%s", "−5 €".encode()):
            self.panel.write("message", text + b"\r\n")
            self.assertEqual(self.panel.file("message").read_bytes(), text + b"\n")

    def test_degree_signs(self):
        self.check(self.panel, {"1°": "06 63", "2º": "5b 63", b"3\xb0C": "4f 63 39"})

    def test_minus_signs_and_dashes(self):
        self.check(self.panel, {f"{dash}1": "40 06" for dash in "\u2212\u2010\u2011\u2013\u2014"})

    def test_no_break_spaces(self):
        self.check(self.panel, {f"1{space}2": "06 00 5b" for space in "\u00a0\u202f"})

    def test_accented_letters_are_their_base(self):
        for accented, base in (("ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏ", "AAAAAACEEEEIIII"),
                               ("ÑÒÓÔÕÖØÙÚÛÜÝ", "NOOOOOOUUUUY"),
                               ("àáâãäåçèéêëìíîï", "aaaaaaceeeeiiii"),
                               ("ñòóôõöøùúûüýÿ", "noooooouuuuyy")):
            rows = " ".join(f"{oracle.font(7)[ord(letter)]:x}" for letter in base)
            self.check(self.panel, {accented: rows, accented.encode("latin-1"): rows})

    def test_any_other_character_is_one_question_mark(self):
        self.check(self.panel, {f"1{other}2": "06 53 5b" for other in "£×ƀ€語😀"})

    def test_latin_extended_a_and_quotes(self):
        for code in (*range(0x100, 0x180), *map(ord, "‘’‚‛“”„‟‹›«»℃℉")):
            plain = oracle.characters(chr(code).encode())
            self.assertNotIn("?", plain)
            self.check(self.panel, {chr(code): " ".join(
                "63" if each == "°" else f"{oracle.font(7)[ord(each)]:x}" for each in plain)})

    def test_signs_and_units_do_not_look_like_numerals(self):
        self.check(self.panel, {"+?g$": "70 53 3d 2d"})

    def test_broken_utf8_is_latin1(self):
        self.check(self.panel, {
            b"1\xc2": "06 77",  # cut short
            b"\xc0\xb0": "77 63",  # overlong
            b"\xed\xa0\xb0": "04 00 63",  # a surrogate
            b"\xf4\xb0\xb0\xb0": "5c 63 63 63",  # beyond Unicode
        })

    def test_1024_bytes_are_the_most(self):
        for end in ("", "\n", "\r\n"):
            self.panel.write("message", "1" * 1024 + end)
            self.assertErrno(errno.EMSGSIZE, self.panel.write, "message", "2" * 1025 + end)
            self.assertEqual(self.panel.read("message"), "1" * 1024)
        self.assertErrno(errno.EMSGSIZE, self.panel.write, "message", "°" * 513)
        self.assertRows(self.panel, "06 " * 16)


class Separators(TextCase):
    def test_points_and_commas_join(self):
        self.check(self.board("jylm1640"), {
            "1,5": "86 6d", "1.": "86", "...": "80 80 80", " .5": "80 6d", "1.,2": "86 80 5b",
            "°.": "e3", "8." * 16: "ff " * 16})

    def test_a_colon_that_has_room_lights_no_point(self):
        self.check(self.board("jylm1640"), {"12:34": "06 5b 48 4f 66"})

    def test_a_colon_lights_all_its_cells(self):
        self.check(self.custom("gn1629c", CLOCK), {
            "12:34": "06 35b 4f 66", "1:23": "00 306 5b 4f", "12::3": "06 35b 48 4f"})

    def test_a_point_never_lights_a_colon(self):
        self.check(self.custom("gn1629c", CLOCK), {"29.65": "5b 6f 10 7d 6d", "2.6": "5b 10 7d"})

    def test_a_digit_takes_a_point_and_a_colon(self):
        display = self.custom("gn1629c", tree.digits(row_digit(n, colon=True) for n in range(3)))
        self.check(display, {"1.:2": "386 5b", "1:.2": "386 5b", ":.": "380"})

    def test_nothing_is_lost_where_only_one_point_exists(self):
        display = self.custom("gn1640", tree.digits(row_digit(n, point=n == 2) for n in range(4)))
        self.check(display, {"1.25": "06 10 5b 6d", "12.5": "00 06 db 6d", "123.4": "06 5b cf 66"})
        display.write("align", "right")
        self.check(display, {"1.25": "06 10 5b 6d", "12.5": "00 06 db 6d"})


class Alignment(TextCase):
    def test_align_moves_the_text_that_is_on_show(self):
        display = self.board("gn1629c-cc")
        self.assertEqual(display.read("align"), "left")
        display.write("message", "1.5")
        display.write("align", "right\n")
        self.assertRows(display, "0 0 0 0 0 0 86 6d")
        self.assertEqual(display.read("align"), "right")
        display.write("align", "center\n")
        self.assertRows(display, "0 0 0 86 6d")
        self.assertEqual(display.read("align"), "center")
        display.write("align", "left\n")
        self.assertRows(display, "86 6d")

    def test_the_device_tree_sets_the_default(self):
        for align, rows in (("right", "0 0 06"), ("center", "0 06")):
            line = tree.digits(map(row_digit, range(3)), body=f'align = "{align}";')
            display = self.custom("gn1640", line)
            self.assertEqual(display.read("align"), align)
            self.check(display, {"1": rows})
            self.clear()


class Wiring(TextCase):
    def test_reg_orders_the_digits_whatever_the_order_of_nodes(self):
        nodes = [tree.digit(position, row_digit(row)) for position, row in ((2, 0), (0, 5), (1, 3))]
        self.check(self.custom("gn1640", tree.digits(nodes)), {"123": "4f 0 0 5b 0 06"})

    def test_fourteen_segments(self):
        line = [Digit([(row, bit) for bit in range(14)], [(row, 14)]) for row in range(3)]
        display = self.custom("gn1629c", tree.digits(line))
        self.check(display, {"+.-°": "52c0 00c0 00e3"})
        self.assertEqual(words(display.read("segments")), [0x52c0, 0xc0, 0xe3])

    def test_lines_are_independent(self):
        display = self.custom("gn1640", tree.digits(map(row_digit, (0, 1)))
                              + tree.digits(map(row_digit, (2, 3, 4)), "digits-b",
                                            'align = "right";'))
        display.write("message", "1")
        display.write("message", "2", "b")
        self.assertRows(display, "06 0 0 0 5b")
        self.assertEqual((display.read("num_chars"), display.read("num_chars", "b")), ("2", "3"))
        display.write("message", "\n")
        self.assertRows(display, "0 0 0 0 5b")
        self.assertEqual(display.read("message", "b"), "2")

    def test_named_lines_leave_the_chip_without_text_files(self):
        display = self.board("sonoff")
        self.assertFalse(display.file("message").exists())
        self.assertFalse(display.file("frame", "top").exists())

    def test_disabled_nodes_are_skipped(self):
        off = 'status = "disabled";'
        display = self.custom("gn1640", "".join([
            tree.digits([row_digit(0), tree.digit(1, row_digit(0), off)]),
            tree.digits([row_digit(0)], "digits-off", off),
            tree.leds({(0, 0): 'function = "power";' + off}),
            f"matrix {{ {off} }}; junk {{ {off} }};"]))
        self.assertEqual(display.read("num_chars"), "1")
        self.assertFalse(display.file("message", "off").exists())
        self.assertFalse(display.led(":power").exists())
        self.check(display, {"8": "7f"})


class Segments(TextCase):
    def test_glyphs_have_the_point_and_colon_on_top(self):
        display = self.custom("gn1629c", tree.digits(row_digit(n, colon=True) for n in range(4)))
        display.write("segments", "3f 86 100\n")
        self.assertRows(display, "3f 86 300")
        self.assertEqual(words(display.read("segments")), [0x3f, 0x86, 0x100, 0])

    def test_glyphs_follow_the_wiring(self):
        display = self.board("pdc6x1")
        display.write("segments", "06 5b 4f 66 6d 7d\n")
        self.assertRows(display, "A F A D 6 C E 5 C 7 6 0")

    def test_it_reads_what_a_message_or_frame_lit(self):
        display = self.board("pdc6x1")
        display.write("message", "-12.5")
        self.assertEqual(words(display.read("segments")), words("0 0 40 06 db 6d"))
        display.write("frame", "A F A D 6 C E 5 C 7 6 0")
        self.assertEqual(words(display.read("segments")), words("06 5b 4f 66 6d 7d"))

    def test_a_separator_that_the_digit_lacks_is_refused(self):
        display = self.board("pdc6x1")
        for glyphs in ("80", "0 0 100"):
            self.assertErrno(errno.EINVAL, display.write, "segments", glyphs)
        self.assertRows(display, "")

    def test_it_ends_scrolling_and_empties_the_message(self):
        display = self.board("gn1629c-cc")
        display.write("message", "0123456789")
        display.write("segments", "49")
        time.sleep(1.2)
        display.write("align", "right")
        self.assertRows(display, "49")
        self.assertEqual(display.read("message"), "")


@virtual_time
class Scrolling(TextCase):
    def setUp(self):
        self.panel = self.custom("gn1640", tree.digits(map(row_digit, range(3))))

    def steps(self, text, pictures):
        self.panel.write("message", text)
        time.sleep(0.25)
        for rows in pictures:
            self.assertRows(self.panel, rows)
            time.sleep(0.5)

    def test_a_step_is_one_digit_with_its_point(self):
        self.steps("1.23.4", ["86 5b cf", "5b cf 66", "cf 66", "66", "", "0 0 86", "0 86 5b",
                              "86 5b cf"])

    def test_a_step_is_one_character_however_many_bytes(self):
        self.steps("°−12", ["63 40 06", "40 06 5b", "06 5b 63", "5b 63 40", "63 40 06"])

    def test_text_that_fits_with_its_points_stays(self):
        self.steps("1.2.3.", ["86 db cf"] * 3)

    def test_another_text_starts_at_its_start(self):
        self.steps("1234", ["06 5b 4f", "5b 4f 66"])
        self.steps("567A", ["6d 7d 07", "7d 07 77"])

    def test_other_numerals_show_at_once_and_keep_the_position_and_the_timing(self):
        self.panel.write("message", "1234")
        time.sleep(0.9)
        for text, rows in (("1234", "5b 4f 66"), ("56789", "7d 07 7f")):
            self.panel.write("message", text)
            self.assertRows(self.panel, rows)
        time.sleep(0.2)
        self.assertRows(self.panel, "07 7f 6f")

    def test_a_number_that_fitted_in_between_starts_again(self):
        self.steps("1234", ["06 5b 4f", "5b 4f 66"])
        self.steps("12", ["06 5b"])
        self.steps("1234", ["06 5b 4f", "5b 4f 66"])

    def test_alignment_does_not_touch_long_text(self):
        self.panel.write("align", "right")
        self.steps("1234", ["06 5b 4f", "5b 4f 66"])

    def test_stopping_goes_back_to_the_start(self):
        self.steps("1234", ["06 5b 4f", "5b 4f 66"])
        self.panel.write("scroll_step_ms", 0)
        self.assertRows(self.panel, "06 5b 4f")
