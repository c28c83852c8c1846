# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl builds without a warning with the toolchains that product builders use."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from test_builds import ARM, TOP, X86_64, machine_of, output

STAND_IN = TOP / "tools/gn16xxctl/compat/linux/map_to_14segment.h"


def build(target):
    return Path(output(Path(__file__).with_name("tool.sh"), target).strip())


class Tool(unittest.TestCase):
    def test_cross_compile(self):
        program = build("armhf")
        self.assertEqual(machine_of(program), ARM)
        self.assertIn("gn16xxctl", output("qemu-arm", program, "--version"))

    def test_musl_with_old_kernel_headers(self):
        program = build("musl")
        self.assertFalse(b"GLIBC_" in program.read_bytes())
        self.assertIn("gn16xxctl", output(program, "--version"))
        # musl 1.2.5 does not declare basename() in <string.h>, but Debian 12's 1.2.3 still does.
        self.assertNotIn("basename", output("nm", "-u", *program.parent.rglob("*.o")).split())
        # The debug information names the folder of each header that was used.
        self.assertTrue(str(STAND_IN.parent.relative_to(TOP)).encode() in program.read_bytes())

    def test_objects_of_another_compiler_are_not_reused(self):
        with tempfile.TemporaryDirectory() as folder:
            target = Path(folder, "helpers/file.o")
            for prefix, machine in (("", X86_64), ("arm-linux-gnueabihf-", ARM), ("", X86_64)):
                output("make", "-s", "-C", TOP, f"CTL_BUILD={folder}", f"CROSS_COMPILE={prefix}",
                       target)
                self.assertEqual(machine_of(target), machine)

    def test_the_stand_in_agrees_with_the_kernels_header(self):
        names = sorted(set(re.findall(r"BIT_SEG14_\w+", STAND_IN.read_text())))
        self.assertEqual(len(names), 14)
        values = [*names, "sizeof(font)",
                  *(f"map_to_seg14(&font, {code})" for code in (-1, 0, 127, 128))]
        source = ("int main(void) { struct seg14_conversion_map font = {{1, [127] = 0x1234}};"
                  + "".join(f'printf("%d ", (int){value});' for value in values) + "}")
        results = []
        with tempfile.TemporaryDirectory() as folder:
            for header in (STAND_IN, "linux/map_to_14segment.h"):
                subprocess.run(["gcc", "-include", "stdio.h", "-include", header, "-xc", "-",
                                "-o", f"{folder}/values"], input=source, text=True, check=True)
                results.append(output(f"{folder}/values"))
        self.assertEqual(*results)
