# SPDX-License-Identifier: GPL-2.0-only
"""What `gn16xxctl map` makes of typed answers, of its answers file and of existing files."""

import os
import re

from ctl.case import BAD_ANSWERS, EXISTS, FAILED, SAMPLES, UNFINISHED, USAGE, CtlCase

GOOD = (SAMPLES / "pdc6x1-v2").read_text()
LINES = GOOD.splitlines(keepends=True)
TYPED = [line.split(": ", 1)[1] for line in GOOD.splitlines()[2:]]


class AnswersCase(CtlCase):
    def setUp(self):
        super().setUp()
        self.board("gn1621")
        self.answers = self.directory / "gn16xx-panel.answers"
        self.overlay = self.directory / "gn16xx-panel-overlay.dts"

    def overlay_from(self, saved=b"", typed=b""):
        self.answers.write_bytes(saved)
        self.assertNotIn("Not taken", self.ctl("map", "--force", typed=typed))
        return self.overlay.read_text()


class Typed(AnswersCase):
    def test_spellings(self):
        expected = self.overlay_from(GOOD.encode())
        words = {"yes": "Y", "no": "N", "nothing": "None", "5.": "5 DP", "4.": "4 point",
                 "3.": "3,", "6a": "6 A", "6b": "6\N{NO-BREAK SPACE}b", "icon low": "ICON \t low"}
        for text in ("\r".join(TYPED), "\ufeff" + "\r\n\r\n".join(TYPED) + "\r\n",
                     "".join(f" \t{words.get(answer, answer)}  \r\n" for answer in TYPED)):
            self.assertEqual(self.overlay_from(typed=text.encode()), expected)

    def test_spellings_of_several_parts(self):
        for sample, usual, others in (
            ("clock-v2", ": 1adeg\n", ["1 a d e g", "1g 1a, 1d 1e", "1A+DE and -"]),
            ("meter-v2", ": 2.:\n", ["2 colon, DP", "2: 2."]),
            ("meter-v2", ": part of V, W\n", ["Part Of V ,W", "also icon V,W,v"]),
        ):
            text = (SAMPLES / sample).read_text()
            self.assertIn(usual, text)
            expected = self.overlay_from(text.encode())
            for other in others:
                self.assertEqual(self.overlay_from(text.replace(usual, f": {other}\n").encode()),
                                 expected)

    def test_a_bad_answer_gets_its_cause_and_changes_nothing(self):
        bad = {
            0: {b"undo": "nothing to undo", b"six": "a number for each line",
                b"33": "at most 32 digits", b"4 0": "at least one digit", b"9x9": "1x1 to 32x4",
                b"4294967302": "at most 32", b"nothing": "check its supply"},
            1: {b"8": "7 or 14"},
            4: {b"7a": "numbered 1 to 6", b"0a": "numbered 1 to 6", b"1h": "a to g",
                b"6bc": "6 c is cell <0 1> already.* redo 4; .* also 6bc", b"yes": "or icon NAME",
                b"icon": "icon NAME", b"6b 5a": "no 'b 5a'", b"6b.": "a segment and a point",
                b"6bb": "each named once", b"6g1": "a to g", b"part of a,,b": "name is missing",
                b"bar 0 of x": "numbered 1 to", b"bar x": "bar 1 of battery", b"redo": "redo 5",
                b"redo 5": "no answer 5", b"redo 0": "no answer 0", b"redo 9a": "1 to 6",
                b"redo 1a": "no answer so far", b"redo icon x": "no answer so far",
                b"icon " + b"n" * 53: "at most 52 char", b"icon \xb0C": "not UTF-8",
                b"6\0b": "control character", b"6b" + b" " * 2000 + b"x": "too long"},
            12: {b"maybe": "yes or no"},
            13: {b"redo 13": "answer 13 named no cell"},
        }
        dialogue = self.talk("map")
        for index, answer in enumerate(TYPED):
            dialogue.until("\n> ")
            for line, cause in bad.get(index, {}).items():
                dialogue.type(line + b"\r\n")
                self.assertRegex(dialogue.until("\n> "), f"Not taken: .*{cause}")
            dialogue.type(answer + "\n")
        self.assertEqual(dialogue.end()[0], 0)
        self.assertEqual(self.answers.read_text(), GOOD)

    def test_a_script_stops_at_a_bad_answer_so_that_the_rest_is_not_misread(self):
        typed = "\n".join(TYPED).replace("low", "°C").encode("cp1252")
        self.assertIn("question 20 in the input: that is not UTF-8",
                      self.ctl("map", typed=typed, status=BAD_ANSWERS))
        self.assertEqual(self.answers.read_text(), "".join(LINES[:21]))
        self.assertFalse(self.overlay.exists())

    def test_redo_of_the_size_starts_again(self):
        expected = self.overlay_from(GOOD.encode())
        for wrong in (["5", "7", "5.", "redo 1"], ["6", "14", "redo 2"], ["4x4", "no", "redo 2"],
                      ["5", "redo 1", "4", "7", "redo 3"], ["5", "redo 1", "4", "redo 1"]):
            self.assertEqual(self.overlay_from(typed="\n".join(wrong + TYPED).encode()), expected)
            self.assertEqual(self.overlay_from(self.answers.read_bytes()), expected)

    def test_a_gauge_must_have_every_bar(self):
        dialogue = self.talk("map")
        for answer in ("0", "bar 1 of x", "bar 3 of x", "nothing", "no", "yes"):
            dialogue.until("\n> ")
            dialogue.type(f"{answer}\n")
        self.assertIn("Not taken: there is bar 3 of x, but no bar 2: type no and then icons",
                      dialogue.until("\n> "))
        dialogue.type("no\nicons\nbar 1 of x\nbar 3 of x\nbar 2 of x\nnothing\nno\n" + "yes\n" * 4)
        self.assertEqual(dialogue.end()[0], 0)
        self.assertIn("reg = <0 0>, <0 2>, <0 1>;", self.overlay.read_text())

    def test_the_introduction_names_the_commands_and_comes_again_for_help(self):
        for typed, times in ((b"", 1), (b"help\n", 2)):
            text = self.ctl("map", typed=typed, status=UNFINISHED)
            self.assertEqual(re.findall(r"^  (undo|redo 5|quit) ", text, flags=re.M),
                             ["undo", "redo 5", "quit"] * times)

    def test_help_quit_and_the_end_of_input(self):
        text = self.ctl("map", typed=b"6\n?\n7\nQuit\n5.\n", status=UNFINISHED)
        self.assertEqual(text.count("2. How many segments"), 2)
        self.assertIn("stopped at question 3", text)
        self.assertIn("stopped at question 4", self.ctl("map", typed=b"5.", status=UNFINISHED))
        self.assertIn("stopped at question 2",
                      self.ctl("map", typed=b"undo\nundo\n", status=UNFINISHED))
        self.assertEqual(self.answers.read_text(), "".join(LINES[:3]))


