# SPDX-License-Identifier: GPL-2.0-only
"""Several processes on one display: print, run, test, and programs that write to sysfs."""

import fcntl
import signal
import struct
import time

from ctl.case import NO_DISPLAY, UNFINISHED
from ctl.running import COLON_LED, RunCase
from ctl.showing import film, reads, running
from uml import kernel

COLON_CELL = (7, 14)


class ShareCase(RunCase):
    def cover(self, command, label="test"):
        """Start a command that borrows the display until it is stopped."""
        arguments = {"print": ("--for=999", "7"), "test": ("--step",)}[command]
        borrower = self.talk(command, label, *arguments)
        time.sleep(0.2)
        return borrower


class OtherWriters(ShareCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("88:88")
        self.set_clock("12:34:00")

    def look(self):
        return reads(self.digits).replace(":", "")

    def test_a_text_stays_for_the_time_of_a_page(self):
        self.run_on("test", "--for=3", "clock")
        for name, value in ("message", "7"), ("message", "7"), ("segments", "07"):
            self.digits.write(name, value)
            self.assertEqual(film(self.look, 2.9), ["7"])
            self.assertSoon(self.look, "1234", 1.2)

    def test_each_new_text_gets_that_time(self):
        self.run_on("test", "--for=2", "clock")
        for number in range(5):
            self.digits.write("message", number)
            self.assertEqual(film(self.look, 1.5), [str(number)])
        self.assertSoon(self.look, "1234", 1.7)

    def test_a_long_text_stays_until_it_has_scrolled_by(self):
        self.run_on("test", "--for=1", "clock")
        self.digits.write("message", "56789056789 ")
        seen = film(self.look, 7.5)
        self.assertEqual("".join(text[:1] for text in seen[:11]), "56789056789")
        self.assertEqual(seen[-1], "1234")

    def test_so_does_one_that_print_scrolls_across_joined_displays(self):
        def look():
            return reads(self.digits, other).replace(":", "")

        other = self.panel("88", "other")
        self.run_on("test:other", "--for=1", "date=111111")
        self.ctl("print", "test:other", "2345678902")
        seen = film(look, 7)
        self.assertEqual("".join(text[:1] for text in seen[:10]), "2345678902")
        self.assertEqual(seen[-1], "111111")
        self.assertEqual(len(running()), 1)

    def test_print_says_that_run_will_take_the_display_back(self):
        runner = self.run_on("test")
        self.assertRegex(self.ctl("print", "test", typed=b"1\n2\n"),
                         r"\Agn16xxctl: 'gn16xxctl run' .* test, and will take it back\n\Z")
        self.assertEqual(self.ctl("print", "test", "--for=0.1", "3"), "")
        self.assertEqual(runner.end(signal.SIGTERM), (0, ""))
        self.assertEqual(self.look(), "2")
        self.assertEqual(self.ctl("print", "test", "4"), "")

    def test_a_second_run_pauses_the_first(self):
        first = self.run_on("test", "clock")
        second = self.run_on("test", "date=77")
        self.assertEqual(film(self.look, 12), ["77"])
        status, said = second.end(signal.SIGTERM)
        self.assertEqual(status, 0)
        self.assertIn("another 'gn16xxctl run' is using test", said)
        self.assertSoon(self.look, "1234", 1.1)

        self.run_on("test", "date=88")
        self.assertEqual(first.end(signal.SIGTERM), (0, ""))
        self.assertEqual(film(self.look, 2), ["88"])

    def test_print_and_run_say_that_the_brightness_is_0(self):
        self.digits.light(0)
        hint = "brightness is 0; try: echo 8 > /sys/class/leds/test/brightness\n"
        self.assertIn(hint, self.ctl("print", "test", "1"))
        self.assertIn(hint, self.run_on("test").end(signal.SIGTERM)[1])

        for name, value in ("trigger", "timer"), ("delay_on", 1), ("delay_off", 9000):
            kernel.write(self.digits.led() / name, value)
        time.sleep(0.1)
        self.assertEqual(self.ctl("print", "test", "1"), "")


class Covered(ShareCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8888", body=COLON_LED)
        self.set_clock("12:34:00")

    def look(self):
        return reads(self.digits)

    def test_run_keeps_off_a_message_that_lasts_for_a_while(self):
        self.run_on("test")
        for arguments, expected in ((("--for=3", "7"), ["7"]),
                                    (("--once", "5678905"), ["5678", "6789", "7890", "8905",
                                                             "905", "05"])):
            printer = self.talk("print", "test", *arguments)
            self.assertReads(self.digits, expected[0])
            self.assertEqual(film(self.look, 2.8), expected)
            self.assertNotIn(COLON_CELL, self.digits.chip.lit())
            self.set_clock("12:35:00")
            printer.end()
            self.assertReads(self.digits, "1235", 1.1)

    def test_run_goes_on_if_that_message_is_killed(self):
        self.run_on("test")
        printer = self.cover("print")
        time.sleep(1)
        printer.end(signal.SIGKILL)
        self.assertReads(self.digits, "1234", 1.1)

    def test_a_clock_that_was_stopped_meanwhile_does_not_come_back(self):
        for command in "print", "test":
            for number in signal.SIGTERM, signal.SIGKILL:
                with self.subTest(command=command, signal=number):
                    self.set_clock("12:34:00")
                    runner = self.run_on("test")
                    self.assertIn(COLON_CELL, self.digits.chip.lit())
                    borrower = self.cover(command)
                    time.sleep(1)
                    covered = self.look()
                    runner.end(number)
                    self.assertEqual(self.look(), covered)
                    borrower.end(signal.SIGTERM)
                    self.assertRows(self.digits, "0", 0.1)

    def test_a_message_that_was_killed_meanwhile_does_not_come_back(self):
        first, second = self.cover("print"), self.cover("test")
        first.end(signal.SIGKILL)
        second.end(signal.SIGTERM)
        self.assertRows(self.digits, "0", 0.1)

    def test_ctrl_c_ends_a_covered_message_at_once(self):
        self.digits.write("message", "42")
        first, second = self.cover("print"), self.cover("test")
        first.process.send_signal(signal.SIGINT)
        self.assertSoon(first.process.poll, 0)
        second.end(signal.SIGTERM)
        self.assertReads(self.digits, "42")
        self.assertSoon(running, [])


class Joined(ShareCase):
    def setUp(self):
        super().setUp()
        self.left, self.right = self.panel("88", "left"), self.panel("88", "right")

    def look(self):
        return reads(self.left), reads(self.right)

    def test_no_half_of_a_page_stays_while_one_display_is_in_other_use(self):
        self.run_on("left:right", "--for=2", "date=1234")
        for take in (lambda: self.talk("print", "right", "--for=2", "0"),
                     lambda: self.right.write("message", "0")):
            take()
            self.assertSoon(self.look, ("", "0"), 1.1)
            self.assertSoon(self.look, ("12", "34"), 3.1)

    def test_a_scrolling_page_goes_on_after_a_message_on_one_display(self):
        self.run_on("left:right", "date=1234567")
        self.assertSoon(self.look, ("23", "45"), 1)
        printer = self.talk("print", "right", "--for=2", "0")
        self.assertSoon(self.look, ("", "0"), 0.6)
        printer.end()
        self.assertSoon(self.look, ("34", "56"), 1.1)

    def test_the_other_display_is_cleared_when_one_goes(self):
        for arguments in ("run", "date=1234"), ("print", "123456"), ("print", "--for=1", "1234"):
            with self.subTest(arguments):
                process = self.talk(arguments[0], "left:right", *arguments[1:]).process
                self.assertSoon(self.look, ("12", "34"))
                self.right.unbind()
                self.assertReads(self.left, "", 1.1)
                self.assertEqual(process.wait(), 0 if "123456" in arguments else NO_DISPLAY)
                self.right.bind()

    def test_a_new_text_that_leaves_one_display_unchanged_is_not_cut(self):
        for arguments in ("print", "123456"), ("print", "--for=1", "1234"), ("run", "date=1234"):
            with self.subTest(arguments):
                self.talk(arguments[0], "left:right", *arguments[1:])
                self.assertSoon(self.look, ("12", "34"))
                self.ctl("print", "left:right", "1299")
                self.assertEqual(film(self.look, 2), [("12", "99")])


class Locks(ShareCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8888")
        self.digits.write("message", "42")

    def hold(self, mode, kind, length):
        """Lock the start of the file message, or with a length of 0 all of it."""
        file = self.enterContext(open(self.digits.file("message"), mode))
        fcntl.fcntl(file, fcntl.F_OFD_SETLK, struct.pack("hhqqi", kind, 0, 0, length, 0))
        return file

    def test_a_reader_holds_nothing_up(self):
        runner = self.run_on("test", "date=1")
        self.hold("r", fcntl.F_RDLCK, 1)
        runner.process.send_signal(signal.SIGTERM)
        self.assertSoon(runner.process.poll, 0)

        self.hold("r", fcntl.F_RDLCK, 0)
        for *arguments, expected in (("print", "test", "2", "2"),
                                     ("print", "test", "--for=0.1", "3", "2"),
                                     ("test", "--delay=0", "2")):
            self.assertSoon(self.talk(*arguments).process.poll, 0, 5)
            self.assertReads(self.digits, expected)
        self.run_on("test", "date=4")
        self.assertEqual(reads(self.digits), "4")

    def test_a_signal_ends_the_wait_for_a_writer(self):
        self.hold("r+b", fcntl.F_WRLCK, 1)
        for *arguments, status in (("print", "test", "1", UNFINISHED), ("run", "test", 0),
                                   ("print", "test", "--once", "1", UNFINISHED),
                                   ("test", UNFINISHED)):
            for number in signal.SIGINT, signal.SIGTERM:
                with self.subTest(arguments=arguments, signal=number):
                    process = self.talk(*arguments).process
                    self.assertEqual(film(lambda: reads(self.digits), 1), ["42"])
                    process.send_signal(number)
                    self.assertSoon(process.poll, status, 1)
                    self.assertReads(self.digits, "42")

    def test_the_wait_ends_when_the_writer_is_done(self):
        file = self.hold("r+b", fcntl.F_WRLCK, 1)
        self.talk("print", "test", "1")
        self.assertEqual(film(lambda: reads(self.digits), 1), ["42"])
        file.close()
        self.assertReads(self.digits, "1")
