# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl's test and map have a display to themselves, and give it back as it was."""

import shutil
import signal
import time

from ctl.case import PROGRAMS, UNFINISHED, CtlCase
from rig import irregular, tree
from uml import kernel

NOBODY = 65534


def levels(chip, seconds):
    """The brightnesses that the model has in that time, where 0 is off."""
    seen = set()
    for _ in range(round(seconds * 50)):
        state = chip.state()
        seen.add(state["on"] and state["level"] + 1)
        time.sleep(0.02)
    return seen


class BorrowCase(CtlCase):
    def borrow(self, **more):
        dialogue = self.talk("test", "--step", **more)
        dialogue.until("all on [Enter] ")
        return dialogue

    def give_back(self, dialogue):
        self.assertEqual(dialogue.end(signal.SIGTERM),
                         (UNFINISHED, "gn16xxctl: stopped before the end of the test\n"))
        time.sleep(0.05)

    def assertAllStaysOn(self, display, seconds):
        for _ in range(round(seconds * 20)):
            self.assertEqual(display.chip.lit(), set(tree.all_cells(display.chip.type)))
            time.sleep(0.05)

    def blink(self, led, on_ms, off_ms):
        for name, value in (("trigger", "timer"), ("delay_on", on_ms), ("delay_off", off_ms)):
            kernel.write(led / name, value)

    def assertBlinks(self, led, on_ms, off_ms):
        self.assertIn("[timer]", kernel.read(led / "trigger"))
        self.assertEqual([int(kernel.read(led / name)) for name in ("delay_on", "delay_off")],
                         [on_ms, off_ms])