class Saved(AnswersCase):
    def test_as_an_editor_leaves_it(self):
        expected = self.overlay_from(GOOD.encode())
        for text in ("\ufeff" + GOOD.replace("\n", "\r\n"), GOOD.replace("\n", "\r"), GOOD.strip(),
                     "# mine\n\n" + GOOD.replace("\n", " \n\n\t").replace(": ", " :"),
                     GOOD.replace("cell", "CELL").replace("yes", "YES")):
            self.assertEqual(self.overlay_from(text.encode()), expected)

    def test_comments_and_quotes_are_no_part_of_a_name(self):
        meter = (SAMPLES / "meter-v2").read_text()
        expected = self.overlay_from(meter.encode())
        for usual, others in (
            ("bar 3 of battery", ["bar 3 of battery # mine", "bar 3 of battery\t#mine #2",
                                  'bar 3 of "battery"', "bar 3 of 'battery' # mine",
                                  "bar 3 of \u201cbattery\u201d", '"bar 3 of battery"']),
            ("part of V, W", ['part of "V", "W"', 'part of "V, W"', "part of V, W # units, both"]),
            ("2.:", ["2.: # a dot"]), ("yes", ["yes # sure"]),
        ):
            for other in others:
                text = meter.replace(f": {usual}\n", f": {other}\n", 1)
                self.assertEqual(self.overlay_from(text.encode()), expected, other)

    def test_names_with_a_hash_or_a_quote_stay_whole(self):
        for name in ("CH #1", "#", "key #", "C#", "#hot", "'", "5' 3'"):
            self.assertIn(f'function = "{name}";',
                          self.overlay_from(GOOD.replace("icon low", f"icon {name}").encode()))

    def test_a_saved_gauge_that_lacks_a_bar_opens_with_a_warning(self):
        self.answers.write_text((SAMPLES / "meter-v2").read_text().replace("bar 4", "bar 5"))
        self.assertIn("answers: there is bar 5 of battery, but no bar 4", self.ctl("map"))
        self.assertIn("reg = <11 3>, <11 2>, <11 1>, <12 1>;", self.overlay.read_text())

    def test_it_keeps_its_mode_and_stays_a_link(self):
        real = self.directory / "real"
        real.write_text("".join(LINES[:3]))
        real.chmod(0o664)
        self.answers.symlink_to(real)
        self.ctl("map", typed=b"7\n", status=UNFINISHED)
        self.assertEqual((real.read_text(), real.stat().st_mode & 0o777),
                         ("".join(LINES[:4]), 0o664))

    def test_a_link_with_the_name_of_the_temporary_file_is_not_followed(self):
        other = self.directory / "other"
        other.write_text("kept")
        self.answers.write_text("".join(LINES[:3]))
        self.answers.with_suffix(".answers.gn16xx-new").symlink_to(other)
        self.ctl("map", typed=b"7\n", status=UNFINISHED)
        self.assertEqual((self.answers.read_text(), other.read_text()),
                         ("".join(LINES[:4]), "kept"))

    def test_damage_is_named_and_the_file_is_left_alone(self):
        for data, cause in [
            (b"root:x:0:0\n", ":1: this is no answers file"),
            (b"# a note\n", ":1: this is no answers file"),
            (GOOD.replace("answers: 2", "answers: 3"), ":1: format 3 needs another version"),
            (GOOD.encode("utf-16"), ":1: this looks like UTF-16"),
            (GOOD.replace("gn1621", "gn1640"), ":2: the answers are for a gn1640"),
            (LINES[0] + "".join(LINES[2:]), ":2: the line that names the chip is missing"),
            (GOOD.replace("6b", "9b"), ":7: the digits are numbered 1 to 6"),
            (GOOD.replace(LINES[5], ""), ":6: .* is 'cell <0 1>', not 'cell <0 2>'"),
            ("".join(LINES[:5]) + "cell <0", ":6: there is no ':'"),
            ("".join(LINES[:5]) + "\0" * 100, ":6: there is a control character"),
            (GOOD + LINES[-1], f":{len(LINES) + 1}: the map is complete"),
            (GOOD + "\n" * 300000, " is too large"),
        ]:
            with self.subTest(cause):
                data = data if isinstance(data, bytes) else data.encode()
                self.answers.write_bytes(data)
                self.assertRegex(self.ctl("map", status=BAD_ANSWERS), self.answers.name + cause)
                self.assertEqual(self.answers.read_bytes(), data)
                self.assertFalse(self.overlay.exists())

    def test_bad_places_are_found_before_the_first_question(self):
        for options, status, cause in [
            (["--answers", "."], BAD_ANSWERS, "not a regular file"),
            (["--answers", "no/such"], FAILED, "cannot write no/such: No such file"),
            (["--output", "no/such"], FAILED, "cannot write no/such: No such file"),
            (["--answers", "x", "--output", "./x"], USAGE, "the same file"),
        ]:
            text = self.ctl("map", *options, status=status)
            self.assertIn(cause, text)
            self.assertNotIn("How many", text)


