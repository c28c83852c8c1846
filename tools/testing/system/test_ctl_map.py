# SPDX-License-Identifier: GPL-2.0-only
"""A viewer who sees only lit segments maps a panel. The overlay is booted, and must be right."""

import re
import signal

from ctl import panels
from ctl.case import SAMPLES, UNFINISHED
from ctl.panels import ICON, PIXEL, SYMBOL, Panel
from ctl.mapping import MapCase


class Boards(MapCase):
    """The stored answers are files of users: they must stay what the tool asks and saves."""

    def test_pdc6x1_on_its_pins_in_at_most_40_answers(self):
        display = self.map(panels.pdc6x1(), direct=True)
        self.assertLessEqual(len(self.saved().splitlines()) - 2, 40)
        display.write("message", "123456")
        self.assertRows(display, "a f a d 6 c e 5 c 7 6 0")
        self.assertSaved("pdc6x1")

    def test_sonoff(self):
        display = self.map(panels.sonoff())
        display.write("message", "1234", "top")
        display.write("message", "5678", "bottom")
        self.assertRows(display, "0 " * 16 + "0 5 d 3 9 7 2 7 7 f 5 8 3 f 3 d")
        self.assertSaved("sonoff")

    def test_sixteen_digits(self):
        self.map(panels.regular("gn1640", 16))
        self.assertSaved("jylm1640")

    def test_common_anode_with_keys(self):
        panel = panels.regular("gn1629c", 12, anode=True)
        panel.keys = {(0, 7): ("Enter", 28), (0, 0): ("KEY_UNDO", 131), (0, 3): ("btn_0", 0x100)}
        self.map(panel)
        self.assertSaved("anode")

    def test_keys_on_the_pins_with_the_other_libgpiod(self):
        self.program = "libgpiod2"
        self.setUp()
        panel = panels.regular("tm1638", 4)
        panel.keys = {(2, 1): ("1", 2), (0, 6): ("up", 103)}
        self.map(panel, direct=True)

    def test_matrix(self):
        panel = panels.wemos8x8()
        display = self.map(panel)
        display.write("pixels", ".##\n\n#\n")
        self.assertEqual(panel.seen(self.chip.lit()),
                         {(PIXEL, "1 0"), (PIXEL, "2 0"), (PIXEL, "0 2")})
        self.assertSaved("matrix")

    def test_matrix_whose_rows_are_columns(self):
        panel = Panel("gn1640", [], {(x, y): (PIXEL, f"{x} {y}") for x in range(8)
                                     for y in range(8)}, matrix=(8, 8))
        self.map(panel).write("pixels", ".##\n")
        self.assertEqual(self.chip.lit(), {(1, 0), (2, 0)})


