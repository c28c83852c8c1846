# SPDX-License-Identifier: GPL-2.0-only
"""The examples in panels.md and usage.md do what those pages say."""

import os
import re
import subprocess
from pathlib import Path

from rig import irregular, oracle
from rig.case import GuestCase
from uml import dtmerge, kernel

MANUAL = Path(os.environ["GN16XX_TOP"], "Documentation")
# For each example of panels.md in turn: a file, what is written to it, and the rows
PANELS = [("test/message", "1.5", "86 6d"),
          ("test/message", "1:", "0 0 0 0 0 0 0 0 3 0 6"),
          ("test/message", "2", "3"),
          ("test/message", "O", "1 1 1 1 1 1 1 1"),
          ("../leds/test::battery/brightness", "2", "0 0 0 0 0 0 0 0 0 0 0 c"),
          ("test/pixels", "..#", "0 0 1"),
          ("test-green/pixels", "\n.#", "0 " * 14 + "40"),
          ("test/message", "12.5", "0 0 0 0 0 ed 5b 30")]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (MANUAL / page).read_text(), re.M | re.S)


def expanded(source):
    return subprocess.run(["cpp", "-P", "-undef", "-x", "assembler-with-cpp", "-include",
                           dtmerge.BINDINGS / "include/dt-bindings/auxdisplay/gn16xx.h"],
                          input=source, text=True, check=True, stdout=subprocess.PIPE).stdout


class Manual(GuestCase):
    def test_each_kind_of_panel(self):
        for source, (path, text, rows) in zip(blocks("panels.md", "dts"), PANELS, strict=True):
            with self.subTest(source):
                display = self.custom("gn1640", expanded(source))
                kernel.write(os.path.normpath(display.path.parent / path), text)
                self.assertRows(display, rows, 0.1)
            self.clear()

    def test_the_table_of_partial_digits(self):
        full = [irregular.Digit({(row, bit): name for bit, name in enumerate("abcdefg")},
                                [(row, 7)] * (row == 3)) for row in (2, 3, 4)]
        display = self.custom("gn1640", irregular.digits(
            [irregular.Digit({(0, 6): "g"}), irregular.Digit({(1, 1): "b", (1, 2): "c"}), *full]))
        text = (MANUAL / "usage.md").read_text().split("### Partial digits")[1].split("###")[0]
        table = re.findall(r"^\| `(.*?)` \| `(.*?)` \|", text, re.M)
        self.assertEqual(len(table), 3)
        for written, shown in table:
            display.write("align", "right")
            display.write("message", written)
            rows = [oracle.font(7)[ord(each)] for each in shown.replace(".", "").rjust(5)]
            rows[3] |= 0x80
            self.assertEqual(display.chip.rows()[:5], rows, written)

    def test_loading_the_kernels_font(self):
        display = self.board("jylm1640")
        [script] = blocks("usage.md", "python")
        subprocess.run(["/usr/bin/python3", "-c", script], check=True)
        self.assertEqual(list(display.file("map_seg7").read_bytes()), oracle.kernel_font(7))
        display.write("message", "DOOR")
        self.assertRows(display, "3f 3f 3f 77")