class Content(BorrowCase):
    def test_text_brightness_and_an_indicator(self):
        display = self.board("ledkey")
        display.write("message", "1.5")
        display.light(3)
        display.light(1, "red:indicator-1")
        self.ctl("test", "--delay", "0")
        time.sleep(0.05)
        self.assertRows(display, "186 6d")
        self.assertState(display, level=2)
        self.assertEqual(display.read("message"), "1.5")

    def test_an_led_of_another_device_with_the_displays_name_is_left_alone(self):
        display = self.board("jylm1640")
        display.light(3)
        other = self.directory / "jylm1640"
        other.mkdir()
        for name in "brightness", "max_brightness":
            (other / name).write_text("1")
        process = self.start("unshare", "--mount", "sh", "-c",
                             'busybox mount --bind "$1" /sys/class/leds && exec "$0" test',
                             PROGRAMS / self.program, self.directory)
        self.assertEqual(process.stdout.readline(), "all on\n")
        self.assertState(display, level=7)
        process.terminate()
        self.assertEqual(process.wait(), UNFINISHED)
        self.assertEqual(levels(display.chip, 0.2) - {8}, {3})
        self.assertEqual((other / "brightness").read_text(), "1")

    def test_each_line_and_matrix_gets_its_text_back(self):
        lines = [tree.digits([tree.row_digit(row)], f"digits-{row}") for row in range(2)]
        dots = [irregular.matrix([[(first + x, y) for x in range(5)] for y in range(7)],
                                 f"matrix-{first}") for first in (2, 7)]
        display = self.custom("gn1640", "".join(lines + dots))
        texts = {"0": "1", "1": "2", "2": "A", "7": "B"}
        for line, text in texts.items():
            display.write("message", text, line)
        before = display.chip.lit()
        self.give_back(self.borrow())
        self.assertEqual(display.chip.lit(), before)
        self.assertEqual({line: display.read("message", line) for line in texts}, texts)

    def test_when_the_reader_of_its_output_goes(self):
        display = self.board("jylm1640")
        display.write("message", "1.5")
        dialogue = self.talk("test")
        dialogue.until("all off\n")
        dialogue.process.stdout.close()
        self.assertEqual(dialogue.process.wait(), UNFINISHED)
        self.assertRows(display, "86 6d", seconds=1)

    def test_under_nohup_a_logout_does_not_end_it(self):
        display = self.board("jylm1640")
        dialogue = self.borrow(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        dialogue.process.send_signal(signal.SIGHUP)
        self.assertAllStaysOn(display, 0.3)

    def test_a_running_clock_keeps_off(self):
        display = self.board("jylm1640")
        self.talk("run", "jylm1640", "clock=%S")
        while not display.chip.lit():
            time.sleep(0.05)
        dialogue = self.borrow()
        self.assertAllStaysOn(display, 2.5)
        self.give_back(dialogue)
        before = display.chip.lit()
        time.sleep(2.2)
        self.assertNotEqual(display.chip.lit(), before)


class Triggers(BorrowCase):
    def test_a_blinking_display_keeps_its_pace_and_brightness(self):
        display = self.board("jylm1640")
        display.write("message", "1")
        # It is borrowed while it is dark, and then while it is lit.
        for on_ms, off_ms in ((100, 3000), (3000, 100)):
            kernel.write(display.led() / "trigger", "none")
            display.light(3)
            self.blink(display.led(), on_ms, off_ms)
            time.sleep(0.3)
            dialogue = self.borrow()
            self.assertAllStaysOn(display, 3.2)
            self.give_back(dialogue)
            self.assertBlinks(display.led(), on_ms, off_ms)
            self.assertEqual(levels(display.chip, 3.2), {0, 3})

    def test_it_names_the_triggers_that_it_stops_and_they_survive_sigkill(self):
        display = self.board("ledkey")
        display.write("message", "1.5")
        led = display.led("red:indicator-2")
        self.blink(led, 70, 110)
        for command, prompt in (("test", "--step"), "[Enter] "), (("map",), "\n> "):
            dialogue = self.talk(*command)
            self.assertIn("the trigger timer of the LED ledkey:red:indicator-2 is off",
                          dialogue.until(prompt))
            self.assertIn("[none]", kernel.read(led / "trigger"))
            dialogue.end(signal.SIGKILL)
            self.assertRows(display, "86 16d", seconds=5)
            self.assertBlinks(led, 70, 110)

    def test_a_user_waits_for_udev_to_open_the_triggers_files(self):
        def udev():
            for path in (*display.path.iterdir(), *display.led().iterdir()):
                if path.is_file() and path.stat().st_mode & 0o200:
                    path.chmod(0o666)

        display = self.board("jylm1640")
        self.blink(display.led(), 70, 110)
        udev()
        self.directory.chmod(0o755)
        shutil.copy(PROGRAMS / self.program, self.directory)
        dialogue = self.borrow(user=NOBODY, executable=f"./{self.program}")
        dialogue.process.send_signal(signal.SIGTERM)
        time.sleep(0.5)
        udev()
        self.assertEqual(dialogue.end()[0], UNFINISHED)
        self.assertBlinks(display.led(), 70, 110)

    def test_a_steady_trigger_keeps_its_brightness(self):
        display = self.board("jylm1640")
        kernel.write(display.led() / "trigger", "default-on")
        display.light(2)
        self.give_back(self.borrow())
        self.assertIn("[default-on]", kernel.read(display.led() / "trigger"))
        self.assertState(display, on=1, level=1)

    def test_an_indicator_does_not_blink_into_a_question(self):
        display = self.board("ledkey")
        led = display.led("red:indicator-2")
        self.blink(led, 70, 110)
        dialogue = self.talk("map")
        dialogue.until("\n> ")
        self.assertAllStaysOn(display, 0.5)
        dialogue.type("quit\n")
        self.assertEqual(dialogue.end()[0], UNFINISHED)
        self.assertBlinks(led, 70, 110)
        self.assertRows(display, "0 100", seconds=1)


class Keys(BorrowCase):
    def test_a_key_that_map_asks_for_reaches_nobody_else(self):
        display = self.board("ledkey")
        keypad = self.listen(display)
        dialogue = self.talk("map")
        for answer in ("0", "nothing", "no"):
            dialogue.until("\n> ")
            dialogue.type(f"{answer}\n")
        self.assertIn("Press a key", dialogue.until("\n> "))
        time.sleep(0.1)
        display.chip.tap(2, 1, 200)
        self.assertIn("row 2, column 1 called", dialogue.until("\n> "))
        time.sleep(0.3)
        self.assertEqual(keypad.keys(), [])
