# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl print: texts, pipes, and messages that last for a while."""

import fcntl
import os
import re
import signal
import time

from ctl.case import FAILED, NO_DISPLAY, PERMISSION, PROGRAMS, USAGE
from ctl.showing import ShowingCase, film, reads, running
from rig import irregular, tree
from rig.case import virtual_time
from uml import kernel, sim


class Texts(ShowingCase):
    def test_words_and_negative_numbers(self):
        display = self.panel("8.8.8.8.8.8.")
        for words, expected in ((["21.5°C"], "21.5°C"), (["-12.5"], "-12.5"), (["1", "2"], "1 2"),
                                (["\033[1m1\033[m\r\n2"], "1 2"), (["--", "-A"], "-A"),
                                ([" 7"], " 7"), (["    123456   "], "123456"), ([""], "")):
            with self.subTest(words=words):
                self.assertEqual(self.ctl("print", "test", *words), "")
                self.assertEqual(reads(display), expected)

    @virtual_time
    def test_an_address_does_not_run_into_its_start(self):
        display = self.panel("8.8.8.8.")
        self.ctl("print", "test", "10.0.0.7")
        self.assertEqual(film(lambda: reads(display), 4.3), [
            "10.0.0.", "0.0.0.7", "0.0.7", "0.7", "7", "   1", "  10.", " 10.0.", "10.0.0."])

    def test_a_display_with_several_lines_stands_for_its_first(self):
        display = self.board("sonoff")
        self.ctl("print", "sonoff", "1234")
        self.ctl("print", "sonoff-bottom", "5678")
        self.assertRows(display, "0 " * 16 + "0 5 d 3 9 7 2 7 7 f 5 8 3 f 3 d")

    def test_mistakes_change_nothing(self):
        self.assertIn("doctor", self.ctl("print", "test", "1", status=NO_DISPLAY))
        display = self.panel("8888")
        self.plug("bare", "")
        display.write("message", "42")
        for arguments, status, hint in (
                (["tset", "1"], NO_DISPLAY, "try: test\n"),
                (["../gn16xx/test", "1"], NO_DISPLAY, ""),
                (["bare", "1"], FAILED, "no digits"),
                *((["test", "1", "--for", value], USAGE, "--for takes seconds")
                  for value in ("0", "-1", "", "1,5", "1.2.3", "5s", "nan", "9" * 30))):
            with self.subTest(arguments=arguments):
                self.assertIn(hint, self.ctl("print", *arguments, status=status))
        self.assertEqual(reads(display), "42")

    def test_without_the_right_it_names_the_group(self):
        self.panel("8888")
        # By its descriptor, since the checkout may be closed to others.
        with open(PROGRAMS / self.program) as program:
            self.assertIn("group gpio", self.ctl(
                "print", "test", "1", status=PERMISSION, user=65534, cwd="/",
                executable=f"/proc/self/fd/{program.fileno()}", pass_fds=[program.fileno()]))


