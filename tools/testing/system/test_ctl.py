# SPDX-License-Identifier: GPL-2.0-only
"""gn16xxctl's list, show, test and keys through the driver, and its arguments."""

import json
import os
import re
import signal
import time

from ctl.case import FAILED, NO_DISPLAY, PROGRAMS, USAGE, CtlCase, pins
from ctl.steps import check_test
from rig import irregular, tree
from rig.tree import Digit


DOTS = [[(4, 0), (5, 5), (4, 2)], [(6, 1), (4, 7), (4, 3)]]
IRREGULAR = (
    irregular.digits([irregular.Digit({(0, 0): "b", (0, 1): "c", (0, 2): "adeg"}, [(0, 3)],
                                      [(0, 3), (0, 4)]),
                      irregular.Digit({(1, bit): name for bit, name in enumerate("abcdefg")})])
    + irregular.matrix(DOTS, "matrix-dots")
    + irregular.symbols({"V": [(2, 0), (2, 1)], "W": [(2, 1), (2, 0), (2, 2)],
                         "battery": [(3, 2), (3, 0), (3, 1)]}, battery="gnsemic,gauge;"))


class Arguments(CtlCase):
    def test_each_mistake_is_named(self):
        gn1621, gn1640 = " ".join(pins("gn1621")), " ".join(pins("gn1640"))
        for arguments, cause in {
            "": "no command", "lst": "unknown command 'lst'", "list --jsn": "'--jsn'",
            "list front": "unexpected argument 'front'", "show --json": "does not take '--json'",
            "test --delay": "'--delay' requires", "test --delay -1": "not '-1'",
            "test --chip max7219": "not 'max7219'", "test --clk 17": "--clk needs --chip",
            "test --chip gn1621 --clk 17 --data 27": "needs --cs",
            f"test {gn1640} --cs 22": "has no --cs", f"test {gn1640} --bias 2": "has no --bias",
            f"test {gn1621} --rd 17": "--clk and --rd are both GPIO 17",
            f"test {gn1621} --rd 4294967301": "not '4294967301'",
            f"test {gn1621} --clock-frequency 300001": "at most 300000",
            f"test {gn1621} --clock-frequency 3999": "from 4000",
            f"test {gn1621} --commons 5": "from 2 to 4", f"test front {gn1621}": "either a label",
            "map --label ../x": "not '../x'", "map --output=": "--output is empty",
            "--json show": "show does not take '--json'", "list --json=1": "takes no value",
            "help lst": "unknown command 'lst'", "--label test map --clk 1": "--clk needs --chip",
            "test --chip fd650": "tm1650 is on I2C", f"test {gn1640} --rows 4": "has no --rows",
            f"test {' '.join(pins('fd620'))} --rows 6": "--rows is at most 5",
            f"test {' '.join(pins('tm1637'))} --cs 22": "has no --cs",
        }.items():
            with self.subTest(arguments):
                self.assertIn(cause, self.ctl(*arguments.split(), status=USAGE))

    def test_the_names_of_clones(self):
        for clone, name in {"HT1621": "gn1621", "tm1621": "gn1621", "tm1640": "gn1640",
                            "AiP1640": "gn1640", "tm1629c": "gn1629c", "aip1629c": "gn1629c",
                            "fd628": "tm1628", "pt6964": "tm1628", "aip1618": "tm1618"}.items():
            self.assertIn(f"a {name} needs", self.ctl("test", "--chip", clone, status=USAGE))
        for part in ("tm162", "1621", ""):
            self.assertIn("--chip takes", self.ctl("test", "--chip", part, status=USAGE))

    def test_which_display(self):
        self.assertIn("doctor", self.ctl("show", status=NO_DISPLAY))
        self.board("sonoff")
        self.ctl("show")
        self.board("jylm1640", clk_pin=5, data_pin=6)
        self.assertIn("jylm1640, sonoff\n", self.ctl("show", status=USAGE))
        self.assertIn("'front'", self.ctl("show", "front", status=NO_DISPLAY))


