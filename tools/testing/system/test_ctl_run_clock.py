# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl run: the pages clock and date, on many panels."""

import signal
import subprocess
import time

from ctl.running import COLON_LED, RunCase
from ctl.showing import film, reads
from rig import irregular, tree
from test_irregular import CLOCK
from uml import sim


class Clock(RunCase):
    def phases(self, label, look, *pages, at="12:34:56"):
        self.set_clock(at)
        runner = self.run_on(label, *pages)
        first = look()
        time.sleep(0.5)
        second = look()
        self.assertEqual(runner.end(signal.SIGTERM), (0, ""))
        return first, second

    def test_it_fits_each_panel_and_blinks_what_that_has(self):
        for face, align, lit, dark in (
                ("88:88", "left", "12:34", "1234"), ("8.8.8.8.", "left", "12.34", "1234"),
                ("8.8.:8.8.", "left", "12:34", "1234"),
                ("88:88:88", "left", "12:34:56", "123456"),
                ("8.8.8.8.8.8.8.8.", "right", "  12.34.56", "  123456"),
                ("8.8.:8.8.8.8.", "left", "12:34.56", "123456"),
                ("88:888888", "right", "12:34 56", "1234 56"),
                ("888:88", "left", " 12:34", " 1234"), ("88:888", "right", "12:34", "1234"),
                ("88888888", "left", "12-34-56", "12-34-56"), ("8888", "left", "1234", "1234")):
            with self.subTest(face=face):
                display = self.panel(face, align=align)
                self.assertEqual(self.phases("test", lambda: reads(display)), (lit, dark))
                self.clear()

    def test_an_led_named_colon_comes_last(self):
        for face, expected in (("8888", (("1234", True), ("1234", False))),
                               ("88.88", (("12.34", False), ("1234", False)))):
            display = self.panel(face, body=COLON_LED)
            self.assertEqual(self.phases(
                "test", lambda: (reads(display), (7, 14) in display.chip.lit())), expected)
            self.clear()

    def test_the_common_lcd(self):
        display = self.board("pdc6x1")
        self.assertEqual(self.phases("pdc6x1", lambda: bytes(display.chip.rows()[:12]).hex(" ")),
                         ("0a 0f 0b 0d 06 0c 0e 05 0c 07 06 00",
                          "0a 0f 0a 0d 06 0c 0e 05 0c 07 06 00"))

    def test_a_format_from_the_user(self):
        display = self.panel("8.8.8.8.8.8.")
        for page, expected in (("clock=%I:%M", ("01.04", "0104")),
                               ("clock=%d.%R", ("09.13.04", "09.1304")),
                               ("clock=%H-%M", ("13-04", "13-04"))):
            self.assertEqual(self.phases("test", lambda: reads(display), page, at="13:04:00"),
                             expected)

    def test_on_joined_displays(self):
        pair = self.panel("88:8", "left"), self.panel("8:88", "right")
        self.assertEqual(self.phases("left:right", lambda: reads(*pair)), ("12:34:56", "123456"))

    def test_on_matrices_only_the_colon_blinks(self):
        left, right = (self.matrix("keyestudio8x16", label) for label in ("left", "right"))
        lit, dark = self.phases("left:right", lambda: left.chip.lit() | {
            (x + 16, y) for x, y in right.chip.lit()})
        self.assertEqual((lit - dark, dark - lit), ({(9, 2), (9, 5)}, set()))
        self.assertEqual(max(lit)[0], 19)

    def test_it_stands_still_on_16_by_8_pixels(self):
        display = self.matrix("keyestudio8x16", "test")
        for at in "00:00:00", "11:11:00", "20:48:00":
            lit, dark = self.phases("test", display.chip.lit, at=at)
            self.assertEqual(dark - lit, set(), at)
            self.assertEqual([x for x, y in lit - dark], [min(lit - dark)[0]] * 2, at)

    def test_where_it_must_scroll_it_is_seen_whole(self):
        display = self.panel("8.8.")
        self.set_clock("12:34:58")
        self.run_on("test", "clock=%T")
        self.assertEqual(film(lambda: reads(display), 2.8),
                         ["12.", "2.3", "34.", "4.5", "58", "8"])

    def test_it_changes_on_the_second(self):
        display = self.panel("88:88:88")
        self.set_clock("23:59:58.3")
        self.run_on("test")
        display.transfers()
        self.assertEqual(film(lambda: reads(display), 1.9), [
            "23:59:58", "235958", "23:59:59", "235959", "00:00:00"])
        offset = time.time_ns() - sim.state()["now_ns"]
        changes = [(each.end_ns + offset) % 500_000_000 for each in display.chip.log()
                   if len(each.text) < 40 and each.text.startswith("c")]
        self.assertGreaterEqual(len(changes), 4)
        self.assertLess(max(changes), 10_000_000)

    def test_it_follows_a_step_of_the_clock(self):
        display = self.panel("88:88:88")
        self.set_clock("12:00:00")
        self.run_on("test")
        for text in "03:04:05", "21:22:23":
            self.set_clock(text)
            self.assertReads(display, text, 0.1)

    def test_it_follows_the_time_zone(self):
        display = self.panel("8888")
        self.set_clock("06:59:55")
        self.set_zone("Asia/Kolkata")
        self.run_with_mounts({"etc": "/etc"}, "test")
        self.assertEqual(reads(display), "1229")
        self.set_zone("America/New_York")
        self.assertReads(display, "0159", 1.1)
        self.assertReads(display, "0300", 5)

    def test_joined_segments(self):
        display = self.plug("test", irregular.digits(CLOCK), "gn1621")
        self.set_clock("09:05:00")
        self.run_on("test")
        self.assertRows(display, "0 " * 20 + "d b f 5 f 3 0")

    def test_a_half_digit_gets_twelve_hours(self):
        line = [irregular.Digit({(0, 1): "b", (0, 2): "c"}).node(0), tree.row_digit(1, colon=True),
                tree.row_digit(2), tree.row_digit(3)]
        display = self.plug("test", tree.digits(line))
        for at, expected in ("23:45:00", "11:45"), ("16:07:00", " 4:07"):
            self.assertEqual(self.phases("test", lambda: reads(display), at=at)[0], expected)

    def test_upside_down(self):
        turned = self.plug("test", "rotation = <180>;" + tree.digits(
            tree.row_digit(row, False, row == 2) for row in range(5)))
        self.assertEqual(self.phases("test", lambda: turned.chip.rows()[:5], at="20:58:00"),
                         ([0, 0x7f, 0x36d, 0x3f, 0x5b], [0, 0x7f, 0x6d, 0x3f, 0x5b]))

    def test_the_date(self):
        self.set_clock("12:00:00")
        for face, page, expected in (
                ("8.8.8.8.8.8.8.8.", "date", "2031.03.09"), ("88888888", "date", "31-03-09"),
                ("8.8.8.8.", "date", "03.09"), ("88:888", "date", "03-09"),
                ("888.88", "date=%d.%m", " 09.03")):
            self.assertEqual(self.shown(self.panel(face), page), (expected, ""))
            self.clear()

    def test_a_date_without_a_separator_would_look_like_a_time_so_it_scrolls(self):
        display = self.board("tm1637-clock")
        self.set_clock("12:00:00")
        self.run_on("tm1637-clock", "date")
        self.assertEqual(film(lambda: reads(display), 3.2),
                         ["2031", "031-", "31-0", "1-03", "-03-", "03-0", "3-09"])

    def test_formats_mean_what_they_mean_to_date(self):
        """Four digits cannot show these texts, so this reads the message."""
        display = self.panel("8888")
        for zone in "Asia/Kolkata", "America/New_York":
            for each in ("+%H%M", "%l|%k|%P|%p", "%-l|%0k|%_H|%-d|%4l", "%z|%:z|%::z|%:::z",
                         "%1N|%q|%^b|%Ey", "%%k|%Q|%:H|100%"):
                with self.subTest(zone=zone, format=each):
                    self.set_clock("11:04:05")
                    environment = {"TZ": zone}
                    runner = self.talk("run", "test", f"date={each}", env=environment)
                    time.sleep(0.1)
                    self.assertEqual(display.read("message").strip(), subprocess.check_output(
                        ["date", "-d", "2031-03-09 11:04:05Z", "+" + each.removeprefix("+")],
                        env=environment, text=True).strip())
                    runner.end(signal.SIGTERM)
