# SPDX-License-Identifier: GPL-2.0-only
"""What the first pages tell a user to type at a display works. test-install runs the rest."""

import os
import re
import subprocess
from pathlib import Path

from ctl.case import PROGRAMS
from rig import manual
from rig.case import GuestCase

TOP = Path(os.environ["GN16XX_TOP"])


class Manual(GuestCase):
    def test_each_command(self):
        commands = manual.commands(TOP, manual.Place.DISPLAY)
        self.assertGreater(len(commands), 2)
        for command in commands:
            with self.subTest(command.text):
                self.check(command)
            self.clear()

    def check(self, command):
        # The overlay that the command names, or else the first of its page
        page = (TOP / command.page).read_text("utf-8")
        names = re.findall(r"(?:dtoverlay=gn16xx-|gn16xxctl enable )([\w-]+)", page)
        named = [name for name in names if name in re.split(r"[ /]", command.text)]
        display = self.board((named + names)[0])
        endless = "gn16xxctl run" in command.text
        process = self.start("env", f"PATH={PROGRAMS}:{os.environ['PATH']}",
                             "sh", "-c", "exec " * endless + command.text.replace("sudo ", ""))
        if endless:
            self.assertRaises(subprocess.TimeoutExpired, process.wait, 3)
        else:
            output = process.stdout.read()
            self.assertEqual(process.wait(), 0, output)
        if re.search(r"> /sys|gn16xxctl (run|print)", command.text) and "--" not in command.text:
            self.assertTrue(display.chip.lit())
