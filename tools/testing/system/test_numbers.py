# SPDX-License-Identifier: GPL-2.0-only
"""A person reads the number that was written, on every shipped display module."""

import itertools
import re
import signal
import time

from ctl.showing import ShowingCase
from rig import reader
from rig.boards import BARE_OVERLAYS, BOARDS
from rig.case import virtual_time

TIMES = ["9:05", "12:34", "23:59:07"]
TEMPERATURES = ["0.4", "-3.5", "+21.5", "21℃"]
COUNTS = ["42", "99999", "$5", "5g"]
TEXTS = TIMES + TEMPERATURES + COUNTS


def spelled(text):
    return text.replace("℃", "°C").replace("℉", "°F")


def frames(look, step):
    """What is seen in the middle of each step of scrolling, from now on."""
    for due in itertools.count(time.monotonic() + step / 2, step):
        time.sleep(max(due - time.monotonic(), 0))
        yield look()


@virtual_time
class NumbersCase(ShowingCase):
    def echo(self, display, line, text):
        display.write("message", text + "\n", line)

    def print(self, display, line, text):
        self.ctl("print", display.file("message", line).parent.name, "--", text)


class Digits(NumbersCase):
    def check_still(self, digits, text, seen):
        """A separator is a real one if the module has any of its type."""
        expected = {text}
        if not any(digit.point for digit in digits):
            expected = {text.replace(".", "ˌ")}
        if ":" in text and not any(digit.colon for digit in digits):
            expected = {text.replace(":", "="), text.replace(":", ".")}
        self.assertIn(seen.strip(), expected)

    def check_scrolling(self, text, seen, has_gap):
        """Each step is a part of the text, its start and its end pass by, and they stay apart."""
        def plain(reading):
            reading = reading.replace("ˌ", ".").replace("=", ":")
            return reading.replace(" .", ".").replace(" :", ":")

        seen = [plain(reading) for reading in seen]
        tape = (text + "   " * has_gap) * 3
        self.assertEqual([reading for reading in seen if reading not in tape], [])
        self.assertTrue(text.startswith(seen[0]), seen)
        self.assertIn(text[-2:] + (" " if has_gap else text[0]), "|".join(seen))

    def check_line(self, display, line, digits, write):
        def look():
            return reader.read_digits(digits, display.chip.lit())

        for text in sorted({*TEXTS, "9" * (len(digits) + 1)}):
            with self.subTest(display.label, line=line, text=text):
                display.write("message", "\n", line)
                write(display, line, text)
                text = spelled(text)
                steps = frames(look, 0.5)
                seen = [next(steps), next(steps)]
                if seen[0] == seen[1] and len(re.sub("[.:]", "", text)) <= len(digits):
                    self.check_still(digits, text, seen[0])
                else:
                    seen += itertools.islice(steps, len(text) + 3)
                    self.check_scrolling(text, seen, write == self.print or
                                         text[-1].isdigit() and text[0] != "$")

    def check(self, write):
        for name, lines in reader.DIGITS.items():
            display = self.board(name)
            display.write("refresh_ms", 0)
            for line, digits in lines.items():
                self.check_line(display, line, digits, write)
            self.clear()

    def test_echo(self):
        self.check(self.echo)

    def test_print(self):
        self.check(self.print)

    def test_run(self):
        for name, line, text, expected in (("tm1637-clock", "", "9:05", " 9:05"),
                                           ("sonoff", "top", "0.4", "  0.4"),
                                           ("tm1637-points", "", "12:34", "12.34")):
            display = self.board(name)
            (self.directory / "value").write_text(text)
            run = self.talk("run", name, "file=value")
            self.assertSoon(lambda: reader.read_digits(reader.DIGITS[name][line],
                                                       display.chip.lit()), expected, 2)
            run.end(signal.SIGTERM)
            self.clear()

    def test_every_overlay_with_a_panel_is_read(self):
        self.assertEqual({*reader.DIGITS, *reader.MATRICES},
                         {name for name in BOARDS if name not in BARE_OVERLAYS})