class List(CtlCase):
    def test_nothing(self):
        self.assertRegex(self.ctl("list", "--json", status=NO_DISPLAY), r"^\[\]\n.*doctor")

    def test_text_and_json(self):
        keys = self.board("ledkey", label='a"\\b')
        self.board("keyestudio8x16", clk_pin=5, data_pin=6)
        self.board("sonoff", clk_pin=7, data_pin=8, cs_pin=9)
        icons = ["celsius", "fahrenheit", "humidity", "kwh-watt", "volt-ampere"]
        plain = {"lines": [], "rotation": 0, "matrix": None, "matrices": [], "indicators": [],
                 "gauges": [], "keys": None, "beeper": None}
        self.assertEqual(json.loads(self.ctl("list", "--json")), [
            plain | {"label": 'a"\\b', "chip": "tm1638", "rows": 8, "bits": 10,
                     "lines": [{"name": 'a"\\b', "digits": 8, "segments": 7}],
                     "indicators": [f'a"\\b:red:indicator-{n}' for n in range(1, 9)],
                     "keys": str(keys.event)},
            plain | {"label": "keyestudio8x16", "chip": "gn1640", "rows": 16, "bits": 8,
                     "matrix": {"width": 16, "height": 8},
                     "matrices": [{"name": "keyestudio8x16", "width": 16, "height": 8}]},
            plain | {"label": "sonoff", "chip": "gn1621", "rows": 32, "bits": 4,
                     "lines": [{"name": f"sonoff-{name}", "digits": 4, "segments": 7}
                               for name in ("top", "bottom")],
                     "indicators": [f"sonoff::{icon}" for icon in icons]},
        ])
        text = self.ctl("list")
        for line in ("sonoff: gn1621, 32 rows of 4 bits", f"keys       {keys.event}",
                     "/sys/class/gn16xx/sonoff-top: 4 digits of 7 segments", "16 x 8 pixels",
                     "indicator  /sys/class/leds/sonoff::celsius"):
            self.assertIn(line + "\n", text)

    def test_json_is_utf_8_whatever_a_label_holds(self):
        self.custom("gn1640", tree.leds({(0, 0): r'label = "t\xfcr-\xc3\xa9\xc3";'}))
        listed, = json.loads(self.ctl("list", "--json"))
        self.assertRegex(listed["indicators"][0], "tür-éÃ$")

    def test_an_irregular_panel(self):
        self.custom("gn1640", "rotation = <180>;" + IRREGULAR)
        listed, = json.loads(self.ctl("list", "--json"))
        self.assertEqual({key: listed[key] for key in ("rotation", "lines", "matrix", "matrices",
                                                       "indicators", "gauges")}, {
            "rotation": 180, "lines": [{"name": "test", "digits": 2, "segments": 7}],
            "matrix": None, "matrices": [{"name": "test-dots", "width": 3, "height": 2}],
            "indicators": ["test::V", "test::W", "test::battery"],
            "gauges": [{"name": "test::battery", "bars": 3}]})
        text = self.ctl("list")
        for line in ("turned by 180 degrees", "/sys/class/gn16xx/test-dots: 3 x 2 pixels",
                     "gauge      /sys/class/leds/test::battery: 3 bars"):
            self.assertIn(line + "\n", text)

    def test_a_full_disk_is_a_failure(self):
        self.board("jylm1640")
        with open("/dev/full", "w") as full:
            self.assertIn("No space", self.ctl("list", stdout=full, status=FAILED))