class Versions(AnswersCase):
    def test_a_finished_file_of_version_1_is_left_as_it_is(self):
        old = (SAMPLES / "pdc6x1").read_bytes()
        self.assertEqual(self.overlay_from(GOOD.encode()), self.overlay_from(old))
        self.assertEqual(self.answers.read_bytes(), old)

    def test_an_unfinished_one_becomes_version_2_and_loses_nothing(self):
        old = (SAMPLES / "pdc6x1").read_text().splitlines(keepends=True)
        self.overlay_from("".join(old[:12]).encode(), "\n".join(TYPED[10:]).encode())
        self.assertEqual(self.answers.read_text(), GOOD)

    def test_also_one_that_was_stopped_after_a_no_to_its_last_question(self):
        old = (SAMPLES / "pdc6x1").read_text().replace("result: yes", "result: no")
        self.answers.write_text(old)
        for typed, question in ((b"1", "What is different"), (b"", "What is lit? (cell <10 1>)")):
            self.assertIn(question, self.ctl("map", typed=typed, status=UNFINISHED))
        self.assertEqual(self.answers.read_text(),
                         old.replace("answers: 1", "answers: 2") + "wrong: 1\n")

    def test_a_line_at_the_end_reopens_one_cell(self):
        self.answers.write_text((SAMPLES / "pdc6x1").read_text() + "redo: 3.\n")
        self.assertIn("What is lit? (cell <4 0>)", self.ctl("map", status=UNFINISHED))


