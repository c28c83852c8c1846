# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl run: the options of a page, dimming, and the key for the next page."""

import os
import signal
import time
from pathlib import Path

from ctl.case import USAGE
from ctl.running import RunCase
from ctl.showing import film, reads
from uml import kernel


class PageOptions(RunCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8.8.8.8.")
        self.set_clock("12:34:00")

    def look(self):
        return reads(self.digits)

    def each_second(self, seconds):
        """What the display reads once a second, with an underscore for nothing."""
        seen = ""
        for _ in range(seconds):
            seen += self.look() or "_"
            time.sleep(1)
        return seen

    def test_seconds(self):
        self.run_on("test", "--for=2", "date=1", "seconds=4", "date=2", "date=3", "seconds=1")
        self.assertEqual(self.each_second(9), "111122311")

    def test_every(self):
        count = "command=echo >>reads; wc -l <reads"
        for words, expected in (((count, "every=2"), "1122334"), ((count, "every=1"), "1234567"),
                                ((count, "every=60", "date=0", "for=2"), "1100110")):
            self.write("reads", "")
            self.set_clock("12:34:00")
            runner = self.run_on("test", *words)
            self.assertEqual(self.each_second(7), expected)
            runner.end(signal.SIGTERM)

    def test_max_age(self):
        self.write("state", "7")
        runner = self.run_on("test", "file=state", "max-age=3")
        self.assertEqual(film(self.look, 2.7), ["7"])
        self.assertReads(self.digits, "----", 1.5)
        os.utime(self.directory / "state")
        self.assertReads(self.digits, "7", 1.1)
        self.assertIn("not been written for more than 3 s", runner.end(signal.SIGTERM)[1])

    def test_optional_pages_are_skipped_while_they_have_no_value(self):
        runner = self.run_on("test", "for=2", "file=a", "optional", "date=1", "file=b", "optional",
                             "command=sleep 0.5; cat c", "optional")
        self.assertEqual(self.each_second(4), "1111")
        self.write("a", "2")
        self.write("b", "\n")
        self.write("c", "3")
        self.assertReads(self.digits, "3", 7)
        self.assertEqual(film(self.look, 8.5), ["3", "2", "1", "3", "2"])
        (self.directory / "a").unlink()
        self.assertEqual(film(self.look, 6), ["2", "1", "3", "1"])
        self.assertEqual(runner.end(signal.SIGTERM)[1].count("file=a: No such file"), 1)

    def test_the_display_is_dark_while_no_page_has_a_value(self):
        for words in (), ("file=b", "optional"):
            runner = self.run_on("test", "file=a", "optional", *words)
            self.assertEqual(self.each_second(3), "___")
            self.write("a", "7")
            self.assertReads(self.digits, "7", 1.1)
            (self.directory / "a").unlink()
            self.assertReads(self.digits, "", 1.1)
            runner.end(signal.SIGTERM)

    def test_a_prefix_or_suffix_never_displaces_a_numeral(self):
        for value, words, expected, left_out in (
                ("7", ["file=value", "prefix=A ", "suffix=H"], "A 7H", False),
                (" 0.52 ", ["file=value", "prefix=L"], "L0.52", False),
                ("123", ["file=value", "prefix=A", "suffix=H"], "A123", True),
                ("123", ["file=value", "prefix=AA", "suffix=H"], "123H", True),
                ("1234", ["file=value", "prefix=A", "suffix=H"], "1234", True),
                ("5000", ["temperature=value", "prefix=A"], "A5.0", False),
                ("48312", ["temperature=value", "prefix=P"], "P48.3", False),
                ("48312", ["temperature=value", "prefix=HP "], "48.3", True),
                ("", ["clock", "suffix=H"], "12.34", True),
                ("", ["file=absent", "prefix=A"], "----", False)):
            with self.subTest(words):
                self.write("value", value)
                self.set_clock("12:34:00")
                shown, said = self.shown(self.digits, *words)
                self.assertEqual((shown, "left out" in said), (expected, left_out))

    def test_they_scroll_with_a_value_that_scrolls_anyway(self):
        self.run_on("test", "date=12345", "prefix=A", "suffix=H")
        self.assertEqual(film(self.look, 1.7), ["A123", "1234", "2345", "345H"])

    def test_a_clock_blinks_its_own_point_and_not_that_of_the_prefix(self):
        display = self.panel("8.8.8.8.8.8.", "wide")
        self.set_clock("12:34:00")
        self.run_on("wide", "clock=%H:%M", "prefix=A.", "suffix=H")
        self.assertEqual(film(lambda: reads(display), 1.2), ["A.12.34H", "A.1234H", "A.12.34H"])


class Dimming(RunCase):
    def setUp(self):
        super().setUp()
        self.digits = self.panel("8888")
        self.digits.light(6)

    def assertBrightness(self, expected, seconds=0.2, display=None):
        def brightness():
            state = (display or self.digits).chip.state()
            return state["on"] and state["level"] + 1

        self.assertSoon(brightness, expected, seconds)

    def test_it_starts_and_ends_on_the_minute(self):
        self.set_clock("21:59:58")
        self.run_on("test", "dim=22:00-07:00")
        time.sleep(1.7)
        self.assertBrightness(6, 0)
        self.assertBrightness(1, 0.4)
        self.set_clock("06:59:58")
        time.sleep(1.8)
        self.assertBrightness(1, 0)
        self.assertBrightness(6, 0.4)

    def test_it_follows_the_clock_and_the_time_zone_and_ends_with_run(self):
        self.set_clock("12:00:00")
        self.set_zone("UTC")
        runner = self.run_with_mounts({"etc": "/etc"}, "test", "dim=9 - 17:30, 2")
        self.assertBrightness(2)
        self.set_clock("08:00:00")
        self.assertBrightness(6)
        self.set_zone("Asia/Kolkata")
        self.assertBrightness(2, 1.2)
        runner.terminate()
        self.assertBrightness(6)

    def test_each_joined_display_gets_its_own_brightness_back(self):
        other = self.panel("88", "other")
        self.set_clock("23:00:00")
        runner = self.run_on("test:other", "dim=22:00-24:00,0")
        self.assertBrightness(0)
        self.assertBrightness(0, display=other)
        other.unbind()
        runner.end()
        self.assertBrightness(6)

    def test_a_brightness_that_the_user_sets_stays(self):
        self.set_clock("23:00:00")
        runner = self.run_on("test", "dim=22:00-07:00")
        self.digits.light(3)
        time.sleep(2)
        runner.end(signal.SIGTERM)
        time.sleep(0.1)
        self.assertBrightness(3, 0)

        self.digits.light(0)
        runner = self.run_on("test", "dim=22:00-07:00")
        self.assertBrightness(0, 0)
        self.assertIn("brightness", runner.end(signal.SIGTERM)[1])

    def test_it_ends_with_run_while_a_test_has_the_display(self):
        self.set_clock("23:00:00")
        for stop_run, users_own, expected in (False, 0, 2), (True, 0, 6), (True, 3, 3):
            with self.subTest(stop_run=stop_run, users_own=users_own):
                self.digits.light(6)
                runner = self.run_on("test", "dim=22:00-07:00,2")
                if users_own:
                    self.digits.light(users_own)
                test = self.talk("test", "test", "--step")
                self.assertBrightness(8, 1)
                if stop_run:
                    runner.end(signal.SIGTERM)
                test.end(signal.SIGTERM)
                time.sleep(0.1)
                self.assertBrightness(expected, 0)
                if not stop_run:
                    runner.end(signal.SIGTERM)

    def test_a_reload_changes_it(self):
        self.set_clock("23:00:00")
        self.write("pages", "dim=22:00-07:00")
        runner = self.run_on("test", "--config=pages")
        for text, expected in ("dim=22:00-07:00,3", 3), ("clock", 6):
            self.write("pages", text)
            runner.process.send_signal(signal.SIGUSR1)
            self.assertBrightness(expected)


class PageKey(RunCase):
    """KEY_1 of the LED&KEY board is at row 2 and column 0, and KEY_2 at column 2."""

    def setUp(self):
        super().setUp()
        self.digits = self.board("ledkey")
        self.set_clock("12:34:00")

    def press(self, column=0):
        self.digits.chip.tap(2, column, 100)
        time.sleep(0.3)
        return reads(self.digits)

    def test_only_that_key_goes_to_the_next_page_which_gets_its_full_time(self):
        self.run_on("ledkey", "next=KEY_1", "date=1", "file=absent", "optional", "date=2", "date=3")
        self.assertEqual([self.press(), self.press(2), self.press(), self.press()], list("2231"))
        time.sleep(2)
        self.assertEqual(self.press(), "2")
        self.assertEqual(film(lambda: reads(self.digits), 4), ["2"])
        self.assertReads(self.digits, "3", 2)

    def test_the_next_page_does_not_show_its_old_value_first(self):
        self.write("state", "7")
        self.run_on("ledkey", "next=1", "for=99", "command=sleep 0.6; cat state", "date=1")
        self.assertReads(self.digits, "7", 1)
        self.assertEqual(self.press(), "1")
        self.write("state", "8")
        time.sleep(10)
        self.assertEqual(self.press(), "1")
        self.assertEqual(film(lambda: reads(self.digits), 1), ["1", "8"])

    def test_it_ends_the_stay_of_another_text(self):
        self.run_on("ledkey", "next=1", "for=99", "date=1", "date=2")
        kernel.write(self.digits.file("message"), "7")
        time.sleep(2)
        self.assertEqual([reads(self.digits), self.press()], ["7", "2"])

    def test_a_held_key_that_repeats_is_one_press(self):
        self.clear()
        self.digits = self.board("ledkey", autorepeat=True)
        self.run_on("ledkey", "next=1", "for=99", "date=1", "date=2", "date=3")
        self.digits.chip.press(2, 0)
        time.sleep(0.2)
        self.assertEqual(film(lambda: reads(self.digits), 2), ["2"])

    def test_a_reload_changes_the_key(self):
        pages = "for=99\ndate=1\ndate=2\n"
        self.write("pages", pages + "next=KEY_1")
        runner = self.run_on("ledkey", "--config=pages")
        self.write("pages", pages + "next=KEY_2")
        runner.process.send_signal(signal.SIGUSR1)
        time.sleep(0.3)
        self.assertEqual([self.press(), self.press(2)], ["1", "2"])

    def test_the_keypad_is_opened_only_for_it(self):
        for words, expected in ((), 0), (("next=1",), 1):
            runner = self.run_on("ledkey", *words)
            files = [path.readlink() for path in Path(f"/proc/{runner.process.pid}/fd").iterdir()]
            self.assertEqual(files.count(self.digits.event), expected)
            runner.end(signal.SIGTERM)

    def test_a_key_that_the_display_lacks_is_refused(self):
        for key in "KEY_9", "ok":
            self.assertIn("try KEY_1, KEY_2, KEY_3, KEY_4, KEY_5, KEY_6, KEY_7, KEY_8\n",
                          self.ctl("run", "ledkey", "--check", f"next={key}", status=USAGE))
