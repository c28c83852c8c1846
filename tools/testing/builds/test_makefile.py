# SPDX-License-Identifier: GPL-2.0-only
"""The top Makefile follows the conventions for external modules."""

import os
import tempfile
import unittest
from pathlib import Path

from test_builds import TOP, output

# It takes the place of a kernel's Makefile, and prints what it was given.
KBUILD = "%:\n\t@echo $(notdir $(CURDIR)) $@ $(M) $(O) $(INSTALL_MOD_PATH)\n"
VARIABLES = ("KDIR", "KERNEL_SRC", "INSTALL_MOD_PATH", "O", "MAKEFLAGS")


class Makefile(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.one, self.other = Path(scratch.name, "one"), Path(scratch.name, "other")
        for kernel in (self.one, self.other):
            kernel.mkdir()
            (kernel / "Makefile").write_text(KBUILD)

    def make(self, *arguments, environment=()):
        return output("env", *(f"--unset={name}" for name in VARIABLES), *environment,
                      "make", "-s", "-C", TOP, *arguments).split()

    def test_what_reaches_kbuild(self):
        drivers = f"{TOP}/drivers"
        source = f"KERNEL_SRC={self.one}"
        for environment, arguments, expected in (
                ([], [source, "O=/out"], ["one", "modules", drivers, "/out"]),
                ([source], ["modules"], ["one", "modules", drivers]),
                ([], [source, f"KDIR={self.other}"], ["other", "modules", drivers]),
                ([f"KDIR={self.other}"], [source], ["other", "modules", drivers]),
                ([], [source, "modules_install"], ["one", "modules_install", drivers]),
                ([], [source, "modules_install", "INSTALL_MOD_PATH=/root"],
                 ["one", "modules_install", drivers, "/root"]),
                (["INSTALL_MOD_PATH=root"], [source, "modules_install"],
                 ["one", "modules_install", drivers, f"{TOP}/root"])):
            with self.subTest(environment=environment, arguments=arguments):
                self.assertEqual(self.make(*arguments, environment=environment), expected)

    def test_the_source_for_the_tests_is_not_the_kernel_to_install_for(self):
        self.assertIn(f'KDIR="/lib/modules/{os.uname().release}/build"',
                      self.make("--dry-run", "install", f"KERNEL_SRC={self.one}"))
