# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl run: the configuration file, and reloading it."""

import signal
import time

from ctl.case import FAILED, USAGE
from ctl.running import RunCase
from ctl.showing import film, reads


class Config(RunCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8888")

    def pages(self, text, label="test", said=""):
        """What the display reads in the first two seconds."""
        self.write("pages", text)
        self.set_clock("12:34:00")
        runner = self.run_on(label, "--config", "pages")
        seen = film(lambda: reads(self.digits), 1.5, every=0.25)
        self.assertEqual(runner.end(signal.SIGTERM), (0, said))
        return seen

    def test_as_people_write_it(self):
        text = "# Pages\n\n  Date = \"%m\"  \nfor=1\ncommand='echo' '7'"
        for data in text, "\ufeff" + text.replace("\n", "\r\n"), text.encode("utf-16"):
            self.assertEqual(self.pages(data), ["03", "7"])

    def test_a_comment_after_a_word(self):
        self.write("my #file", "5")
        self.write("my program", "#!/bin/sh\necho 6")
        (self.directory / "my program").chmod(0o755)
        for line, expected in (
                ("clock=%H:%M # or %I:%M", "1234"), ("clock\t#for=1", "1234"),
                ("date=%m ; the month", "03"), ("date='%d' #day", "09"),
                ("[test] # the [left] one\ndate=1\nseconds=9 # slow", "1"),
                ('date=7\nprefix="A " # quoted', "A 7"),
                # These have no comment.
                ("date=1 #%d", "1 ?0"), ("date=1 #2", "1 ?2"), ("date='1 # 2'", "1 ?"),
                ("file=my #file", "5"),
                # A command is left to the shell.
                ("command=echo 7 # seven", "7"), ("command=echo 'a # b' | wc -w", "3"),
                ("command=: ; echo ${#}", "0"), ("command='true' ; echo 4", "4"),
                ("command='echo 8' # eight", "8"), ("command='./my program' # six", "6")):
            with self.subTest(line):
                self.write("pages", line)
                self.set_clock("12:34:00")
                self.assertEqual(self.shown(self.digits, "--config=pages"), (expected, ""))

    def test_a_displays_own_pages_replace_the_others(self):
        self.panel("88", "tes")
        self.assertEqual(self.pages("for=1\ndate=1\n[tes]\ndate=2\n[test]\ndate=3\n"
                                    "[test:tes]\ndate=5\n[test]\ndate=4\n"), ["3", "4"])
        self.assertEqual(self.pages("date=1\n[tes]\nfor=1\ndate=2\n[test]\n"), ["1"])
        self.assertEqual(self.pages("# nothing\n"), ["1234"])

    def test_a_heading_as_people_write_it(self):
        self.panel("88", "other")
        for heading, label in (("[TEST]", "test"), ('[ "test" ]', "test"),
                               ("[Test : other]", "test:other")):
            self.assertEqual(self.pages(f"date=1\n{heading}\ndate=2", label), ["2"], heading)

    def test_a_display_and_its_first_line_are_the_same(self):
        self.clear()
        display = self.board("sonoff")

        def shown(label, text):
            self.write("pages", "date=1\n" + text)
            runner = self.run_on(label, "--config=pages")
            line = "bottom" if "bottom" in label else "top"
            return display.read("message", line).strip(), runner.end(signal.SIGTERM)[1]

        self.assertEqual(shown("sonoff", "[sonoff-top]\ndate=2"), ("2", ""))
        self.assertEqual(shown("sonoff-top", "[sonoff]\ndate=2"), ("2", ""))
        self.assertEqual(shown("sonoff-bottom", "[sonoff]\ndate=2"), ("1", ""))
        self.assertEqual(shown("sonoff", "[sonoff-top]\ndate=2\n[sonoff]\ndate=3"), (
            "3", "gn16xxctl: pages:2: this section is not used, as [sonoff] is for the same "
            "display\n"))

    def test_a_section_for_an_absent_display_is_reported_but_is_no_error(self):
        said = "gn16xxctl: pages:2: no display is called 'tset' now, so this section is not used\n"
        self.assertEqual(self.pages("date=1\n[tset]\nclok\n", said=said), ["1"])
        self.assertEqual(self.ctl("run", "test", "--check", "--config=pages"), said)

    def test_a_second_word_on_a_line_is_reported(self):
        for line in "date=%d seconds=3", "file=state optional":
            self.write("pages", line)
            self.assertRegex(self.ctl("run", "test", "--check", "--config=pages"),
                             f"pages:1: '{line.split()[1]}' .* a line of its own")

    def test_a_mistake_is_named_with_its_line(self):
        for line, hint in (
                ("clok", "unknown page 'clok'"), ("ip seconds=3", "write each word by itself"),
                ("for=0", "for= takes seconds"), ("seconds=5s", "seconds= takes seconds"),
                ("every=5", "does not apply to clock"), ("max-age=5", "applies to a file page"),
                ("optional=no", "takes no value"), ("prefix= # none", "nothing follows"),
                ("dim", "write dim=22:00-07:00"), ("dim=22:00", "write dim="),
                ("dim=22:60-7", "write dim="), ("dim=22-24:01", "write dim="),
                ("dim=10pm-7am", "write dim="), ("dim=22-7,", "write dim="),
                ("dim=7-07:00", "the same time"), ("dim=22-7,9", "goes from 0 to 8"),
                ("next", "write next=KEY"), ("next=entr", "try KEY_ENTER"),
                ("next=KEY_1", "test has no keys"), ("[test", "'[test' should end"),
                ("date=" + "1" * 1024, "the line is longer")):
            with self.subTest(line):
                self.write("pages", f"clock\r\n\r\n{line}\r\n")
                said = self.ctl("run", "test", "--check", "--config=pages", status=USAGE)
                self.assertIn("pages:3: ", said)
                self.assertIn(hint, said)

        self.write("pages", "clock\n[test]\nseconds=3\n")
        self.assertIn("pages:3: 'seconds' applies to the page before it",
                      self.ctl("run", "test", "--config=pages", status=USAGE))

    def test_what_is_no_configuration_file(self):
        for name in "absent", ".":
            self.assertIn("cannot read", self.ctl("run", "test", "--config", name, status=FAILED))
        self.assertIn("larger than", self.ctl("run", "test", "--config=/dev/zero", status=USAGE))

    def test_a_reload_never_blanks_the_display(self):
        self.write("pages", "date=1")
        runner = self.run_on("test", "--config=pages")
        for text, expected in (("command=sleep 0.5; echo 2", ["1", "2"]),
                               ("date=3\nclok", ["2"]), ("date=4", ["4"])):
            self.write("pages", text)
            runner.process.send_signal(signal.SIGUSR1)
            time.sleep(0.02)
            self.assertEqual(film(lambda: reads(self.digits), 2, every=0.01), expected)
        self.assertRegex(runner.end(signal.SIGTERM)[1],
                         "pages:2: unknown page 'clok'.*\n.*the earlier pages go on")
