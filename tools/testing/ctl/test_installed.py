# SPDX-License-Identifier: GPL-2.0-only
"""What `make install-tools` installs: the program, its manual and its completion agree."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path


from uml import build

COMMANDS = ["enable", "disable", "boot", "list", "print", "run", "show", "test", "keys", "map",
            "doctor", "help"]
# As the source has them: the first words of each struct option_spec
OPTIONS = {name for path in (build.TOP / "tools/gn16xxctl").rglob("*.c")
           for table in re.findall(r"(?s)struct option_spec \w+\[\] = {.*?\n};", path.read_text())
           for name in re.findall(r'(?:{|PIN_\w+,) "([\w-]+)"', table)}


def options_in(text):
    return set(re.findall(r"--([a-z][\w-]*)", text))


class Installed(unittest.TestCase):
    def make(self, target):
        build.call("make", "-s", "-C", build.TOP, f"BUILD={build.BUILD}", f"DESTDIR={self.root}",
                   "PREFIX=/usr", target)

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(suffix=" root")
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        self.make("install-tools")
        self.program = self.root / "usr/bin/gn16xxctl"

    def complete(self, *words):
        script = ('. "$0"; COMP_WORDS=(gn16xxctl "$@"); COMP_CWORD=$#;'
                  f'_gn16xxctl "{build.BUILD}/gn16xxctl/gn16xxctl" '
                  '"${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}";'
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        completion = self.root / "usr/share/bash-completion/completions/gn16xxctl"
        return subprocess.run(["bash", "-c", script, completion, *words], cwd=self.root,
                              check=True, stdout=subprocess.PIPE, text=True).stdout.split()

    def test_uninstall_leaves_no_file(self):
        self.make("uninstall-tools")
        self.assertEqual([path for path in self.root.rglob("*") if not path.is_dir()], [])

    def help(self, *command):
        return build.call(self.program, *command, "--help")

    def listed(self, command):
        return set(re.findall(r"^  --([\w-]+)", self.help(command), flags=re.M))

    def test_help_has_every_command_and_option_and_fits_a_terminal(self):
        self.assertEqual(re.findall(r"^  (\w+) ", self.help(), flags=re.M), COMMANDS)
        self.assertEqual(options_in(self.help()).union(*map(self.listed, COMMANDS)), OPTIONS)
        for command in COMMANDS:
            self.assertEqual(build.call(self.program, "help", command), self.help(command))
            self.assertRegex(self.help(command), f"^usage: gn16xxctl {command}")
            self.assertLessEqual(max(map(len, self.help(command).splitlines())), 80, command)

    def test_the_version_is_the_drivers(self):
        version, = re.findall('PACKAGE_VERSION="(.*)"', (build.TOP / "dkms.conf").read_text())
        self.assertEqual(build.call(self.program, "--version").strip(), f"gn16xxctl {version}")

    def test_the_manual_has_every_option_and_no_fault(self):
        build.need_packages("groff-base")
        done = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rHY=0",
                               self.root / "usr/share/man/man1/gn16xxctl.1"],
                              check=True, capture_output=True, text=True)
        self.assertEqual(done.stderr, "")
        self.assertEqual(options_in(re.sub(r"enable\s+--now", "", done.stdout)), OPTIONS)

    def test_completion_offers_each_command_just_its_options(self):
        self.assertEqual(self.complete(""), [*COMMANDS, "--help", "--version"])
        for command in COMMANDS:
            self.assertEqual(options_in(" ".join(self.complete(command, "--"))),
                             self.listed(command), command)

    def test_completion_and_the_manual_have_every_chip_and_page(self):
        chips = self.help("test").partition("or a clone:")[2].replace(",", "").split()
        pages = re.findall(r"^  ([a-z][a-z-]*)[=[ ]", self.help("run"), flags=re.M)
        self.assertEqual(self.complete("test", "--chip", ""), chips)
        self.assertEqual([word.strip("=") for word in self.complete("run", "front", "")
                          if word[0] != "-"], pages)
        manual = (self.root / "usr/share/man/man1/gn16xxctl.1").read_text()
        self.assertEqual([word for word in chips + pages if not re.search(rf" {word}\b", manual)],
                         [])

    def test_completion_of_values(self):
        self.assertEqual(self.complete("test", "--chip", "gn162"), ["gn1621", "gn1629c"])
        self.assertEqual(self.complete("test", "--chip", "=", "tm163"), ["tm1638", "tm1637"])
        self.assertEqual(self.complete("run", "front", "file", "=", "u"), ["usr"])
        self.assertEqual(self.complete("run", "front", "temperature", "da"), ["date"])
        self.assertEqual(self.complete("help", "d"), ["disable", "doctor"])
        self.assertEqual(self.complete("map", "--output", "u"), ["usr"])
        self.assertEqual(self.complete("map", "--clk", ""), [])
        self.assertEqual(self.complete("enable", "ledk"), ["ledkey-spi", "ledkey"])
        self.assertEqual(self.complete("enable", "./u"), ["./usr"])
        self.assertEqual(self.complete("enable", "ledkey", "br"), ["brightness="])