class KeyNames(CtlCase):
    def test_as_keys_are_labelled(self):
        self.board("tm1638")
        dialogue = self.talk("map")
        names = {"set": "SETUP", "+": "KPPLUS", "-": "KPMINUS", "minus": "MINUS", "OK": "OK",
                 "Volume Up": "VOLUMEUP", "VOL -": "VOLUMEDOWN", "ch+": "CHANNELUP", "▲": "UP",
                 "play/pause": "PLAYPAUSE", "on/off": "POWER", "page-down": "PAGEDOWN"}
        presses = [(f"{key // 8} {key % 8}", name) for key, name in enumerate(names)]
        for answer in ["0", "nothing", "no", *(word for press in presses for word in press), "2 0"]:
            self.assertNotIn("Not taken", dialogue.until("\n> "))
            dialogue.type(f"{answer}\n")
        dialogue.until("\n> ")
        for name, advice in (("brightnes", "try KEY_BRIGHTNESS"), ("entr", "try KEY_ENTER"),
                             ("%%", "try prog1 or BTN_0")):
            dialogue.type(f"{name}\n")
            self.assertIn(advice, dialogue.until("\n> "))
        dialogue.type("prog1\ndone\nyes\n")
        self.assertEqual(dialogue.end()[0], 0)
        source = (self.directory / "gn16xx-panel-overlay.dts").read_text()
        self.assertEqual(re.findall(r", KEY_(\w+)\)", source), [*names.values(), "PROG1"])


class Existing(AnswersCase):
    def test_an_overlay_is_replaced_only_with_force(self):
        self.answers.write_text(GOOD)
        self.overlay.write_text("mine")
        self.assertIn("--force", self.ctl("map", status=EXISTS))
        self.assertEqual(self.overlay.read_text(), "mine")
        self.ctl("map", "--force")
        self.assertIn("digit@5", self.overlay.read_text())

    def test_nor_one_that_appears_meanwhile(self):
        self.answers.write_text("".join(LINES[:-1]))
        dialogue = self.talk("map")
        dialogue.until("\n> ")
        self.overlay.write_text("mine")
        dialogue.type("yes\n")
        self.assertEqual(dialogue.end()[0], EXISTS)
        self.assertEqual((self.overlay.read_text(), self.answers.read_text()), ("mine", GOOD))

    def test_a_person_is_asked_whether_old_answers_are_for_this_panel(self):
        self.answers.write_text(GOOD)
        user, terminal = self.terminal()

        def at_a_terminal(typed, *options, status=0):
            os.write(user, typed)
            return self.ctl("map", "--force", *options, stdin=terminal, typed=None, status=status)

        self.assertIn("name this panel with --label",
                      at_a_terminal(b"\nperhaps\nno\n", status=EXISTS))
        self.assertEqual((self.overlay.exists(), self.answers.read_text()), (False, GOOD))
        self.assertIn("for this panel?", at_a_terminal(b"y\n"))
        self.assertIn("digit@5", self.overlay.read_text())
        self.assertNotIn("for this panel?", at_a_terminal(b"", "--label", "panel"))
        self.assertRegex(self.ctl("map", "--force"), r"^Going on from .*--label NAME.\n\nWrote")

    def test_the_label_names_the_files_and_the_display(self):
        (self.directory / "gn16xx-oven.answers").write_text(GOOD)
        self.assertIn("enable gn16xx-oven-overlay.dts ", self.ctl("map", "--label", "oven"))
        self.assertIn('label = "oven";', (self.directory / "gn16xx-oven-overlay.dts").read_text())