class Irregular(MapCase):
    def test_random_wirings(self):
        for seed, (chip_type, lines) in enumerate([("gn1621", [(5, 7), (3, 7)]),
                                                   ("gn1640", [(2, 7), (2, 14), (3, 7)]),
                                                   ("gn1629c", [(4, 14)]), ("tm1638", [(6, 7)])]):
            with self.subTest(chip_type=chip_type, seed=seed):
                self.setUp()
                self.map(panels.scrambled(chip_type, lines, seed))
                if chip_type == "gn1629c":
                    self.assertSaved("random")
            self.clear()

    def test_crossed_wires_in_a_regular_panel(self):
        panel = panels.regular("gn1640", 10)
        panel.swap((4, 1), (4, 5))
        panel.swap((6, 3), (8, 3))
        panel.things[5, 7] = (ICON, "alarm")
        self.map(panel)
        self.assertSaved("crossed")

    def shows(self, display, *vectors, first=0):
        display.write("scroll_step_ms", 0)
        for text, rows in vectors:
            with self.subTest(text):
                display.write("message", text)
                self.assertRows(display, "0 " * first + rows)

    def test_the_hygrometer(self):
        self.finish(self.begin(panels.hygrometer()))
        display = self.boot()
        display.write("align", "right")
        self.shows(display, ("100.0", "d f 5 f d f"), ("45.6", "3 6 3 d f d"),
                   ("045.6", "3 6 3 d f d"), ("-2.5", "2 0 6 b b d"), ("200.0", "6 b 5 f 5 f"),
                   ("-12.5", "2 0 0 6 6 b"))
        self.assertEqual(re.findall("segment-names = (.*);", self.source()), ['"bc"'])
        self.assertSaved("hygrometer")

    def test_the_24_hour_clock(self):
        self.finish(self.begin(panels.clock()))
        self.shows(self.boot(), ("23:59", "f b d 3 f 2 3"), ("19:05", "d b f 5 f 3 6"),
                   ("09:05", "d b f 5 f 3 0"), first=20)
        self.assertSaved("clock")

    def test_the_meter(self):
        self.finish(self.begin(panels.meter()))
        display = self.boot()
        self.shows(display, ("12:34", "6 f d 6 2 8 e 6"), ("12.34", "6 f d 6 2 8 e 2"), ("\n", ""))
        for name, level, rows in (("V", 1, "0 " * 17 + "3"), ("W", 1, "0 " * 17 + "f"),
                                  ("battery", 3, "0 " * 11 + "e"), ("battery", 1, "0 " * 11 + "8"),
                                  ("battery", 4, "0 " * 11 + "e 2")):
            display.light(level, f":{name}")
            self.assertRows(display, rows)
            display.light(0, f":{name}")
        self.assertSaved("meter")

    def test_sixteen_segments(self):
        self.shows(self.map(panels.sixteen_segments(2)), ("O", "1 1 1 1 1 1 1 1"))
        self.assertSaved("sixteen")

    def test_a_guess_keeps_a_segment_of_two_cells(self):
        panel = Panel("gn1640", [(2, 7)])
        panel.wire(2, "gg", [(0, 0), (0, 1)])
        panel.wire(1, "abcdefg", [(1, bit) for bit in range(7)])
        panel.wire(2, "abcdef", [(2, bit) for bit in range(6)])
        self.shows(self.map(panel), ("8-", "3 7f"))

    def test_more_symbols_than_cells(self):
        panel = Panel("gn1640", [], {(0, 0): (SYMBOL, "x"), (0, 1): (SYMBOL, "x")},
                      more=[((0, 0), (SYMBOL, "y")), ((0, 1), (SYMBOL, "z"))])
        self.finish(self.begin(panel))
        display = self.boot()
        for name, rows in (("x", "3"), ("y", "1"), ("z", "2")):
            display.light(1, f":{name}")
            self.assertRows(display, rows)
            display.light(0, f":{name}")

    def test_digits_that_never_light_get_no_numeral(self):
        panel = panels.regular("gn1640", 3)
        panel.things = {cell: thing for cell, thing in panel.things.items() if thing[0] == 3}
        self.finish(self.begin(panel))
        self.shows(self.boot(), ("7", "0 0 7"))