class Show(CtlCase):
    def test_digits_and_indicators(self):
        display = self.board("pdc6x1")
        display.write("message", "-12.5")
        display.light(1, ":battery-2")
        self.assertEqual(self.ctl("show").splitlines(), [
            "                 _   _",
            "         _    |  _| |_",
            "              | |_ . _|",
            "[ ] battery-1  [#] battery-2  [ ] battery-3"])
        self.assertEqual(self.ctl("show", env={"LANG": "C.UTF-8"}).splitlines(), [
            "              ╻ ╺━┓ ┏━╸",
            "        ╺━╸   ┃ ┏━┛ ┗━┓",
            "              ╹ ┗━╸▪╺━┛",
            "○ battery-1  ● battery-2  ○ battery-3"])
        display.light(0)
        self.assertRegex(self.ctl("show"), r"^\n\n\n[^#]*switched off")

    def test_fourteen_segments_and_a_colon(self):
        display = self.custom("gn1629c", tree.digits(
            Digit([(row, bit) for bit in range(14)], colon=[(row, 14)]) for row in range(2)))
        display.write("message", "X:T")
        self.assertEqual(self.ctl("show").splitlines(), [
            "      --+--",
            " \\ /    |",
            "     :  |",
            " / \\    |",
            "        |"])

    def test_an_irregular_panel(self):
        display = self.custom("gn1640", IRREGULAR)
        display.write("message", "2.7")
        display.write("pixels", "##.\n..#\n", "dots")
        display.light(1, ":V")
        display.light(2, ":battery")
        self.assertEqual(self.ctl("show").splitlines(), [
            " _   _",
            " _|   |",
            "|_ .  |",
            "dots:", "##.", "..#",
            "[#] V  [+] W  [##.] battery"])
        display.write("message", "1:1")
        self.assertEqual(self.ctl("show").splitlines()[1:3], ["  |:  |", "  |.  |"])
        display.write("frame", "10")
        self.assertEqual(self.ctl("show").splitlines()[1:3], ["   '", ""])

    def test_upside_down_it_is_drawn_as_it_is_mounted(self):
        display = self.custom("gn1640", "rotation = <180>;"
                              + tree.digits(tree.row_digit(row) for row in range(3)))
        display.write("message", "1.7L")
        self.assertRows(display, "7 b8 30")
        self.assertEqual(self.ctl("show").splitlines(), [
            "    . _",
            "   |   | |",
            "   |   | |_"])

    def test_upside_down_the_top_line_is_below(self):
        display = self.custom("gn1640", "rotation = <180>;" + "".join(
            tree.digits([tree.row_digit(row)], name)
            for row, name in enumerate(("digits-top", "digits-bottom"))))
        display.write("message", "-", "top")
        self.assertEqual(self.ctl("show").splitlines(), ["", "", "", "", "  _", ""])

    def test_a_matrix_is_drawn_as_it_is_mounted(self):
        for rotation, rows in ((90, ["##", "#.", ".."]), (180, ["##.", "#.."]),
                               (270, ["##", "#.", ".."])):
            display = self.custom("gn1640", f"rotation = <{rotation}>;" + irregular.matrix(DOTS))
            display.write("pixels", "\n".join(rows))
            self.assertEqual(self.ctl("show").split(), rows)
            self.clear()

    def test_named_segments_beyond_g_make_the_whole_line_large(self):
        display = self.custom("gn1640", irregular.digits([
            irregular.Digit({(0, 0): "g", (0, 1): "il"}), irregular.Digit({(1, 0): "bc"})]))
        display.write("frame", "3 1")
        self.assertEqual(self.ctl("show").splitlines(), [
            "  |       |",
            "  |       |",
            "--+--     |",
            "  |       |",
            "  |       |"])

    def test_a_matrix(self):
        display = self.board("wemos8x8")
        display.write("pixels", "##\n#\n.......#\n")
        self.assertEqual(self.ctl("show").split(),
                         ["##......", "#.......", ".......#", *["." * 8] * 5])
        self.assertEqual(self.ctl("show", env={"LANG": "C.UTF-8"}).split(),
                         ["█▀······", "·······▀", *["·" * 8] * 2])

    def test_ram_without_a_layout(self):
        self.board("gn1621", commons=2).write("frame", "1 0 3")
        self.assertEqual([row[:14] for row in self.ctl("show").splitlines()],
                         ["row    0      ", "bit  0 # . # .", "bit  1 . . # ."])

    def test_watch_follows_until_the_display_goes(self):
        display = self.board("jylm1640")
        display.write("message", "1")
        dialogue = self.talk("show", "--watch")
        self.assertEqual(dialogue.until("|\n  |\n"), "\n  |\n  |\n")
        time.sleep(0.5)
        display.write("message", "L")
        self.assertEqual(dialogue.until("|_\n"), "\n\n|\n|_\n")
        display.unbind()
        self.assertEqual(dialogue.end()[0], NO_DISPLAY)

    def test_watch_on_a_terminal_draws_in_place_and_in_colour(self):
        display = self.board("jylm1640")
        master, terminal = self.terminal()
        process = self.start("sh", "-c", 'TERM=xterm exec "$0" show --watch >"$1"',
                             PROGRAMS / self.program, os.ttyname(terminal))
        text = os.read(master, 65536)
        display.write("message", "1")
        while b"\033[38;5;196m" not in text:
            text += os.read(master, 65536)
        self.assertEqual(text.count(b"\r\033[3A\033[J"), 1)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 0)

    def test_no_colour_is_left_on_at_the_end_of_a_row(self):
        self.board("ledkey").write("message", "8")
        master, terminal = self.terminal()
        self.ctl("show", stdout=terminal, env={"TERM": "xterm"})
        text = b""
        while not re.search(rb"indicator-8.*\n", text):
            text += os.read(master, 65536)
        rows = [re.findall(rb"\033\[[0-9;]*m", row) for row in text.splitlines()]
        self.assertEqual([codes[-1:] for codes in rows], [[b"\033[m"]] * 5)


class Test(CtlCase):
    def test_an_lcd_with_a_buzzer(self):
        display = self.board("gn1621", buzzer=True)
        check_test(self, self.talk("test", "--step"), display.chip, beeps=True)

    def test_leds(self):
        display = self.board("ledkey")
        check_test(self, self.talk("test", "--step"), display.chip, beeps=False)


class Keys(CtlCase):
    def test_mapped_and_unmapped_keys(self):
        chip = self.board("ledkey").chip
        dialogue = self.talk("keys")
        dialogue.until("Ctrl-C ends.\n")
        for change, key, line in [(chip.press, (2, 1), "pressed  row 2 column 1 KEY_5"),
                                  (chip.press, (0, 7), "pressed  row 0 column 7"),
                                  (chip.release, (2, 1), "released row 2 column 1 KEY_5"),
                                  (chip.release, (0, 7), "released row 0 column 7")]:
            change(*key)
            self.assertEqual(dialogue.until("\n"), line + "\n")
        self.assertEqual(dialogue.end(signal.SIGINT), (0, ""))

    def test_a_key_without_a_code_that_is_held_at_the_start(self):
        display = self.board("ledkey")
        self.listen(display)
        display.chip.press(0, 7)
        time.sleep(0.2)
        dialogue = self.talk("keys")
        dialogue.until("Ctrl-C ends.\n")
        for change, word in ((display.chip.release, "released"), (display.chip.press, "pressed ")):
            change(0, 7)
            self.assertEqual(dialogue.until("\n"), f"{word} row 0 column 7\n")

    def test_without_keys(self):
        self.board("jylm1640")
        self.board("gn1629c-ca", clk_pin=5, data_pin=6)
        self.assertIn("this chip has none", self.ctl("keys", "jylm1640", status=FAILED))
        self.assertIn("no linux,keymap", self.ctl("keys", "gn1629c-ca", status=FAILED))
