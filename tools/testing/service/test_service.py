# SPDX-License-Identifier: GPL-2.0-only
"""gn16xx@.service as installed, under a real systemd and udev."""

import os
import re
import tempfile
import time
from pathlib import Path

from rig import tree
from service.debian import GPIO_GROUP, System
from system.ctl.showing import ShowingCase, film, reads

WORST_EXPOSURE = 1.2


class Service(ShowingCase):
    @classmethod
    def setUpClass(cls):
        cls.system = System(Path(cls.enterClassContext(tempfile.TemporaryDirectory())))
        cls.config = cls.system.etc / "gn16xx.conf"
        cls.shipped = cls.config.read_text()
        cls.addClassCleanup(cls.system.pull_the_plug)

    def setUp(self):
        super().setUp()
        self.config.write_text(self.shipped)
        self.set_clock("12:34:00")

    def enable(self, label):
        self.system.boot_once()
        self.system.run("udevadm", "settle")
        unit = f"gn16xx@{label}.service"
        self.addCleanup(self.system.run, "systemctl", "disable", "--now", "--no-reload", unit)
        self.assertRegex(self.system.run("systemctl", "enable", "--now", unit),
                         r"\ACreated symlink .*\Z")
        return unit

    def assertEnded(self, unit):
        time.sleep(5)
        self.assertEqual(self.system.show(unit, "ActiveState"), "inactive")

    def test_it_starts_when_the_display_appears_and_ends_when_it_goes(self):
        unit = self.enable("front-panel")
        self.assertEnded(unit)
        self.assertEqual(self.system.show(unit, "NRestarts"), "0")
        display = self.panel("8888", "front-panel", tree.leds({(7, 0): 'function = "colon";'}))
        self.assertReads(display, "1234", 5)
        self.assertEqual(set(film(lambda: display.chip.rows()[7], 2)), {0, 1})

        display.unbind()
        self.assertEnded(unit)
        display.bind()
        self.assertReads(display, "1234", 5)
        display.unbind()
        display.bind()
        self.assertReads(display, "1234", 5)

        for name in "TERM", "KILL":
            self.system.run("sh", "-c", f"kill -s {name} {self.system.show(unit, 'MainPID')}")
            display.write("message", "7")
            self.assertReads(display, "1234", 5)

        self.system.run("systemctl", "stop", unit)
        self.assertRows(display, "0", 1)

    def test_a_clock_from_boot_on_but_only_where_it_is_enabled(self):
        display, other = self.panel("88:88"), self.panel("88:88", "other")
        self.system.boot(enabled="gn16xx@test.service")
        self.addCleanup(self.system.run, "systemctl", "disable", "--now", "--no-reload",
                        "gn16xx@test")
        self.assertReads(display, "12:34", 5)
        self.assertEnded("gn16xx@other")
        self.assertEqual(reads(other), "")

        # A message from outside the sandbox is respected too.
        self.talk("print", "test", "--for=3", "7")
        self.assertReads(display, "7")
        self.assertEqual(film(lambda: reads(display), 2.5), ["7"])
        self.assertReads(display, "12:34", 2)

    def test_a_joined_pair_with_pages_of_its_own(self):
        self.config.write_text(self.shipped + "[left-half:right]\nfor=2\nip=lo\ndate=%Y%m\n")
        left = self.panel("8.8.8.", "left-half")
        unit = self.enable("left-half:right")
        self.assertEnded(unit)
        right = self.panel("8.8.8.", "right")
        for text in "127.0.0.1", "203103":
            self.assertSoon(lambda: reads(left, right), text, 5)
        right.unbind()
        self.assertEnded(unit)

    def test_a_mistake_in_the_file_stops_it_and_is_in_the_journal(self):
        self.config.write_text("clok\n")
        unit = self.enable("typo")
        self.panel("8888", "typo")
        time.sleep(5)
        self.assertEqual(self.system.show(unit, "ActiveState"), "failed")
        self.assertIn("/etc/gn16xx.conf:1: unknown page 'clok'",
                      self.system.run("journalctl", "-u", unit))

    def test_a_reload_and_a_restart_fail_if_the_file_has_a_mistake(self):
        self.config.write_text("date=1\n")
        display = self.panel("8888")
        unit = self.enable("test")
        self.assertReads(display, "1", 5)
        pid = self.system.show(unit, "MainPID")

        self.config.write_text("date=2\n")
        self.system.run("systemctl", "reload", unit)
        self.assertReads(display, "2", 1)

        self.config.write_text("date=3\nseconds=0\n")
        self.assertIn("failed", self.system.run("systemctl", "reload", unit, check=False))
        self.assertIn("/etc/gn16xx.conf:2: seconds= takes",
                      self.system.run("journalctl", "-u", unit))
        self.assertEqual(film(lambda: reads(display), 2), ["2"])
        self.assertEqual(self.system.show(unit, "MainPID"), pid)

        self.assertIn("failed", self.system.run("systemctl", "restart", unit, check=False))
        time.sleep(5)
        self.assertEqual([self.system.show(unit, name) for name in ("ActiveState", "NRestarts")],
                         ["failed", "0"])

    def test_dimming_and_the_page_key_work_in_the_sandbox(self):
        display = self.board("ledkey", label="test")
        other = self.board("ledkey", label="other", clk_pin=10, data_pin=11, cs_pin=12)
        self.panel("88", "right")
        self.config.write_text("date=1\n")
        unit = self.enable("test:right")
        self.assertReads(display, "1", 5)

        # The second page counts the input devices that the service can open.
        self.config.write_text("for=99\nnext=KEY_1\ndim=12:00-13:00,3\ndate=2\ncommand="
                               "find /dev -type c -path '*input*' -readable | wc -l\n")
        self.system.run("systemctl", "reload", unit)
        self.assertReads(display, "2", 1)
        other.chip.tap(2, 0, 100)
        self.assertEqual(film(lambda: reads(display), 1), ["2"])
        self.assertState(display, level=2)
        display.chip.tap(2, 0, 100)
        self.assertReads(display, "1", 2)
        self.assertEqual(self.system.run("stat", "-c", "%a %U", "/dev/gn16xx"), "700 root")

        # Wait for the release of the key, which the new keypad would see as another press.
        time.sleep(0.2)
        display.unbind()
        display.bind()
        self.assertReads(display, "2", 5)
        display.chip.tap(2, 0, 100)
        self.assertReads(display, "1", 2)

        self.system.run("systemctl", "stop", unit)
        self.assertSoon(lambda: display.chip.state()["level"], 7)
        self.assertEqual(self.system.run("ls", "/dev/gn16xx"), "")

    def test_it_is_not_root_and_is_confined(self):
        self.system.boot_once()
        # Without the sandbox, the group could write to all three folders.
        folders = "/home/shared", "/var/shared", "/tmp/shared"
        self.system.run("install", "-d", "-m", "775", "-g", "gpio", *folders)
        tries = [f"true >{folder}/file" for folder in folders] + ["busybox ifconfig lo >/dev/null"]
        self.config.write_text("command=" + "".join(f"{each} && printf 1 || printf 0;"
                                                    for each in tries))
        display = self.panel("8888")
        unit = self.enable("test")
        self.assertReads(display, "0000", 5)

        status = self.system.run("cat", f"/proc/{self.system.show(unit, 'MainPID')}/status")
        fields = {name: value.split() for name, value in re.findall(r"(\w+):(.*)", status)}
        self.assertNotIn("0", fields["Uid"] + fields["Gid"])
        self.assertIn(str(GPIO_GROUP), fields["Groups"])
        self.assertEqual([fields[name] for name in ("CapBnd", "NoNewPrivs", "Seccomp")],
                         [["0" * 16], ["1"], ["2"]])

        verdict = self.system.run("systemd-analyze", "security", unit).splitlines()[-1]
        print(f"\n{self.system.run('systemctl', '--version').splitlines()[0]}: {verdict}")
        self.assertLessEqual(float(re.search(r": (\d+\.\d)", verdict)[1]), WORST_EXPOSURE)

        # The manual's advice opens the network, and nothing else.
        manual = Path(os.environ["GN16XX_TOP"], "Documentation/showing.md").read_text()
        drop_in = self.system.etc / f"systemd/system/{unit}.d/override.conf"
        drop_in.parent.mkdir()
        self.addCleanup(drop_in.unlink)
        drop_in.write_text(re.search(r"\[Service\][^`]*", manual)[0])
        self.system.run("systemctl", "daemon-reload")
        self.system.run("systemctl", "restart", unit)
        self.assertReads(display, "0001", 5)