class Mistakes(MapCase):
    def test_undo(self):
        panel = panels.pdc6x1()
        viewer = self.begin(panel)
        dialogue = self.talk(*self.options)
        for _ in range(4):
            viewer.step(dialogue)
        question = viewer.step(dialogue, lie="1g")
        for lie in ("nothing", "undo", "UNDO"):
            viewer.step(dialogue, lie=lie)
        self.assertEqual(viewer.step(dialogue), question)
        viewer.finish(dialogue)
        self.assertSaved("pdc6x1")

    def test_the_last_look_corrects_a_wrong_answer(self):
        panel = panels.regular("gn1640", 2)
        viewer = self.begin(panel)
        dialogue = self.talk(*self.options)
        for lie in (None, None, "1b", "1a"):
            viewer.step(dialogue, lie=lie)
        self.words = viewer.finish(dialogue)
        self.assertIn(": no\nwrong: 1\n", self.saved())
        self.check(panel)

    def test_the_last_check_reveals_a_missed_point_and_an_icons_name(self):
        panel = panels.pdc6x1()
        for number, lie, wrong in ((3, "nothing", "5"), (21, "icon half", "icons")):
            self.setUp()
            viewer = self.begin(panel)
            dialogue = self.talk(*self.options)
            for question in range(1, number + 1):
                viewer.step(dialogue, lie=lie if question == number else None)
            self.words = viewer.finish(dialogue)
            self.assertIn(f": no\nwrong: {wrong}\n", self.saved())
            self.check(panel)
            self.clear()

    def test_a_slip_that_shows_much_later_costs_three_answers(self):
        panel = panels.scrambled("gn1629c", [(4, 14)], 2)
        honest = (SAMPLES / "random-v2").read_text().splitlines()[2:]
        parts = [(index, line.split(": ")[1]) for index, line in enumerate(honest)
                 if re.fullmatch(r"cell .*: \d[a-m]", line)]
        (early, _), (late, lie) = parts[0], parts[-1]
        self.assertGreater(late - early, 55)
        viewer = self.begin(panel)
        dialogue = self.talk(*self.options)
        for index in range(early + 1):
            viewer.step(dialogue, lie=lie if index == early else None)
        self.words = viewer.finish(dialogue)
        self.assertRegex(viewer.refusals[0], f"redo {early + 1}$")
        self.assertLessEqual(len(viewer.answers), len(honest) + 3)
        self.check(panel)

    def test_redo_by_name_in_the_last_check(self):
        panel = panels.pdc6x1()
        viewer = self.begin(panel)
        (self.directory / "gn16xx-panel.answers").write_text(
            (SAMPLES / "pdc6x1").read_text().replace("low", "lwo").replace("result: yes", ""))
        dialogue = self.talk(*self.options)
        for redo, answer in (("redo icon LWO", "icon low"), ("Redo 2 e", "2e")):
            self.assertIn("Last check", viewer.step(dialogue, lie=redo))
            viewer.step(dialogue)
            self.assertEqual(viewer.answers[-1], answer)
        self.words = viewer.finish(dialogue)
        self.assertSaved("redone")
        self.check(panel)

    def test_a_gauge_keeps_its_other_bars_in_place(self):
        self.begin(Panel("gn1640", []))
        typed = ["0", "bar 3 of x", "bar 1 of x", "bar 2 of x", "redo 3", "bar 1 of x", "nothing",
                 "no", *["yes"] * 4]
        self.ctl("map", typed="\n".join(typed).encode())
        self.assertIn("reg = <0 1>, <0 2>, <0 0>;", self.source())

    def test_keys_are_listed_at_the_end_and_can_be_named_again(self):
        panel = Panel("gn1629c", [], {(0, 0): (ICON, "bell")})
        self.begin(panel)
        typed = ["0", "icon bell", "nothing", "no", "0 1", "up", "0 2", "up", "done", "yes", "no",
                 "keys", "0 1", "up", "0 2", "left", "redo 16", "0 2", "redo", "done", "yes", "yes"]
        text = self.ctl("map", typed="\n".join(typed).encode())
        self.assertIn("all its keys: KEY_UP KEY_UP\n", text)
        self.assertEqual(re.findall(r"MATRIX_KEY\((.*)\)", self.source()),
                         ["0, 1, KEY_UP", "0, 2, KEY_REDO"])

    def test_an_interrupted_run_goes_on(self):
        viewer = self.begin(panels.pdc6x1())
        for number, status in ((signal.SIGINT, UNFINISHED), (signal.SIGKILL, -signal.SIGKILL),
                               (signal.SIGHUP, UNFINISHED)):
            dialogue = self.talk(*self.options)
            for _ in range(5):
                viewer.step(dialogue)
            dialogue.until("\n> ")
            self.assertEqual(dialogue.end(number)[0], status)
            self.assertEqual([path.name for path in self.directory.iterdir()],
                             ["gn16xx-panel.answers"])
        self.assertIn(f"after {len((SAMPLES / 'pdc6x1-v2').read_text().splitlines()) - 2} answers",
                      viewer.finish(self.talk(*self.options)))
        self.assertSaved("pdc6x1")