class Pipes(ShowingCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8.8.8.8.")

    def test_a_line_is_shown_once_it_is_complete(self):
        printer = self.talk("print", "test")
        for piece, expected in ((b"12", ""), (b"\n", "12"), (b"3\xc2", "12"), (b"\xb0\r", "3°"),
                                (b"\n", "3°"), (b"\033[3", "3°"), (b"1m4\n", "4"), (b"\n", "")):
            printer.type(piece)
            time.sleep(0.2)
            self.assertEqual(reads(self.digits), expected, piece)

    def test_what_terminals_and_editors_add(self):
        for typed, expected in (
                (b"1\r\n2\r\n", "2"), (b"1\n34", "34"), (b"1\r\n\r\n", ""), (b"5\r\r\n", "5"),
                (b"\r10\r20\r", "20"), (b"\033[1;31m7\033[0m\n\033[0m", "7"),
                (b"\033(B\033[m8\a\n", "8"), (b"\033]0;title\a9\n", "9"),
                (b"\033]8;;x\033\\6\033]8;;\033\\\n", "6"), (b"\033]0;no end\n3\n", "3"),
                (b"1\xc2\xb0\b2\n", "12"), (b"1\t2\n", "1 2"), (b"\xef\xbb\xbf1234\n", "1234"),
                ("21°C\r\n".encode("utf-16"), "21°C"), (b"", "21°C")):
            with self.subTest(typed=typed):
                self.ctl("print", "test", typed=typed)
                self.assertEqual(reads(self.digits), expected)

    def test_an_overlong_line_is_cut_between_characters(self):
        self.ctl("print", "test", typed=("12" + "°" * 5000 + "\n").encode())
        self.assertEqual(reads(self.digits), "12°°")
        self.assertEqual(self.digits.read("message"), "12" + "°" * 509 + "   ")
        self.ctl("print", "test", typed=b"1" * 5000 + b"\n2\n")
        self.assertEqual(reads(self.digits), "2")

    @virtual_time
    def test_a_flood_shows_the_newest_and_takes_no_memory(self):
        def memory():
            return re.search(r"RssAnon:.*", kernel.read(f"/proc/{printer.process.pid}/status"))[0]

        def flood(last):
            printer.process.stdin.write(b"1111\n2222\n" * 50000 + b"3" * 500000 + b"\n%d\n" % last)
            printer.process.stdin.flush()
            self.assertReads(self.digits, str(last), 0.1)

        printer = self.talk("print", "test")
        flood(4)
        before = memory()
        self.digits.transfers()
        flood(5)
        self.assertEqual(memory(), before)
        self.assertLess(self.digits.chip.state()["transfers"], 20)

    @virtual_time
    def test_a_slow_bus_does_not_make_it_fall_behind(self):
        self.clear()
        sim.sleeping(us=500)
        display = self.panel("8888")
        printer = self.talk("print", "test")
        for number in range(1000, 1200):
            printer.type(f"{number}\n")
            time.sleep(0.01)
        self.assertReads(display, "1199", 0.5)

    def test_a_chip_that_does_not_answer_is_a_failure(self):
        self.clear()
        display = self.board("tm1637-points", label="test")
        display.chip.unplug()
        for arguments in [], ["--for=0.1"], ["1"]:
            self.assertEqual(self.ctl("print", "test", *arguments, typed=b"1\n2\n", status=FAILED),
                             "gn16xxctl: test does not answer: check its wires\n")
        self.assertRegex("".join(self.warnings()), "no answer")

    def test_it_ends_when_the_display_has_gone(self):
        printer = self.talk("print", "test")
        printer.type("1\n")
        self.assertReads(self.digits, "1")
        self.digits.unbind()
        printer.type("2\n")
        self.assertEqual(printer.end(), (NO_DISPLAY, "gn16xxctl: test has gone\n"))


@virtual_time
class ForAWhile(ShowingCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8.8.8.8.", body=tree.leds({(7, 0): 'function = "alarm";'}))
        self.digits.write("message", "42")

    def look(self):
        return reads(self.digits)

    def test_the_text_comes_back(self):
        printer = self.talk("print", "test", "--for", "1.5", "7")
        self.assertReads(self.digits, "7")
        self.assertEqual(film(self.look, 1.3), ["7"])
        self.assertReads(self.digits, "42")
        self.assertEqual(printer.end(), (0, ""))

    def test_so_do_segments_and_an_indicator_keeps_its_own_ways(self):
        self.digits.write("segments", "49 36")
        printer = self.talk("print", "test", "--for", "1", "7")
        self.assertReads(self.digits, "7")
        self.digits.light(1, ":alarm")
        printer.end()
        self.assertRows(self.digits, "49 36 0 0 0 0 0 1")

    def test_so_do_pixels(self):
        matrix = self.matrix("keyestudio8x16", "dots")
        matrix.write("pixels", "#\n.#\n")
        self.ctl("print", "dots", "--once", "a long text")
        self.assertRows(matrix, "1 2")

    def test_a_text_that_scrolled_scrolls_again(self):
        self.digits.write("message", "123456")
        self.ctl("print", "test", "--for", "1", "7")
        self.assertEqual(film(self.look, 0.8), ["1234", "2345"])

    def test_after_a_signal(self):
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT:
            for arguments in ("--for=1000", "1234"), ("--once", "12345678"):
                printer = self.talk("print", "test", *arguments)
                self.assertReads(self.digits, "1234")
                printer.end(number)
                self.assertEqual(self.look(), "42")

    def test_once_is_until_the_end_has_gone_by(self):
        self.digits.write("scroll_step_ms", 200)
        self.talk("print", "test", "--once", "123.456")
        self.assertReads(self.digits, "123.4")
        self.assertEqual(film(self.look, 1.5),
                         ["123.4", "23.45", "3.456", "456", "56", "6", "42"])

    def test_once_gives_time_to_read_what_does_not_scroll(self):
        for step_ms, text in (500, "1234"), (0, "123456"):
            self.digits.write("scroll_step_ms", step_ms)
            self.talk("print", "test", "--once", text)
            self.assertReads(self.digits, "1234")
            self.assertEqual(film(self.look, 1.8), ["1234"])
            self.assertReads(self.digits, "42")

    def test_each_line_of_a_pipe_gets_its_time(self):
        for option, seconds in ("--for=1", 1), ("--once", 2):
            printer = self.talk("print", "test", option)
            printer.type("1\n2\n3")
            printer.process.stdin.close()
            self.assertReads(self.digits, "1")
            time.sleep(seconds / 4)
            seen = []
            for _ in range(7):
                seen.append(self.look())
                time.sleep(seconds / 2)
            self.assertEqual(seen, ["1", "1", "2", "2", "3", "3", "42"])
            self.assertEqual(printer.end(), (0, ""))

    def test_each_line_of_a_pipe_scrolls_from_its_start(self):
        for option in "--for=1.3", "--once":
            printer = self.talk("print", "test", option)
            printer.type("12345\n67890\n")
            printer.process.stdin.close()
            self.assertReads(self.digits, "1234")
            seen = film(self.look, 5.5)
            self.assertEqual([text for text in seen if len(text) == 4],
                             ["1234", "2345", "6789", "7890"])
            self.assertEqual(seen.index("42"), len(seen) - 1)

    def test_the_earlier_text_is_back_between_lines_that_come_slowly(self):
        printer = self.talk("print", "test", "--for", "1")
        printer.type("1\n")
        time.sleep(0.7)
        printer.type("2\n")
        self.assertEqual(film(self.look, 1.5), ["1", "2", "42"])
        self.digits.write("message", "43")
        printer.type("3")
        printer.process.stdin.close()
        self.assertEqual(film(self.look, 1.3)[-2:], ["3", "43"])
        self.assertEqual(printer.end(), (0, ""))

    def test_a_newer_text_stays(self):
        printer = self.talk("print", "test", "--for", "1", "7")
        self.assertReads(self.digits, "7")
        self.ctl("print", "test", "8")
        self.assertEqual(self.look(), "8")
        printer.end()
        self.assertEqual(self.look(), "8")

    def test_messages_that_overlap(self):
        for first, expected in ("3", ["2", "1", "42"]), ("0.5", ["2", "42"]):
            self.talk("print", "test", "--for", first, "1")
            self.assertReads(self.digits, "1")
            self.talk("print", "test", "--for", "1", "2")
            self.assertReads(self.digits, "2")
            # Not at the moment when the second ends: the first then passes the display on.
            time.sleep(0.1)
            self.assertEqual(film(self.look, 3.5, every=0.25), expected)

    def test_a_pipe_waits_for_it(self):
        follower = self.talk("print", "test")
        self.talk("print", "test", "--for", "1", "7")
        self.assertReads(self.digits, "7")
        follower.type("1\n2\n")
        self.assertEqual(film(self.look, 0.7), ["7"])
        self.assertReads(self.digits, "2", 0.6)


@virtual_time
class Joined(ShowingCase):
    def pair(self, face="8.8.8.", **more):
        return self.panel(face, "left", **more), self.panel(face, "right")

    def test_digits_are_one_line(self):
        left, right = self.pair()
        for label, text, expected in (("left:right", "123.45", ("123.", "45")),
                                      ("right:left", "1234", ("4", "123")),
                                      ("left:right", "1", ("1", ""))):
            self.ctl("print", label, text)
            self.assertEqual((reads(left), reads(right)), expected)
        self.assertEqual(running(), [])

    def test_points_colons_and_units_follow_the_rules_of_one_display(self):
        for faces, text, expected in ((("88:", "88"), "9:05", " 9:05"),
                                      (("88", "8.8"), "0.4", "  0.4"),
                                      (("8.8.", "8.8."), "12:34", "12.34"),
                                      (("8.8.", "8.8."), "21℃", "21°C")):
            with self.subTest(text):
                pair = self.panel(faces[0], "left"), self.panel(faces[1], "right")
                self.ctl("print", "left:right", text)
                self.assertEqual(film(lambda: reads(*pair), 0.6), [expected])
            self.clear()

    def test_the_first_says_where_short_text_goes(self):
        pair = self.pair(align="right")
        self.ctl("print", "left:right", "1234")
        self.assertEqual(reads(*pair), "  1234")

    def test_text_scrolls_across_the_joint_until_another_comes(self):
        pair = self.pair("8.8.")
        self.ctl("print", "left:right", "12.345")
        self.assertEqual(film(lambda: reads(*pair), 4.3), [
            "12.34", "2.345", "345", "45", "5", "   1", "  12.", " 12.3", "12.34"])
        pair[1].write("message", "7")
        self.assertEqual(film(lambda: reads(*pair), 1), ["12.7", "  7"])
        self.assertEqual(running(), [])

    def test_the_newer_of_two_texts_that_start_alike_wins(self):
        pair = self.pair("88")
        self.ctl("print", "left:right", "12345")
        time.sleep(0.2)
        self.ctl("print", "left:right", "12346")
        self.assertEqual(film(lambda: reads(*pair), 0.6), ["1234", "2346"])
        self.assertEqual(len(running()), 1)
        pair[0].unbind()
        self.assertSoon(running, [], 1)

    def test_a_scroller_that_is_stopped_leaves_no_part_of_a_number(self):
        pair = self.pair("88")
        self.ctl("print", "left:right", "123456")
        os.kill(*running(), signal.SIGTERM)
        self.assertSoon(lambda: reads(*pair), "")

        printer = self.talk("print", "left:right")
        printer.type("123456\n")
        self.assertSoon(lambda: reads(*pair), "1234")
        self.assertEqual(printer.end(signal.SIGINT), (0, ""))
        self.assertEqual(reads(*pair), "")

    def test_the_scroller_keeps_no_file_of_its_caller(self):
        self.pair("88")
        with open(self.directory / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.ctl("print", "left:right", "123456", pass_fds=[lock.fileno()])
        time.sleep(0.1)
        self.assertEqual(len(running()), 1)
        with open(self.directory / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def test_the_longest_texts_lose_no_byte(self):
        left, right = self.pair("88")
        # The driver drops one newline at the end, so the second shows a buffer that is too short.
        left.write("message", "1" * 1023 + "\n\n")
        left.write("scroll_step_ms", 20)
        printer = self.talk("print", "left:right", "--once", "3" * 1020 + "7")
        time.sleep(20)
        self.assertIn("3337", film(lambda: reads(left, right), 1, every=0.01))
        self.assertEqual(printer.end(), (0, ""))
        self.assertEqual(left.file("message").read_bytes(), b"1" * 1023 + b"\n\n")

    def test_each_display_gets_its_own_text_back(self):
        left, right = self.pair("88")
        left.write("message", "1")
        right.write("segments", "0 5b")
        self.talk("print", "left:right", "--once", "34567")
        self.assertReads(left, "34")
        self.assertEqual(film(lambda: reads(left, right), 3),
                         ["3456", "4567", "567", "67", "7", "1  2"])

    def test_matrices_show_what_one_wide_matrix_would(self):
        def joined():
            return {(x + 8 * i, 7 - row) for i, half in enumerate(halves)
                    for row, x in half.chip.lit()}

        halves = self.matrix("wemos8x8", "left"), self.matrix("wemos8x8", "right")
        wide = self.matrix("keyestudio8x16", "wide")
        self.ctl("print", "left:right", "21°")
        wide.write("message", "21°")
        self.assertEqual(joined(), wide.chip.lit())
        self.assertTrue(halves[1].chip.lit())

        wide.write("message", "Hello   ")
        expected = film(wide.chip.lit, 3.5, every=0.03)
        self.ctl("print", "left:right", "Hello")
        self.assertEqual(film(joined, 3.5, every=0.03)[:33], expected[:33])
        self.assertGreater(len(expected), 32)

    def test_a_sign_and_a_half_digit_beside_a_display_that_is_upside_down(self):
        left = self.plug("left", irregular.digits([irregular.Digit({(0, 6): "g"}),
                                                   irregular.Digit({(1, 1): "b", (1, 2): "c"})]))
        right = self.plug("right", "rotation = <180>;" + tree.digits(
            tree.row_digit(row, point=row == 0) for row in range(3)))
        for text, sign, rest in ("-125.0", "40 06", "bf 6d 5b"), ("-25.0", "40", "bf 6d 5b"):
            self.ctl("print", "left:right", text)
            self.assertRows(left, sign)
            self.assertRows(right, rest)

    def test_what_cannot_be_joined(self):
        left, _ = self.pair()
        self.matrix("wemos8x8", "dots")
        self.plug("star", tree.digits([tree.Digit([(0, bit) for bit in range(14)])]))
        left.write("message", "42")
        for label, status, hint in (("left:dots", USAGE, "dots (a matrix)"),
                                    ("left:star", USAGE, "star (14-segment digits)"),
                                    ("left:right:left", USAGE, "left to itself"),
                                    ("left:", USAGE, "empty"), ("left:no", NO_DISPLAY, "'no'")):
            self.assertIn(hint, self.ctl("print", label, "1", status=status))
        self.assertEqual(reads(left), "42")


@virtual_time
class Counters(ShowingCase):
    """A number that is too long keeps scrolling while its numerals change."""

    def count(self, displays, show):
        seen = set()
        for number in [9998, 9999] + [10007, 10017] * 20:
            show(number)
            time.sleep(0.1)
            seen.add(reads(*displays))
        self.assertLessEqual({"9999", "1000", "7", "   1"}, seen)

    def each_line(self):
        yield "one", [self.panel("8888", "one")]
        yield "left:right", [self.panel("88", "left"), self.panel("88", "right")]

    def test_from_a_pipe(self):
        for label, displays in self.each_line():
            with self.subTest(label):
                printer = self.talk("print", label)
                self.count(displays, lambda number: printer.type(f"{number}\n"))

    def test_with_a_print_for_each_value(self):
        for label, displays in self.each_line():
            with self.subTest(label):
                self.count(displays, lambda number: self.ctl("print", label, str(number)))

    def test_another_text_starts_from_its_beginning(self):
        for label, displays in self.each_line():
            self.ctl("print", label, "123456")
            time.sleep(0.7)
            self.ctl("print", label, "A23456")
            self.assertEqual(reads(*displays), "A234")
