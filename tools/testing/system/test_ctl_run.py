# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl run: the pages file, command and ip, and pages in turn."""

import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from ctl.case import NO_DISPLAY, PROGRAMS, USAGE
from ctl.running import COLON_LED, RunCase
from ctl.showing import film, reads
from uml import kernel, sim


class Sources(RunCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8.8.8.8.8.8.8.8.")

    def test_a_file_is_followed(self):
        self.write("state", "\r\n\033[1m12\033[m\r\n34\r\n")
        self.run_on("test", "file=state")
        self.assertEqual(reads(self.digits), "12")
        self.write("state", "5")
        self.assertReads(self.digits, "5", 1.5)
        self.write("state", "")
        self.assertReads(self.digits, "", 1.5)

    def test_a_text_that_stays_scrolls_on(self):
        self.write("state", "0123456789")
        self.run_on("test", "file=state")
        self.assertEqual([text[:1] for text in film(lambda: reads(self.digits), 6.2)],
                         list("0123456789   "))

    def test_a_command(self):
        for command, expected in (("echo $((6 * 7)) | cat; echo 1", "42"), ("yes 7", "7"),
                                  ("echo 1 >&2; cat; echo 2", "2"), ("sleep 99 & echo 3", "3")):
            self.assertEqual(self.shown(self.digits, f"command={command}"), (expected, ""))

    def test_no_process_of_a_command_outlives_its_read(self):
        def sleepers():
            return [path.read_bytes() for path in Path("/proc").glob("[0-9]*/cmdline")
                    ].count(b"sleep\x0099\0")

        for command, stop in (("timeout 99 sleep 99; :", signal.SIGTERM),
                              ("(setsid sleep 99 &); exec setsid -w sleep 98", signal.SIGKILL),
                              ("trap '' TERM; sleep 99 | cat", signal.SIGINT)):
            with self.subTest(command):
                runner = self.run_on("test", f"command={command}", "every=8")
                self.assertEqual(film(sleepers, 10, every=1), [1, 0, 1])
                runner.end(stop)
                self.assertSoon(sleepers, 0)
        self.run_on("test", "command=timeout 99 sleep 99 & sleep 1; echo 7")
        self.assertReads(self.digits, "7", 2)
        self.assertEqual(sleepers(), 0)

    def test_no_other_text_reaches_a_shell(self):
        trap = "1$(touch ran)`touch ran`;touch ran"
        self.write(trap, trap)
        self.digits.write("scroll_step_ms", 0)
        for page in "clock", "date", "file":
            self.assertEqual(self.shown(self.digits, f"{page}={trap}")[0][0], "1")
        for page in "temperature", "ip":
            self.assertEqual(self.shown(self.digits, f"{page}={trap}")[0], "----")
        self.assertFalse((self.directory / "ran").exists())


class Addresses(RunCase):
    """Each run has a network namespace of its own."""

    def setUp(self):
        super().setUp()
        self.digits = self.panel("8.8.8.8.8.8.8.8.")

    def run_alone(self, page):
        self.runner = self.start("unshare", "--net", PROGRAMS / self.program, "run", "test", page)
        self.assertReads(self.digits, "----")

    def ip(self, *commands):
        subprocess.run(["nsenter", f"--net=/proc/{self.runner.pid}/ns/net", "sh", "-ec",
                        ";".join(f"busybox ip {each}" for each in commands)], check=True)

    def test_loopback_counts_only_by_name(self):
        for page, expected, cause in (("ip", "----", "no address"),
                                      ("ip=eth9", "----", "no such interface"),
                                      ("ip=lo", "127.0.0.1", "no address")):
            self.run_alone(page)
            self.ip("link set lo up")
            time.sleep(6)
            self.assertEqual(reads(self.digits), expected)
            self.runner.terminate()
            self.assertEqual(self.runner.stdout.read(), f"gn16xxctl: {page}: {cause}\n")

    @unittest.skipUnless(kernel.has("DUMMY"), "the kernel lacks CONFIG_DUMMY")
    def test_the_default_route_is_preferred(self):
        self.run_alone("ip")
        for name, address, metric in (("eth0", "169.254.1.1", 0), ("eth1", "10.0.2.1", 0),
                                      ("eth2", "10.0.3.1", 600), ("eth3", "10.0.4.1", 100)):
            self.ip(f"link add {name} type dummy", f"addr add {address}/24 dev {name}",
                    f"link set {name} up")
            if metric:
                self.ip(f"route add default dev {name} metric {metric}")
            self.assertReads(self.digits, address, 6)
        self.ip("link set eth3 down")
        self.assertReads(self.digits, "10.0.3.1", 6)


class Rotation(RunCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8888")
        self.set_clock("12:34:00")

    def look(self):
        return reads(self.digits)

    def test_five_seconds_each(self):
        self.run_on("test", "clock", "date=%m%d", "command=echo 7")
        seen = []
        for _ in range(16):
            seen.append(self.look())
            time.sleep(1)
        self.assertEqual(seen, ["1234"] * 5 + ["0309"] * 5 + ["7"] * 5 + ["1234"])

    def test_a_page_that_scrolls_is_seen_to_its_end(self):
        self.run_on("test", "--for=1", "date=123456", "clock")
        self.assertEqual(film(self.look, 3.5),
                         ["1234", "2345", "3456", "456", "56", "6", "1234"])

    def test_a_page_in_trouble_shows_dashes_and_logs_one_line(self):
        os.mkfifo(self.directory / "pipe")
        for page, cause in (("file=absent", "No such file or directory"),
                            ("file=.", "Is a directory"), ("file=pipe", "no answer within 5 s"),
                            ("command=echo 1; exit 3", "exit status 3"),
                            ("command=echo a >&2; echo b >&2; false", "a"),
                            ("command=kill $$", "Terminated"),
                            ("command=sleep 99", "no answer within 5 s")):
            with self.subTest(page=page):
                self.set_clock("12:34:00")
                runner = self.run_on("test", "--for=2", "clock", page)
                self.assertEqual(film(self.look, 9, every=1), ["1234", "----"] * 2 + ["1234"])
                self.assertEqual(runner.end(signal.SIGTERM), (0, f"gn16xxctl: {page}: {cause}\n"))

    def test_an_old_value_does_not_stay_when_its_source_hangs(self):
        self.write("state", "7")
        runner = self.run_on("test", "file=state")
        for _ in range(2):
            self.assertReads(self.digits, "7", 8)
            (self.directory / "state").unlink()
            os.mkfifo(self.directory / "state")
            self.assertReads(self.digits, "----", 8)
            (self.directory / "state").unlink()
            self.write("state", "7")
        self.assertEqual(runner.end(signal.SIGTERM)[1].count("no answer"), 2)

    def test_it_outlasts_a_fault_of_the_bus(self):
        runner = self.run_on("test", "clock=%S")
        sim.fail()
        time.sleep(3)
        sim.heal()
        self.assertReads(self.digits, "04", 1.1)
        self.assertEqual(runner.end(signal.SIGTERM)[1].count("\n"), 1)
        self.digits.chip.forgive()
        self.warnings()

    def test_a_stopped_clock_is_dark(self):
        self.clear()
        display = self.panel("8888", body=COLON_LED)
        runner = self.run_on("test")
        self.assertIn((7, 14), display.chip.lit())
        self.assertEqual(runner.end(signal.SIGINT), (0, ""))
        self.assertRows(display, "0", 0.1)

    def test_it_ends_when_the_display_goes(self):
        runner = self.run_on("test", "date")
        self.digits.unbind()
        self.assertSoon(runner.process.poll, NO_DISPLAY, 1.1)

    def test_bad_pages_change_nothing(self):
        self.digits.write("message", "42")
        for pages, hint in ((["clok"], "try clock"), (["clock", "file"], "file=PATH"),
                            (["date="], "nothing follows"), (["clock"] * 33, "at most 32"),
                            (["--for=0"], "--for"), (["--config=x", "clock"], "either"),
                            (["seconds=3", "clock"], "the page before it")):
            self.assertIn(hint, self.ctl("run", "test", *pages, status=USAGE))
        self.assertEqual(self.ctl("run", "test", "--check", "ip"), "")
        self.assertEqual(self.look(), "42")
