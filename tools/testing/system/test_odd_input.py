# SPDX-License-Identifier: GPL-2.0-only
"""Every file takes the ordinary spellings. It refuses the rest, silently, and changes nothing."""

import errno
import os
import random

from rig import tree
from rig.case import IRQ_PIN, GuestCase
from uml import kernel
from uml.kernel import settle

BOM = "\ufeff"
BINARY = [b"\0", b"\xff\xfe1\0", b"1\0 2", bytes(range(256)), "1\n".encode("utf-16")]
OVERLONG = ["1" * 4095, "1" * 4096, "0" + " " * 5000 + "x"]
NOT_NUMBERS = ["\n", " ", "-1", "1.5", "1e3", "200 ms", "100 200", "0x", "ten", "%n", "４",
               "4294967296", "18446744073709551744", *BINARY, *OVERLONG]
NOT_WORDS = ["g", "1 x", "-1", "+1", "0x", "0x0x1", "1.2", "1;2", "100000000", "10000000000000001",
             "１", "1 " * 33, f"1 {BOM}2", *BINARY, *OVERLONG]


def snapshot(display):
    files = {path.name: path.read_bytes() for path in display.path.iterdir()
             if path.is_file() and path.name != "uevent"}
    state = display.chip.state()
    # A time base goes on ticking.
    return files, {name: state[name] for name in state if not name.startswith("irq_")}


class OddInputCase(GuestCase):
    def accepts(self, name, value, spellings, other):
        """Each spelling reads back as `value`, when the file held `other` before."""
        for spelling in spellings:
            with self.subTest(name, written=spelling):
                self.panel.write(name, other)
                self.panel.write(name, spelling)
                self.assertEqual(self.panel.read(name), value)

    def refuses(self, name, values):
        self.panel.write("refresh_ms", 0)
        before = snapshot(self.panel)
        for value in values:
            with self.subTest(name, written=value[:30]):
                with self.assertRaises(OSError) as caught:
                    self.panel.write(name, value)
                self.assertIn(caught.exception.errno, (errno.EINVAL, errno.ERANGE, errno.EMSGSIZE))
        self.panel.write(name, b"")
        settle()
        self.assertEqual(snapshot(self.panel), before)
        self.assertEqual(self.messages(), [])


class Digits(OddInputCase):
    def setUp(self):
        line = [tree.Digit(tree.all_cells("gn1621")[8 * n:][:7], [(2 * n + 1, 3)])
                for n in range(3)]
        self.panel = self.custom("gn1621", "gnsemic,irq-wired;" + tree.digits(line),
                                 irq=IRQ_PIN, rd=23)
        self.panel.write("message", "1.2")

    def test_numbers(self):
        for name in ("refresh_ms", "scroll_step_ms", "timebase_hz"):
            number = 64 if name == "timebase_hz" else 1000
            self.accepts(name, str(number), [
                f"{number}\n", f"{number}\r\n", f"  {number}\t \n", f"0{number}", f"+{number}",
                f"0x{number:x}", f"0X{number:X}\r\n"], other=0)
            self.refuses(name, NOT_NUMBERS)

    def test_align(self):
        self.accepts("align", "right", ["right\n", "right\r\n", " right \n", "RIGHT", "Right\n"],
                     other="left")
        self.refuses("align", ["\n", "r", "rightmost", "centre", "left right", "left\0x", "1",
                               *BINARY, *OVERLONG])

    def test_frame(self):
        self.accepts("frame", "a 0 f" + " 0" * 29, [
            "A 0 F", "0xa 0X0 0xF\r\n", "a,0,f", "a, 0, f,", "\t a  0\nf \n\n", f"{BOM}a 0 f",
            "a 0 f\r", "0a 00 000000000000f"], other="1 1 1 1")
        self.panel.write("message", "1.2")
        self.refuses("frame", [*NOT_WORDS, "10", "a0f"])

    def test_segments(self):
        self.accepts("segments", "3f 86 00", [
            "3F 86", "0x3f 0X86\r\n", "3f,86,0", " 3f\t86 \n", f"{BOM}3f 86"], other="1 1 1")
        self.panel.write("message", "1.2")
        self.refuses("segments", [*NOT_WORDS, "200", "100", "1 2 3 4"])

    def test_map_seg7(self):
        self.refuses("map_seg7", ["\n", bytes(127), bytes(129), *OVERLONG])

    def test_a_font_cannot_light_cells_beyond_the_segments(self):
        self.panel.write("map_seg7", b"\xff" * 128)
        self.panel.write("message", "1")
        self.assertRows(self.panel, "f 7")

    def test_message(self):
        self.refuses("message", ["1" * 1025, "1" * 1024 + "\n\n", *OVERLONG])

    def test_any_bytes_are_a_message(self):
        rng = random.Random(1)
        self.panel.write("scroll_step_ms", 1)
        for size in (1, 2, 3, 4, 5, 7, 100, 1024) * 4:
            text = rng.randbytes(size - 1) + b"\xf0"
            self.panel.write("message", text)
            self.assertEqual(self.panel.file("message").read_bytes(), text + b"\n")
            settle()
            self.assertLessEqual({row for row, _ in self.panel.chip.lit()}, set(range(6)))
        self.assertEqual(self.messages(), [])

    def test_the_longest_scroll_step_stands_still(self):
        self.panel.write("scroll_step_ms", 2**32 - 1)
        self.panel.write("message", "1234")
        self.panel.transfers()
        settle()
        self.assertEqual(self.panel.transfers(), [])

    def test_brightness(self):
        for value in ("\n", "-1", "on", "1.0", b"\xff"):
            self.assertErrno(errno.EINVAL, kernel.write, self.panel.led() / "brightness", value)
        settle()
        self.assertState(self.panel, on=1)

    def test_only_root_may_write(self):
        for path in filter(os.path.isfile, self.panel.path.iterdir()):
            self.assertEqual(path.stat().st_mode & 0o777,
                             0o444 if path.name in ("num_chars", "repairs") else 0o644, path)


class Matrix(OddInputCase):
    def setUp(self):
        self.panel = self.custom("gn1640", "matrix { width = <3>; height = <2>; };")

    def test_pixels(self):
        self.accepts("pixels", "#..\n.##", [
            "#\n.##\n", "100\n011", "#..\r\n.##\r\n", f"{BOM}#\n0#1", "#\r.##\r",
            "#.. \n.## \n", "#\n.##\n\n\n"], other="###\n###")
        self.panel.write("message", "I")
        self.refuses("pixels", ["x", "#2", "####", "#\n#\n#", "█", "#\n#\nx", *BINARY, *OVERLONG])

    def test_scroll_step_ms(self):
        self.accepts("scroll_step_ms", "250", ["250\r\n", " 0xFA "], other=0)
        self.refuses("scroll_step_ms", NOT_NUMBERS)

    def test_message(self):
        self.refuses("message", ["1" * 1025, *OVERLONG])
        self.panel.write("message", random.Random(1).randbytes(1024))
        self.assertLessEqual(self.panel.chip.lit(), {(y, x) for x in range(3) for y in range(2)})