class Matrices(NumbersCase):
    def learn_glyphs(self):
        """Look at each character alone, and at each numeral in a text that makes it narrow."""
        display = self.board("keyestudio8x16")
        glyphs = {}
        for text in [*set(spelled("".join(TEXTS))), *(f"{n}888" for n in "0123456789")]:
            display.write("message", text)
            glyph = reader.columns(display.label, display.chip.lit()).split(b"\0")[0]
            self.assertEqual(glyphs.setdefault(glyph, text[0]), text[0])
        self.clear()
        return glyphs

    def check_text(self, display, text, glyphs, has_gap):
        def look():
            return reader.columns(display.label, display.chip.lit())

        steps = frames(look, 0.1)
        seen = [next(steps), next(steps)]
        if seen[0] == seen[1]:
            self.assertEqual(reader.read_columns(seen[0], glyphs).strip(), text)
            return

        # Each step brings in one column on the right.
        seen += itertools.islice(steps, 5 * len(text) + 10)
        tape = seen[0] + bytes(frame[-1] for frame in seen[1:])
        self.assertEqual(reader.read_columns(tape, glyphs)[:len(text) + 1 + has_gap],
                         text + " " * has_gap + text[0])

    def check(self, write):
        glyphs = self.learn_glyphs()
        for name in reader.MATRICES:
            display = self.board(name)
            display.write("refresh_ms", 0)
            for text in TEXTS:
                with self.subTest(name, text=text):
                    display.write("message", "\n")
                    write(display, "", text)
                    self.check_text(display, spelled(text), glyphs, write == self.print or
                                    text[-1].isdigit() and text[0] != "$")
            self.clear()

    def test_echo(self):
        self.check(self.echo)

    def test_print(self):
        self.check(self.print)

    def test_the_clock_stands_still_and_only_its_colon_blinks(self):
        glyphs = self.learn_glyphs()
        display = self.board("keyestudio8x16")
        self.set_clock("20:48:00")
        self.talk("run", display.label)
        time.sleep(1)
        seen = set(itertools.islice(
            frames(lambda: reader.columns(display.label, display.chip.lit()), 0.25), 8))
        self.assertEqual({reader.read_columns(frame, glyphs) for frame in seen}, {"20:48", "2048"})
        self.assertEqual(sum(lit != dark for lit, dark in zip(*seen)), 1)


class Counters(NumbersCase):
    """Values come faster than the text scrolls, and yet their last numeral must pass by."""

    def check(self, write):
        digits, seen = reader.DIGITS["tm1637-points"][""], set()
        for value in itertools.islice(itertools.cycle(("10007", "10017")), 40):
            write(value)
            time.sleep(0.1)
            seen.add(reader.read_digits(digits, self.panel.chip.lit()))
        self.assertIn("7 ", "|".join(seen))

    def setUp(self):
        super().setUp()
        self.panel = self.board("tm1637-points")

    def test_echo(self):
        self.check(lambda value: self.echo(self.panel, "", value))

    def test_print_for_each_value(self):
        self.check(lambda value: self.print(self.panel, "", value))

    def test_a_pipe_into_print(self):
        pipe = self.talk("print", self.panel.label)
        self.check(lambda value: pipe.type(value + "\n"))


class Joined(NumbersCase):
    """gn16xxctl lays out the text itself, and must follow the same rules as the drivers."""

    def join(self, name):
        return [self.board(name, label=label, clk_pin=pin, data_pin=pin + 1)
                for label, pin in (("left", 5), ("right", 7))]

    def test_separators_and_alignment_on_digits(self):
        displays, digits = self.join("tm1637-clock"), reader.DIGITS["tm1637-clock"][""]
        for align, text, expected in (("left", "9:05", " 9:05    "), ("right", "9:05", "     9:05"),
                                      ("center", "21℃", "  21°C  ")):
            displays[0].write("align", align)
            self.ctl("print", "left:right", text)
            self.assertEqual("".join(reader.read_digits(digits, display.chip.lit())
                                     for display in displays), expected)

    def test_two_matrices_show_what_one_of_twice_the_width_does(self):
        wide = self.board("keyestudio8x16")
        displays = self.join("wemos8x8")
        for align, text in (("left", "20:48"), ("center", "7"), ("right", "-5")):
            for display in (wide, displays[0]):
                display.write("align", align)
            self.echo(wide, "", text)
            self.ctl("print", "left:right", "--", text)
            self.assertEqual(b"".join(reader.columns("wemos8x8", display.chip.lit())
                                      for display in displays),
                             reader.columns(wide.label, wide.chip.lit()))
